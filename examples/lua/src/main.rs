//! Checks the syntax of Lua files, and reports every error in each. It can also show them as an
//! editor would.

mod viewing;

use example_input::with_help;
use example_lua::editor::Document;
use example_lua::{Fault, lexical, outline, recover_chunk};
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

const USAGE: &str = "\
usage: example-lua [--tree | --highlight | --outline] FILE...
       example-lua --watch FILE";

/// Drawing an error reads the file up to it, and nobody reads more than this many.
const MOST_DRAWN: usize = 200;

const WATCH_INTERVAL: Duration = Duration::from_millis(100);

fn main() -> ExitCode {
    let (flags, files): (Vec<_>, Vec<_>) = std::env::args_os()
        .skip(1)
        .partition(|argument| argument.to_string_lossy().starts_with("--"));
    let flags: Vec<&str> = flags.iter().map(|flag| flag.to_str().unwrap_or_default()).collect();
    let work: fn(&Path) -> Result<Vec<String>, String> = match (&flags[..], files.len()) {
        ([], 1..) => |path| check(path, false),
        (["--tree"], 1..) => |path| check(path, true),
        (["--highlight"], 1..) => |path| {
            view(path, |document, out| viewing::highlight(document, 0..document.text().len(), out))
        },
        (["--outline"], 1..) => |path| view(path, viewing::outline),
        (["--watch"], 1) => watch,
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    let mut status = ExitCode::SUCCESS;
    for file in &files {
        for message in work(file.as_ref()).unwrap_or_else(|message| vec![message]) {
            eprintln!("{message}\n");
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn read(path: &Path) -> Result<String, String> {
    let mut source = example_input::read(path)?;
    lexical::blank_first_line(&mut source);
    Ok(source)
}

type Output = BufWriter<StdoutLock<'static>>;

/// Says whether anything still reads the output.
fn print(write: impl FnOnce(&mut Output) -> io::Result<()>) -> Result<bool, String> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(error.to_string()),
    }
}

/// Errors in the text are no reason to fail.
fn view(
    path: &Path,
    show: fn(&Document, &mut Output) -> io::Result<()>,
) -> Result<Vec<String>, String> {
    let document = Document::new(read(path)?);
    print(|out| show(&document, out)).map(|_| Vec::new())
}

fn watch(path: &Path) -> Result<Vec<String>, String> {
    let mut document = Document::new(String::new());
    let mut text = read(path)?;
    while print(|out| viewing::update(&mut document, &text, out))? {
        while text == document.text() {
            std::thread::sleep(WATCH_INTERVAL);
            // An editor may take the file away for a moment when it saves.
            text = read(path).unwrap_or(text);
        }
    }
    Ok(Vec::new())
}

/// The messages for the mistakes in a file.
fn check(path: &Path, prints_tree: bool) -> Result<Vec<String>, String> {
    let name = path.to_string_lossy();
    let source = read(path)?;
    let mut faults = Vec::new();
    let (tree, errors) = recover_chunk(&mut faults, &source);
    if let Some(tree) = tree.filter(|_| prints_tree) {
        print(|out| outline::write(&tree, out))?;
    }

    let mut messages = Vec::new();
    for error in &errors {
        messages.push(if messages.len() < MOST_DRAWN {
            with_help(error.render(&source, &name), &source, error.span().start)
        } else {
            format!("error: {name}:{error}")
        });
    }
    let line_starts = line_starts(&source);
    for Fault { span, message } in faults {
        let line = line_starts.partition_point(|&start| start <= span.start);
        messages.push(format!("error: {message}\n --> {name}:{line}"));
    }
    Ok(messages)
}

/// A line ends at `\n`, `\r\n` or `\r`.
fn line_starts(source: &str) -> Vec<usize> {
    let breaks = source.match_indices(['\n', '\r']).map(|(offset, _)| offset);
    let ends = breaks.filter(|&offset| !source[offset..].starts_with("\r\n"));
    std::iter::once(0).chain(ends.map(|offset| offset + 1)).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_kind_of_line_break_counts_once() {
        assert_eq!(super::line_starts("a\r\nb\rc\n\nd"), [0, 3, 5, 7, 8]);
    }
}
