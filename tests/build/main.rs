//! Generates every parser that the tests compile.

mod random;

use lrgen_build::Builder;
use std::fs;

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    for entry in fs::read_dir("grammars").unwrap() {
        Builder::new().warnings_as_errors(true).compile(entry.unwrap().path());
    }
    random::parsers();
    random::lexers();
}
