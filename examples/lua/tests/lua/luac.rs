//! Beside `luac5.4`, on the Lua files of Debian's nmap-common, lua-penlight and luarocks.

use example_lua::{lexical, parse_chunk, recover_chunk};
use fastrand::Rng;
use regex::bytes::Regex;
use std::io::Write;
use std::ops::Range;
use std::process::{Command, Stdio};

/// What luac says when it has found a fault that is not one of syntax, and so stopped early.
const NOT_SYNTAX: &str = "no visible label|break outside|cannot use '...' outside|attempt to assign to const|\
    label '.*' already defined|jumps into the scope|multiple to-be-closed|too many|overflow";

/// Cuts a file into tokens well enough to choose one, without the lexer that is under test.
const TOKEN: &str = r#"(?xs-u)
    --\[\[.*?\]\] | --\[=+\[.*?\]=+\] | --[^\n]* | \[\[.*?\]\] | \[=+\[.*?\]=+\]
    | "(\\.|[^"\\])*" | '(\\.|[^'\\])*' | [0-9][\w.]* | \w+ | \.+ | [<>=~]= | :: | << | >> | // | \S"#;

const REPLACEMENTS: &str = "and break do else elseif end false for function goto if in local nil not or repeat \
    return then true until while name 1 'text' + - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...";

pub fn files() -> Vec<Vec<u8>> {
    let listed = Command::new("dpkg")
        .args(["-L", "nmap-common", "lua-penlight", "luarocks"])
        .output()
        .unwrap();
    assert!(listed.status.success(), "the packages must be installed");
    let paths = String::from_utf8(listed.stdout).unwrap();
    let lua = paths.lines().filter(|path| path.ends_with(".lua") || path.ends_with(".nse"));
    let paths: std::collections::BTreeSet<_> =
        lua.map(|path| std::fs::canonicalize(path).unwrap()).collect();
    assert!(paths.len() > 800, "only {} files", paths.len());
    paths.iter().map(|path| std::fs::read(path).unwrap()).collect()
}

fn tokens(pattern: &Regex, file: &[u8]) -> Vec<Range<usize>> {
    let found = pattern.find_iter(file).filter(|token| !token.as_bytes().starts_with(b"--"));
    found.map(|token| token.range()).collect()
}

/// Files in which one token has been deleted, replaced, or had another put before it.
fn mutations(seed: u64) -> impl Iterator<Item = Vec<u8>> {
    let mut rng = Rng::with_seed(seed);
    let pattern = Regex::new(TOKEN).unwrap();
    let words: Vec<&str> = REPLACEMENTS.split(' ').collect();
    let mut files: Vec<_> =
        files().into_iter().map(|file| (tokens(&pattern, &file), file)).collect();
    files.retain(|(tokens, _)| !tokens.is_empty());
    std::iter::repeat_with(move || {
        let (tokens, file) = &files[rng.usize(..files.len())];
        let Range { start, end } = tokens[rng.usize(..tokens.len())];
        let word = words[rng.usize(..words.len())];
        let (inserted, resume) = [("", end), (word, end), (word, start)][rng.usize(..3)];
        [&file[..start], b" ", inserted.as_bytes(), b" ", &file[resume..]].concat()
    })
}

pub fn source(file: &[u8]) -> String {
    let mut source = example_input::decode(file).unwrap();
    lexical::blank_first_line(&mut source);
    source
}

/// Checks that we agree with luac, and returns its verdict unless that is set aside.
fn compare(file: &[u8], not_syntax: &Regex) -> Option<bool> {
    let mut luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // It stops reading at its first error.
    let _ = luac.stdin.take().unwrap().write_all(file);
    let output = luac.wait_with_output().unwrap();
    if not_syntax.is_match(&output.stderr) {
        return None;
    }
    let mut faults = Vec::new();
    let error = parse_chunk(&mut faults, &source(file)).err();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(
        error.is_none() && faults.is_empty(),
        output.status.success(),
        "{error:?} {faults:?} {message}"
    );
    Some(output.status.success())
}

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    refused: usize,
    set_aside: usize,
}

fn compare_all(files: impl IntoIterator<Item = Vec<u8>>) -> Tally {
    let not_syntax = Regex::new(NOT_SYNTAX).unwrap();
    let mut tally = Tally::default();
    for file in files {
        match compare(&file, &not_syntax) {
            Some(true) => tally.accepted += 1,
            Some(false) => tally.refused += 1,
            None => tally.set_aside += 1,
        }
    }
    tally
}

#[test]
#[ignore = "needs Lua and Debian's Lua files"]
fn the_verdicts_are_those_of_luac() {
    let whole = compare_all(files());
    let mutated = compare_all(mutations(1).take(2000));
    println!("the files: {whole:?}, the mutations: {mutated:?}");
    assert!(whole.accepted > 800);
    assert!(mutated.accepted > 50 && mutated.refused > 1500 && mutated.set_aside < 100);
}

#[test]
#[ignore = "needs Debian's Lua files"]
fn one_mistake_nearly_always_gives_a_tree_and_one_error() {
    let broken = mutations(2)
        .map(|file| source(&file))
        .filter(|source| parse_chunk(&mut Vec::new(), source).is_err());
    let mut trees = 0;
    let mut errors = 0;
    for source in broken.take(2000) {
        let (tree, found) = recover_chunk(&mut Vec::new(), &source);
        trees += usize::from(tree.is_some());
        errors += found.len();
    }
    println!("2000 broken files gave {trees} trees and {errors} errors");
    assert!(trees >= 1960 && errors <= 2600);
}
