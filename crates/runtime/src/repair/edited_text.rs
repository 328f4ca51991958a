//! Repairs on text, which is lexed again as each would leave it.

use super::alloc::{string::String, vec::Vec};
use super::driver::{Can, Column, Lexeme};
use super::editable::{Editable, Intent, Sighting};
use super::error::ParseError;
use super::lexer::{Lexer, Text};
use super::repair::{Insertable, Repair};
use super::rewind::{Mark, Rewind};
use super::source::*;
use super::spelling::{self, Passage, SourceToken, TOKENS_BEHIND};
use super::text_input::{Hook, TextInput};
use core::ops::Range;

/// A hook whose state can be put back.
pub trait Restorable<S>: Hook<S> {
    type Snapshot: Clone + PartialEq + Default;

    fn snapshot(&mut self, _semantics: &mut S) -> Self::Snapshot {
        Self::Snapshot::default()
    }

    fn restore(&mut self, _semantics: &mut S, _snapshot: &Self::Snapshot) {}

    /// Tells apart snapshots that would otherwise be many at one offset.
    fn hash(_snapshot: &Self::Snapshot) -> u64 {
        0
    }

    /// Whether it has ever answered with anything but the lexer's proposal.
    fn has_overruled(&self) -> bool {
        false
    }

    /// Whether it would keep this token, were it put in at the lexer's position.
    fn keeps(
        &mut self,
        _lexer: &Lexer<'_>,
        _semantics: &mut S,
        _token: &Lexeme<Text<'_>>,
        _can: &dyn Fn(Column) -> bool,
    ) -> bool {
        true
    }
}

impl<S> Restorable<S> for () {
    type Snapshot = ();
}

#[derive(Clone)]
pub struct Place<Snapshot> {
    offset: usize,
    modes: Mark,
    modes_hash: u64,
    snapshot: Snapshot,
    /// The token before it, which a repair must not run into.
    last: SourceToken,
    /// Whether a deletion ends here. If that goes on, it takes the next gap with it.
    is_after_deletion: bool,
}

impl<Snapshot: PartialEq> PartialEq for Place<Snapshot> {
    fn eq(&self, other: &Self) -> bool {
        self.offset == other.offset
            && self.is_after_deletion == other.is_after_deletion
            && self.modes_hash == other.modes_hash
            && self.snapshot == other.snapshot
    }
}

/// Remembers the last tokens that had text.
#[derive(Default)]
pub struct Tracking<H> {
    pub hook: H,
    last: SourceToken,
    /// In order. Any that end after `last` have been taken back.
    recent: Vec<SourceToken>,
    /// Whether there were tokens before those.
    has_forgotten: bool,
    is_after_deletion: bool,
}

impl<H> Tracking<H> {
    /// Reads a token, and makes it the last if it has text.
    #[inline(always)]
    fn read<'input, S, const QUICK: bool>(
        &mut self,
        lexer: &mut Lexer<'input>,
        semantics: &mut S,
        can: impl Can,
    ) -> Lexeme<Text<'input>>
    where
        H: Hook<S>,
    {
        self.is_after_deletion = false;
        let gap_start = lexer.position;
        let modes_before_gap = lexer.modes.mark();
        let token = self.hook.next::<QUICK>(lexer, semantics, can);
        let Lexeme { column, start, end, .. } = token;
        if start < end {
            self.last =
                SourceToken { column, gap_start, start, end, modes_before_gap, modes_after: lexer.modes.mark() };
        }
        token
    }

    /// The tokens up to `last`, as many as are lexed again for a repair.
    fn recent_up_to(&self, last: SourceToken) -> Vec<SourceToken> {
        let before = self.recent.partition_point(|token| token.end < last.end);
        let mut tokens = self.recent[before.saturating_sub(TOKENS_BEHIND - 1)..before].to_vec();
        tokens.extend(Some(last).filter(|last| last.end > 0));
        tokens
    }
}

impl<S, H: Hook<S>> Hook<S> for Tracking<H> {
    const IS_PASSIVE: bool = H::IS_PASSIVE;

    #[inline(always)]
    fn next<'input, const QUICK: bool>(
        &mut self,
        lexer: &mut Lexer<'input>,
        semantics: &mut S,
        can: impl Can,
    ) -> Lexeme<Text<'input>> {
        while self.recent.last().is_some_and(|token| token.end > self.last.end) {
            self.recent.pop();
        }
        if self.recent.len() == 8 * TOKENS_BEHIND {
            self.recent.drain(..4 * TOKENS_BEHIND);
            self.has_forgotten = true;
        }
        let token = self.read::<S, QUICK>(lexer, semantics, can);
        if token.start < token.end {
            self.recent.push(self.last);
        }
        token
    }

    fn fault(&mut self) -> Option<ParseError> {
        self.hook.fault()
    }
}

impl<'input, S, H: Restorable<S>, const QUICK: bool> Editable<S> for TextInput<'input, Tracking<H>, QUICK> {
    type Place = Place<H::Snapshot>;

    const INVALID_RUN: usize = 64;

    fn place(&mut self, semantics: &mut S) -> Self::Place {
        let Lexer { position, modes, .. } = &self.lexer;
        let snapshot = self.hook.hook.snapshot(semantics);
        let Tracking { last, is_after_deletion, .. } = self.hook;
        Place { offset: *position, modes: modes.mark(), modes_hash: modes.hash(), snapshot, last, is_after_deletion }
    }

    fn go_to(&mut self, semantics: &mut S, place: &Self::Place) {
        self.lexer.position = place.offset;
        self.lexer.modes.rewind(place.modes);
        self.hook.last = place.last;
        self.hook.is_after_deletion = place.is_after_deletion;
        self.hook.hook.restore(semantics, &place.snapshot);
    }

    fn put_back(&mut self, _: Lexeme<Text<'input>>) {}

    fn look(&mut self, semantics: &mut S, place: &Self::Place, can: &dyn Fn(Column) -> bool) -> Sighting<Self::Place> {
        self.go_to(semantics, place);
        let token = self.hook.read::<S, false>(&mut self.lexer, semantics, can);
        let is_hooks_fault = Hook::<S>::fault(&mut self.hook).is_some();
        let mut kept = self.place(semantics);
        if token.column == self.lexer.tables.invalid() {
            // It cannot be kept, and places that differ only in this count as one.
            kept.last = place.last;
        }
        let mut span = token.value.start..token.value.end;
        if span.is_empty() {
            // Skipped text that is never closed goes as a whole, unless it holds tokens.
            let opener = self.lexer.modes.unclosed_from();
            if token.column == self.lexer.tables.invalid() && !is_hooks_fault && opener >= place.last.end {
                span.start = opener;
            }
            // An empty token has its effect all the same, or it would come again.
            return Sighting { column: token.column, span, deleted: kept.clone(), kept };
        }
        let modes = self.lexer.modes.mark_before(token.start);
        self.lexer.modes.rewind(modes);
        let mut deleted = Place { offset: kept.offset, is_after_deletion: true, ..place.clone() };
        if !place.is_after_deletion {
            deleted.modes = modes;
            deleted.modes_hash = self.lexer.modes.hash();
        } else if self.lexer.modes.hash() != place.modes_hash {
            span.start = place.offset;
        }
        Sighting { column: token.column, span, kept, deleted }
    }

    fn insert(
        &mut self,
        semantics: &mut S,
        place: &Self::Place,
        token: Insertable,
        can: &dyn Fn(Column) -> bool,
    ) -> Option<Self::Place> {
        self.go_to(semantics, place);
        self.hook.is_after_deletion = false;
        // A tree may be given a token that has no fixed text, which the lexer then does not see.
        if token.text().is_empty() {
            return Some(self.place(semantics));
        }
        let column = self.lexer.tables.column(token.terminal);
        let mut lexer = Lexer::new(self.lexer.tables.clone(), token.text());
        core::mem::swap(&mut lexer.modes, &mut self.lexer.modes);
        let found = lexer.scan::<false>(can);
        core::mem::swap(&mut lexer.modes, &mut self.lexer.modes);

        let is_read = found.column == column && found.start == 0 && found.end == token.text().len();
        let proposal = Lexeme { start: place.offset, end: place.offset, ..found };
        (is_read && self.hook.hook.keeps(&self.lexer, semantics, &proposal, can)).then(|| self.place(semantics))
    }

    fn invented(token: Insertable) -> Text<'input> {
        Text { source: token.text(), start: 0, end: token.text().len() }
    }

    fn without(earlier: &Self::Place, now: &Self::Place) -> Self::Place {
        Place { offset: now.offset, is_after_deletion: true, ..earlier.clone() }
    }

    fn switching_gap(&self, token: &Lexeme<Text<'input>>) -> Option<usize> {
        let SourceToken { gap_start, start, end, modes_before_gap, .. } = self.hook.last;
        let is_just_read = start == token.start && start < end;
        (is_just_read && self.lexer.modes.mark_before(start) != modes_before_gap).then_some(gap_start)
    }

    fn key(place: &Self::Place) -> (usize, u64) {
        (place.offset, place.modes_hash ^ H::hash(&place.snapshot))
    }

    fn describe(&self, span: Range<usize>, _: Option<Column>) -> String {
        excerpt(&self.lexer.source[span], '`')
    }

    fn spell(&mut self, intent: Intent<'_, Self::Place>, repairs: &mut [Repair]) -> bool {
        let Intent { origin, earlier_repairs, kept, will_expect } = intent;
        let mut tokens = self.hook.recent_up_to(origin.last);
        let (forgotten, mut earlier_repairs) =
            earlier_repairs.split_at(earlier_repairs.len().saturating_sub(TOKENS_BEHIND));
        let known_from = forgotten.last().map(|repair| repair.span.end);
        tokens.retain(|token| known_from.is_none_or(|offset| token.gap_start >= offset));

        let is_whole =
            forgotten.is_empty() && tokens.len() < TOKENS_BEHIND && (tokens.is_empty() || !self.hook.has_forgotten);
        let (start, modes) = match tokens.first() {
            _ if is_whole => (0, Mark::default()),
            Some(first) => {
                earlier_repairs =
                    &earlier_repairs[earlier_repairs.partition_point(|repair| repair.span.start < first.end)..];
                (first.gap_start, first.modes_before_gap)
            }
            None => {
                earlier_repairs = &[];
                (origin.offset, origin.modes)
            }
        };
        let taken = tokens.len();
        tokens.extend(kept.iter().map(|(before, token)| SourceToken {
            column: token.column,
            gap_start: before.offset,
            start: token.span.start,
            end: token.span.end,
            modes_before_gap: before.modes,
            modes_after: token.kept.modes,
        }));
        let is_overruled = self.hook.hook.has_overruled();
        let passage = Passage { start, modes, earlier_repairs, tokens, taken, will_expect, is_overruled };
        spelling::spell(&mut self.lexer, &passage, repairs)
    }

    fn proofread(&self, errors: &mut [ParseError]) {
        absorb_covered_repairs(errors);
    }
}

/// Deleting skipped text that is never closed reaches back to its opener, over any repairs in it.
fn absorb_covered_repairs(errors: &mut [ParseError]) {
    let mut limit = usize::MAX;
    for error in errors.iter_mut().rev() {
        let repairs = &mut error.0.remedy.0;
        for repair in repairs.iter_mut().rev() {
            repair.span = repair.span.start.min(limit)..repair.span.end.min(limit);
            limit = repair.span.start;
        }
        repairs.retain(|repair| repair.inserted.is_some() || !repair.span.is_empty());
    }
}
