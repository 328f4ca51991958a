//! Finds matches, for patterns that are `%contextual` or that look ahead.
//!
//! A state in which such a pattern would win has a list of candidates, best first. The longest
//! match is the last place at which one of them holds.
//!
//! A pattern may read far and then not hold. So dead ends are remembered, as in Reps,
//! "Maximal-munch tokenization in linear time" (1998), each with the terminals whose refusal made
//! it one.

use super::alloc::vec::Vec;
use super::automaton::{Match, no_match};
use super::driver::{Can, Column};
use super::grammar::Tables;
use super::lookahead::{Lookahead, Verdicts};
use super::source::*;

/// Dead ends are remembered once in this many bytes, and a failing match reads that much again.
const STRIDE: usize = 64;

/// A pattern that has matched, and what else it asks.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub outcome: usize,
    /// The terminal that the parser must expect.
    pub contextual: Option<Column>,
    pub lookahead: Option<Lookahead>,
}

#[derive(Clone)]
struct DeadEnd {
    state: usize,
    refused: Vec<Column>,
}

pub struct Matcher<'input> {
    source: &'input Source,
    /// What the code for plain cases may read: nothing while a dead end lies ahead, or else all.
    plain: &'input [u8],
    memory: Memory,
}

#[derive(Default)]
struct Memory {
    /// By stride: those at the first character that starts in it.
    dead_ends: Vec<Vec<DeadEnd>>,
    /// What the parser has refused during this match.
    refused: Vec<Column>,
    lookaheads: Verdicts,
}

impl<'input> Matcher<'input> {
    #[inline(always)]
    pub fn new(source: &'input Source) -> Self {
        Matcher { source, plain: source.as_bytes(), memory: Memory::default() }
    }

    /// No failing match and no look-ahead has read past this offset, or more than a stride past a token.
    pub fn reach(&self) -> usize {
        (self.memory.dead_ends.len() * STRIDE).max(self.memory.lookaheads.reach())
    }

    #[inline(always)]
    pub fn find<const QUICK: bool>(&mut self, tables: &Tables, start: usize, mode: usize, can: impl Can) -> Match {
        if let Some(found) = if QUICK { tables.quick_match(self.plain, start, mode) } else { None } {
            return found;
        }
        // Moved out, so that the rest of the lexer can live in registers.
        let mut memory = core::mem::take(&mut self.memory);
        let Match { outcome, end, .. } = memory.longest_match(tables, self.source, start, mode, &{ can });
        let is_ahead = end / STRIDE + 1 < memory.dead_ends.len();
        self.plain = if is_ahead { &[] } else { self.source.as_bytes() };
        self.memory = memory;
        Match { outcome, start, end }
    }
}

impl Memory {
    #[cold]
    #[inline(never)]
    fn longest_match(
        &mut self,
        tables: &Tables,
        source: &Source,
        start: usize,
        mode: usize,
        can: &dyn Fn(Column) -> bool,
    ) -> Match {
        let Memory { dead_ends, refused, lookaheads } = self;
        refused.clear();
        let mut taken = None;
        let mut is_refused = |column| {
            if taken != Some(column) && !refused.contains(&column) {
                if can(column) { taken = Some(column) } else { refused.push(column) }
            }
            taken != Some(column)
        };

        let mut best = None;
        // The longest contextual token that is not expected. It is the match if nothing else is.
        let mut unexpected = None;
        let mut passed = Vec::new();
        let mut state = tables.first_state(mode);
        let mut characters = source[start..].char_indices();
        while let Some((offset, character)) = characters.next() {
            let end = start + characters.offset();
            state = tables.transition(state, character);
            if state == 0 {
                break;
            }
            if tables.outcome(state) != tables.invalid() {
                best = Some(Match { outcome: tables.outcome(state), start, end });
                continue;
            }
            for candidate in tables.candidates(state) {
                if candidate.lookahead.is_some_and(|lookahead| !lookaheads.holds(tables, source, end, lookahead)) {
                    continue;
                }
                let found = Match { outcome: candidate.outcome, start, end };
                if !candidate.contextual.is_some_and(&mut is_refused) {
                    best = Some(found);
                    break;
                }
                unexpected = unexpected.filter(|longest: &Match| longest.end == end).or(Some(found));
            }
            if (start + offset) / STRIDE != end / STRIDE {
                let mut known = dead_ends.get(end / STRIDE).into_iter().flatten().filter(|known| known.state == state);
                let may_stop = |known: &&DeadEnd| best.is_some() || known.refused.is_empty();
                if known.any(|known| may_stop(&known) && known.refused.iter().all(|&column| is_refused(column))) {
                    break;
                }
                passed.push((end, state));
            }
        }

        let found = best.or(unexpected).unwrap_or_else(|| no_match(tables, source, start));
        for (offset, state) in passed.into_iter().filter(|&(offset, _)| offset > found.end) {
            dead_ends.resize(dead_ends.len().max(offset / STRIDE + 1), Vec::new());
            dead_ends[offset / STRIDE].push(DeadEnd { state, refused: refused.clone() });
        }
        tables.keyword(source.as_bytes(), mode, found)
    }
}
