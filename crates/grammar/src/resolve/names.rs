//! What a name in a rule stands for.

use super::built_in::Separated;
use super::lexicon::{Lexicon, TerminalId};
use crate::tree::{File, Rule, TemplateId};
use std::collections::HashMap;

pub(super) struct Names<'a> {
    pub(super) file: &'a File,
    pub(super) lexicon: &'a Lexicon,
    /// The first rule of each name.
    rules: HashMap<&'a str, TemplateId>,
}

/// What a name means inside a rule. The first that fits wins.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    /// By its place among the rule's parameters.
    Parameter(usize),
    Rule(TemplateId),
    Terminal(TerminalId),
    BuiltIn(Separated),
    /// `true` or `false`.
    Flag(bool),
}

impl<'a> Names<'a> {
    pub(super) fn new(file: &'a File, lexicon: &'a Lexicon) -> Self {
        let mut rules = HashMap::new();
        for (id, rule) in file.rules.entries() {
            rules.entry(&*rule.name.text).or_insert(id);
        }
        Names { file, lexicon, rules }
    }

    pub(super) fn meaning(&self, rule: &Rule, name: &str) -> Option<Meaning> {
        if let Some(place) = rule.parameter(name) {
            Some(Meaning::Parameter(place))
        } else if let Some(id) = self.rule(name) {
            Some(Meaning::Rule(id))
        } else if let Some(terminal) = self.lexicon.symbol(name) {
            Some(Meaning::Terminal(terminal))
        } else {
            Separated::named(name).map(Meaning::BuiltIn).or(name.parse().ok().map(Meaning::Flag))
        }
    }

    pub(super) fn rule(&self, name: &str) -> Option<TemplateId> {
        self.rules.get(name).copied()
    }

    /// Whether the rule is the one that its name stands for, and not a duplicate.
    pub(super) fn is_first(&self, id: TemplateId) -> bool {
        self.rule(&self.file.rules[id].name.text) == Some(id)
    }

    pub(super) fn arity(&self, meaning: Meaning) -> usize {
        match meaning {
            Meaning::Rule(id) => self.file.rules[id].parameters.len(),
            Meaning::BuiltIn(_) => Separated::ARITY,
            Meaning::Parameter(_) | Meaning::Terminal(_) | Meaning::Flag(_) => 0,
        }
    }

    /// Every name that has a meaning inside a rule.
    pub(super) fn visible_in(&self, rule: &'a Rule) -> Vec<&'a str> {
        let mut names = Separated::ALL.map(Separated::name).to_vec();
        names.extend(self.rules.keys());
        names.extend(
            self.lexicon.declared_names().filter(|name| self.lexicon.symbol(name).is_some()),
        );
        names.extend(rule.parameters.iter().map(|parameter| &*parameter.text));
        names
    }
}
