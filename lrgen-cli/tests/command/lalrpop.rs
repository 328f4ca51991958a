//! Reading LALRPOP's files. `external/lalrpop.rs` holds the same imports to LALRPOP itself.

use crate::support::Folder;
use std::fs;

const FILES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lalrpop");
const NAMES: [&str; 3] = ["plain", "matched", "outside"];

fn original(name: &str) -> String {
    fs::read_to_string(format!("{FILES}/{name}.lalrpop")).unwrap().replace("\r\n", "\n")
}

#[test]
fn each_import_reads_as_its_golden_file() {
    for name in NAMES {
        let folder = Folder::with(&format!("{name}.lalrpop"), original(name));
        let imported = folder.lrgen(&format!("import {name}.lalrpop --features on")).success();
        let golden = format!("{FILES}/{name}.grammar");
        if std::env::var_os("UPDATE_GOLDEN").is_some() {
            fs::write(&golden, &imported).unwrap();
        }
        assert_eq!(imported, fs::read_to_string(golden).unwrap().replace("\r\n", "\n"));
        for comment in original(name).lines().filter_map(|line| line.split_once("// ")) {
            assert!(imported.contains(comment.1), "{}", comment.1);
        }
    }
}

#[test]
fn the_other_commands_read_the_file_and_point_into_it() {
    let folder = Folder::with("plain.lalrpop", original("plain"));
    assert!(folder.lrgen("parse plain.lalrpop --text 'print 1 + 2;'").success().contains("Expr3"));
    folder.write("sum.lalrpop", "grammar;\n\npub Sum: u8 = {\n    <l:@L> <a:Sum> \"+\" <b:Sum> => a + b,\n    \"1\" => 1,\n};\n");
    let diagnostic = &folder.json("check sum.lalrpop")["diagnostics"][0];
    assert!(diagnostic["rendered"].as_str().unwrap().contains("<l:@L> <a:Sum>"), "{diagnostic}");
    assert_eq!((&diagnostic["line"], &diagnostic["column"]), (&4.into(), &12.into()));
}

#[test]
fn no_damage_to_a_file_makes_the_reader_panic() {
    let mut rng = lrgen_testkit::Rng::with_seed(1);
    for name in NAMES.iter().cycle().take(1500) {
        let mut text = original(name);
        let mut cut = || rng.usize(..text.len());
        let (start, from) = (cut(), cut());
        let piece = text[from..text.len().min(from + rng.usize(..6))].to_owned();
        text.replace_range(start..text.len().min(start + rng.usize(..6)), &piece);
        let source = lrgen_syntax::Source::new("damaged", text);
        match lrgen_notations::lalrpop::translate(&source, 64) {
            Ok(translation) => assert!(
                translation.origins.iter().all(|origin| origin.span.end <= source.text.len())
            ),
            Err(errors) => {
                assert!(errors[0].span().is_some_and(|span| span.end <= source.text.len()))
            }
        }
    }
}

#[test]
fn what_is_left_out_is_listed_with_its_line() {
    let folder =
        Folder::with("a.lalrpop", "#![allow(unused)]\ngrammar;\n#[inline]\npub A = \"a\";\n");
    let ran = folder.lrgen("import a.lalrpop");
    ran.says(0, "Old line 1: This attribute is now a comment");
    ran.says(0, "Old line 3: An entry point cannot be inlined");
}

#[test]
fn the_literals_of_an_unused_rule_stay_reserved() {
    for lexer in ["", r#"match { "goto", _ }"#] {
        let text =
            format!(r#"grammar; {lexer} pub S = r"[a-z]+"+; Reserved = {{ "goto", "if" }};"#);
        let folder = Folder::with("a.lalrpop", text);
        folder.lrgen("parse a.lalrpop --text 'a got b'").success();
        folder.lrgen("parse a.lalrpop --text 'a goto b'").says(1, "goto");
    }
}

#[test]
fn what_may_behave_otherwise_is_listed_with_its_line() {
    const LEXED: &str = "This regex is now always in the lexer";
    const MOVED: &str = "Where the symbols beside this location match nothing";
    let cases = [
        (r#"pub S = M<"a">; M<K> = { "!", r"a!" if K == "b" };"#, LEXED),
        (r#"pub S = { "!", #[cfg(feature = "x")] r"a!" };"#, LEXED),
        (r#"pub S = "!"; Unused<K> = K r"a!";"#, LEXED),
        (r#"pub S = "a" <At<"x"?>> "z"; At<T> = <@L> <T> <@R>;"#, MOVED),
        (r#"pub S: usize = "x" <(@L)> "z";"#, MOVED),
        (
            r#"extern { type Error = E; } pub S: u8 = "1" =>? f();"#,
            "Give the error type a `Display`",
        ),
        (r#"pub S: u8 = <n:"1"> => span!(n);"#, "In an action `span!`"),
        (
            r#"pub S: () = { #[precedence(level="0")] "n", #[cfg(x)] #[precedence(level="1")] "+" S, "-" S };"#,
            "This has the level",
        ),
    ];
    for (rules, task) in cases {
        let folder = Folder::with("a.lalrpop", format!("grammar;\n{rules}\n"));
        folder.lrgen("import a.lalrpop").says(0, &format!("Old line 2: {task}"));
    }
}
