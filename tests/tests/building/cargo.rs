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
