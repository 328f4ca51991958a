//! `lrgen import`: a grammar in another notation as a `.grammar`.

use crate::arguments::Convert;
use crate::console::{CommandResult, refusal, while_busy};
use lrgen_frontend::Contents;
use lrgen_notations::import::Imported;
use lrgen_syntax::{Limits, Source};
use std::io::Write;

pub fn run(convert: &Convert, limits: Limits, out: &mut dyn Write) -> CommandResult {
    convert.grammar.require_lr()?;
    let mut opened = convert.open(limits)?;
    if let Some(mut imported) = opened.0.imported.take() {
        let name = &opened.source.name;
        // It stays as it is if it has errors, which are then listed.
        let body = lrgen_editor::format(&Source::new(name, imported.body.clone()), limits.nesting);
        imported.body = body.map_or(imported.body, |body| format!("\n{body}"));
        let text = Source::new(name, imported.text());
        let source =
            convert.grammar.open_text(text, "imported.grammar".as_ref(), opened.reader).0.source;
        while_busy("building the table", || opened.reader.read_back(&source, &mut imported));
        return write(convert, &imported, out);
    }

    let loaded = opened.load()?;
    let Contents::Plain(plain) = &loaded.contents else {
        return convert.write(&loaded.source.locate(0).0.text, out);
    };
    let table = loaded.table()?;
    let imported = while_busy("building the table", || loaded.import(plain, &table))
        .map_err(|error| refusal(error, None))?;
    write(convert, &imported, out)
}

fn write(convert: &Convert, imported: &Imported, out: &mut dyn Write) -> CommandResult {
    convert.write(&imported.text(), out)?;
    let tasks: String = imported.to_do.iter().map(|task| format!("- {task}\n")).collect();
    // The file says the same, so nothing is lost if standard error is closed.
    let _ = write!(std::io::stderr(), "Left to do by hand:\n{tasks}");
    Ok(())
}
