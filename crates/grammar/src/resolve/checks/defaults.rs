//! Alternatives with no action, whose value is plainly not of their rule's type. rustc would refuse
//! them too, but could not say why they have that value.

use crate::resolve::rules::{Function, FunctionId, Rule, RuleId};
use lrgen_collections::{ById, SortedSet};
use lrgen_syntax::diagnostic::Diagnostic;

pub(in crate::resolve) fn check(
    rules: &ById<RuleId, Rule>,
    functions: &ById<FunctionId, Function>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut reported = SortedSet::default();
    // Such a function is there just if the two types are spelt differently.
    for function in functions.iter().filter(|function| function.action.is_none()) {
        let rule = &rules[function.rule];
        let advice = rule.is_wanted.then(|| misfit(function, rule)).flatten();
        diagnostics.extend(advice.filter(|_| reported.insert(rule.span.start)));
    }
}

/// It is only advice, since a type may be an alias.
fn misfit(function: &Function, rule: &Rule) -> Option<Diagnostic> {
    let mut types = function.arguments.iter().map(|(_, value_type)| value_type);
    let (label, help) = match types.len() {
        0 => (
            "its value is `()`, since what is in quotes has none".to_owned(),
            "add an action, or for the text of a token, put it in a group: `(\"+\" | \"-\")`",
        ),
        count @ 2.. if types.any(|value_type| *value_type == rule.value_type) => (
            format!("its value is a tuple of the {count} symbols that are not in quotes"),
            "bind the one that you want, and add an action: `value:Symbol .. => value`",
        ),
        _ => return None,
    };
    let message = format!("with no action, this does not give a `{}`", rule.value_type.text());
    Some(Diagnostic::advice(message).label(function.span, label).help(help))
}
