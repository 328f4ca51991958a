//! The variants of the JSON grammar are made from one file, so that they cannot drift apart.

use std::path::PathBuf;
use std::{env, fs};

const JSON: &str = "../parsing/src/json/count.grammar";

fn main() {
    println!("cargo::rerun-if-changed={JSON}");
    let json = fs::read_to_string(JSON).unwrap();
    generate("plain", &json);
    generate("keeping", &format!("{json} %scanner keeper: crate::overhead::Keeper;"));
    let with_regex = format!("{json} Value += {{ REGEX => 1 }}");
    generate("contextual", &format!(r#"{with_regex} %token REGEX = r"/\w+/"; %contextual REGEX;"#));
    lrgen_build::compile("src/recursion.grammar");
}

fn generate(name: &str, grammar: &str) {
    let path = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(format!("{name}.grammar"));
    fs::write(&path, grammar).unwrap();
    lrgen_build::Builder::new().cargo_directives(false).warnings_as_errors(true).compile(path);
}
