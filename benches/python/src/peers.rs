//! `example-python` beside two other parsers of Python. Each builds a typed tree with spans, and
//! with the values of its literals.

use contest::{Contest, Record, timed};
use example_python::{Arena, parse_module};
use rustpython_parser::{Parse, ast::Suite};
use rustpython_ruff_python_parser as ruff;
use std::time::Duration;

/// On those of the files that all three accept.
pub fn record(workload: &str, mut files: Vec<String>) -> Record {
    files.retain(|file| ours(file).is_some() && ruff(file).is_some() && lalrpop(file).is_some());
    let mut record = Contest::new(workload, "Python", files.iter().map(String::len).sum())
        .self_timed("example-python", || each(&files, ours))
        .self_timed("Ruff", || each(&files, ruff))
        .self_timed("RustPython", || each(&files, lalrpop))
        .run();
    record["files"] = files.len().into();
    record
}

fn ours(file: &str) -> Option<Arena> {
    let arena = Arena::default();
    let is_parsed = parse_module(&arena, file).is_ok();
    is_parsed.then_some(arena)
}

fn ruff(file: &str) -> Option<impl Sized + use<>> {
    ruff::parse_module(file).ok()
}

fn lalrpop(file: &str) -> Option<Suite> {
    Suite::parse(file, "").ok()
}

/// How many files were parsed, and the time for that. Each tree is dropped, untimed, before the next.
fn each<Tree>(files: &[String], parse: fn(&str) -> Option<Tree>) -> (usize, Duration) {
    let mut parsed = 0;
    let mut total = Duration::ZERO;
    for file in files {
        let (tree, time) = timed(&mut || parse(file));
        parsed += usize::from(tree.is_some());
        total += time;
    }
    (parsed, total)
}
