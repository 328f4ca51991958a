//! Prints the statements and expressions of Python files, as CPython's `ast` names and places them.

use example_input::with_help;
use example_python::ast::Suite;
use example_python::encoding::{self, Undecodable};
use example_python::walk::walk;
use example_python::{Arena, parse_module};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const USAGE: &str = "usage: example-python [--quiet] [--ends] FILE...
Prints the class, line and column of each statement and expression, as in `BinOp 3:8`.
  --quiet  only checks the syntax
  --ends   also prints where each one ends, as in `BinOp 3:8-3:13`";

#[derive(Default)]
struct Options {
    is_quiet: bool,
    prints_ends: bool,
}

fn main() -> ExitCode {
    let mut options = Options::default();
    let mut files = Vec::new();
    for argument in std::env::args_os().skip(1) {
        match argument.to_str() {
            Some("--quiet") => options.is_quiet = true,
            Some("--ends") => options.prints_ends = true,
            Some("--help") => {
                println!("{USAGE}");
                return ExitCode::SUCCESS;
            }
            Some(unknown) if unknown.starts_with("--") => {
                eprintln!("error: there is no option `{unknown}`\n{USAGE}");
                return ExitCode::from(2);
            }
            Some(_) | None => files.push(PathBuf::from(argument)),
        }
    }
    if files.is_empty() {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for file in &files {
        if let Err(message) = process(file, &options) {
            eprintln!("{message}\n");
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn process(path: &Path, options: &Options) -> Result<(), String> {
    let name = path.to_string_lossy();
    let bytes =
        std::fs::read(path).map_err(|error| format!("error: cannot read `{name}`: {error}"))?;
    let source = encoding::decode(&bytes)
        .map_err(|Undecodable { line, message }| format!("error: {message}\n --> {name}:{line}"))?;
    let arena = Arena::default();
    let module = parse_module(&arena, &source)
        .map_err(|error| with_help(error.render(&source, &name), &source, error.span().start))?;
    if options.is_quiet {
        return Ok(());
    }
    match print(module, &source, options) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("error: {error}")),
        Ok(()) | Err(_) => Ok(()),
    }
}

fn print(module: Suite, source: &str, options: &Options) -> io::Result<()> {
    let line_starts = line_starts(source);
    // As in CPython, lines count from 1, and columns count UTF-8 bytes from 0.
    let place = |offset: usize| {
        let line = line_starts.partition_point(|&start| start <= offset);
        (line, offset - line_starts[line - 1])
    };
    let mut out = BufWriter::new(io::stdout().lock());
    for node in walk(module) {
        let (line, column) = place(node.span().start);
        write!(out, "{} {line}:{column}", node.class())?;
        if options.prints_ends {
            let (line, column) = place(node.span().end);
            write!(out, "-{line}:{column}")?;
        }
        writeln!(out)?;
    }
    out.flush()
}

/// A line ends at `\n`, `\r\n` or `\r`.
fn line_starts(source: &str) -> Vec<usize> {
    let breaks = memchr::memchr2_iter(b'\n', b'\r', source.as_bytes());
    let ends = breaks.filter(|&offset| !source[offset..].starts_with("\r\n"));
    std::iter::once(0).chain(ends.map(|offset| offset + 1)).collect()
}
