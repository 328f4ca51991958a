//! `%tree`: the numbers of the kinds, and each reduction's outline in those numbers.

use super::Plan;
use lrgen_collections::ById;
use lrgen_grammar::expand::{Mark, Production};
use lrgen_grammar::resolve::Resolved;
use lrgen_grammar::resolve::lexicon::TerminalId;
use lrgen_grammar::resolve::nodes::{KindId, Nodes};
use lrgen_lexer::PatternId;

/// The kinds are numbered: the columns up to that of an invalid token, unnamed skipped text, the
/// node for deleted text, the nodes, and the names of skipped text.
pub struct TreeTables {
    pub kind_names: Vec<String>,
    pub skip_kind: usize,
    pub error_kind: usize,
    /// By pattern: its kind, if it is skipped text with a name.
    pub named_skips: ById<PatternId, Option<usize>>,
    /// By entry point.
    pub root_kinds: Vec<usize>,
    /// By reduction, as the runtime's module `outlines` reads them.
    pub outlines: Vec<Vec<u32>>,
}

impl TreeTables {
    pub(crate) fn new(plan: &Plan, nodes: &Nodes) -> TreeTables {
        let terminals = &plan.resolved.lexicon.terminals;
        let mut kind_names: Vec<String> =
            (0..plan.end()).map(|column| terminals[TerminalId::new(column)].name()).collect();
        kind_names.extend(["$", "invalid", "skip", "error"].map(String::from));
        let first_node = kind_names.len();
        kind_names.extend(nodes.kinds.iter().cloned());

        let first_skip = kind_names.len();
        let mut skip_kind = |name: &String| {
            let known = kind_names[first_skip..].iter().position(|known| known == name);
            kind_names.extend(known.is_none().then(|| name.clone()));
            known.map_or(kind_names.len() - 1, |index| first_skip + index)
        };
        let actions = plan.resolved.patterns.iter().flat_map(|patterns| &patterns.actions);
        let named_skips =
            actions.map(|action| action.skip_name.as_ref().map(&mut skip_kind)).collect();

        let mut tables = TreeTables {
            kind_names,
            skip_kind: first_node - 2,
            error_kind: first_node - 1,
            named_skips,
            root_kinds: Vec::new(),
            outlines: Vec::new(),
        };
        tables.root_kinds = nodes.roots.iter().map(|&kind| tables.number(kind)).collect();
        for reduction in &plan.packed.reductions {
            let production = &plan.expanded.productions[reduction.production.index()];
            tables.outlines.push(tables.encode(plan.resolved, nodes, production));
        }
        tables
    }

    pub(crate) fn number(&self, kind: KindId) -> usize {
        self.error_kind + 1 + kind.index()
    }

    fn encode(&self, resolved: &Resolved, nodes: &Nodes, production: &Production) -> Vec<u32> {
        let code = |tag: usize, number: usize| (number * 4 + tag) as u32;
        let tail = is_tail(resolved, production).then(|| code(0, 2));
        let entry = resolved.entries.iter().position(|&entry| entry == production.rule);
        // An alternative that is just another rule leaves the root to be made around that.
        let makes_node = |_: &usize| {
            nodes.shapes[production.rule][production.ranks[0].alternative].kind.is_some()
        };
        let root = entry.filter(makes_node).map(|start| code(3, start));
        let marks = production.outline.iter().map(|&mark| match mark {
            Mark::Symbol => code(0, 0),
            Mark::Close => code(0, 1),
            Mark::Open(kind) => code(1, self.number(kind)),
            Mark::Field(field) => code(2, field.map_or(0, |field| field.index() + 1)),
        });
        tail.into_iter().chain(root).chain(marks).collect()
    }
}

fn is_tail(resolved: &Resolved, production: &Production) -> bool {
    production.rule >= resolved.rules.next_id()
}

/// Whether a tree must know that it was reduced, and not just that something was.
pub(super) fn shapes_tree(resolved: &Resolved, production: &Production) -> bool {
    let has_marks = production.outline.iter().any(|&mark| mark != Mark::Symbol);
    resolved.nodes.is_some() && (has_marks || is_tail(resolved, production))
}
