//! The names of rules and the hints that apply at an error, from the items of each reading's states.

use super::automaton::Automaton;
use super::expand::{Case, Part, Target};
use super::readings::Reading;
use crate::grammar::{Grammar, Place, RuleId, TerminalId};
use std::collections::BTreeSet;

/// What an error may say.
#[derive(Debug, Default)]
pub struct Words {
    /// For each expected terminal, its name and those of the rules that could start with it.
    pub terminals: Vec<(String, BTreeSet<String>)>,
    pub hints: Vec<Hint>,
}

#[derive(Debug)]
pub struct Hint {
    pub text: String,
    /// The heights of the stack at the last symbol that is not empty, and at the start of its alternative.
    pub nesting: (usize, usize),
}

pub fn rule_name(rule: RuleId) -> String {
    format!("<{}>", rule.name())
}

pub fn hint_text(place: Place, item: usize) -> String {
    format!("hint {} {} {item}", place.rule.name(), place.alternative)
}

/// Something with words that starts at a place in a production.
struct Mark {
    place: usize,
    target: Target,
    rule: Option<RuleId>,
    /// With the place at which its alternative starts.
    hint: Option<(String, usize)>,
}

impl Words {
    /// `readings` are those that have just shifted the terminal.
    pub fn add(
        &mut self,
        grammar: &Grammar,
        automaton: &Automaton,
        terminal: TerminalId,
        readings: &[Reading],
    ) {
        let mut names = BTreeSet::new();
        let sites = readings.iter().flat_map(|it| it.sites(automaton, grammar.has_yacc_timing()));
        for (lowest, height, state) in sites {
            for (production, dot) in automaton.items(state) {
                let mut marks = Vec::new();
                collect(grammar, automaton, &automaton.productions[production].case, 0, &mut marks);
                for Mark { place, target, rule, hint } in marks {
                    if place != dot || !automaton.productions.can_start(target, terminal) {
                        continue;
                    }
                    names.extend(rule.filter(|&rule| grammar[rule].is_named).map(rule_name));
                    let nested =
                        |(text, start)| Hint { text, nesting: (lowest, height + start - dot) };
                    self.hints.extend(hint.map(nested));
                }
            }
        }
        self.terminals.push((grammar.name(terminal), names));
    }
}

/// For a case that starts at `start`. Gives the place at which it ends.
fn collect(
    grammar: &Grammar,
    automaton: &Automaton,
    case: &Case,
    start: usize,
    marks: &mut Vec<Mark>,
) -> usize {
    let mut place = start;
    for (item, (part, &target)) in case.parts.iter().zip(&case.written).enumerate() {
        let hinted = case.place.filter(|&written| grammar[written].items[item].has_hint);
        let hint = hinted.map(|written| (hint_text(written, item), start));
        marks.push(Mark { place, target, rule: automaton.productions.rule_of(target), hint });
        place = match part {
            Part::Symbol(_) => place + 1,
            Part::Inlined(inner) => collect(grammar, automaton, inner, place, marks),
        };
    }
    place
}
