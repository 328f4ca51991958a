//! `use` and the directives, but for those that declare tokens.

use super::context::{Lowering, head, without_semicolon};
use super::patterns::keyword_as_variable;
use crate::rust::is_keyword;
use crate::tree::{Contextual, Fallback, Level, Name, Scanner};
use lrgen_core::{Algorithm, Associativity};
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Directive, Fragment, Node, NodeKind, Span, TokenKind};
use syn::parse::Parse;

impl Lowering<'_> {
    pub(super) fn use_declaration(&mut self, node: Node) -> Option<()> {
        self.rust(node, syn::ItemUse::parse)?;
        let has_glob = node.tokens().iter().any(|token| token.kind == TokenKind::Punctuation('*'));
        self.file.interface.has_glob_use |= has_glob;
        self.file.interface.uses.push(node.span());
        Some(())
    }

    pub(super) fn directive(&mut self, directive: Directive, node: Node) -> Option<()> {
        let head = head(node);
        if !directive.is_repeatable() {
            self.refuse_repetition(directive, head)?;
        }
        match directive {
            Directive::Token | Directive::Skip => self.token_declaration(node, None)?,
            // The file is in the text already.
            Directive::Include => {}
            Directive::Mode => self.mode(node)?,
            Directive::Fragment => self.fragment(node)?,
            Directive::Contextual => self.contextual(node)?,
            Directive::Scanner => self.scanner(node)?,
            Directive::Bytes => self.file.bytes = Some(head),
            Directive::Extern => self.extern_block(node)?,
            Directive::Left => self.level(node, Associativity::Left)?,
            Directive::Right => self.level(node, Associativity::Right)?,
            Directive::Nonassoc => self.level(node, Associativity::Nonassociative)?,
            Directive::Precedence => self.level(node, Associativity::Unspecified)?,
            Directive::Fallback => self.fallback(node)?,
            Directive::Param => self.parameter(node)?,
            Directive::Algorithm => self.algorithm(node)?,
            Directive::Expect => {
                self.file.expect = Some((self.number(node)?, without_semicolon(node)))
            }
            Directive::ExpectRr => {
                self.file.expect_rr = Some((self.number(node)?, without_semicolon(node)))
            }
            Directive::Glr => self.file.glr = Some(head),
            Directive::Tree => self.file.interface.tree = Some(head),
            Directive::IgnoreCase => self.file.ignore_case = Some(head),
            Directive::Generics => self.file.interface.generics = Some(self.generics(node)?),
            Directive::MaxDepth => self.file.interface.max_depth = Some(self.number(node)?),
            Directive::MaxWork => self.file.interface.max_work = Some((self.number(node)?, head)),
            Directive::ErrorType => {
                self.file.interface.error_type = Some((self.written_type(node)?, head))
            }
            Directive::LexerError => {
                self.file.interface.lexer_error = Some((self.written_type(node)?, head))
            }
            Directive::OnErrorReduce => self.file.interface.on_error_reduce = Some(head),
            Directive::Recover => self.file.interface.recover = true,
            Directive::Streaming => {
                self.file.streaming = Some(head);
                self.file.interface.streaming = true;
            }
        }
        Some(())
    }

    fn refuse_repetition(&mut self, directive: Directive, head: Span) -> Option<()> {
        let first = *self.settings.get_or_insert(directive, head);
        if first == head {
            return Some(());
        }
        self.refuse(
            Diagnostic::error(format!("`{}` is declared twice", self.source.excerpt(head)))
                .at(head)
                .label(first, "first declared here")
                .help("keep one of them"),
        )
    }

    fn level(&mut self, node: Node, associativity: Associativity) -> Option<()> {
        let tokens = self.token_names(node)?;
        self.file.levels.push(Level { associativity, tokens, span: node.span() });
        Some(())
    }

    fn fallback(&mut self, node: Node) -> Option<()> {
        let mut names = self.token_names(node)?.into_iter();
        self.file.fallbacks.push(Fallback { target: names.next()?, keywords: names.collect() });
        Some(())
    }

    fn contextual(&mut self, node: Node) -> Option<()> {
        let tokens = self.token_names(node)?;
        self.file.contextual.push(Contextual { keyword: head(node), tokens });
        Some(())
    }

    fn scanner(&mut self, node: Node) -> Option<()> {
        let name = self.variable(node)?;
        let scanner_type = self.value_type(node)?;
        let initial = node.child(NodeKind::Rust(Fragment::Initial));
        if let Some(expression) = initial {
            self.rust(expression, syn::Expr::parse)?;
        }
        self.file.interface.scanner = Some(Scanner {
            span: without_semicolon(node),
            name,
            scanner_type,
            type_span: node.child(NodeKind::Rust(Fragment::Type))?.span(),
            initial: initial.map(Node::span),
        });
        Some(())
    }

    /// The name of a directive that gives every action a variable.
    fn variable(&mut self, node: Node) -> Option<Name> {
        let name = self.name_of(node)?;
        if is_keyword(self.source.slice(name.span)) {
            return self.refuse(keyword_as_variable(&name));
        }
        Some(name)
    }

    fn algorithm(&mut self, node: Node) -> Option<()> {
        let name = self.name_of(node)?;
        match name.text.parse::<Algorithm>() {
            Ok(algorithm) => self.file.algorithm = Some((algorithm, name.span)),
            Err(error) => self.refuse(Diagnostic::error(error.to_string()).at(name.span))?,
        }
        Some(())
    }

    fn parameter(&mut self, node: Node) -> Option<()> {
        let name = self.variable(node)?;
        let parameter_type = self.written_type(node)?;
        let tokens = node.child(NodeKind::Rust(Fragment::Type))?.tokens();
        if let Some(token) = tokens.iter().find(|token| self.text(token) == "impl") {
            return self.refuse(
                Diagnostic::error("a parameter's type cannot hold `impl`")
                    .at(token.span)
                    .help("name the type with `%generics <T: Bound>;`, or use `dyn`"),
            );
        }
        self.file.interface.parameters.push((name, parameter_type));
        Some(())
    }

    pub(super) fn number(&self, directive: Node) -> Option<usize> {
        let digits = self.source.slice(directive.child(NodeKind::Number)?.span());
        digits.replace('_', "").parse().ok()
    }
}
