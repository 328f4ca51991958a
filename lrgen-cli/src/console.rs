//! Standard error, output files, and how a command ends.

use crate::arguments::Convert;
use crate::load::Opened;
use lrgen_syntax::Limits;
use lrgen_syntax::diagnostic::{Diagnostic, has_errors, render};
use lrgen_syntax::{Source, files};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

pub type CommandResult<T = ()> = Result<T, Failure>;

/// Whatever there was to say about it has been printed.
#[derive(Clone, Copy, Debug)]
pub enum Failure {
    /// The grammar or the input is at fault.
    Refused,
    /// The call is, or a file could not be read or written.
    Misuse,
    /// The reader has all that it wants.
    PipeClosed,
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::PipeClosed,
            _ => misuse(Diagnostic::error(format!("cannot write the output: {error}"))),
        }
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Failure {
        io::Error::from(error).into()
    }
}

/// Prints diagnostics, and fails if one is an error.
pub fn report(diagnostics: &[Diagnostic], source: Option<&Source>) -> CommandResult {
    let colour = anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never;
    // With standard error closed there is nobody to tell.
    let _ = write!(anstream::stderr(), "{}", render(diagnostics, source, colour));
    if has_errors(diagnostics) { Err(Failure::Refused) } else { Ok(()) }
}

pub fn warn(warning: Diagnostic) {
    let _ = report(&[warning], None);
}

pub fn refusal(error: Diagnostic, source: Option<&Source>) -> Failure {
    let _ = report(&[error], source);
    Failure::Refused
}

pub fn refusals(errors: &[Diagnostic], source: &Source) -> Failure {
    let _ = report(errors, Some(source));
    Failure::Refused
}

pub fn misuse(error: Diagnostic) -> Failure {
    let _ = report(&[error], None);
    Failure::Misuse
}

/// Does `work`, and on a terminal shows that it is going on once it has taken a second.
pub fn while_busy<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    std::thread::scope(|scope| {
        let (working, finished) = mpsc::channel();
        scope.spawn(move || show_progress(activity, &finished));
        let result = work();
        drop(working);
        result
    })
}

/// Counts the seconds on one line until the channel is closed, and then wipes the line.
fn show_progress(activity: &str, finished: &Receiver<()>) {
    let mut line = String::new();
    let mut seconds = 0;
    while finished.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
        seconds += 1;
        line = format!("{activity}: {seconds} s");
        let _ = write!(io::stderr(), "\r{line}");
    }
    if !line.is_empty() {
        let _ = write!(io::stderr(), "\r{}\r", " ".repeat(line.len()));
    }
}

impl Convert {
    /// Fails before any work is done if the output is one of the grammar's files.
    pub fn open(&self, limits: Limits) -> CommandResult<Opened> {
        let guard = |input: &PathBuf| match &self.output {
            Some(output) => files::refuse_to_overwrite(input, output).map_err(misuse),
            None => Ok(()),
        };
        guard(&self.grammar.file)?;
        let opened = self.grammar.open(limits)?;
        opened.included.iter().try_for_each(guard)?;
        Ok(opened)
    }

    pub fn write(&self, text: &str, out: &mut dyn Write) -> CommandResult {
        match &self.output {
            Some(path) if path.as_os_str() != "-" => files::write(path, text).map_err(misuse),
            _ => Ok(out.write_all(text.as_bytes())?),
        }
    }
}

pub fn json_line(value: &serde_json::Value, out: &mut dyn Write) -> CommandResult {
    serde_json::to_writer(&mut *out, value)?;
    Ok(writeln!(out)?)
}

/// Replaces a file that has been read, and keeps its encoding and its line ends.
pub fn save(path: &Path, text: &str) -> CommandResult {
    let unreadable =
        |error| misuse(Diagnostic::error(format!("cannot read `{}`: {error}", path.display())));
    let original = std::fs::read(path).map_err(unreadable)?;
    files::write(path, Source::encode_like(&original, text)).map_err(misuse)
}

/// As `diff -u` does.
pub fn print_difference(name: &str, old: &str, new: &str, out: &mut dyn Write) -> CommandResult {
    Ok(similar::TextDiff::from_lines(old, new).unified_diff().header(name, name).to_writer(out)?)
}
