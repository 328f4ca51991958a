//! Writes a plain grammar as a `.grammar` that decides as it does.

mod directives;
mod names;
mod order;
mod rules;
mod to_do;

pub use to_do::Imported;

use crate::plain::Plain;
use lrgen_core::Table;
use lrgen_model::Model;
use lrgen_syntax::Source;
use names::Names;

/// `unsettled` is the table of the same grammar without its precedence.
pub fn import(
    source: &Source,
    plain: &Plain,
    model: &Model,
    table: &Table,
    unsettled: &Table,
) -> Imported {
    let written = &plain.written;
    let mut names = Names::new(model, written.has_no_default_precedence);
    let mut paragraphs = vec![
        directives::settings(written, table),
        directives::tokens(plain, model, &names),
        directives::levels(model, &names),
    ];
    let blocks = order::blocks(model, unsettled);
    paragraphs.extend(rules::write(source, written, model, &blocks, &mut names));
    paragraphs.retain(|lines| !lines.is_empty());
    let body: String = paragraphs.iter().map(|lines| format!("\n{}\n", lines.join("\n"))).collect();
    Imported::new(source, to_do::tasks(written, table), body)
}
