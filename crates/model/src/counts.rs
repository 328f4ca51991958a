//! Counts conflicts, and holds the counts against `%expect`.

use crate::model::{Model, Notation};
use lrgen_core::pack::Split;
use lrgen_core::{Conflict, Table};
use std::collections::HashSet;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl Counts {
    /// As Bison counts: in each state, and each reduction after the first.
    pub fn by_state(table: &Table) -> Counts {
        Counts {
            shift_reduce: table.conflicts().iter().filter(|conflict| conflict.shifts()).count(),
            reduce_reduce: table
                .conflicts()
                .iter()
                .map(|conflict| conflict.reductions().len() - 1)
                .sum(),
        }
    }

    /// Once for each core and terminal, which splitting states cannot change.
    pub fn by_core(table: &Table) -> Counts {
        let count = |is_of_kind: fn(&&Conflict) -> bool| {
            let conflicts = table.conflicts().iter().filter(is_of_kind);
            conflicts
                .map(|conflict| (table.core(conflict.state()), conflict.terminal()))
                .collect::<HashSet<_>>()
                .len()
        };
        Counts {
            shift_reduce: count(|conflict| conflict.shifts()),
            reduce_reduce: count(|conflict| conflict.reductions().len() > 1),
        }
    }
}

impl Model {
    /// The counts that this file's `%expect` and `%expect_rr` speak of.
    pub fn counts(&self, table: &Table) -> Counts {
        match self.notation {
            Notation::Yacc => Counts::by_state(table),
            Notation::Grammar | Notation::Textbook => Counts::by_core(table),
        }
    }

    /// The cells at which the parser follows every action.
    pub fn splits(&self, table: &Table) -> Vec<Split> {
        if self.is_glr { table.splits(self.error) } else { Vec::new() }
    }

    pub fn expected_counts(&self) -> Counts {
        let number = |directive: Option<(usize, _)>| directive.map_or(0, |(number, _)| number);
        Counts { shift_reduce: number(self.expect), reduce_reduce: number(self.expect_rr) }
    }
}

/// The indices of the conflicts of each kind whose count is not the expected one.
pub fn unexpected_conflicts(model: &Model, table: &Table) -> Vec<usize> {
    let found = model.counts(table);
    let expected = model.expected_counts();
    let is_unexpected = |conflict: &Conflict| {
        conflict.shifts() && found.shift_reduce != expected.shift_reduce
            || conflict.reductions().len() > 1 && found.reduce_reduce != expected.reduce_reduce
    };
    (0..table.conflicts().len()).filter(|&index| is_unexpected(&table.conflicts()[index])).collect()
}
