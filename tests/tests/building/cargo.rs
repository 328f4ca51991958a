use crate::Scratch;

const MAIN: &str = r#"
    mod sum { include!(concat!(env!("OUT_DIR"), "/sum.rs")); }
    fn main() { print!("{}", sum::parse_sum("5-2-1").unwrap()); }
"#;
const RULE: &str = r#"
%token DIGIT = r"[0-9]";
pub Sum: i32 { a:Sum "-" b:Sum => a - b, d:DIGIT => d.parse().unwrap() }
"#;

#[test]
fn a_build_follows_each_edit_of_the_grammar() {
    let scratch = Scratch::new("edited");
    scratch.write("build.rs", r#"fn main() { lrgen_build::compile("a b/sum.grammar"); }"#);
    scratch.write("src/main.rs", MAIN);
    let build = |head: &str| {
        scratch.write("a b/sum.grammar", &format!("{head}{RULE}"));
        scratch.run()
    };
    assert_eq!(build(r#"%left "-";"#).as_deref(), Ok("2"));

    let log = build("").unwrap_err();
    assert!(
        log.contains("this grammar is ambiguous") && log.contains("a b/sum.grammar:3:16"),
        "{log}"
    );
    assert!(!log.contains("panicked"), "{log}");
    assert!(scratch.run().is_err(), "a second build must not pass on the old parser");

    assert_eq!(build(r#"%right "-";"#).as_deref(), Ok("4"));
    let output = build(r#"%left "-"; Idle { "\ncargo::error=forged" }"#).unwrap();
    assert!(
        output.starts_with("2warning")
            && output.contains("sum.grammar:1:12: the rule `Idle` is never used"),
        "{output}"
    );
}

#[test]
fn an_output_outside_out_dir_is_made_again_and_only_when_it_is_gone() {
    let scratch = Scratch::new("deleted");
    scratch.write("sum.grammar", &format!("%left \"-\"; {RULE}"));
    let script = r#"fn main() {
        lrgen_build::Builder::new().out_dir("made").compile("sum.grammar");
        let runs = std::fs::read_to_string("runs").unwrap_or_default();
        std::fs::write("runs", runs + "|").unwrap();
    }"#;
    scratch.write("build.rs", script);
    scratch.write("src/main.rs", &MAIN.replace(r#"env!("OUT_DIR")"#, r#""../made""#));
    let runs_so_far = || {
        assert_eq!(scratch.run().as_deref(), Ok("2"));
        std::fs::read(scratch.folder.join("runs")).unwrap().len()
    };
    let first = runs_so_far();
    // On a slow machine the new output can cause one more run, but never one for each build.
    let settled = runs_so_far();
    assert!(settled <= first + 1);
    assert_eq!(runs_so_far(), settled);

    std::fs::remove_dir_all(scratch.folder.join("made")).unwrap();
    assert_eq!(runs_so_far(), settled + 1);
}

#[cfg(unix)]
#[test]
fn a_file_name_forges_no_directive_and_ends_no_comment() {
    let (scratch, name) = (
        Scratch::new("forged"),
        "x\ncargo::error=forged\n*\u{202e}/* \".grammar".replace('/', "\\"),
    );
    scratch.write(&name, &format!("%left \"-\"; Idle {{ \"x\" }} {RULE}"));
    scratch.write(
        "build.rs",
        &format!(
            "fn main() {{ lrgen_build::Builder::new().out_name(\"sum\").compile({name:?}); }}"
        ),
    );
    scratch.write("src/main.rs", MAIN);
    assert!(scratch.run().unwrap().starts_with('2'));
}

#[test]
fn a_build_follows_included_files_and_the_crates_features() {
    let scratch = Scratch::new("pieces");
    scratch.write("build.rs", r#"fn main() { lrgen_build::compile("src/sum.grammar"); }"#);
    scratch.write("src/main.rs", MAIN);
    let main = r#"
        #[cfg(feature = "to-the-right")] %right "-";
        #[cfg(not(feature = "to-the-right"))] %left "-";
        %include "../rule.grammar";"#;
    scratch.write("src/sum.grammar", main);
    scratch.write("rule.grammar", RULE);
    assert_eq!(scratch.run().as_deref(), Ok("2"));

    let manifest = std::fs::read_to_string(scratch.folder.join("Cargo.toml")).unwrap();
    scratch.write(
        "Cargo.toml",
        &(manifest + "[features]\ndefault = [\"to-the-right\"]\nto-the-right = []\n"),
    );
    assert_eq!(scratch.run().as_deref(), Ok("4"));

    scratch.write("rule.grammar", &RULE.replace("a - b", "a - c"));
    let log = scratch.run().unwrap_err();
    assert!(log.contains("sum.rule.rs:3:") && log.contains("cannot find value `c`"), "{log}");
}
