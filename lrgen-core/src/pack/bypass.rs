//! Skips productions like `Sum -> Product` that only rename what is on the stack.
//!
//! When a transition from state `s` leads to a state that reduces `A -> X`, the parser goes on
//! in `goto(s, A)`, which is known here and now. If it reduces whatever comes next, the
//! transition is simply redirected. If that depends on the lookahead, as it does in a grammar
//! with a rule for each level of precedence, a new state is made that does on each terminal what
//! the end of that terminal's chain would. This is the idea of Pager's "Eliminating unit
//! productions from LR parsers" (1977).

use super::rows::Row;
use super::{Effect, Options, Origins};
use crate::{Action, Grammar, Symbol};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// Longer chains are left alone, so that the work stays in proportion to the table.
const LONGEST_CHAIN: usize = 64;

/// A rule that is this many different things, such as a list of soft keywords, is not skipped in a
/// paged table. Its cases all lead to one state, so that rows can share their pages.
const MANY_CASES: usize = 8;

struct Bypass {
    /// By production: its left side, if it is transparent.
    renames: Vec<Option<u32>>,
    /// The rows as they were.
    plain: Vec<Row>,
    /// New rows, numbered after the plain ones. Their targets are still plain ones.
    united: Vec<Row>,
    /// The state that stands for a chain.
    by_chain: HashMap<Vec<u32>, u32>,
    /// How many rows may be added.
    room: usize,
}

pub(super) fn skip_transparent(
    grammar: &Grammar,
    plain: Vec<Row>,
    effects: &[Effect],
    options: Options,
) -> Vec<Row> {
    let renames = grammar.productions().map(|production| {
        (effects[production.index()] == Effect::None && grammar.right(production).len() == 1)
            .then(|| grammar.left(production).0)
    });
    // New states pay only while the table stays dense. And they put off reductions that Bison
    // would make before an error, which recovery could see.
    let dense_rows =
        options.dense_limit / (grammar.terminals().len() + 1 + usize::from(options.unread_column));
    let room = if options.exact_lookaheads { 0 } else { dense_rows.saturating_sub(plain.len()) };
    let mut bypass = Bypass {
        renames: renames.collect(),
        united: Vec::new(),
        by_chain: HashMap::new(),
        room: room.min(plain.len().max(128)),
        plain,
    };
    let plain = &bypass.plain;
    let plain_count = plain.len();

    let always_renames: Vec<Option<u32>> = plain
        .iter()
        .map(|row| bypass.renamed(row.default).filter(|_| row.cells.is_empty()))
        .collect();
    let always_renames = &always_renames[..];
    let gathered = if plain.len() > dense_rows {
        gathering_states(plain, always_renames, grammar)
    } else {
        vec![0; plain.len()]
    };
    let gathered = &gathered[..];
    // By nonterminal: the last row that was redirected through it, and where that led.
    let mut redirected = vec![(usize::MAX, 0); grammar.nonterminals().len()];
    let redirected = &mut redirected[..];

    let mut rows = Vec::new();
    while rows.len() < plain_count + bypass.united.len() {
        let number = rows.len();
        let mut row = match bypass.plain.get_mut(number) {
            // Only new states are made from the plain rows, and a large table has no room for any.
            Some(row) if bypass.room == 0 => row.take(),
            Some(row) => row.clone(),
            None => bypass.united[number - plain_count].take(),
        };
        let source = Row {
            cells: Vec::new(),
            splits: Vec::new(),
            gotos: row.gotos.clone(),
            origins: row.origins.clone(),
            ..row
        };
        row.retarget(|target| match always_renames[target as usize] {
            _ if gathered[target as usize] != 0 => gathered[target as usize],
            None if bypass.room == 0 => target,
            None => bypass.unite(&source, target),
            Some(left) if redirected[left as usize].0 == number => redirected[left as usize].1,
            Some(left) => {
                let next = |&state: &u32| source.goto(always_renames[state as usize]?);
                let chain = std::iter::successors(Some(target), next).take(LONGEST_CHAIN);
                let end = bypass.unite(&source, chain.last().unwrap_or(target));
                redirected[left as usize] = (number, end);
                end
            }
        });
        rows.push(row);
    }
    rows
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
    fn renamed(&self, action: Action) -> Option<u32> {
        match action {
            Action::Reduce(production) => self.renames[production.index()],
            _ => None,
        }
    }

    /// A state that does at once what `target` and the transparent reductions after it would.
    fn unite(&mut self, source: &Row, target: u32) -> u32 {
        if self.room == 0 {
            return target;
        }
        let Some(chain) = self.chain(source, target).filter(|chain| chain.len() > 1) else {
            return target;
        };
        if let Some(&state) = self.by_chain.get(&chain) {
            return state;
        }
        let row =
            if self.united.len() < self.room { self.united_row(source, &chain) } else { None };
        let state = row.map_or(target, |row| {
            self.united.push(row);
            (self.plain.len() + self.united.len() - 1) as u32
        });
        self.by_chain.insert(chain, state);
        state
    }

    /// `target`, then every state that transparent reductions can put in its place.
    fn chain(&self, source: &Row, target: u32) -> Option<Vec<u32>> {
        let mut chain = vec![target];
        let mut next = 0;
        while let Some(&state) = chain.get(next) {
            let row = &self.plain[state as usize];
            for action in row.cells.iter().map(|cell| cell.1).chain([row.default]) {
                if let Some(left) = self.renamed(action) {
                    let state = source.goto(left)?;
                    if !chain.contains(&state) {
                        chain.push(state);
                    }
                }
            }
            if chain.len() > LONGEST_CHAIN {
                return None;
            }
            next += 1;
        }
        Some(chain)
    }

    /// `None` if two states of the chain disagree on a goto.
    fn united_row(&self, source: &Row, chain: &[u32]) -> Option<Row> {
        let members = || chain.iter().map(|&state| &self.plain[state as usize]);
        let first = &self.plain[chain[0] as usize];
        let final_row = |terminal: u32| {
            let mut row = first;
            for _ in chain {
                let Some(left) = self.renamed(row.action(terminal)) else { return Some(row) };
                row = &self.plain[source.goto(left)? as usize];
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
