//! `lrgen report`: every view on one page that needs no network.
//!
//! What is small or fixed is written as HTML, in [`sections`]. The table and the states can be
//! huge, so they go in as [`data`], and the scripts draw the part that is being looked at.

mod data;
mod picture;
mod railroads;
mod reading;
mod sections;

use crate::arguments::Convert;
use crate::commands::classify::classes;
use crate::console::{CommandResult, refusal, while_busy};
use crate::load::{Loaded, conflict_counts};
use crate::views::escape::html as escape;
use lrgen_classic::Class;
use lrgen_core::Table;
use lrgen_syntax::Limits;
use lrgen_syntax::diagnostic::{Diagnostic, count};
use std::io::Write;

/// Each `@@name@@` in it stands for a part.
const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const ENGINE: &str =
    concat!(include_str!("scripts/engine.js"), include_str!("scripts/readings.js"));
const SCRIPTS: [&str; 5] = [
    include_str!("scripts/model.js"),
    include_str!("scripts/table.js"),
    include_str!("scripts/states.js"),
    include_str!("scripts/stepper.js"),
    include_str!("scripts/navigation.js"),
];

/// A page with more would be too large for a browser.
const MOST_STATES: usize = 50_000;

pub fn run(convert: &Convert, limits: Limits, out: &mut dyn Write) -> CommandResult {
    convert.grammar.require_lr()?;
    let loaded = convert.open(limits)?.load()?;
    let table = loaded.table()?;
    if table.states().len() > MOST_STATES {
        let error = Diagnostic::error(format!(
            "a report holds at most {MOST_STATES} states, and this table has {}",
            table.states().len()
        ));
        return Err(refusal(error.help("use `--algorithm ielr`"), None));
    }
    let classes = classes(&loaded)?;
    let conflicts = while_busy("explaining conflicts", || loaded.all_conflicts(&table));
    let page = while_busy("drawing the report", || page(&loaded, &table, &classes, &conflicts));
    convert.write(&page, out)
}

fn page(loaded: &Loaded, table: &Table, classes: &[Class], conflicts: &[Diagnostic]) -> String {
    let grammar = loaded.grammar();
    // The page may be passed on, so it does not say which folder the grammar is in.
    let source = loaded.source.without_folders();

    let part = |name: &str| match name {
        "title" => escape(&source.name),
        "summary" => summary(table),
        "style" => STYLE.to_owned(),
        "picture" => picture::whole(table).unwrap_or_default(),
        "conflicts" => sections::conflicts(table, conflicts, &source),
        "rules" => railroads::rules(grammar),
        "classes" => sections::classes(classes),
        "sets" => sections::sets(grammar),
        // Inside a script element, only `<` can end it.
        "data" => data::of(loaded, table).to_string().replace('<', "\\u003c"),
        "engine" => ENGINE.to_owned(),
        "scripts" => SCRIPTS.concat(),
        unknown => unreachable!("the page has no part called {unknown}"),
    };
    // One pass over the template, so that nothing from the grammar is taken for a placeholder.
    let pieces = PAGE.split("@@").enumerate();
    pieces
        .map(|(index, piece)| if index % 2 == 0 { piece.to_owned() } else { part(piece) })
        .collect()
}

fn summary(table: &Table) -> String {
    let productions = count(table.grammar().productions().len(), "production");
    let states = count(table.states().len(), "state");
    format!("{productions} · {states} ({}) · {}", table.algorithm(), conflict_counts(table))
}
