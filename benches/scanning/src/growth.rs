//! The same kind of input at two sizes, a factor of ten apart.

use contest::{Contest, Record};
use std::hint::black_box;

contest::generated!(recursion);

/// Deep enough that quadratic time could not be mistaken for noise.
const DEPTH: usize = 100_000;

/// Asks, at every token, a question that only the whole stack can answer.
#[derive(Clone, Default, PartialEq)]
pub struct Asker {}

impl Asker {
    fn scan(&mut self, next: &recursion::Next<'_>) -> recursion::Scanned {
        black_box(next.can(recursion::Terminal::RightBracket));
        recursion::Scanned::Keep
    }
}

fn record(workload: &str, input: impl Fn(usize) -> String, parse: impl Fn(&str)) -> Record {
    let small = input(1);
    let large = input(10);
    Contest::new(workload, "growth", large.len())
        .entrant("once", || parse(&small))
        .entrant("ten times", || parse(&large))
        .run()
}

fn parse_c(source: &str) {
    black_box(example_c::file_scope_names(source).unwrap());
}

pub fn copies(workload: &str, source: &str) -> Record {
    record(workload, |times| source.repeat(times), parse_c)
}

pub fn nested_ifs(workload: &str) -> Record {
    let input = |times| format!("void f(int x) {{ {} x++; }}", "if (x) ".repeat(times * DEPTH));
    record(workload, input, parse_c)
}

pub fn right_recursion(workload: &str) -> Record {
    let input = |times| format!("[ {}]", "end ".repeat(times * DEPTH));
    record(workload, input, |text| assert!(recursion::parse_file(text).unwrap() >= DEPTH))
}
