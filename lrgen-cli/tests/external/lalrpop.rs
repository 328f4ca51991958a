//! Imported grammars beside LALRPOP itself. The grammars, and the program that compares, are in `../lalrpop`.

use crate::support::Folder;
use std::fs;

const FILES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lalrpop");

const MANIFEST: &str = r#"
    [package]
    name = "beside-lalrpop"
    edition = "2024"
    [workspace]
    [features]
    default = ["on"]
    on = []
    [dependencies]
    fastrand = "2"
    lalrpop-util = { version = "0.23", features = ["lexer", "unicode"] }
    [build-dependencies]
    lalrpop = "0.23"
"#;

#[test]
#[ignore = "needs crates.io"]
fn an_import_answers_as_lalrpop_does() {
    let folder = Folder::with("Cargo.toml", MANIFEST);
    folder.write("build.rs", "fn main() { lalrpop::process_src().unwrap(); }");
    fs::create_dir(folder.path("src")).unwrap();
    fs::copy(format!("{FILES}/compare.rs"), folder.path("src/main.rs")).unwrap();
    for name in ["plain", "matched", "outside"] {
        fs::copy(format!("{FILES}/{name}.lalrpop"), folder.path(&format!("src/{name}.lalrpop")))
            .unwrap();
        folder.lrgen(&format!("import src/{name}.lalrpop -o {name}.grammar")).success();
        folder.lrgen(&format!("generate {name}.grammar --features on -o src/{name}.rs")).success();
    }
    let target = concat!(env!("CARGO_TARGET_TMPDIR"), "/lalrpop");
    let printed = folder.run(env!("CARGO"), &format!("run --quiet --target-dir '{target}'"), b"");
    assert_eq!(printed.success(), "all agree\n");
}
