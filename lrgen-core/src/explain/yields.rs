//! The shortest strings that symbols derive, by Knuth's generalisation of Dijkstra's algorithm.

use crate::grammar::items::COMPLETE;
use crate::{Grammar, Terminal};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

/// A number of tokens. Sums of these stay far from overflow.
pub(super) type Cost = u64;
pub(super) const IMPOSSIBLE: Cost = 1 << 40;
const AVOIDED: Cost = 1_000;

#[derive(Debug)]
pub(super) struct Yields {
    grammar: Grammar,
    /// By symbol: the cost of its shortest string, and the first item of the production for it.
    pub(super) shortest: Vec<(Cost, u32)>,
    /// By item: the cost of what stands after the dot.
    pub(super) rest: Vec<Cost>,
    /// By symbol: the items that have it after the dot, and nothing but empty strings before.
    leading_uses: Vec<Vec<u32>>,
    /// By terminal and symbol: the cost of its shortest string that starts with that terminal,
    /// and the item whose next symbol supplies the terminal.
    leading: HashMap<Terminal, Vec<(Cost, u32)>>,
}

impl Yields {
    pub(super) fn new(grammar: &Grammar, avoided: Option<Terminal>) -> Yields {
        let items = grammar.items();
        let mut uses = vec![Vec::new(); items.symbol_count as usize];
        // By production: how many of its symbols have no cost yet, and the sum of the others.
        let mut pending = vec![(0, 0); items.first.len()];
        let mut queue = BinaryHeap::new();
        for &first in &items.predictions.elements {
            let production = items.production[first as usize] as usize;
            for &code in items.next[first as usize..].iter().take_while(|&&code| code != COMPLETE) {
                uses[code as usize].push(production);
                pending[production].0 += 1;
            }
            if pending[production].0 == 0 {
                queue.push(Reverse((0, first, items.left[first as usize])));
            }
        }
        queue.extend(
            grammar
                .terminals()
                .map(|it| Reverse((if Some(it) == avoided { AVOIDED } else { 1 }, 0, it.0))),
        );

        let mut shortest = vec![(IMPOSSIBLE, COMPLETE); uses.len()];
        while let Some(Reverse((cost, first, code))) = queue.pop() {
            if shortest[code as usize].1 != COMPLETE {
                continue;
            }
            shortest[code as usize] = (cost, first);
            for &production in &uses[code as usize] {
                let (unknown, sum) = &mut pending[production];
                (*unknown, *sum) = (*unknown - 1, IMPOSSIBLE.min(*sum + cost));
                if *unknown == 0 {
                    let first = items.first[production];
                    queue.push(Reverse((*sum, first, items.left[first as usize])));
                }
            }
        }

        let mut rest = vec![0; items.next.len()];
        for item in (0..rest.len()).rev().filter(|&item| items.next[item] != COMPLETE) {
            rest[item] = IMPOSSIBLE.min(shortest[items.next[item] as usize].0 + rest[item + 1]);
        }
        let mut leading_uses = vec![Vec::new(); uses.len()];
        for &first in &items.predictions.elements {
            for item in (first..).take_while(|&item| items.next[item as usize] != COMPLETE) {
                leading_uses[items.next[item as usize] as usize].push(item);
                if shortest[items.next[item as usize] as usize].0 > 0 {
                    break;
                }
            }
        }
        Yields { grammar: grammar.clone(), shortest, rest, leading_uses, leading: HashMap::new() }
    }

    pub(super) fn cost(&self, code: u32) -> Cost {
        self.shortest[code as usize].0
    }

    /// Must come before any question about strings that start with `terminal`.
    pub(super) fn prepare(&mut self, terminal: Terminal) {
        let (items, own_cost) = (self.grammar.items(), self.cost(terminal.0));
        self.leading.entry(terminal).or_insert_with(|| {
            let mut leading = vec![(IMPOSSIBLE, COMPLETE); self.shortest.len()];
            let mut queue = BinaryHeap::from([Reverse((own_cost, 0, terminal.0))]);
            while let Some(Reverse((cost, item, code))) = queue.pop() {
                if cost < leading[code as usize].0 {
                    leading[code as usize] = (cost, item);
                    let uses = self.leading_uses[code as usize].iter();
                    queue.extend(uses.map(|&it| {
                        Reverse((cost + self.rest[it as usize + 1], it, items.left[it as usize]))
                    }));
                }
            }
            leading
        });
    }

    pub(super) fn leading(&self, terminal: Terminal, code: u32) -> (Cost, u32) {
        self.leading[&terminal][code as usize]
    }

    /// How much longer a sequence gets if it must start with `terminal`, and which of its symbols
    /// then supplies that.
    pub(super) fn lead(
        &self,
        terminal: Terminal,
        codes: impl Iterator<Item = u32>,
    ) -> Option<(Cost, usize)> {
        let mut best = None;
        for (place, code) in codes.take_while(|&code| code != COMPLETE).enumerate() {
            let cost = self.leading(terminal, code).0;
            if cost < IMPOSSIBLE && best.is_none_or(|(extra, _)| cost - self.cost(code) < extra) {
                best = Some((cost - self.cost(code), place));
            }
            if self.cost(code) > 0 {
                break;
            }
        }
        best
    }
}
