//! `lrgen import`: a yacc or textbook grammar as a `.grammar`.

use crate::arguments::Convert;
use crate::console::{CommandResult, refusal, while_busy};
use lrgen_frontend::Contents;
use lrgen_syntax::Limits;
use std::io::Write;

pub fn run(convert: &Convert, limits: Limits, out: &mut dyn Write) -> CommandResult {
    convert.grammar.require_lr()?;
    let loaded = convert.open(limits)?.load()?;
    let Contents::Plain(plain) = &loaded.contents else {
        return convert.write(&loaded.source.locate(0).0.text, out);
    };
    let table = loaded.table()?;
    let imported = while_busy("building the table", || loaded.import(plain, &table))
        .map_err(|error| refusal(error, None))?;
    convert.write(&imported.text(), out)?;
    let tasks: String = imported.to_do.iter().map(|task| format!("- {task}\n")).collect();
    // The file says the same, so nothing is lost if standard error is closed.
    let _ = write!(std::io::stderr(), "Left to do by hand:\n{tasks}");
    Ok(())
}
