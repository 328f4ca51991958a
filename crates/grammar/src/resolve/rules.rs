//! Rules whose names have been looked up, and the recipes for their values.

use super::lexicon::{Lexicon, TerminalId};
use crate::rust::Type;
use crate::tree::{Action, Binding, Name, TemplateId};
use lrgen_collections::{ById, id};
use lrgen_syntax::Span;
use std::ops::Range;

id! {
    /// A [`Rule`].
    pub struct RuleId;
}

id! {
    /// A [`Function`].
    pub struct FunctionId;
}

/// What a symbol stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Terminal(TerminalId),
    Rule(RuleId),
}

impl Target {
    pub fn name(self, lexicon: &Lexicon, rules: &ById<RuleId, Rule>) -> String {
        match self {
            Target::Terminal(terminal) => lexicon.terminals[terminal].name(),
            Target::Rule(rule) => rules[rule].name.clone(),
        }
    }

    pub fn value_type(self, lexicon: &Lexicon, rules: &ById<RuleId, Rule>) -> Type {
        match self {
            Target::Terminal(terminal) => lexicon.terminals[terminal].value_type(),
            Target::Rule(rule) => rules[rule].value_type.clone(),
        }
    }
}

pub struct Rule {
    /// As the user would write it: `Expr`, `Sep1<Expr, ",">`, `(A | B)`.
    pub name: String,
    pub span: Span,
    /// The rule of the file that this is an instance of.
    pub template: Option<TemplateId>,
    /// What messages call it.
    pub description: Option<String>,
    pub is_inline: bool,
    pub value_type: Type,
    /// Whether anything uses its value.
    pub is_wanted: bool,
    pub alternatives: Vec<Alternative>,
}

impl Rule {
    /// Whether it has a name for messages, or a hint.
    pub(crate) fn has_words(&self) -> bool {
        let has_hints = self.alternatives.iter().any(|alternative| !alternative.hints.is_empty());
        has_hints || self.description.is_some()
    }
}

pub struct Hint {
    /// Of its symbol among the items.
    pub place: usize,
    pub text: String,
    pub span: Span,
}

pub struct Alternative {
    pub span: Span,
    /// Its place in the rule as written, where `#[when]` may have left out others.
    pub written_at: usize,
    pub items: Vec<(Target, Span)>,
    pub hints: Vec<Hint>,
    /// The terminal after `%prec`.
    pub precedence: Option<TerminalId>,
    /// The number after `%dprec`.
    pub dprec: Option<usize>,
    /// The items whose values the recipe takes, in order.
    pub operands: Vec<usize>,
    /// Those that would be operands, if the type of its rule were not `()`.
    pub discarded: Vec<usize>,
    pub recipe: Recipe,
}

impl Alternative {
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        self.items.iter().map(|&(target, _)| target)
    }

    pub(super) fn operand_targets(&self) -> impl Iterator<Item = Target> {
        self.operands.iter().map(|&place| self.items[place]).map(|(target, _)| target)
    }

    /// Whether its recipe is followed even when nothing uses the value.
    pub(crate) fn runs_action(&self, functions: &ById<FunctionId, Function>) -> bool {
        matches!(self.recipe, Recipe::Call(function) if functions[function].action.is_some())
    }
}

/// How an alternative's value is made from its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recipe {
    /// `()` of none, and the operand itself of one.
    Tuple,
    /// `Some` of one, or `None` of none.
    Option,
    /// A `Vec` of them.
    List,
    /// The first, a `Vec`, with the second pushed on.
    Append,
    Call(FunctionId),
}

/// An action at one choice of types. Without an action it only hands its arguments on, so that
/// rustc checks a default value against the rule's type on the user's own line.
pub struct Function {
    pub rule: RuleId,
    /// Of its alternative.
    pub span: Span,
    pub action: Option<Action>,
    pub arguments: Vec<(Option<Binding>, Type)>,
    /// Each parameter of the rule, with the type of the symbol that it stands for.
    pub rule_parameters: Vec<(String, Type)>,
    /// The argument of each distinct `span!(..)`, and the items that it covers.
    pub spans: Vec<(Option<Name>, Range<usize>)>,
}
