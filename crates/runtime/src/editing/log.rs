//! Stands where a parser has its actions, and writes down its steps.

use super::alloc::vec::Vec;
use super::automaton::Match;
use super::driver::{Can, Column, Lexeme, Reduction, Semantics};
use super::entries::{Class, Entry};
use super::error::ParseError;
use super::grammar::{Tables, TreeScanner};
use super::lexer::{Lexer, ModeStack, Text};
use super::rewind::{Mark, Rewind};
use super::stack::Stack;
use super::timing::UNKNOWN;

#[derive(Default)]
pub struct Log {
    pub entries: Vec<Entry>,
    /// Where the last of them ends.
    pub end: usize,
    /// Skipped and deleted text. It waits for the reductions before the token that follows it.
    gaps: Vec<Entry>,
    /// How many of those are among the entries already.
    gaps_written: usize,
    pub scanner: TreeScanner,
    /// No token that has been looked at ends later.
    pub reach: usize,
}

impl Log {
    pub fn restart(&mut self, offset: usize) {
        self.entries.clear();
        self.take_back_gaps();
        self.end = offset;
    }

    #[inline(always)]
    pub fn has_seen(&mut self, tables: &Tables, column: Column, end: usize) {
        // An `%extend` that has failed may have read to the end.
        let may_have_failed = tables.has_extensions() && column == tables.invalid();
        self.reach = if may_have_failed { usize::MAX } else { self.reach.max(end) };
    }

    /// As the lexer's own, but it writes down the skipped text. A parser with no tree does not pay for that.
    #[inline(always)]
    pub fn scan<'input>(&mut self, lexer: &mut Lexer<'input>, can: impl Can) -> Lexeme<Text<'input>> {
        let Lexer { tables, source, position, modes, matcher } = lexer;
        loop {
            let matched = matcher.find::<true>(tables, *position, modes.current(), can);
            let Match { outcome, start, end } = modes.follow(tables, source, tables.extend(source, matched));
            *position = end;
            if outcome != tables.skip() {
                return Lexeme { column: outcome, start, end, value: Text { source, start, end } };
            }
            self.gaps.push(Entry::new(Class::Skipped, tables.skip_kind(matched.outcome), end));
        }
    }

    /// Lexes skipped text again, from the modes that it started in, to find its parts.
    #[inline(never)]
    pub fn skip(&mut self, lexer: &mut Lexer<'_>, modes_before: Mark, mut offset: usize, end: usize) {
        let Lexer { tables, source, modes, matcher, .. } = lexer;
        let modes_after = modes.mark();
        modes.rewind(modes_before);
        while offset < end {
            let matched = matcher.find::<true>(tables, offset, modes.current(), |_| false);
            let found = modes.follow(tables, source, tables.extend(source, matched));
            let (kind, next) = match found.outcome == tables.skip() && found.end <= end {
                true => (tables.skip_kind(matched.outcome), found.end),
                // A scanner has cut it short, or has passed over tokens.
                false => {
                    self.has_seen(tables, found.outcome, found.end);
                    (tables.skip_kind(tables.skip()), end)
                }
            };
            self.gaps.push(Entry::new(Class::Skipped, kind, next));
            offset = next;
        }
        modes.rewind(modes_after);
    }

    pub fn delete(&mut self, column: Column, end: usize) {
        self.gaps.push(Entry::new(Class::Deleted, column, end));
    }

    /// Forgets the gaps that wait, and gives the offset from which the text is not in the log.
    pub fn take_back_gaps(&mut self) -> usize {
        self.gaps.clear();
        self.gaps_written = 0;
        self.end
    }

    /// The offset up to which the text is in the log, or waits in a gap.
    pub fn covered(&self) -> usize {
        self.gaps[self.gaps_written..].last().map_or(self.end, |gap| gap.end())
    }

    pub fn finish(&mut self, class: Class, column: Column) {
        self.end = self.covered();
        self.entries.extend(self.gaps.drain(self.gaps_written..));
        self.entries.push(Entry::new(class, column, self.end));
    }

    /// Marks the reduction that this many steps have followed.
    pub fn mark_ambiguous(&mut self, later_steps: usize) {
        if let Some(entry) = self.entries.iter_mut().rev().filter(|entry| !entry.is_in_gap()).nth(later_steps) {
            *entry = Entry::new(Class::Ambiguous, entry.number(), entry.end());
        }
    }
}

/// The value of a token that a repair has inserted.
pub fn missing<'input>() -> Text<'input> {
    Text { start: UNKNOWN, ..Text::default() }
}

impl<'input> Semantics<Text<'input>> for Log {
    #[inline(always)]
    fn shift(&mut self, token: Lexeme<Text<'input>>, _: &Stack) -> Result<(), ParseError> {
        if token.start != UNKNOWN {
            while let Some(&gap) = self.gaps.get(self.gaps_written).filter(|gap| gap.end() <= token.start) {
                self.entries.push(gap);
                self.gaps_written += 1;
            }
            self.end = token.end;
        }
        let class = if token.value.start == UNKNOWN { Class::Missing } else { Class::Token };
        self.entries.push(Entry::new(class, token.column, self.end));
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, reduction: Reduction, stack: &mut Stack) -> Result<(), ParseError> {
        stack.reduce(reduction)?;
        self.entries.push(Entry::new(Class::Reduction, reduction, self.end));
        Ok(())
    }
}

/// Leaves out the reductions that only rename a symbol. The steps of a split are all written, since
/// an ambiguity is found by counting them.
pub struct Brief<'a>(pub &'a mut Log);

impl<'input> Semantics<Text<'input>> for Brief<'_> {
    #[inline(always)]
    fn shift(&mut self, token: Lexeme<Text<'input>>, stack: &Stack) -> Result<(), ParseError> {
        self.0.shift(token, stack)
    }

    #[inline(always)]
    fn reduce(&mut self, reduction: Reduction, stack: &mut Stack) -> Result<(), ParseError> {
        match stack.tables.length(reduction) == 1 && stack.tables.outline(reduction).len() == 1 {
            true => stack.reduce(reduction),
            false => self.0.reduce(reduction, stack),
        }
    }
}
