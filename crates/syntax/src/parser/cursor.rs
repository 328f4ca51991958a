//! The parser's place among the tokens, and the nodes that it has finished.
//!
//! A node is made once its last token has been passed. It adopts the finished nodes that start
//! at or after its first token, so nothing has to be opened beforehand, and `X` can become the
//! child of `X?` after it has been parsed.

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::span::Span;
use crate::tokens::{Token, TokenKind};
use crate::tree::{NodeData, NodeId, NodeKind};

/// An error gives up the alternative or the item in which it is.
pub(super) type Parsed<T = ()> = Result<T, Diagnostic>;

/// How many characters of a token a message quotes.
const LONGEST_QUOTE: usize = 40;

pub(super) struct Parser<'a> {
    pub(super) source: &'a Source,
    pub(super) tokens: &'a [Token],
    /// The index of the next token.
    pub(super) position: usize,
    pub(super) nesting_limit: usize,
    pub(super) errors: &'a mut Vec<Diagnostic>,
    nodes: Vec<NodeData>,
    /// The nodes that have no parent yet, in order.
    orphans: Vec<NodeId>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(
        source: &'a Source,
        tokens: &'a [Token],
        nesting_limit: usize,
        errors: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Parser {
            source,
            tokens,
            position: 0,
            nesting_limit,
            errors,
            nodes: Vec::new(),
            orphans: Vec::new(),
        }
    }

    /// Makes a node of the tokens from `start` up to here.
    pub(super) fn finish(&mut self, kind: NodeKind, start: usize) {
        debug_assert!(start < self.position, "a node has a token");
        let mut first_child = self.orphans.len();
        while first_child > 0 && self.nodes[self.orphans[first_child - 1].0].tokens.start >= start {
            first_child -= 1;
        }
        let children = self.orphans.split_off(first_child);
        self.orphans.push(NodeId(self.nodes.len()));
        self.nodes.push(NodeData { kind, tokens: start..self.position, children });
    }

    /// Makes a node of the next `count` tokens.
    pub(super) fn take(&mut self, kind: NodeKind, count: usize) {
        self.position += count;
        self.finish(kind, self.position - count);
    }

    /// Forgets the finished nodes that reach past here, after a step back.
    pub(super) fn forget_nodes_ahead(&mut self) {
        while self.orphans.last().is_some_and(|last| self.nodes[last.0].tokens.end > self.position)
        {
            self.orphans.pop();
        }
    }

    pub(super) fn into_nodes(mut self) -> Vec<NodeData> {
        self.position = self.tokens.len();
        self.finish(NodeKind::File, 0);
        self.nodes
    }

    pub(super) fn token(&self, ahead: usize) -> &'a Token {
        let index = self.position + ahead;
        &self.tokens[if index < self.tokens.len() { index } else { self.tokens.len() - 1 }]
    }

    pub(super) fn kind(&self, ahead: usize) -> TokenKind {
        self.token(ahead).kind
    }

    pub(super) fn text(&self, ahead: usize) -> &'a str {
        self.source.slice(self.token(ahead).span)
    }

    /// Of the next token. For a message, the end of the file is right after the last one.
    pub(super) fn span(&self) -> Span {
        match self.kind(0) {
            TokenKind::End => self.previous_span().after(),
            _ => self.token(0).span,
        }
    }

    pub(super) fn previous_span(&self) -> Span {
        self.tokens[self.position.saturating_sub(1)].span
    }

    pub(super) fn previous_text(&self) -> &'a str {
        self.source.slice(self.previous_span())
    }

    /// From the token at `start` to the last one that was passed.
    pub(super) fn span_from(&self, start: usize) -> Span {
        self.tokens[start].span.to(self.previous_span())
    }

    /// Whether a closing bracket or the end of the file is next.
    pub(super) fn at_end(&self) -> bool {
        matches!(self.kind(0), TokenKind::Close | TokenKind::End)
    }

    pub(super) fn starts_line(&self) -> bool {
        self.position == 0
            || self.source.text[self.previous_span().end..self.token(0).span.start].contains('\n')
    }

    /// Whether nothing stands between a token and the one before it.
    pub(super) fn touches(&self, ahead: usize) -> bool {
        let before = if ahead == 0 { self.previous_span() } else { self.token(ahead - 1).span };
        before.end == self.token(ahead).span.start
    }

    pub(super) fn is(&self, punctuation: char) -> bool {
        matches!(self.kind(0), TokenKind::Punctuation(found) if found == punctuation)
    }

    /// Whether the text goes on with an operator, which may have several characters.
    pub(super) fn is_operator(&self, ahead: usize, operator: &str) -> bool {
        matches!(self.kind(ahead), TokenKind::Punctuation(_))
            && self.source.text[self.token(ahead).span.start..].starts_with(operator)
    }

    pub(super) fn is_single_colon(&self, ahead: usize) -> bool {
        self.is_operator(ahead, ":") && !self.is_operator(ahead, "::")
    }

    pub(super) fn is_arrow(&self) -> bool {
        self.is_operator(0, "=>")
    }

    pub(super) fn is_directive(&self, name: &str) -> bool {
        self.is('%') && self.text(1) == name
    }

    /// Passes one token, or a pair of brackets with all that is in them. It never leaves the
    /// brackets that it is in.
    pub(super) fn advance(&mut self) {
        if !self.at_end() {
            self.position += self.token(0).extent;
        }
    }

    pub(super) fn eat(&mut self, punctuation: char) -> bool {
        let found = self.is(punctuation);
        self.position += usize::from(found);
        found
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let found = self.text(0) == word;
        self.position += usize::from(found);
        found
    }

    /// Parses what is inside the next brackets, and leaves them whatever comes of it.
    pub(super) fn inside(
        &mut self,
        bracket: char,
        parse: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        if self.kind(0) != TokenKind::Open(bracket) {
            return Err(self.expected(&format!("`{bracket}`")));
        }
        let after = self.position + self.token(0).extent;
        self.position += 1;
        let parsed = parse(self);
        self.position = after;
        parsed
    }

    /// Makes a node of the next token, which must be a name. `what` says whose.
    pub(super) fn name(&mut self, kind: NodeKind, what: &str) -> Parsed {
        if self.kind(0) != TokenKind::Name {
            return Err(self.expected(what));
        }
        self.take(kind, 1);
        Ok(())
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.kind(0) {
            TokenKind::End => "the end of the file".to_owned(),
            _ if self.is('%') && self.kind(1) == TokenKind::Name => {
                format!("`%{:.LONGEST_QUOTE$}`", self.text(1))
            }
            _ => format!("`{}`", self.text(0).chars().take(LONGEST_QUOTE).collect::<String>()),
        };
        Diagnostic::error(format!("expected {what}, found {found}")).at(self.span())
    }

    pub(super) fn missing(&self, punctuation: char, after: &str) -> Diagnostic {
        let name = if punctuation == ',' { "comma" } else { "semicolon" };
        Diagnostic::error(format!("missing {name} after {after}"))
            .label(self.previous_span().after(), format!("add `{punctuation}` here"))
    }
}
