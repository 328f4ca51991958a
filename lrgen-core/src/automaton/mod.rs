//! From a grammar to states, transitions and lookaheads.

mod canonical;
pub(crate) mod cores;
mod flow;
mod ielr;
mod lalr;
mod merge;
pub(crate) mod numbering;

use crate::grammar::items::SymbolCode;
use crate::{Algorithm, Grammar, Nonterminal, Sets};
use cores::{CoreIndex, Cores};
use lrgen_collections::{Interner, Lists, bits};
use std::sync::Arc;

pub(crate) type StateIndex = u32;

pub(crate) struct TooManyStates;

/// An LR automaton, before precedence has decided anything. State `n` starts start symbol `n`.
#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub(crate) cores: Cores,
    pub(crate) states: States,
    pub(crate) lookaheads: Lookaheads,
}

/// States, each a copy of an LR(0) core with targets of its own.
#[derive(Clone, Debug, Default)]
pub(crate) struct States {
    pub(crate) core: Vec<CoreIndex>,
    /// By state, beside the symbols of its core.
    pub(crate) targets: Arc<Lists<StateIndex>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Lookaheads {
    /// The distinct sets of terminals, each as words of bits.
    pub(crate) sets: Interner<u64>,
    /// By state and slot: a number in `sets`.
    pub(crate) slots: Lists<u32>,
}

impl Automaton {
    pub(crate) fn new(
        grammar: &Grammar,
        algorithm: Algorithm,
        limit: usize,
    ) -> Result<Automaton, TooManyStates> {
        let cores = Cores::new(grammar, limit)?;
        let sets = Sets::of_useful(grammar);
        let (states, lookaheads) = match algorithm {
            Algorithm::Lr0 => (States::of(&cores), Lookaheads::lr0(grammar, &cores)),
            Algorithm::Slr => (States::of(&cores), Lookaheads::slr(grammar, &sets, &cores)),
            Algorithm::Lalr => {
                let states = States::of(&cores);
                let lookaheads = lalr::lookaheads(grammar, &sets, &cores, &states);
                (states, lookaheads)
            }
            Algorithm::Ielr => ielr::build(grammar, &sets, &cores, limit)?,
            Algorithm::Lr1 => canonical::build(grammar, &sets, &cores, limit)?,
        };
        Ok(Automaton { cores, states, lookaheads })
    }

    pub(crate) fn len(&self) -> usize {
        self.states.core.len()
    }

    #[inline(always)]
    pub(crate) fn core(&self, state: usize) -> usize {
        self.states.core[state] as usize
    }

    pub(crate) fn target(&self, state: usize, code: SymbolCode) -> Option<StateIndex> {
        let transition = self.cores.symbols[self.core(state)].binary_search(&code).ok()?;
        Some(self.states.targets[state][transition])
    }
}

impl States {
    /// One state for each core.
    fn of(cores: &Cores) -> States {
        States { core: (0..cores.len() as u32).collect(), targets: cores.targets.clone() }
    }

    fn new(core: Vec<CoreIndex>, targets: Lists<StateIndex>) -> States {
        States { core, targets: Arc::new(targets) }
    }

    /// By state: the states that have a transition to it.
    pub(crate) fn predecessors(&self) -> Lists<StateIndex> {
        let mut pairs = Vec::new();
        Lists::gathered(self.core.len(), &mut |take| {
            for state in 0..self.core.len() {
                pairs.clear();
                for &target in &self.targets[state] {
                    pairs.push((target, state as u32));
                }
                take(&pairs);
            }
        })
    }
}

impl Lookaheads {
    #[inline(always)]
    pub(crate) fn of(&self, state: usize, slot: usize) -> &[u64] {
        &self.sets[self.slots[state][slot] as usize]
    }

    /// Every terminal is a lookahead of every item.
    fn lr0(grammar: &Grammar, cores: &Cores) -> Lookaheads {
        let mut all = vec![0; bits::words_for(grammar.terminals().len())];
        for terminal in grammar.terminals() {
            bits::insert(&mut all, terminal.index());
        }
        Lookaheads::by_left_side(grammar, cores, |_| &all)
    }

    /// An item's lookaheads are the FOLLOW set of its left side.
    fn slr(grammar: &Grammar, sets: &Sets, cores: &Cores) -> Lookaheads {
        Lookaheads::by_left_side(grammar, cores, |rule| sets.follow.row(rule.index()))
    }

    /// Whatever `set_of` gives, the added start rules are followed by the end alone.
    fn by_left_side<'a>(
        grammar: &Grammar,
        cores: &Cores,
        set_of: impl Fn(Nonterminal) -> &'a [u64],
    ) -> Lookaheads {
        let items = grammar.items();
        let mut lookaheads = Lookaheads::default();
        let mut set_of_rule: Vec<u32> =
            grammar.nonterminals().map(|rule| lookaheads.sets.intern(set_of(rule))).collect();
        let mut end = vec![0; bits::words_for(grammar.terminals().len())];
        bits::insert(&mut end, grammar.end().index());
        let end = lookaheads.sets.intern(&end);
        set_of_rule.extend(grammar.starts().iter().map(|_| end));

        for core in 0..cores.len() {
            let kernel = cores.kernels[core].iter().map(|&item| items.left[item as usize]);
            for code in kernel.chain(cores.gotos(core).iter().copied()) {
                lookaheads.slots.elements.push(set_of_rule[(code - items.terminal_count) as usize]);
            }
            lookaheads.slots.end_list();
        }
        lookaheads
    }
}
