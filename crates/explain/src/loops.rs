//! Grammars whose parser would reduce for ever.

use crate::Subject;
use crate::remedy::{Trials, emptiness, removal};
use lrgen_core::{Production, Symbol};
use lrgen_syntax::diagnostic::Diagnostic;

/// How many cycles are reported, and how many alternatives of each are pointed at. More would
/// scroll the first out of sight.
const MOST_SHOWN: usize = 10;

pub(crate) fn cycles(subject: Subject, trials: &Trials) -> Vec<Diagnostic> {
    let cycles = subject.model.grammar.cycles();
    cycles.iter().take(MOST_SHOWN).map(|cycle| of_cycle(subject, trials, cycle)).collect()
}

fn of_cycle(subject: Subject, trials: &Trials, cycle: &[Production]) -> Diagnostic {
    let grammar = &subject.model.grammar;
    let first = cycle[0];
    let rule = grammar.left(first);
    let is_written = subject.is_written(rule);
    let name = if is_written {
        grammar.name(rule).to_owned()
    } else {
        subject.source.excerpt(subject.model.productions[first.index()].span)
    };
    let error =
        Diagnostic::error(format!("`{name}` derives itself, so its parser could reduce for ever"));
    let is_list = cycle.len() == 1 && (grammar.right(first).len() > 1 || !is_written);
    if is_list {
        explain_list(error, subject, trials, first)
    } else {
        explain_chain(error, subject, trials, cycle)
    }
}

/// Rules that can each be just the next.
fn explain_chain(
    mut error: Diagnostic,
    subject: Subject,
    trials: &Trials,
    cycle: &[Production],
) -> Diagnostic {
    let grammar = &subject.model.grammar;
    for &production in cycle.iter().take(MOST_SHOWN) {
        let label = format!("`{}` can be just this", grammar.name(grammar.left(production)));
        error = error.label(subject.model.productions[production.index()].span, label);
    }
    match removal::breaking_cycle(trials, cycle) {
        Some(help) => error.fix(help.text, help.edits),
        None => error.help("make one of these alternatives take a token, or remove it"),
    }
}

/// A list whose elements can be empty.
fn explain_list(
    mut error: Diagnostic,
    subject: Subject,
    trials: &Trials,
    list: Production,
) -> Diagnostic {
    let grammar = &subject.model.grammar;
    let span = subject.model.productions[list.index()].span;
    error = error.label(span, "this is a list of things that can be empty");
    let elements = grammar.right(list).iter().filter_map(|&symbol| match symbol {
        Symbol::Nonterminal(element) => Some(element),
        Symbol::Terminal(_) => None,
    });
    let elements = elements.filter(|&element| element != grammar.left(list));
    let empty_productions = emptiness::empty_productions(grammar, elements);
    if let Some(&innermost) = empty_productions.last()
        && let Some(place) = subject.origin(innermost)
        && !span.contains(place)
    {
        error = error.label(place, "this can match nothing");
    }
    let error = error.note("cause: any number of empty elements fits between two tokens");
    match emptiness::remedy(trials, list, &empty_productions) {
        Some(help) => error.fix(help.text, help.edits),
        None => error
            .help("make each element take at least one token, and let the list itself be empty"),
    }
}

pub(crate) fn endless_reduction(subject: Subject) -> Option<Diagnostic> {
    let (production, terminal) =
        subject.table.endless_reduction_beside(&subject.model.splits(subject.table))?;
    let next = subject.terminal_name(terminal);
    let label = "it would find this again and again, without taking a token";
    let cause = "cause: a conflict was settled in favour of something empty, \
                 at the start of a rule that then uses itself";
    let help = "make it take at least one token, \
                or remove the precedence or `%expect` that settles the conflict";
    let error = Diagnostic::error(format!("with {next} next, the parser would reduce for ever"));
    Some(error.label(subject.origin(production)?, label).note(cause).help(help))
}
