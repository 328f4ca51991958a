//! Inlined rules are written out, which leaves plain productions. Each has a [`Program`] that
//! makes its value from those of its symbols.

mod case;
mod inliner;
mod number;
mod program;
mod tails;

pub use program::{
    Deferred, Expanded, Inlined, Mark, Note, Operand, Operation, Production, Program, Step, Subject,
};

pub(crate) use number::{Numbered, number};

use crate::resolve::{Resolved, RuleId};
use lrgen_collections::sort_by_key;
use lrgen_syntax::diagnostic::Diagnostic;

pub(crate) fn expand(
    resolved: &Resolved,
    actions_can_fail: bool,
    limit: usize,
) -> Result<Expanded, Diagnostic> {
    let (mut productions, tails) = inliner::productions(resolved, actions_can_fail, limit)?;
    let is_list =
        |rule: RuleId| resolved.rules.get(rule).is_some_and(|rule| rule.template.is_none());
    sort_by_key(&mut productions, |production| {
        (is_list(production.rule), production.span.before())
    });
    Ok(Expanded { productions, tails: tails.rules, deferred: tails.deferred })
}
