//! Lexer modes.

use super::alloc::{self, vec::Vec};
use super::automaton::{Match, no_match};
use super::error::ParseError;
use super::grammar::{ParseErrorKind, Tables};
use super::lexer::ModeStack;
use super::render::Position;
use super::source::*;
use core::ops::Range;

/// What a pattern with `%pop` or `%push` does.
#[derive(Clone, Copy)]
pub struct Switch {
    /// The outcome without that.
    pub outcome: usize,
    pub pop: bool,
    pub push: Option<usize>,
    /// Whether it skips text and enters a mode that the input must not end in.
    pub must_close: bool,
}

/// A mode that was entered.
pub struct Entered {
    pub mode: usize,
    /// The stack beneath it.
    pub below: usize,
    /// The skipped text that entered it, if it must be closed.
    pub opener: Option<Range<usize>>,
    /// Of all the modes from here down.
    pub hash: u64,
}

/// A stack of modes is a number: 0 for `main` alone, or else one more than an index into `entered`.
#[derive(Default)]
pub struct Modes {
    pub entered: Vec<Entered>,
    pub stack: usize,
    pub mode: usize,
    /// Whether stacks stay valid once they are left, so that the lexer can go back to them.
    pub keeps_history: bool,
    /// The last match that changed the stack: where it starts, and the stack before it.
    pub last_switch: Option<(usize, usize)>,
    /// The opener of the innermost mode that the input has ended in.
    pub unclosed: Option<Range<usize>>,
    /// Where the outermost such opener starts.
    pub unclosed_from: usize,
}

impl ModeStack for Modes {
    #[inline(always)]
    fn current(&self) -> usize {
        self.mode
    }

    #[inline(always)]
    fn follow(&mut self, tables: &Tables, source: &Source, found: Match) -> Match {
        match tables.switch(found.outcome) {
            Some(switch) if switch.pop && self.stack == 0 => no_match(tables, source, found.start),
            Some(switch) => self.switch(switch, found),
            None if found.outcome == tables.end() && self.stack != 0 => self.close(tables, found),
            None => found,
        }
    }

    fn explain(&self, source: &Source, mut error: ParseError) -> ParseError {
        let is_at_end = error.0.span.is_empty() && core::matches!(error.0.kind, ParseErrorKind::InvalidToken);
        let Some(opener) = self.unclosed.clone().filter(|_| is_at_end) else { return error };
        let Position { line, column, .. } = Position::of(opener.start, source, None);
        let opener = excerpt(&source[opener], '"');
        error.0.kind = ParseErrorKind::UnexpectedEnd;
        error.0.message = alloc::format!("unexpected end of input: {opener} at {line}:{column} is never closed");
        error.0.expected.retain(|terminal| !super::grammar::is_end(*terminal));
        error
    }
}

impl Modes {
    pub fn top(&self) -> Option<&Entered> {
        self.entered.get(self.stack.checked_sub(1)?)
    }

    pub fn go_to(&mut self, stack: usize) {
        self.stack = stack;
        self.mode = self.top().map_or(0, |entered| entered.mode);
    }

    #[inline]
    pub fn enter(&mut self, mode: usize, opener: Option<Range<usize>>) {
        let below = self.top().map_or(0, |entered| entered.hash);
        let hash = (below.rotate_left(29) ^ (mode as u64 + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.entered.push(Entered { mode, below: self.stack, opener, hash });
        self.go_to(self.entered.len());
    }

    #[inline]
    fn switch(&mut self, switch: Switch, found: Match) -> Match {
        self.last_switch = Some((found.start, self.stack));
        if switch.pop {
            self.go_to(self.entered[self.stack - 1].below);
            if !self.keeps_history {
                self.entered.truncate(self.stack);
            }
        }
        if let Some(mode) = switch.push {
            self.enter(mode, switch.must_close.then_some(found.start..found.end));
        }
        Match { outcome: switch.outcome, ..found }
    }

    /// The end of the input is an empty invalid token if a mode had to be closed before it.
    #[cold]
    fn close(&mut self, tables: &Tables, end: Match) -> Match {
        self.unclosed = None;
        self.last_switch = Some((end.start, self.stack));
        let mut stack = self.stack;
        while let Some(entered) = stack.checked_sub(1).map(|index| &self.entered[index]) {
            stack = entered.below;
            if let Some(opener) = entered.opener.clone() {
                self.unclosed_from = opener.start;
                self.unclosed.get_or_insert(opener);
                self.go_to(stack);
            }
        }
        match self.unclosed {
            Some(_) => Match { outcome: tables.invalid(), ..end },
            None => end,
        }
    }
}
