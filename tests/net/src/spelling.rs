//! The one limit on "the repaired text parses": that no text can say the repairs.

use crate::coverage::Feature;
use crate::grammar::{Input, RuleId, TerminalId};
use crate::outcome::{Method, Outcome, Request};
use crate::probe::without_spans;
use crate::reference::{Prediction, Reference, Target};
use std::collections::BTreeMap;

/// Every choice of blanks is tried at this many joints. Beyond them, all have a blank or none has.
const MOST_FREE_JOINTS: usize = 10;

/// Whether the manual allows that the repaired text is misread. It takes three things: the lexer is
/// to blame, no blanks would mend it, and the parser could not have started afresh.
pub fn is_impossible(reference: &Reference, request: &Request, seen: &Outcome) -> bool {
    if reference.grammar.input != Input::Text {
        return false;
    }
    let parse = |input| reference.predict(&Request { method: Method::Parse, input, ..*request });
    let mut pieces = Vec::new();
    let mut position = 0;
    for repair in &seen.repairs {
        pieces.push(&request.input[position..repair.span.start]);
        pieces.push(repair.inserted.as_ref().map_or(&[][..], |name| literal(reference, name)));
        position = repair.span.end;
    }
    let rest = &request.input[position..];
    pieces.push(rest);

    let value = |outcome: &Outcome| outcome.value.as_deref().map(without_spans);
    let could_be_mended = spellings(&pieces).any(|text| value(&parse(text).outcome) == value(seen));
    let could_start_afresh =
        shortest_fixed_sentence(reference, request.entry).is_some_and(|words| {
            let original = parse(request.input.clone());
            let first_token = original.token_spans.first().map_or(0, |span| span.start);
            let mut pieces = vec![&request.input[..first_token]];
            pieces
                .extend(words.iter().flat_map(|&word| reference.grammar[word].literal.as_deref()));
            pieces.push(if position < first_token { &[] } else { rest });
            let is_read = |prediction: Prediction| {
                prediction.outcome.value.is_some() && prediction.terminals_taken == words
            };
            spellings(&pieces).any(|text| is_read(parse(text)))
        });
    is_lexer_to_blame(reference, request, &pieces) && !could_be_mended && !could_start_afresh
}

/// Whether a blank does not part the pieces: it is not skipped, skipping runs on into an inserted
/// token, a pattern looks past it, or skipped text has left the lexer in another mode.
fn is_lexer_to_blame(reference: &Reference, request: &Request, pieces: &[&[u8]]) -> bool {
    let input = pieces.join(&b' ');
    let padded = reference.predict(&Request { method: Method::Parse, input, ..*request });
    let is_skipped = |offset| padded.skipped_spans.iter().any(|span| span.contains(&offset));
    let mut start = 0;
    for (index, piece) in pieces.iter().enumerate() {
        let blank = start + piece.len();
        let is_inserted = index % 2 == 1 && !piece.is_empty();
        if is_inserted && is_skipped(start)
            || padded.token_spans.iter().any(|span| span.contains(&blank))
        {
            return true;
        }
        start = blank + 1;
    }
    let lexed = reference.predict(&Request { method: Method::Lex, ..request.clone() });
    let causes = [Feature::TokenInSkippedMode, Feature::LookaheadHeld, Feature::LookaheadFailed];
    lexed.features.union(&padded.features).any(|feature| causes.contains(feature))
}

/// The pieces joined, with and without a blank between each two.
fn spellings<'a>(pieces: &'a [&'a [u8]]) -> impl Iterator<Item = Vec<u8>> {
    let choices = 1 << pieces.len().saturating_sub(1).min(MOST_FREE_JOINTS);
    (0..choices).map(|blanks: usize| {
        let mut text = pieces[0].to_vec();
        for (joint, piece) in pieces[1..].iter().enumerate() {
            text.extend((blanks >> joint.min(MOST_FREE_JOINTS - 1) & 1 == 1).then_some(b' '));
            text.extend(*piece);
        }
        text
    })
}

fn literal<'a>(reference: &'a Reference, name: &str) -> &'a [u8] {
    let grammar = &reference.grammar;
    let terminal = reference.terminals.iter().find(|&&terminal| grammar.name(terminal) == name);
    terminal.and_then(|&terminal| grammar[terminal].literal.as_deref()).unwrap_or_default()
}

/// Of those that a repair could insert whole, since each of their tokens has fixed text.
fn shortest_fixed_sentence(reference: &Reference, entry: RuleId) -> Option<Vec<TerminalId>> {
    let productions = &reference.automaton.productions;
    let mut shortest: BTreeMap<Target, Vec<TerminalId>> = BTreeMap::new();
    for &terminal in &reference.terminals {
        if reference.grammar[terminal].literal.is_some() {
            shortest.insert(Target::Terminal(terminal), vec![terminal]);
        }
    }
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for production in productions.iter() {
            let parts = production.right.iter().map(|target| shortest.get(target).cloned());
            let Some(parts) = parts.collect::<Option<Vec<_>>>() else { continue };
            let sentence = parts.concat();
            let left = Target::Nonterminal(production.left);
            if shortest.get(&left).is_none_or(|known| sentence.len() < known.len()) {
                shortest.insert(left, sentence);
                has_changed = true;
            }
        }
    }
    shortest.remove(&productions[productions.starts[&entry]].right[0])
}
