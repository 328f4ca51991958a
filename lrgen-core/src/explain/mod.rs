//! Sentences that show a conflict, and proof of ambiguity where it can be found.
//!
//! Precedence plays no part here: the examples are judged on the productions alone, in the
//! automaton as it was before any cell was decided. Every search is bounded by steps.

mod context;
mod reading;
mod unify;
mod yields;

pub use reading::{Node, Reading};

use crate::{Conflict, Table, Terminal};
use context::{Contexts, Start};
use reading::Move;
use yields::Yields;

/// How many configurations the search for an ambiguity may make, for one conflict and for all.
/// Once the second is spent each conflict still gets a few, which is enough for the plain cases.
const STEPS_PER_CONFLICT: usize = 40_000;
const STEPS_IN_ALL: usize = 1_500_000;
const FEWEST_STEPS: usize = 500;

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

    /// An example for one of the table's conflicts.
    pub fn example(&mut self, conflict: &Conflict) -> Example {
        self.yields.prepare(conflict.terminal());
        let (reductions, others) = self.rivals(conflict);
        let mut pairs = Vec::new();
        for (index, &reduction) in reductions.iter().enumerate() {
            pairs.extend(
                others
                    .iter()
                    .chain(&reductions[index + 1..])
                    .map(|&other| [reduction, other])
                    .take(64),
            );
        }
        pairs.truncate(256);

        let allowance = self.steps_left.clamp(FEWEST_STEPS, STEPS_PER_CONFLICT);
        let (proof, spent) =
            unify::search(&self.contexts, &self.yields, conflict, &pairs, allowance);
        self.steps_left = self.steps_left.saturating_sub(spent);
        if let Some(sides) = proof
            && let [Some(one), Some(other)] =
                sides.map(|(item, moves)| self.reading(conflict, item, &moves))
            && one.sentence == other.sentence
            && one.productions() != other.productions()
        {
            return Example { readings: [Some(one), Some(other)], is_ambiguous: true };
        }
        let (first, second) =
            if others.is_empty() { reductions.split_at(1) } else { (&reductions[..], &others[..]) };
        Example { readings: self.look_alikes(conflict, [first, second]), is_ambiguous: false }
    }

    /// The finished items of the conflict, and the items that shift or accept.
    fn rivals(&self, conflict: &Conflict) -> (Vec<u32>, Vec<u32>) {
        let (grammar, items) = (self.table.grammar(), self.table.grammar().items());
        let finished =
            |&it: &crate::Production| items.first[it.index()] + grammar.right(it).len() as u32;
        let mut closure =
            self.table.automaton.cores.kernels[self.table.core(conflict.state())].to_vec();
        items.close(&mut closure, &mut vec![false; items.symbol_count as usize]);
        closure.retain(|&item| {
            let accepts = conflict.terminal() == grammar.end()
                && items.starts.iter().any(|it| it + 1 == item);
            conflict.shifts() && (accepts || items.next[item as usize] == conflict.terminal().0)
        });
        (conflict.reductions().iter().map(finished).collect(), closure)
    }

    /// A sentence for each side, the same up to the lookahead if one side's shortest allows it.
    fn look_alikes(&self, conflict: &Conflict, sides: [&[u32]; 2]) -> [Option<Reading>; 2] {
        let find = |side: usize, path: Option<&[u32]>| {
            let start = |&item: &u32| Start { state: conflict.state().0, item };
            let starts: Vec<Start> = sides[side].iter().map(start).collect();
            self.contexts.search(&self.yields, &starts, Some(conflict.terminal()), true, path)
        };
        let mut found = [find(0, None), find(1, None)];
        for leader in [0, 1] {
            if let Some(follower) =
                found[leader].as_ref().and_then(|it| find(1 - leader, Some(&it.path)))
            {
                found[1 - leader] = Some(follower);
                break;
            }
        }
        found.map(|context| {
            let context = context?;
            let moves: Vec<Move> = context.parents.iter().map(|&item| Move::Up(item)).collect();
            self.reading(conflict, context.start.item, &moves)
        })
    }

    fn reading(&self, conflict: &Conflict, item: u32, moves: &[Move]) -> Option<Reading> {
        Reading::new(self.table.grammar(), &self.yields, conflict.terminal(), item, moves)
    }
}
