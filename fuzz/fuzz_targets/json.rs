#![no_main]

#[path = "../../examples/json/src/strings.rs"]
mod strings;

mod json {
    include!(concat!(env!("OUT_DIR"), "/tolerant_json.rs"));
}

use example_json::Value;
use lrgen_fuzz::check_recovery;
use strings::BadString;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (strict, recovered) = (example_json::parse(text), json::recover_value(text));
    check_recovery!(&strict, recovered, text);
    assert!(strict.is_err() || strict.ok() == recovered.0);
});
