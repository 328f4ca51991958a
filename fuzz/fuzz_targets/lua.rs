#![no_main]

use example_lua::{outline, parse_chunk, recover_chunk, tree_chunk};
use lrgen_fuzz::{check_edits, check_recovery};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let recovered = recover_chunk(&mut Vec::new(), text);
    check_recovery!(parse_chunk(&mut Vec::new(), text), recovered, text);
    if let Some(tree) = recovered.0 {
        outline::write(&tree, &mut std::io::sink()).unwrap();
    }
    check_edits!(tree_chunk, text);
});
