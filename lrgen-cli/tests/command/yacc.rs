use crate::support::Folder;
use serde_json::json;

#[test]
fn an_action_in_any_language_ends_at_its_own_brace() {
    let actions = [
        r#"{ if (c == '}' || c == '\'') puts("}\"{"); /* } ' */ } "#,
        "{ // it's }\n }",
        r#"{ auto s = R"x(} )" )x"; int n = 1'000'000; }"#,
        "{ s := `}\n\\`; r := '{' }",
        "{ var s = \"\"\"\n } \" \"\"\"; }",
        r##"{ fn f<'a>(x: &'a str) -> char { r#"}" "#; '}' } }"##,
        "{ /* /* nested */ } */ }",
        "{ s = \"/*\"; /* a /* b */ }",
    ];
    for action in actions {
        let folder = Folder::with("code.y", format!("%%\ns: 'a' {action} | 'b' 'c';"));
        assert_eq!(
            folder.answers("code.y", "a\nb c"),
            [json!({"reductions": [1]}), json!({"reductions": [2]})],
            "{action}"
        );
    }
}

#[test]
fn a_mid_rule_action_is_numbered_before_its_rule() {
    let folder = Folder::with("mid.y", "%%\ns: 'a' {} <int>{} 'b' {} %prec 'a' | 'c' {} {};");
    assert_eq!(
        folder.answers("mid.y", "a b\nc"),
        [json!({"reductions": [1, 2, 3]}), json!({"reductions": [4, 5]})]
    );
}

#[test]
fn a_token_is_known_by_its_name_its_alias_and_its_text() {
    let text = "%left \"+\"\n%token PLUS _(\"+\"), X 0x10\n%%\ns[all]: X[x] PLUS \"+\" '\\x41' '\\102' '\\n' '\\'' ' ';";
    let folder = Folder::with("tokens.y", text);
    let answers = folder.answers("tokens.y", "X PLUS \"+\" \"A\" B \"\\n\" ' \" \"\nX + + 'A' 'B'");
    assert_eq!(
        answers,
        [json!({"reductions": [1]}), json!({"error_at": 5, "expected": ["\"\\n\""]})]
    );
}

#[test]
fn declarations_choose_the_algorithm_the_start_and_the_counts() {
    let rules = "%%\nt: 'x';\n%start s;\ns: 'i' s | 'i' s 'e' s | '(' s ')'; | t";
    let report = |head: &str| {
        let folder = Folder::with("head.y", format!("{head}\n{rules}"));
        let report = folder.json("check head.y");
        json!([report["algorithm"], report["shift_reduce"], folder.lrgen("check head.y").status])
    };
    assert_eq!(report(""), json!(["lalr", 1, 1]));
    assert_eq!(report("%expect 1"), json!(["lalr", 1, 0]));
    assert_eq!(report("%expect 1 %define lr.type canonical-lr"), json!(["lr1", 2, 1]));
    assert_eq!(report("%define lr.type ielr %right 'i' 'e'"), json!(["ielr", 0, 0]));
    assert_eq!(report("%no-default-prec %right 'i' 'e'"), json!(["lalr", 1, 1]));
}

#[test]
fn only_check_and_generate_fail_on_a_conflict() {
    let folder = Folder::with("sum.y", "%%\ne: e '+' e | 'x';");
    for command in ["table", "states", "graph", "report", "import", "parse --text x"] {
        folder
            .lrgen(&format!("{command} sum.y"))
            .says(0, "1 shift/reduce conflict, settled as yacc would");
    }
    for command in ["check", "generate"] {
        folder.lrgen(&format!("{command} sum.y")).says(1, "ambiguous");
    }
}

#[test]
fn a_grammar_that_would_reduce_for_ever_is_not_run() {
    Folder::with("loop.y", "%%\ns: s | 'x';")
        .lrgen("parse loop.y --text x")
        .says(1, "derives itself");
}
