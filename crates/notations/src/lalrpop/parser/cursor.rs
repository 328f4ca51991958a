//! The place among a file's tokens.

use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Source, Span, Token, TokenKind, literal_value};

pub(super) type Parsed<T = ()> = Result<T, Diagnostic>;

pub(super) struct Parser<'a> {
    pub(super) source: &'a Source,
    /// With an `End` last.
    pub(super) tokens: &'a [Token],
    pub(super) position: usize,
    pub(super) nesting_limit: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn token(&self, ahead: usize) -> &'a Token {
        &self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    pub(super) fn text(&self, ahead: usize) -> &'a str {
        self.source.slice(self.token(ahead).span)
    }

    pub(super) fn span(&self) -> Span {
        self.token(0).span
    }

    /// From `start` to the last token that was passed, or empty if that lies before it.
    pub(super) fn since(&self, start: Span) -> Span {
        let end = self.tokens[self.position.saturating_sub(1)].span.end;
        Span::new(start.start, end.max(start.start))
    }

    pub(super) fn at_end(&self) -> bool {
        matches!(self.token(0).kind, TokenKind::Close | TokenKind::End)
    }

    /// Whether a word, a bracket or a run of punctuation is next.
    pub(super) fn is(&self, text: &str) -> bool {
        match self.token(0).kind {
            TokenKind::Punctuation(_) => self.source.text[self.span().start..].starts_with(text),
            _ => self.text(0) == text,
        }
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is(text);
        let end = self.span().start + text.len();
        while is_there && self.span().start < end {
            self.position += 1;
        }
        is_there
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.token(0).kind {
            TokenKind::End => "the end of the file".to_owned(),
            _ => format!("`{:.40}`", self.text(0)),
        };
        Diagnostic::error(format!("expected {what}, found {found}"))
            .at(self.span())
            .help("this is read as a LALRPOP file: see that LALRPOP itself accepts it")
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<String> {
        if self.token(0).kind != TokenKind::Name {
            return Err(self.expected(what));
        }
        self.position += 1;
        Ok(self.source.slice(self.tokens[self.position - 1].span).to_owned())
    }

    /// Takes a string of either kind, if one is next.
    pub(super) fn string(&mut self) -> Option<String> {
        let is_string = matches!(self.token(0).kind, TokenKind::Text | TokenKind::RawString);
        let value = literal_value(
            Some(self.text(0)).filter(|text| is_string && text.starts_with(['"', 'r']))?,
        )?;
        self.position += 1;
        Some(value)
    }

    /// Passes Rust up to one of the stops or a closing bracket. In a type, `<` and `>` are brackets too.
    pub(super) fn rust_until(&mut self, stops: &[&str], is_type: bool) -> Span {
        let start = self.span();
        let mut angles = 0_usize;
        while !self.at_end() && (angles > 0 || !stops.iter().any(|stop| self.is(stop))) {
            if is_type && self.eat("->") {
                continue;
            }
            angles += usize::from(is_type && self.is("<"));
            angles = angles.saturating_sub(usize::from(self.is(">")));
            self.position += self.token(0).extent;
        }
        self.since(start)
    }

    /// Elements with commas between them, and the closing mark after them.
    pub(super) fn list<T>(
        &mut self,
        closing: &str,
        mut element: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut elements = Vec::new();
        while !self.is(closing) {
            elements.push(element(self)?);
            if !self.eat(",") {
                break;
            }
        }
        self.expect(closing)?;
        Ok(elements)
    }
}
