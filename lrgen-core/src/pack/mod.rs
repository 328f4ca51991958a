//! From the table that books print to the arrays that a generated parser reads.
//!
//! A packed table accepts the same sentences, makes the same reductions (less the transparent
//! ones that it skips) and stops at the same token. It may reduce a little more before it stops.

mod actions;
mod bypass;
mod overlay;
mod rows;

pub use crate::table::Split;
pub use actions::Actions;

use crate::{Action, Nonterminal, Production, State, Symbol, Table};
use overlay::{Line, Overlay, Starts};
use rows::Row;
use std::collections::HashMap;

/// What reducing a production does besides changing the stack of states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It runs code of its own.
    Code,
    /// Nothing. If it has one symbol it is transparent, and can be skipped.
    None,
}

/// The ways in which a table may be made smaller or faster. None changes what a parser answers.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Reduce without looking ahead only where Bison's `lr.default-reduction=consistent` does.
    /// Recovery through `error` can see the difference.
    pub exact_lookaheads: bool,
    /// Add a column for a token that has not been read. It has the reduction of each state in
    /// which that is all that can be done, and refuses in the others.
    pub unread_column: bool,
    /// Skip transparent productions.
    pub bypass: bool,
    /// Also where that depends on the lookahead. It puts off reductions that Bison would make
    /// before an error, which recovery through `error` can see.
    pub unite_chains: bool,
    /// Actions are one dense array up to this many cells, and paged beyond it.
    pub dense_limit: usize,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            exact_lookaheads: false,
            unread_column: false,
            bypass: true,
            unite_chains: true,
            dense_limit: 1 << 16,
        }
    }
}

/// A table as arrays of small numbers. Start symbol `n` starts in state `n`.
///
/// An action is a number: a state to shift to, or `state_count` plus a reduction, or one of the
/// two after those, which accept and refuse. The columns are the grammar's terminals and one
/// more, for a token that is none of them, and then perhaps [`Options::unread_column`].
#[derive(Clone, Debug)]
pub struct Packed {
    /// The actions, by state and column.
    pub actions: Actions,
    /// A state, a column and an action, for each action of a split, in order. Such a cell refuses.
    pub splits: Vec<[u32; 3]>,
    /// The distinct reductions, those of empty productions first.
    pub reductions: Vec<Reduction>,
    /// The state after a reduction is at its `goto_offset` plus the uncovered state.
    pub gotos: Vec<u32>,
    /// By state: a symbol that leads to it. Others may too, through transparent productions.
    pub symbols: Vec<Option<Symbol>>,
    /// By state: the first item of the kernel that it stems from, as a production and a dot.
    pub items: Vec<(Production, usize)>,
    /// By state.
    pub origins: Vec<Origins>,
}

/// The states of the table whose actions a packed state has. It has several if it skips reductions.
#[derive(Clone, Debug)]
pub struct Origins {
    usual: State,
    /// By column, sorted.
    others: Vec<(usize, State)>,
}

impl Origins {
    /// The one whose action it has in a column.
    pub fn of(&self, column: usize) -> State {
        let found = self.others.binary_search_by_key(&column, |&(column, _)| column);
        found.map_or(self.usual, |index| self.others[index].1)
    }

    /// Each of them once.
    pub fn states(&self) -> Vec<State> {
        let mut states = vec![self.usual];
        for &(_, state) in &self.others {
            states.extend((!states.contains(&state)).then_some(state));
        }
        states
    }
}

/// What the driver needs to know about a production.
#[derive(Clone, Copy, Debug)]
pub struct Reduction {
    /// The production. Of several without effect that reduce alike, it is the first.
    pub production: Production,
    /// How many states to pop.
    pub length: usize,
    /// Where its left side's column starts in [`Packed::gotos`].
    pub goto_offset: usize,
}

impl Packed {
    /// Packs a table, given the effect of each production.
    pub fn new(table: &Table, effects: &[Effect], splits: &[Split], options: Options) -> Packed {
        let grammar = table.grammar();
        let mut rows = rows::of(table, splits, options);
        if options.bypass {
            rows = bypass::skip_transparent(grammar, rows, effects, options);
        }
        let rows = rows::keep_reachable(rows, grammar.starts().len());
        let Overlay { cells: gotos, offsets } = gotos(&rows, grammar.nonterminals().len());

        let mut reductions = Vec::new();
        let mut reduction_of = vec![0; effects.len()];
        let mut shared: HashMap<(Nonterminal, usize), usize> = HashMap::new();
        let mut reduced: Vec<Production> = reduced_productions(&rows, effects.len()).collect();
        reduced.sort_by_key(|&production| !grammar.right(production).is_empty());
        for production in reduced {
            let left = grammar.left(production);
            let length = grammar.right(production).len();
            let number = match effects[production.index()] {
                Effect::Code => reductions.len(),
                Effect::None => *shared.entry((left, length)).or_insert(reductions.len()),
            };
            if number == reductions.len() {
                reductions.push(Reduction {
                    production,
                    length,
                    goto_offset: offsets[left.index()],
                });
            }
            reduction_of[production.index()] = (rows.len() + number) as u32;
        }

        let accept = (rows.len() + reductions.len()) as u32;
        let encode = |action| match action {
            Action::Shift(state) => state.0,
            Action::Reduce(production) => reduction_of[production.index()],
            Action::Accept => accept,
            Action::Error => accept + 1,
        };
        let columns = grammar.terminals().len() + 1 + usize::from(options.unread_column);
        let actions = Actions::new(&rows, columns, options.dense_limit, &encode);
        let symbols = rows.iter().map(|row| row.symbol).collect();
        let items = rows.iter().map(|row| row.item).collect();
        let mut splits = Vec::new();
        for (state, row) in rows.iter().enumerate() {
            splits.extend(
                row.splits.iter().map(|&(column, action)| [state as u32, column, encode(action)]),
            );
        }
        let origins = rows.into_iter().map(|row| row.origins).collect();
        Packed { actions, splits, reductions, gotos, symbols, items, origins }
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.symbols.len()
    }

    /// The action that accepts. The next number is the one that refuses.
    pub fn accept(&self) -> usize {
        self.state_count() + self.reductions.len()
    }
}

/// A parser never asks for a goto that is not there, so the array needs no check entries, and a
/// lookup is one load. No goto leads to state 0.
fn gotos(rows: &[Row], nonterminal_count: usize) -> Overlay {
    let mut columns = vec![Line::new(); nonterminal_count];
    for (state, row) in rows.iter().enumerate() {
        for &(nonterminal, target) in &row.gotos {
            columns[nonterminal as usize].push((state, target));
        }
    }
    Overlay::new(&columns, Starts::Anywhere)
}

fn reduced_productions(rows: &[Row], count: usize) -> impl Iterator<Item = Production> {
    let mut reduced = vec![false; count];
    for row in rows {
        if let Action::Reduce(production) = row.default {
            reduced[production.index()] = true;
        }
        for cells in [&row.cells, &row.splits] {
            for (_, action) in cells {
                if let Action::Reduce(production) = action {
                    reduced[production.index()] = true;
                }
            }
        }
    }
    (0..count as u32).map(Production).filter(move |production| reduced[production.index()])
}
