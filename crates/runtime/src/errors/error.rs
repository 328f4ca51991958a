//! Errors, and their messages.

use super::alloc::{self, boxed::Box, string::String, vec::Vec};
use super::grammar::{ParseErrorKind, Remedy, Terminal, is_closing};
use super::render::Position;
use core::{fmt, ops::Range};

/// Why an input was refused. It borrows nothing.
pub struct ParseError(pub(super) Box<Details<ParseErrorKind>>);

#[derive(Clone)]
pub struct Details<Kind> {
    pub kind: Kind,
    pub span: Range<usize>,
    pub expected: Vec<Terminal>,
    pub message: String,
    pub position: Option<Position>,
    pub remedy: Remedy,
    pub hint: Option<&'static str>,
}

impl ParseError {
    #[cold]
    pub(super) fn new(kind: ParseErrorKind, span: Range<usize>, message: String) -> ParseError {
        let span = span.start.min(span.end)..span.end;
        let (expected, position, remedy, hint) = Default::default();
        ParseError(Box::new(Details { kind, span, expected, message, position, remedy, hint }))
    }

    /// What went wrong.
    pub fn kind(&self) -> &ParseErrorKind {
        &self.0.kind
    }

    /// What went wrong, by value, which gives up the error of an action or a lexer.
    pub fn into_kind(self) -> ParseErrorKind {
        self.0.kind
    }

    /// Where it went wrong.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// If a token or the end was refused: exactly the terminals that could have come, the end last.
    pub fn expected(&self) -> &[Terminal] {
        &self.0.expected
    }

    /// The message without its place, for a reporting crate that draws the place itself.
    pub fn message(&self) -> String {
        alloc::format!("{}{}", self.0.message, self.0.remedy)
    }
}

/// The error for a token that cannot come, which the message calls `found`, or else for the end.
pub fn unexpected(found: Option<&str>, span: Range<usize>, expected: Vec<Terminal>) -> ParseError {
    let kind = found.map_or(ParseErrorKind::UnexpectedEnd, |_| ParseErrorKind::UnexpectedToken);
    let names = listed(expected.iter().map(|&terminal| (terminal.name(), is_closing(terminal))).collect());
    let start = if expected.is_empty() { "unexpected".into() } else { alloc::format!("expected {names}, found") };
    let error = ParseError::new(kind, span, alloc::format!("{start} {}", found.unwrap_or("end of input")));
    ParseError(Box::new(Details { expected, ..*error.0 }))
}

/// A long list is cut short. It keeps the names that are marked, such as of tokens that close something.
pub fn listed(mut marked: Vec<(&str, bool)>) -> String {
    let count = marked.len();
    marked.sort_by_key(|&(_, is_kept)| count > 8 && !is_kept);
    let names: Vec<&str> = marked.iter().map(|&(name, _)| name).collect();
    match count {
        0 | 1 => names.concat(),
        2..=8 => alloc::format!("{} or {}", names[..count - 1].join(", "), names[count - 1]),
        _ => alloc::format!("{} or one of {} others", names[..6].join(", "), count - 6),
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(place) = self.0.position else { return core::write!(f, "{:?}: {}", self.0.span, self.message()) };
        core::write!(f, "{}:{}: {}", place.line, place.column, self.message())
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Details { kind, span, .. }, message) = (&*self.0, &self.message());
        f.debug_struct("ParseError").field("kind", kind).field("span", span).field("message", message).finish()
    }
}

impl core::error::Error for ParseError {}

// `for<'a>` lets a bound fail quietly, so these two hold just if the grammar's error types allow.
impl PartialEq for ParseError
where
    for<'a> ParseErrorKind: PartialEq,
{
    fn eq(&self, other: &Self) -> bool {
        let [ours, theirs] = [&self.0, &other.0].map(|it| (&it.kind, &it.span, &it.expected, &it.message, it.hint));
        ours == theirs
    }
}

impl Clone for ParseError
where
    for<'a> ParseErrorKind: Clone,
{
    fn clone(&self) -> Self {
        ParseError(Clone::clone(&self.0))
    }
}
