//! A `.grammar` file as it was written. Names are not yet looked up.

use crate::literal::Literal;
use crate::rust::Type;
use lrgen_collections::{ById, SortedSet};
use lrgen_core::{Algorithm, Associativity};
use lrgen_lexer::Encoding;
use lrgen_syntax::{Condition, Span};
use proc_macro2::TokenStream;
use std::collections::HashSet;

lrgen_collections::id! {
    /// A rule as it is written, of which [`resolve`](crate::resolve) makes instances.
    pub struct TemplateId;
}

#[derive(Default)]
pub struct File {
    pub rules: ById<TemplateId, Rule>,
    pub tokens: Vec<TokenDeclaration>,
    pub fragments: Vec<Fragment>,
    pub modes: Vec<Mode>,
    pub contextual: Vec<Contextual>,
    pub levels: Vec<Level>,
    pub fallbacks: Vec<Fallback>,
    pub ignore_case: Option<Span>,
    /// Where `%bytes` stands, if it does.
    pub bytes: Option<Span>,
    /// Where `%streaming` stands, if it does.
    pub streaming: Option<Span>,
    pub algorithm: Option<(Algorithm, Span)>,
    pub expect: Option<(usize, Span)>,
    pub expect_rr: Option<(usize, Span)>,
    /// Where `%glr` stands, if it does.
    pub glr: Option<Span>,
    pub interface: Interface,
}

impl File {
    pub(crate) fn encoding(&self) -> Encoding {
        if self.bytes.is_some() { Encoding::Bytes } else { Encoding::Unicode }
    }
}

/// The directives that only shape the generated code. They pass through the stages unchanged.
#[derive(Default)]
pub struct Interface {
    pub uses: Vec<Span>,
    pub has_glob_use: bool,
    pub generics: Option<syn::Generics>,
    pub parameters: Vec<(Name, Type)>,
    pub error_type: Option<(Type, Span)>,
    pub lexer_error: Option<(Type, Span)>,
    pub outside: Option<Extern>,
    pub scanner: Option<Scanner>,
    pub max_depth: Option<usize>,
    pub(crate) max_work: Option<(usize, Span)>,
    pub recover: bool,
    pub streaming: bool,
    /// Where `%tree` stands, if it does.
    pub tree: Option<Span>,
    /// Where `%on_error_reduce` stands, if it does.
    pub on_error_reduce: Option<Span>,
    /// Every name that the file's Rust mentions.
    pub mentions: HashSet<String>,
    /// Where each `super::super` starts.
    pub grandparent_paths: SortedSet<usize>,
}

impl Interface {
    /// The steps that the open readings of `%glr` may take for a token.
    pub fn max_work(&self) -> usize {
        /// Enough for several hundred tokens of the most ambiguous grammars.
        const DEFAULT: usize = 100_000;
        self.max_work.map_or(DEFAULT, |(limit, _)| limit)
    }
}

#[derive(Clone, Debug)]
pub struct Name {
    /// Without any `r#`.
    pub text: String,
    pub span: Span,
}

/// A token, named or in quotes.
#[derive(Clone, Debug)]
pub struct TokenName {
    /// The name, or the literal's spelling.
    pub spelling: String,
    pub literal: Option<Literal>,
    pub span: Span,
}

impl TokenName {
    pub(crate) fn named(Name { text, span }: Name) -> TokenName {
        TokenName { spelling: text, literal: None, span }
    }

    pub(crate) fn quoted(literal: Literal, span: Span) -> TokenName {
        TokenName { spelling: literal.spelling(), literal: Some(literal), span }
    }

    pub(crate) fn is_literal(&self) -> bool {
        self.literal.is_some()
    }
}

/// A `%token` or a `%skip`.
#[derive(Clone)]
pub struct TokenDeclaration {
    pub span: Span,
    /// With its `;`.
    pub whole: Span,
    /// `None` for `%skip`.
    pub name: Option<TokenName>,
    /// What a tree calls the text of a `%skip`.
    pub skip_name: Option<Name>,
    pub description: Option<String>,
    pub pattern: Option<Pattern>,
    /// `None` for the outer mode.
    pub mode: Option<String>,
    pub push: Option<Name>,
    pub pop: bool,
    /// The path of the function.
    pub extend: Option<Span>,
}

#[derive(Clone)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum PatternKind {
    Literal(Literal),
    Regex(String),
}

impl Pattern {
    pub(crate) fn literal(&self) -> Option<&Literal> {
        match &self.kind {
            PatternKind::Literal(literal) => Some(literal),
            PatternKind::Regex(_) => None,
        }
    }
}

/// A `%fragment`.
pub struct Fragment {
    pub name: Name,
    pub pattern: Pattern,
}

/// The head of a `%mode`.
pub struct Mode {
    pub name: Name,
    /// The mode that it inherits from.
    pub parent: Option<Name>,
    /// Its `{`.
    pub opening: Span,
}

/// A `%contextual`.
pub struct Contextual {
    /// The `%` and the word.
    pub keyword: Span,
    pub tokens: Vec<TokenName>,
}

/// A `%scanner`.
pub struct Scanner {
    /// The directive without its `;`.
    pub span: Span,
    /// What actions call it.
    pub name: Name,
    pub scanner_type: Type,
    pub type_span: Span,
    /// The expression after `=`.
    pub initial: Option<Span>,
}

/// A line such as `%left "+" "-";`.
pub struct Level {
    pub associativity: Associativity,
    pub tokens: Vec<TokenName>,
    pub span: Span,
}

pub struct Fallback {
    pub target: TokenName,
    pub keywords: Vec<TokenName>,
}

pub struct Extern {
    pub span: Span,
    pub token_type: Type,
    pub tokens: Vec<ExternToken>,
}

impl Extern {
    /// The place of `%extern` itself.
    pub(crate) fn keyword(&self) -> Span {
        self.span.part(0.."%extern".len())
    }
}

pub struct ExternToken {
    pub name: TokenName,
    pub description: Option<String>,
    pub value_type: Option<Type>,
    pub pattern: TokenStream,
    /// Without the guard.
    pub pattern_span: Span,
    /// The expression after `if`.
    pub guard: Option<Span>,
    /// The words of the pattern that stand for the parts of the value, in order: each `_` before
    /// an `@`; failing those, each `_`; failing those, each name before an `@`. In an or-pattern
    /// every case has its own.
    pub value_parts: Vec<Span>,
    /// Whether the pattern has a `_`, a `..`, an `@` or a guard.
    pub is_open: bool,
}

pub struct Rule {
    pub span: Span,
    pub name: Name,
    pub is_public: bool,
    pub is_inline: bool,
    pub parameters: Vec<Name>,
    /// What messages call it.
    pub description: Option<String>,
    pub value_type: Type,
    /// `None` if no type is written.
    pub type_span: Option<Span>,
    pub alternatives: Vec<Alternative>,
}

impl Rule {
    /// The place of the parameter of this name.
    pub(crate) fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.text == name)
    }
}

pub struct Alternative {
    /// Its symbols and `%prec`, without the action.
    pub span: Span,
    /// With the action and the comma.
    pub whole: Span,
    pub items: Vec<Item>,
    pub precedence: Option<TokenName>,
    /// The number after `%dprec`, and the place of both.
    pub dprec: Option<(usize, Span)>,
    /// The name in `#[node(..)]`.
    pub node: Option<Name>,
    pub when: Option<When>,
    pub action: Option<Action>,
}

/// The `#[when(..)]`s of an alternative.
pub struct When {
    pub condition: Condition,
    /// The names in it, in order.
    pub flags: Vec<Name>,
}

pub struct Item {
    /// The text of its `#[hint(..)]`, and the place of that.
    pub hint: Option<(String, Span)>,
    pub binding: Option<Binding>,
    pub symbol: Symbol,
}

impl Item {
    pub(crate) fn binds(&self, variable: &str) -> bool {
        self.binding
            .as_ref()
            .is_some_and(|binding| binding.names.iter().any(|name| name.text == variable))
    }
}

#[derive(Clone)]
pub struct Binding {
    pub pattern: TokenStream,
    /// The variables that it makes.
    pub names: Vec<Name>,
    pub span: Span,
}

pub struct Symbol {
    pub kind: SymbolKind,
    pub span: Span,
}

pub enum SymbolKind {
    Literal(Literal),
    /// With its arguments, if it has any.
    Named(Name, Vec<Symbol>),
    Group(Vec<Alternative>),
    Repeat(Box<Symbol>, Repeat),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Repeat {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

impl Repeat {
    pub(crate) fn mark(self) -> &'static str {
        match self {
            Repeat::Optional => "?",
            Repeat::ZeroOrMore => "*",
            Repeat::OneOrMore => "+",
        }
    }

    pub(crate) fn from_mark(mark: &str) -> Option<Repeat> {
        [Repeat::Optional, Repeat::ZeroOrMore, Repeat::OneOrMore]
            .into_iter()
            .find(|repeat| repeat.mark() == mark)
    }
}

#[derive(Clone)]
pub struct Action {
    pub span: Span,
    /// Whether it is just `{ .. }`.
    pub is_block: bool,
    /// The argument of each `span!(..)` in it.
    pub spans: Vec<Option<Name>>,
}

impl Alternative {
    /// Visits it, and the alternatives of the groups inside it.
    pub fn each_alternative<'a>(&'a self, visit: &mut dyn FnMut(&'a Alternative)) {
        visit(self);
        self.each_symbol(&mut |symbol| {
            if let SymbolKind::Group(alternatives) = &symbol.kind {
                alternatives.iter().for_each(&mut *visit);
            }
        });
    }

    /// Visits every symbol inside it, the outer before the inner.
    pub fn each_symbol<'a>(&'a self, visit: &mut dyn FnMut(&'a Symbol)) {
        self.items.iter().for_each(|item| item.symbol.each_symbol(visit));
    }
}

impl Symbol {
    fn each_symbol<'a>(&'a self, visit: &mut dyn FnMut(&'a Symbol)) {
        visit(self);
        match &self.kind {
            SymbolKind::Literal(_) => {}
            SymbolKind::Named(_, arguments) => {
                arguments.iter().for_each(|argument| argument.each_symbol(visit))
            }
            SymbolKind::Group(choices) => {
                choices.iter().for_each(|choice| choice.each_symbol(visit))
            }
            SymbolKind::Repeat(inner, _) => inner.each_symbol(visit),
        }
    }
}
