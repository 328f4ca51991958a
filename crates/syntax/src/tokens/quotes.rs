//! The tokens that have quotes: strings, raw strings, characters and lifetimes.

use super::token::TokenKind;
use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::span::Span;
use crate::text::{quoted, raw_string};
use unicode_ident::{is_xid_continue, is_xid_start};

/// What is known of the place where a token starts.
#[derive(Clone, Copy)]
pub(super) struct Context {
    /// A string that is still open at the end of its line is taken as unclosed.
    pub(super) ends_on_its_line: bool,
    /// Only there may a literal have a suffix.
    pub(super) is_in_macro: bool,
    /// The pattern of a `%token`, a `%skip` or a `%fragment` is due.
    pub(super) is_pattern: bool,
}

pub(super) struct Quoted {
    pub(super) kind: TokenKind,
    pub(super) end: usize,
    pub(super) error: Option<Diagnostic>,
}

/// The token at `start`, or `None` if that is a name which only starts like a prefix.
pub(super) fn read(source: &Source, start: usize, context: Context) -> Option<Quoted> {
    let reader = Reader { source, start, context };
    match source.text.as_bytes()[start..] {
        [b'"', ..] => Some(reader.string(start, TokenKind::Text)),
        [b'\'', ..] => Some(reader.character_or_lifetime(start, TokenKind::Text)),
        [b'b', b'"', ..] => Some(reader.string(start + 1, TokenKind::Text)),
        [b'c', b'"', ..] => Some(reader.string(start + 1, TokenKind::OtherLiteral)),
        [b'b', b'\'', ..] => Some(reader.character_or_lifetime(start + 1, TokenKind::Text)),
        [b'b' | b'c', b'r', ..] => reader.raw_string(start + 2, TokenKind::OtherLiteral),
        [b'r', ..] => reader.raw_string(start + 1, TokenKind::RawString),
        _ => None,
    }
}

struct Reader<'a> {
    source: &'a Source,
    start: usize,
    context: Context,
}

impl Reader<'_> {
    /// The text from `offset` in which a closing quote may be.
    fn reach(&self, offset: usize) -> &str {
        match self.context.ends_on_its_line {
            true => self.rest_of_line(offset),
            false => &self.source.text[offset..],
        }
    }

    fn rest_of_line(&self, offset: usize) -> &str {
        &self.source.text[offset..self.source.line_span(offset).end]
    }

    fn end_of_name(&self, offset: usize) -> usize {
        let rest = &self.source.text[offset..];
        offset + rest.find(|next| !is_xid_continue(next)).unwrap_or(rest.len())
    }

    fn string(&self, quote: usize, kind: TokenKind) -> Quoted {
        let bytes = self.reach(quote).as_bytes();
        let mut length = 1;
        while length < bytes.len() && bytes[length] != b'"' {
            length += if bytes[length] == b'\\' { 2 } else { 1 };
        }
        if length >= bytes.len() {
            return self.unclosed("\"");
        }
        self.closed(kind, quote + length + 1, "\"")
    }

    fn raw_string(&self, after_prefix: usize, kind: TokenKind) -> Option<Quoted> {
        let rest = &self.source.text[after_prefix..];
        let hashes = rest.len() - rest.trim_start_matches('#').len();
        if !rest[hashes..].starts_with('"') {
            return None;
        }
        let closing = format!("\"{}", &rest[..hashes]);
        let inside = after_prefix + hashes + 1;
        let Some(length) = self.reach(inside).find(&closing) else {
            return Some(self.unclosed(&closing));
        };
        let cut_short = self.regex_cut_short(inside, inside + length, &closing);
        Some(
            cut_short
                .unwrap_or_else(|| self.closed(kind, inside + length + closing.len(), &closing)),
        )
    }

    /// Recognises `r"\"[^\"]*\"";`, in which the quote at `quote` was not meant to end the regex.
    fn regex_cut_short(&self, inside: usize, quote: usize, closing: &str) -> Option<Quoted> {
        if !self.context.is_pattern {
            return None;
        }
        let is_escaped = |quote: usize| {
            let before = &self.source.text[inside..quote];
            (before.len() - before.trim_end_matches('\\').len()) % 2 == 1
        };
        let after_quote = quote + closing.len();
        let rest = self.rest_of_line(after_quote);
        if ends_pattern(rest) && !(is_escaped(quote) && rest.matches('"').count() % 2 == 1) {
            return None;
        }
        // `r"a" pub S { .. } %left "+";` only lacks a semicolon.
        if rest.starts_with(' ') && !is_escaped(quote) && rest.contains(['{', '%']) {
            return None;
        }
        let mut later_quotes = rest.match_indices(closing).map(|(offset, _)| after_quote + offset);
        let meant = later_quotes.find(|&later| {
            !is_escaped(later) && ends_pattern(self.rest_of_line(later + closing.len()))
        })?;

        let end = meant + closing.len();
        let escape = usize::from(is_escaped(quote));
        let span = Span::new(quote - escape, after_quote);
        let whole = raw_string(&self.source.text[inside..meant]);
        let error = Diagnostic::error(format!("`{}` ends a raw string", self.source.slice(span)))
            .label(span, "a raw string has no escapes, so the regex ends here")
            .replace(format!("use `r#\"..\"#`: `{whole}`"), Span::new(self.start, end), whole);
        Some(Quoted { kind: TokenKind::Invalid, end, error: Some(error) })
    }

    fn character_or_lifetime(&self, quote: usize, kind: TokenKind) -> Quoted {
        let inside = quote + 1;
        let rest = &self.source.text[inside..];
        let length = match rest.chars().next() {
            Some('\\') => escape_length(rest),
            Some('\'') | None => 0,
            Some(character) => character.len_utf8(),
        };
        if length > 0 && rest[length..].starts_with('\'') {
            return self.closed(kind, inside + length + 1, "'");
        }

        let name = if rest.starts_with("r#") { inside + 2 } else { inside };
        let end = self.end_of_name(name);
        if end > name && !self.source.text[end..].starts_with('\'') {
            return Quoted { kind: TokenKind::Lifetime, end, error: None };
        }
        let Some((text, _)) = self.rest_of_line(inside).split_once('\'') else {
            return self.unclosed("'");
        };
        let span = Span::new(quote, inside + text.len() + 1);
        let string = if text.contains('\\') { format!("\"{text}\"") } else { quoted(text) };
        let error = Diagnostic::error("single quotes hold exactly one character").at(span);
        let error = error.replace(format!("write {string}"), span, string);
        Quoted { kind: TokenKind::Invalid, end: span.end, error: Some(error) }
    }

    /// A literal whose closing quote ends at `end`. Rust reads a name that touches it as a suffix.
    fn closed(&self, kind: TokenKind, end: usize, closing: &str) -> Quoted {
        if !self.source.text[end..].starts_with(|next| next == '_' || is_xid_start(next)) {
            return Quoted { kind, end, error: None };
        }
        let literal = &self.source.text[self.start..end];
        let line = self.source.slice(self.source.line_span(self.start));
        let has_odd_quote = literal.starts_with('"')
            && !line.contains(['\\', '\''])
            && line.matches('"').count() % 2 == 1;
        if literal.contains('\n') || has_odd_quote {
            // What closed it was more likely meant to open the next string.
            return self.unclosed(closing);
        }
        let suffix = Span::new(end, self.end_of_name(end));
        if self.context.is_in_macro {
            return Quoted { kind: TokenKind::OtherLiteral, end: suffix.end, error: None };
        }
        let name = self.source.slice(suffix);
        let error = Diagnostic::error(format!("`{name}` touches the literal before it"))
            .at(suffix)
            .replace(format!("put a space between them: `{literal} {name}`"), suffix.before(), " ");
        Quoted { kind, end, error: Some(error) }
    }

    /// Takes the rest of the line, but for the punctuation that ends it.
    fn unclosed(&self, closing: &str) -> Quoted {
        let line = self.rest_of_line(self.start);
        let curly_quote = line.find(['”', '’']);
        let pasted =
            curly_quote.and_then(|offset| self.source.pasted_character(self.start + offset));
        let error = pasted.unwrap_or_else(|| {
            Diagnostic::error("unclosed string")
                .label(Span::new(self.start, self.start + line.len()), "this is never closed")
                .help(format!("add the `{closing}` that closes it"))
        });
        let taken = line.trim_end_matches([' ', '\t', ',', ';', '}']);
        Quoted { kind: TokenKind::Invalid, end: self.start + taken.len(), error: Some(error) }
    }
}

/// Whether this rest of a line can follow a token's pattern.
fn ends_pattern(rest: &str) -> bool {
    let rest = rest.trim_start();
    let can_follow =
        |text: &str| text.is_empty() || text.starts_with("//") || text.starts_with("/*");
    match rest.strip_prefix(';') {
        Some(next) => {
            can_follow(next)
                || next.starts_with([' ', '\t', '%', '}'])
                || next.starts_with(is_xid_start)
        }
        None => can_follow(rest) || rest.starts_with('%'),
    }
}

/// The length of the escape that starts `text`, if it is one that Rust knows.
fn escape_length(text: &str) -> usize {
    let first = text[1..].chars().next().map_or(0, char::len_utf8);
    let rest = &text[1 + first..];
    let is_part = |next: char| next.is_ascii_hexdigit() || matches!(next, '{' | '_' | '}');
    1 + first + rest.find(|next| !is_part(next)).unwrap_or(rest.len())
}
