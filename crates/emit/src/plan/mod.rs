//! All that is settled before any code is written.

pub(crate) mod cues;
pub(crate) mod features;
pub(crate) mod generics;
pub(crate) mod storage;
pub(crate) mod terminals;
pub(crate) mod tree;
mod variants;
pub(crate) mod views;

use crate::Optimisations;
use cues::CueTables;
use features::Features;
use generics::Generics;
use lrgen_core::pack::{self, Effect, Packed};
use lrgen_core::{Production, Table};
use lrgen_grammar::Specification;
use lrgen_grammar::expand::Expanded;
use lrgen_grammar::resolve::Resolved;
use lrgen_grammar::tree::Interface;
use lrgen_grammar::wording::Wording;
use lrgen_model::Model;
use lrgen_syntax::Source;
use proc_macro2::Ident;
use storage::Storage;
use tree::TreeTables;

pub(crate) struct Plan<'a> {
    pub source: &'a Source,
    pub interface: &'a Interface,
    pub resolved: &'a Resolved,
    pub expanded: &'a Expanded,
    pub table: &'a Table,
    pub features: Features,
    pub storage: Storage,
    pub packed: Packed,
    /// By production.
    pub may_be_ambiguous: Vec<bool>,
    pub tree: Option<TreeTables>,
    pub cues: Option<CueTables>,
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
            let production = &expanded.productions[number.index()];
            // Two derivations must meet at the rule that they are of, each by its own reduction.
            let must_be_told_apart =
                may_be_ambiguous[number.index()] || tree::shapes_tree(resolved, production);
            if must_be_told_apart { Effect::Code } else { storage.effect(production) }
        };
        let effects: Vec<_> = table.grammar().productions().map(effect).collect();
        let options = pack::Options {
            // A soft keyword is tried before each use, which a default reduction would make slow.
            exact_lookaheads: features.error_rules || features.fallback,
            unread_column: features.has_yacc_timing(),
            bypass: optimisations.bypass,
            unite_chains: !features.error_rules,
            dense_limit: if optimisations.dense { pack::Options::default().dense_limit } else { 0 },
        };
        let packed = Packed::new(table, &effects, &splits, options);
        let wording = Wording::new(specification, table);
        let mut plan = Plan {
            cues: wording.map(|wording| CueTables::new(wording, table, &packed)),
            tree: None,
            source,
            interface,
            resolved,
            expanded,
            table,
            features,
            storage,
            packed,
            may_be_ambiguous,
            generics: Generics::new(source, specification),
            variants: variants::of(&resolved.lexicon),
            optimisations,
        };
        plan.tree = resolved.nodes.as_ref().map(|nodes| TreeTables::new(&plan, nodes));
        plan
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

    /// Whether `recover_x` starts in a plainer loop. The text must read the same a second time.
    /// A conflict would end that loop on good input too.
    pub fn has_head_start(&self) -> bool {
        let features = &self.features;
        self.optimisations.head_start
            && features.recovers()
            && features.lexes_alone()
            && !features.splits
    }

    /// A production as a comment shows it.
    pub fn describe(&self, production: usize) -> String {
        self.table.grammar().describe(Production::from_index(production))
    }
}
