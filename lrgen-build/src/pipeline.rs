//! The stages, in order.

use crate::diagnostic::{Diagnostic, has_errors};
use crate::emit::{self, Optimisations};
use crate::expand::{self, Expanded};
use crate::limits::Limits;
use crate::model::Model;
use crate::resolve::patterns::Patterns;
use crate::resolve::{self, Resolved};
use crate::source::Source;
use crate::syntax::{self, tree::Interface};
use crate::{explain, model};
use lrgen_core::{Algorithm, Table};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// In place of the one that the file names.
    pub algorithm: Option<Algorithm>,
    pub limits: Limits,
    pub optimisations: Optimisations,
}

/// A `.grammar` file with no fault in it, conflicts aside.
pub struct Checked {
    pub model: Model,
    interface: Interface,
    resolved: Resolved,
    expanded: Expanded,
    /// By nonterminal.
    rule_of: Vec<usize>,
}

/// The Rust source of a parser, or `None` if there are errors among the diagnostics.
pub fn generate(
    source: &Source,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<String> {
    let checked = read(source, options, diagnostics)?;
    let table = checked.model.table(options.algorithm, options.limits.states);
    let table = table.map_err(|it| diagnostics.push(it)).ok()?;
    checked.model.check_precedence(&table, diagnostics);
    let reread = |edited: &Source| Some(read(edited, options, &mut Vec::new())?.model);
    let subject =
        explain::Subject { source, model: &checked.model, table: &table, reread: &reread };
    explain::judge(subject, explain::Detail::default(), diagnostics);
    (!has_errors(diagnostics)).then(|| checked.emit(source, &table, options))
}

pub fn read(
    source: &Source,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Checked> {
    let mut found = Vec::new();
    let checked = stages(source, options, &mut found).filter(|_| !has_errors(&found));
    found.sort_by_key(|diagnostic| diagnostic.span());
    diagnostics.append(&mut found);
    checked
}

fn stages(
    source: &Source,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Checked> {
    let Options { limits, optimisations, .. } = options;
    let file = syntax::parse(source, limits.nesting, diagnostics)?;
    let mut resolved = resolve::resolve(&file, limits, optimisations.keywords, diagnostics)?;
    let actions_can_fail = file.interface.error_type.is_some();
    let expanded = expand::expand(&mut resolved, actions_can_fail, limits.expansion, diagnostics)?;
    let Some((model, rule_of)) = expand::number(&file, &resolved, &expanded) else {
        diagnostics.extend(
            file.rules.first().map(|rule| model::barren(&rule.name.text, rule.name.span, true)),
        );
        return None;
    };
    model.check_derivations(diagnostics);
    Some(Checked { model, interface: file.interface, resolved, expanded, rule_of })
}

impl Checked {
    /// The parser for a table of this grammar that does not reduce for ever.
    pub fn emit(&self, source: &Source, table: &Table, options: &Options) -> String {
        let stages = (&self.resolved, &self.expanded, &self.rule_of[..]);
        emit::module(source, &self.interface, stages, table, options.optimisations)
    }

    /// The built-in lexer, if it has one.
    pub fn patterns(&self) -> Option<&Patterns> {
        self.resolved.patterns.as_ref()
    }

    /// Each soft keyword and what it falls back to, by their indices.
    pub fn fallbacks(&self) -> &[(usize, usize)] {
        &self.resolved.lexicon.fallbacks
    }
}
