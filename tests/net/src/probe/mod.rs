//! What the compiled parsers link with: the values that their actions make, their outside lexer,
//! and the loop that runs them. It prints what happens, a line for each event.
//!
//! This folder is also compiled by itself, once in a run, so it may use only `std`. Whatever can be
//! here and not beside each parser saves rustc's time, which is most of a run's.

mod outside;
mod scanner;
mod trees;
mod values;

pub use outside::*;
pub use scanner::*;
pub use trees::*;
pub use values::*;

use std::fmt::{self, Debug, Write};
use std::io::BufRead;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

/// A run takes milliseconds. This only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(120);

static LIVE_NODES: AtomicUsize = AtomicUsize::new(0);
static TOKENS_READ: AtomicUsize = AtomicUsize::new(0);
static ACTIONS_RUN: AtomicUsize = AtomicUsize::new(0);
/// What the run has reported so far.
static LINES: Mutex<String> = Mutex::new(String::new());

fn report(line: fmt::Arguments) {
    writeln!(LINES.lock().unwrap(), "{line}").unwrap();
}

/// The function for `%extend`: it takes the text up to the next `!`, and that too.
pub fn through_mark<T: AsRef<[u8]> + ?Sized>(_matched: &T, rest: &T) -> Option<usize> {
    rest.as_ref().iter().position(|&byte| byte == b'!').map(|mark| mark + 1)
}

pub fn as_text(input: &[u8]) -> &str {
    str::from_utf8(input).expect("only a grammar with %bytes is given other input")
}

/// Notes that the parser has asked for a token, or been given one.
pub fn count_token() {
    TOKENS_READ.fetch_add(1, Relaxed);
}

pub fn report_value(value: &dyn Show) {
    report_value_text(&value.show());
}

fn report_value_text(shown: &str) {
    report(format_args!("value\t{shown}"));
}

pub fn report_step(step: &str) {
    report(format_args!("step\t{step}"));
}

pub fn show_token(terminal: &str, text: &[u8], span: &Range<usize>) -> String {
    format!("{terminal} {} {span:?}", show_text(text))
}

pub fn report_error(kind: &dyn Debug, span: Range<usize>, expected: String) {
    report(format_args!("error\t{kind:?}\t{}\t{}\t{expected}", span.start, span.end));
}

pub fn report_words(message: &str, hint: Option<&str>) {
    report(format_args!("words\t{}\t{}", to_hex(message.as_bytes()), hint.unwrap_or("")));
}

pub fn report_repair(span: Range<usize>, text: &[u8], inserted: Option<&str>) {
    let Range { start, end } = span;
    report(format_args!("repair\t{start}\t{end}\t{}\t{}", to_hex(text), inserted.unwrap_or("")));
}

pub fn check_parameter(calls: usize) {
    assert_eq!(calls, ACTIONS_RUN.load(Relaxed), "each action counts itself in the %param");
}

/// Keeps any text within one field of one line.
pub fn to_hex(text: &[u8]) -> String {
    text.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn from_hex(hex: &str) -> Vec<u8> {
    let byte = |start| u8::from_str_radix(&hex[start..start + 2], 16).unwrap();
    (0..hex.len()).step_by(2).map(byte).collect()
}

/// Takes the name of a function of the generated module, and an input for it.
pub type Adapter = fn(&str, &[u8]);

/// Runs the parser whose index is the program's argument, on each line of standard input.
pub fn serve(adapters: &[Adapter]) {
    std::thread::spawn(|| {
        std::thread::sleep(PATIENCE);
        eprintln!("the parser hangs");
        std::process::exit(1);
    });
    let index: usize = std::env::args().nth(1).unwrap().parse().unwrap();
    for line in std::io::stdin().lock().lines() {
        let line = line.unwrap();
        let (function, input) = line.split_once('\t').unwrap();
        adapters[index](function, &from_hex(input));
        let lines = std::mem::take(&mut *LINES.lock().unwrap());
        println!("{lines}done\t{}", LIVE_NODES.swap(0, Relaxed));
        TOKENS_READ.store(0, Relaxed);
        ACTIONS_RUN.store(0, Relaxed);
    }
}
