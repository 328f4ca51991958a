//! The lossless tree, and that after any edits it equals a fresh parse.

use crate::{ACCEPTED, cases};
use example_python::{nodes, tree_module};
use lrgen_testkit::Rng;
use lrgen_testkit::typing::{Keystroke, keystrokes};
use std::fs;

const PHRASES: &[&str] = &[
    "'é'",
    "\"\"\"a\n\"\"\"",
    "f\"{a:{b}}\"",
    "# c\n",
    "([a])",
    "  ",
    "\t",
    "\\\n",
    "if a:\n    ",
    "match a:\n",
    "with (a, b):",
    "else:",
];

/// Says how many of the texts on the way had errors.
fn type_into(mut text: String, seed: u64, count: usize) -> usize {
    let mut tree = tree_module(&text);
    let mut broken = 0;
    for Keystroke { replaced, inserted } in
        keystrokes(&mut Rng::with_seed(seed), &text, PHRASES, count)
    {
        text.replace_range(replaced.clone(), &inserted);
        tree.edit(replaced.clone(), inserted.len(), &text);
        assert!(tree == tree_module(&text), "seed {seed}, {inserted:?} at {replaced:?}:\n{text}");
        broken += usize::from(!tree.errors().is_empty());
    }
    let leaves = tree.root().walk().filter(|node| node.is_leaf());
    assert!(leaves.map(|leaf| &text[leaf.span()]).collect::<String>() == text);
    broken
}

#[test]
fn a_mistake_spoils_only_its_own_line() {
    let text = "def f(a):\n    b = (a +\n    return b\n\ndef g(): pass  # c\n";
    let tree = tree_module(text);
    let functions = tree.root().children().filter_map(nodes::FunctionDef::cast);
    let names = functions.map(|function| &text[function.name().unwrap().node().span()]);
    assert_eq!(names.collect::<Vec<_>>(), ["f", "g"]);
    assert_eq!(
        (tree.errors().len(), tree.root().walk().filter_map(nodes::Return::cast).count()),
        (1, 1)
    );
}

#[test]
fn typing_into_the_hard_cases_gives_a_fresh_parse() {
    let text = cases(ACCEPTED).concat();
    assert_eq!(tree_module(&text).errors(), []);
    assert!(type_into(text, 1, 8) > 10);
}

#[test]
#[ignore = "needs Debian's Python"]
fn typing_into_real_files_gives_a_fresh_parse() {
    let entries = fs::read_dir("/usr/lib/python3.11").unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        entries.filter(|path| path.extension() == Some("py".as_ref())).collect();
    paths.sort();
    let files = paths.iter().flat_map(fs::read_to_string).filter(|file| file.len() < 20_000);
    let count = std::env::var("LRGEN_ROUNDS").map_or(8, |rounds| rounds.parse().unwrap());
    let broken: usize = files.zip(0..count).map(|(file, seed)| type_into(file, seed, 6)).sum();
    assert!(broken > 50, "only {broken} texts had errors");
}
