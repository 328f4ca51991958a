//! The action and goto table: an automaton with its contested cells decided.

mod conflicts;
mod items;
mod loops;
mod splits;
mod usage;

pub use conflicts::Conflict;
pub use items::Item;
pub use splits::Split;

use crate::automaton::numbering::Order;
use crate::automaton::{Automaton, TooManyStates};
use crate::grammar::handles::handle;
use crate::precedence::{self, Survivors, Winner};
use crate::{Algorithm, Error, Grammar, Nonterminal, Production, Symbol, Terminal};
use lrgen_collections::bits;
use std::sync::OnceLock;

handle! {
    /// A row of a [`Table`].
    State
}

/// What a parser does in one state on one terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Take the token, and push this state.
    Shift(State),
    /// Replace the right side of this production by its left side.
    Reduce(Production),
    /// The input is a sentence.
    Accept,
    /// The terminal cannot come here.
    Error,
}

/// An LR parse table, as textbooks print it: no default reductions, and no state removed.
///
/// Precedence settles the cells that it can. The rest are its [`conflicts`](Table::conflicts),
/// for which [`action`](Table::action) answers as yacc would.
#[derive(Clone, Debug)]
pub struct Table {
    grammar: Grammar,
    algorithm: Algorithm,
    pub(crate) automaton: Automaton,
    /// By state: whether a parser can still get there once precedence has removed shifts.
    pub(crate) reachable: Vec<bool>,
    conflicts: Vec<Conflict>,
    /// Only `items` needs it.
    order: OnceLock<Order>,
}

impl Table {
    /// The limit on states that [`Table::new`] sets.
    pub const DEFAULT_STATE_LIMIT: usize = 1_000_000;

    /// Builds the table.
    ///
    /// # Errors
    /// [`Error::TooManyStates`] past [`Table::DEFAULT_STATE_LIMIT`].
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Table, Error> {
        Table::with_state_limit(grammar, algorithm, Table::DEFAULT_STATE_LIMIT)
    }

    /// Builds the table under another limit on states. So that the limit bounds memory too, 256
    /// transitions count as a state if that gives the larger number.
    ///
    /// # Errors
    /// [`Error::TooManyStates`] past the limit.
    pub fn with_state_limit(
        grammar: &Grammar,
        algorithm: Algorithm,
        limit: usize,
    ) -> Result<Table, Error> {
        match Automaton::new(grammar, algorithm, limit) {
            Ok(automaton) => Ok(Table::decide(grammar, algorithm, automaton)),
            Err(TooManyStates) => Err(Error::TooManyStates { algorithm, limit }),
        }
    }

    /// The table in which the states that have one [`core`](Table::core) are united. Of an LR(1)
    /// table, that is the LALR(1) table.
    pub fn merged_by_core(&self) -> Table {
        let algorithm = match self.algorithm {
            Algorithm::Ielr | Algorithm::Lr1 => Algorithm::Lalr,
            unsplit => unsplit,
        };
        Table::decide(&self.grammar, algorithm, self.automaton.merged_by_core())
    }

    fn decide(grammar: &Grammar, algorithm: Algorithm, automaton: Automaton) -> Table {
        let mut table = Table {
            grammar: grammar.clone(),
            algorithm,
            automaton,
            reachable: Vec::new(),
            conflicts: Vec::new(),
            order: OnceLock::new(),
        };
        (table.reachable, table.conflicts) = conflicts::survey(&table);
        table
    }

    /// The grammar that it parses.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// How it was built.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The states, numbered breadth first as in textbooks.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + DoubleEndedIterator + use<> {
        (0..self.automaton.len() as u32).map(State)
    }

    /// The state in which a start symbol is begun, or `None` for another nonterminal.
    pub fn start(&self, nonterminal: Nonterminal) -> Option<State> {
        let index = self.grammar.starts().iter().position(|&start| start == nonterminal)?;
        Some(State(index as u32))
    }

    /// The number of the LR(0) state that has the same items, lookaheads aside.
    pub fn core(&self, state: State) -> usize {
        self.automaton.core(state.index())
    }

    /// What the parser does.
    pub fn action(&self, state: State, terminal: Terminal) -> Action {
        let target = self.automaton.target(state.index(), terminal.0);
        match (self.survivors(state, terminal).winner(&self.grammar), target) {
            (Winner::Shift, Some(target)) => Action::Shift(State(target)),
            (Winner::Reduce(production), _) => self.reduce(production),
            (Winner::Shift, None) | (Winner::Nothing | Winner::Refuse, _) => Action::Error,
        }
    }

    /// What the cell holds after precedence: nothing for an error, and several actions for a
    /// conflict, of which the first is taken.
    pub fn actions(&self, state: State, terminal: Terminal) -> Vec<Action> {
        let taken = self.action(state, terminal);
        if taken == Action::Error {
            return Vec::new();
        }
        let reductions = self.survivors(state, terminal).reductions.into_iter();
        let others =
            reductions.map(|production| self.reduce(production)).filter(|&action| action != taken);
        std::iter::once(taken).chain(others).collect()
    }

    /// The state that is pushed after reducing to `nonterminal` has uncovered `state`.
    pub fn goto(&self, state: State, nonterminal: Nonterminal) -> Option<State> {
        let code = self.grammar.items().code(nonterminal.into());
        self.automaton.target(state.index(), code).map(State)
    }

    /// The edges of the automaton, terminals first, with the shifts that precedence removes.
    pub fn transitions(&self, state: State) -> impl Iterator<Item = (Symbol, State)> + '_ {
        let symbols = self.automaton.cores.symbols[self.core(state)].iter();
        let targets = self.automaton.states.targets[state.index()].iter();
        symbols.zip(targets).map(|(&code, &to)| (self.grammar.items().symbol(code), State(to)))
    }

    /// The conflicts that precedence leaves, by state and then by terminal. As in Bison, those in
    /// states that precedence has cut off are left out.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// Reducing an added start production is accepting.
    pub(crate) fn reduce(&self, production: Production) -> Action {
        if self.grammar.is_augmented(production) {
            Action::Accept
        } else {
            Action::Reduce(production)
        }
    }

    /// The productions that have `terminal` as a lookahead in `state`, before precedence.
    pub(crate) fn claims(
        &self,
        state: State,
        terminal: Terminal,
    ) -> impl Iterator<Item = Production> + '_ {
        let lookaheads = &self.automaton.lookaheads;
        self.automaton.cores.reductions[self.core(state)]
            .iter()
            .filter(move |reduction| {
                let lookaheads = lookaheads.of(state.index(), reduction.slot as usize);
                bits::contains(lookaheads, terminal.index())
            })
            .map(|reduction| reduction.production)
    }

    pub(crate) fn survivors(&self, state: State, terminal: Terminal) -> Survivors {
        let shift = self.automaton.target(state.index(), terminal.0).is_some();
        precedence::survivors(&self.grammar, terminal, shift, self.claims(state, terminal))
    }

    pub(crate) fn contested_terminals(&self, state: State) -> Vec<Terminal> {
        let Automaton { cores, lookaheads, .. } = &self.automaton;
        let core = self.core(state);
        precedence::contested_terminals(&self.grammar, cores, lookaheads, core, state.index())
    }
}
