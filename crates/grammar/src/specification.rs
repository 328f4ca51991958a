//! What this crate hands on.

use crate::expand::Expanded;
use crate::resolve::lexicon::TerminalId;
use crate::resolve::patterns::Patterns;
use crate::resolve::{Resolved, Rule, RuleId};
use crate::tree::Interface;

/// What a `.grammar` file says beyond its [`Model`](lrgen_model::Model): the lexer, the types and the actions.
pub struct Specification {
    pub interface: Interface,
    pub resolved: Resolved,
    pub expanded: Expanded,
    /// By nonterminal.
    pub rule_of: Vec<RuleId>,
}

impl Specification {
    /// In the order of their handles, so with the tails last.
    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.resolved.rules.iter().chain(&self.expanded.tails)
    }

    /// Whether any rule has a name for messages, or a hint.
    pub fn has_wording(&self) -> bool {
        self.resolved.rules.iter().any(Rule::has_words)
    }

    /// The built-in lexer, if it has one.
    pub fn patterns(&self) -> Option<&Patterns> {
        self.resolved.patterns.as_ref()
    }

    /// Each soft keyword and what it falls back to.
    pub fn fallbacks(&self) -> &[(TerminalId, TerminalId)] {
        &self.resolved.lexicon.fallbacks
    }
}
