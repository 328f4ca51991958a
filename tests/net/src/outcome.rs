//! What is asked of a parser, and what comes of it. The reference and the compiled parser answer
//! in the same terms.

use crate::grammar::RuleId;
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Request {
    pub method: Method,
    pub entry: RuleId,
    pub input: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// `tokens`.
    Lex,
    /// `parse_x`.
    Parse,
    /// `recover_x`.
    Recover,
    /// `XParser`, which is given every token, whether or not it refused the one before.
    Push,
    /// `tree_x`.
    Tree,
    /// `Tree::edit`, several times, from the tree of the input.
    Edit,
}

impl Request {
    /// What the adapter knows it by.
    pub fn function(&self) -> String {
        format!("{:?} {}", self.method, self.entry.name())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub actions: Vec<ActionRun>,
    /// When lexing, each token. When pushing, the expected terminals before each token. With a
    /// scanner, what it sees and answers, and each action that steers it.
    pub steps: Vec<String>,
    pub errors: Vec<Error>,
    /// Beside the errors, if the grammar has names for rules or hints.
    pub said: Vec<Said>,
    /// Those of all the errors, in order. The reference makes none.
    pub repairs: Vec<Repair>,
    pub value: Option<String>,
    /// How many values were never dropped.
    pub leaks: usize,
}

#[derive(Clone, Debug)]
pub struct ActionRun {
    /// Its number, and the values and spans that it was given.
    pub shown: String,
    /// How many tokens had been read, the end of the input counting as one.
    pub tokens_read: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The `ParseErrorKind`, as `Debug` shows it.
    pub kind: String,
    pub span: Range<usize>,
    pub expected: String,
}

#[derive(Clone, Debug)]
pub struct Said {
    pub message: String,
    pub hint: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Repair {
    pub span: Range<usize>,
    pub text: Vec<u8>,
    /// The name of the terminal.
    pub inserted: Option<String>,
    /// Where the error that it repairs was found.
    pub error_start: usize,
}

impl Outcome {
    pub fn is_ambiguous(&self) -> bool {
        self.errors.iter().any(|error| error.kind == "Ambiguous")
    }

    pub fn ends_too_deep(&self) -> bool {
        self.errors.last().is_some_and(|error| error.kind == "TooDeep")
    }

    pub fn ends_in_failed_action(&self) -> bool {
        self.errors.last().is_some_and(Error::is_failed_action)
    }
}

impl Error {
    pub fn is_failed_action(&self) -> bool {
        self.kind.starts_with("Action")
    }
}
