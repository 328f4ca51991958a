//! The report's script beside `lrgen parse`, on random texts.

use crate::support::{Folder, LRGEN, script};
use lrgen_testkit::Rng;
use serde_json::{Value, json};

const TEXTS_PER_CASE: usize = 60;

struct Case {
    /// The file's name, and any flags.
    arguments: &'static str,
    grammar: &'static str,
    /// What texts are made of, with `|` between them.
    pieces: &'static str,
}

const CASES: &[Case] = &[
    Case {
        arguments: "alias.y",
        grammar: "%token PLUS \"+\" NUM\n%%\ns: %empty | s NUM | s \"+\" | s ' ' 'b' | s error ;",
        pieces: "NUM|NUM |PLUS |+|\"+\" |' ' b | |$|error |\u{a0}",
    },
    Case {
        arguments: "words.bnf",
        grammar: "%nonassoc <\nE -> E < E | E + E | id | E é | E a | E 𝑥 | ε",
        pieces: "id|id |<|+|é|a|𝑥|x|\r\n|$",
    },
    Case {
        arguments: "compact.bnf --compact",
        grammar: "S -> aS|a'S|idS|iS|ε",
        pieces: "a|a'|'|id|i|d| ",
    },
    Case {
        arguments: "keywords.grammar",
        grammar: r#"%ignore_case; %skip " "; %token NAME = r"\pL+"; %fallback NAME "let";
            pub S { ("let" NAME | "kin" | "\n")* }"#,
        pieces: "let |LET |let é |kin |\u{212a}in |\n|\r\n|\r|\u{feff}",
    },
    Case {
        arguments: "controls.grammar",
        grammar: r#"pub S { "\u{feff}"? ("a" | "\r\n" | "\0")* }"#,
        pieces: "a|a|\r\n|\n|\r|\0|\u{feff}",
    },
    Case {
        arguments: "comments.grammar",
        grammar: r##"%skip r"#[^\n]*"; pub S { ("a" | "\n" "a")* }"##,
        pieces: "a|a|#|\r\na|\na|\r|\r\n|!",
    },
    Case {
        arguments: "contextual.grammar",
        grammar: r#"%contextual ">>" REGEX "!"; %token REGEX = r"/[^/]*/";
            pub S { E+ } E { "<" T ">" ">>"?, "a" "/" "a" "!"?, "=" REGEX } T { "<" T ">", %empty }"#,
        pieces: "<>|<<>>|<>>>|>>|a/a|a/a|=/a/|/|!",
    },
    Case {
        arguments: "ahead.grammar",
        grammar: r#"%fragment D = r"[0-9]"; %skip " "; %token INT = r"(?&D)+\b";
            %token FLOAT = r"(?&D)+\.(?!\.)"; %token CALL = r"é(?= *1)"; %token WORD = r"é+";
            %token OPEN = "{" %push In;
            %mode In: main { %token CLOSE = "}" %pop; %token ONE = "1"; }
            pub S { (INT | FLOAT | ".." | CALL | WORD ".." | OPEN ONE CLOSE)* }"#,
        pieces: "1|1.|..|.|é|é 1| |{1}|{12}",
    },
    Case {
        arguments: "bytes.grammar",
        grammar: r#"%bytes; %token PAIR = r"\xC3."; pub S { (PAIR | b"\xEF\xBB" b"\xBF%" | "\r")* }"#,
        pieces: "é|é|\u{feff}%|\u{feff}|\r|\n|€",
    },
    Case {
        arguments: "readings.grammar",
        grammar: r#"%glr; pub S { Nothing S "!", A "x"* ";" %dprec 2, B "x"* ";" %dprec 1, B "x"* ".", E }
            A { "a" } B { "a" } Nothing { %empty } E { E E, "n" }"#,
        pieces: "a;|axx;|ax.|a|x|!|!|n|nn",
    },
    Case {
        arguments: "modes.grammar",
        grammar: r##"%skip "(" %push Block; %skip "#" %push Line; %token OPEN = "<" %push main;
            %token CLOSE = ">" %pop;
            %mode Block { %skip "(" %push Block; %skip ")" %pop; %skip r"(?s)."; }
            %mode Line { %skip "\n" %pop; %skip r"."; }
            pub S { ("a" | OPEN | CLOSE)* }"##,
        pieces: "a|a|(|)|()|#|\n|<|>",
    },
];

/// Answers each of the questions on standard input.
const DRIVER: &str = r#"
    const questions = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
    console.log(JSON.stringify(questions.map(([text, options]) => answer(data, text, options))));
"#;

#[test]
#[ignore = "needs Node.js"]
fn the_page_answers_as_the_command_does() {
    let mut rng = Rng::with_seed(1);
    for case in CASES {
        let pieces: Vec<&str> = case.pieces.split('|').collect();
        let mut random_text =
            |_| (0..rng.usize(1..6)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let texts: Vec<String> = (0..TEXTS_PER_CASE).map(&mut random_text).collect();
        let accepted = compare(case, &texts, false);
        assert!((5..TEXTS_PER_CASE - 5).contains(&accepted), "{}: {accepted}", case.arguments);

        let is_one_line = |text: &String| !text.contains(['\n', '\r', '\0', '\u{feff}']);
        let lines: Vec<String> = texts.into_iter().filter(is_one_line).collect();
        compare(case, &lines, true);
    }
}

/// Gives the number of texts that are accepted.
fn compare(case: &Case, texts: &[String], by_name: bool) -> usize {
    let Case { arguments, grammar, .. } = case;
    let folder = Folder::with(arguments.split(' ').next().unwrap(), grammar);
    let page = folder.lrgen(&format!("report {arguments}")).success();
    let [data, engine] = ["data", "engine"].map(|id| script(&page, id));
    folder.write("page.cjs", format!("{engine}\nconst data = {data};{DRIVER}"));
    let questions: Value = texts.iter().map(|text| json!([text, {"byName": by_name}])).collect();
    let answers = folder.run("node", "page.cjs", questions.to_string().as_bytes()).success();
    let answers: Vec<Value> = serde_json::from_str(&answers).unwrap();
    assert_eq!(answers.len(), texts.len());

    let flag = if by_name { "--tokens" } else { "" };
    for (text, answer) in texts.iter().zip(&answers) {
        let ran =
            folder.run(LRGEN, &format!("parse {arguments} {flag} --format json"), text.as_bytes());
        assert_eq!(answer.to_string(), ran.stdout.trim_end(), "{arguments} {flag} on {text:?}");
    }
    answers.iter().filter(|answer| answer["reductions"].is_array()).count()
}
