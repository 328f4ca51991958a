//! Generates every contestant. Where two differ in a few lines, both are made from one file, so
//! that they cannot drift apart.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const LUA_GRAMMAR: &str = "../../examples/lua/src/lua.grammar";

fn main() {
    for watched in ["src", "c", LUA_GRAMMAR] {
        println!("cargo::rerun-if-changed={watched}");
    }
    for (folder, name) in [
        ("json", "count"),
        ("json", "tree"),
        ("expressions", "declared"),
        ("expressions", "layered"),
    ] {
        lrgen_build::compile(format!("src/{folder}/{name}.grammar"));
        lalrpop_with_each_lexer(folder, name);
        grmtools(folder, name);
    }
    lrgen_build::compile("src/statements/program.grammar");
    lalrpop_with_each_lexer("statements", "program");
    lalrpop("lua_logos", &read("src/lua/lua.lalrpop"));

    lrgen("count_with_extras", &(read("src/json/count.grammar") + "%recover; %streaming;"));
    // Random input nests without end, and the limit would stop the parse early.
    lrgen("unlimited_lua", &read(LUA_GRAMMAR).replace("%max_depth", "// %max_depth"));

    bison("count", "json");
    bison("declared", "expressions");
    bison("layered", "expressions");
}

fn read(path: &str) -> String {
    fs::read_to_string(path).unwrap()
}

fn out_dir() -> PathBuf {
    env::var_os("OUT_DIR").unwrap().into()
}

fn lrgen(name: &str, grammar: &str) {
    let path = out_dir().join(format!("{name}.grammar"));
    fs::write(&path, grammar).unwrap();
    lrgen_build::Builder::new().cargo_directives(false).compile(path);
}

fn lalrpop_with_each_lexer(folder: &str, name: &str) {
    let rules = read(&format!("src/{folder}/{name}.lalrpop"));
    for (lexer, head) in [("own", "grammar;"), ("logos", "grammar<'input>;")] {
        let tokens = read(&format!("src/{folder}/{lexer}_lexer.lalrpop"));
        lalrpop(&format!("{name}_{lexer}"), &(rules.replace("grammar;", head) + &tokens));
    }
}

fn lalrpop(name: &str, grammar: &str) {
    let path = out_dir().join(format!("{name}.lalrpop"));
    fs::write(&path, grammar).unwrap();
    lalrpop::Configuration::new().process_file(path).unwrap();
}

fn grmtools(folder: &str, name: &str) {
    let grammar = format!("src/{folder}/{name}.y");
    let parser = out_dir().join(format!("{name}_parser.rs"));
    let module: &'static str = format!("{name}_y").leak();
    lrlex::CTLexerBuilder::new()
        .lrpar_config(move |config| {
            config
                .yacckind(cfgrammar::yacc::YaccKind::Grmtools)
                .recoverer(lrpar::RecoveryKind::None)
                .grammar_path(&grammar)
                .output_path(&parser)
                .mod_name(module)
        })
        .lexer_path(format!("src/{folder}/tokens.l"))
        .output_path(out_dir().join(format!("{name}_lexer.rs")))
        .mod_name(format!("{name}_l").leak())
        .build()
        .unwrap();
}

/// The scanner and the parser are one translation unit, so that the compiler can join them.
fn bison(name: &str, lexer: &str) {
    let scanner = format!("{name}_scanner.c");
    let parser = out_dir().join(format!("{name}.c"));
    run("flex", &["-Cf", "-8"], format!("c/{lexer}.l"), &out_dir().join(&scanner));
    run("bison", &[], format!("c/{name}.y"), &parser);
    let include = format!("-I{}", out_dir().display());
    let define = format!("-DSCANNER=\"{scanner}\"");
    run("cc", &["-O2", "-Ic", &include, &define], parser, &out_dir().join(name));
}

fn run(program: &str, flags: &[&str], input: impl AsRef<Path>, output: &Path) {
    let status =
        Command::new(program).args(flags).arg("-o").arg(output).arg(input.as_ref()).status();
    assert!(status.expect("bison, flex and cc must be installed").success());
}
