//! A way in which lrgen and the reference disagree.

use crate::outcome::Request;
use crate::probe::show_text;
use std::fmt::{self, Display};

#[derive(Clone, Debug)]
pub struct Failure {
    pub kind: Kind,
    /// `None` if it takes no input to show it.
    pub request: Option<Request>,
    pub detail: String,
}

/// A grammar is shrunk for as long as it fails in the same kind of way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// lrgen does not accept the grammar.
    Refused,
    DoesNotCompile,
    /// A panic or a hang.
    Crash,
    /// What `tokens` yields.
    Tokens,
    /// What a scanner is shown, and when.
    Scanner,
    /// Which errors there are, and where.
    Verdict,
    Expected,
    /// Which actions run, in what order, and with what values.
    Actions,
    Spans,
    /// How many tokens have been read when an action runs.
    Timing,
    Value,
    Drops,
    Repair,
    /// The nodes of a tree, or its first error.
    Tree,
    /// What `lrgen parse` answers.
    Command,
    /// What the script of the report answers.
    Stepper,
}

impl Failure {
    pub fn new(kind: Kind, detail: impl Display) -> Failure {
        Failure { kind, request: None, detail: detail.to_string() }
    }

    pub fn on(self, request: &Request) -> Failure {
        Failure { request: Some(request.clone()), ..self }
    }
}

impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}", self.kind)?;
        if let Some(request) = &self.request {
            write!(formatter, ", in {} on {}", request.function(), show_text(&request.input))?;
        }
        write!(formatter, "\n{}", self.detail.trim_end())
    }
}
