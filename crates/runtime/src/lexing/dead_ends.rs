//! Finds matches in linear time, for patterns that may read far and then fail.
//!
//! Many `/*` and no `*/` would each be read to the end of the input. So the places and states from
//! which nothing more is accepted are remembered: Reps, "Maximal-munch tokenization in linear
//! time" (1998). Unlike there, that is done only once in each stride of bytes.

use super::alloc::vec::Vec;
use super::automaton::{Match, longest_match};
use super::driver::Can;
use super::grammar::Tables;
use super::source::*;

/// A failing match reads this much again. The memory is a word for each stride and state.
const STRIDE: usize = 64;

pub struct Matcher<'input> {
    source: &'input Source,
    /// What the code for plain cases may read: nothing while a dead end lies ahead, or else all.
    plain: &'input [u8],
    dead_ends: DeadEnds,
}

/// By stride: the states that are dead ends at the first character that starts in it.
type DeadEnds = Vec<Vec<usize>>;

impl<'input> Matcher<'input> {
    #[inline(always)]
    pub fn new(source: &'input Source) -> Self {
        Matcher { source, plain: source.as_bytes(), dead_ends: Vec::new() }
    }

    /// No failing match has read past this offset, or more than a stride past its own end.
    pub fn reach(&self) -> usize {
        self.dead_ends.len() * STRIDE
    }

    #[inline(always)]
    pub fn find<const QUICK: bool>(&mut self, tables: &Tables, start: usize, mode: usize, _can: impl Can) -> Match {
        if let Some(found) = if QUICK { tables.quick_match(self.plain, start, mode) } else { None } {
            return found;
        }
        // Moved out, so that the rest of the lexer can live in registers.
        let mut dead_ends = core::mem::take(&mut self.dead_ends);
        let Match { outcome, end, .. } = remembering(&mut dead_ends, tables, self.source, start, mode);
        let is_ahead = end / STRIDE + 1 < dead_ends.len();
        self.plain = if is_ahead { &[] } else { self.source.as_bytes() };
        self.dead_ends = dead_ends;
        Match { outcome, start, end }
    }
}

#[cold]
#[inline(never)]
fn remembering(dead_ends: &mut DeadEnds, tables: &Tables, source: &Source, start: usize, mode: usize) -> Match {
    let mut passed = Vec::new();
    let found = longest_match(tables, source, start, mode, |offset, state| {
        let stride = offset / STRIDE;
        if (stride * STRIDE..offset).any(|earlier| source.is_char_boundary(earlier)) {
            return false;
        }
        let is_known = dead_ends.get(stride).is_some_and(|states| states.contains(&state));
        passed.extend((!is_known).then_some((offset, state)));
        is_known
    });
    for (offset, state) in passed.into_iter().filter(|&(offset, _)| offset > found.end) {
        dead_ends.resize(dead_ends.len().max(offset / STRIDE + 1), Vec::new());
        dead_ends[offset / STRIDE].push(state);
    }
    found
}
