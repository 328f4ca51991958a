use crate::arguments::Convert;
use crate::console::{Outcome, refusal, while_busy};
use crate::load::Loaded;
use crate::notation::import::{Imported, import};
use crate::notation::{Contents, Plain};
use lrgen_build::internal::Limits;
use lrgen_build::internal::model::Model;
use lrgen_core::{Algorithm, Table};
use std::io::Write;

pub fn run(convert: &Convert, limits: Limits, out: &mut dyn Write) -> Outcome {
    convert.grammar.require_lr()?;
    convert.guard_input()?;
    let loaded = convert.grammar.load(limits)?;
    let Contents::Plain(plain) = &loaded.contents else {
        return convert.write(&loaded.source.text, out);
    };
    let imported = of(&loaded, plain, &loaded.table()?)?;
    convert.write(&imported.text, out)?;
    let tasks: String = imported.to_do.iter().map(|task| format!("- {task}\n")).collect();
    // The file says the same, so nothing is lost if standard error is closed.
    let _ = write!(std::io::stderr(), "Left to do by hand:\n{tasks}");
    Ok(())
}

pub fn of(loaded: &Loaded, plain: &Plain, table: &Table) -> Outcome<Imported> {
    // Splitting states only takes rivals apart, so LALR shows all that the stronger methods have.
    let algorithm = if matches!(table.algorithm(), Algorithm::Ielr | Algorithm::Lr1) {
        Algorithm::Lalr
    } else {
        table.algorithm()
    };
    let bare = Model { grammar: loaded.grammar().without_precedence(), ..loaded.model.clone() };
    let unsettled = while_busy("building the table", || {
        bare.table(Some(algorithm), loaded.reader.options.limits.states)
    });
    Ok(import(
        &loaded.source,
        plain,
        &loaded.model,
        table,
        &unsettled.map_err(|error| refusal(error, None))?,
    ))
}
