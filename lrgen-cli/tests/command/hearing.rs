//! `lrgen parse` with a lexer that hears the parser, looks ahead, or reads bytes.

use crate::support::{Folder, LRGEN, Ran};
use serde_json::json;

fn parse(grammar: &str, flags: &str, input: impl AsRef<[u8]>) -> Ran {
    Folder::with("g.grammar", grammar).run(
        LRGEN,
        &format!("parse g.grammar {flags}"),
        input.as_ref(),
    )
}

/// The leaves of the tree, for a grammar whose rules' names are single letters.
#[track_caller]
fn tokens(grammar: &str, flags: &str, input: impl AsRef<[u8]>) -> String {
    let tree = parse(grammar, flags, input).success();
    let labels = tree.lines().map(|line| line.trim_start_matches(['│', '├', '└', '─', ' ']));
    let is_token = |label: &&str| label.split(' ').next().unwrap().len() > 1;
    labels.filter(is_token).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_contextual_token_competes_only_where_it_is_expected_under_every_method() {
    let grammar = r#"%contextual ">>"; pub S { "<" T ">" ">>" "x" } T { "<" T ">", "t" }"#;
    let wanted = r#""<", "<", "t", ">", ">", ">>", "x""#;
    for method in ["lr0", "slr", "lalr", "ielr", "lr1", "ll1", "descent"] {
        assert_eq!(tokens(grammar, &format!("--algorithm {method}"), "<<t>>>>x"), wanted);
    }
    assert_eq!(parse(grammar, "--algorithm precedence", "<<t>>>>x").success(), "accepted\n");
}

#[test]
fn of_two_literals_the_earlier_declaration_wins_though_it_has_no_pattern() {
    let grammar = r#"%ignore_case; %contextual "ab"; %token "ab"; %token OTHER = "AB";
        pub S { "ab" OTHER }"#;
    assert_eq!(tokens(grammar, "", "abab"), r#""ab", OTHER "ab""#);
}

#[test]
fn a_contextual_token_with_no_rival_is_unexpected_and_not_invalid() {
    let grammar = r#"%contextual "b"; pub S { "a" "b" }"#;
    parse(grammar, "", "b").says(1, "expected \"a\", found `b`");
}

#[test]
fn a_soft_keyword_falls_back_under_the_classic_methods() {
    let grammar =
        r#"%skip " "; %token NAME = r"[a-z]+"; %fallback NAME "let"; pub S { "let" NAME }"#;
    for method in ["ielr", "ll1", "descent"] {
        let flags = format!("--algorithm {method}");
        assert_eq!(tokens(grammar, &flags, "let let"), r#""let", NAME "let""#);
    }
}

#[test]
fn where_a_look_ahead_fails_the_next_best_match_wins() {
    let grammar = r#"
        %fragment DIGIT = r"[0-9]";
        %token INT = r"(?&DIGIT)+";
        %token FLOAT = r"(?&DIGIT)+\.(?![.0-9])";
        pub S { INT ".." FLOAT }"#;
    assert_eq!(tokens(grammar, "", "1..2."), r#"INT "1", "..", FLOAT "2.""#);
}

#[test]
fn a_mode_has_the_tokens_and_keywords_that_it_inherits_and_its_own_win_ties() {
    let grammar = r#"
        %skip " "; %token NAME = r"[a-z]+"; %token OPEN = "{" %push Inner;
        %mode Inner: main { %token CLOSE = "}" %pop; %token LETTER = r"[a-z]"; }
        pub S { NAME OPEN LETTER NAME "if" CLOSE }"#;
    let wanted = r#"NAME "a", OPEN "{", LETTER "a", NAME "ab", "if", CLOSE "}""#;
    assert_eq!(tokens(grammar, "", "a { a ab if }"), wanted);
}

#[test]
fn bytes_are_taken_as_they_are_and_columns_count_them() {
    let grammar = r#"%bytes; %token DATA = r"\xFF."; pub S { b"\xEF\xBB\xBF\0" "\r\n" DATA }"#;
    let wanted = r#"b"\xEF\xBB\xBF\x00", "\r\n", DATA b"\xFF\x80""#;
    assert_eq!(tokens(grammar, "", b"\xEF\xBB\xBF\0\r\n\xFF\x80"), wanted);
    let ran = parse(grammar, "", b"\xEF\xBB\xBF\0\r\n\xFF\x80\xA0");
    ran.says(1, r#"invalid token starting at b"\xA0""#);
    ran.says(1, "<stdin>:2:3");
    ran.says(1, "at byte 8");
    parse(grammar, "", b"\xEF\xBB\xBF\0\r\n\xFF\x80\n").says(1, "invalid token");
}

#[test]
fn what_needs_rust_is_refused_as_text_and_runs_by_names() {
    let scanner = "%scanner layout: crate::Layout;\n%token INDENT; pub S { \"a\" INDENT }";
    let ran = parse(scanner, "--format json", "a");
    for words in ["scanner is Rust code", "g.grammar:1:1", "`--tokens`"] {
        ran.says(1, words);
    }
    assert_eq!(ran.stdout, "");
    let folder = Folder::with("g.grammar", scanner);
    assert_eq!(folder.answers("g.grammar", "a INDENT\n"), [json!({"reductions": [1]})]);
    assert_eq!(folder.report_data("g.grammar")["samples"][0]["byName"], true);

    let extended = r#"%token LONG = "[" %extend crate::long; pub S { "a" LONG }"#;
    parse(extended, "", "a[").says(1, "only rustc can run");
    parse(extended, "", "aa[").says(1, "expected `LONG`, found `a`");
}

#[test]
fn asking_at_each_token_of_a_deep_right_recursion_gives_the_right_answer() {
    let grammar = r#"%contextual "aa"; pub S { L "b" "aa" } L { "a" L, "a" }"#;
    let answer = parse(grammar, "--format json", "a".repeat(50_000) + "baa").success();
    assert_eq!(answer.matches(',').count(), 50_000);
}
