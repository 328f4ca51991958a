//! The numbering of states that textbooks print.
//!
//! States are numbered breadth first, and a state's successors in the order in which their
//! symbols first follow a dot. That order depends on how the kernel is listed, which is as the
//! state that first reached it had it; so two copies of one core can differ in it.

use super::cores::Cores;
use super::{StateIndex, States};
use crate::Grammar;
use crate::grammar::items::{COMPLETE, ItemIndex};
use lrgen_collections::{Interner, Lists};

const UNSEEN: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Order {
    /// The states that can be reached, in their new order.
    pub(crate) states: Vec<StateIndex>,
    /// Beside `states`: a number in `listings`.
    listing: Vec<u32>,
    /// The distinct ways in which kernels are listed.
    listings: Interner<ItemIndex>,
}

impl Order {
    /// The kernel of the state at this place in the order, as textbooks list it.
    pub(crate) fn kernel(&self, place: usize) -> &[ItemIndex] {
        &self.listings[self.listing[place] as usize]
    }
}

pub(crate) fn textbook_order(grammar: &Grammar, cores: &Cores, states: &States) -> Order {
    let mut order =
        Order { states: Vec::new(), listing: Vec::new(), listings: Interner::default() };
    let mut seen = vec![false; states.core.len()];
    for (state, &item) in grammar.items().starts.iter().enumerate() {
        seen[state] = true;
        order.states.push(state as u32);
        order.listing.push(order.listings.intern(&[item]));
    }

    let items = grammar.items();
    let next = &items.next[..];
    let seen = &mut seen[..];
    // Scratch space for one state, by symbol: its target if that is new, and the target's kernel.
    let new_target = &mut vec![UNSEEN; items.symbol_count as usize][..];
    let advanced = &mut vec![Vec::new(); items.symbol_count as usize][..];
    let mut predicted = vec![false; items.symbol_count as usize];
    let mut place = 0;
    while let Some(&state) = order.states.get(place) {
        let symbols = &cores.symbols[states.core[state as usize] as usize];
        let targets = &states.targets[state as usize];
        let mut has_new = false;
        let mut transition = 0;
        while transition < targets.len() {
            if !seen[targets[transition] as usize] {
                seen[targets[transition] as usize] = true;
                new_target[symbols[transition] as usize] = targets[transition];
                has_new = true;
            }
            transition += 1;
        }

        let mut closure = if has_new { order.kernel(place).to_vec() } else { Vec::new() };
        items.close(&mut closure, &mut predicted);
        let mut codes = Vec::new();
        for &item in &closure {
            let code = next[item as usize];
            if code != COMPLETE && new_target[code as usize] != UNSEEN {
                codes.extend(advanced[code as usize].is_empty().then_some(code as usize));
                advanced[code as usize].push(item + 1);
            }
        }
        for code in codes {
            order.states.push(std::mem::replace(&mut new_target[code], UNSEEN));
            order.listing.push(order.listings.intern(&advanced[code]));
            advanced[code].clear();
        }
        place += 1;
    }
    order
}

/// The states in `order`, which must hold every state that they lead to.
pub(super) fn reorder(states: &States, order: &[StateIndex]) -> States {
    let mut number = vec![UNSEEN; states.core.len()];
    for (new, &old) in order.iter().enumerate() {
        number[old as usize] = new as u32;
    }
    let mut core = Vec::new();
    let mut targets = Lists::default();
    targets.elements.reserve_exact(states.targets.elements.len());
    for &old in order {
        core.push(states.core[old as usize]);
        for &target in &states.targets[old as usize] {
            targets.elements.push(number[target as usize]);
        }
        targets.end_list();
    }
    States::new(core, targets)
}
