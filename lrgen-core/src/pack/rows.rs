//! A table as sparse rows, each with a default action.

use super::{Options, Origins, Split};
use crate::automaton::cores::Reduction;
use crate::{Action, Production, State, Symbol, Table, Terminal};
use lrgen_collections::bits;
use std::mem::take;

#[derive(Clone, Debug)]
pub(super) struct Row {
    /// A reduction or an error, for every terminal without a cell.
    pub(super) default: Action,
    /// Sorted by terminal. An error that `%nonassoc` made is a cell, or the default would hide it.
    pub(super) cells: Vec<(u32, Action)>,
    /// The actions of the cells that split, sorted by terminal. Each such cell is an error.
    pub(super) splits: Vec<(u32, Action)>,
    /// See [`Gotos`].
    pub(super) gotos: Vec<(u32, u32)>,
    pub(super) symbol: Option<Symbol>,
    pub(super) item: (Production, usize),
    pub(super) origins: Origins,
}

/// Pairs of a nonterminal and a state, sorted.
pub(super) type Gotos = [(u32, u32)];

pub(super) fn goto(gotos: &Gotos, nonterminal: u32) -> Option<u32> {
    let found = gotos.binary_search_by_key(&nonterminal, |goto| goto.0);
    found.ok().map(|index| gotos[index].1)
}

impl Row {
    pub(super) fn action(&self, terminal: u32) -> Action {
        let found = self.cells.binary_search_by_key(&terminal, |cell| cell.0);
        found.map_or(self.default, |index| self.cells[index].1)
    }

    /// Leaves it with no cells and no gotos.
    fn take(&mut self) -> Row {
        Row {
            cells: take(&mut self.cells),
            splits: take(&mut self.splits),
            gotos: take(&mut self.gotos),
            origins: self.origins.clone(),
            ..*self
        }
    }

    fn split(&mut self, Split { terminal, actions, .. }: &Split) {
        self.cells.retain(|cell| cell.0 != terminal.0);
        if self.default != Action::Error {
            let index = self.cells.partition_point(|cell| cell.0 < terminal.0);
            self.cells.insert(index, (terminal.0, Action::Error));
        }
        self.splits.extend(actions.iter().map(|&action| (terminal.0, action)));
    }

    /// Replaces each state that the row leads to.
    #[inline(always)]
    pub(super) fn retarget(&mut self, mut replace: impl FnMut(u32) -> u32) {
        for cells in [&mut self.cells, &mut self.splits] {
            for (_, action) in cells {
                if let Action::Shift(state) = action {
                    state.0 = replace(state.0);
                }
            }
        }
        for (_, state) in &mut self.gotos {
            *state = replace(*state);
        }
    }
}

pub(super) fn of(table: &Table, splits: &[Split], options: Options) -> Vec<Row> {
    // There an empty production by default could be pushed for ever on a wrong token.
    let may_loop = table.before_nullable_cycles();
    let row = |state: State| {
        let cores = &table.automaton.cores;
        let core = table.core(state);
        let consistent = cores.reductions[core].len() == 1 && cores.shifts(core).is_empty();
        let has_default = !may_loop[state.index()] && (consistent || !options.exact_lookaheads);
        let default = has_default.then(|| commonest_reduction(table, state)).flatten();
        let mut row = row(table, state, default);
        let own = &splits[splits.partition_point(|split| split.state < state)..];
        own.iter().take_while(|split| split.state == state).for_each(|split| row.split(split));
        if options.unread_column {
            let would_loop = may_loop[state.index()]
                && table.grows_for_ever(state, |state| lone_reduction(table, state));
            let may_be_early = !would_loop && row.splits.is_empty();
            let early = lone_reduction(table, state).filter(|_| may_be_early);
            let action = early.map_or(Action::Error, Action::Reduce);
            let column = table.grammar().terminals().len() as u32 + 1;
            row.cells.extend((action != row.default).then_some((column, action)));
        }
        row
    };
    table.states().map(row).collect()
}

/// The reduction that is all that a state can do, once precedence has had its say.
fn lone_reduction(table: &Table, state: State) -> Option<Production> {
    // An error that `%nonassoc` made would be lost.
    let contested = table.contested_terminals(state);
    if contested.iter().any(|&terminal| table.action(state, terminal) == Action::Error) {
        return None;
    }
    if contested.is_empty() {
        // That is most states, and their cells need not be listed.
        let cores = &table.automaton.cores;
        let core = table.core(state);
        let is_consistent = cores.reductions[core].len() == 1 && cores.shifts(core).is_empty();
        return commonest_reduction(table, state).filter(|_| is_consistent);
    }
    let cells = row(table, state, None).cells;
    let &(_, first @ Action::Reduce(production)) = cells.first()? else { return None };
    cells.iter().all(|&(_, action)| action == first).then_some(production)
}

fn commonest_reduction(table: &Table, state: State) -> Option<Production> {
    let reductions = table.automaton.cores.reductions[table.core(state)].iter().rev();
    let reductions =
        reductions.filter(|reduction| !table.grammar().is_augmented(reduction.production));
    let commonest = reductions.max_by_key(|&&Reduction { slot, .. }| {
        let lookaheads = table.automaton.lookaheads.of(state.index(), slot as usize);
        lookaheads.iter().map(|word| word.count_ones()).sum::<u32>()
    });
    commonest.map(|reduction| reduction.production)
}

fn row(table: &Table, state: State, default: Option<Production>) -> Row {
    let automaton = &table.automaton;
    let items = table.grammar().items();
    let cores = &automaton.cores;
    let core = table.core(state);
    let shifts = cores.shifts(core);
    let targets = &automaton.states.targets[state.index()];

    let mut cells = Vec::with_capacity(shifts.len());
    while cells.len() < shifts.len() {
        cells.push((shifts[cells.len()], Action::Shift(State(targets[cells.len()]))));
    }
    for &Reduction { production, slot } in &cores.reductions[core] {
        if Some(production) != default {
            let action = table.reduce(production);
            let lookaheads = bits::members(automaton.lookaheads.of(state.index(), slot as usize));
            cells.extend(lookaheads.map(|terminal| (terminal as u32, action)));
        }
    }
    if cells.len() > shifts.len() {
        cells.sort_by_key(|cell| cell.0);
        cells.dedup_by_key(|cell| cell.0);
    }
    let default = default.map_or(Action::Error, Action::Reduce);
    let contested = table.contested_terminals(state);
    for &Terminal(terminal) in &contested {
        let index = cells.partition_point(|cell| cell.0 < terminal);
        cells[index].1 = table.action(state, Terminal(terminal));
    }
    if !contested.is_empty() {
        cells.retain(|cell| cell.1 != default);
    }

    cells.shrink_to_fit();

    let gotos = cores.gotos(core).iter().zip(&targets[shifts.len()..]);
    let kernel_item = cores.kernels[core][0];
    Row {
        default,
        cells,
        splits: Vec::new(),
        origins: Origins { usual: state, others: Vec::new() },
        gotos: gotos.map(|(&code, &target)| (code - items.terminal_count, target)).collect(),
        item: (items.production_of(kernel_item), items.dot(kernel_item)),
        symbol: (items.dot(kernel_item) > 0)
            .then(|| items.symbol(items.next[kernel_item as usize - 1])),
    }
}

/// Drops the rows that nothing leads to. After the starts come the rows with gotos, which keeps
/// the goto columns short.
pub(super) fn keep_reachable(mut rows: Vec<Row>, start_count: usize) -> Vec<Row> {
    let mut order: Vec<u32> = (0..start_count as u32).collect();
    let mut reached = vec![false; rows.len()];
    let reached = &mut reached[..];
    let mut next = 0;
    while let Some(&state) = order.get(next) {
        rows[state as usize].retarget(|target| {
            if !reached[target as usize] {
                reached[target as usize] = true;
                order.push(target);
            }
            target
        });
        next += 1;
    }
    order[start_count..].sort_by_key(|&state| rows[state as usize].gotos.is_empty());

    let mut number = vec![0; rows.len()];
    let number = &mut number[..];
    for (new, &old) in order.iter().enumerate() {
        number[old as usize] = new as u32;
    }
    let renumber = |&old: &u32| {
        let row = &mut rows[old as usize];
        row.retarget(|target| number[target as usize]);
        row.take()
    };
    order.iter().map(renumber).collect()
}
