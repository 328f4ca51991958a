//! The second stage: names are looked up, and each use of a parameterised rule, group or
//! repetition becomes a rule of its own.
//!
//! It goes on after an error, with a stand-in for what was wrong, so that one run reports all.

mod demand;
mod instantiate;
pub(crate) mod lexicon;
mod modes;
mod names;
pub(crate) mod patterns;
mod shorthand;
mod unused;

use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::source::Span;
use crate::syntax::rust::Type;
use crate::syntax::tree::{self, Action, Binding, Name};
use lexicon::Lexicon;
use patterns::Patterns;

pub(crate) struct Resolved {
    pub(crate) lexicon: Lexicon,
    /// The built-in lexer, if there is one and it could be built.
    pub(crate) patterns: Option<Patterns>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) functions: Vec<Function>,
    /// The `pub` rules.
    pub(crate) entries: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Target {
    Terminal(usize),
    Rule(usize),
}

impl Target {
    pub(crate) fn name(self, lexicon: &Lexicon, rules: &[Rule]) -> String {
        match self {
            Target::Terminal(terminal) => lexicon.terminals[terminal].name(),
            Target::Rule(rule) => rules[rule].name.clone(),
        }
    }

    pub(crate) fn value_type(self, lexicon: &Lexicon, rules: &[Rule]) -> Type {
        match self {
            Target::Terminal(terminal) => lexicon.terminals[terminal].value_type(),
            Target::Rule(rule) => rules[rule].value_type.clone(),
        }
    }
}

pub(crate) struct Rule {
    /// As the user would write it: `Expr`, `Sep1<Expr, ",">`, `(A | B)`.
    pub(crate) name: String,
    pub(crate) span: Span,
    /// The rule of the file that this is an instance of.
    pub(crate) template: Option<usize>,
    pub(crate) is_inline: bool,
    pub(crate) value_type: Type,
    /// Whether anything uses its value.
    pub(crate) is_wanted: bool,
    pub(crate) alternatives: Vec<Alternative>,
}

pub(crate) struct Alternative {
    pub(crate) span: Span,
    pub(crate) items: Vec<(Target, Span)>,
    /// The terminal after `%prec`.
    pub(crate) precedence: Option<usize>,
    /// The items whose values the recipe takes, in order.
    pub(crate) operands: Vec<usize>,
    pub(crate) recipe: Recipe,
}

/// How an alternative's value is made from its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recipe {
    /// `()` of none, and the operand itself of one.
    Tuple,
    /// `Some` of one, or `None` of none.
    Option,
    /// A `Vec` of them.
    List,
    /// The first, a `Vec`, with the second pushed on.
    Append,
    Call(usize),
}

/// An action at one choice of types. Without an action it only hands its arguments on, so that
/// rustc checks a default value against the rule's type on the user's own line.
pub(crate) struct Function {
    pub(crate) rule: usize,
    /// Of its alternative.
    pub(crate) span: Span,
    pub(crate) action: Option<Action>,
    pub(crate) arguments: Vec<(Option<Binding>, Type)>,
    /// The argument of each distinct `span!(..)`, and the items that it covers.
    pub(crate) spans: Vec<(Option<Name>, std::ops::Range<usize>)>,
}

pub(crate) fn resolve(
    file: &tree::File,
    limits: &Limits,
    lexer_keywords: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Resolved> {
    let mut lexicon = Lexicon::new(file, diagnostics);
    let names = names::check(file, &lexicon, diagnostics);
    let is_used = unused::check(file, &names, &lexicon, diagnostics);
    let options =
        lrgen_core::lexer::Options { state_limit: limits.lexer_states, keywords: lexer_keywords };

    let (mut rules, functions, entries) =
        instantiate::all(file, &names, &lexicon, limits).map_err(|it| diagnostics.push(it)).ok()?;
    let patterns =
        Patterns::new(file, &lexicon, (&rules, &entries), &is_used, options, diagnostics);
    demand::mark(&mut rules, &functions, &entries, &mut lexicon);
    Some(Resolved { lexicon, patterns, rules, functions, entries })
}

fn duplicate(what: &str, second: Span, first: Span) -> Diagnostic {
    Diagnostic::error(format!("{what} is declared twice"))
        .at(second)
        .label(first, "first declared here")
}
