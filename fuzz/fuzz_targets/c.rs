#![no_main]

#[path = "../../examples/c/src/declarator.rs"]
mod declarator;
#[path = "../../examples/c/src/scopes.rs"]
mod scopes;

mod c {
    include!(concat!(env!("OUT_DIR"), "/tolerant_c.rs"));
}

use lrgen_fuzz::{check_edits, check_recovery};

libfuzzer_sys::fuzz_target!(|text: &str| {
    check_recovery!(c::parse_translation_unit(text), c::recover_translation_unit(text), text);
    check_edits!(c::tree_translation_unit, text);
});
