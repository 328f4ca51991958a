//! Making the elements of a list take at least one token.

use super::Trials;
use super::removal::deletion;
use crate::Subject;
use lrgen_core::{Grammar, Nonterminal, Production, Symbol};
use lrgen_model::Notation;
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::{Edit, Help};

/// How many changes are tried. Each try builds a table, and the likeliest come first.
const MOST_TRIED: usize = 8;

/// What can be empty, and what to write for it that cannot.
const STRICTER: [(&str, &str); 5] =
    [("?", ""), ("*", ""), ("*", "+"), ("Sep<", "Sep1<"), ("SepTrail<", "Sep1<")];

/// The productions through which these rules can be empty, the outer before the inner.
pub(crate) fn empty_productions(
    grammar: &Grammar,
    rules: impl Iterator<Item = Nonterminal>,
) -> Vec<Production> {
    let nullable_rule = |symbol: &Symbol| match *symbol {
        Symbol::Nonterminal(rule) => grammar.is_nullable(rule).then_some(rule),
        Symbol::Terminal(_) => None,
    };
    let mut found = Vec::new();
    let mut pending: Vec<Nonterminal> = rules.collect();
    while found.len() < MOST_TRIED
        && let Some(rule) = pending.pop()
    {
        for &production in grammar.productions_of(rule) {
            let parts: Option<Vec<Nonterminal>> =
                grammar.right(production).iter().map(nullable_rule).collect();
            if let Some(parts) = parts
                && !found.contains(&production)
            {
                found.push(production);
                pending.extend(parts);
            }
        }
    }
    found
}

/// Of the changes that break the list's cycle, the one that leaves the fewest conflicts.
pub(crate) fn remedy(
    trials: &Trials,
    list: Production,
    empty_productions: &[Production],
) -> Option<Help> {
    let subject = trials.subject;
    let mut candidates = Vec::new();
    if subject.model.notation == Notation::Grammar {
        let productions = empty_productions.iter().copied().chain([list]);
        let spans = productions.filter_map(|production| subject.origin(production));
        let stricter = spans.flat_map(|span| stricter_repetitions(subject, span));
        // Taking away the list's own `*` would end the conflict, and the list with it.
        let list_end = subject.origin(list).unwrap_or_default().end;
        candidates.extend(stricter.filter(|help| help.edits[0].span.end != list_end));
    }
    let innermost_first = empty_productions.iter().rev();
    candidates.extend(innermost_first.filter_map(|&production| deletion(subject, production)));

    let conflicts_left = |help: Help| {
        let trial = trials.breaks_cycle(&help.edits)?;
        Some((trial.table.conflicts().len(), help))
    };
    let working = candidates.into_iter().take(MOST_TRIED).filter_map(conflicts_left);
    let (_, best) = working.min_by_key(|&(conflicts, _)| conflicts)?;
    Some(Help { text: format!("make each element take at least one token: {}", best.text), ..best })
}

/// Each way to turn one `?`, `*` or `Sep` within `span` into something that cannot be empty.
fn stricter_repetitions(subject: Subject, span: Span) -> Vec<Help> {
    let text = subject.source.slice(span);
    let mut helps = Vec::new();
    for (old, new) in STRICTER {
        for start in places_outside_quotes(text, old) {
            let end = start + old.len();
            let changed = format!("{}{new}{}", &text[..start], &text[end..]);
            let replaced = Span::new(span.start + start, span.start + end);
            helps.push(Help::new(
                format!("write `{changed}` for {}", subject.cite(span)),
                vec![Edit { span: replaced, text: new.to_owned() }],
            ));
        }
    }
    helps
}

fn places_outside_quotes(text: &str, wanted: &str) -> Vec<usize> {
    let places = text.match_indices(wanted).map(|(place, _)| place);
    places.filter(|&place| text[..place].matches('"').count().is_multiple_of(2)).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_star_in_a_literal_is_no_repetition() {
        assert_eq!(super::places_outside_quotes(r#"A* "*" "*"*"#, "*"), [1, 10]);
    }
}
