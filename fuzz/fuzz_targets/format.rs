#![no_main]

use lrgen_editor::format;
use lrgen_fuzz::LIMITS;
use lrgen_syntax::Source;

/// All that the formatter must keep.
fn substance(text: &str) -> String {
    // As in Rust, the two marks of direction are white space.
    let is_layout =
        |character: char| character.is_whitespace() || ",;\u{200e}\u{200f}".contains(character);
    text.replace(is_layout, "")
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode("fuzz", bytes) else { return };
    let Ok(formatted) = format(&source, LIMITS.nesting) else { return };
    let sorted = |text: &str| {
        let mut characters = Vec::from_iter(substance(text).chars());
        characters.sort_unstable();
        characters
    };
    // A comment may move past a brace.
    assert!(sorted(&formatted) == sorted(&source.text), "something is lost in:\n{formatted}");
    let again = format(&Source::new("fuzz", formatted.clone()), LIMITS.nesting);
    assert_eq!(again.ok(), Some(formatted));
});
