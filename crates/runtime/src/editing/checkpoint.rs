//! The places at which a parse can start again.
//!
//! A tree is cut into *segments*. Each starts after a token, and depends on nothing but the checkpoint
//! there and the text that it has read. So where an edit leaves both as they were, a segment is what a
//! fresh parse would make of it, repairs included.

use super::alloc::{boxed::Box, vec::Vec};
use super::chunks::Chunk;
use super::grammar::{StoredState, TreeScanner};
use super::mending::Strain;
use super::render::Position;

/// All that the parser and the lexer know between two tokens. It holds no offset.
#[derive(Clone, PartialEq)]
pub struct Checkpoint {
    /// From the bottom of the stack.
    pub states: Box<[StoredState]>,
    /// Those that have been entered, from the outermost.
    pub modes: Vec<usize>,
    pub scanner: TreeScanner,
    pub strain: Strain,
}

/// What the first chunk of a segment knows of it.
#[derive(Clone)]
pub struct Segment {
    pub checkpoint: Box<Checkpoint>,
    /// Where it starts.
    pub line: usize,
    pub column: usize,
    /// How many bytes from there on it may have read.
    pub reach: usize,
    pub error_count: usize,
    /// Whether the next edit must parse it again: an error in it may name a place in the text.
    pub is_stale: bool,
}

impl Chunk {
    /// Of its start, if a segment starts there.
    pub fn position(&self) -> Option<Position> {
        let Segment { line, column, .. } = *self.segment.as_ref()?;
        Some(Position { offset: self.start, line, column })
    }
}

/// A stack of modes as a plain list. `()` has none.
pub trait Listed: Default {
    /// `None` inside skipped text that must be closed, since a message would say where it starts.
    fn list(&self) -> Option<Vec<usize>> {
        Some(Vec::new())
    }

    fn from_list(_modes: &[usize]) -> Self {
        Self::default()
    }
}

impl Listed for () {}
