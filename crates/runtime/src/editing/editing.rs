//! Makes a tree, and keeps it up with edits.
//!
//! An edit makes stale the segments that have read what it replaces. From the first of them the parser
//! runs until it comes to a later checkpoint in the state that this one has. What follows is kept.

use super::alloc::{boxed::Box, sync::Arc, vec::Vec};
use super::builder::Builder;
use super::changes::Difference;
use super::checkpoint::Checkpoint;
use super::chunks::{Chunk, Chunks};
use super::driver::State;
use super::error::ParseError;
use super::grammar::{StoredState, Tables};
use super::lines::position_after;
use super::moving::{self, Replacement};
use super::render::Position;
use super::source::*;
use super::tree::Tree;
use core::ops::Range;

/// The bytes between two checkpoints. With fewer an edit is quicker, and the tree takes more memory.
const SPACING: usize = 768;

pub fn parse(tables: Tables, start: State, text: &Source) -> Tree {
    let mut tree = Tree { start, chunks: Chunks::new(tables), errors: Arc::default() };
    let (modes, scanner, strain) = Default::default();
    let checkpoint = Checkpoint { states: Box::new([start as StoredState]), modes, scanner, strain };
    let mut builder = Builder::new(tree.chunks.tables.clone(), text);
    let parsed = tree.parse_from(&mut builder, Box::new(checkpoint), Position { offset: 0, line: 1, column: 1 }, 0);
    tree.chunks.replace(0..0, parsed.chunks);
    tree.errors = Arc::new(parsed.errors);
    moving::place_ambiguities(&mut tree, text);
    tree
}

/// Some segments that follow one another.
struct Parsed {
    chunks: Vec<Chunk>,
    errors: Vec<ParseError>,
    /// The first old chunk that stays after them, and its position now.
    rest: Option<(usize, Position)>,
}

impl Tree {
    /// Follows an edit: the range `replaced` of the old text became `inserted` bytes, which gave `text`.
    /// Afterwards the tree equals that of a fresh parse, errors included. If the arguments do not fit,
    /// the text is parsed afresh.
    ///
    /// It gives the range of `text` whose nodes have changed. Any node that does not touch it was
    /// there before.
    pub fn edit(&mut self, replaced: Range<usize>, inserted: usize, text: &Source) -> Range<usize> {
        let replacement = Replacement::checked(replaced, inserted, self.length(), text);
        replacement.and_then(|replacement| self.follow(replacement, text)).unwrap_or_else(|| {
            *self = parse(self.chunks.tables.clone(), self.start, text);
            0..text.len()
        })
    }

    fn follow(&mut self, replacement: Replacement, text: &Source) -> Option<Range<usize>> {
        let mut errors = moving::take_errors(self);
        let stale = replacement.move_all(&mut self.chunks, &mut errors, text);
        let mut builder = Builder::new(self.chunks.tables.clone(), text);
        let mut changed = replacement.inserted();
        // Old chunks and errors before these are done with, and this many new ones stand in their place.
        let (mut old_done, mut new_done) = ((0, 0), (0, 0));
        for (old_chunk, old_error) in stale {
            if old_chunk < old_done.0 {
                continue;
            }
            let (first, first_error) = (new_done.0 + old_chunk - old_done.0, new_done.1 + old_error - old_done.1);
            let chunk = &self.chunks.list[first];
            let start = chunk.position().filter(|start| text.is_char_boundary(start.offset))?;
            let parsed = self.parse_from(&mut builder, chunk.segment.as_ref()?.checkpoint.clone(), start, first);

            let end = parsed.rest.map_or(self.chunks.list.len(), |(end, _)| end);
            let segments = self.chunks.list[first..end].iter().flat_map(|chunk| &chunk.segment);
            let error_count: usize = segments.map(|segment| segment.error_count).sum();
            if let Some((_, position)) = parsed.rest {
                moving::move_lines(&mut self.chunks.list[end..], &mut errors[first_error + error_count..], position);
            }
            old_done = (old_chunk + end - first, old_error + error_count);
            new_done = (first + parsed.chunks.len(), first_error + parsed.errors.len());
            errors.splice(first_error..first_error + error_count, parsed.errors);
            if let Some(range) = Difference::replacing(&mut self.chunks, first..end, parsed.chunks) {
                changed = changed.start.min(range.start)..changed.end.max(range.end);
            }
        }
        self.errors = Arc::new(errors);
        moving::place_ambiguities(self, text);
        // A leaf whose text is new may be of the same kind and length.
        let edge = |offset: usize| self.leaf_at(offset).filter(|_| !changed.is_empty()).map(|leaf| leaf.span());
        let start = edge(changed.start).map_or(changed.start, |leaf| leaf.start);
        Some(start..edge(changed.end.saturating_sub(1)).map_or(changed.end, |leaf| leaf.end))
    }

    /// `first` is the old chunk that starts there.
    fn parse_from(
        &self,
        builder: &mut Builder<'_>,
        mut checkpoint: Box<Checkpoint>,
        mut start: Position,
        first: usize,
    ) -> Parsed {
        let mut parsed = Parsed { chunks: Vec::new(), errors: Vec::new(), rest: None };
        let later = self.chunks.list.iter().enumerate().skip(first + 1);
        let mut old = later.filter_map(|(index, chunk)| Some((index, chunk.start, chunk.segment.as_ref()?))).peekable();
        builder.restore(&checkpoint, start.offset);
        loop {
            // Each checkpoint copies the stack, so under a deep one they are further apart.
            let depth = checkpoint.states.len() + checkpoint.modes.len();
            let spacing = SPACING.max(4 * depth);
            while old.next_if(|&(_, offset, _)| offset < start.offset + depth).is_some() {}
            let near = old.peek().map(|&(_, offset, _)| offset).filter(|&offset| offset < start.offset + 2 * spacing);
            let goal = near.unwrap_or(start.offset + spacing);
            let Some(next) = builder.segment(checkpoint, start, goal, &mut parsed.chunks, &mut parsed.errors) else {
                return parsed;
            };
            checkpoint = next;
            start = position_after(start, builder.input.lexer.source, builder.log.end);
            while let Some((index, offset, segment)) = old.next_if(|&(_, offset, _)| offset <= start.offset) {
                if offset == start.offset && segment.checkpoint == checkpoint {
                    return Parsed { rest: Some((index, start)), ..parsed };
                }
            }
        }
    }
}
