#![no_main]

use example_python::walk::walk;
use example_python::{Arena, ParseErrorKind, encoding, parse_module, tree_module};
use lrgen_fuzz::check_edits;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Ok(text) = encoding::decode(file) else { return };
    let arena = Arena::default();
    match parse_module(&arena, &text) {
        Ok(module) => assert!(walk(module).all(|node| text.get(node.span()).is_some())),
        Err(error) => {
            assert!(!matches!(error.kind(), ParseErrorKind::Ambiguous), "{error}");
            error.render(&text, "fuzz");
        }
    }
    check_edits!(tree_module, &text);
});
