//! `%include`, `+=`, `#[cfg]` and `#[when]`.

use crate::support::Folder;
use serde_json::json;

fn with_files(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("parts")).unwrap();
    files.iter().for_each(|(name, text)| folder.write(name, text));
    folder
}

fn accepts(folder: &Folder, arguments: &str, text: &str) -> bool {
    let answer = folder.json(&format!("parse {arguments} --text '{text}'"));
    answer["reductions"].is_array()
}

#[test]
fn each_file_is_read_once_from_the_folder_of_the_one_that_includes_it() {
    let folder = with_files(&[
        ("main.grammar", r#"%include "parts/a.grammar"; pub S { A } %include "parts/b.grammar";"#),
        ("parts/a.grammar", "\u{feff}A { \"a\" }\r\n%include \"b.grammar\"; // no line break"),
        ("parts/b.grammar", r#"%include "../main.grammar"; %include "./a.grammar"; S += { "b" }"#),
    ]);
    assert_eq!(
        ["a", "b", "c"].map(|text| accepts(&folder, "main.grammar", text)),
        [true, true, false]
    );
}

#[test]
fn messages_and_edits_point_into_the_right_file() {
    let folder = with_files(&[
        ("main.grammar", "\n\n%include \"parts/a.grammar\"; pub S { Sum, Summ }\nSum { \"1\" }"),
        ("parts/a.grammar", "Sum += {\n  Sum \"+\" Som,\n}"),
    ]);
    let report = folder.json("check main.grammar");
    let edits = [0, 1].map(|index| &report["diagnostics"][index]["helps"][0]["edits"][0]);
    let places = edits.map(|edit| json!([edit["file"], edit["line"], edit["column"]]));
    assert_eq!(places, [json!(["parts/a.grammar", 2, 11]), json!(["main.grammar", 3, 42])]);

    folder.write("parts/a.grammar", "Sum { \"2\" }");
    let twice = folder.lrgen("check main.grammar");
    twice.says(1, "--> main.grammar:4:1");
    twice.says(1, "::: parts/a.grammar:1:1");
}

#[test]
fn what_cannot_be_included_is_said_where_it_is_named() {
    let folder =
        with_files(&[("main.grammar", "pub S { \"a\" }\n%include \"parts/a.grammar\"; }")]);
    folder.lrgen("check main.grammar").says(1, "main.grammar:2:29");
    folder.write("main.grammar", "pub S { A }\n%include \"parts/a.grammar\"; /* */");
    folder.lrgen("check main.grammar").says(1, "cannot read `parts/a.grammar`");
    folder.lrgen("check main.grammar").says(1, "main.grammar:2:10");
    for (text, words) in [
        (&b"A { \"a\" } /*"[..], "parts/a.grammar:1:11"),
        (b"A { \"\xe9\" }", "not UTF-8"),
        (b"\0", "binary"),
    ] {
        folder.write("parts/a.grammar", text);
        folder.lrgen("check main.grammar").says(1, words);
    }
    folder.write("parts/a.grammar", "A { \"a\" } // The files are 80 bytes together.");
    folder.lrgen("check main.grammar --max-file-size 60").says(1, "together");
    folder.lrgen("report main.grammar -o parts/a.grammar").says(2, "would overwrite");
}

#[test]
fn the_actions_of_an_included_file_are_on_their_own_lines() {
    let folder = with_files(&[
        ("main.grammar", r#"%include "parts/a.grammar"; %include "a.grammar"; pub S: u8 { A }"#),
        ("parts/a.grammar", "\n\nA: u8 { \"a\" => 41 }"),
        ("a.grammar", "\nA += { \"b\" => 42 }"),
    ]);
    folder.lrgen("generate main.grammar -o out.rs").success();
    let line_of =
        |name: &str, code: &str| folder.read(name).lines().position(|line| line.contains(code));
    assert_eq!([line_of("out.a.rs", "41"), line_of("out.a_.rs", "42")], [Some(2), Some(1)]);
    folder.lrgen("generate main.grammar -o out.rs --check").success();
    folder.write("a.grammar", "\nA += { \"b\" => 43 }");
    folder.lrgen("generate main.grammar -o out.rs --check").says(1, "`out.a_.rs` is stale");
    assert!(folder.lrgen("generate main.grammar").success().contains("{ 43 }"));
}

#[test]
fn features_choose_rules_alternatives_directives_and_files() {
    let main = r#"
        #[cfg(feature = "blank")] %skip " ";
        #[cfg(feature = "absent")] %include "absent.grammar";
        #[cfg(all(feature = "b", not(feature = "c")))] %include "b.grammar";
        #[inline] #[cfg(any(feature = "b", feature = "c"))] A { "é" }
        #[cfg(not(any(feature = "b", feature = "c")))] #[inline] A { "a" }
        pub S { A, #[cfg(feature = "c")] #[cfg(feature = "blank")] "c" }"#;
    let folder = with_files(&[("main.grammar", main), ("b.grammar", r#"S += { "b" }"#)]);
    for (features, wanted) in [("none", "a"), ("b", "é|b"), ("b,c", "é"), ("'c blank'", "é|c| c")]
    {
        let arguments = format!("main.grammar --features {features}");
        let accepted = ["a", "é", "b", "c", " c"]
            .into_iter()
            .filter(|text| accepts(&folder, &arguments, text));
        assert_eq!(accepted.collect::<Vec<_>>().join("|"), wanted);
    }
}

#[test]
fn a_flag_is_passed_on_and_a_symbol_of_its_name_wins() {
    let grammar = r#"
        pub S { "t" Outer<true>, "f" Outer<false> }
        Outer<In> { Inner<In, "x"> }
        Inner<In, Item> { #[when(In)] Item "i", #[when(not(In))] Item "o", Item Never<false> }
        #[inline] Never<On> { #[when(On)] "n" }"#;
    let folder = with_files(&[
        ("flags.grammar", grammar),
        ("named.grammar", r#"pub S { L<true> } L<X> { X } true { "t" }"#),
    ]);
    let verdicts =
        ["txi", "txo", "fxi", "fxo", "txn"].map(|text| accepts(&folder, "flags.grammar", text));
    assert_eq!(verdicts, [true, false, false, true, false]);
    assert!(accepts(&folder, "named.grammar", "t"));
}

#[test]
fn a_blank_may_follow_the_percent_sign() {
    let main = r#"% include "more.grammar"; pub S { "a" }"#;
    let folder = with_files(&[("main.grammar", main), ("more.grammar", r#"S += { "b" }"#)]);
    assert!(accepts(&folder, "main.grammar", "b"));
}

#[test]
fn the_output_for_an_included_file_replaces_no_file_of_the_users() {
    let folder = with_files(&[
        ("main.grammar", r#"%include "part.grammar"; pub S: u8 { A }"#),
        ("part.grammar", r#"A: u8 { "a" => 1 }"#),
        ("out.part.rs", "// mine"),
    ]);
    folder.lrgen("generate main.grammar -o out.rs").says(2, "lrgen did not write");
    assert_eq!(folder.read("out.part.rs"), "// mine");
    for _ in 0..2 {
        folder.lrgen("generate main.grammar -o other.rs").success();
    }
}

#[test]
fn a_misplaced_include_and_empty_words_are_named() {
    for (text, said) in [
        (r#"%mode M { %include "a"; } pub S { "a" }"#, "found `%include`"),
        (r#"pub S "" { "a" }"#, "this text for messages is empty"),
        (r#"pub S { #[hint(" ")] "a" }"#, "this text for messages is empty"),
    ] {
        Folder::with("a.grammar", text).lrgen("check a.grammar").says(1, said);
    }
}
