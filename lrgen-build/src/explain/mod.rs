//! Turns conflicts into messages.

use crate::diagnostic::Diagnostic;
use crate::model::{Model, unexpected_conflicts};
use crate::source::Source;
use lrgen_core::Table;

pub struct Subject<'a> {
    pub source: &'a Source,
    pub model: &'a Model,
    pub table: &'a Table,
    pub reread: &'a dyn Fn(&Source) -> Option<Model>,
}

pub enum Detail {
    Brief,
}

pub fn judge(subject: &Subject, _: Detail, diagnostics: &mut Vec<Diagnostic>) {
    let Subject { model, table, .. } = subject;
    for index in unexpected_conflicts(model, table) {
        let conflict = &table.conflicts()[index];
        let mut error =
            Diagnostic::error(format!("conflict on {}", model.grammar.name(conflict.terminal())));
        for production in conflict.reductions() {
            error = error.label(model.productions[production.index()].span, "this could end here");
        }
        diagnostics.push(error);
    }
}
