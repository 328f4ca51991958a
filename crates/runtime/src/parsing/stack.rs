//! The stack of states.

use super::alloc::{self, vec::Vec};
use super::driver::{Reduction, State};
use super::error::ParseError;
use super::grammar::{FrameExtent, ParseErrorKind, StoredState, Tables};
use core::ops::Range;

/// Enough for most inputs, and quick to allocate for the smallest.
const FIRST_DEPTH: usize = 31;

/// A symbol that has been read. Its value, if it has one, is on the stack for its type.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    /// The state before the symbol. A rule starts where its first symbol did, so reducing writes no state.
    pub state: StoredState,
    pub extent: FrameExtent,
}

/// Where a symbol lies in the input. `()` forgets it, for a grammar that never asks.
pub trait Extent: Default {
    fn at(_frames: &[Frame], _index: usize) -> Self {
        Self::default()
    }
    fn cover(&mut self, _span: Range<usize>) {}
    fn end_with(&mut self, _last: Self) {}
}

impl Extent for () {}

pub struct Stack {
    pub tables: Tables,
    /// The first stands for the start of the input, and those above `top` are spare.
    pub frames: Vec<Frame>,
    pub top: usize,
    /// The state after the top symbol.
    pub state: State,
    /// The span of the token that is being fed.
    pub lookahead: Range<usize>,
}

impl Stack {
    #[inline(always)]
    pub fn new(tables: Tables, state: State) -> Stack {
        let frames = alloc::vec![Frame::default(); tables.max_depth().min(FIRST_DEPTH) + 1];
        Stack { tables, frames, top: 0, state, lookahead: 0..0 }
    }

    #[inline(always)]
    pub fn shift(&mut self, state: State) -> Result<(), ParseError> {
        self.top += 1;
        let frame = if self.top < self.frames.len() {
            &mut self.frames[self.top]
        } else {
            // By value, so that the rest of the stack can live in registers.
            self.frames = grown(core::mem::take(&mut self.frames), self.tables.max_depth(), self.lookahead.clone())?;
            frame_apart(&mut self.frames, self.top)
        };
        frame.state = self.state as StoredState;
        frame.extent.cover(self.lookahead.clone());
        self.state = state;
        Ok(())
    }

    /// Where this is inlined with a known reduction, its length and its gotos are constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(&mut self, reduction: Reduction) -> Result<(), ParseError> {
        let last = FrameExtent::at(&self.frames, self.top);
        match self.tables.length(reduction) {
            0 => self.shift(self.state)?,
            length => self.top -= length - 1,
        }
        let frame = &mut self.frames[self.top];
        frame.extent.end_with(last);
        self.state = self.tables.goto(reduction, frame.state as State);
        Ok(())
    }
}

/// Out of line, so that its bounds check is not shared with the usual path.
#[cold]
#[inline(never)]
fn frame_apart(frames: &mut [Frame], index: usize) -> &mut Frame {
    &mut frames[index]
}

#[cold]
fn grown(mut frames: Vec<Frame>, limit: usize, at: Range<usize>) -> Result<Vec<Frame>, ParseError> {
    if frames.len() > limit {
        return Err(too_deep(limit, at));
    }
    frames.resize(limit.min(frames.len() * 2) + 1, Frame::default());
    Ok(frames)
}

pub fn too_deep(limit: usize, at: Range<usize>) -> ParseError {
    ParseError::new(ParseErrorKind::TooDeep, at, alloc::format!("nested too deeply: the limit is {limit}"))
}
