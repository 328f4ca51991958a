//! Builds the states again, merging copies of a core only where no contested cell notices.

use super::annotations::Annotation;
use super::claims::Condition;
use crate::automaton::cores::{Cores, Slot};
use crate::automaton::flow::Flow;
use crate::automaton::{StateIndex, States, TooManyStates};
use crate::precedence::Winner;
use crate::{Grammar, Terminal, sets};
use lrgen_collections::{BitMatrix, Lists, bits};
use std::collections::VecDeque;

/// The split states. Some may have lost all their incoming transitions.
pub(super) fn split(
    grammar: &Grammar,
    cores: &Cores,
    flows: &[Flow],
    annotations: &[Vec<Annotation>],
    limit: usize,
) -> Result<States, TooManyStates> {
    let tracked = |core| tracked_lookaheads(grammar, cores, core, &annotations[core]);
    let mut splitter = Splitter {
        grammar,
        cores,
        flows,
        annotations,
        tracked: (0..cores.len()).map(tracked).collect(),
        states: Vec::new(),
        copies: vec![Vec::new(); cores.len()],
        queue: VecDeque::new(),
    };
    for core in 0..grammar.starts().len() {
        let mut lookaheads = splitter.no_lookaheads(core);
        lookaheads.insert(0, grammar.end().index());
        splitter.add(core, lookaheads);
    }
    while let Some(state) = splitter.queue.pop_front() {
        if splitter.states.len() > limit {
            return Err(TooManyStates);
        }
        splitter.find_targets(state);
    }

    let mut targets = Lists::default();
    for state in &mut splitter.states {
        targets.push(&std::mem::take(&mut state.targets));
    }
    Ok(States::new(splitter.states.iter().map(|state| state.core as u32).collect(), targets))
}

/// By kernel item: the lookaheads that some annotation of the core asks about.
fn tracked_lookaheads(
    grammar: &Grammar,
    cores: &Cores,
    core: usize,
    annotations: &[Annotation],
) -> BitMatrix {
    let mut tracked = BitMatrix::new(cores.kernels[core].len(), grammar.terminals().len());
    for annotation in annotations {
        for claim in &annotation.claims.reductions {
            let Condition::Lookahead(slots) = &claim.condition else { continue };
            for &slot in slots {
                bits::unite(tracked.row_mut(slot as usize), &annotation.terminals);
            }
        }
    }
    tracked
}

struct State {
    core: usize,
    /// By kernel item: those of its lookaheads that are tracked.
    lookaheads: BitMatrix,
    targets: Vec<StateIndex>,
    is_queued: bool,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a Cores,
    flows: &'a [Flow],
    annotations: &'a [Vec<Annotation>],
    /// By core: see [`tracked_lookaheads`].
    tracked: Vec<BitMatrix>,
    states: Vec<State>,
    /// By core: the states that are copies of it.
    copies: Vec<Vec<StateIndex>>,
    /// The states that are new, or have gained lookaheads since their targets were found.
    queue: VecDeque<usize>,
}

impl Splitter<'_> {
    fn no_lookaheads(&self, core: usize) -> BitMatrix {
        BitMatrix::new(self.cores.kernels[core].len(), self.grammar.terminals().len())
    }

    fn add(&mut self, core: usize, lookaheads: BitMatrix) -> StateIndex {
        let state = self.states.len();
        self.states.push(State { core, lookaheads, targets: Vec::new(), is_queued: true });
        self.copies[core].push(state as u32);
        self.queue.push_back(state);
        state as u32
    }

    fn find_targets(&mut self, state: usize) {
        self.states[state].is_queued = false;
        let core = self.states[state].core;
        let lookaheads = self.states[state].lookaheads.clone();
        let old_targets = std::mem::take(&mut self.states[state].targets);

        let mut targets = Vec::with_capacity(self.cores.targets(core).len());
        let mut first_source = 0;
        for &target in self.cores.targets(core) {
            let target = target as usize;
            let sources = first_source..first_source + self.cores.kernels[target].len();
            first_source = sources.end;
            // A core with no annotations is never split, and most cores are such.
            if self.annotations[target].is_empty() && !self.copies[target].is_empty() {
                targets.push(self.copies[target][0]);
                continue;
            }
            let sources = &self.cores.sources[core][sources];
            let arriving = self.carry(core, &lookaheads, sources, target);
            let old_target = old_targets.get(targets.len()).copied();
            targets.push(self.place(target, arriving, old_target));
        }
        self.states[state].targets = targets;
    }

    /// The tracked lookaheads that the kernel of `target` takes from these slots of `core`.
    fn carry(&self, core: usize, kernel: &BitMatrix, sources: &[Slot], target: usize) -> BitMatrix {
        let mut arriving = self.no_lookaheads(target);
        for (slot, &source) in sources.iter().enumerate() {
            let set = arriving.row_mut(slot);
            bits::unite(set, self.flows[core].always.row(source as usize));
            for kernel_slot in bits::members(self.flows[core].inherited.row(source as usize)) {
                bits::unite(set, kernel.row(kernel_slot));
            }
            bits::intersect(set, self.tracked[target].row(slot));
        }
        arriving
    }

    /// The copy of `core` that takes these lookaheads: `preferred` if it can, or a new one.
    fn place(
        &mut self,
        core: usize,
        arriving: BitMatrix,
        preferred: Option<StateIndex>,
    ) -> StateIndex {
        let mut candidates = preferred.iter().chain(&self.copies[core]).copied();
        let Some(chosen) = candidates.find(|&copy| self.is_compatible(copy, &arriving)) else {
            return self.add(core, arriving);
        };
        let state = &mut self.states[chosen as usize];
        let has_grown = state.lookaheads.unite(&arriving);
        if has_grown && !state.is_queued {
            state.is_queued = true;
            self.queue.push_back(chosen as usize);
        }
        chosen
    }

    fn is_compatible(&self, state: StateIndex, arriving: &BitMatrix) -> bool {
        let State { core, lookaheads, .. } = &self.states[state as usize];
        let agrees = |annotation| self.decide_alike(annotation, lookaheads, arriving);
        lookaheads == arriving || self.annotations[*core].iter().all(agrees)
    }

    /// Whether each of the annotation's cells has one winner under both kernels. A cell that is
    /// empty under one agrees with anything: a reduction there only delays the error.
    fn decide_alike(&self, annotation: &Annotation, one: &BitMatrix, other: &BitMatrix) -> bool {
        sets::terminals(&differing_terminals(annotation, one, other)).all(|terminal| {
            let first = self.winner(annotation, terminal, one);
            let second = self.winner(annotation, terminal, other);
            first == second || first == Winner::Nothing || second == Winner::Nothing
        })
    }

    fn winner(&self, annotation: &Annotation, terminal: Terminal, kernel: &BitMatrix) -> Winner {
        let claims = &annotation.claims;
        claims.winner(self.grammar, terminal, |index| match &claims.reductions[index].condition {
            Condition::Always => true,
            Condition::Lookahead(slots) => {
                slots.iter().any(|&slot| kernel.contains(slot as usize, terminal.index()))
            }
        })
    }
}

/// The annotation's terminals whose cells have some claim under both kernels, but not the same
/// claims. Only for these few does precedence have to be asked.
fn differing_terminals(annotation: &Annotation, one: &BitMatrix, other: &BitMatrix) -> Vec<u64> {
    let mut terminals = annotation.terminals.clone();
    for (word, terminals) in terminals.iter_mut().enumerate() {
        let shifted = if annotation.claims.shifts { u64::MAX } else { 0 };
        let mut claimed_in_one = shifted;
        let mut claimed_in_other = shifted;
        let mut differing = 0;
        for claim in &annotation.claims.reductions {
            let in_one = claim.condition.holds(one, word);
            let in_other = claim.condition.holds(other, word);
            claimed_in_one |= in_one;
            claimed_in_other |= in_other;
            differing |= in_one ^ in_other;
        }
        *terminals &= differing & claimed_in_one & claimed_in_other;
    }
    terminals
}
