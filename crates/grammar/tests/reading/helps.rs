//! A message names the real cause, and the text that it proposes works.

use crate::read;
use lrgen_syntax::diagnostic::{Severity, apply};

/// The text after the only fix for its only error. That text must have no errors.
#[track_caller]
fn fixed(text: &str, words: &str) -> String {
    let before = read(text);
    let fix = before.refused(words).helps.iter().find(|help| !help.edits.is_empty());
    let fixed = apply(text, &fix.unwrap_or_else(|| panic!("{}", before.messages())).edits);
    let after = read(&fixed);
    assert!(after.specification.is_some(), "{}", after.messages());
    fixed
}

#[track_caller]
fn never_says(text: &str, words: &str) {
    let messages = read(text).messages();
    assert!(messages.contains("error") && !messages.contains(words), "{messages}");
}

#[test]
fn only_pub_is_known() {
    for visibility in ["pub(crate)", "pub (super)", "pub(in crate::a)"] {
        assert_eq!(
            fixed(&format!("{visibility} T {{ \"a\" }}"), "only `pub` is known"),
            "pub T { \"a\" }"
        );
    }
}

#[test]
fn rust_items_are_named_for_what_they_are() {
    let items = [
        ("fn f() -> u8 { 1 }", "function"),
        ("pub const fn f() {}", "function"),
        ("pub struct A { b: u8 }", "struct"),
        ("enum A { B }", "enum"),
        ("impl<T: Copy> A<T> {}", "`impl` block"),
        ("impl<T> A<T> {}", "`impl` block"),
        ("type A = u8;", "type alias"),
        ("const A: u8 = 1;", "constant"),
        ("static A: u8 = 1;", "static"),
        ("mod a;", "module"),
        ("trait A {}", "trait"),
        ("extern crate alloc;", "`extern` item"),
        ("macro_rules! m { () => {} }", "macro definition"),
        ("include!(\"a\");", "macro call"),
        ("#![allow(unused)]", "inner attribute"),
    ];
    for (item, name) in items {
        read(&format!("{item}\npub S {{ \"s\" }}")).refused(&format!("cannot hold a Rust {name}"));
    }
    read("pub type { fn } fn: u8 { \"f\" => 1 }").accepted();
}

#[test]
fn a_quote_in_a_regex_needs_hashes() {
    for regex in [r#"\"[^\"]*\""#, r#""[^"]*""#, r#"'[^\"]'"#, r#"[\";]"#, r#"a\" b"#] {
        let text = format!("%token S = r\"{regex}\";\npub P {{ S }}");
        assert_eq!(
            fixed(&text, "ends a raw string"),
            format!("%token S = r#\"{regex}\"#;\npub P {{ S }}")
        );
    }
}

#[test]
fn proposed_spellings_work() {
    fixed("pub S { '\"\"' }", "single quotes");
    fixed("pub S { \\ }", r#"`"\\"`"#);
    fixed("pub S { \"(\"S\")\", \"a\" }", "touches");
    fixed(r#"%token S = "\d\""; pub P { S }"#, "a regex is a raw string");
    fixed("P<X> { X } #[inline] I { \"i\" } S { P<I> }", "`pub S`");
    never_says(r#"%token S = "\q"; pub P { S }"#, "a regex is a raw string");
}

#[test]
fn a_guess_at_a_name_is_offered_only_if_it_works() {
    assert_eq!(
        fixed(r#"pub S { Iten } Item { "i" }"#, "`Item`?"),
        r#"pub S { Item } Item { "i" }"#
    );
    never_says(r#"pub S { Iten } Item<X> { X }"#, "did you mean");
    fixed(r#"%tokn A = "a"; pub S { A }"#, "`%token`?");
    fixed(r#"%token "a" %push Iner; %mode Inner {} pub S { "a" }"#, "`Inner`?");
    fixed(r#"%precedence NEG; pub S { "a" %prec NEGG }"#, "`NEG`?");
    fixed(r#"%fragment AB = "a"; %skip r"(?&A)"; pub S { "s" }"#, "`AB`?");
    fixed(r#"pub S { A<"b"> } A { "a" }"#, "write it as `A`");
    fixed(r#"pub S { <a:A> => a } A { "a" }"#, "`a:A`");
}

#[test]
fn a_missing_literal_can_be_added_to_its_mode() {
    let text = r#"%token "[" %push Inner; %mode Inner { %token "]" %pop; } pub S { "[" "," "]" }"#;
    let help = &read(text).diagnostics[0].helps[0];
    assert_eq!(help.text, r#"add `%token ",";` to that mode"#);
    read(&apply(text, &help.edits)).accepted();
}

#[test]
fn a_hidden_regex_is_told_what_takes_its_matches() {
    let by_literals =
        "%token LOW = r\"[0-1]\"; %token DIG = r\"[0-3]\"; pub P { \"0\" DIG, \"1\" LOW }";
    read(by_literals).refused("the literals `\"0\"` and `\"1\"`");
    never_says(by_literals, "move");
    let by_keywords =
        "%token ID = r\"[a-z]+\"; %token K = r\"if|in\"; pub P { ID K \"if\" \"in\" }";
    read(by_keywords).refused("the literals `\"if\"` and `\"in\"`");
    never_says("%token A = r\"a+\"; %token B = r\"aa*\"; pub P { A B }", "move");
    never_says("%token A = \"a\"; %token B = \"a\"; pub P { A B }", "move");

    let by_regex = "%token ID = r\"[a-z]+\";\n%token HEX = r\"[a-f]+\";\npub P { ID HEX }";
    assert!(fixed(by_regex, "move it before `ID`").starts_with("%token HEX"));
}

#[test]
fn a_rule_cannot_hold_the_end() {
    for end in ["EOF", "EOI", "eof", "END_OF_FILE", "$"] {
        let text = format!("pub F {{ (\"hi\" (\"\\n\" | {end}))* }}");
        read(&text).refused("a rule cannot hold the end");
        never_says(&text, "%token");
    }
}

#[test]
fn a_skip_that_can_swallow_a_token_gets_advice() {
    let advice = |declarations: &str, token: &str| {
        let read = read(&format!("{declarations} pub P {{ (\"1\" {token})* }}"));
        assert!(
            read.diagnostics.iter().all(|found| found.severity == Severity::Advice),
            "{}",
            read.messages()
        );
        read.diagnostics.iter().filter(|found| found.message.contains("can swallow")).count()
    };
    assert_eq!(advice(r#"%skip r"\s+";"#, r#""\n""#), 1);
    assert_eq!(advice(r#"%token NL = r"\r?\n"; %skip r"\s+";"#, "NL"), 1);
    assert_eq!(advice(r#"%skip r"[ \t]+";"#, r#""\t""#), 1);
    assert_eq!(advice(r#"%skip r"[ ,]+";"#, r#"",""#), 1);
    assert_eq!(advice(r#"%skip r"//.*\n";"#, r#""\n""#), 1);
    assert_eq!(advice(r#"%skip r" *\n";"#, r#""\n""#), 1);

    assert_eq!(advice(r#"%skip r"\s";"#, r#""\n""#), 0);
    assert_eq!(advice(r#"%skip r"[ \t]+|//.*|\\\n|/\*[^*]*\*/";"#, r#""\n" "/""#), 0);
    assert_eq!(advice(r#"%token DOC = r"///.*"; %skip r"//.*";"#, "DOC"), 0);
}

#[test]
fn on_error_reduce_needs_an_error_rule() {
    read("%on_error_reduce; pub S { \"a\", error }").accepted();
    let idle = read("%on_error_reduce; pub S { \"a\" }");
    assert_eq!(idle.diagnostics[0].severity, Severity::Advice);
}

#[test]
fn max_work_needs_glr() {
    read("%glr; %max_work 9; pub S { \"a\" }").accepted();
    let idle = read("%max_work 9; pub S { \"a\" }");
    assert_eq!(idle.diagnostics[0].severity, Severity::Advice);
}

#[test]
fn a_default_value_that_cannot_fit_gets_advice() {
    let advice = |rules: &str| {
        let read = read(&format!("%token END = r\";\"; N: u8 {{ \"1\" END => 1 }} {rules}"));
        read.diagnostics.iter().filter(|found| found.message.contains("with no action")).count()
    };
    assert_eq!(advice(r#"pub S: &str { "+", "-", N => "" }"#), 1);
    assert_eq!(advice("pub S: u8 { N END }"), 1);

    assert_eq!(advice("pub S: Pair { N END }"), 0);
    assert_eq!(advice(r#"pub S { N (END | "+" "+") }"#), 0);
}
