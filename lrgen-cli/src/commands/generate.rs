use crate::arguments::Generate;
use crate::console::{self, Failure, Outcome, misuse, refusal, while_busy};
use crate::notation::Contents;
use lrgen_build::internal::diagnostic::Diagnostic;
use lrgen_build::internal::explain::Detail;
use lrgen_build::internal::{self as build, Limits, Source};
use std::io::{ErrorKind, Write};
use std::path::Path;

pub fn run(generate: &Generate, limits: Limits, out: &mut dyn Write) -> Outcome {
    let convert = &generate.convert;
    convert.grammar.require_lr()?;
    convert.guard_input()?;
    let loaded = convert.grammar.load(limits)?;
    let (options, mut found) = (&loaded.reader.options, Vec::new());
    let table = loaded.build(options.algorithm).map_err(|error| refusal(error, None))?;
    loaded.judge(&table, Detail::default(), &mut found);
    console::report(&found, Some(&loaded.source))?;

    let code = match &loaded.contents {
        Contents::Grammar(checked) => {
            while_busy("writing the parser", || checked.emit(&loaded.source, &table, options))
        }
        Contents::Plain(plain) => {
            let imported =
                Source::new(&loaded.source.name, super::import::of(&loaded, plain, &table)?.text);
            drop(table);
            let mut found = Vec::new();
            let code = while_busy("writing the parser", || {
                build::generate(&imported, options, &mut found)
            });
            // Warnings about the imported text would point at lines that the user does not have.
            found.retain(Diagnostic::is_error);
            console::report(&found, Some(&imported))?;
            code.ok_or(Failure::Refused)?
        }
    };
    match &convert.output {
        Some(path) if generate.check => compare(path, &code),
        _ => convert.write(&code, out),
    }
}

/// A checkout may have changed the line ends, which makes no parser stale.
fn compare(path: &Path, code: &str) -> Outcome {
    let fault = match std::fs::read(path) {
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == code => return Ok(()),
        Ok(_) => "is stale",
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist",
        Err(error) => {
            return Err(misuse(Diagnostic::error(format!(
                "cannot read `{}`: {error}",
                path.display()
            ))));
        }
    };
    Err(refusal(
        Diagnostic::error(format!("`{}` {fault}", path.display()))
            .help("run this again without `--check`"),
        None,
    ))
}
