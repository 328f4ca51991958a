//! All that is settled before any code is written.

pub(crate) mod features;
pub(crate) mod generics;
pub(crate) mod storage;
mod variants;

use crate::Optimisations;
use features::Features;
use generics::Generics;
use lrgen_core::pack::{self, Effect, Packed};
use lrgen_core::{Production, Table};
use lrgen_grammar::Specification;
use lrgen_grammar::expand::Expanded;
use lrgen_grammar::resolve::Resolved;
use lrgen_grammar::tree::Interface;
use lrgen_model::Model;
use lrgen_syntax::Source;
use proc_macro2::Ident;
use storage::Storage;

pub(crate) struct Plan<'a> {
    pub source: &'a Source,
    pub interface: &'a Interface,
    pub resolved: &'a Resolved,
    pub expanded: &'a Expanded,
    pub table: &'a Table,
    pub features: Features,
    pub storage: Storage,
    pub packed: Packed,
    /// By nonterminal.
    pub may_be_ambiguous: Vec<bool>,
    pub generics: Generics,
    /// By terminal that is a token, and then for the end: its variant of `Terminal`.
    pub variants: Vec<Ident>,
    pub optimisations: Optimisations,
}

impl<'a> Plan<'a> {
    pub fn new(
        source: &'a Source,
        model: &Model,
        specification: &'a Specification,
        table: &'a Table,
        optimisations: Optimisations,
    ) -> Plan<'a> {
        let Specification { interface, resolved, expanded, .. } = specification;
        let splits = model.splits(table);
        let may_be_ambiguous = table.may_be_ambiguous(&splits);
        let features = Features::of(specification, model.is_glr, !splits.is_empty());
        let storage = Storage::new(specification, optimisations.bypass);
        let effect = |number: Production| {
            // Two derivations must meet at the rule that they are of, each by its own reduction.
            match may_be_ambiguous[table.grammar().left(number).index()] {
                true => Effect::Code,
                false => storage.effect(&expanded.productions[number.index()]),
            }
        };
        let effects: Vec<_> = table.grammar().productions().map(effect).collect();
        let options = pack::Options {
            // A soft keyword is tried before each use, which a default reduction would make slow.
            exact_lookaheads: features.error_rules || features.fallback,
            unread_column: features.has_yacc_timing(),
            bypass: optimisations.bypass,
            dense_limit: if optimisations.dense { pack::Options::default().dense_limit } else { 0 },
        };
        Plan {
            source,
            interface,
            resolved,
            expanded,
            table,
            features,
            storage,
            packed: Packed::new(table, &effects, &splits, options),
            may_be_ambiguous,
            generics: Generics::new(source, specification),
            variants: variants::of(&resolved.lexicon),
            optimisations,
        }
    }

    /// The column of the end of the input. The terminals come before it.
    pub fn end(&self) -> usize {
        self.table.grammar().end().index()
    }

    pub fn invalid(&self) -> usize {
        self.end() + 1
    }

    pub fn unread(&self) -> usize {
        self.end() + 2
    }

    /// The lexer's outcome for skipped text. Those of patterns that do more come after it.
    pub fn skip(&self) -> usize {
        self.end() + 2
    }

    /// A production as a comment shows it.
    pub fn describe(&self, production: usize) -> String {
        self.table.grammar().describe(Production::from_index(production))
    }
}
