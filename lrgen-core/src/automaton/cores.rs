//! The LR(0) collection. Every other automaton here is made of copies of its states.

use super::TooManyStates;
use crate::grammar::items::{COMPLETE, ItemIndex, Items, SymbolCode};
use crate::{Grammar, Production};
use lrgen_collections::{Interner, Lists, SharedLists, bits};
use std::sync::Arc;

pub(crate) type CoreIndex = u32;
/// Where in its core a lookahead set lives. A core has one slot for each kernel item, then one for
/// each goto, which all the closure items of that nonterminal share.
pub(crate) type Slot = u32;

const NONE: u32 = u32::MAX;

/// A limit on states alone would let wide states fill the memory, so this many transitions count
/// as one state too.
pub(super) const TRANSITIONS_PER_STATE: usize = 256;

/// The LR(0) item sets, numbered as textbooks number them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cores {
    /// By core: its kernel items, sorted.
    pub(crate) kernels: Lists<ItemIndex>,
    /// By core: the symbols of its transitions, sorted, so that the shifts come before the gotos.
    pub(crate) symbols: SharedLists,
    /// By core: how many of its transitions are shifts.
    pub(crate) shift_counts: Vec<u32>,
    /// Beside `symbols`: the core that each leads to. Until a state is split, the states share this.
    pub(crate) targets: Arc<Lists<CoreIndex>>,
    /// By core: for each transition in turn, the slot that each item of its target's kernel
    /// takes its lookaheads from.
    pub(crate) sources: SharedLists,
    /// By core: its finished items, in the order of their productions.
    pub(crate) reductions: Lists<Reduction>,
    /// By core: each item with a nonterminal after the dot.
    pub(crate) predictions: Lists<Prediction>,
}

/// An item with the dot at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Reduction {
    pub(crate) production: Production,
    pub(crate) slot: Slot,
}

/// An item with a nonterminal after the dot. It gives lookaheads to that nonterminal's goto.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prediction {
    pub(crate) item: ItemIndex,
    pub(crate) item_slot: Slot,
    pub(crate) goto_slot: Slot,
}

impl Cores {
    pub(crate) fn new(grammar: &Grammar, limit: usize) -> Result<Cores, TooManyStates> {
        let items = grammar.items();
        let mut builder = Builder {
            items,
            cores: Cores::default(),
            targets: Lists::default(),
            carried_items: 0,
            sorted_kernels: Interner::default(),
            ordered_kernels: Lists::default(),
            core_of_lone_item: vec![NONE; items.next.len()],
            predicted: vec![false; items.symbol_count as usize],
            advanced: vec![Vec::new(); items.symbol_count as usize],
            target_of: vec![NONE; items.symbol_count as usize],
            goto_slot: vec![NONE; items.symbol_count as usize],
            slot_of: vec![NONE; items.next.len()],
        };
        for &start in &items.starts {
            builder.core_for(&mut [start]);
        }
        while builder.cores.len() < builder.sorted_kernels.len() {
            if builder.sorted_kernels.len().max(builder.carried_items / TRANSITIONS_PER_STATE)
                > limit
            {
                return Err(TooManyStates);
            }
            builder.expand_next();
        }
        let kernels = builder.sorted_kernels.into_lists();
        Ok(Cores { kernels, targets: Arc::new(builder.targets), ..builder.cores })
    }

    pub(crate) fn len(&self) -> usize {
        self.shift_counts.len()
    }

    pub(crate) fn slot_count(&self, core: usize) -> usize {
        self.kernels[core].len() + self.gotos(core).len()
    }

    pub(crate) fn shifts(&self, core: usize) -> &[SymbolCode] {
        &self.symbols[core][..self.shift_counts[core] as usize]
    }

    pub(crate) fn gotos(&self, core: usize) -> &[SymbolCode] {
        &self.symbols[core][self.shift_counts[core] as usize..]
    }

    pub(crate) fn targets(&self, core: usize) -> &[CoreIndex] {
        &self.targets[core]
    }

    /// The slot of an item of this core.
    pub(crate) fn slot(&self, items: &Items, core: usize, item: ItemIndex) -> usize {
        self.kernels[core].binary_search(&item).unwrap_or_else(|_| {
            let left = items.left[item as usize];
            self.kernels[core].len() + self.gotos(core).partition_point(|&code| code < left)
        })
    }
}

struct Builder<'a> {
    items: &'a Items,
    cores: Cores,
    targets: Lists<CoreIndex>,
    /// Each item that a transition carries can take as much memory as the transition does.
    carried_items: usize,
    sorted_kernels: Interner<ItemIndex>,
    /// Each kernel as the state that first reached it listed it, which decides the numbering.
    ordered_kernels: Lists<ItemIndex>,
    /// Most transitions of a large grammar shift a keyword into a kernel of one item.
    core_of_lone_item: Vec<CoreIndex>,
    // Scratch space for one core, by symbol.
    predicted: Vec<bool>,
    /// The kernel that the transition on the symbol leads to.
    advanced: Vec<Vec<ItemIndex>>,
    target_of: Vec<CoreIndex>,
    goto_slot: Vec<Slot>,
    // Scratch space for one core, by item.
    slot_of: Vec<Slot>,
}

impl Builder<'_> {
    /// Finds or adds the core with this kernel, which it leaves sorted.
    fn core_for(&mut self, kernel: &mut [ItemIndex]) -> CoreIndex {
        if let [item] = *kernel
            && self.core_of_lone_item[item as usize] != NONE
        {
            return self.core_of_lone_item[item as usize];
        }
        let ordered = kernel.to_vec();
        kernel.sort_unstable();
        let core = self.sorted_kernels.intern(kernel);
        if core as usize == self.ordered_kernels.len() {
            self.ordered_kernels.push(&ordered);
        }
        if let [item] = *kernel {
            self.core_of_lone_item[item as usize] = core;
        }
        core
    }

    fn expand_next(&mut self) {
        let core = self.cores.len();
        let mut closure = self.ordered_kernels[core].to_vec();
        self.items.close(&mut closure, &mut self.predicted);
        let symbols = self.find_targets(&closure);
        let shift_count = symbols.partition_point(|&code| code < self.items.terminal_count);
        self.record_slots(core, &closure, &symbols[shift_count..]);

        let slot_of = &self.slot_of[..];
        let target_of = &self.target_of[..];
        let advanced = &mut self.advanced[..];
        let mut sources = Vec::with_capacity(closure.len());
        for &code in &symbols {
            self.targets.elements.push(target_of[code as usize]);
            let kernel = &mut advanced[code as usize];
            for &item in &*kernel {
                sources.push(slot_of[item as usize - 1]);
            }
            kernel.clear();
        }
        self.targets.end_list();
        self.carried_items += sources.len();
        self.cores.sources.push(&sources);
        self.cores.symbols.push(&symbols);
        self.cores.shift_counts.push(shift_count as u32);
    }

    /// Fills `advanced` and `target_of`, and returns the symbols that have a transition, sorted.
    fn find_targets(&mut self, closure: &[ItemIndex]) -> Vec<SymbolCode> {
        let next = &self.items.next[..];
        let advanced = &mut self.advanced[..];
        let mut present = vec![0; bits::words_for(advanced.len())];
        let mut symbols = Vec::new();
        for &item in closure {
            let code = next[item as usize];
            if code != COMPLETE {
                if !bits::contains(&present, code as usize) {
                    bits::insert(&mut present, code as usize);
                    symbols.push(code);
                }
                advanced[code as usize].push(item + 1);
            }
        }
        let mut advanced = std::mem::take(&mut self.advanced);
        let kernels = &mut advanced[..];
        for &code in &symbols {
            self.target_of[code as usize] = self.core_for(&mut kernels[code as usize]);
        }
        self.advanced = advanced;

        symbols.clear();
        for code in bits::members(&present) {
            symbols.push(code as u32);
        }
        symbols
    }

    /// Fills `slot_of`, and records the core's reductions and predictions.
    fn record_slots(&mut self, core: usize, closure: &[ItemIndex], gotos: &[SymbolCode]) {
        let slot_of = &mut self.slot_of[..];
        let goto_slot = &mut self.goto_slot[..];
        let next = &self.items.next[..];
        let left = &self.items.left[..];
        let kernel = &self.sorted_kernels[core];
        for (index, &code) in gotos.iter().enumerate() {
            goto_slot[code as usize] = (kernel.len() + index) as u32;
        }
        for (slot, &item) in kernel.iter().enumerate() {
            slot_of[item as usize] = slot as u32;
        }
        for &item in &closure[kernel.len()..] {
            slot_of[item as usize] = goto_slot[left[item as usize] as usize];
        }

        let mut reductions = Vec::new();
        for &item in closure {
            let code = next[item as usize];
            let item_slot = slot_of[item as usize];
            if code == COMPLETE {
                let production = self.items.production_of(item);
                reductions.push(Reduction { production, slot: item_slot });
            } else if code >= self.items.terminal_count {
                let goto_slot = goto_slot[code as usize];
                self.cores.predictions.elements.push(Prediction { item, item_slot, goto_slot });
            }
        }
        reductions.sort_unstable();
        self.cores.reductions.push(&reductions);
        self.cores.predictions.end_list();
    }
}
