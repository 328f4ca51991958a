//! `%glr`: the counted conflicts that some input would find ambiguous.

use crate::groups::{self, Group};
use crate::{MOST_GROUPS, Subject, message};
use lrgen_core::Production;
use lrgen_core::explain::Explainer;
use lrgen_model::outranks;
use lrgen_syntax::diagnostic::{Diagnostic, Severity};
use std::collections::HashSet;

/// Advice for each cause that is proved ambiguous, where no `%dprec` decides.
pub(crate) fn undecided(subject: Subject) -> Vec<Diagnostic> {
    let Subject { model, table, .. } = subject;
    let is_followed = |&index: &usize| Some(table.conflicts()[index].terminal()) != model.error;
    let followed: Vec<usize> = (0..table.conflicts().len()).filter(is_followed).collect();
    if !model.is_glr || followed.is_empty() {
        return Vec::new();
    }
    let mut explainer = Explainer::new(table, model.error);
    let groups = groups::by_cause(subject, &followed);
    let advice = groups.into_iter().filter_map(|group| of_group(subject, &mut explainer, group));
    advice.take(MOST_GROUPS).collect()
}

fn of_group(subject: Subject, explainer: &mut Explainer, mut group: Group) -> Option<Diagnostic> {
    // Conflicts between the same actions mostly fare alike, and each search takes a build's time.
    let mut searched = HashSet::new();
    let (index, example, parting) =
        group.conflicts.iter().enumerate().find_map(|(index, conflict)| {
            let is_new = searched.insert((conflict.shifts(), conflict.reductions()));
            let example = is_new.then(|| explainer.example(conflict))?;
            let parting =
                explainer.parting(&example).filter(|&pair| !may_be_decided(subject, pair))?;
            Some((index, example, parting))
        })?;
    group.conflicts.swap(0, index);

    let mut advice = message::of_group(subject, &group, Some(&example));
    advice.severity = Severity::Advice;
    Some(advice.note("the parser will refuse such input as ambiguous").help(cure(subject, parting)))
}

/// Whether one beats the other, or a third alternative beats both and so may win the text.
fn may_be_decided(subject: Subject, pair: [Production; 2]) -> bool {
    let Subject { model, .. } = subject;
    let ranks = |production: Production| &model.productions[production.index()].ranks;
    let beats_the_rest = |&winner: &Production| {
        pair != [winner; 2]
            && pair.iter().all(|&loser| loser == winner || outranks(ranks(winner), ranks(loser)))
    };
    model.grammar.productions_of(model.grammar.left(pair[0])).iter().any(beats_the_rest)
}

fn cure(subject: Subject, pair: [Production; 2]) -> String {
    let [one, other] = pair.map(|production| subject.model.productions[production.index()].span);
    if one == other || one.contains(other) || other.contains(one) {
        return "declare a precedence, or rewrite the rules so that only one reading is left"
            .into();
    }
    let (first, second) = (subject.cite(one.min(other)), subject.cite(one.max(other)));
    format!("give {first} and {second} two different `%dprec`s: the higher wins")
}
