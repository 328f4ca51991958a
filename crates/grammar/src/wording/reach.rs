//! Advice on hints that no error can show.

use super::{Cue, Wording};
use lrgen_collections::{SortedMap, bits};
use lrgen_core::{Action, State, Symbol, Table, Terminal};
use lrgen_model::Model;
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::Diagnostic;

/// The best that a hint does in any state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    NeverExpected,
    HiddenBy(Span),
    Shown,
}

impl Wording {
    pub fn check_hints(&self, model: &Model, table: &Table, diagnostics: &mut Vec<Diagnostic>) {
        let hints = &self.phrases[..self.hint_count];
        // The instances of a rule with parameters share their places.
        let mut fates: SortedMap<Span, Fate> =
            hints.iter().map(|hint| (hint.span, Fate::NeverExpected)).collect();
        for (state, follows_token) in reachable_states(model, table) {
            let mut inner: Vec<(Span, Vec<u64>, bool)> = Vec::new();
            let mut cues: Vec<&Cue> =
                self.cues(table, state).iter().filter(|cue| cue.distance.is_some()).collect();
            lrgen_collections::sort_by_key(&mut cues, |cue| cue.distance);
            for cue in cues {
                let phrase = &self.phrases[cue.phrase];
                let (taken, is_shifted) = taken_here(model, table, state, &phrase.first);
                if bits::is_empty(&taken) {
                    continue;
                }
                // Just after a token, whatever the state shifts is expected at every error there.
                let hides = |(_, theirs, is_shifted): &&(Span, Vec<u64>, bool)| {
                    let covers = bits::members(&taken).all(|first| bits::contains(theirs, first));
                    covers || follows_token && *is_shifted
                };
                let rival = inner.iter().find(hides);
                let fate = rival.map_or(Fate::Shown, |&(span, ..)| Fate::HiddenBy(span));
                let best = fates.get_or_insert(phrase.span, fate);
                *best = fate.max(*best);
                inner.push((phrase.span, taken, is_shifted));
            }
        }
        diagnostics.extend(fates.iter().filter_map(|&(span, fate)| advice(span, fate)));
    }
}

fn advice(span: Span, fate: Fate) -> Option<Diagnostic> {
    let advice = Diagnostic::advice("no error can show this hint");
    match fate {
        Fate::Shown => None,
        Fate::NeverExpected => Some(
            advice
                .label(span, "the parser never takes a token that starts this symbol here")
                .help("remove it, or move it to a symbol that the input can have"),
        ),
        Fate::HiddenBy(rival) => Some(
            advice
                .label(span, "wherever this applies, another hint wins")
                .label(rival, "such as this one")
                .help("remove it, or say both things in the one that wins"),
        ),
    }
}

/// Those of the terminals that the state does not give up on or finish something for, and whether
/// it shifts any.
fn taken_here(model: &Model, table: &Table, state: State, first: &[u64]) -> (Vec<u64>, bool) {
    let mut taken = vec![0; first.len()];
    let mut is_shifted = false;
    let terminals = bits::members(first).map(Terminal::from_index);
    for terminal in terminals.filter(|&terminal| Some(terminal) != model.error) {
        for action in followed_actions(model, table, state, terminal) {
            let is_shift = matches!(action, Action::Shift(_));
            let is_empty =
                matches!(action, Action::Reduce(rule) if table.grammar().right(rule).is_empty());
            if is_shift || is_empty {
                bits::insert(&mut taken, terminal.index());
            }
            is_shifted |= is_shift;
        }
    }
    (taken, is_shifted)
}

fn followed_actions(model: &Model, table: &Table, state: State, terminal: Terminal) -> Vec<Action> {
    if model.is_glr { table.actions(state, terminal) } else { vec![table.action(state, terminal)] }
}

/// The states that precedence has left a way to, each with whether it is first or follows a token.
fn reachable_states(model: &Model, table: &Table) -> Vec<(State, bool)> {
    let starts = table.grammar().starts().iter().filter_map(|&start| table.start(start));
    let mut states: Vec<(State, bool)> = starts.map(|state| (state, true)).collect();
    let mut is_reached = vec![false; table.states().len()];
    let mut next = 0;
    while let Some(&(state, _)) = states.get(next) {
        for (symbol, target) in table.transitions(state) {
            let is_open = |terminal| {
                followed_actions(model, table, state, terminal).contains(&Action::Shift(target))
            };
            if !is_reached[target.index()] {
                match symbol {
                    Symbol::Terminal(terminal) if !is_open(terminal) => continue,
                    _ => states.push((target, matches!(symbol, Symbol::Terminal(_)))),
                }
                is_reached[target.index()] = true;
            }
        }
        next += 1;
    }
    states
}
