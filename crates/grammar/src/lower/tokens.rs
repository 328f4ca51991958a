//! The directives that declare tokens: `%token`, `%skip`, `%fragment`, `%mode` and `%extern`.

use super::context::{Lowering, without_semicolon};
use crate::tree::{
    self, Extern, ExternToken, Mode, Pattern, PatternKind, TokenDeclaration, TokenName,
};
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Fragment, Node, NodeKind, TokenKind};
use syn::parse::Parse;

impl Lowering<'_> {
    /// A `%token` with several literals declares each of them alike.
    pub(super) fn token_declaration(&mut self, node: Node, mode: Option<&str>) -> Option<()> {
        let extend = node.child(NodeKind::Rust(Fragment::Path));
        if let Some(path) = extend {
            self.rust(path, syn::ExprPath::parse)?;
        }
        let shared = TokenDeclaration {
            span: without_semicolon(node),
            whole: node.span(),
            name: None,
            skip_name: self.name_of(node),
            description: self.description(node),
            pattern: self.pattern(node),
            mode: mode.map(str::to_owned),
            push: node.child(NodeKind::Push).and_then(|push| self.name_of(push)),
            pop: node.child(NodeKind::Pop).is_some(),
            extend: extend.map(Node::span),
        };
        let names = self.token_names(node)?;
        if names.is_empty() {
            self.file.tokens.push(shared);
            return Some(());
        }
        // Only a lexer has modes, so there a literal is its own pattern.
        let is_lexed = mode.is_some() || shared.push.is_some() || shared.pop || extend.is_some();
        for name in names {
            let mut declaration = shared.clone();
            if let Some(literal) = name.literal.clone().filter(|_| is_lexed) {
                declaration.pattern =
                    Some(Pattern { kind: PatternKind::Literal(literal), span: name.span });
            }
            self.file.tokens.push(TokenDeclaration { name: Some(name), ..declaration });
        }
        Some(())
    }

    pub(super) fn description(&self, node: Node) -> Option<String> {
        self.string(node.child(NodeKind::Description)?)
    }

    fn pattern(&mut self, declaration: Node) -> Option<Pattern> {
        let node = declaration.child(NodeKind::Pattern)?;
        let kind = match node.tokens()[0].kind {
            TokenKind::RawString => PatternKind::Regex(self.string(node)?),
            _ => PatternKind::Literal(self.literal(node)?),
        };
        Some(Pattern { kind, span: node.span() })
    }

    pub(super) fn fragment(&mut self, node: Node) -> Option<()> {
        let fragment = tree::Fragment { name: self.name_of(node)?, pattern: self.pattern(node)? };
        self.file.fragments.push(fragment);
        Some(())
    }

    pub(super) fn mode(&mut self, node: Node) -> Option<()> {
        let name = self.name_of(node)?;
        let mode = Some(&*name.text).filter(|&mode| mode != "main");
        for declaration in node.children() {
            if matches!(declaration.kind(), NodeKind::Directive(_)) {
                self.token_declaration(declaration, mode);
            }
        }
        let parent = node.child(NodeKind::Parent).map(|parent| self.name(parent.span()));
        let opening = node.tokens().iter().find(|token| token.kind == TokenKind::Open('{'))?.span;
        self.file.modes.push(Mode { name, parent, opening });
        Some(())
    }

    pub(super) fn extern_block(&mut self, node: Node) -> Option<()> {
        let token_type = self.value_type(node);
        let tokens = node.children_of(NodeKind::ExternToken);
        let tokens = tokens.filter_map(|token| self.extern_token(token)).collect();
        let span = without_semicolon(node);
        self.file.interface.outside = Some(Extern { span, token_type: token_type?, tokens });
        Some(())
    }

    fn extern_token(&mut self, node: Node) -> Option<ExternToken> {
        let name = self.token_name(node.child(NodeKind::TokenName)?)?;
        let value_type = match node.child(NodeKind::Rust(Fragment::Type)) {
            Some(_) => Some(self.value_type(node)?),
            None => None,
        };
        let pattern_node = node.child(NodeKind::Rust(Fragment::TokenPattern))?;
        let pattern = self.token_pattern(pattern_node)?;
        let guard = node.child(NodeKind::Rust(Fragment::Guard));
        if let Some(guard) = guard {
            self.rust(guard, syn::Expr::parse)?;
        }
        let value_parts = self.value_parts(pattern_node);
        if value_type.is_some() && value_parts.is_empty() {
            return self.refuse(no_value(&name, pattern_node));
        }
        let pattern_span = pattern_node.span();
        let is_open = !value_parts.is_empty()
            || guard.is_some()
            || self.source.slice(pattern_span).contains("..");
        Some(ExternToken {
            name,
            description: self.description(node),
            value_type,
            pattern,
            pattern_span,
            guard: guard.map(Node::span),
            value_parts,
            is_open,
        })
    }
}

fn no_value(name: &TokenName, pattern: Node) -> Diagnostic {
    Diagnostic::error(format!("{} has a type, but no value", name.spelling))
        .at(pattern.span())
        .help("put `_` where the value is, as in `Token::Number(_)`")
        .help("for the whole token, write `_ @` before the pattern; for a value that a guard reads, `name @ _`")
}
