//! A quick answer to "could this come next?", where it takes only a few reductions that push nothing.

use super::driver::{Action, Column, State};
use super::grammar::{Readings, Tables};
use super::splitting::Splitting;
use super::stack::Frame;

/// Any more are left to a trial, which can remember them.
const MOST_REDUCTIONS: usize = 8;

/// What a trial from this stack would find, or `None` if one must be made.
#[inline(always)]
pub fn verdict(tables: &Tables, frames: &[Frame], mut top: usize, mut state: State, column: Column) -> Option<bool> {
    if !tables.glances() {
        return None;
    }
    for _ in 0..MOST_REDUCTIONS {
        let reduction = match tables.action(state, column) {
            Action::Reduce(reduction) => reduction,
            Action::Shift(_) | Action::Accept => return Some(true),
            Action::Refuse => return (!Readings::is_conflict(tables, state, column)).then_some(false),
        };
        top -= tables.length(reduction).checked_sub(1)?;
        state = tables.goto(reduction, frames[top].state as State);
    }
    None
}
