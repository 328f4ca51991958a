//! What was done about an error.

use super::alloc::{string::String, vec::Vec};
use super::error::ParseError;
use super::grammar::Terminal;
use super::source::*;
use core::{fmt, ops::Range};

/// A message names this many repairs.
const MOST_SHOWN: usize = 5;

/// A token that needs no value to be invented.
#[derive(Clone, Copy)]
pub struct Insertable {
    pub terminal: Terminal,
    /// Its text, with a blank on either side.
    pub padded: &'static Source,
}

impl Insertable {
    pub fn text(&self) -> &'static Source {
        &self.padded[1..self.padded.len() - 1]
    }
}

/// One change that was made to the input, for an editor to offer as a fix: replace
/// [`span`](Repair::span) with [`text`](Repair::text).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub(super) span: Range<usize>,
    pub(super) inserted: Option<Terminal>,
    pub(super) text: &'static Source,
    /// What the message says was inserted or deleted.
    pub(super) subject: String,
    /// How many tokens had been shifted when it took effect.
    pub(super) shifted: usize,
}

impl Repair {
    /// What was deleted. For an insertion it is empty, and lies after the token before it.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The terminal that was inserted, or `None` for a deletion.
    pub fn inserted(&self) -> Option<Terminal> {
        self.inserted
    }

    /// The text that was inserted. It is empty for a deletion, and for a token that the grammar
    /// knows only by name. Where two tokens would run together, it has a blank to part them.
    pub fn text(&self) -> &'static Source {
        self.text
    }

    /// Whether it lies inside the symbols that began once this many tokens had been shifted.
    pub(super) fn is_since(&self, shifted: usize) -> bool {
        self.shifted + usize::from(self.inserted.is_some()) > shifted
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(f, "{} {}", self.inserted.map_or("delete", |_| "insert"), self.subject)
    }
}

/// The repairs of one error. It is shown as the end of the message.
#[derive(Clone, Default)]
pub struct Repairs(pub Vec<Repair>);

impl fmt::Display for Repairs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, repair) in self.0.iter().enumerate().take(MOST_SHOWN) {
            core::write!(f, "{} {repair}", if index == 0 { ';' } else { ',' })?;
        }
        match self.0.len().saturating_sub(MOST_SHOWN) {
            0 => Ok(()),
            others => core::write!(f, ", and {others} more"),
        }
    }
}

impl ParseError {
    /// The changes that let the parse go on, in the order of the input.
    pub fn repairs(&self) -> &[Repair] {
        &self.0.remedy.0
    }
}
