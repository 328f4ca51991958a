//! What lowering has made so far, and the values of single tokens.
//!
//! Throughout this stage, `None` means that an error has been reported.

use crate::literal::Literal;
use crate::tree::{File, Name, TokenName};
use lrgen_collections::SortedMap;
use lrgen_syntax::diagnostic::{Diagnostic, has_errors};
use lrgen_syntax::{
    Directive, Node, NodeKind, Source, Span, Token, TokenKind, literal_bytes, literal_value,
};

pub(super) struct Lowering<'a> {
    pub(super) source: &'a Source,
    pub(super) nesting_limit: usize,
    pub(super) file: File,
    /// The directives that may stand only once, and where they did.
    pub(super) settings: SortedMap<Directive, Span>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Lowering<'a> {
    pub(super) fn new(
        source: &'a Source,
        nesting_limit: usize,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Lowering {
            source,
            nesting_limit,
            file: File::default(),
            settings: SortedMap::default(),
            diagnostics,
        }
    }

    pub(super) fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    pub(super) fn has_errors(&self) -> bool {
        has_errors(self.diagnostics)
    }

    pub(super) fn text(&self, token: &Token) -> &'a str {
        self.source.slice(token.span)
    }

    /// The text of the token at `index`, or nothing past the end.
    pub(super) fn text_at(&self, tokens: &[Token], index: usize) -> &'a str {
        tokens.get(index).map_or("", |token| self.text(token))
    }

    pub(super) fn name(&self, span: Span) -> Name {
        let text = self.source.slice(span);
        Name { text: text.strip_prefix("r#").unwrap_or(text).to_owned(), span }
    }

    /// The `Name` child of a node.
    pub(super) fn name_of(&self, node: Node) -> Option<Name> {
        Some(self.name(node.child(NodeKind::Name)?.span()))
    }

    /// The value of a node that is one string.
    pub(super) fn string(&self, node: Node) -> Option<String> {
        literal_value(self.source.slice(node.span()))
    }

    /// The value of a node that is one literal which a token matches.
    pub(super) fn literal(&mut self, node: Node) -> Option<Literal> {
        let written = self.source.slice(node.span());
        if written.starts_with('b') && self.file.bytes.is_none() {
            let error = Diagnostic::error("a byte literal needs `%bytes`").at(node.span());
            let help = "add `%bytes;`, which makes the input a `&[u8]`";
            let start = Span::at(0);
            return self.refuse(
                error.replace(help, start, "%bytes;\n").help("for text, leave out the `b`"),
            );
        }
        Some(Literal::new(literal_bytes(written)?, self.file.encoding()))
    }

    pub(super) fn token_name(&mut self, node: Node) -> Option<TokenName> {
        Some(match node.tokens()[0].kind {
            TokenKind::Text => TokenName::quoted(self.literal(node)?, node.span()),
            _ => TokenName::named(self.name(node.span())),
        })
    }

    /// The `TokenName` children of a node.
    pub(super) fn token_names(&mut self, node: Node) -> Option<Vec<TokenName>> {
        node.children_of(NodeKind::TokenName).map(|name| self.token_name(name)).collect()
    }
}

/// The `%` and the name of a directive.
pub(super) fn head(directive: Node) -> Span {
    let tokens = directive.tokens();
    tokens[0].span.to(tokens[1].span)
}

/// A directive without its `;`.
pub(super) fn without_semicolon(directive: Node) -> Span {
    match directive.tokens() {
        [.., last, end] if end.kind == TokenKind::Punctuation(';') => {
            directive.span().to(last.span)
        }
        _ => directive.span(),
    }
}
