//! Holds a compiled parser to all that the manual promises of it, and to no more.

use crate::coverage::{Feature, Features};
use crate::failure::{Failure, Kind};
use crate::outcome::{Error, Method, Outcome, Request};
use crate::probe::{is_steering, without_spans};
use crate::reference::{Promise, Reference};
use crate::{repairs, trees, wording, work};
use std::fmt::Debug;
use std::ops::Range;

/// Gives the features that the run went through.
pub fn compare(
    reference: &Reference,
    request: &Request,
    seen: &Outcome,
) -> Result<Features, Failure> {
    // The probe has made its own comparison, with a fresh parse.
    if request.method == Method::Edit {
        return Ok(Features::from([Feature::TreeEdited]));
    }
    let prediction = reference.predict(request);
    if prediction.is_void {
        return Ok(Features::new());
    } else if seen.errors.iter().any(work::is_stop) {
        return work::compare(reference, request, &prediction, seen)
            .map_err(|what| Failure::new(Kind::Verdict, what).on(request));
    } else if request.method == Method::Tree {
        return trees::compare(prediction, seen).map_err(|failure| failure.on(request));
    }
    let mut features = prediction.features;
    let mut wanted = prediction.outcome;
    let is_outside = |span: &Range<usize>| span.start > span.end || span.end > request.input.len();
    if let Some(error) = seen.errors.iter().find(|error| is_outside(&error.span)) {
        return Err(Failure::new(Kind::Spans, format!("{error:?} is not in the input")).on(request));
    }
    // Where an empty symbol or `error` is one too many, the manual does not say which token is blamed.
    if features.contains(&Feature::TooDeepWithoutToken)
        && let Some((own, other)) = wanted.errors.last_mut().zip(seen.errors.last())
    {
        own.span = other.span.clone();
    }
    // Reductions may come before a syntax error is noticed, and an empty rule takes room.
    let has_empty_rule = reference.automaton.productions.iter().any(|one| one.right.is_empty());
    if let Some((own, other)) = wanted.errors.last_mut().zip(seen.errors.last())
        && prediction.promise == Promise::AllButLastActions
        && has_empty_rule
        && seen.ends_too_deep()
        && own.span == other.span
        && own != other
    {
        *own = other.clone();
        features.insert(Feature::TooDeepBeforeError);
    }
    let mut reported = seen.clone();
    if prediction.promise == Promise::Beginning && features.contains(&Feature::RefusedWhileSplit) {
        // The reading that recovery goes on with may be ambiguous before the error.
        let earlier = wanted.errors.len().saturating_sub(1);
        while reported.errors.get(earlier).is_some_and(|error| error.kind == "Ambiguous") {
            reported.errors.remove(earlier);
        }
    }
    let mut promised = promised_part(reference, prediction.promise, &wanted, &reported);
    if features.contains(&Feature::Ambiguity) {
        // Either reading may be the one whose actions run.
        for outcome in [&mut promised.wanted, &mut promised.seen] {
            outcome.actions.clear();
            outcome.value.iter_mut().for_each(String::clear);
        }
    }
    agree(reference, request.method, &promised.wanted, &promised.seen)
        .map_err(|failure| failure.on(request))?;
    let has_tails = reference.automaton.productions.iter().any(|one| one.case_count > 8);
    let is_exact = !has_tails && !reference.grammar.options.is_glr;
    for (index, words) in &prediction.words {
        let is_compared =
            promised.seen.errors.get(*index).is_some_and(|it| seen.errors[*index] == *it);
        // The stack's limit or a failed action may have come before the error that has these words.
        let is_hidden = |error: &Error| error.kind == "TooDeep" || error.is_failed_action();
        if is_compared && !is_hidden(&seen.errors[*index]) {
            let checked = wording::check(words, &seen.said[*index], is_exact);
            features
                .extend(checked.map_err(|what| Failure::new(Kind::Expected, what).on(request))?);
        }
    }
    if request.method == Method::Recover && reference.grammar.options.repairs {
        let repaired = repairs::check(reference, request, seen);
        features.extend(repaired.map_err(|what| Failure::new(Kind::Repair, what).on(request))?);
    }
    Ok(features)
}

struct Outcomes {
    wanted: Outcome,
    seen: Outcome,
}

/// Both outcomes, without what may differ.
fn promised_part(
    reference: &Reference,
    promise: Promise,
    wanted: &Outcome,
    seen: &Outcome,
) -> Outcomes {
    let mut wanted = wanted.clone();
    let mut seen = seen.clone();
    let has_run_further = promise != Promise::All && seen.actions.len() > wanted.actions.len();
    let may_act_sooner = !reference.grammar.has_yacc_timing() && wanted.ends_in_failed_action();

    // An action that runs sooner than in the reference, and fails, hides what would have followed.
    if seen.ends_in_failed_action() && (has_run_further || may_act_sooner) {
        let own_failure = wanted.ends_in_failed_action().then(|| wanted.errors.pop()).flatten();
        let failure = seen.errors.pop();
        wanted.steps.truncate(seen.steps.len());
        wanted.errors.truncate(seen.errors.len());
        if own_failure.is_some() {
            wanted.errors.extend(own_failure);
            seen.errors.extend(failure);
        }
    }
    if promise != Promise::All {
        seen.actions.truncate(wanted.actions.len());
        while seen.steps.len() > wanted.steps.len()
            && seen.steps.last().is_some_and(|step| is_steering(step))
        {
            seen.steps.pop();
        }
    }
    if promise == Promise::Beginning {
        seen.errors.truncate(wanted.errors.len());
        seen.steps.truncate(wanted.steps.len());
        seen.value = None;
    }
    Outcomes { wanted, seen }
}

fn agree(
    reference: &Reference,
    method: Method,
    wanted: &Outcome,
    seen: &Outcome,
) -> Result<(), Failure> {
    let both = Both { wanted, seen };
    if method == Method::Lex {
        return both.agree(Kind::Tokens, |outcome| (outcome.steps.clone(), outcome.errors.clone()));
    }
    if reference.grammar.options.scanner.is_some() {
        both.agree(Kind::Scanner, |outcome| outcome.steps.clone())?;
    }
    both.agree(Kind::Verdict, |outcome| {
        let errors =
            outcome.errors.iter().map(|error| format!("{} at {:?}", error.kind, error.span));
        (outcome.value.is_some(), errors.collect::<Vec<_>>())
    })?;
    both.agree(Kind::Expected, |outcome| (outcome.steps.clone(), outcome.errors.clone()))?;
    both.agree(Kind::Actions, |outcome| {
        outcome.actions.iter().map(|action| without_spans(&action.shown)).collect::<Vec<_>>()
    })?;
    both.agree(Kind::Spans, |outcome| {
        outcome.actions.iter().map(|action| action.shown.clone()).collect::<Vec<_>>()
    })?;
    both.agree(Kind::Value, |outcome| outcome.value.clone())?;
    both.agree(Kind::Drops, |outcome| outcome.leaks)?;
    if !reference.grammar.has_yacc_timing() {
        return Ok(());
    }
    // `new` cannot fail, so what would run before the first token may wait for it.
    let fewest = usize::from(method == Method::Push);
    both.agree(Kind::Timing, |outcome| {
        outcome.actions.iter().map(|action| action.tokens_read.max(fewest)).collect::<Vec<_>>()
    })
}

struct Both<'a> {
    wanted: &'a Outcome,
    seen: &'a Outcome,
}

impl Both<'_> {
    fn agree<T: PartialEq + Debug>(
        &self,
        kind: Kind,
        view: impl Fn(&Outcome) -> T,
    ) -> Result<(), Failure> {
        let wanted = view(self.wanted);
        let seen = view(self.seen);
        if wanted == seen {
            return Ok(());
        }
        Err(Failure::new(kind, format!("reference: {wanted:?}\nparser:    {seen:?}")))
    }
}
