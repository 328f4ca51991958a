//! Precedence that makes the parser go on, so that an `else` belongs to the nearest `if`.

use super::super::groups::{Cause, Group};
use super::operators::new_levels;
use super::{Trials, fresh_name, insertion};
use crate::diagnostic::{Help, list};
use crate::source::Span;
use lrgen_core::Terminal;
use std::collections::BTreeSet;

pub(super) fn remedy(trials: &Trials, group: &Group) -> Option<Help> {
    let (subject, model) = (trials.subject, trials.subject.model);
    let conflicts = || group.conflicts.iter().filter(|conflict| conflict.shifts());
    let lookaheads: BTreeSet<Terminal> = conflicts().map(|conflict| conflict.terminal()).collect();
    let alternatives: BTreeSet<Span> =
        conflicts().flat_map(|it| it.reductions()).filter_map(|&it| subject.origin(it)).collect();

    let first = model.terminals.get(group.conflicts[0].terminal().index())?;
    let word = first.text.as_ref().unwrap_or(&first.spelling).to_ascii_uppercase();
    let is_named =
        group.cause == Cause::DanglingPart && word.bytes().all(|it| it.is_ascii_alphabetic());
    let name =
        fresh_name(trials, &if is_named { format!("NO_{word}") } else { "SHORTER".to_owned() });
    let unranked =
        lookaheads.iter().filter(|&&terminal| model.grammar.precedence(terminal).is_none());
    let unranked: Vec<&str> =
        unranked.filter_map(|it| Some(&*model.terminals.get(it.index())?.spelling)).collect();
    let mut lines = vec![subject.directive(&format!("%precedence {name}"))];
    lines.extend(
        (!unranked.is_empty())
            .then(|| subject.directive(&format!("%precedence {}", unranked.join(" ")))),
    );

    let (edit, place) = new_levels(trials, 0, &lines);
    let marks = alternatives.iter().map(|span| insertion(span.end, format!(" %prec {name}")));
    let text = format!(
        "for the second reading, in which the parser goes on, add{place}\n    {}\nand write `%prec {name}` after {}",
        lines.join("\n    "),
        list(alternatives.iter().map(|&span| subject.cite(span)), "and"),
    );
    trials.verified(Help { text, edits: [edit].into_iter().chain(marks).collect() }, group)
}
