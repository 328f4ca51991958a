//! LALR(1) lookaheads, after DeRemer and Pennello (1982).
//!
//! The paper relates gotos to gotos, by walking every production from every goto. Here the
//! kernel items on those walks are nodes too, so each step is one edge that all walks share.
//! FIRST of the rest of an item stands in for the paper's *reads*, and every item ends up with
//! its lookaheads, which IELR and the views need.

use super::cores::Cores;
use super::{Lookaheads, States};
use crate::grammar::items::COMPLETE;
use crate::{Grammar, Sets};
use lrgen_collections::{BitMatrix, Lists, bits, close_over};

const NONE: u32 = u32::MAX;

/// The least lookaheads for these states, which need not be the LR(0) ones.
pub(super) fn lookaheads(
    grammar: &Grammar,
    sets: &Sets,
    cores: &Cores,
    states: &States,
) -> Lookaheads {
    let slots = Slots::new(grammar, cores, states);
    let is_finished = &slots.is_finished[..];
    let slot_count = is_finished.len();

    let mut follow = BitMatrix::new(slot_count, grammar.terminals().len());
    for &slot in &slots.first[..grammar.starts().len()] {
        follow.insert(slot as usize, grammar.end().index());
    }
    let mut inherits = Vec::new();
    for (&core, &base) in states.core.iter().zip(&slots.first) {
        for prediction in &cores.predictions[core as usize] {
            let goto = base + prediction.goto_slot;
            let rest = prediction.item as usize + 1;
            bits::unite(follow.row_mut(goto as usize), sets.first_of_rest.row(rest));
            if sets.rest_is_nullable[rest] {
                inherits.push((goto, base + prediction.item_slot));
            }
        }
    }
    slots.each_step(false, |slot, source| inherits.push((slot as u32, source as u32)));
    close_over(&Lists::grouped(slot_count, &inherits), &mut follow);

    let mut lookaheads = Lookaheads::default();
    // By slot: the number of its set. Until a finished item has all of its own, the last that it took.
    let mut numbers = vec![NONE; slot_count];
    let numbers = &mut numbers[..];
    for slot in (0..slot_count).filter(|&slot| !is_finished[slot]) {
        numbers[slot] = lookaheads.sets.intern(follow.row(slot));
    }
    // Nothing inherits from a finished item, so it needs no edges. Those would be most of them, with
    // a list of keywords that can be names, and would bring the same few sets again and again.
    slots.each_step(true, |slot, source| {
        if numbers[slot] != numbers[source] {
            numbers[slot] = numbers[source];
            follow.unite_rows(slot, source);
        }
    });
    for slot in (0..slot_count).filter(|&slot| is_finished[slot]) {
        numbers[slot] = lookaheads.sets.intern(follow.row(slot));
    }
    for bounds in slots.first.windows(2) {
        lookaheads.slots.push(&numbers[bounds[0] as usize..bounds[1] as usize]);
    }
    lookaheads
}

/// The slots of all the states, numbered in one run.
struct Slots<'a> {
    cores: &'a Cores,
    states: &'a States,
    /// By state, and then for the end.
    first: Vec<u32>,
    /// By state.
    kernel_length: Vec<u32>,
    /// By slot: whether it is that of a kernel item with the dot at its end.
    is_finished: Vec<bool>,
}

impl<'a> Slots<'a> {
    fn new(grammar: &Grammar, cores: &'a Cores, states: &'a States) -> Self {
        let next = &grammar.items().next;
        let (mut first, mut kernel_length, mut is_finished) = (vec![0], Vec::new(), Vec::new());
        for &core in &states.core {
            let kernel = &cores.kernels[core as usize];
            kernel_length.push(kernel.len() as u32);
            is_finished.extend(kernel.iter().map(|&item| next[item as usize] == COMPLETE));
            is_finished.resize(is_finished.len() + cores.gotos(core as usize).len(), false);
            first.push(is_finished.len() as u32);
        }
        Slots { cores, states, first, kernel_length, is_finished }
    }

    /// Visits each kernel item that is finished, or each that is not, with each slot that it came from.
    fn each_step(&self, finished: bool, mut visit: impl FnMut(usize, usize)) {
        // A slice is indexed without a call, even in an unoptimised build script.
        let first = &self.first[..];
        let kernel_length = &self.kernel_length[..];
        let is_finished = &self.is_finished[..];
        for (state, &core) in self.states.core.iter().enumerate() {
            let sources = &self.cores.sources[core as usize];
            let mut targets = &self.states.targets[state];
            let mut next_source = 0;
            while let [target, rest @ ..] = targets {
                let mut slot = first[*target as usize] as usize;
                let end = slot + kernel_length[*target as usize] as usize;
                while slot < end {
                    if is_finished[slot] == finished {
                        visit(slot, (first[state] + sources[next_source]) as usize);
                    }
                    next_source += 1;
                    slot += 1;
                }
                targets = rest;
            }
        }
    }
}
