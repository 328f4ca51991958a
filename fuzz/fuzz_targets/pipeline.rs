#![no_main]

use lrgen_fuzz::{Notation, run};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for notation in [Notation::Grammar, Notation::Yacc, Notation::Textbook] {
        run(bytes, notation, false, true);
    }
});
