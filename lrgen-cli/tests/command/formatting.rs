//! `lrgen fmt`.

use crate::support::{Folder, LRGEN};
use lrgen_net::{Case, Subject, Switches};
use lrgen_testkit::Rng;
use std::path::Path;

const UNTIDY: &str =
    "%token   N=r\"[0-9]+\" ;// é\npub E:i32{a : E \"+\" n:N=>a  +  1, /* b */\nN=>0}";
const TIDY: &str = "\
%token N = r\"[0-9]+\"; // é

pub E: i32 {
    a:E \"+\" n:N => a  +  1, /* b */
    N           => 0,
}
";

#[test]
fn arrows_are_aligned_and_rust_stays_as_written() {
    let folder = Folder::with("a.grammar", UNTIDY);
    let ran = folder.lrgen("fmt --check a.grammar");
    assert_eq!((ran.status, &*folder.read("a.grammar")), (Some(1), UNTIDY));
    folder.lrgen("fmt a.grammar").success();
    assert_eq!(folder.read("a.grammar"), TIDY);
    folder.lrgen("fmt --check a.grammar").success();
}

#[test]
fn line_ends_and_the_encoding_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let folder = Folder::with("a.grammar", encode(UNTIDY));
        folder.lrgen("fmt a.grammar").success();
        assert_eq!(std::fs::read(folder.path("a.grammar")).unwrap(), encode(TIDY));
    }
}

#[test]
fn a_file_with_a_syntax_error_is_left_alone_and_the_others_are_not() {
    let folder = Folder::with("a.grammar", UNTIDY);
    folder.write("broken.grammar", "pub   E { ( }");
    folder.lrgen("fmt broken.grammar a.grammar").says(1, "broken.grammar:1:");
    assert_eq!(folder.read("broken.grammar"), "pub   E { ( }");
    assert_eq!(folder.read("a.grammar"), TIDY);
    folder.lrgen("fmt list.bnf").says(2, "no .grammar file");
}

/// Puts numbered comments and line breaks where there was a space, outside strings and comments.
fn scattered(text: &str, rng: &mut Rng) -> (String, usize) {
    let mut comments = 0;
    let mut scattered = String::new();
    for line in text.lines() {
        let is_plain = !["//", "/*", "r\"", "r#", "\\", "'", "%include", "#["]
            .iter()
            .any(|it| line.contains(it));
        let mut is_quoted = false;
        for character in line.chars().chain(['\n']) {
            is_quoted ^= character == '"';
            if character.is_whitespace() && is_plain && !is_quoted && rng.usize(..12) == 0 {
                let kind = rng.usize(..4);
                comments += usize::from(kind < 3);
                scattered += &match kind {
                    0 => format!(" /* <{comments}> */"),
                    1 => format!(" // <{comments}>\n"),
                    2 => format!("\n// <{comments}>\n"),
                    _ => "\n\n\n".to_owned(),
                };
            }
            scattered.push(character);
        }
    }
    (scattered, comments)
}

#[test]
fn random_grammars_keep_their_tables_and_comments_and_settle_at_once() {
    let subject = Subject::of_this_checkout(Path::new(LRGEN), Switches::all_but(&[]));
    let folder = Folder::new();
    let mut tables = 0;
    for seed in 0..100 {
        let case = Case::new(seed, &subject);
        let (text, comments) = scattered(case.text(), &mut Rng::with_seed(seed));
        folder.write("a.grammar", &text);
        let table = || folder.lrgen("table a.grammar --format json").stdout;
        let before = table();
        let ran = folder.lrgen("fmt a.grammar");
        assert_eq!(ran.status, Some(0), "seed {seed}: {}", ran.stderr);
        let formatted = folder.read("a.grammar");

        assert_eq!(table(), before, "seed {seed}:\n{formatted}");
        tables += usize::from(!before.is_empty());
        let again = folder.lrgen("fmt --check a.grammar");
        assert_eq!(again.status, Some(0), "seed {seed}:\n{}", again.stdout);
        let letters = |text: &str| text.replace(|it: char| it.is_whitespace() || it == ',', "");
        assert_eq!(letters(&formatted), letters(&text), "seed {seed}");
        assert!((1..=comments).all(|number| formatted.contains(&format!(" <{number}>"))));
    }
    assert!(tables > 60, "only {tables} tables were compared");
}
