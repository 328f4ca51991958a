//! `lrgen check`: every diagnostic, and a summary of the table.

use crate::arguments::{Check, Format};
use crate::console::{self, CommandResult, json_line, while_busy};
use crate::load::{Loaded, conflict_counts};
use crate::views::{diagnostics, names};
use lrgen_core::explain::Explainer;
use lrgen_core::{Conflict, Table};
use lrgen_frontend::{Causes, Detail};
use lrgen_model::Counts;
use lrgen_notations::state_count;
use lrgen_syntax::Limits;
use lrgen_syntax::diagnostic::{count, deny_warnings};
use serde_json::{Value, json};
use std::io::Write;

pub fn run(check: &Check, limits: Limits, out: &mut dyn Write) -> CommandResult {
    check.view.grammar.require_lr()?;
    let opened = check.view.grammar.open(limits)?.for_judging();
    let source = &opened.source;
    let causes = if check.all { Causes::All } else { Causes::Few };
    let detail = Detail { causes, search: !check.no_explain };

    let mut found = Vec::new();
    let loaded = opened.read(&mut found);
    let table = loaded.as_ref().and_then(|loaded| loaded.judge(detail, &mut found));
    if check.warnings_as_errors {
        deny_warnings(&mut found);
    }
    let verdict = console::report(&found, Some(source));

    let printed = match (check.view.format, loaded.as_ref().zip(table.as_ref())) {
        (Format::Text, None) => Ok(()),
        (Format::Text, Some((loaded, table))) => print_summary(loaded, table, out),
        (Format::Json, _) => {
            let mut answer = as_json(loaded.as_ref(), table.as_ref(), detail);
            answer["diagnostics"] =
                found.iter().map(|diagnostic| diagnostics::json(diagnostic, source)).collect();
            json_line(&answer, out)
        }
    };
    verdict.and(printed)
}

fn print_summary(loaded: &Loaded, table: &Table, out: &mut dyn Write) -> CommandResult {
    let name = &loaded.source.name;
    let productions = count(table.grammar().productions().len(), "production");
    let states = count(state_count(&loaded.model, table), "state");
    let conflicts = conflict_counts(table);
    Ok(writeln!(out, "{name}: {productions}, {states} ({}), {conflicts}", table.algorithm())?)
}

/// What an error has kept from being worked out is `null`.
fn as_json(loaded: Option<&Loaded>, table: Option<&Table>, detail: Detail) -> Value {
    let algorithm = |loaded: &Loaded| {
        loaded.reader.options.algorithm.unwrap_or(loaded.model.default_algorithm()).name()
    };
    let counts = table.map(Counts::by_state);
    let conflicts = loaded.zip(table).map(|(loaded, table)| conflicts(loaded, table, detail));
    json!({
        "algorithm": loaded.map(algorithm),
        "rules": loaded.map(|loaded| loaded.grammar().productions().len()),
        "states": loaded.zip(table).map(|(loaded, table)| state_count(&loaded.model, table)),
        "shift_reduce": counts.map(|counts| counts.shift_reduce),
        "reduce_reduce": counts.map(|counts| counts.reduce_reduce),
        "conflicts": conflicts.unwrap_or_default(),
    })
}

fn conflicts(loaded: &Loaded, table: &Table, detail: Detail) -> Vec<Value> {
    let grammar = loaded.grammar();
    let needs_examples = detail.search && !table.conflicts().is_empty();
    let mut explainer = needs_examples.then(|| Explainer::new(table, loaded.model.error));
    let describe = |conflict: &Conflict| {
        let productions = conflict.reductions().iter().map(|production| production.number());
        let mut entry = json!({
            "state": conflict.state().index(),
            "terminal": grammar.name(conflict.terminal()),
            "shift": conflict.shifts(),
            "productions": productions.collect::<Value>(),
        });
        if let Some(explainer) = &mut explainer {
            let example = explainer.example(conflict);
            let sentences = example.readings.into_iter().flatten().map(|reading| reading.sentence);
            let shortest = sentences.min_by_key(Vec::len);
            entry["ambiguous"] = json!(example.is_ambiguous);
            entry["example"] = json!(shortest.map(|sentence| names(grammar, sentence)));
        }
        entry
    };
    while_busy("finding examples", || table.conflicts().iter().map(describe).collect())
}
