//! `Rule += { .. }`: its alternatives go after those that the rule has.

use super::context::Lowering;
use crate::tree::{Name, Rule};
use lrgen_syntax::diagnostic::{Diagnostic, nearest};
use std::collections::HashMap;

impl Lowering<'_> {
    pub(super) fn add_to_rules(&mut self, additions: Vec<Rule>) {
        let named = self.file.rules.entries().rev().map(|(id, rule)| (rule.name.text.clone(), id));
        let rules: HashMap<_, _> = named.collect();
        for addition in additions {
            let Some(&id) = rules.get(&addition.name.text) else {
                let error = unknown(&addition.name, rules.keys().map(String::as_str).collect());
                return self.refuse(error).unwrap_or(());
            };
            match other_parameters(&self.file.rules[id], &addition) {
                Some(error) => self.refuse(error).unwrap_or(()),
                None => self.file.rules[id].alternatives.extend(addition.alternatives),
            }
        }
    }
}

fn unknown(Name { text, span }: &Name, rules: Vec<&str>) -> Diagnostic {
    let error = Diagnostic::error(format!("there is no rule `{text}` to add to")).at(*span);
    match nearest(text, rules) {
        Some(known) => error.did_you_mean(*span, known),
        None => error.help("to declare it here, leave out the `+=`"),
    }
}

fn other_parameters(rule: &Rule, addition: &Rule) -> Option<Diagnostic> {
    let names = |rule: &Rule| Vec::from_iter(rule.parameters.iter().map(|name| name.text.clone()));
    let differs = !addition.parameters.is_empty() && names(addition) != names(rule);
    differs.then(|| {
        Diagnostic::error(format!("these are not the parameters of `{}`", rule.name.text))
            .at(addition.name.span)
            .label(rule.name.span, "it is declared here")
            .help("write them as they are there, or leave them out")
    })
}
