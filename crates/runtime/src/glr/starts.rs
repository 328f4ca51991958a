//! Where each symbol starts, for the span of an ambiguity in a grammar that keeps no spans.

use super::stack::{Extent, Frame};
use super::timing::{Pending, UNKNOWN};
use core::ops::Range;

#[derive(Clone, Copy, Default)]
pub struct Start {
    pub start: usize,
}

impl Extent for Start {
    #[inline(always)]
    fn cover(&mut self, span: Range<usize>) {
        self.start = span.start;
    }
}

impl Pending for Start {
    #[inline(always)]
    fn settle(frames: &mut [Frame], top: usize, start: usize) {
        let waiting =
            frames[..=top].iter_mut().rev().take_while(|frame| frame.extent.start == UNKNOWN && start != UNKNOWN);
        waiting.for_each(|frame| frame.extent.start = start);
    }
}
