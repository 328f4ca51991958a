//! The items of a state, for those who show it.

use super::{State, Table};
use crate::automaton::numbering;
use crate::grammar::items::ItemIndex;
use crate::{Production, Terminal, sets};

/// A production with a dot in it, and the terminals that may follow the production.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// The production, which may be an added `S' -> S`.
    pub production: Production,
    /// How many symbols stand before the dot.
    pub dot: usize,
    /// Whether it is in the kernel, and not added by closure.
    pub in_kernel: bool,
    /// The terminals on which the production is reduced once it is finished, before precedence.
    pub lookaheads: Vec<Terminal>,
}

impl Table {
    /// The production and the dot of each item of a state's kernel.
    #[doc(hidden)]
    pub fn kernel(&self, state: State) -> impl Iterator<Item = (Production, usize)> {
        let items = self.grammar().items();
        let kernel = &self.automaton.cores.kernels[self.core(state)];
        kernel.iter().map(|&item| (items.production_of(item), items.dot(item)))
    }

    /// The items of a state, in the order in which textbooks list them.
    pub fn items(&self, state: State) -> Vec<Item> {
        let automaton = &self.automaton;
        let items = self.grammar().items();
        let order = self.order.get_or_init(|| {
            numbering::textbook_order(self.grammar(), &automaton.cores, &automaton.states)
        });
        let kernel = order.kernel(state.index());
        let closure = items.closure(kernel);
        let describe = |(place, &item): (usize, &ItemIndex)| {
            let slot = automaton.cores.slot(items, self.core(state), item);
            Item {
                production: items.production_of(item),
                dot: items.dot(item),
                in_kernel: place < kernel.len(),
                lookaheads: sets::terminals(automaton.lookaheads.of(state.index(), slot)).collect(),
            }
        };
        closure.iter().enumerate().map(describe).collect()
    }
}
