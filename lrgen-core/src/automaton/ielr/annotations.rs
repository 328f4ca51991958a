//! Which lookaheads of which kernel items can sway a contested cell.
//!
//! The claims on each cell are traced backwards along every path that leads to it, for as long as
//! the winner is in doubt. A conflict between two kinds of expression is the same conflict on
//! dozens of terminals, so the terminals travel together as a set, and part only where some
//! lookahead set tells them apart.

use super::claims::{Cell, Claims, Condition};
use super::stability::Stability;
use crate::Grammar;
use crate::automaton::cores::{Cores, Slot};
use crate::automaton::flow::Flow;
use crate::automaton::{Lookaheads, States};
use lrgen_collections::{Interner, bits};
use std::collections::VecDeque;

/// How a core's kernel bears on cells that it leads to, one for each of the terminals.
pub(super) struct Annotation {
    pub(super) terminals: Vec<u64>,
    /// The slots of its conditions are all kernel items.
    pub(super) claims: Claims,
}

/// By core: its annotations, leaving out the cells that it cannot sway.
pub(super) fn trace(
    grammar: &Grammar,
    cores: &Cores,
    states: &States,
    lalr: &Lookaheads,
    flows: &[Flow],
    cells: &[Cell],
) -> Vec<Vec<Annotation>> {
    let mut tracer = Tracer {
        grammar,
        lalr,
        flows,
        keys: Interner::default(),
        traces: Vec::new(),
        queue: VecDeque::new(),
        stability: Stability::default(),
    };
    for cell in cells {
        let mut terminals = tracer.no_terminals();
        bits::insert(&mut terminals, cell.terminal.index());
        tracer.annotate(cell.core, &cell.claims, terminals);
    }

    let predecessors = states.predecessors();
    while let Some((core, untraced)) = tracer.next_untraced() {
        let kernel = &cores.kernels[core];
        for &predecessor in &predecessors[core] {
            let predecessor = predecessor as usize;
            let slot_before = |&slot: &Slot| {
                let item_before = kernel[slot as usize] - 1;
                cores.slot(grammar.items(), predecessor, item_before) as u32
            };
            let step_back =
                |slots: &[Slot]| Condition::Lookahead(slots.iter().map(slot_before).collect());
            let claims = untraced.claims.translated(step_back);
            tracer.annotate(predecessor, &claims, untraced.terminals.clone());
        }
    }

    let mut annotations: Vec<Vec<Annotation>> = (0..cores.len()).map(|_| Vec::new()).collect();
    for trace in tracer.traces {
        if !bits::is_empty(&trace.annotation.terminals) {
            annotations[trace.core].push(trace.annotation);
        }
    }
    annotations
}

struct Tracer<'a> {
    grammar: &'a Grammar,
    lalr: &'a Lookaheads,
    flows: &'a [Flow],
    /// Numbers each pair of a core and claims. Cells with equal claims decide alike wherever
    /// they are, so one annotation serves them all.
    keys: Interner<u32>,
    /// Beside `keys`.
    traces: Vec<Trace>,
    /// The traces that have untraced terminals.
    queue: VecDeque<usize>,
    stability: Stability,
}

/// An annotation that is still gaining terminals.
struct Trace {
    core: usize,
    annotation: Annotation,
    /// The annotation's terminals, and those that were found split stable.
    judged: Vec<u64>,
    /// Those of the annotation's terminals that the core's predecessors have yet to hear of.
    untraced: Vec<u64>,
}

impl Tracer<'_> {
    fn no_terminals(&self) -> Vec<u64> {
        vec![0; bits::words_for(self.grammar.terminals().len())]
    }

    /// A core, and the part of one of its annotations that is new since it was last taken.
    fn next_untraced(&mut self) -> Option<(usize, Annotation)> {
        let empty = self.no_terminals();
        let trace = &mut self.traces[self.queue.pop_front()?];
        let terminals = std::mem::replace(&mut trace.untraced, empty);
        Some((trace.core, Annotation { terminals, claims: trace.annotation.claims.clone() }))
    }

    /// Records claims that depend on any slots of `core`, in terms of its kernel.
    fn annotate(&mut self, core: usize, claims: &Claims, mut terminals: Vec<u64>) {
        while let Some(terminal) = bits::members(&terminals).next() {
            let mut alike = terminals.clone();
            let claims =
                claims.translated(|slots| self.kernel_condition(core, slots, terminal, &mut alike));
            bits::subtract(&mut terminals, &alike);
            self.add(core, claims, alike);
        }
    }

    /// When one of `slots` has `terminal` as a lookahead. It narrows `alike` to the terminals that
    /// pass and fail the same tests, for which the answer is therefore the same.
    fn kernel_condition(
        &self,
        core: usize,
        slots: &[Slot],
        terminal: usize,
        alike: &mut [u64],
    ) -> Condition {
        let mut is_in = |set: &[u64]| {
            let is_member = bits::contains(set, terminal);
            if is_member {
                bits::intersect(alike, set);
            } else {
                bits::subtract(alike, set);
            }
            is_member
        };
        let flow = &self.flows[core];
        let mut kernel_slots = Vec::new();
        for &slot in slots {
            if is_in(flow.always.row(slot as usize)) {
                return Condition::Always;
            }
            for kernel_slot in bits::members(flow.inherited.row(slot as usize)) {
                if is_in(self.lalr.of(core, kernel_slot)) {
                    kernel_slots.push(kernel_slot as u32);
                }
            }
        }
        kernel_slots.sort_unstable();
        kernel_slots.dedup();
        Condition::Lookahead(kernel_slots)
    }

    fn add(&mut self, core: usize, claims: Claims, mut terminals: Vec<u64>) {
        let mut key = vec![core as u32];
        claims.encode(&mut key);
        let number = self.keys.intern(&key) as usize;
        if number == self.traces.len() {
            self.traces.push(Trace {
                core,
                annotation: Annotation { terminals: self.no_terminals(), claims },
                judged: self.no_terminals(),
                untraced: self.no_terminals(),
            });
        }

        let trace = &mut self.traces[number];
        bits::subtract(&mut terminals, &trace.judged);
        bits::unite(&mut trace.judged, &terminals);
        self.stability.keep_unstable(self.grammar, &trace.annotation.claims, &mut terminals);
        if bits::is_empty(&trace.untraced) && !bits::is_empty(&terminals) {
            self.queue.push_back(number);
        }
        bits::unite(&mut trace.annotation.terminals, &terminals);
        bits::unite(&mut trace.untraced, &terminals);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::ielr::claims::contested_cells;
    use crate::automaton::lalr;
    use crate::{GrammarBuilder, Sets};

    /// `S -> A t | B t` for each of many terminals `t`, where `A` and `B` are both `x y`.
    fn annotation_count(terminal_count: usize) -> usize {
        let mut builder = GrammarBuilder::new();
        let start = builder.nonterminal("S");
        builder.start(start);
        let body = ["x", "y"].map(|name| builder.terminal(name).into());
        for name in ["A", "B"] {
            let rival = builder.nonterminal(name);
            builder.production(rival, body);
            for number in 0..terminal_count {
                let terminal = builder.terminal(&format!("t{number}"));
                builder.production(start, [rival.into(), terminal.into()]);
            }
        }
        let grammar = builder.build().unwrap();
        let sets = Sets::new(&grammar);
        let cores = Cores::new(&grammar, usize::MAX).ok().unwrap();
        let states = States::of(&cores);
        let lalr = lalr::lookaheads(&grammar, &sets, &cores, &states);
        let flows = Flow::of_all(&grammar, &sets, &cores);
        let cells = contested_cells(&grammar, &cores, &lalr);
        assert_eq!(cells.len(), terminal_count);
        trace(&grammar, &cores, &states, &lalr, &flows, &cells).iter().map(Vec::len).sum()
    }

    #[test]
    fn one_conflict_on_many_terminals_costs_no_more_annotations() {
        assert_eq!(annotation_count(1), 2);
        assert_eq!(annotation_count(200), 2);
    }
}
