//! Precedence that makes the parser go on, so that an `else` belongs to the nearest `if`.

use super::Trials;
use super::editing::{fresh_name, insertion, new_levels};
use crate::groups::{Cause, Group};
use lrgen_collections::SortedSet;
use lrgen_core::Terminal;
use lrgen_model::Model;
use lrgen_syntax::diagnostic::{Help, list};

pub(super) fn remedy(trials: &Trials, group: &Group) -> Option<Help> {
    let subject = trials.subject;
    let model = subject.model;
    let conflicts = || group.conflicts.iter().filter(|conflict| conflict.shifts());
    let spelling = |terminal: Terminal| Some(&*model.terminals.get(terminal.index())?.spelling);

    // An alternative that has its `%prec` needs only a level for that name.
    let name = name_for_ending(model, group)?;
    let mut losers: SortedSet<&str> = SortedSet::default();
    let mut without_prec = SortedSet::default();
    for &production in conflicts().flat_map(|conflict| conflict.reductions()) {
        let span = subject.origin(production)?;
        let has_prec = subject.source.slice(span).contains("%prec");
        if let Some(named) = model.grammar.precedence_terminal(production).filter(|_| has_prec) {
            losers.insert(spelling(named)?);
        } else {
            losers.insert(&name);
            without_prec.insert(span);
        }
    }
    let lookaheads: SortedSet<Terminal> = conflicts().map(|conflict| conflict.terminal()).collect();
    let is_unranked = |&terminal: &Terminal| model.grammar.precedence(terminal).is_none();
    let winners: Vec<&str> =
        lookaheads.into_iter().filter(is_unranked).filter_map(spelling).collect();

    let level = |names: &[&str]| subject.directive(&format!("%precedence {}", names.join(" ")));
    let mut lines = vec![level(&Vec::from_iter(losers))];
    if !winners.is_empty() {
        lines.push(level(&winners));
    }
    let (levels, place) = new_levels(subject, 0, &lines);
    let mut edits = vec![levels];
    let mut text = format!(
        "for the second reading, in which the parser goes on, add{place}\n    {}",
        lines.join("\n    ")
    );
    if !without_prec.is_empty() {
        edits.extend(without_prec.iter().map(|span| insertion(span.end, format!(" %prec {name}"))));
        let cited = list(without_prec.iter().map(|&span| subject.cite(span)), "and");
        text += &format!("\nand write `%prec {name}` after {cited}");
    }
    trials.verified(Help::new(text, edits), group)
}

/// The name for the `%prec` of an alternative that ends early, such as `NO_ELSE`.
fn name_for_ending(model: &Model, group: &Group) -> Option<String> {
    let lookahead = model.terminals.get(group.shown().terminal().index())?;
    let word = lookahead.text.as_ref().unwrap_or(&lookahead.spelling).to_ascii_uppercase();
    let is_keyword = word.bytes().all(|byte| byte.is_ascii_alphabetic());
    let wanted = if group.cause == Cause::DanglingPart && is_keyword {
        format!("NO_{word}")
    } else {
        "SHORTER".to_owned()
    };
    Some(fresh_name(&model.grammar, &wanted))
}
