//! Names of rules and hints, worked out at an error.
//!
//! A *cue* says that in some state a token would start a rule that has a name, or a symbol that has a
//! hint. The states that count for a token are its *sites*: the one that shifts it once all reductions
//! are made, and those under it from which only empty symbols have been pushed.

use super::alloc::{self, vec::Vec};
use super::driver::{Action, Column, State};
use super::error::{ParseError, listed};
use super::grammar::{Readings, Tables, Terminal, is_closing};
use super::parser::Parser;
use super::predictor::{Landings, STRIDE};
use super::splitting::Splitting;
use super::trial::Trial;
use core::cmp::Reverse;

#[derive(Clone, Copy)]
pub struct Cue {
    pub text: &'static str,
    /// For a hint: twice the number of symbols that its alternative has before it. It is odd if the
    /// alternative has begun before the production.
    pub distance: Option<usize>,
    /// Of two hints whose alternatives start together, the inner has the lower rank.
    pub rank: usize,
}

#[derive(Clone, Copy)]
pub struct Site {
    /// How many symbols lie under it.
    pub height: usize,
    pub state: State,
}

/// The sites of a token where several readings take it. `()` never has several.
pub trait SplitSites {
    fn sites(&self, _tables: &Tables, _stack: &Trial<'_>, _column: Column) -> Vec<Site> {
        Vec::new()
    }
}

impl SplitSites for () {}

#[derive(Default)]
pub struct Wording {
    /// The names of the rules that could start, each beside a terminal that it stands for.
    pub rules: Vec<(Terminal, &'static str)>,
    pub hint: Option<&'static str>,
}

impl ParseError {
    /// The `#[hint]` of a symbol that could have come here. Of several, it is the innermost.
    pub fn hint(&self) -> Option<&'static str> {
        self.0.hint
    }
}

/// The parser as it was at an error.
pub trait Situation {
    fn wording(self, expected: &[Terminal]) -> Wording;
}

impl Situation for (&Tables, Trial<'_>) {
    fn wording(self, expected: &[Terminal]) -> Wording {
        Wording::new(self.0, self.1, &Readings::default(), &mut Landings::new(), expected)
    }
}

impl Situation for &mut Parser {
    fn wording(self, expected: &[Terminal]) -> Wording {
        let Parser { stack, readings, predictor, .. } = self;
        let trial = Trial::new(&stack.frames, stack.top, stack.state);
        Wording::new(&stack.tables, trial, readings, &mut predictor.landings, expected)
    }
}

/// Gives an error its hint. If its message lists the expected terminals, rules take their place.
#[cold]
pub fn in_words(mut error: ParseError, situation: impl Situation) -> ParseError {
    let Wording { rules, hint } = situation.wording(error.expected());
    let plain = |&terminal: &Terminal| (terminal.name(), is_closing(terminal));
    let mut names = Vec::new();
    for terminal in error.expected() {
        let mut own = rules.iter().filter(|(first, _)| first == terminal).peekable();
        names.extend(own.peek().is_none().then(|| plain(terminal)));
        for &(_, rule) in own {
            names.extend((!names.contains(&(rule, true))).then_some((rule, true)));
        }
    }
    // A long list is cut short, and a rule says more than a token.
    let is_long = names.len() > 8;
    names.sort_by_key(|&(name, _)| is_long && rules.iter().all(|&(_, rule)| rule != name));
    let start = alloc::format!("expected {}", listed(error.expected().iter().map(plain).collect()));
    if let Some(rest) = error.0.message.strip_prefix(&start) {
        error.0.message = alloc::format!("expected {}{rest}", listed(names));
    }
    error.0.hint = hint;
    error
}

impl Wording {
    fn new(
        tables: &Tables,
        stack: Trial<'_>,
        readings: &Readings,
        landings: &mut Landings,
        terminals: &[Terminal],
    ) -> Wording {
        let stack = if readings.is_split() { stack } else { before_early_reductions(tables, stack) };
        let mut rules = Vec::new();
        let mut hints = Vec::new();
        for &terminal in terminals {
            let column = tables.column(terminal);
            let mut named_at = usize::MAX;
            let sites = sites(tables, &stack, readings, landings, column);
            for &Site { height, state } in &sites {
                for Cue { text, distance, rank } in tables.cues(state, column) {
                    if let Some(distance) = distance {
                        // The innermost has the least finished before it, and of those the latest start.
                        let start = (2 * height + 1).saturating_sub(distance);
                        hints.push((sites[0].height, start, Reverse(rank), text));
                    } else if height <= named_at {
                        // A rule that starts higher up is a part of this one.
                        named_at = height;
                        rules.push((terminal, text));
                    }
                }
            }
        }
        Wording { rules, hint: hints.into_iter().max().map(|(.., text)| text) }
    }
}

/// Takes off the empty symbols that yacc's timing has pushed before the token was read.
fn before_early_reductions<'a>(tables: &Tables, mut stack: Trial<'a>) -> Trial<'a> {
    let Some(unread) = tables.unread() else { return stack };
    while let Some((last, below)) = stack.below.split_last() {
        let earlier = last.state as State;
        if !core::matches!(tables.action(earlier, unread), Action::Reduce(rule) if tables.length(rule) == 0) {
            break;
        }
        let mut trial = Trial { below, above: Vec::new(), state: earlier };
        while (trial.above.len(), trial.state) != (1, stack.state) {
            if trial.step(tables, unread).is_some() || trial.above.is_empty() {
                return stack;
            }
        }
        stack = Trial { below, above: Vec::new(), state: earlier };
    }
    stack
}

/// From the lowest, for a column that is expected.
fn sites(
    tables: &Tables,
    stack: &Trial<'_>,
    readings: &Readings,
    landings: &mut Landings,
    column: Column,
) -> Vec<Site> {
    if readings.is_split() {
        return readings.sites(tables, stack, column);
    }
    let mut trial = Trial { below: stack.below, above: Vec::new(), state: stack.state };
    if !reduce_all(tables, &mut trial, landings, column) {
        return readings.sites(tables, &trial, column);
    }
    let states = trial.above.iter().copied().chain([trial.state]);
    (trial.below.len()..).zip(states).map(|(height, state)| Site { height, state }).collect()
}

/// Says whether the column is then shifted, as it is unless it comes to a conflict. Under right recursion
/// that goes down the whole stack at each error, so the way is remembered as the predictor's verdicts are.
fn reduce_all(tables: &Tables, trial: &mut Trial<'_>, landings: &mut Landings, column: Column) -> bool {
    let mut entries = Vec::new();
    let is_shifted = loop {
        let stride_before = trial.below.len() / STRIDE;
        if let Some(verdict) = trial.step(tables, column) {
            break verdict;
        }
        let entry = (trial.below.len(), trial.state);
        let Some(known) = landings.get(entry.0 / STRIDE).filter(|_| entry.0 / STRIDE < stride_before) else { continue };
        entries.push(entry);
        if let Some(&(.., last)) = known.iter().find(|&&(of, from, _)| (of, from) == (column, entry)) {
            trial.below = &trial.below[..last.0];
            trial.state = last.1;
            entries.push(last);
        }
    };
    if let Some(&last) = entries.last() {
        for entry in entries.into_iter().filter(|&entry| entry != last) {
            let known = &mut landings[entry.0 / STRIDE];
            known.retain(|&(of, ..)| of != column);
            known.push((column, entry, last));
        }
    }
    is_shifted
}
