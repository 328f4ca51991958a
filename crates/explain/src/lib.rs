//! Judges a table's conflicts, and explains them in the terms of the file.
//!
//! Conflicts are sorted into `groups` with one cause. The core finds an example for one of each,
//! and `drawing` shows it in the user's symbols. A `remedy` is offered only once it has been tried
//! on a copy of the file.

mod ambiguities;
mod disjoint_sets;
mod drawing;
mod groups;
mod loops;
mod message;
mod remedy;
mod subject;

pub use subject::Subject;

use groups::Group;
use lrgen_collections::SortedMap;
use lrgen_collections::sort_by_key;
use lrgen_core::explain::Explainer;
use lrgen_model::{Counts, unexpected_conflicts};
use lrgen_syntax::diagnostic::{Diagnostic, Edit, Help, count};
use remedy::Trials;
use std::cmp::Reverse;

/// How many causes a build reports. More would scroll the first out of sight.
const MOST_GROUPS: usize = 10;

#[derive(Clone, Copy, Debug)]
pub struct Detail {
    pub causes: Causes,
    /// Search for examples and remedies.
    pub search: bool,
}

/// Which causes of conflicts are reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Causes {
    /// The first few, with as many trials as a build can afford.
    Few,
    /// All, each with trials of its own.
    All,
    /// The same, from the largest up to the first that has a remedy of its own.
    UntilRemedy,
}

impl Default for Detail {
    fn default() -> Self {
        Detail { causes: Causes::Few, search: true }
    }
}

/// Reports what keeps this table from being a parser.
pub fn judge(subject: Subject, detail: Detail, diagnostics: &mut Vec<Diagnostic>) {
    let trials = Trials::new(subject, detail.search);
    // The conflicts of a grammar with a cycle are mostly the cycle's, so they can wait.
    let cycles = loops::cycles(subject, &trials);
    if !cycles.is_empty() {
        return diagnostics.extend(cycles);
    }
    diagnostics.extend(wrong_counts(subject));

    let unexpected = unexpected_conflicts(subject.model, subject.table);
    if unexpected.is_empty() {
        if detail.search {
            diagnostics.extend(ambiguities::undecided(subject));
        }
        return diagnostics.extend(loops::endless_reduction(subject));
    }
    let groups = groups::by_cause(subject, &unexpected);
    let shown_count =
        if detail.causes == Causes::Few { groups.len().min(MOST_GROUPS) } else { groups.len() };
    let (shown, left_out) = groups.split_at(shown_count);
    diagnostics.extend(explain_groups(subject, &trials, shown, detail));
    if !left_out.is_empty() {
        diagnostics.push(summarise(subject, left_out));
    }
}

/// Reports only what would keep a parser from ever stopping.
pub fn refuse_loops(subject: Subject, diagnostics: &mut Vec<Diagnostic>) {
    let cycles = loops::cycles(subject, &Trials::new(subject, true));
    if cycles.is_empty() {
        diagnostics.extend(loops::endless_reduction(subject));
    }
    diagnostics.extend(cycles);
}

/// A message for each group, in their order.
fn explain_groups(
    subject: Subject,
    trials: &Trials,
    groups: &[Group],
    detail: Detail,
) -> Vec<Diagnostic> {
    let mut explainer = detail.search.then(|| Explainer::new(subject.table, subject.model.error));
    // The steps and the trials are limited, so the largest groups have them first.
    let mut by_size: Vec<_> = groups.iter().enumerate().collect();
    sort_by_key(&mut by_size, |(_, group)| Reverse(group.conflicts.len()));
    let mut messages = SortedMap::default();
    for (place, group) in by_size.into_iter().take_while(|_| !(subject.is_cancelled)()) {
        if detail.causes != Causes::Few {
            trials.renew();
            explainer.iter_mut().for_each(Explainer::renew);
        }
        let example = explainer.as_mut().map(|explainer| explainer.example(group.shown()));
        let message = message::of_group(subject, group, example.as_ref());
        let message = remedy::offer(message, trials, group, example.as_ref());
        let has_remedy =
            message.helps.iter().any(|help| !help.edits.is_empty() && !help.is_last_resort);
        messages.insert(place, message);
        if has_remedy && detail.causes == Causes::UntilRemedy {
            break;
        }
    }
    messages.into_values().collect()
}

fn summarise(subject: Subject, groups: &[Group]) -> Diagnostic {
    let conflicts = count(groups.iter().map(|group| group.conflicts.len()).sum(), "more conflict");
    let causes = count(groups.len(), "cause");
    Diagnostic::error(format!("{conflicts} not shown, with {causes}"))
        .help(format!("`lrgen check --all {}` shows them all", subject.source.name))
}

fn wrong_counts(Subject { source, model, table, .. }: Subject) -> impl Iterator<Item = Diagnostic> {
    let Counts { shift_reduce, reduce_reduce } = model.counts(table);
    let check = |directive: Option<_>, found: usize, kind: &str| {
        let (expected, span) = directive.filter(|&(expected, _)| expected != found)?;
        let name = source.slice(span).split_whitespace().next().unwrap_or("%expect");
        let text = format!("{name} {found}");
        let help = match found {
            0 => "remove this directive".to_owned(),
            _ => format!("if each of those below is meant, write `{text}`"),
        };
        let message = format!("the grammar has {}, but expects {expected}", count(found, kind));
        let mut error = Diagnostic::error(message).at(span);
        let help = Help::new(help, vec![Edit { span, text }]);
        error.helps.push(Help { is_last_resort: true, ..help });
        Some(error)
    };
    let of_shifts = check(model.expect, shift_reduce, "shift/reduce conflict");
    let of_reductions = check(model.expect_rr, reduce_reduce, "reduce/reduce conflict");
    of_shifts.into_iter().chain(of_reductions)
}
