//! `%recover`: at an error, searches for a repair, and then makes it as the parse goes on.

use super::alloc::{collections::VecDeque, vec::Vec};
use super::decisions;
use super::driver::Lexeme;
use super::editable::Editable;
use super::error::ParseError;
use super::grammar::Stacks;
use super::moves::{Edit, EditKind, Moves, Origin};
use super::parser::Decision;
use super::places::Places;
use super::recovery::{Recoverable, Recovery, Start, Stop, Strategy};
use super::repair::Repair;
use super::search::{NEAR_TOKENS, RACE_TOKENS, Search};
use super::splitting::Splitting;
use super::timing::UNKNOWN;
use core::ops::Range;

// Searches are bounded by steps, so they end alike on every machine. Each token earns some steps,
// so however many errors there are, the time stays in proportion to the input.
const FUEL_AT_START: usize = 600_000;
const FUEL_PER_TOKEN: usize = 64;
const FUEL_PER_ERROR: usize = 150_000;

/// A search runs no action, so one that steers a scanner can make a repair fail. After this many
/// errors that get no further into the input, there is no value.
const MOST_ATTEMPTS: usize = 16;

pub struct Repairer<P> {
    /// Before the token that was given last.
    before: Option<Boundary<P>>,
    /// Before the first token of each symbol on the stack.
    boundaries: Vec<Boundary<P>>,
    /// The reductions for the token after each of those, in a row.
    decisions: Vec<Decision>,
    /// The edits that are still to be made, and the position that they count from.
    script: VecDeque<Edit>,
    position: usize,
    /// Where the last edit that was made ends.
    edited_end: usize,
    fuel: usize,
    /// The errors that have repairs.
    repaired: Vec<usize>,
    /// A copy of those repairs, in order.
    made: Vec<Repair>,
    /// The furthest place of an error, and how many have come since the first there.
    furthest: usize,
    attempts: usize,
}

struct Boundary<P> {
    /// How many tokens had been shifted there.
    shifted: usize,
    place: P,
    /// Where the token after it was put in, if it was, or where skipped text starts that goes with it.
    insertion: usize,
    /// Those for that token.
    decisions: Range<usize>,
}

impl<P> Default for Repairer<P> {
    fn default() -> Self {
        Repairer {
            before: None,
            boundaries: Vec::new(),
            decisions: Vec::new(),
            script: VecDeque::new(),
            position: 0,
            edited_end: 0,
            fuel: FUEL_AT_START,
            repaired: Vec::new(),
            made: Vec::new(),
            furthest: 0,
            attempts: 0,
        }
    }
}

impl<I: Editable<S>, S: Recoverable<I::Value>> Strategy<I, S> for Repairer<I::Place> {
    fn next(&mut self, recovery: &mut Recovery<'_, I, S>) -> Lexeme<I::Value> {
        recovery.parser.decisions.get_or_insert_with(Vec::new);
        loop {
            let place = recovery.input.place(recovery.semantics);
            let before =
                self.before.insert(Boundary { shifted: recovery.shifted, place, insertion: UNKNOWN, decisions: 0..0 });
            let position = self.position;
            let Some(edit) = self.script.front().filter(|edit| edit.position == position).cloned() else {
                self.position += 1;
                let token = recovery.read();
                before.insertion = recovery.input.switching_gap(&token).unwrap_or(UNKNOWN);
                return token;
            };
            self.script.pop_front();
            self.edited_end = edit.span.end;

            let Recovery { parser, input, semantics, last_end, .. } = recovery;
            let can = |column| parser.expects(column);
            let mut place = before.place.clone();
            match edit.kind {
                EditKind::Insert(token) => {
                    let after = input.insert(semantics, &place, token, &can);
                    input.go_to(semantics, after.as_ref().unwrap_or(&place));
                    let column = parser.stack.tables.column(token.terminal);
                    if after.is_some() && can(column) {
                        before.insertion = edit.span.start;
                        return Lexeme { column, start: UNKNOWN, end: *last_end, value: I::invented(token) };
                    }
                    input.go_to(semantics, &place);
                }
                EditKind::Delete { count, .. } => {
                    for _ in 0..count {
                        place = input.look(semantics, &place, &can).deleted;
                    }
                    input.go_to(semantics, &place);
                    self.position += count;
                    self.refuel(count);
                }
            }
        }
    }

    fn shifted(&mut self, recovery: &Recovery<'_, I, S>) {
        self.refuel(1);
        if !recovery.parser.readings.is_split() {
            let last_symbol = recovery.starts[recovery.starts.len() - 2];
            while self.boundaries.last().is_some_and(|boundary| boundary.shifted > last_symbol.shifted) {
                self.boundaries.pop();
            }
        }
        let Some(before) = self.before.take() else { return };
        let first = self.boundaries.last().map_or(0, |last| last.decisions.end);
        self.decisions.truncate(first);
        self.decisions.extend(recovery.parser.decisions.iter().flatten());
        self.boundaries.push(Boundary { decisions: first..self.decisions.len(), ..before });
    }

    fn finish(&mut self, recovery: &mut Recovery<'_, I, S>) {
        recovery.input.proofread(&mut recovery.errors);
    }

    fn closes(&self) -> bool {
        true
    }

    fn recover(
        &mut self,
        recovery: &mut Recovery<'_, I, S>,
        token: Lexeme<I::Value>,
        mut error: ParseError,
    ) -> Result<(), Stop> {
        if !core::mem::take(&mut self.script).is_empty() {
            self.withdraw_since(&mut recovery.errors, recovery.shifted);
        }
        let (refused_end, _) = I::key(&recovery.input.place(recovery.semantics));
        recovery.input.put_back(token);
        let Some(here) = self.before.take().filter(|before| self.makes_progress(I::key(&before.place).0)) else {
            return Err(error.into());
        };
        let mut plan = self.plan(recovery, &here.place, refused_end);
        if plan.is_none() && recovery.parser.readings.is_split() {
            // The actions that have waited may steer the scanner.
            recovery.input.go_to(recovery.semantics, &here.place);
            if let Err(failure) = recovery.settle(recovery.parser.stack.tables.invalid()) {
                recovery.errors.push(error);
                return Err(failure.into());
            }
            let here = recovery.input.place(recovery.semantics);
            plan = self.plan(recovery, &here, refused_end);
        }
        let Some(plan) = plan else { return Err(error.into()) };

        let top = recovery.parser.stack.top;
        if let Some(start) = recovery.pop_to(top - plan.popped) {
            self.withdraw_since(&mut recovery.errors, start.shifted);
            recovery.parser.stack.lookahead = UNKNOWN..recovery.last_end;
        }
        recovery.input.go_to(recovery.semantics, &plan.place);
        self.script = plan.edits.into();
        self.position = 0;
        self.made.extend_from_slice(&plan.repairs);
        error.0.remedy.0 = plan.repairs;
        self.repaired.push(recovery.errors.len());
        recovery.errors.push(error);
        Ok(())
    }
}

/// How to go on: pop some symbols, go to a place, then edit the tokens after it.
struct Plan<P> {
    popped: usize,
    place: P,
    edits: Vec<Edit>,
    repairs: Vec<Repair>,
}

impl<P: Clone> Repairer<P> {
    fn refuel(&mut self, tokens: usize) {
        self.fuel = FUEL_AT_START.min(self.fuel + tokens * FUEL_PER_TOKEN);
    }

    fn makes_progress(&mut self, offset: usize) -> bool {
        self.attempts = if offset > self.furthest { 0 } else { self.attempts + 1 };
        self.furthest = self.furthest.max(offset);
        self.attempts < MOST_ATTEMPTS
    }

    fn plan<I: Editable<S, Place = P>, S>(
        &mut self,
        recovery: &mut Recovery<'_, I, S>,
        here: &P,
        refused_end: usize,
    ) -> Option<Plan<P>> {
        let is_suspect = self.follows_a_guess(&recovery.errors, recovery.shifted);
        let Recovery { parser, input, semantics, starts, shifted, last_end, .. } = recovery;
        let boundaries = &self.boundaries;
        let made = &self.made;
        let end = self.edited_end.max(*last_end);
        let boundary_before =
            |first: &Start| boundaries.get(boundaries.partition_point(|boundary| boundary.shifted < first.shifted));
        let all_decisions = &self.decisions;
        let hindsight = &|popped: usize, column| {
            let earlier = starts.get(starts.len() - popped).and_then(boundary_before);
            let made = earlier.map_or(&[][..], |earlier| &all_decisions[earlier.decisions.clone()]);
            decisions::hindsight(&parser.stack.tables, made, parser.stack.top - popped, column)
        };
        let origins = |popped: usize| {
            let Some(first) = starts.get(starts.len() - popped) else {
                return Origin { place: here.clone(), span: end..end, repair_count: made.len() };
            };
            let earlier = boundary_before(first);
            let place = earlier.map_or_else(|| here.clone(), |earlier| I::without(&earlier.place, here));
            let start = earlier.map_or(UNKNOWN, |earlier| earlier.insertion).min(first.offset);
            let repair_count = made.partition_point(|repair| !repair.is_since(first.shifted));
            Origin { place, span: start.min(end)..end, repair_count }
        };

        let allowance = self.fuel.min(FUEL_PER_ERROR);
        let stacks = Stacks::new(parser, allowance);
        let places = Places::new(input, &mut **semantics);
        let mut search = Search::new(
            Moves {
                stacks,
                places,
                origins: &origins,
                hindsight,
                history: Vec::new(),
                shifted: *shifted,
                earlier_repairs: Some(made),
            },
            refused_end,
            parser.stack.tables.insertable(),
            RACE_TOKENS,
        );
        let cheapest = search.cheapest();
        self.fuel -= allowance.saturating_sub(search.fuel());
        // Skipping does better once there is one stack to pop.
        let may_skip = !parser.readings.is_split();
        let mut found = cheapest.or_else(|| may_skip.then(|| search.skipping())?)?;
        if is_suspect {
            // Some fuel is kept for the cheapest repairs of later errors.
            let allowance = self.fuel.saturating_sub(FUEL_PER_ERROR) / 4;
            search.set_fuel(allowance);
            found = search.farther_reaching(found).unwrap_or(found);
            self.fuel -= allowance.saturating_sub(search.fuel());
        }
        let (repairs, _) = search.moves.repairs(found);
        Some(Plan {
            popped: found.popped,
            place: origins(found.popped).place,
            edits: search.moves.edits(found),
            repairs,
        })
    }

    /// Whether the last repair may be to blame: it was near, or took several edits.
    fn follows_a_guess(&self, errors: &[ParseError], shifted: usize) -> bool {
        match self.repaired.last().map(|&index| errors[index].repairs()) {
            Some([only]) => shifted < only.shifted + NEAR_TOKENS,
            several => several.is_some(),
        }
    }

    /// What was repaired inside symbols that have been popped is gone with them. So the repairs of
    /// all the errors never overlap, and together they make a sentence.
    fn withdraw_since(&mut self, errors: &mut [ParseError], shifted: usize) {
        self.made.truncate(self.made.partition_point(|repair| !repair.is_since(shifted)));
        while let Some(&index) = self.repaired.last() {
            let repairs = &mut errors[index].0.remedy.0;
            repairs.retain(|repair| !repair.is_since(shifted));
            if !repairs.is_empty() {
                return;
            }
            self.repaired.pop();
        }
    }
}
