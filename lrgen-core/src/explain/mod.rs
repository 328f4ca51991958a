//! Sentences that show a conflict, and proof of ambiguity where it can be found.
//!
//! Precedence plays no part here: the examples are judged on the productions alone, in the
//! automaton as it was before any cell was decided. The search for an ambiguity may not end by
//! itself, so it is bounded by steps.

mod context;
mod outside;
mod parting;
mod reading;
mod unify;
mod yields;

pub use reading::{Node, Reading};
pub use yields::shortest_sentences;

use crate::automaton::StateIndex;
use crate::grammar::items::ItemIndex;
use crate::{Conflict, Production, Table, Terminal};
use context::{Context, Contexts, Goal, StateItem};
use reading::{Growth, Move};
use yields::Yields;

/// How many configurations the search for an ambiguity may make, for one conflict and for all.
/// Once the second is spent each conflict still gets a few, which is enough for the plain cases.
const STEPS_PER_CONFLICT: usize = 40_000;
const STEPS_IN_ALL: usize = 1_500_000;
const FEWEST_STEPS: usize = 500;

/// How many pairs of rival items one search starts from, in all and for one reduction. Each pair
/// takes a step, so together they must leave some of `FEWEST_STEPS` for the search.
const MOST_PAIRS: usize = 256;
const MOST_PAIRS_PER_REDUCTION: usize = 64;

/// What two actions of a conflict would each lead to.
#[derive(Clone, Debug)]
pub struct Example {
    /// A reduction, then the shift or another reduction. One is missing if no sentence has it
    /// with this lookahead, which a weak algorithm allows, or if the shortest is enormous.
    pub readings: [Option<Reading>; 2],
    /// Whether they are two derivations of one sentence.
    pub is_ambiguous: bool,
}

/// Explains the conflicts of one table.
#[derive(Debug)]
pub struct Explainer<'t> {
    table: &'t Table,
    yields: Yields,
    contexts: Contexts<'t>,
    steps_left: usize,
}

impl<'t> Explainer<'t> {
    /// Examples hold the `avoided` terminal, such as yacc's `error`, only where they must.
    pub fn new(table: &'t Table, avoided: Option<Terminal>) -> Self {
        let yields = Yields::new(table.grammar(), avoided);
        let contexts = Contexts::new(table, &yields);
        Explainer { table, yields, contexts, steps_left: STEPS_IN_ALL }
    }

    /// Gives the next example all the steps that one may have, however many the others took.
    pub fn renew(&mut self) {
        self.steps_left = STEPS_IN_ALL;
    }

    /// An example for one of the table's conflicts.
    pub fn example(&mut self, conflict: &Conflict) -> Example {
        self.yields.prepare(conflict.terminal());
        let reducing = self.reducing_items(conflict);
        let shifting = self.shifting_items(conflict);
        if let Some(readings) = self.ambiguity(conflict, &rival_pairs(&reducing, &shifting)) {
            return Example { readings: readings.map(Some), is_ambiguous: true };
        }
        let sides = if shifting.is_empty() {
            [&reducing[..1], &reducing[1..]]
        } else {
            [&reducing[..], &shifting[..]]
        };
        Example { readings: self.similar_readings(conflict, sides), is_ambiguous: false }
    }

    fn reducing_items(&self, conflict: &Conflict) -> Vec<ItemIndex> {
        let grammar = self.table.grammar();
        let finished = |&production: &Production| {
            grammar.items().first[production.index()] + grammar.right(production).len() as u32
        };
        conflict.reductions().iter().map(finished).collect()
    }

    /// The items that shift the conflict's terminal, or accept on it.
    fn shifting_items(&self, conflict: &Conflict) -> Vec<ItemIndex> {
        if !conflict.shifts() {
            return Vec::new();
        }
        let grammar = self.table.grammar();
        let items = grammar.items();
        let terminal = conflict.terminal();
        let kernel = &self.table.automaton.cores.kernels[self.table.core(conflict.state())];
        let mut closure = items.closure(kernel);
        let accepts =
            |item| terminal == grammar.end() && items.starts.iter().any(|start| start + 1 == item);
        closure.retain(|&item| items.next[item as usize] == terminal.0 || accepts(item));
        closure
    }

    /// Two derivations of one sentence, each through one item of a pair.
    fn ambiguity(&mut self, conflict: &Conflict, pairs: &[[ItemIndex; 2]]) -> Option<[Reading; 2]> {
        let allowance = self.steps_left.clamp(FEWEST_STEPS, STEPS_PER_CONFLICT);
        let (proof, spent) =
            unify::search(&self.contexts, &self.yields, conflict, pairs, allowance);
        self.steps_left = self.steps_left.saturating_sub(spent);
        let [one, other] = proof?;
        let one = self.reading(conflict, &one)?;
        let other = self.reading(conflict, &other)?;
        let is_proof = one.sentence == other.sentence && one.productions() != other.productions();
        is_proof.then_some([one, other])
    }

    /// A sentence for each side, the same up to the lookahead if one side's shortest allows it.
    fn similar_readings(
        &self,
        conflict: &Conflict,
        sides: [&[ItemIndex]; 2],
    ) -> [Option<Reading>; 2] {
        let find = |side: usize, path: Option<&[StateIndex]>| {
            let in_state = |&item: &ItemIndex| StateItem { state: conflict.state().0, item };
            let origins: Vec<StateItem> = sides[side].iter().map(in_state).collect();
            let lookahead = Some(conflict.terminal());
            let goal = Goal { origins: &origins, includes_rest: true, lookahead, path };
            self.contexts.search(&self.yields, goal)
        };
        let mut found = [find(0, None), find(1, None)];
        for (leader, follower) in [(0, 1), (1, 0)] {
            if let Some(Context { path, .. }) = &found[leader]
                && let Some(on_that_path) = find(follower, Some(path))
            {
                found[follower] = Some(on_that_path);
                break;
            }
        }
        found.map(|context| {
            let Context { origin, parents, .. } = context?;
            let moves = parents.into_iter().map(Move::Up).collect();
            self.reading(conflict, &Growth { item: origin.item, moves })
        })
    }

    fn reading(&self, conflict: &Conflict, growth: &Growth) -> Option<Reading> {
        Reading::new(self.table.grammar(), &self.yields, conflict.terminal(), growth)
    }
}

/// Each reduction with each shift, and with each later reduction.
fn rival_pairs(reducing: &[ItemIndex], shifting: &[ItemIndex]) -> Vec<[ItemIndex; 2]> {
    let mut pairs = Vec::new();
    for (index, &reduction) in reducing.iter().enumerate() {
        let rivals = shifting.iter().chain(&reducing[index + 1..]);
        pairs.extend(rivals.take(MOST_PAIRS_PER_REDUCTION).map(|&rival| [reduction, rival]));
    }
    pairs.truncate(MOST_PAIRS);
    pairs
}
