//! Removing an alternative that says again what another has said.

use super::Trials;
use crate::Subject;
use crate::groups::Group;
use lrgen_core::Production;
use lrgen_core::explain::{Example, Reading};
use lrgen_syntax::diagnostic::{Edit, Help};

/// How many alternatives are tried. Each try builds a table, and the likeliest come first.
const MOST_TRIED: usize = 4;

/// Removes the alternative that a production was written as. It has not been tried.
pub(super) fn deletion(subject: Subject, production: Production) -> Option<Help> {
    let origin = subject.model.productions.get(production.index())?;
    let edit = Edit { span: origin.whole?, text: String::new() };
    let help = Help::new(format!("remove {}", subject.cite(origin.span)), vec![edit]);
    Some(Help {
        outcome: Some("any other text that needs that alternative is refused".into()),
        ..help
    })
}

/// Tries the alternatives that only one of the two readings has, the later reading first.
pub(super) fn of_duplicate(trials: &Trials, group: &Group, ambiguity: &Example) -> Option<Help> {
    let [Some(first), Some(second)] = &ambiguity.readings else { return None };
    let in_first = productions_around_conflict(first);
    let in_second = productions_around_conflict(second);
    let only_in_second = in_second.iter().filter(|production| !in_first.contains(production));
    let only_in_first = in_first.iter().filter(|production| !in_second.contains(production));
    let candidates = only_in_second.chain(only_in_first);
    let deletions = candidates.filter_map(|&production| deletion(trials.subject, production));
    deletions.take(MOST_TRIED).find_map(|help| {
        let text = format!("if the two readings mean the same, {}", help.text);
        trials.verified(Help { text, ..help }, group, ambiguity)
    })
}

pub(crate) fn breaking_cycle(trials: &Trials, cycle: &[Production]) -> Option<Help> {
    let deletions = cycle.iter().rev().filter_map(|&link| deletion(trials.subject, link));
    deletions.take(MOST_TRIED).find(|help| trials.breaks_cycle(&help.edits).is_some())
}

/// From the one in conflict out to the focus.
fn productions_around_conflict(reading: &Reading) -> Vec<Production> {
    let nodes = &reading.spine[..=reading.focus];
    nodes.iter().filter_map(|&node| reading.nodes[node].production).collect()
}
