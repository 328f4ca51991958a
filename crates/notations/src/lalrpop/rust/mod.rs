//! Changes to the Rust of actions. They go by tokens, so that all else stays as it was typed.

pub(super) mod results;
pub(super) mod variables;

use lrgen_syntax::{Source, Span, Token, TokenKind, tokenize};
use std::ops::Range;

/// The macros of the standard library that take expressions, and neither name them nor return.
const PLAIN_MACROS: &str = "assert assert_eq assert_ne debug_assert eprint eprintln format format_args panic print \
    println todo unimplemented unreachable vec write writeln";

/// A piece of Rust, and the edits to it. Tokens are given by their indices.
pub(super) struct Code {
    source: Source,
    /// With an `End` last.
    tokens: Vec<Token>,
    edits: Vec<(Span, String)>,
}

impl Code {
    pub(super) fn new(text: &str) -> Code {
        let source = Source::new("", text.to_owned());
        // The file that it is from has been held to the limit.
        let tokens = tokenize(&source, usize::MAX).tokens;
        Code { source, tokens, edits: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.tokens.len() - 1
    }

    fn token(&self, index: usize) -> &Token {
        &self.tokens[index.min(self.len())]
    }

    /// Past the end it is empty.
    pub(super) fn text(&self, index: usize) -> &str {
        self.source.slice(self.token(index).span)
    }

    pub(super) fn before(&self, index: usize) -> &str {
        index.checked_sub(1).map_or("", |previous| self.text(previous))
    }

    /// Whether an operator of several characters starts here.
    fn is_operator(&self, index: usize, operator: &str) -> bool {
        self.source.text[self.token(index).span.start..].starts_with(operator)
    }

    /// The index after a token, or after a pair of brackets.
    fn next(&self, index: usize) -> usize {
        (index + self.token(index).extent).min(self.len())
    }

    fn is_closing(&self, index: usize) -> bool {
        matches!(self.token(index).kind, TokenKind::Close | TokenKind::End)
    }

    /// The first of the stops from here on that is in no further brackets, or the closing bracket.
    fn until(&self, mut index: usize, stops: &[&str]) -> usize {
        while !self.is_closing(index) && !stops.contains(&self.text(index)) {
            index = self.next(index);
        }
        index
    }

    /// The tokens between the brackets that open here.
    fn inside(&self, opening: usize) -> Range<usize> {
        opening + 1..(self.next(opening) - 1).max(opening + 1)
    }

    /// The name of the macro whose arguments open here.
    fn macro_before(&self, opening: usize) -> Option<&str> {
        let name = opening.checked_sub(2)?;
        let is_call = matches!(self.token(opening).kind, TokenKind::Open(_))
            && self.before(opening) == "!"
            && self.token(name).kind == TokenKind::Name
            && !["if", "while", "match", "return"].contains(&self.text(name));
        is_call.then(|| self.text(name))
    }

    /// Whether the arguments of a macro open here, of which nothing is known.
    fn opens_unknown_macro(&self, opening: usize) -> bool {
        let is_plain = |name| PLAIN_MACROS.split(' ').any(|plain| plain == name);
        self.macro_before(opening).is_some_and(|name| !is_plain(name))
    }

    /// Whether it calls a macro of this name.
    pub(super) fn calls(&self, name: &str) -> bool {
        (0..self.len()).any(|index| self.macro_before(index) == Some(name))
    }

    fn is_block(&self) -> bool {
        self.text(0) == "{" && self.next(0) == self.len()
    }

    pub(super) fn replace(&mut self, tokens: Range<usize>, text: impl Into<String>) {
        self.edits
            .push((self.token(tokens.start).span.to(self.token(tokens.end - 1).span), text.into()));
    }

    /// Puts texts around some tokens.
    fn wrap(&mut self, tokens: Range<usize>, before: &str, after: &str) {
        self.edits.push((self.token(tokens.start).span.before(), before.to_owned()));
        self.edits.push((self.token(tokens.end - 1).span.after(), after.to_owned()));
    }

    /// Leaves of `outer` only `inner`, unless that would lose a comment. Says whether it did.
    fn unwrap(&mut self, outer: Range<usize>, inner: Range<usize>) -> bool {
        let before =
            Span::new(self.token(outer.start).span.start, self.token(inner.start).span.start);
        let after =
            Span::new(self.token(inner.end - 1).span.end, self.token(outer.end - 1).span.end);
        let has_comment = [before, after].iter().any(|&span| self.source.slice(span).contains('/'));
        if !has_comment {
            self.edits.extend([(before, String::new()), (after, String::new())]);
        }
        !has_comment
    }

    pub(super) fn finish(mut self) -> String {
        self.edits.sort_by_key(|&(span, _)| span);
        let mut text = String::new();
        let mut copied = 0;
        for (span, replacement) in &self.edits {
            text += &self.source.text[copied..span.start.max(copied)];
            text += replacement;
            copied = copied.max(span.end);
        }
        text + &self.source.text[copied..]
    }
}
