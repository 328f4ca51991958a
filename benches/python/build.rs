//! Gives two grammars a conflict that no input here meets, and builds each with and without `%glr`.

use std::path::PathBuf;
use std::{env, fs};

const JSON: &str = "../parsing/src/json/count.grammar";
const LUA: &str = "../../examples/lua/src/lua.grammar";

const CONFLICT: &str = r#"
    %expect_rr 1;
    Undecided { First "?" "!", Second "?" "?" }
    First { "?" }
    Second { "?" }
"#;

fn main() {
    generate("json", JSON, "Value += { Undecided => 1 }");
    generate("lua", LUA, "Exp += { Undecided => Kind::Nil.at(span!()) }");
}

fn generate(name: &str, path: &str, addition: &str) {
    println!("cargo::rerun-if-changed={path}");
    let original = fs::read_to_string(path).unwrap().replace("%tree;", "");
    let grammar = original + addition + CONFLICT;
    for (suffix, directive) in [("plain", ""), ("glr", "%glr;")] {
        let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
        let path = folder.join(format!("{name}_{suffix}.grammar"));
        fs::write(&path, format!("{grammar}{directive}")).unwrap();
        lrgen_build::Builder::new().cargo_directives(false).compile(path);
    }
}
