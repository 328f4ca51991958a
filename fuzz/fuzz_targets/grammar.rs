#![no_main]

use lrgen_fuzz::{Stages, Syntax, run};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run("fuzz", &[bytes], Syntax::Grammar, Stages::Reading));
