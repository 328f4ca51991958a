//! `lrgen fix`, and the remedies that rewrite rules.

use crate::support::{Folder, LRGEN};
use lrgen_core::{Grammar, Terminal};
use lrgen_testkit::{Rng, all_strings, derivations, yacc};

/// Fixes a file without `%glr`, and gives its new text and what was said.
fn fixed(name: &str, text: &str) -> (String, String) {
    let folder = Folder::with(name, text);
    let ran = folder.lrgen(&format!("fix --yes {name}"));
    assert_eq!(ran.status, Some(0), "{}", ran.stderr);
    folder.lrgen(&format!("check {name}")).success();
    let text = folder.read(name);
    assert!(!text.contains("%glr"), "{text}");
    (text, ran.stderr)
}

#[track_caller]
fn assert_holds(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in\n{text}");
    }
}

const SUM: &str = "pub E { E \"+\" E, E \"*\" E, \"n\" }\n";

#[test]
fn it_says_which_reading_is_left() {
    let (_, said) = fixed("sum.grammar", SUM);
    assert_holds(&said, &["the example is read as `[n + n] + n`"]);
    let (_, said) = fixed("if.grammar", r#"pub S { "if" S, "if" S "else" S, "s" }"#);
    assert_holds(&said, &["the example is read as `if [if s else s]`"]);
}

#[test]
fn nothing_is_written_without_leave() {
    let folder = Folder::with("sum.grammar", SUM);
    assert_holds(&folder.lrgen("fix --diff sum.grammar").success(), &["+%left \"*\";"]);
    folder.run(LRGEN, "fix sum.grammar", b"1\n").says(2, "no terminal");
    assert_eq!(folder.read("sum.grammar"), SUM);
}

#[test]
fn a_grammar_that_is_left_with_a_fault_fails() {
    let folder = Folder::with("bad.grammar", "pub S { Missing }");
    folder.lrgen("fix --yes bad.grammar").says(1, "Missing");
}

#[test]
fn an_included_file_is_fixed_in_its_own_style() {
    let folder = Folder::with(
        "main.grammar",
        "%include \"part.grammar\";\npub S { V \"f\" \"n\", \"f\" }\n",
    );
    folder.write("part.grammar", "\u{feff}// é\r\nV { %empty, \"pub\" }\r\n");
    folder.lrgen("fix --yes main.grammar").success();
    assert_eq!(folder.read("part.grammar"), "\u{feff}// é\r\n#[inline] V { %empty, \"pub\" }\r\n");
}

#[test]
fn one_read_only_file_keeps_all_as_they_are() {
    let main = r#"%include "part.grammar"; pub S { V "f" "n", "f", E } E { E "+" E, "n" }"#;
    let part = r#"V { %empty, "pub" }"#;
    for locked in ["main.grammar", "part.grammar"] {
        let folder = Folder::with("main.grammar", main);
        folder.write("part.grammar", part);
        let path = folder.path(locked);
        let mut permissions = std::fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        std::fs::set_permissions(&path, permissions).unwrap();

        folder.lrgen("fix --yes main.grammar").says(2, "no file has been changed");
        assert_eq!([folder.read("main.grammar"), folder.read("part.grammar")], [main, part]);
        assert_holds(&folder.lrgen("fix --diff main.grammar").success(), &["%left", "#[inline]"]);
    }
}

#[test]
fn a_token_that_is_spelt_as_a_directive_does_not_delay_its_remedy() {
    let (_, said) =
        fixed("meta.grammar", r#"pub S { E ";" F } E { E "%expect" E, "n" } F { F "+" F, "m" }"#);
    let place = |text| said.find(text).unwrap_or_else(|| panic!("no {text} in {said}"));
    assert!(place("`%left \"%expect\";`") < place("`%left \"+\";`"), "{said}");
}

#[test]
fn between_gets_an_operand_of_its_own() {
    let text = r#"pub E: i32 {
        a:E "or" b:E => a | b,
        a:E "and" b:E => a & b,
        a:E "between" b:E "and" c:E => a + b + c,
        a:E "+" b:E => a + b,
        "n" => 1,
    }"#;
    let (text, said) = fixed("sql.grammar", text);
    assert_holds(
        &text,
        &[
            "b:EOperand \"and\"",
            "EOperand: i32 {\n    a:EOperand \"+\" b:EOperand => a + b,\n    \"n\" => 1,\n}",
        ],
    );
    assert_holds(&said, &["`[n between n and n] and n`"]);

    let text = "%union { int n; }\n%token <n> N\n%token BETWEEN AND\n%type <n> e\n%%\n\
                e: e AND e | e BETWEEN e AND e | e '+' e { $$ = $1 + $3; } | N ;\n";
    let (text, _) = fixed("sql.y", text);
    assert_holds(&text, &["%type <n> e_operand", ": e_operand '+' e_operand { $$ = $1 + $3; }"]);
}

#[test]
fn both_forms_of_between_share_their_operand() {
    let text = r#"%left "and"; %left "between" "not";
        pub E { E "and" E, E "between" E "and" E, E "not" "between" E "and" E, "n" }"#;
    let (text, _) = fixed("sql.grammar", text);
    assert_eq!(text.matches("EOperand").count(), 3, "{text}");
}

#[test]
fn alternatives_are_not_copied_where_features_hide_some() {
    let text = r#"%left "and"; %left "between";
        pub E { E "and" E, E "between" E "and" E, "1", #[cfg(feature = "f")] "2" }"#;
    let ran = Folder::with("sql.grammar", text).lrgen("check sql.grammar");
    ran.says(1, "is ambiguous");
    assert!(!ran.stderr.contains("EOperand"), "{}", ran.stderr);
}

#[test]
fn a_removal_says_that_it_may_cost_other_sentences() {
    let (_, said) = fixed("a.grammar", r#"pub S { A "x", B "x", B "y" } A { "a" } B { "a", "b" }"#);
    assert_holds(&said, &["any other text that needs that alternative is refused"]);
}

#[test]
fn a_new_directive_goes_in_the_main_file_above_any_doc_comment() {
    let text = "%include \"part.grammar\";\n/// A sum.\npub E { E \"+\" E, N }\n";
    let folder = Folder::with("main.grammar", text);
    folder.write("part.grammar", "N { \"n\" }\n");
    folder.lrgen("fix --yes main.grammar").success();
    assert_eq!(folder.read("main.grammar"), text.replace("///", "%left \"+\";\n///"));
}

#[test]
fn the_opening_of_a_tag_is_moved_so_that_elif_can_be_seen() {
    let text = r#"pub Page { Body }
        Body { Node* }
        Node { "text", "{%" "if" Body Elif* Else? "{%" "endif" }
        Elif { "{%" "elif" Body }
        Else { "{%" "else" Body }"#;
    let (text, _) = fixed("page.grammar", text);
    assert_holds(
        &text,
        &["#[inline] Body", r#"Body "{%" Elif* Else? "endif""#, r#"{ "elif" Body "{%" }"#],
    );

    let text = "%token TEXT OPEN IF ELIF END\n%%\n\
                nodes: %empty | nodes node ;\n\
                node: TEXT | OPEN IF nodes elifs OPEN END { f($3, $4, @6); } ;\n\
                elifs: %empty | elifs OPEN ELIF nodes { g($1, $4); } ;\n";
    let (text, _) = fixed("page.y", text);
    assert_holds(
        &text,
        &["nodes OPEN elifs END { f($3, $5, @6); }", "elifs ELIF nodes OPEN { g($1, $3); }"],
    );
}

#[test]
fn a_keyword_can_be_a_name_after_an_optional_prefix() {
    let names = "%token ID;\nName { ID, \"all\" }\n";
    let list = r#"pub S { Mods "all" Name ";", Name "=" } Mods { %empty, Mods "pub" }"#;
    let (text, _) = fixed("list.grammar", &format!("{names}{list}"));
    assert_holds(
        &text,
        &["#[inline] Mods { %empty, SomeMods, }", "SomeMods {\n    Mods \"pub\",\n}"],
    );

    let ambiguous = r#"pub S { All? Name Name? ";" } All { "all" }"#;
    let (_, said) = fixed("all.grammar", &format!("{names}{ambiguous}"));
    assert_holds(&said, &["to take \"all\" as a keyword", "`S[all Name[all] ;]`"]);
}

const ITEM: &str = "%union { int n; }\n%token PUB FN\n%token <n> NAME\n%type <n> vis item\n%%\n\
                    item: vis FN NAME { USE }\n    | FN ;\n\
                    vis: %empty { $$ = 0; } | PUB NAME { $$ = MAKE; } ;\n";

#[test]
fn inlining_is_written_out_for_yacc_with_its_actions() {
    let text = ITEM.replace("USE", "$$ = f(\"$1\", $1, $3); /* $3 */").replace("MAKE", "g($2)");
    let (text, _) = fixed("item.y", &text);
    assert_holds(
        &text,
        &[
            "%type <n> item\n",
            "item: FN NAME { YYSTYPE vis_1; { vis_1.n = 0; } { $$ = f(\"$1\", vis_1.n, $2); /* $3 */ } }",
            "| PUB NAME FN NAME { YYSTYPE vis_1; { vis_1.n = g($2); } { $$ = f(\"$1\", vis_1.n, $4);",
        ],
    );
    assert!(!text.contains("vis:"), "{text}");
}

#[test]
fn an_action_that_would_change_its_meaning_is_left_to_a_person() {
    let cases = [
        ("f(@1);", "1"),
        ("f($<n>1);", "1"),
        ("f($vis);", "1"),
        ("f($1);", "$0"),
        ("", "g(@$)"),
        ("f($1);", "1; if ($2) break; g()"),
    ];
    for (using, making) in cases {
        let folder = Folder::with("item.y", ITEM.replace("USE", using).replace("MAKE", making));
        let report = folder.json("check item.y");
        let mut diagnostics = report["diagnostics"].as_array().unwrap().iter();
        let help = &diagnostics.find(|it| it["severity"] == "error").unwrap()["helps"][0];
        assert_holds(help["text"].as_str().unwrap(), &["write out the alternatives of `vis`"]);
        assert_eq!(help["edits"].as_array().unwrap().len(), 0, "{using} {making}");
    }
}

/// Its parts mostly start with `t`, so that many decisions come a token too early.
fn with_optional_parts(rng: &mut Rng) -> Grammar {
    let mut word = || ["a", "b", "c", "a b", "t"][rng.usize(..5)];
    let (first, second, third) = (word(), word(), word());
    let lists = [
        format!("| L t {first} N"),
        format!("| t {first} N L"),
        format!("t {first} | L t {first}"),
        format!("| {first}"),
    ];
    let uses = ["L O t", "O L t", "L t", "O t", "L O", "O"];
    lrgen_testkit::grammar(&format!(
        "S -> N {} {third} ; L -> {} ; O -> | t {second}{} ; N -> | N t d",
        uses[rng.usize(..uses.len())],
        lists[rng.usize(..lists.len())],
        if rng.bool() { " N" } else { "" },
    ))
}

fn line(grammar: &Grammar, tokens: &[Terminal]) -> String {
    tokens.iter().map(|&token| format!("{} ", grammar.name(token))).collect::<String>() + "\n"
}

/// With no ambiguity to settle, no remedy may change which strings are sentences.
#[test]
fn rewriting_keeps_the_language_of_random_grammars() {
    let folder = Folder::new();
    let mut compared = [0, 0];
    for seed in 0..80 {
        let grammar = with_optional_parts(&mut Rng::with_seed(seed));
        folder.write("random.y", yacc(&grammar));
        let ran = folder.lrgen("fix --yes random.y");
        assert!(matches!(ran.status, Some(0 | 1)), "{}\n{}", yacc(&grammar), ran.stderr);
        let rewritings = ["applied: write out", "applied: move"].map(|it| ran.stderr.contains(it));
        if ran.status != Some(0) || rewritings == [false; 2] || ran.stderr.contains("ambiguous") {
            continue;
        }
        let strings = all_strings(&grammar, 5);
        let line = |string: &Vec<_>| line(&grammar, string);
        let answers = folder.answers("random.y", &strings.iter().map(line).collect::<String>());
        for (string, answer) in strings.iter().zip(answers) {
            let is_sentence = derivations::count(&grammar, string) > 0;
            assert_eq!(
                answer["error_at"].is_null(),
                is_sentence,
                "{}{}",
                line(string),
                folder.read("random.y")
            );
        }
        compared = [0, 1].map(|kind| compared[kind] + usize::from(rewritings[kind]));
    }
    assert!(compared.iter().all(|&count| count >= 10), "only {compared:?} were rewritten");
}

#[test]
fn no_alternative_is_lost_to_the_one_that_it_continues() {
    let cases = [
        ("e: e LIKE e | e LIKE e ESCAPE e | N ;", "N LIKE N ESCAPE N"),
        ("e: TRY e | TRY e CATCH e | e '+' e | N ;", "TRY N CATCH N '+' N"),
        ("e: '-' e | '-' e CATCH e | e '-' e | N ;", "'-' N CATCH N"),
    ];
    for (rules, sentence) in cases {
        let (text, said) = fixed("e.y", &format!("%token N LIKE ESCAPE TRY CATCH\n%%\n{rules}\n"));
        assert!(!said.contains("never reduced"), "{said}");
        let answers = Folder::with("e.y", &text).answers("e.y", sentence);
        assert!(answers[0]["reductions"].is_array(), "{text}");
    }
}

#[test]
fn a_remedy_names_a_sentence_that_it_costs() {
    let text = r#"pub P { S* } S { "return" E?, "x" "=" E, E } E { "x" }"#;
    let (_, said) = fixed("a.grammar", text);
    assert_holds(&said, &["the parser then refuses `return x = x`"]);
    assert!(!fixed("sum.grammar", SUM).1.contains("refuses"));
}

/// Nothing marks the end of its statements.
fn with_open_ends(rng: &mut Rng) -> Grammar {
    let mut statements = vec!["r", "r E", "x e E", "E", "i S", "i S e S", "r E e", "E E"];
    rng.shuffle(&mut statements);
    let expressions = ["x", "x | E p E", "x | p E"][rng.usize(..3)];
    let statements = statements[..4].join(" | ");
    lrgen_testkit::grammar(&format!("P -> | P S ; S -> {statements} ; E -> {expressions}"))
}

/// The oracle counts derivations of every short string.
#[test]
fn no_short_sentence_of_a_random_grammar_is_lost_unsaid() {
    let folder = Folder::new();
    let mut compared = [0, 0];
    for seed in 0..40 {
        let grammar = with_open_ends(&mut Rng::with_seed(seed));
        folder.write("random.y", yacc(&grammar));
        let ran = folder.lrgen("fix --yes random.y");
        let is_settled = ran.status == Some(0) && ran.stderr.contains("the example is read as");
        if !is_settled || folder.read("random.y").contains("%glr") {
            continue;
        }
        let mut sentences = all_strings(&grammar, 4);
        sentences.retain(|string| derivations::count(&grammar, string) > 0);
        let lines: String = sentences.iter().map(|sentence| line(&grammar, sentence)).collect();
        let answers = folder.answers("random.y", &lines);
        let has_lost = answers.iter().any(|answer| !answer["error_at"].is_null());
        let has_said = ran.stderr.contains("the parser then refuses");
        assert!(has_said || !has_lost, "{}{}", yacc(&grammar), ran.stderr);
        compared[usize::from(has_lost)] += 1;
    }
    assert!(compared.iter().all(|&count| count >= 3), "only {compared:?} were compared");
}

#[test]
fn an_equals_sign_compares_where_nothing_else_does() {
    let (text, _) = fixed("sql.grammar", r#"pub E { E "and" E, E "=" E, "n" }"#);
    assert_holds(&text, &["%left \"and\";\n%left \"=\";"]);
}

#[test]
fn operators_that_a_yacc_rule_hides_are_said_to_share_a_level() {
    let (_, said) = fixed("op.y", "%token N\n%%\ne: e op e | N ;\nop: '+' | '*' ;\n");
    assert_holds(&said, &["all the operators of `op` then have one level"]);
}

#[test]
fn inlining_for_yacc_keeps_the_preset_value_and_the_comments() {
    let text = "%token FN NAME PUB\n%%\n\
                item: vis FN NAME /* named */ { note($3); } | FN ;\n\
                vis: /* empty */ { $$ = 7; /* seven */ } // private\n | PUB '/' /* public */ ;\n";
    let (text, _) = fixed("item.y", text);
    assert_holds(&text, &["{ $$ = vis_1; { note($2); } }"]);
    for comment in ["/* named */", "/* seven */", "// private", "/* public */"] {
        assert_eq!(text.matches(comment).count(), 1, "{text}");
    }
}
