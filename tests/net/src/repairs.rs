//! Which repair is made is the parser's choice. This checks that it is one.

use crate::coverage::{Feature, Features};
use crate::grammar::{Input, TerminalId};
use crate::outcome::{Method, Outcome, Repair, Request};
use crate::probe::{self, is_steering, show_text, without_spans};
use crate::reference::{Promise, Reference};
use crate::spelling;

/// The input with its repairs made must parse, and have the value that recovery gave.
pub fn check(reference: &Reference, request: &Request, seen: &Outcome) -> Result<Features, String> {
    let grammar = &reference.grammar;
    let complaint = |what: String| format!("{what}\nrepairs: {}", show(&seen.repairs));
    let input = repaired(reference, &request.input, &seen.repairs)
        .ok_or_else(|| complaint("the repairs overlap, or are out of order".to_owned()))?;
    // A scanner's habits depend on offsets, and the repairs do not say what `error` stood for.
    let scanner = grammar.options.scanner.as_ref();
    let has_habits = scanner.is_some_and(|scanner| !scanner.habits.is_empty());
    if has_habits || grammar.uses(TerminalId::ERROR) || seen.errors.is_empty() {
        return Ok(Features::new());
    }

    let parse = |input| reference.predict(&Request { method: Method::Parse, input, ..*request });
    if seen.value.is_none() {
        let could_delete_all = parse(Vec::new()).outcome.value.is_some();
        return match could_delete_all && !seen.ends_in_failed_action() && !seen.ends_too_deep() {
            true => Err(complaint("there is no value, though the empty input has one".to_owned())),
            false => Ok(Features::new()),
        };
    }
    let text = show_text(&input);
    let prediction = parse(input);
    let wanted = &prediction.outcome;
    if prediction.is_void || prediction.promise == Promise::Beginning {
        return Ok(Features::new());
    }
    let goes_back =
        |repair: &Repair| repair.inserted.is_none() && repair.span.start < repair.error_start;
    // The tokens that were given up may be what chose the reading.
    if wanted.is_ambiguous() && (seen.is_ambiguous() || seen.repairs.iter().any(goes_back)) {
        return Ok(Features::from([Feature::RepairedWithSplit]));
    }
    let value = wanted.value.as_deref().map(without_spans);
    let recovered = seen.value.as_deref().map(without_spans);
    if value != recovered {
        if spelling::is_impossible(reference, request, seen) {
            return Ok(Features::from([Feature::RepairNotSpelt]));
        }
        let errors = &wanted.errors;
        return Err(complaint(format!("{text} gives {value:?} {errors:?}\nand not {recovered:?}")));
    }
    // The scanner cannot forget the symbols that were given up.
    // And actions stop waiting sooner if a repair gives up readings.
    let has_waited = prediction.features.contains(&Feature::ActionsWaited);
    if !seen.repairs.iter().any(goes_back) && !has_waited && steering(wanted) != steering(seen) {
        let (wanted, seen) = (steering(wanted), steering(seen));
        return Err(complaint(format!("{text} steers {wanted:?}\nand not {seen:?}")));
    }

    let met = |feature| prediction.features.contains(&feature);
    let features = [
        (true, Feature::Repaired),
        (met(Feature::Split), Feature::RepairedWithSplit),
        (met(Feature::ModeEntered), Feature::RepairedInMode),
        (met(Feature::ContextualWon), Feature::RepairedWithContextual),
        (met(Feature::LookaheadHeld), Feature::RepairedWithLookahead),
        (met(Feature::ScannerSteered), Feature::RepairedWithScanner),
        (grammar.options.reads_bytes, Feature::RepairedBytes),
    ];
    Ok(features.into_iter().filter_map(|(is_met, feature)| is_met.then_some(feature)).collect())
}

fn steering(outcome: &Outcome) -> Vec<&String> {
    outcome.steps.iter().filter(|step| is_steering(step)).collect()
}

fn show(repairs: &[Repair]) -> String {
    probe::show_list(repairs.len(), &|index| {
        let Repair { span, text, inserted, .. } = &repairs[index];
        format!("{span:?} -> {} {}", show_text(text), inserted.as_deref().unwrap_or("deleted"))
    })
}

/// `None` if the repairs overlap or are out of order.
fn repaired(reference: &Reference, input: &[u8], repairs: &[Repair]) -> Option<Vec<u8>> {
    let grammar = &reference.grammar;
    // What spans count.
    let units: Vec<Vec<u8>> = match grammar.input {
        Input::Text | Input::Outside => input.iter().map(|&byte| vec![byte]).collect(),
        Input::Terminals => {
            let is_known = |kind| reference.terminals.contains(&TerminalId(kind));
            let words = probe::words(probe::as_text(input)).into_iter();
            let words = words.filter(|word| word.kind.is_some_and(is_known));
            words.map(|word| format!("{} ", word.text).into()).collect()
        }
    };
    let mut text = Vec::new();
    let mut position = 0;
    for repair in repairs {
        text.extend(units.get(position..repair.span.start)?.concat());
        position = repair.span.end;
        if grammar.input == Input::Text {
            text.extend(&repair.text);
        } else if let Some(name) = &repair.inserted {
            let inserted = reference.terminals.iter().find(|&&id| grammar.name(id) == *name)?;
            text.extend(format!(" {} ", inserted.0).bytes());
        }
    }
    text.extend(units.get(position..)?.concat());
    Some(text)
}
