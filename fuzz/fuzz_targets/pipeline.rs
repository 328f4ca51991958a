#![no_main]

use lrgen_fuzz::{Stages, Syntax, run};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for syntax in [Syntax::Grammar, Syntax::Yacc, Syntax::Textbook] {
        run("fuzz", &[bytes], syntax, Stages::All);
    }
});
