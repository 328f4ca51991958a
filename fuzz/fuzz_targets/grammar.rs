#![no_main]

use lrgen_fuzz::{Notation, run};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes, Notation::Grammar, false, false));
