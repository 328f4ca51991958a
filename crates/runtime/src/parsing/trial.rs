//! Whether the parser could take a terminal, found by making its reductions on a stand-in.

use super::alloc::vec::Vec;
use super::driver::{Action, Column, State};
use super::grammar::Tables;
use super::stack::Frame;

/// A stack as some reductions would leave it: `below`, then `above`, then `state`.
pub struct Trial<'a> {
    pub below: &'a [Frame],
    pub above: Vec<State>,
    pub state: State,
}

impl<'a> Trial<'a> {
    /// For a stack's frames, the index of its top, and its state.
    pub fn new(frames: &'a [Frame], top: usize, state: State) -> Self {
        Trial { below: &frames[1..=top], above: Vec::new(), state }
    }

    /// Makes one reduction, or says whether the column is taken.
    #[inline]
    pub fn step(&mut self, tables: &Tables, column: Column) -> Option<bool> {
        let reduction = match tables.action(self.state, column) {
            Action::Reduce(reduction) => reduction,
            Action::Shift(_) | Action::Accept => return Some(true),
            Action::Refuse => return Some(false),
        };
        match tables.length(reduction).checked_sub(1) {
            None => self.above.push(self.state),
            Some(popped) => {
                let from_above = popped.min(self.above.len());
                self.above.truncate(self.above.len() - from_above);
                self.below = &self.below[..self.below.len() - (popped - from_above)];
            }
        }
        let highest_real = || self.below[self.below.len() - 1].state as State;
        self.state = tables.goto(reduction, self.above.last().copied().unwrap_or_else(highest_real));
        None
    }
}
