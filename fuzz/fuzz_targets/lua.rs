#![no_main]

use example_lua::{outline, parse_chunk, recover_chunk, tree_chunk};

/// Rendering an error reads the text up to it, so all of them would take quadratic time.
const MOST_RENDERED: usize = 20;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (tree, errors) = recover_chunk(&mut Vec::new(), text);
    match parse_chunk(&mut Vec::new(), text) {
        Ok(_) => assert!(tree.is_some() && errors.is_empty()),
        Err(strict) => {
            assert!(strict.expected() == errors[0].expected() || strict.expected().is_empty())
        }
    }
    for error in errors.iter().take(MOST_RENDERED) {
        assert!(error.repairs().iter().all(|repair| text.get(repair.span()).is_some()));
        error.render(text, "fuzz");
    }
    let half = text.floor_char_boundary(text.len() / 2);
    let mut edited = tree_chunk(&text[half..]);
    edited.edit(0..0, half, text);
    assert_eq!(edited, tree_chunk(text));
    if let Some(tree) = tree {
        outline::write(&tree, &mut std::io::sink()).unwrap();
    }
});
