//! Generates every parser that the tests compile.

mod random;

use lrgen_build::Builder;
use std::fs;

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    for entry in fs::read_dir("grammars").unwrap() {
        // Two grammars are ambiguous on purpose, and Cargo need not show the advice.
        Builder::new()
            .cargo_directives(false)
            .warnings_as_errors(true)
            .compile(entry.unwrap().path());
    }
    random::parsers();
    random::lexers();
}
