//! The text to parse.
//!
//! Editors add things to a file: a byte-order mark, a `\r` before each `\n`. Those are taken out,
//! unless they are [`Significant`]. A compiled parser sees its input as it is, so then taking them
//! out could change the verdict. With `%bytes` nothing is taken out.

use crate::significant::BYTE_ORDER_MARK;
use crate::{Fault, Returns, Sentence, Significant, patterns};
use lrgen_frontend::Checked;
use lrgen_grammar::Literal;
use lrgen_lexer::Encoding;
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Source, Span, quoted};
use std::borrow::Cow;
use std::ops::Range;

/// How a text stands for tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// As the grammar's lexer reads it. Without one, as names that may run together: `id+id`.
    Text,
    /// As the names of terminals, with spaces between them.
    Names,
}

/// A decoded text.
pub struct Input {
    pub reading: Reading,
    /// With [`Encoding::Bytes`], each byte is here as the character of its number.
    decoded: Source,
    encoding: Encoding,
    /// Why it would not be taken for text, were it not that the lexer can match its controls.
    binary: Option<Diagnostic>,
}

impl Input {
    /// Decodes bytes however they were saved. Messages call them `name`.
    pub fn decode(
        checked: &Checked,
        reading: Reading,
        name: &str,
        bytes: &[u8],
    ) -> Result<Input, Diagnostic> {
        let lexed = patterns(checked).filter(|_| reading == Reading::Text);
        let encoding = lexed.map_or(Encoding::Unicode, |patterns| patterns.lexer.dfa.encoding);
        let input = |decoded| Input { reading, decoded, encoding, binary: None };
        if encoding == Encoding::Bytes {
            return Ok(input(Source::new(name, bytes.iter().copied().map(char::from).collect())));
        }

        let significant = Significant::new(checked, reading);
        let mark = BYTE_ORDER_MARK.to_string();
        let mut bytes = Cow::from(bytes);
        if significant.byte_order_mark && bytes.starts_with(mark.as_bytes()) {
            // Decoding takes off one mark, so it is given two.
            bytes = [mark.as_bytes(), &bytes].concat().into();
        }

        let normalised = Source::decode(name, &bytes);
        if significant.nul || significant.returns != Returns::Replaced {
            let binary = normalised.as_ref().err().cloned();
            let verbatim = Input { binary, ..input(Source::decode_verbatim(name, &bytes)?) };
            if verbatim.must_stay(checked, significant) {
                return Ok(verbatim);
            }
        }
        normalised.map(input)
    }

    /// The same with nothing taken out of UTF-8, so that offsets are those of the bytes.
    pub fn lossless(checked: &Checked, name: &str, bytes: &[u8]) -> Result<Input, Diagnostic> {
        match std::str::from_utf8(bytes).ok().filter(|_| !crate::is_bytes(checked)) {
            Some(text) => {
                let decoded = Source::new(name, text.to_owned());
                Ok(Input {
                    reading: Reading::Text,
                    decoded,
                    encoding: Encoding::Unicode,
                    binary: None,
                })
            }
            None => Input::decode(checked, Reading::Text, name, bytes),
        }
    }

    /// With `%bytes`, by offset into the [`text`](Input::text): the offset into the bytes.
    pub fn byte_offsets(&self) -> Option<Vec<usize>> {
        let characters = self.text().chars().chain(['\0']).enumerate();
        let offsets =
            characters.flat_map(|(index, byte)| std::iter::repeat_n(index, byte.len_utf8()));
        (self.encoding == Encoding::Bytes).then(|| offsets.collect())
    }

    /// Whether it has a control character that the grammar can match.
    fn must_stay(&self, checked: &Checked, significant: Significant) -> bool {
        if significant.nul && self.text().contains('\0') {
            return true;
        }
        self.text().contains('\r')
            && match significant.returns {
                Returns::Replaced => false,
                Returns::Tried => !self.stops_at_return(checked),
                Returns::Kept => true,
            }
    }

    fn stops_at_return(&self, checked: &Checked) -> bool {
        let sentence = Sentence::read(checked, self);
        let stop = match sentence.fault {
            Some(Fault::Invalid(error)) => error.span().map(|span| span.start),
            Some(Fault::Unclosed(_) | Fault::NeedsRust(_)) | None => sentence.ignored_break,
        };
        stop.is_some_and(|offset| self.text()[offset..].starts_with('\r'))
    }

    /// What is read as tokens.
    pub fn text(&self) -> &str {
        &self.decoded.text
    }

    /// What messages about the input point into. Its offsets are those of the text, so whatever
    /// stands in for a character is as long in UTF-8.
    pub fn source(&self) -> Source {
        let shown_byte = |byte: char| match byte {
            ' '..='~' | '\n' => byte,
            '\0'..='\x7f' => '.',
            _ => '·',
        };
        let shown = match self.encoding {
            Encoding::Unicode => self.text().replace("\r\n", " \n").replace('\r', "\n"),
            Encoding::Bytes => self.text().chars().map(shown_byte).collect(),
        };
        Source::new(&self.decoded.name, shown)
    }

    /// A part of the text, as a literal.
    pub fn quoted(&self, range: Range<usize>) -> String {
        let text = &self.text()[range];
        match self.encoding {
            Encoding::Unicode => quoted(text),
            Encoding::Bytes => {
                let bytes = text.chars().map(|byte| byte as u8).collect();
                Literal::new(bytes, Encoding::Bytes).spelling()
            }
        }
    }

    /// A part of the text, for a message to put in backticks.
    pub(crate) fn excerpt(&self, range: Range<usize>) -> String {
        match self.encoding {
            Encoding::Unicode => self.text()[range].to_owned(),
            Encoding::Bytes => self.quoted(range),
        }
    }

    /// Editors and `echo` end a text with a line break, whether or not the language has one.
    pub(crate) fn is_final_line_break(&self, offset: usize) -> bool {
        self.encoding == Encoding::Unicode && matches!(&self.text()[offset..], "\n" | "\r\n")
    }

    /// Refuses a token that was not saved as UTF-8.
    pub(crate) fn check_encoding(&self, range: Range<usize>) -> Result<(), Diagnostic> {
        self.decoded.check_encoding(span(range))
    }

    /// The error for text that is no token: `otherwise`, unless the way in which the text was
    /// saved or pasted is to blame.
    pub(crate) fn blame(&self, range: Range<usize>, otherwise: Diagnostic) -> Diagnostic {
        let otherwise = otherwise.at(span(range.clone()));
        if self.encoding == Encoding::Bytes {
            let offset = self.text()[..range.start].chars().count();
            return otherwise.note(format!("it is at byte {offset}, counted from 0"));
        }
        let text = &self.text()[range.clone()];
        let binary = self.binary.clone().filter(|_| text.contains('\0'));
        let legacy = self.check_encoding(range.clone()).err();
        let mut offsets = text.char_indices().map(|(offset, _)| range.start + offset);
        let pasted = offsets.find_map(|offset| self.decoded.pasted_character(offset));
        binary.or(legacy).or(pasted).unwrap_or(otherwise)
    }
}

pub(crate) fn span(range: Range<usize>) -> Span {
    Span::new(range.start, range.end)
}
