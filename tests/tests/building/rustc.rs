//! What only rustc can judge.

use lrgen_build::Builder;
use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

#[test]
fn a_fault_in_the_users_rust_is_reported_on_its_own_line() {
    let library = "#[derive(Clone, Copy)] pub enum Sign { Plus, Minus }
        pub mod parser { include!(\"parser.rs\"); }";
    let cases: [(&str, &[&str]); 2] = [
        (
            include_str!("../rejected/wrong_type.grammar"),
            &[
                "parser.rs:4:72: error[E0308]: mismatched types: expected `i64`, found `&str`",
                "parser.rs:6:66: error[E0308]: mismatched types: expected `i64`, found `&str`",
                "parser.rs:11:11: error[E0599]: no method named `size` found",
            ],
        ),
        (
            include_str!("../rejected/misspelt_token.grammar"),
            &[
                "parser.rs:5:1: error: unused variable: `Pluss`",
                "parser.rs:5:1: error: variable `Pluss` should have a snake case name",
            ],
        ),
    ];
    for (grammar, wanted) in cases {
        let found = complaints("rustc", grammar, library, &["--edition=2024"]);
        let faults: Vec<&str> = found.lines().filter(|line| line.contains(".rs:")).collect();
        assert_eq!(faults.len(), wanted.len(), "{found}");
        for (fault, start) in faults.iter().zip(wanted) {
            assert!(fault.starts_with(start), "{found}");
        }
    }
}

/// Compiles `lib.rs` with the parser beside it as `parser.rs`, and returns the complaints.
fn complaints(compiler: &str, grammar: &str, library: &str, flags: &[&str]) -> String {
    let folder = TempDir::new().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("parser.grammar"), grammar)
        .and_then(|()| fs::write(path("lib.rs"), library))
        .unwrap();
    Builder::new().cargo_directives(false).out_dir(folder.path()).compile(path("parser.grammar"));
    let mut command = Command::new(Path::new(env!("CARGO")).with_file_name(compiler));
    command
        .args([
            "lib.rs",
            "--crate-type=lib",
            "--emit=metadata",
            "--error-format=short",
            "-Dwarnings",
        ])
        .args(flags);
    let output = command
        .current_dir(folder.path())
        .output()
        .unwrap_or_else(|error| panic!("{compiler}: {error}"));
    String::from_utf8(output.stderr).unwrap()
}

const STRICT: &str = r#"
    #![no_std]
    #![forbid(unsafe_code)]
    #![warn(missing_docs, unreachable_pub, unused_qualifications, unused_results, rust_2018_idioms)]
    //! A crate.
    #[allow(unused_macros)] macro_rules! format { () => {} }
    #[allow(unused_macros)] macro_rules! write { () => {} }
    /// A parser.
    pub mod parser { include!("parser.rs"); }
"#;

fn library(grammar: &str) -> String {
    let keeper = "#[derive(Clone, PartialEq)] struct Keeper(usize);
        impl Keeper { fn scan(&mut self, _: &parser::Next<'_>) -> parser::Scanned { self.0 += 1; parser::Scanned::Keep } }";
    format!("{STRICT} {}", if grammar.contains("%scanner") { keeper } else { "" })
}

/// A flag for each lint that rustc allows by default. Those that are not stable are left out.
fn lints_that_are_off() -> Vec<String> {
    let help =
        Command::new(Path::new(env!("CARGO")).with_file_name("rustc")).arg("-Whelp").output();
    let help = String::from_utf8(help.unwrap().stdout).unwrap();
    let rows = help.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let names = rows.filter(|row| row.get(1) == Some(&"allow")).map(|row| format!("-D{}", row[0]));
    let mut flags: Vec<String> = names.collect();
    let all: Vec<&str> = flags.iter().map(String::as_str).collect();
    let unknown = complaints("rustc", "pub S { %empty }", "", &all).replace('_', "-");
    flags.retain(|flag| !unknown.contains(&format!("unknown lint: `{}`", &flag[2..])));
    assert!(flags.len() > 40, "{help}");
    flags
}

/// Between them they have every module of the runtime.
fn every_feature() -> Vec<String> {
    let rules = r#"
        pub S: usize { words:Word* "." last:Inner? => words.len() + span!(last).len() + last.unwrap_or(0), error => 0 }
        Word: u8 { "if" => 1, NAME => 2, a:"(" Word ")" => { span!(a).len() as u8 } }
        Inner: usize { "!" => return Err("no"), "?" => size }
        %error_type &'static str; %recover; %streaming; %fallback NAME "if"; %param _unused: &mut u8;
        %param size: usize;
    "#;
    let outside = r#"%extern u8 { NAME = 0, "if" = 1, "(" = 2, ")" = 3, "." = 4, "!" = 5, "?" = 6 } %lexer_error ();"#;
    let text = r#"%ignore_case; %token NAME = r"\w+" %push Other; %mode Other { %skip r" +" %pop %extend str::find; }"#;
    let scanner = r#"%token NAME = r"[a-z]+\b" %push Other; %mode Other: main { %skip r" +" %pop; }
        %contextual "!"; %scanner keeper: crate::Keeper = crate::Keeper(size);"#;
    let bytes = r#"%bytes; %token NAME = r"[a-z]+\xFF"; %contextual "!";"#;
    let wide: String = (0..400).map(|it| format!("\"k{it}\" \"k{it}\", ")).collect();
    let mut grammars =
        [text, outside, "%token NAME;"].map(|tokens| format!("{tokens} {rules}")).to_vec();
    let unstreamed = rules.replace("%streaming;", "");
    grammars.extend([scanner, bytes].map(|tokens| format!("{tokens} {unstreamed}")));
    grammars.extend([
        r#"pub S { %empty }"#.to_owned(),
        r#"pub S { error }"#.to_owned(),
        format!("pub S {{ {wide} }}"),
    ]);
    grammars
}

#[test]
fn a_parser_compiles_without_std_and_without_warnings_in_every_edition() {
    let lints = lints_that_are_off();
    let lints: Vec<&str> = lints.iter().map(String::as_str).collect();
    for grammar in every_feature() {
        for edition in ["2018", "2021", "2024"] {
            let flags = [&["--edition", edition], &lints[..]].concat();
            assert_eq!(
                complaints("rustc", &grammar, &library(&grammar), &flags),
                "",
                "{edition}: {grammar:.200}"
            );
        }
    }
}

#[test]
#[ignore = "needs clippy"]
fn a_parser_satisfies_clippy_and_leaves_it_on_for_actions() {
    for grammar in every_feature() {
        let flags = ["--edition=2024", "-Wclippy::pedantic", "-Aclippy::cast_possible_truncation"];
        assert_eq!(
            complaints("clippy-driver", &grammar, &library(&grammar), &flags),
            "",
            "{grammar:.200}"
        );
    }
    let sloppy = "pub S: bool {\n text:\"s\" => text.len() == 0 }";
    assert!(
        complaints("clippy-driver", sloppy, STRICT, &["--edition=2024"]).contains("parser.rs:2:")
    );
}

#[test]
fn lints_stay_on_for_actions() {
    let found =
        complaints("rustc", "pub S: u8 {\n\n unused:\"s\" => 1 }", STRICT, &["--edition=2024"]);
    assert!(found.starts_with("parser.rs:3:") && found.contains("unused variable"), "{found}");
}

#[test]
fn text_from_a_grammar_stays_text() {
    let grammar = r#"
        %token A "*/ \" \n } compile_error!(\"name\"); \u{202e}" = "*/\n\"\\";
        pub S: &str { A "\r\n/// ``` compile_error!(\"literal\"); \u{202e}" "'" "\0" "/*" } /* } */
    "#;
    assert_eq!(complaints("rustc", grammar, STRICT, &["--edition=2024"]), "");
}

#[test]
fn a_type_that_cannot_stand_is_reported_on_its_own_line() {
    let library = "pub struct Node<'a>(pub &'a str); #[derive(Default)] pub struct Bare;
        pub mod parser { include!(\"parser.rs\"); }";
    for grammar in [
        "pub S { N }\n\nN: crate::Node { word:\"w\" => crate::Node(word) } pub T: crate::Node { N }",
        "pub S { \"w\" }\n\n%scanner bare: crate::Bare;",
    ] {
        let found = complaints("rustc", grammar, library, &["--edition=2024"]);
        assert!(found.starts_with("parser.rs:3:"), "{found}");
    }
}
