//! String literals: where a long one ends, their values, and joining those that stand side by side.

use crate::ast::{Constant, Conversion, ExpressionKind, Field, Part, Span};
use crate::escapes::{self, Prefix};
use crate::{Arena, Mistake};
use std::borrow::Cow;

/// The value of one literal.
pub enum Piece<'a> {
    Text(&'a str),
    Bytes(&'a [u8]),
    Formatted(&'a [Part<'a>]),
}

/// How much of `rest` belongs to the string that starts with these three quotes. In a regex, one
/// that is not closed would be read as an empty string and the start of another.
pub fn rest_of_long_string(opening: &str, rest: &str) -> Option<usize> {
    let quotes = &opening.as_bytes()[opening.len() - 3..];
    let rest = rest.as_bytes();
    let mut offset = 0;
    loop {
        offset += memchr::memchr2(quotes[0], b'\\', rest.get(offset..)?)?;
        if rest[offset..].starts_with(quotes) {
            return Some(offset + quotes.len());
        }
        offset += if rest[offset] == b'\\' { 2 } else { 1 };
    }
}

/// The prefix of a literal, and its opening quotes.
#[inline]
fn opening(literal: &str) -> (Prefix, Span) {
    let bytes = literal.as_bytes();
    let mut prefix = Prefix::default();
    let mut start = 0;
    while bytes[start].is_ascii_alphabetic() {
        prefix.is_raw |= bytes[start].eq_ignore_ascii_case(&b'r');
        prefix.is_bytes |= bytes[start].eq_ignore_ascii_case(&b'b');
        start += 1;
    }
    let is_long = bytes[start..].starts_with(&[bytes[start]; 3]);
    (prefix, start..start + if is_long { 3 } else { 1 })
}

/// A literal that is no f-string.
pub fn plain<'a>(literal: &'a str, arena: &'a Arena) -> Result<Piece<'a>, Mistake> {
    let (prefix, quotes) = opening(literal);
    let text = &literal[quotes.end..literal.len() - quotes.len()];
    if prefix.is_bytes && !text.is_ascii() {
        return Err(Mistake("a bytes literal can hold only ASCII: write other bytes as `\\xff`"));
    }
    Ok(match escapes::decode(text, prefix)? {
        Cow::Borrowed(text) if prefix.is_bytes => Piece::Bytes(text.as_bytes()),
        Cow::Owned(text) if prefix.is_bytes => {
            // As in CPython, an octal escape above 255 keeps its lowest byte.
            let bytes: Vec<u8> = text.chars().map(|character| character as u8).collect();
            Piece::Bytes(arena.list(bytes))
        }
        Cow::Borrowed(text) => Piece::Text(text),
        Cow::Owned(text) => Piece::Text(arena.text(&text)),
    })
}

/// An f-string. The texts in `parts` are still as they were written.
pub fn formatted<'a>(
    start: &'a str,
    parts: &[Part<'a>],
    arena: &'a Arena,
) -> Result<Piece<'a>, Mistake> {
    let (prefix, quotes) = opening(start);
    let string = FString { prefix, quotes: &start[quotes], arena };
    Ok(Piece::Formatted(string.decode(parts)?))
}

struct FString<'a> {
    prefix: Prefix,
    quotes: &'a str,
    arena: &'a Arena,
}

impl<'a> FString<'a> {
    /// It recurses into formats, whose depth the scanner limits.
    fn decode(&self, parts: &[Part<'a>]) -> Result<&'a [Part<'a>], Mistake> {
        let mut joiner = Joiner::new(self.arena);
        for &part in parts {
            match part {
                Part::Text("{{") => joiner.add_text("{".into()),
                Part::Text("}}") => joiner.add_text("}".into()),
                Part::Text(text) => joiner.add_text(escapes::decode(text, self.prefix)?),
                Part::Field(field @ Field { format: Some(format), .. }) => {
                    self.check_format(format)?;
                    let field = Field { format: Some(self.decode(format)?), ..field.clone() };
                    joiner.add(Part::Field(self.arena.keep(field)));
                }
                Part::Field(_) => joiner.add(part),
            }
        }
        Ok(joiner.finish())
    }

    /// One lexer mode reads the formats of all kinds of f-string, so it cannot tell where this ends.
    fn check_format(&self, format: &[Part<'a>]) -> Result<(), Mistake> {
        let is_short = self.quotes.len() == 1;
        let ends_string = |part: &Part| match part {
            Part::Text(text) if !text.starts_with('\\') => {
                text.contains(self.quotes) || (is_short && text.contains(['\r', '\n']))
            }
            Part::Text(_) | Part::Field(_) => false,
        };
        if format.iter().any(ends_string) {
            return Err(Mistake("this f-string ends inside a format: a `}` is missing"));
        }
        Ok(())
    }
}

/// `span` is that of the `!` and the letter together.
pub fn conversion(letter: &str, span: Span) -> Result<Conversion, Mistake> {
    match (letter, span.len()) {
        ("s", 2) => Ok(Conversion::Str),
        ("r", 2) => Ok(Conversion::Repr),
        ("a", 2) => Ok(Conversion::Ascii),
        _ => Err(Mistake("a conversion is `!s`, `!r` or `!a`")),
    }
}

pub fn concatenate<'a>(
    pieces: &[Piece<'a>],
    arena: &'a Arena,
) -> Result<ExpressionKind<'a>, Mistake> {
    if let [Piece::Text(text)] = pieces {
        return Ok(ExpressionKind::Constant(Constant::String(text)));
    }
    let mut bytes = Vec::new();
    let mut joiner = Joiner::new(arena);
    for piece in pieces {
        match *piece {
            Piece::Bytes(more) => bytes.push(more),
            Piece::Text(text) => joiner.add(Part::Text(text)),
            Piece::Formatted(parts) => parts.iter().for_each(|&part| joiner.add(part)),
        }
    }
    if bytes.len() == pieces.len() {
        Ok(ExpressionKind::Constant(Constant::Bytes(arena.joined(bytes))))
    } else if !bytes.is_empty() {
        Err(Mistake("bytes and text cannot be joined"))
    } else if pieces.iter().any(|piece| matches!(piece, Piece::Formatted(_))) {
        Ok(ExpressionKind::JoinedStr(joiner.finish()))
    } else {
        Ok(ExpressionKind::Constant(Constant::String(joiner.take_text())))
    }
}

/// Collects parts, and makes one text of those that follow one another.
struct Joiner<'a> {
    parts: Vec<Part<'a>>,
    text: Cow<'a, str>,
    arena: &'a Arena,
}

impl<'a> Joiner<'a> {
    fn new(arena: &'a Arena) -> Self {
        Joiner { parts: Vec::new(), text: Cow::default(), arena }
    }

    fn add(&mut self, part: Part<'a>) {
        match part {
            Part::Text(text) => self.add_text(text.into()),
            Part::Field(_) => {
                self.end_text();
                self.parts.push(part);
            }
        }
    }

    fn add_text(&mut self, text: Cow<'a, str>) {
        self.text += text;
    }

    fn take_text(&mut self) -> &'a str {
        match std::mem::take(&mut self.text) {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => self.arena.text(&text),
        }
    }

    fn end_text(&mut self) {
        if !self.text.is_empty() {
            let text = self.take_text();
            self.parts.push(Part::Text(text));
        }
    }

    fn finish(mut self) -> &'a [Part<'a>] {
        self.end_text();
        self.arena.list(self.parts)
    }
}
