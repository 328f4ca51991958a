//! `lrgen fmt`: one layout, in place.

use crate::arguments::Fmt;
use crate::console::{self, CommandResult, Failure, misuse, refusals};
use crate::load::read_file;
use lrgen_syntax::Limits;
use lrgen_syntax::diagnostic::Diagnostic;
use std::io::Write;
use std::path::Path;

/// A file that fails does not keep the others from their turn.
pub fn run(fmt: &Fmt, limits: Limits, out: &mut dyn Write) -> CommandResult {
    let failures: Vec<Failure> = fmt
        .files
        .iter()
        .filter_map(|path| format_file(path, fmt.check, limits, out).err())
        .collect();
    let worst = failures.into_iter().max_by_key(|failure| matches!(failure, Failure::Misuse));
    worst.map_or(Ok(()), Err)
}

fn format_file(
    path: &Path,
    only_checks: bool,
    limits: Limits,
    out: &mut dyn Write,
) -> CommandResult {
    let source = read_file(path, limits)?;
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("grammar")) {
        let error = Diagnostic::error(format!("`{}` is no .grammar file", source.name));
        return Err(misuse(error.help("only those are formatted; `lrgen import` makes one")));
    }
    let formatted = lrgen_editor::format(&source, limits.nesting)
        .map_err(|errors| refusals(&errors, &source))?;
    if formatted == source.text {
        Ok(())
    } else if only_checks {
        console::print_difference(&source.name, &source.text, &formatted, out)?;
        Err(Failure::Refused)
    } else {
        console::save(path, &formatted)
    }
}
