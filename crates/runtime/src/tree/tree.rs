//! `%tree`: every byte of a text in a tree, whatever errors it has.

use super::alloc::{sync::Arc, vec::Vec};
use super::chunks::{Chunk, Chunks, FIRST, Place};
use super::driver::State;
use super::entries::Class;
use super::error::ParseError;
use super::lines::position_after;
use super::node::{Node, Role};
use super::outlines::Mark;
use super::render::Position;
use super::source::Source;
use core::{fmt, mem::discriminant};

/// The nodes of a text. It borrows nothing, and does not hold the text.
#[derive(Clone)]
pub struct Tree {
    pub(super) start: State,
    pub(super) chunks: Chunks,
    /// Shared, because the error of a scanner need not be `Clone`.
    pub(super) errors: Arc<Vec<ParseError>>,
}

impl Tree {
    /// The node that spans the whole text.
    pub fn root(&self) -> Node<'_> {
        let chunks = &self.chunks;
        let made = self.root_owner().and_then(|owner| chunks.first_kind(owner));
        let number = made.unwrap_or_else(|| chunks.tables.root_kind(self.start));
        Node { tree: self, number, role: Role::Root, first: FIRST, end: chunks.last() }
    }

    /// What is wrong with the text, in the order in which that was found.
    pub fn errors(&self) -> &[ParseError] {
        &self.errors
    }

    /// The token or skipped text that has the byte at `offset`. Past the last byte there is none.
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_>> {
        (offset < self.length()).then(|| Node::leaf(self, self.chunks.holding(offset)))
    }

    /// The line and the column of an offset, from 1, as messages count them. `text` is the tree's.
    /// The time that this takes does not grow with the text.
    pub fn position(&self, text: &Source, offset: usize) -> (usize, usize) {
        let Position { line, column, .. } = self.place_of(text, offset.min(text.len()));
        (line, column)
    }

    pub(super) fn place_of(&self, text: &Source, offset: usize) -> Position {
        let before = &self.chunks.list[..self.chunks.list.partition_point(|chunk| chunk.start <= offset)];
        let known = before.iter().rev().find_map(Chunk::position);
        position_after(known.unwrap_or(Position { offset: 0, line: 1, column: 1 }), text, offset)
    }

    pub(super) fn length(&self) -> usize {
        self.chunks.offset(self.chunks.last())
    }

    /// The reduction whose node is the root, if there is one.
    pub(super) fn root_owner(&self) -> Option<Place> {
        let chunks = &self.chunks;
        let is_accepted = chunks.entry(chunks.last()).class() == Class::Token;
        let last = is_accepted.then(|| chunks.before(chunks.gap_start(chunks.last())))?;
        chunks.starts_with(last, Mark::Root(self.start)).then_some(last)
    }
}

/// The same nodes with the same spans, and the same errors.
impl PartialEq for Tree {
    fn eq(&self, other: &Tree) -> bool {
        let [mut ours, mut theirs] = [self, other].map(|tree| tree.chunks.list.iter().flat_map(Chunk::steps));
        let has_same_steps =
            ours.all(|step| theirs.next().is_some_and(|it| it.is_same(step))) && theirs.next().is_none();
        let same_error = |(ours, theirs): (&ParseError, &ParseError)| {
            let place = |error: &ParseError| error.0.position.map(|position| (position.line, position.column));
            discriminant(ours.kind()) == discriminant(theirs.kind())
                && (ours.span(), place(ours), &ours.0.message) == (theirs.span(), place(theirs), &theirs.0.message)
                && (ours.expected(), ours.repairs(), ours.0.hint)
                    == (theirs.expected(), theirs.repairs(), theirs.0.hint)
        };
        self.start == other.start
            && has_same_steps
            && self.errors.len() == other.errors.len()
            && self.errors.iter().zip(other.errors()).all(same_error)
    }
}

impl Eq for Tree {}

/// A line for each node, and then one for each error.
impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(f, "{:#?}", self.root())?;
        self.errors.iter().try_for_each(|error| core::write!(f, "\nerror at {error}"))
    }
}
