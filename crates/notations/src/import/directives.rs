//! The lines above the rules. Each function gives one paragraph of them.

use super::names::Names;
use crate::plain::Plain;
use crate::written::{DefaultReductions, Written};
use lrgen_core::{Algorithm, Associativity, Table, Terminal};
use lrgen_model::{Counts, Level, Model};
use lrgen_syntax::quoted;
use std::collections::HashSet;

/// What keeps the behaviour, where a `.grammar` would otherwise differ.
pub(super) fn settings(written: &Written, table: &Table) -> Vec<String> {
    let mut lines = Vec::new();
    if table.algorithm() != Algorithm::default() {
        lines.push(format!("%algorithm {};", table.algorithm()));
    }
    if written.is_glr {
        lines.push("%glr;".to_owned());
    }
    let Counts { shift_reduce, reduce_reduce } = Counts::by_core(table);
    if shift_reduce > 0 {
        lines.push(format!("%expect {shift_reduce};"));
    }
    if reduce_reduce > 0 {
        lines.push(format!("%expect_rr {reduce_reduce};"));
    }
    if written.error.is_some() && written.default_reductions == DefaultReductions::Most {
        lines.push("%on_error_reduce;".to_owned());
    }
    lines
}

/// Literals are declared too, which keeps the order of the terminals.
pub(super) fn tokens(plain: &Plain, model: &Model, names: &Names) -> Vec<String> {
    let grammar = &model.grammar;
    let after_prec: HashSet<Terminal> = (grammar.productions())
        .filter_map(|production| grammar.precedence_terminal(production))
        .collect();
    let needs_declaring = |&terminal: &Terminal| {
        let is_built_in = terminal == grammar.end() || Some(terminal) == model.error;
        let is_only_after_prec =
            after_prec.contains(&terminal) && grammar.precedence(terminal).is_none();
        !is_built_in && (model.is_token(terminal) || is_only_after_prec)
    };
    let declaration = |terminal: Terminal| {
        let name = names.of(terminal);
        match plain.alias(terminal) {
            Some(alias) if !name.starts_with('"') => format!("%token {name} {};", quoted(alias)),
            _ => format!("%token {name};"),
        }
    };
    let mut lines: Vec<String> =
        grammar.terminals().filter(needs_declaring).map(declaration).collect();
    lines.extend(names.unranked.iter().map(|name| format!("%token {name};")));
    lines
}

pub(super) fn levels(model: &Model, names: &Names) -> Vec<String> {
    let line = |level: &Level| {
        let &(first, _) = level.terminals.first()?;
        let directive = match model.grammar.precedence(first)?.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassociative => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        let members: Vec<&str> =
            level.terminals.iter().map(|&(terminal, _)| names.of(terminal)).collect();
        Some(format!("{directive} {};", members.join(" ")))
    };
    model.levels.iter().filter_map(line).collect()
}
