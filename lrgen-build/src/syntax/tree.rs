//! A `.grammar` file as it was written. Names are not yet looked up.

use super::rust::Type;
use crate::source::{Span, quoted};
use lrgen_core::{Algorithm, Associativity};
use proc_macro2::TokenStream;
use std::collections::BTreeSet;

#[derive(Default)]
pub(crate) struct File {
    pub(crate) rules: Vec<Rule>,
    pub(crate) tokens: Vec<TokenDeclaration>,
    pub(crate) modes: Vec<Name>,
    pub(crate) levels: Vec<Level>,
    pub(crate) fallbacks: Vec<Fallback>,
    pub(crate) ignore_case: Option<Span>,
    pub(crate) algorithm: Option<(Algorithm, Span)>,
    pub(crate) expect: Option<(usize, Span)>,
    pub(crate) expect_rr: Option<(usize, Span)>,
    pub(crate) interface: Interface,
}

/// The directives that only shape the generated code. They pass through the stages unchanged.
#[derive(Default)]
pub(crate) struct Interface {
    pub(crate) uses: Vec<Span>,
    pub(crate) has_glob_use: bool,
    pub(crate) generics: Option<syn::Generics>,
    pub(crate) parameters: Vec<(Name, Type)>,
    pub(crate) error_type: Option<(Type, Span)>,
    pub(crate) lexer_error: Option<(Type, Span)>,
    pub(crate) outside: Option<Extern>,
    pub(crate) max_depth: Option<usize>,
    pub(crate) recover: bool,
    pub(crate) streaming: bool,
    /// Every name that the file's Rust mentions.
    pub(crate) mentions: BTreeSet<String>,
    /// Where each `super::super` starts.
    pub(crate) grandparent_paths: BTreeSet<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    /// Without any `r#`.
    pub(crate) text: String,
    pub(crate) span: Span,
}

/// A token, named or in quotes.
#[derive(Clone, Debug)]
pub(crate) struct TokenName {
    pub(crate) text: String,
    pub(crate) is_literal: bool,
    pub(crate) span: Span,
}

impl TokenName {
    pub(crate) fn spelling(&self) -> String {
        if self.is_literal { quoted(&self.text) } else { self.text.clone() }
    }
}

/// A `%token` or a `%skip`.
pub(crate) struct TokenDeclaration {
    pub(crate) span: Span,
    /// `None` for `%skip`.
    pub(crate) name: Option<TokenName>,
    pub(crate) description: Option<String>,
    pub(crate) pattern: Option<Pattern>,
    /// `None` for the outer mode.
    pub(crate) mode: Option<String>,
    pub(crate) push: Option<Name>,
    pub(crate) pop: bool,
    /// The path of the function.
    pub(crate) extend: Option<Span>,
}

pub(crate) struct Pattern {
    pub(crate) text: String,
    pub(crate) is_regex: bool,
    pub(crate) span: Span,
}

/// A line such as `%left "+" "-";`.
pub(crate) struct Level {
    pub(crate) associativity: Associativity,
    pub(crate) tokens: Vec<TokenName>,
    pub(crate) span: Span,
}

pub(crate) struct Fallback {
    pub(crate) target: TokenName,
    pub(crate) keywords: Vec<TokenName>,
}

pub(crate) struct Extern {
    pub(crate) span: Span,
    pub(crate) token_type: Type,
    pub(crate) tokens: Vec<ExternToken>,
}

pub(crate) struct ExternToken {
    pub(crate) name: TokenName,
    pub(crate) description: Option<String>,
    pub(crate) value_type: Option<Type>,
    /// Each `_` in it stands for a part of the value.
    pub(crate) pattern: TokenStream,
    pub(crate) pattern_span: Span,
    /// Whether the pattern has a `_` or a `..`.
    pub(crate) is_open: bool,
}

pub(crate) struct Rule {
    pub(crate) span: Span,
    pub(crate) name: Name,
    pub(crate) is_public: bool,
    pub(crate) is_inline: bool,
    pub(crate) parameters: Vec<Name>,
    pub(crate) value_type: Type,
    pub(crate) alternatives: Vec<Alternative>,
}

pub(crate) struct Alternative {
    /// Its symbols and `%prec`, without the action.
    pub(crate) span: Span,
    /// With the action and the comma.
    pub(crate) whole: Span,
    pub(crate) items: Vec<Item>,
    pub(crate) precedence: Option<TokenName>,
    pub(crate) action: Option<Action>,
}

pub(crate) struct Item {
    pub(crate) binding: Option<Binding>,
    pub(crate) symbol: Symbol,
}

#[derive(Clone)]
pub(crate) struct Binding {
    pub(crate) pattern: TokenStream,
    /// The variables that it makes.
    pub(crate) names: Vec<Name>,
    pub(crate) span: Span,
}

pub(crate) struct Symbol {
    pub(crate) kind: SymbolKind,
    pub(crate) span: Span,
}

pub(crate) enum SymbolKind {
    Literal(String),
    /// With its arguments, if it has any.
    Named(Name, Vec<Symbol>),
    Group(Vec<Alternative>),
    Repeat(Box<Symbol>, Repeat),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Repeat {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

#[derive(Clone)]
pub(crate) struct Action {
    pub(crate) span: Span,
    /// Whether it is just `{ .. }`.
    pub(crate) is_block: bool,
    /// The argument of each `span!(..)` in it.
    pub(crate) spans: Vec<Option<Name>>,
}

impl Alternative {
    /// Visits it, and the alternatives of the groups inside it.
    pub(crate) fn each_alternative<'a>(&'a self, visit: &mut dyn FnMut(&'a Alternative)) {
        visit(self);
        self.each_symbol(&mut |symbol| {
            if let SymbolKind::Group(alternatives) = &symbol.kind {
                alternatives.iter().for_each(&mut *visit);
            }
        });
    }

    /// Visits every symbol inside it, the outer before the inner.
    pub(crate) fn each_symbol<'a>(&'a self, visit: &mut dyn FnMut(&'a Symbol)) {
        self.items.iter().for_each(|item| item.symbol.each_symbol(visit));
    }
}

impl Symbol {
    fn each_symbol<'a>(&'a self, visit: &mut dyn FnMut(&'a Symbol)) {
        visit(self);
        match &self.kind {
            SymbolKind::Literal(_) => {}
            SymbolKind::Named(_, arguments) => {
                arguments.iter().for_each(|it| it.each_symbol(visit))
            }
            SymbolKind::Group(choices) => choices.iter().for_each(|it| it.each_symbol(visit)),
            SymbolKind::Repeat(inner, _) => inner.each_symbol(visit),
        }
    }
}
