//! `lrgen generate`: the parser as a file of Rust, or a check that such a file is up to date.

use crate::arguments::Generate;
use crate::console::{self, CommandResult, Failure, misuse, refusal, while_busy};
use lrgen_frontend::{BANNER, Detail};
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Limits, files};
use std::io::{ErrorKind, Write};
use std::path::Path;

pub fn run(generate: &Generate, limits: Limits, out: &mut dyn Write) -> CommandResult {
    let convert = &generate.convert;
    convert.grammar.require_lr()?;
    let loaded = convert.open(limits)?.for_judging().load()?;
    let mut found = Vec::new();
    let table = loaded.judge(Detail::default(), &mut found);
    console::report(&found, Some(&loaded.source))?;
    let table = table.ok_or(Failure::Refused)?;

    let code = match while_busy("writing the parser", || loaded.emit(&table).map_err(Box::new)) {
        Ok(code) => code,
        Err(refusal) => return console::report(&refusal.errors, Some(&refusal.source)),
    };
    let Some(output) =
        convert.output.as_ref().filter(|path| generate.check || path.as_os_str() != "-")
    else {
        return Ok(out.write_all(code.in_one_file().as_bytes())?);
    };
    let outputs = code.files(output);
    match generate.check {
        true => outputs.iter().try_for_each(|(path, text)| compare(path, text)),
        false => files::write_generated(&outputs, BANNER).map_err(misuse),
    }
}

/// A checkout may have changed the line ends, which makes no parser stale.
fn compare(path: &Path, code: &str) -> CommandResult {
    let fault = match std::fs::read(path) {
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == code => return Ok(()),
        Ok(_) => "is stale",
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist",
        Err(error) => {
            let message = format!("cannot read `{}`: {error}", path.display());
            return Err(misuse(Diagnostic::error(message)));
        }
    };
    let error = Diagnostic::error(format!("`{}` {fault}", path.display()));
    Err(refusal(error.help("run this again without `--check`"), None))
}
