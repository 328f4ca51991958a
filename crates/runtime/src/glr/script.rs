//! From one path through the graph to the steps that a deterministic parser would have made.

use super::alloc::vec::Vec;
use super::driver::{Reduction, State};
use super::grammar::Tables;
use super::graph::{ACCEPTED, EdgeId, NONE, Stacked, Walk, WalkId};

#[derive(Clone, Copy)]
pub enum Step {
    Shift(State),
    /// `rival` also matches the text, and nothing decides between them.
    Reduce {
        reduction: Reduction,
        rival: Option<Reduction>,
    },
    Accept,
}

/// A symbol whose steps are still to be written.
pub struct Pending {
    pub edge: EdgeId,
    /// Only the outermost ambiguity is worth a message.
    pub is_in_ambiguity: bool,
}

/// Adds the steps of the symbols in `pending`, which has the lowest first. The last step comes first.
pub fn write(tables: &Tables, stacked: &Stacked<'_>, pending: &mut Vec<Pending>, script: &mut Vec<Step>) {
    let walks = &*stacked.graph.walks;
    while let Some(Pending { edge, is_in_ambiguity }) = pending.pop() {
        // The real stack has that symbol already.
        if edge < stacked.first_edge {
            continue;
        }
        let edge = stacked.edge(edge);
        if edge.derivations == NONE {
            script.push(if edge.state == ACCEPTED { Step::Accept } else { Step::Shift(edge.state) });
            continue;
        }
        let (winner, rival) = choose(tables, walks, edge.derivations);
        let rival = rival.filter(|_| !is_in_ambiguity);
        script.push(Step::Reduce { reduction: winner.reduction, rival });
        let is_in_ambiguity = is_in_ambiguity || rival.is_some();
        pending.extend(symbols(walks, winner).map(|walk| Pending { edge: walk.edge, is_in_ambiguity }));
    }
}

/// The derivation that `%dprec` prefers, or else the earliest, and one that it does not beat.
fn choose<'a>(tables: &Tables, walks: &'a [Walk], first: WalkId) -> (&'a Walk, Option<Reduction>) {
    let all = || core::iter::successors(walks.get(first), move |walk| walks.get(walk.next));
    let mut winner = &walks[first];
    let mut rival = None;
    if winner.next != NONE {
        let beats = |one: &Walk, other: &Walk| outranks(tables.ranks(one.reduction), tables.ranks(other.reduction));
        let order = |walk: &&Walk| (all().any(|other| beats(other, walk)), tables.line(walk.reduction), walk.reduction);
        winner = all().min_by_key(order).unwrap_or(winner);
        let rivals = all().filter(|other| other.reduction != winner.reduction && !beats(winner, other));
        rival = rivals.min_by_key(order).map(|walk| walk.reduction);
    }
    let is_doubled = symbols(walks, winner).any(|walk| walk.is_doubled);
    (winner, rival.or(is_doubled.then_some(winner.reduction)))
}

/// A walk at each of its symbols, from the first.
fn symbols<'a>(walks: &'a [Walk], finished: &'a Walk) -> impl Iterator<Item = &'a Walk> {
    core::iter::successors(Some(finished), move |walk| walks.get(walk.before)).filter(|walk| walk.edge != NONE)
}

/// One choice on the way to a production: of its alternative, then of each rule inlined into it.
#[derive(Clone, Copy)]
pub struct Rank {
    pub alternative: usize,
    pub dprec: Option<usize>,
}

/// The first choice in which two productions differ decides, if both sides of it have a `%dprec`.
fn outranks(one: &[Rank], other: &[Rank]) -> bool {
    let parting = one.iter().zip(other).find(|(one, other)| one.alternative != other.alternative);
    parting.is_some_and(|(one, other)| other.dprec.is_some() && one.dprec > other.dprec)
}
