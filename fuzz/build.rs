//! The examples of JSON and C stop at their first error, so this makes them again with more directives.

use std::{env, fs, path::PathBuf};

fn main() {
    remake("tolerant_json", "../examples/json/src/json.grammar", "%recover;");
    remake("tolerant_c", "../examples/c/src/c.grammar", "%recover; %tree;");
}

fn remake(name: &str, original: &str, directives: &str) {
    let original = fs::canonicalize(original).unwrap();
    println!("cargo::rerun-if-changed={}", original.parent().unwrap().display());
    let path = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(format!("{name}.grammar"));
    fs::write(&path, format!("{directives} %include {original:?};")).unwrap();
    lrgen_build::Builder::new().cargo_directives(false).compile(path);
}
