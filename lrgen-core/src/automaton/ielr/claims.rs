//! The actions that compete for a cell, and the lookaheads on which each depends.

use crate::automaton::Lookaheads;
use crate::automaton::cores::{Cores, Slot};
use crate::precedence::{self, Winner};
use crate::{Grammar, Production, Terminal};
use lrgen_collections::{BitMatrix, bits};

/// A cell of the LALR table that more than one action claims: the paper's *inadequacy*.
pub(super) struct Cell {
    pub(super) core: usize,
    pub(super) terminal: Terminal,
    pub(super) claims: Claims,
}

/// The actions that may claim a cell, as some core on the way to it sees them.
#[derive(Clone)]
pub(super) struct Claims {
    pub(super) shifts: bool,
    /// In the order of their productions.
    pub(super) reductions: Vec<Claim>,
}

/// A reduction, and when the cell has it: the paper's *contribution*.
#[derive(Clone)]
pub(super) struct Claim {
    pub(super) production: Production,
    pub(super) condition: Condition,
}

#[derive(Clone)]
pub(super) enum Condition {
    Always,
    /// If one of these slots has the cell's terminal as a lookahead. With none, never.
    Lookahead(Vec<Slot>),
}

impl Condition {
    /// One word of the set of terminals for which it holds, given the kernel's lookaheads.
    pub(super) fn holds(&self, kernel: &BitMatrix, word: usize) -> u64 {
        let Condition::Lookahead(slots) = self else { return u64::MAX };
        let mut terminals = 0;
        for &slot in slots {
            terminals |= kernel.row(slot as usize)[word];
        }
        terminals
    }
}

pub(super) fn contested_cells(grammar: &Grammar, cores: &Cores, lalr: &Lookaheads) -> Vec<Cell> {
    let mut cells = Vec::new();
    for core in 0..cores.len() {
        for terminal in precedence::contested_terminals(grammar, cores, lalr, core, core) {
            let shifts = cores.shifts(core).binary_search(&terminal.0).is_ok();
            let mut reductions = Vec::new();
            for reduction in &cores.reductions[core] {
                if bits::contains(lalr.of(core, reduction.slot as usize), terminal.index()) {
                    let condition = Condition::Lookahead(vec![reduction.slot]);
                    reductions.push(Claim { production: reduction.production, condition });
                }
            }
            cells.push(Cell { core, terminal, claims: Claims { shifts, reductions } });
        }
    }
    cells
}

impl Claims {
    /// What the cell decides when it has just the reductions at whose indices `has` holds.
    pub(super) fn winner(
        &self,
        grammar: &Grammar,
        terminal: Terminal,
        has: impl Fn(usize) -> bool,
    ) -> Winner {
        let present = (0..self.reductions.len()).filter(|&index| has(index));
        let productions = present.map(|index| self.reductions[index].production);
        precedence::winner(grammar, terminal, self.shifts, productions)
    }

    /// The same claims, with each condition on slots replaced by what `translate` makes of them.
    pub(super) fn translated(&self, mut translate: impl FnMut(&[Slot]) -> Condition) -> Claims {
        let mut reductions = Vec::with_capacity(self.reductions.len());
        for claim in &self.reductions {
            let condition = match &claim.condition {
                Condition::Always => Condition::Always,
                Condition::Lookahead(slots) => translate(slots),
            };
            reductions.push(Claim { production: claim.production, condition });
        }
        Claims { shifts: self.shifts, reductions }
    }

    /// Appends numbers that are equal just for equal claims.
    pub(super) fn encode(&self, key: &mut Vec<u32>) {
        const ALWAYS: u32 = u32::MAX;
        key.push(u32::from(self.shifts));
        for claim in &self.reductions {
            key.push(claim.production.0);
            match &claim.condition {
                Condition::Always => key.push(ALWAYS),
                Condition::Lookahead(slots) => {
                    key.push(slots.len() as u32);
                    key.extend_from_slice(slots);
                }
            }
        }
    }
}
