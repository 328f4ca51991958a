//! `(?=..)`, `(?!..)` and `\b` at the end of a pattern.

use super::alloc::vec::Vec;
use super::grammar::Tables;
use super::source::*;

/// Verdicts are remembered once in this many bytes, so looking far ahead again and again is cheap.
const STRIDE: usize = 64;

#[derive(Clone, Copy)]
pub struct Lookahead {
    /// Where the lexer's automaton starts for it.
    pub state: usize,
    pub is_negated: bool,
}

/// How far a look-ahead has come in some state.
#[derive(Clone, Copy, PartialEq)]
pub enum Progress {
    Pending,
    Matched,
    /// It has matched if the input ends here.
    MatchedAtEnd,
}

/// By stride: states at the first character that starts in it, and whether they went on to match.
#[derive(Default)]
pub struct Verdicts(Vec<Vec<(usize, bool)>>);

impl Verdicts {
    /// The end of the last stride that has any.
    pub fn reach(&self) -> usize {
        self.0.len() * STRIDE
    }

    pub fn holds(&mut self, tables: &Tables, source: &Source, start: usize, lookahead: Lookahead) -> bool {
        let mut state = lookahead.state;
        let mut characters = source[start..].char_indices();
        let mut passed = Vec::new();
        let has_matched = loop {
            let progress = tables.progress(state);
            if state == 0 || progress == Progress::Matched {
                break state != 0;
            }
            let Some((offset, character)) = characters.next() else { break progress == Progress::MatchedAtEnd };
            state = tables.transition(state, character);
            let stride = (start + characters.offset()) / STRIDE;
            if offset > 0 && stride != (start + offset) / STRIDE {
                match self.0.get(stride).into_iter().flatten().find(|known| known.0 == state) {
                    Some(&(_, verdict)) => break verdict,
                    None => passed.push((stride, state)),
                }
            }
        };
        for (stride, state) in passed {
            self.0.resize(self.0.len().max(stride + 1), Vec::new());
            self.0[stride].push((state, has_matched));
        }
        has_matched != lookahead.is_negated
    }
}
