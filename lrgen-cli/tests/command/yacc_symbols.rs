//! What Bison makes of a file's symbols and declarations. Each count here is Bison 3.8.2's.

use crate::support::Folder;
use serde_json::json;

/// Checks the productions, the states, and the shift/reduce and reduce/reduce conflicts.
#[track_caller]
fn counts(text: &str, wanted: [usize; 4]) {
    let report = Folder::with("g.y", text).json("check g.y");
    let found = ["rules", "states", "shift_reduce", "reduce_reduce"].map(|key| &report[key]);
    assert_eq!(json!(found), json!(wanted), "{text}\n{report}");
}

#[track_caller]
fn says(text: &str, status: i32, words: &str) {
    Folder::with("g.y", text).lrgen("check g.y").says(status, words);
}

#[track_caller]
fn is_clean(text: &str) {
    let ran = Folder::with("g.y", text).lrgen("check g.y");
    assert_eq!((ran.status, &*ran.stderr), (Some(0), ""), "{text}");
}

#[test]
fn a_token_has_one_alias_and_an_alias_one_token() {
    counts(r#"%token T "one" %token T "two" %% s: "one" | "two";"#, [2, 4, 0, 0]);
    counts(r#"%token A "-" %token B "-" %% s: A | "-";"#, [2, 3, 0, 1]);
    counts(r#"%token A "-" %token B "-" %% s: B | "-";"#, [2, 4, 0, 0]);
    counts(r#"%token '+' "plus" %% s: '+' | "plus";"#, [2, 3, 0, 1]);
    counts(r#"%token error "e" %% s: error | "e";"#, [2, 4, 0, 0]);
    counts(r#"%left A "a" %% s: A | "a";"#, [2, 4, 0, 0]);
    says(r#"%token T "one" T "two" %% s: T;"#, 0, "`T` has an alias already");
    says(r#"%token A "-" B "-" %% s: A B;"#, 0, "the alias of `A` already");
    says(r#"%left "a" %left A %token A "a" %% s: A;"#, 1, "declared twice");
}

#[test]
fn a_character_is_known_by_its_value_and_a_string_by_its_spelling() {
    counts(r"%% s: 'a' | '\141' | '\x0000000061' | '\u0061';", [4, 3, 0, 3]);
    counts(r#"%token a %% s: "a" | "\141" | 'a' | a;"#, [4, 6, 0, 0]);
}

#[test]
fn only_the_whole_name_is_special() {
    is_clean("%% s: onYYerror; onYYerror: 'a';");
    is_clean(r#"%token STOP 0 "eof" %% s: 'a' eof; eof: '\n';"#);
    is_clean("%token STOP 0 %% s: YYEOF; YYEOF: 'a';");
    counts("%% s: error | YYerror;", [2, 3, 0, 1]);
    says("%% s: 'a'; YYerror: 'b';", 1, "cannot have a rule");
}

#[test]
fn token_numbers_are_compared_as_numbers() {
    says("%token A 0x10 B 016 %% s: A B;", 1, "two tokens have the number 16");
    says("%token A 97 %% s: A 'a';", 1, "two tokens have the number 97");
    says("%token A 1 %left A 2 %% s: A;", 1, "`A` has the number 1 already");
    says("%token error 0 %% s: 'a';", 0, "not supported");
    says("%token A 2147483648 %% s: A;", 1, "below 2147483647");
    is_clean("%token A 16 %left A 0x10 %% s: A;");
    is_clean("%token YYEOF 97 YYUNDEF 98 %% s: 'a' 'b';");
    says("%token YYEOF 97 STOP 0 %% s: 'a';", 1, "two tokens have the number 97");
}

#[test]
fn the_end_in_a_rule_has_the_conflicts_of_the_end() {
    let heads = ["%token E 0x0", "%token E 00", "%left E 0", "%token E \"e\" %token E 0"];
    for head in heads {
        counts(&format!("{head} %% s: 'a' | 'a' E;"), [2, 4, 1, 0]);
        says(&format!("{head} %% s: 'a' E;"), 0, "the end of the input cannot stand in a rule");
    }
    counts(r#"%% s: 'a' | 'a' "e"; %token E "e"; %token E 0;"#, [2, 4, 1, 0]);
    counts("%% s: 'a' | 'a' YYEOF;", [2, 4, 1, 0]);
    counts("%% s: 'a' | s YYEOF 'b';", [2, 4, 0, 0]);
}

#[test]
fn a_remedy_is_tried_where_the_end_has_a_precedence() {
    let text = "%token E 0 %left E %% s: t 'a' 'b' | 'a' 'c' E; t: %empty;";
    says(text, 1, "write out the alternatives of `t`");
}

#[test]
fn the_end_in_a_rule_is_run_as_a_token() {
    let folder = Folder::with("g.y", "%expect 1 %token E 0 %% s: 'a' | 'a' E;");
    assert_eq!(folder.answers("g.y", "a E"), [json!({"reductions": [2]})]);
    assert!(folder.lrgen("generate g.y").success().contains("parse_s"));
    folder.lrgen("import g.y").says(0, "Take the end of the input out of the rules");
}

#[test]
fn a_declaration_may_follow_the_rules_that_it_is_for() {
    counts(r#"%% s: A | "a"; %token A "a";"#, [2, 3, 0, 1]);
    counts("%% s: s '+' s | 'a'; %left '+';", [2, 5, 0, 0]);
    counts("%left '+' %% s: s '+' s | 'a'; %no_default_prec;", [2, 5, 1, 0]);
    counts("%% s: t; %code {} t: 'a' | 'b';", [3, 5, 0, 0]);
}

#[test]
fn nterm_declares_a_rule_and_type_declares_nothing() {
    let text = "%nterm later %% s: 'a' | later 'b';";
    counts(text, [2, 3, 0, 0]);
    for command in ["generate", "report", "transform", "classify", "sets", "table", "graph"] {
        Folder::with("g.y", text).lrgen(&format!("{command} g.y")).says(0, "derives no sentence");
    }
    says("%nterm n %token n %% s: n;", 1, "both a token and a rule");
    says("%type <t> n %% s: n;", 1, "unknown name `n`");
    says("%type <t> n %% s: 'a';", 0, "`n` is no token and has no rule");
}

#[test]
fn several_start_symbols_have_the_states_of_bison() {
    counts("%start p q %% p: 'a' q; q: 'b';", [2, 9, 0, 0]);
    counts("%start p %start p %% p: 'a' q; q: 'b';", [2, 5, 0, 0]);
}

#[test]
fn expect_rr_counts_only_in_a_glr_parser() {
    let rules = "%% s: p | q; p: 'x'; q: 'x';";
    says(&format!("%expect 0 %expect-rr 1 {rules}"), 1, "only for GLR parsers");
    says(&format!("%expect-rr 1 {rules}"), 0, "only for GLR parsers");
    says("%expect-rr 1 %% s: 'x';", 0, "only for GLR parsers");
    says(&format!("%expect 0 %expect-rr 1 %glr-parser {rules}"), 0, "is ambiguous");
    says("%% s: 'x' %dprec 1;", 0, "only for GLR parsers");
    says("%expect-rr 1 %glr-parser %% s: 'x';", 1, "but expects 1");
    let not_lr1 = "%% s: p 'x' 'a' | q 'x' 'b'; p: 'y' | p 'y'; q: 'y' | q 'y';";
    says(not_lr1, 1, "with `%glr-parser` and `%expect-rr 2`");
}

#[test]
fn an_alternative_must_have_the_conflicts_that_it_expects() {
    is_clean("%expect 4 %% s: s '+' s %expect 2 | s '*' s %expect 0x2 | 'a' %expect 0;");
    says(
        "%expect 1 %% s: s '+' s %expect 0 | 'a';",
        1,
        "has 1 shift/reduce conflict, but expects 0",
    );
    says("%expect 1 %% s: {} %expect 1 'a' | 'a' 'b';", 0, "never reduced");
    says("%expect 1 %% s: {} 'a' %expect 1 | 'a' 'b';", 1, "has 0 shift/reduce conflicts");
    let glr = "%glr-parser %expect-rr 2 %% s: p | q | r; q: 'x'; r: 'x'; p: 'x'";
    says(&format!("{glr} %expect-rr 2;"), 0, "is ambiguous");
    says(&format!("{glr} %expect 0;"), 1, "has 2 reduce/reduce conflicts, but expects 0");
}

#[test]
fn actions_and_predicates_in_the_middle_are_rules() {
    counts("%% s[all]: 'a'[ /* ] */ x ], <int>{}[y] %?{ p } 'b' %?{ q };", [3, 6, 0, 0]);
    counts("%% s: 'a' { k = '/*'; } | 'b' { k = '*/'; ` } | 'c' { ` <% %> };", [3, 5, 0, 0]);
    says("%% s: %empty {} {};", 1, "this alternative is not empty");
    says("%% s: <int> 'a';", 1, "expected an action");
}

#[test]
fn a_definition_is_checked_and_followed_or_warned_of() {
    says("%define lr.type ielr %define lr.type lalr %% s: 'a';", 1, "defined twice");
    says("%define lr.default-reductions all %% s: 'a';", 1, "most, consistent or accepting");
    says("%define lr.typo ielr %% s: 'a';", 0, "not supported");
    says("%define lr.keep_unreachable_states %% s: 'a';", 0, "not supported");
    says("%define lr.default-reduction accepting %% s: error;", 0, "not supported");
}

#[test]
fn what_only_another_yacc_accepts_gets_advice() {
    for text in ["%% s: 'ab';", "%% s: 'a' = {};", "%% s: 'a' { f::<'a>() };", "%% é: 'a';"] {
        says(text, 0, "Bison refuses");
    }
    is_clean("%parse-param p: &'a P\n%% s -> R<'a>: 'ID' { f::<'a>('}') } | { g::<'a>() };");
}

#[test]
fn useless_rules_get_advice() {
    let cases = [
        ("%% s: 'a'; t: 'b';", "`t` is never used"),
        ("%left 'a' %left 'b' %% s: t 'b' | 'a' 'b' 'c'; t: 'a';", "never reduced"),
    ];
    for (text, words) in cases {
        Folder::with("g.y", text).lrgen("check g.y --warnings-as-errors").says(0, words);
    }
    says("%% s: 'a' | t; t: t 'b';", 0, "it needs `t`, which derives no sentence");
}
