//! Looks for a repair, after Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
//! Parsers" (2020). Unlike their CPCT+ it counts steps and not time, keeps one way to each
//! configuration, and has two fallbacks, so that it nearly always finds something.

use super::alloc::collections::{BTreeSet, BinaryHeap};
use super::alloc::{self, vec::Vec};
use super::editable::Editable;
use super::moves::{Configuration, EditKind, Moves};
use super::repair::Insertable;
use core::cmp::Reverse;

/// A repair is good once this many tokens follow it without an error.
const PROOF_TOKENS: usize = 3;
/// Enough steps for that, with the reductions of any usual grammar.
pub const PROOF_FUEL: usize = 192;
/// A repair with more edits than this is no longer a likely guess at what was meant.
const MOST_EDITS: usize = 6;
/// How far equally cheap repairs are raced against one another.
pub const RACE_TOKENS: usize = 5_000;
/// How many symbols may be given up to go on in the middle of the input.
const MOST_POPPED: usize = 16;
/// Errors that are closer than this many tokens may well be the work of a bad repair.
pub const NEAR_TOKENS: usize = 32;
/// The steps for closing what is open at the end, besides some for each frame. It happens once.
const CLOSING_FUEL: usize = 600_000;
/// What it counts as to find that a way of closing cannot be written as text, besides a step an edit.
const SPELLING_FUEL: usize = 64;

pub struct Search<'a, I: Editable<S>, S> {
    pub moves: Moves<'a, I, S>,
    refused_end: usize,
    /// The likeliest first.
    pub insertable: &'a [Insertable],
    race_tokens: usize,
    /// A repair must leave the tokens from this position on as they are.
    untouched: usize,
    /// A repair must parse at least up to this position.
    goal: usize,
}

impl<'a, I: Editable<S>, S> Search<'a, I, S> {
    /// `refused_end` is the first part of the key of the place after the token that was refused.
    pub fn new(moves: Moves<'a, I, S>, refused_end: usize, insertable: &'a [Insertable], race_tokens: usize) -> Self {
        Search { moves, refused_end, insertable, race_tokens, untouched: usize::MAX, goal: 0 }
    }

    pub fn fuel(&self) -> usize {
        self.moves.stacks.fuel.get()
    }

    pub fn set_fuel(&self, fuel: usize) {
        self.moves.stacks.fuel.set(fuel);
    }

    /// Of the repairs with the fewest edits, the one that parses furthest.
    pub fn cheapest(&mut self) -> Option<Configuration> {
        let mut seen = BTreeSet::new();
        let mut level = alloc::vec![self.moves.start(0)];
        for edits in 0..=MOST_EDITS {
            let mut proven = Vec::new();
            let mut stuck = Vec::new();
            for configuration in level {
                let before = stuck.len();
                if let Some(proof) = self.prove(configuration, &mut stuck) {
                    stuck.truncate(before);
                    proven.push(proof);
                }
            }
            if let Some(best) = self.best(proven) {
                return Some(best);
            }
            level = Vec::new();
            for from in stuck.into_iter().filter(|_| edits < MOST_EDITS) {
                self.fuel().checked_sub(1)?;
                for token in self.insertable.iter().map(Some).chain([None]) {
                    let next = match token {
                        Some(&token) => self.moves.insert(from, token),
                        None => self.moves.delete(from).filter(|next| next.position <= self.untouched),
                    };
                    level.extend(next.filter(|&next| seen.insert(self.moves.key(next))));
                }
            }
        }
        None
    }

    /// If `cheap` meets another error: a dearer repair in the same place that gets well past it.
    /// That ends the run of errors after a repair has opened a bracket that nothing will close.
    /// Its edits stop short of that error, so it hides none that the tokens there make alone.
    pub fn farther_reaching(&mut self, cheap: Configuration) -> Option<Configuration> {
        let last = cheap.edit.map(|index| self.moves.history[index].clone());
        // A single edit is likely to be right, so only an error that is near speaks against it.
        let is_single = cheap.popped == 0 && last.as_ref().is_none_or(|edit| edit.earlier.is_none());
        let failure = self.failure(cheap, if is_single { NEAR_TOKENS } else { RACE_TOKENS })?;
        let resumption = last.map_or(0, |edit| match edit.kind {
            EditKind::Delete { count, .. } => edit.position + count,
            EditKind::Insert(_) => edit.position,
        });
        self.untouched = (resumption + PROOF_TOKENS).min(failure - 1);
        self.goal = failure + NEAR_TOKENS / 2;

        let reserve = self.fuel() / 2;
        self.set_fuel(self.fuel() - reserve);
        let mut runners: Vec<Configuration> = self.cheapest().into_iter().collect();
        self.set_fuel(self.fuel() + reserve);
        for popped in 0..=self.most_popped() {
            let mut next = Some(self.moves.start(popped));
            while let Some(start) = next.filter(|start| start.position <= self.untouched && self.fuel() > 0) {
                runners.extend(self.prove(start, &mut Vec::new()));
                next = self.moves.delete(start);
            }
        }
        self.best(runners)
    }

    /// The fewest tokens to skip and symbols to pop, so that the parse goes on.
    pub fn skipping(&mut self) -> Option<Configuration> {
        // By the number of symbols popped. Each round, each skips one more token.
        let mut skippers: Vec<Option<Configuration>> = alloc::vec![Some(self.moves.start(0))];
        loop {
            for skipper in &mut skippers {
                self.set_fuel(PROOF_FUEL);
                *skipper = skipper.and_then(|from| self.skip(from));
            }
            if skippers.len() <= self.most_popped() {
                skippers.push(Some(self.moves.start(skippers.len())));
            } else if skippers.iter().all(Option::is_none) {
                return self.closing(usize::MAX);
            }
            for &start in skippers.iter().flatten() {
                self.set_fuel(PROOF_FUEL);
                self.moves.stacks.prune();
                if let Some(proof) = self.prove(start, &mut Vec::new()).filter(|&proof| self.moves.repairs(proof).1) {
                    return Some(proof);
                }
            }
        }
    }

    /// Deletes one more token, unless that would hide an error that has not been reported.
    fn skip(&mut self, from: Configuration) -> Option<Configuration> {
        if self.is_at_later_error(from) {
            return None;
        }
        let mut next = self.moves.delete(from)?;
        if let Some(shorter) = from.edit {
            // Nothing else has the shorter deletion, so a long skip needs no more memory.
            self.moves.history.swap_remove(shorter);
            next.edit = Some(shorter);
        }
        Some(next)
    }

    /// Skips to the end of the input and closes all that is open, popping what nothing can finish.
    pub fn closing(&mut self, most_popped: usize) -> Option<Configuration> {
        let frames = self.moves.stacks.height();
        let choices = self.insertable.len() + 1;
        // Steps that may pass without the stack getting any lower.
        let patience = 256 * choices;
        let mut reserve = CLOSING_FUEL + frames * 16 * choices;
        // The first way that was found, in case no way can be written as text.
        let mut misspelt = None;
        // A last comment may run into whatever is put before it, so the deepest start is also tried without.
        let deepest = most_popped.min(frames - 1);
        for (popped, takes_gap) in (0..=deepest).map(|popped| (popped, false)).chain([(deepest, true)]) {
            // With the reserve spent, only the bare start is still worth a search.
            let mut left = if popped + 1 == frames { patience } else { patience.min(reserve) };
            if left == 0 || takes_gap && misspelt.is_none() {
                continue;
            }
            if misspelt.is_none() {
                self.moves.stacks.prune();
            }
            let mut start = self.moves.start(popped);
            self.set_fuel(PROOF_FUEL);
            while let Some(next) = self.skip(start) {
                start = next;
                reserve = reserve.saturating_sub(usize::from(popped > MOST_POPPED));
                self.set_fuel(PROOF_FUEL);
            }
            if self.is_at_later_error(start) {
                return Some(start);
            } else if takes_gap {
                start = self.moves.delete_last_gap(start);
            }

            let mut known = alloc::vec![start];
            let mut queue = BinaryHeap::from([Reverse((frames - popped, 0))]);
            let mut seen = BTreeSet::new();
            let mut lowest = usize::MAX;
            while let Some(Reverse((depth, index))) = queue.pop().filter(|_| left > 0) {
                if depth < lowest {
                    lowest = depth;
                    left = left.max(patience.min(reserve));
                }
                let allowance = patience + depth * 4;
                self.set_fuel(allowance);
                let shifted = self.moves.shift(known[index]);
                if shifted.is_some_and(|next| next.branch.is_accepted) {
                    if self.moves.repairs(known[index]).1 {
                        return Some(known[index]);
                    }
                    misspelt.get_or_insert(known[index]);
                    let cost = SPELLING_FUEL + self.moves.edits(known[index]).len();
                    left = left.saturating_sub(cost);
                    reserve = reserve.saturating_sub(cost);
                }
                let mut successors: Vec<Configuration> =
                    shifted.into_iter().filter(|next| !next.branch.is_accepted).collect();
                let insertable = self.insertable;
                successors.extend(insertable.iter().filter_map(|&token| self.moves.insert(known[index], token)));
                for next in successors.into_iter().filter(|&next| seen.insert(self.moves.key(next))) {
                    queue.push(Reverse((self.moves.stacks.depth(next.branch), known.len())));
                    known.push(next);
                }
                left = left.saturating_sub(allowance - self.fuel());
                reserve = reserve.saturating_sub(allowance - self.fuel());
            }
        }
        misspelt
    }

    fn most_popped(&self) -> usize {
        MOST_POPPED.min(self.moves.stacks.height() - 1)
    }

    /// Whether an invalid token comes next that is an error of its own. One that only an edit has
    /// brought about, by changing the lexer's mode, is not.
    pub fn is_at_later_error(&mut self, at: Configuration) -> bool {
        if at.position == 0 || at.has_steered {
            return false;
        }
        let token = self.moves.look(at);
        // After a scanner's empty tokens, it may still be the one that was refused.
        token.column == self.moves.stacks.tables.invalid() && self.moves.places.key(token.kept).0 > self.refused_end
    }

    /// The position of the next token that is refused, if it is before the horizon.
    fn failure(&mut self, mut at: Configuration, horizon: usize) -> Option<usize> {
        while at.position < horizon && !at.branch.is_accepted && !self.is_at_later_error(at) {
            let is_end = self.moves.look(at).column == self.moves.stacks.tables.end();
            match self.moves.shift(at) {
                Some(next) => at = next,
                None => return Some(at.position).filter(|_| self.fuel() > 0 && !is_end),
            }
        }
        None
    }

    /// Parses on for long enough to trust the edits. If that fails, `stuck` has gained the
    /// configurations on the way, where a further edit might help.
    pub fn prove(&mut self, mut at: Configuration, stuck: &mut Vec<Configuration>) -> Option<Configuration> {
        let trusted = at.position + PROOF_TOKENS;
        // Nothing can be seen past an invalid token.
        while at.position < trusted.max(self.goal) && !at.branch.is_accepted && !self.is_at_later_error(at) {
            if at.position < trusted && at.position <= self.untouched {
                stuck.push(at);
            }
            at = self.moves.shift(at)?;
        }
        Some(at)
    }

    /// The winner of a race among those whose text reads as was meant.
    fn best(&mut self, mut runners: Vec<Configuration>) -> Option<Configuration> {
        while !runners.is_empty() {
            let winner = self.race(runners.clone());
            if self.moves.repairs(winner).1 {
                return Some(winner);
            }
            runners.retain(|runner| (runner.popped, runner.edit) != (winner.popped, winner.edit));
        }
        None
    }

    /// The one that parses furthest, and of those the first.
    fn race(&mut self, mut runners: Vec<Configuration>) -> Configuration {
        self.set_fuel(self.fuel().max(PROOF_FUEL));
        for _ in 0..self.race_tokens {
            let running = runners.iter().filter(|runner| !runner.branch.is_accepted);
            let Some(behind) = running.map(|runner| self.moves.places.key(runner.place).0).min() else { break };
            let mut seen = BTreeSet::new();
            let mut ahead = Vec::new();
            for &runner in &runners {
                let waits = runner.branch.is_accepted || self.moves.places.key(runner.place).0 > behind;
                let next = if waits { Some(runner) } else { self.moves.shift(runner) };
                ahead.extend(next.filter(|&next| seen.insert(self.moves.key(next))));
            }
            if ahead.is_empty() || self.fuel() == 0 {
                break;
            }
            runners = ahead;
            if runners.len() == 1 {
                break;
            }
        }
        runners[0]
    }
}
