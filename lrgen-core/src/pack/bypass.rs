//! Skips productions like `Sum -> Product` that only rename what is on the stack.
//!
//! When a transition from state `s` leads to a state that reduces `A -> X`, the parser goes on
//! in `goto(s, A)`, which is known here and now. If it reduces whatever comes next, the
//! transition is simply redirected. If that depends on the lookahead, as it does in a grammar
//! with a rule for each level of precedence, a new state is made that does on each terminal what
//! the end of that terminal's chain would. This is the idea of Pager's "Eliminating unit
//! productions from LR parsers" (1977). There is room for only so many new states, and the longest
//! chains get them: those start at operands, which are what a text has most of.

use super::rows::{Gotos, Row, goto};
use super::{Effect, Options, Origins};
use crate::{Action, Grammar, Production, Symbol};
use lrgen_collections::sort_by_key;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// Longer chains are left alone, so that the work stays in proportion to the table.
const LONGEST_CHAIN: usize = 64;

/// A rule that is this many different things, such as a list of soft keywords, is not skipped in a
/// paged table. Its cases all lead to one state, so that rows can share their pages.
const MANY_CASES: usize = 8;

/// Shorter chains get new states only while the table stays dense. Skipping these gains more than
/// pages cost.
const SHORTEST_PAGED_CHAIN: usize = 4;

/// The cells that new states may add to a paged table. Each has the gotos of its whole chain.
const MOST_PAGED_CELLS: usize = 1 << 16;

/// In a table of more cells, the few chains that there is room for are not worth looking for.
const LARGEST_UNITED_TABLE: usize = 8 * MOST_PAGED_CELLS;

/// Beyond this many, new states at most double a table.
const ALWAYS_AFFORDABLE_ROWS: usize = 128;

/// States that transparent reductions put in one another's place, from the first.
type Chain = Vec<u32>;

/// What the rows do by transparent productions.
struct Bypass {
    /// By production: its left side, if it is transparent.
    renames: Vec<Option<u32>>,
    /// By state: the left sides that it may rename its symbol to.
    may_rename: Vec<Vec<u32>>,
    /// By state: the left side, if that is all it does.
    always_renames: Vec<Option<u32>>,
    /// By state: see [`gathering_states`].
    gathered: Vec<u32>,
}

pub(super) fn skip_transparent(
    grammar: &Grammar,
    mut rows: Vec<Row>,
    effects: &[Effect],
    options: Options,
) -> Vec<Row> {
    let columns = grammar.terminals().len() + 1 + usize::from(options.unread_column);
    let dense_room = (options.dense_limit / columns).checked_sub(rows.len());
    let bypass = Bypass::new(grammar, &rows, effects, dense_room.is_none());

    let chains = match options.unite_chains && rows.len() * columns <= LARGEST_UNITED_TABLE {
        true => chosen(bypass.chains(&rows), dense_room.unwrap_or(0), rows.len(), columns),
        false => Vec::new(),
    };
    let mut by_chain = HashMap::new();
    for (chain, source) in chains {
        if let Some(row) = bypass.united_row(&rows, &rows[source].gotos, &chain) {
            by_chain.insert(chain, rows.len() as u32);
            rows.push(row);
        }
    }

    for row in &mut rows {
        bypass.redirect(row, &mut |source, target| {
            let chain = (!by_chain.is_empty()).then(|| bypass.chain(source, target)).flatten();
            chain.and_then(|chain| by_chain.get(&chain).copied()).unwrap_or(target)
        });
    }
    rows
}

/// The first of the chains, as many as there is room for. `dense_room` more rows would stay dense.
fn chosen<T>(
    mut chains: Vec<(Chain, T)>,
    dense_room: usize,
    row_count: usize,
    columns: usize,
) -> Vec<(Chain, T)> {
    let worthwhile = chains.partition_point(|chain| chain.0.len() >= SHORTEST_PAGED_CHAIN);
    let paged_room = worthwhile.min(MOST_PAGED_CELLS / columns);
    let in_proportion = row_count.max(ALWAYS_AFFORDABLE_ROWS);
    chains.truncate(dense_room.max(paged_room).min(in_proportion));
    chains
}

/// By state: the one that stands for it, if it renames one of [`MANY_CASES`] tokens; or else 0.
fn gathering_states(rows: &[Row], always_renames: &[Option<u32>], grammar: &Grammar) -> Vec<u32> {
    let mut cases = vec![Vec::new(); grammar.nonterminals().len()];
    for (state, (row, &left)) in rows.iter().zip(always_renames).enumerate() {
        if let (Some(Symbol::Terminal(_)), Some(left)) = (row.symbol, left) {
            cases[left as usize].push(state as u32);
        }
    }
    let mut gathered = vec![0; rows.len()];
    for states in cases.iter().filter(|states| states.len() >= MANY_CASES) {
        states.iter().for_each(|&state| gathered[state as usize] = states[0]);
    }
    gathered
}

impl Bypass {
    fn new(grammar: &Grammar, rows: &[Row], effects: &[Effect], is_paged: bool) -> Bypass {
        let rename = |production: Production| {
            (effects[production.index()] == Effect::None && grammar.right(production).len() == 1)
                .then(|| grammar.left(production).0)
        };
        let mut bypass = Bypass {
            renames: grammar.productions().map(rename).collect(),
            may_rename: Vec::new(),
            always_renames: Vec::new(),
            gathered: vec![0; rows.len()],
        };
        for row in rows {
            let by_default = bypass.renamed(row.default);
            let mut lefts = Vec::from_iter(by_default);
            for cell in &row.cells {
                if let Action::Reduce(_) = cell.1 {
                    lefts.extend(bypass.renamed(cell.1).filter(|left| !lefts.contains(left)));
                }
            }
            bypass.may_rename.push(lefts);
            bypass.always_renames.push(by_default.filter(|_| row.cells.is_empty()));
        }
        if is_paged {
            bypass.gathered = gathering_states(rows, &bypass.always_renames, grammar);
        }
        bypass
    }

    fn renamed(&self, action: Action) -> Option<u32> {
        match action {
            Action::Reduce(production) => self.renames[production.index()],
            _ => None,
        }
    }

    /// Leads the row's transitions past the states that always rename. Where the state after those
    /// may rename, `unite` is given the row's gotos and that state, and has the last word.
    fn redirect(&self, row: &mut Row, unite: &mut dyn FnMut(&Gotos, u32) -> u32) {
        let gotos = row.gotos.clone();
        let gathered = &self.gathered[..];
        row.retarget(|target| match gathered[target as usize] {
            0 => match self.past_renames(&gotos, target) {
                end if self.may_rename[end as usize].is_empty() => end,
                end => unite(&gotos, end),
            },
            state => state,
        });
    }

    fn past_renames(&self, source: &Gotos, mut state: u32) -> u32 {
        for _ in 1..LONGEST_CHAIN {
            let Some(left) = self.always_renames[state as usize] else { break };
            let Some(next) = goto(source, left) else { break };
            state = next;
        }
        state
    }

    /// Each with a state from which it is entered, the longest first.
    fn chains(&self, rows: &[Row]) -> Vec<(Chain, usize)> {
        let mut known = HashSet::new();
        let mut chains = Vec::new();
        for (number, row) in rows.iter().enumerate().filter(|(_, row)| !row.gotos.is_empty()) {
            self.redirect(&mut row.clone(), &mut |source, target| {
                let chain = self.chain(source, target).filter(|chain| known.insert(chain.clone()));
                chains.extend(chain.map(|chain| (chain, number)));
                target
            });
        }
        sort_by_key(&mut chains, |(chain, _)| Reverse(chain.len()));
        chains
    }

    /// `target`, then every state that transparent reductions can put in its place.
    fn chain(&self, source: &Gotos, target: u32) -> Option<Chain> {
        let mut chain = vec![target];
        let mut next = 0;
        while let Some(&state) = chain.get(next) {
            for &left in &self.may_rename[state as usize] {
                let state = goto(source, left)?;
                if !chain.contains(&state) {
                    chain.push(state);
                }
            }
            if chain.len() > LONGEST_CHAIN {
                return None;
            }
            next += 1;
        }
        Some(chain)
    }

    /// A state that does at once what the chain's first and the transparent reductions after it would.
    /// `None` if two states of the chain disagree on a goto.
    fn united_row(&self, rows: &[Row], source: &Gotos, chain: &[u32]) -> Option<Row> {
        let members = || chain.iter().map(|&state| &rows[state as usize]);
        let first = &rows[chain[0] as usize];
        let final_row = |terminal: u32| {
            let mut row = first;
            for _ in chain {
                let Some(left) = self.renamed(row.action(terminal)) else { return Some(row) };
                row = &rows[goto(source, left)? as usize];
            }
            None
        };
        let final_action = |terminal: u32| Some(final_row(terminal)?.action(terminal));

        let mut gotos = BTreeMap::new();
        for &(nonterminal, state) in members().flat_map(|row| &row.gotos) {
            if *gotos.entry(nonterminal).or_insert(state) != state {
                return None;
            }
        }
        let default = final_action(u32::MAX)?;
        let mut cells = BTreeMap::new();
        for &(terminal, _) in members().flat_map(|row| &row.cells) {
            cells.insert(terminal, final_action(terminal)?);
        }
        let mut splits = Vec::new();
        for terminal in
            BTreeSet::from_iter(members().flat_map(|row| &row.splits).map(|split| split.0))
        {
            cells.insert(terminal, final_action(terminal)?);
            splits.extend(final_row(terminal)?.splits.iter().filter(|split| split.0 == terminal));
        }
        let usual = final_row(u32::MAX)?.origins.usual;
        let mut others = Vec::new();
        for &terminal in cells.keys() {
            let origin = final_row(terminal)?.origins.usual;
            others.extend((origin != usual).then_some((terminal as usize, origin)));
        }
        Some(Row {
            origins: Origins { usual, others },
            default,
            splits,
            cells: cells.into_iter().filter(|cell| cell.1 != default).collect(),
            gotos: gotos.into_iter().collect(),
            symbol: first.symbol,
            item: first.item,
        })
    }
}
