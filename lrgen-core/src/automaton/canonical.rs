//! Knuth's canonical LR(1) collection.
//!
//! A state is a core and one lookahead set for each kernel item. Few sets are distinct, so they
//! are interned, and a state is compared as a short list of numbers. No closure is ever taken:
//! the core's [`Flow`] says what it would give.

use super::cores::{Cores, TRANSITIONS_PER_STATE};
use super::flow::Flow;
use super::{Lookaheads, States, TooManyStates, numbering};
use crate::{Grammar, Sets};
use lrgen_collections::{Interner, Lists, bits};

pub(super) fn build(
    grammar: &Grammar,
    sets: &Sets,
    cores: &Cores,
    limit: usize,
) -> Result<(States, Lookaheads), TooManyStates> {
    let flows = Flow::of_all(grammar, sets, cores);
    let mut core_of = Vec::new();
    let mut targets = Lists::default();
    let mut lookaheads = Lookaheads::default();
    // A state's key is its core, then the sets of its kernel.
    let mut keys = Interner::default();

    let mut set = vec![0; bits::words_for(grammar.terminals().len())];
    bits::insert(&mut set, grammar.end().index());
    let end = lookaheads.sets.intern(&set);
    for core in 0..grammar.starts().len() as u32 {
        keys.intern(&[core, end]);
    }

    let mut slots = Vec::new();
    let mut key = Vec::new();
    while core_of.len() < keys.len() {
        if keys.len().max(targets.elements.len() / TRANSITIONS_PER_STATE) > limit {
            return Err(TooManyStates);
        }
        let state = core_of.len();
        let core = keys[state][0] as usize;
        slots.clear();
        slots.extend_from_slice(&keys[state][1..]);
        for goto in slots.len()..cores.slot_count(core) {
            set.copy_from_slice(flows[core].always.row(goto));
            for item in bits::members(flows[core].inherited.row(goto)) {
                bits::unite(&mut set, &lookaheads.sets[slots[item] as usize]);
            }
            slots.push(lookaheads.sets.intern(&set));
        }

        let mut sources = &cores.sources[core];
        for &target in cores.targets(core) {
            let kernel;
            (kernel, sources) = sources.split_at(cores.kernels[target as usize].len());
            key.clear();
            key.push(target);
            for &source in kernel {
                key.push(slots[source as usize]);
            }
            targets.elements.push(keys.intern(&key));
        }
        targets.end_list();
        core_of.push(core as u32);
        lookaheads.slots.push(&slots);
    }
    drop(keys);
    Ok(renumbered(grammar, cores, &States::new(core_of, targets), lookaheads))
}

fn renumbered(
    grammar: &Grammar,
    cores: &Cores,
    states: &States,
    mut lookaheads: Lookaheads,
) -> (States, Lookaheads) {
    let order = numbering::textbook_order(grammar, cores, states).states;
    let mut slots = Lists::default();
    for &old in &order {
        slots.push(&lookaheads.slots[old as usize]);
    }
    lookaheads.slots = slots;
    (numbering::reorder(states, &order), lookaheads)
}
