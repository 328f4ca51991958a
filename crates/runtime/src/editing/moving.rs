//! Moves what an edit leaves of a tree to its new offsets, lines and columns.

use super::alloc::{boxed::Box, sync::Arc, vec::Vec};
use super::chunks::{Chunk, Chunks, FIRST};
use super::entries::Class;
use super::error::{Details, ParseError};
use super::grammar::{is_ambiguity, without_cause};
use super::node::{Node, Role};
use super::render::Position;
use super::source::*;
use super::tree::Tree;
use core::ops::Range;

/// `start..old_end` has become `start..new_end`.
#[derive(Clone, Copy)]
pub struct Replacement {
    start: usize,
    old_end: usize,
    new_end: usize,
}

impl Replacement {
    pub fn checked(replaced: Range<usize>, inserted: usize, old_length: usize, text: &Source) -> Option<Replacement> {
        let Range { start, end: old_end } = replaced;
        let new_end = start.checked_add(inserted)?;
        text.get(start..new_end)?;
        let fits = start <= old_end && old_length.checked_sub(old_end)? == text.len() - new_end;
        fits.then_some(Replacement { start, old_end, new_end })
    }

    pub fn inserted(self) -> Range<usize> {
        self.start..self.new_end
    }

    /// Gives the index of the first chunk and of the first error of each segment that is stale.
    pub fn move_all(self, chunks: &mut Chunks, errors: &mut [ParseError], text: &Source) -> Vec<(usize, usize)> {
        let touched = if chunks.tables.reads_lines() { self.lines(text) } else { self.start..self.old_end };
        let moved = |offset: usize| offset.wrapping_sub(self.old_end).wrapping_add(self.new_end);
        let mut stale = Vec::new();
        let mut error_count = 0;
        // The checkpoints in the replaced text go, and the segment before them takes over their errors.
        let mut last_kept = 0;
        for index in 0..chunks.list.len() {
            let chunk = &mut chunks.list[index];
            let start = chunk.start;
            let is_later = start > self.start && start >= self.old_end;
            chunk.start = if is_later { moved(start) } else { start.min(self.start) };
            let Some(segment) = &chunk.segment else { continue };
            let own = error_count..error_count + segment.error_count;
            error_count = own.end;
            if start > self.start && !is_later {
                chunk.segment = None;
                chunks.list[last_kept].segment.iter_mut().for_each(|segment| segment.error_count += own.len());
                continue;
            }
            last_kept = index;
            if segment.is_stale || start <= touched.end && start.saturating_add(segment.reach) >= touched.start {
                stale.push((index, own.start));
            } else if is_later {
                errors[own].iter_mut().for_each(|error| move_spans(error, moved));
            }
        }
        stale
    }

    /// In the old text: the lines that it touches, with their line breaks.
    fn lines(self, text: &Source) -> Range<usize> {
        let bytes = text.as_bytes();
        let start = bytes[..self.start].iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
        let rest = &bytes[self.new_end..];
        start..self.old_end + rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len()) + 1
    }
}

fn move_spans(error: &mut ParseError, moved: impl Fn(usize) -> usize) {
    let Details { span, remedy, .. } = &mut *error.0;
    for span in remedy.0.iter_mut().map(|repair| &mut repair.span).chain([span]) {
        *span = moved(span.start)..moved(span.end);
    }
}

/// The first of the chunks now starts at `position`.
pub fn move_lines(chunks: &mut [Chunk], errors: &mut [ParseError], position: Position) {
    let Some(old) = chunks[0].position() else { return };
    if (old.line, old.column) == (position.line, position.column) {
        return;
    }
    // Says whether later places can differ too.
    let move_place = |line: &mut usize, column: &mut usize| {
        let is_on_first_line = *line == old.line;
        if is_on_first_line {
            *column = column.wrapping_sub(old.column).wrapping_add(position.column);
        }
        *line = line.wrapping_sub(old.line).wrapping_add(position.line);
        is_on_first_line || old.line != position.line
    };
    let mut segments = chunks.iter_mut().flat_map(|chunk| &mut chunk.segment);
    segments.all(|segment| move_place(&mut segment.line, &mut segment.column));
    for place in errors.iter_mut().flat_map(|error| &mut error.0.position) {
        move_place(&mut place.line, &mut place.column);
    }
}

/// If a clone of the tree has them too, these are copies. An error with a cause cannot be copied, but
/// its segment is always parsed again.
pub fn take_errors(tree: &mut Tree) -> Vec<ParseError> {
    let copy = |error: &ParseError| {
        let Details { kind, span, expected, message, position, remedy, hint } = &*error.0;
        let (span, expected, message, remedy) = (span.clone(), expected.clone(), message.clone(), remedy.clone());
        ParseError(Box::new(Details {
            kind: without_cause(kind),
            span,
            expected,
            message,
            position: *position,
            remedy,
            hint: *hint,
        }))
    };
    Arc::try_unwrap(core::mem::take(&mut tree.errors)).unwrap_or_else(|shared| shared.iter().map(copy).collect())
}

/// An ambiguous text may start in any earlier segment, so its span is read from the finished tree.
pub fn place_ambiguities(tree: &mut Tree, text: &Source) {
    if !tree.errors.iter().any(|error| is_ambiguity(error.kind())) {
        return;
    }
    let mut errors = take_errors(tree);
    let chunks = &tree.chunks;
    let mut from = FIRST;
    for error in errors.iter_mut().filter(|error| is_ambiguity(error.kind())) {
        let Some(last) = chunks.find(from..chunks.last(), &[Class::Ambiguous]) else { break };
        from = chunks.after(last);
        let symbol = Node { tree, number: 0, role: Role::Leaf, first: chunks.symbol_start(last), end: from };
        let end = chunks.offset(from);
        error.0.span = symbol.first_token().map_or(end, |token| chunks.offset(token))..end;
        error.0.position = Some(tree.place_of(text, error.0.span.start));
    }
    tree.errors = Arc::new(errors);
}
