//! IELR(1): Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables
//! for non-LR(1) grammars with conflict resolution" (2010).
//!
//! Merging two LR(1) states is harmless unless it changes what some cell decides. Pager's test,
//! that merging makes no new conflict, is not enough: precedence can settle the merged cell one
//! way when one of the states needed the other. So each contested cell of the LALR table
//! ([`claims`]) is traced back to the kernel items that could feed it ([`annotations`]), and the
//! states are built again, keeping apart only those that would decide it differently ([`split`]).
//!
//! Departures from the paper: the states are rebuilt from the start instead of being patched,
//! and an annotation is about a set of terminals, where the paper has one for each.

mod annotations;
mod claims;
mod split;
mod stability;

use super::cores::Cores;
use super::flow::Flow;
use super::{Lookaheads, States, TooManyStates, lalr, numbering};
use crate::{Grammar, Sets};

pub(super) fn build(
    grammar: &Grammar,
    sets: &Sets,
    cores: &Cores,
    limit: usize,
) -> Result<(States, Lookaheads), TooManyStates> {
    let merged = States::of(cores);
    let lookaheads = lalr::lookaheads(grammar, sets, cores, &merged);
    let cells = claims::contested_cells(grammar, cores, &lookaheads);
    if cells.is_empty() {
        return Ok((merged, lookaheads));
    }
    let flows = Flow::of_all(grammar, sets, cores);
    let annotations = annotations::trace(grammar, cores, &merged, &lookaheads, &flows, &cells);
    let mut states = split::split(grammar, cores, &flows, &annotations, limit)?;
    if states.core.len() == cores.len() {
        return Ok((merged, lookaheads));
    }
    drop((lookaheads, flows, annotations));
    let order = numbering::textbook_order(grammar, cores, &states).states;
    states = numbering::reorder(&states, &order);
    let lookaheads = lalr::lookaheads(grammar, sets, cores, &states);
    Ok((states, lookaheads))
}
