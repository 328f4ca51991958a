//! Holds a parse that `%max_work` has stopped to the reference. The manual leaves the number of
//! steps open, so where it stops is not predicted, but all that comes before is.

use crate::coverage::{Feature, Features};
use crate::outcome::{Error, Method, Outcome, Request};
use crate::reference::{Prediction, Promise, Reference};

pub fn is_stop(error: &Error) -> bool {
    error.kind == "TooMuchWork"
}

/// Such an error is found when a split ends, so a stop before that hides it.
fn waits_for_one_reading(error: &Error) -> bool {
    ["Ambiguous", "TooDeep", "Action"].iter().any(|kind| error.kind.starts_with(kind))
}

pub fn compare(
    reference: &Reference,
    request: &Request,
    prediction: &Prediction,
    seen: &Outcome,
) -> Result<Features, String> {
    let place = seen.errors.iter().position(is_stop).expect("the parse was stopped");
    let (earlier, [stop, later @ ..]) = seen.errors.split_at(place) else { unreachable!() };
    // Only the first, since the reference does not know every repair.
    let is_refusal = |error: &&Error| !waits_for_one_reading(error);
    let wanted_refusal = prediction.outcome.errors.iter().find(is_refusal);
    let seen_refusal = earlier.iter().find(is_refusal);
    let is_unhindered = seen_refusal.is_none();
    // The reference may end at an ambiguity, since it does not know which reading goes on.
    let is_unforeseen = prediction.promise == Promise::Beginning
        && prediction.outcome.errors.is_empty()
        && earlier.first().is_some_and(|error| error.kind == "Ambiguous");

    let flaws = [
        (reference.grammar.options.max_work.is_none(), "the default is enough for these inputs"),
        (stop.span.end > request.input.len(), "that is not in the input"),
        (request.method != Method::Push && !later.is_empty(), "it went on"),
        (request.method != Method::Tree && seen.value.is_some(), "it gave a value"),
        (seen.leaks > 0, "values were never dropped"),
        (is_unhindered && !prediction.features.contains(&Feature::Split), "it never splits"),
        (
            is_unhindered && wanted_refusal.is_some_and(|it| it.span.end < stop.span.start),
            "an earlier error is missing",
        ),
        (
            !is_unhindered && !is_unforeseen && seen_refusal != wanted_refusal,
            "its first error differs",
        ),
    ];
    match flaws.into_iter().find(|&(is_present, _)| is_present) {
        None => Ok(Features::from([Feature::TooMuchWork])),
        Some((_, flaw)) => Err(format!(
            "the parse was stopped, but {flaw}\nreference: {:?}\nparser:    {:?}",
            prediction.outcome.errors, seen.errors
        )),
    }
}
