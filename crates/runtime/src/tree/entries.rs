//! A tree is stored as the steps of its parse, in order: so a node comes after its children.
//!
//! No entry says where another lies. An edit can therefore replace some and leave the rest alone.

use super::grammar::Tables;

const END_BITS: u32 = 40;
const NUMBER_BITS: u32 = 21;

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    /// A token that was shifted. The last entry is the end of the input, as one of these if it was
    /// accepted and as `Missing` if the parser gave up.
    Token,
    /// One that a repair has inserted.
    Missing,
    Reduction,
    /// A reduction that another matched as well.
    Ambiguous,
    /// These two make up the *gap* before a token that has text, and come right before its entry.
    Skipped,
    Deleted,
}

/// A class, the number of a reduction or of a leaf's kind, and the offset at which it ends.
#[derive(Clone, Copy)]
pub struct Entry(u64);

impl Entry {
    #[inline(always)]
    pub fn new(class: Class, number: usize, end: usize) -> Entry {
        Entry(((class as u64) << NUMBER_BITS | number as u64) << END_BITS | end as u64)
    }

    #[inline(always)]
    pub fn class(self) -> Class {
        match self.0 >> (END_BITS + NUMBER_BITS) {
            0 => Class::Token,
            1 => Class::Missing,
            2 => Class::Reduction,
            3 => Class::Ambiguous,
            4 => Class::Skipped,
            _ => Class::Deleted,
        }
    }

    #[inline(always)]
    pub fn number(self) -> usize {
        (self.0 >> END_BITS) as usize & ((1 << NUMBER_BITS) - 1)
    }

    #[inline(always)]
    pub fn end(self) -> usize {
        (self.0 & ((1 << END_BITS) - 1)) as usize
    }

    /// With its end counted from `start`.
    #[inline(always)]
    pub fn counted_from(self, start: usize) -> Entry {
        Entry(self.0 - start as u64)
    }

    pub fn is_same(self, other: Entry) -> bool {
        self.0 == other.0
    }

    #[inline(always)]
    pub fn is_in_gap(self) -> bool {
        self.0 >> (END_BITS + NUMBER_BITS) >= Class::Skipped as u64
    }

    #[inline(always)]
    pub fn is_reduction(self) -> bool {
        self.0 >> (END_BITS + NUMBER_BITS + 1) == Class::Reduction as u64 >> 1
    }

    /// How many symbols it pops before it pushes its own. A part of a gap is no symbol.
    #[inline(always)]
    pub fn pops(self, tables: &Tables) -> Option<usize> {
        if self.is_reduction() {
            Some(tables.length(self.number()))
        } else if self.is_in_gap() {
            None
        } else {
            Some(0)
        }
    }
}
