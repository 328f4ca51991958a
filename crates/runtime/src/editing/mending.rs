//! Repair in a tree.
//!
//! It is the search of `%recover`, held to what a checkpoint knows. So it gives up no symbol that is on
//! the stack, but may insert any token to finish one. It looks only a little way ahead, and how hard it
//! tries depends only on the last few errors.

use super::alloc::collections::{BTreeSet, BinaryHeap};
use super::alloc::{self, vec::Vec};
use super::builder::{Builder, TreeInput};
use super::decisions::Hindsight;
use super::editable::Editable;
use super::error::ParseError;
use super::grammar::Stacks;
use super::log::Log;
use super::moves::{Configuration, Edit, Moves, Origin};
use super::places::Places;
use super::search::{NEAR_TOKENS, PROOF_FUEL, Search};
use core::cmp::Reverse;

/// The steps for one error, by strain. In a run of errors they are few, so the time stays linear.
const FUEL: [usize; 4] = [40_000, 20_000, 5_000, 1_000];
/// How far equally cheap repairs are raced. An edit in that stretch has the error parsed again.
const RACE_TOKENS: usize = 128;
/// How many tokens may be inserted to get out of what is open, and how many skipped, for one error.
const MOST_CLOSERS: usize = 16;
const MOST_SKIPPED: usize = 32;

/// How many errors have followed one another closely.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Strain {
    errors: u8,
    /// How many good tokens it takes to end the run.
    tokens: u8,
}

impl Strain {
    pub fn is_calm(self) -> bool {
        self.errors == 0
    }

    /// Is told of each good token.
    pub fn ease(&mut self) {
        self.tokens = self.tokens.saturating_sub(1);
        self.errors *= u8::from(self.tokens > 0);
    }

    fn spend(&mut self) -> usize {
        let fuel = FUEL[usize::from(self.errors)];
        *self = Strain { errors: (self.errors + 1).min(FUEL.len() as u8 - 1), tokens: NEAR_TOKENS as u8 };
        fuel
    }
}

/// The edits that let the parse go on from `place`. The refused token has just been read from there.
pub fn plan<'input>(
    builder: &mut Builder<'input>,
    place: &<TreeInput<'input> as Editable<Log>>::Place,
    error: &mut ParseError,
) -> Option<Vec<Edit>> {
    let Builder { parser, input, log, strain, .. } = builder;
    let tables = &parser.stack.tables;
    let refused_end = input.lexer.position;
    let (offset, _) = <TreeInput<'input> as Editable<Log>>::key(place);
    let origins = |_| Origin { place: place.clone(), span: offset..offset, repair_count: 0 };
    let fuel = strain.spend();
    let moves = Moves {
        stacks: Stacks::new(parser, fuel),
        places: Places::new(input, log),
        origins: &origins,
        hindsight: &|_, _| Hindsight::Agrees,
        history: Vec::new(),
        shifted: 0,
        earlier_repairs: None,
    };
    let mut search = Search::new(moves, refused_end, tables.insertable_in_tree(), RACE_TOKENS);
    let found = search.cheapest().or_else(|| unwinding(&mut search, fuel / 4));
    let edits = found.map(|found| {
        error.0.remedy.0 = search.moves.repairs(found).0;
        search.moves.edits(found)
    });
    let seen: Vec<_> = search.moves.places.seen().collect();
    seen.into_iter().for_each(|(column, end)| log.has_seen(tables, column, end));
    edits
}

/// The fewest tokens to insert on the way out of what is open, and to skip, so that the parse goes on.
fn unwinding(search: &mut Search<'_, TreeInput<'_>, Log>, fuel: usize) -> Option<Configuration> {
    let mut exits = way_out(search, fuel).into_iter();
    let mut plain = exits.next()?;
    // By the number of tokens inserted. Each round, each skips one more token.
    let mut skippers: Vec<Configuration> = Vec::new();
    for _ in 0..MOST_SKIPPED {
        search.set_fuel(PROOF_FUEL);
        if search.is_at_later_error(plain) {
            break;
        }
        let Some(next) = search.moves.delete(plain) else { return search.closing(0) };
        plain = next;
        skippers.retain_mut(|skipper| {
            search.set_fuel(PROOF_FUEL);
            !search.is_at_later_error(*skipper) && search.moves.delete(*skipper).map(|next| *skipper = next).is_some()
        });
        skippers.extend(exits.next());
        for &start in [plain].iter().chain(&skippers) {
            search.set_fuel(PROOF_FUEL);
            if let Some(proof) = search.prove(start, &mut Vec::new()) {
                return Some(proof);
            }
        }
    }
    // It has got further, and the next error starts afresh.
    Some(plain)
}

/// The configuration at the error, and those after each insertion on the way to the lowest stack.
fn way_out(search: &mut Search<'_, TreeInput<'_>, Log>, fuel: usize) -> Vec<Configuration> {
    search.set_fuel(fuel);
    let start = search.moves.start(0);
    // Each with the index of the one before it, and how many insertions lead to it.
    let mut known = alloc::vec![(start, 0, 0)];
    let mut lowest = (search.moves.stacks.depth(start.branch), 0);
    let mut queue = BinaryHeap::from([Reverse(lowest)]);
    let mut seen = BTreeSet::new();
    while let Some(Reverse((_, index))) = queue.pop().filter(|_| search.fuel() > 0) {
        let (from, _, count) = known[index];
        for &token in search.insertable.iter().filter(|_| count < MOST_CLOSERS) {
            if let Some(next) = search.moves.insert(from, token).filter(|&next| seen.insert(search.moves.key(next))) {
                let rank = (search.moves.stacks.depth(next.branch), known.len());
                lowest = lowest.min(rank);
                queue.push(Reverse(rank));
                known.push((next, index, count + 1));
            }
        }
    }
    let backwards = core::iter::successors(Some(lowest.1), |&index| (index > 0).then_some(known[index].1));
    let mut way: Vec<Configuration> = backwards.map(|index| known[index].0).collect();
    way.reverse();
    way
}
