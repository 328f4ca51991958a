//! From bytes as editors save them to a [`Source`], and the errors for text that was damaged on
//! its way into the file.

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::span::Span;
use crate::text::printable;
use std::borrow::Cow;

/// What becomes of the characters that a text file has by accident, or not at all.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Controls {
    /// Each line ends in `\n`, and a NUL shows that this is no text.
    Normalised,
    /// `\r` and NUL are characters like any other.
    Verbatim,
}

impl Source {
    /// Reads a file's bytes, however it was saved. A byte that is not UTF-8 is taken as Latin-1,
    /// which does no harm in a comment. Elsewhere [`Source::check_encoding`] refuses it.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
        Source::decode_with(name, bytes, Controls::Normalised)
    }

    /// As [`decode`](Source::decode), but keeps each `\r` and NUL, for a lexer that can match them.
    pub fn decode_verbatim(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
        Source::decode_with(name, bytes, Controls::Verbatim)
    }

    fn decode_with(name: &str, bytes: &[u8], controls: Controls) -> Result<Source, Diagnostic> {
        let normalises = controls == Controls::Normalised;
        let shown = printable(name);
        let bytes = without_byte_order_mark(bytes, controls).map_err(|encoding| {
            Diagnostic::error(format!("`{shown}` seems to be {encoding}"))
                .help("save the file as UTF-8")
        })?;
        if normalises && bytes.contains(&0) {
            return Err(Diagnostic::error(format!("`{shown}` is a binary file, not text")));
        }

        let mut text = String::with_capacity(bytes.len());
        let mut legacy_bytes = Vec::new();
        for chunk in bytes.utf8_chunks() {
            if normalises && chunk.valid().contains('\r') {
                text += &chunk.valid().replace("\r\n", "\n").replace('\r', "\n");
            } else {
                text += chunk.valid();
            }
            for &byte in chunk.invalid() {
                legacy_bytes.push(text.len());
                text.push(legacy_character(byte));
            }
        }
        let mut source = Source::new(name, text);
        source.legacy_bytes = legacy_bytes;
        Ok(source)
    }

    /// Refuses text that has a meaning and was not UTF-8, since we could only guess at it.
    pub fn check_encoding(&self, span: Span) -> Result<(), Diagnostic> {
        if self.legacy_bytes.is_empty() {
            return Ok(());
        }
        let first = self.legacy_bytes.partition_point(|&offset| offset < span.start);
        match self.legacy_bytes.get(first) {
            Some(&offset) if offset < span.end => Err(Diagnostic::error(
                "this is not UTF-8: the file seems to be in a legacy encoding, such as \
                 Windows-1252 or Latin-1",
            )
            .at(self.character_at(offset))
            .help("save the file as UTF-8")),
            _ => Ok(()),
        }
    }

    /// Names a character that word processors and web pages put in place of a plain one.
    pub fn pasted_character(&self, offset: usize) -> Option<Diagnostic> {
        let (what, cure) = match self.text[offset..].chars().next()? {
            '“' | '”' | '„' => ("a curly quote", "replace it with a straight quote, `\"`"),
            '‘' | '’' | '‚' => ("a curly quote", "replace it with a straight quote, `'`"),
            '\u{a0}' | '\u{202f}' | '\u{2007}' => {
                ("a no-break space", "replace it with a plain space")
            }
            '\u{200b}' | '\u{2060}' | '\u{feff}' => ("an invisible character", "delete it"),
            '–' | '—' | '−' => ("a typographic dash", "replace it with a hyphen, `-`"),
            _ => return None,
        };
        let message = format!("this is {what}, as text that is pasted from a web page often has");
        Some(Diagnostic::error(message).at(self.character_at(offset)).help(cure))
    }
}

pub(crate) fn legacy_character(byte: u8) -> char {
    if byte < 0xa1 { char::REPLACEMENT_CHARACTER } else { char::from(byte) }
}

/// The bytes, turned into UTF-8 if their mark says UTF-16. The error names an encoding that we
/// do not read.
fn without_byte_order_mark(
    bytes: &[u8],
    controls: Controls,
) -> Result<Cow<'_, [u8]>, &'static str> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err("UTF-32"),
        [0xef, 0xbb, 0xbf, rest @ ..] => Ok(rest.into()),
        [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes).map(Cow::Owned),
        [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes).map(Cow::Owned),
        [1..0x80, 0, 1..0x80, 0, ..] | [0, 1..0x80, 0, 1..0x80, ..]
            if controls == Controls::Normalised =>
        {
            Err("UTF-16 without a byte-order mark")
        }
        _ => Ok(bytes.into()),
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>, &'static str> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    match text {
        Ok(text) if odd_byte.is_empty() => Ok(text.into_bytes()),
        _ => Err("damaged UTF-16"),
    }
}
