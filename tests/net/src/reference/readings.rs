//! `%glr`, done plainly: each reading is a whole stack of whole trees, and nothing is shared.

use super::automaton::{Automaton, Move, StateId};
use super::expand::{ProductionId, Target};
use crate::grammar::TerminalId;
use std::ops::Range;
use std::rc::Rc;

/// Their number can grow exponentially, or with hidden left recursion have no end. An input for
/// which one token takes more steps than this is not compared.
const MOST_STEPS: usize = 400;

pub struct TooManyReadings;

/// A stack, from the start state up.
#[derive(Clone)]
pub struct Reading(Vec<Rc<Tree>>);

struct Tree {
    /// After it.
    state: StateId,
    /// The symbols that were on the stack before the split count as one token each.
    tokens: Range<usize>,
    made: Made,
}

enum Made {
    BeforeSplit,
    Token,
    Reduced(ProductionId, Vec<Rc<Tree>>),
}

/// What the parser does for the reading that is left.
pub enum Step {
    Shift,
    Reduce { production: ProductionId, is_ambiguous: bool },
}

/// The steps, and whether a `%dprec` had a part in choosing them.
#[derive(Default)]
pub struct Script {
    pub steps: Vec<Step>,
    pub is_ranked: bool,
}

impl Reading {
    pub fn of_states(states: impl Iterator<Item = StateId>) -> Reading {
        let tree =
            |(index, state)| Tree { state, tokens: index..index + 1, made: Made::BeforeSplit };
        Reading(states.enumerate().map(tree).map(Rc::new).collect())
    }

    pub fn depth(&self) -> usize {
        self.0.len() - 1
    }

    /// Whether the two differ only inside their symbols.
    pub fn is_like(&self, other: &Reading) -> bool {
        let outline = |tree: &Rc<Tree>| (tree.state, tree.tokens.clone());
        self.0.iter().map(outline).eq(other.0.iter().map(outline))
    }

    /// The heights and the states at which its last token could be the first of something, each after the lowest such height. Under
    /// yacc's timing, a symbol that is pushed without a look at the input counts as empty.
    pub fn sites(
        &self,
        automaton: &Automaton,
        has_yacc_timing: bool,
    ) -> Vec<(usize, usize, StateId)> {
        let mut lowest = self.depth() - 1;
        while lowest > 0
            && (self.0[lowest].tokens.is_empty()
                || has_yacc_timing && self.is_early(automaton, lowest))
        {
            lowest -= 1;
        }
        (lowest..self.depth()).map(|height| (lowest, height, self.0[height].state)).collect()
    }

    fn is_early(&self, automaton: &Automaton, height: usize) -> bool {
        let mut trial = Reading(self.0[..height].to_vec());
        while let Some(production) = automaton[trial.top().state].only_reduction() {
            if trial.0.len() - automaton.productions[production].right.len() < height {
                break;
            }
            trial = trial.after(automaton, Move::Reduce(production), TerminalId::END);
            if trial.depth() == height && trial.top().state == self.0[height].state {
                return true;
            }
        }
        false
    }

    fn top(&self) -> &Tree {
        self.0.last().expect("the start state stays")
    }

    fn after(mut self, automaton: &Automaton, chosen: Move, terminal: TerminalId) -> Reading {
        let end = self.top().tokens.end;
        let (target, end, made) = match chosen {
            Move::Reduce(id) => {
                let production = &automaton.productions[id];
                let children = self.0.split_off(self.0.len() - production.right.len());
                (Target::Nonterminal(production.left), end, Made::Reduced(id, children))
            }
            _ => (Target::Terminal(terminal), end + 1, Made::Token),
        };
        let state = automaton[self.top().state].transitions[&target];
        self.0.push(Rc::new(Tree { state, tokens: self.top().tokens.end..end, made }));
        self
    }
}

/// All that the readings can become by taking the terminal.
pub fn advance(
    automaton: &Automaton,
    mut pending: Vec<Reading>,
    terminal: TerminalId,
) -> Result<Vec<Reading>, TooManyReadings> {
    let mut shifted = Vec::new();
    for _ in 0..MOST_STEPS {
        let Some(reading) = pending.pop() else { return Ok(shifted) };
        for chosen in automaton[reading.top().state].all_moves(terminal) {
            let next = reading.clone().after(automaton, chosen, terminal);
            if chosen == Move::Shift { shifted.push(next) } else { pending.push(next) }
        }
    }
    Err(TooManyReadings)
}

/// The steps since the split, for readings that are all alike.
pub fn script(automaton: &Automaton, readings: &[Reading]) -> Script {
    let mut script = Script::default();
    for height in 0..readings[0].0.len() {
        let trees = readings.iter().map(|reading| &*reading.0[height]);
        script.add(automaton, trees.collect(), false);
    }
    script
}

impl Script {
    /// `trees` are the ways in which one symbol matches one text.
    fn add(&mut self, automaton: &Automaton, trees: Vec<&Tree>, is_in_ambiguity: bool) {
        let mut derivations = Vec::new();
        for tree in trees {
            match &tree.made {
                Made::BeforeSplit => return,
                Made::Token => return self.steps.push(Step::Shift),
                Made::Reduced(production, children) => derivations.push((*production, children)),
            }
        }
        let productions: Vec<ProductionId> = derivations.iter().map(|&(id, _)| id).collect();
        let beats_all = |&&one: &&ProductionId| {
            let beats = |other| automaton.productions[one].outranks(&automaton.productions[other]);
            productions.iter().all(|&other| other == one || beats(other))
        };
        let winner = productions.iter().find(beats_all).copied();
        self.is_ranked |= winner.is_some_and(|id| productions.iter().any(|&other| other != id));
        let production = winner.unwrap_or(productions[0]);
        derivations.retain(|&(id, _)| id == production);

        let division = |children: &[Rc<Tree>]| -> Vec<Range<usize>> {
            children.iter().map(|child| child.tokens.clone()).collect()
        };
        let first = division(derivations[0].1);
        let count = derivations.len();
        derivations.retain(|(_, children)| division(children) == first);
        let is_ambiguous = winner.is_none() || derivations.len() < count;
        for index in 0..first.len() {
            let children = derivations.iter().map(|(_, children)| &*children[index]);
            self.add(automaton, children.collect(), is_in_ambiguity || is_ambiguous);
        }
        self.steps
            .push(Step::Reduce { production, is_ambiguous: is_ambiguous && !is_in_ambiguity });
    }
}
