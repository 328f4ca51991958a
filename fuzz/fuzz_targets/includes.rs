#![no_main]

use lrgen_fuzz::{Stages, Syntax, run};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files: Vec<&[u8]> = bytes.split(|&byte| byte == b'~').collect();
    run("0", &files, Syntax::Grammar, Stages::All);
});
