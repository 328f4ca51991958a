//! The moves of a search for a repair: keep a token, delete one, insert one.

use super::alloc::vec::Vec;
use super::branch::Branch;
use super::decisions::Hindsight;
use super::driver::Column;
use super::editable::{Editable, Intent, Sighting};
use super::grammar::Stacks;
use super::places::{PlaceId, Places};
use super::repair::{Insertable, Repair};
use super::source::*;
use core::ops::Range;

/// A parser in thought.
#[derive(Clone, Copy)]
pub struct Configuration {
    /// How many symbols it has given up.
    pub popped: usize,
    pub branch: Branch,
    pub place: PlaceId,
    /// How many tokens of the input it has kept or deleted.
    pub position: usize,
    /// The end of the last token that it has kept or deleted.
    last_end: usize,
    /// Its last edit, as an index into the history.
    pub edit: Option<usize>,
    /// Whether an edit has changed the lexer's state, and so perhaps the tokens after it.
    pub has_steered: bool,
}

#[derive(Clone)]
pub struct Edit {
    pub earlier: Option<usize>,
    /// Of the token that it deletes or comes before.
    pub position: usize,
    pub span: Range<usize>,
    pub kind: EditKind,
    /// The place after it.
    place: PlaceId,
}

#[derive(Clone, Copy)]
pub enum EditKind {
    Insert(Insertable),
    /// `lone` is the column of the token, if there is just one.
    Delete {
        count: usize,
        lone: Option<Column>,
    },
}

/// Where the parser would be if it gave up some symbols.
pub struct Origin<Place> {
    pub place: Place,
    /// The text of those symbols.
    pub span: Range<usize>,
    /// The repairs of earlier errors that lie before them.
    pub repair_count: usize,
}

pub struct Moves<'a, I: Editable<S>, S> {
    pub stacks: Stacks<'a>,
    pub places: Places<'a, I, S>,
    /// By the number of symbols that are given up.
    pub origins: &'a dyn Fn(usize) -> Origin<I::Place>,
    /// By that number too, and the column of the next token.
    pub hindsight: &'a dyn Fn(usize, Column) -> Hindsight,
    /// The edits of all configurations, as a tree.
    pub history: Vec<Edit>,
    /// How many tokens the real parser has shifted.
    pub shifted: usize,
    /// Those of all earlier errors, or `None` if repairs need not make sense as text.
    pub earlier_repairs: Option<&'a [Repair]>,
}

impl<I: Editable<S>, S> Moves<'_, I, S> {
    pub fn start(&mut self, popped: usize) -> Configuration {
        let origin = (self.origins)(popped);
        let has_steered = I::key(&origin.place).1 != I::key(&(self.origins)(0).place).1;
        let branch = Branch::of_height(self.stacks.height() - popped);
        let place = self.places.number(origin.place);
        Configuration { popped, branch, place, position: 0, last_end: origin.span.end, edit: None, has_steered }
    }

    /// Equal for configurations with the same future.
    pub fn key(&self, of: Configuration) -> ((u64, usize), PlaceId) {
        (self.stacks.key(of.branch), of.place)
    }

    pub fn look(&mut self, from: Configuration) -> Sighting<PlaceId> {
        let stacks = &self.stacks;
        let hindsight = self.hindsight;
        self.places.look(from.place, &|column| step(stacks, hindsight, from, column).is_expected())
    }

    /// Takes the next token of the input.
    pub fn shift(&mut self, from: Configuration) -> Option<Configuration> {
        let token = self.look(from);
        let step = |column| step(&self.stacks, self.hindsight, from, column);
        let branch = match step(token.column) {
            Step::Refused => step(self.stacks.tables.fallback(token.column)?).taken()?,
            step => step.taken()?,
        };
        Some(Configuration { branch, place: token.kept, position: from.position + 1, last_end: token.span.end, ..from })
    }

    pub fn insert(&mut self, from: Configuration, token: Insertable) -> Option<Configuration> {
        let stacks = &self.stacks;
        let hindsight = self.hindsight;
        let step = |column| step(stacks, hindsight, from, column);
        let branch = step(stacks.tables.column(token.terminal)).taken()?;
        let place = self.places.insert(from.place, token, &|column| step(column).is_expected())?;
        let has_steered = from.has_steered || self.places.key(place).1 != self.places.key(from.place).1;
        let span = from.last_end..from.last_end;
        let kind = EditKind::Insert(token);
        self.history.push(Edit { earlier: from.edit, position: from.position, span, kind, place });
        Some(Configuration { branch, place, edit: Some(self.history.len() - 1), has_steered, ..from })
    }

    /// Deletes the next token, or a run of invalid ones, which is one mistake.
    pub fn delete(&mut self, from: Configuration) -> Option<Configuration> {
        let token = self.look(from);
        (token.column != self.stacks.tables.end()).then(|| self.remove(from, token))
    }

    /// Deletes the skipped text before the end of the input, which comes next.
    pub fn delete_last_gap(&mut self, from: Configuration) -> Configuration {
        let end = self.look(from);
        self.remove(from, Sighting { span: from.last_end..end.span.end, ..end })
    }

    fn remove(&mut self, mut from: Configuration, mut token: Sighting<PlaceId>) -> Configuration {
        let invalid = self.stacks.tables.invalid();
        let mut edit = self.deletion_at(from, &token);
        for count in 1.. {
            // Text that is never closed starts before any invalid tokens in it.
            edit.span.start = edit.span.start.min(token.span.start);
            from.has_steered |= self.places.key(token.kept).1 != self.places.key(token.deleted).1;
            from =
                Configuration { place: token.deleted, position: from.position + 1, last_end: token.span.end, ..from };
            if token.column != invalid || count == I::INVALID_RUN {
                break;
            }
            token = self.look(from);
            // Text that is never closed is a mistake of its own.
            if token.column != invalid || self.places.key(token.kept).1 != self.places.key(token.deleted).1 {
                break;
            }
        }
        let count = from.position - edit.position;
        edit.span.end = from.last_end;
        edit.place = from.place;
        edit.kind = EditKind::Delete { count, lone: Some(token.column).filter(|_| count == 1) };
        self.history.push(edit);
        Configuration { edit: Some(self.history.len() - 1), ..from }
    }

    /// Deletions that touch are one edit, so this is the last again if it is such a one.
    fn deletion_at(&self, from: Configuration, token: &Sighting<PlaceId>) -> Edit {
        match from.edit.map(|index| &self.history[index]) {
            Some(last @ Edit { kind: EditKind::Delete { count, .. }, .. })
                if last.position + count == from.position =>
            {
                last.clone()
            }
            _ => {
                let kind = EditKind::Delete { count: 0, lone: None };
                Edit { earlier: from.edit, position: from.position, span: token.span.clone(), kind, place: from.place }
            }
        }
    }

    /// In order.
    pub fn edits(&self, of: Configuration) -> Vec<Edit> {
        let last = of.edit.map(|index| &self.history[index]);
        let backwards = core::iter::successors(last, |edit| Some(&self.history[edit.earlier?]));
        let mut edits: Vec<Edit> = backwards.cloned().collect();
        edits.reverse();
        edits
    }

    /// What the user is told, and whether making those changes gives the tokens that were meant.
    pub fn repairs(&mut self, of: Configuration) -> (Vec<Repair>, bool) {
        let origin = (self.origins)(of.popped);
        let mut edits = self.edits(of);
        if !origin.span.is_empty() {
            let mut span = origin.span.clone();
            let mut count = 0;
            if let Some(Edit { position: 0, kind: EditKind::Delete { count: skipped, .. }, .. }) = edits.first() {
                count = *skipped;
                span.end = edits.remove(0).span.end;
            }
            let kind = EditKind::Delete { count, lone: None };
            edits.insert(0, Edit { earlier: None, position: 0, span, kind, place: of.place });
        }

        let mut repairs = Vec::new();
        let mut inserted = 0;
        let mut deleted = 0;
        for Edit { position, span, kind, .. } in edits {
            let shifted = self.shifted + position + inserted - deleted;
            match kind {
                EditKind::Insert(token) => {
                    inserted += 1;
                    let text = token.text();
                    let subject = if text.is_empty() { token.terminal.name().into() } else { excerpt(text, '`') };
                    repairs.push(Repair { span, inserted: Some(token.terminal), text, subject, shifted });
                }
                EditKind::Delete { count, lone } => {
                    deleted += count;
                    let subject = self.places.input.describe(span.clone(), lone);
                    // A token that a scanner made of no text leaves nothing to delete.
                    if subject != "``" {
                        repairs.push(Repair { span, inserted: None, text: Default::default(), subject, shifted });
                    }
                }
            }
        }
        // The search has paid for these steps once.
        let fuel = self.stacks.fuel.replace(usize::MAX);
        let is_spelt = self.spell(of, &origin, &mut repairs);
        self.stacks.fuel.set(fuel);
        (repairs, is_spelt)
    }

    /// Makes the edits again, to tell the input which tokens are meant.
    fn spell(&mut self, of: Configuration, origin: &Origin<I::Place>, repairs: &mut [Repair]) -> bool {
        let Some(earlier_repairs) = self.earlier_repairs else { return true };
        let tables = self.stacks.tables;
        let mut edits = self.edits(of).into_iter().peekable();
        let mut at = self.start(of.popped);
        let mut befores = Vec::new();
        let mut kept = Vec::new();
        loop {
            if let Some(edit) = edits.next_if(|edit| edit.position == at.position) {
                match edit.kind {
                    EditKind::Insert(token) => {
                        befores.push(at);
                        at.branch = self.stacks.step(at.branch, tables.column(token.terminal)).unwrap_or(at.branch);
                    }
                    EditKind::Delete { count, .. } => at.position += count,
                }
                at.place = edit.place;
                continue;
            }
            let Sighting { column, span, kept: after, deleted } = self.look(at);
            // An invalid token will be deleted in its turn, and a scanner's empty one has no spelling.
            if column == tables.end() || column != tables.invalid() && !span.is_empty() {
                let token =
                    Sighting { column, span, kept: self.places.place(after), deleted: self.places.place(deleted) };
                befores.push(at);
                kept.push((self.places.place(at.place), token));
            }
            match edits.peek().and_then(|_| self.shift(at)) {
                Some(next) => at = next,
                None => break,
            }
        }
        let stacks = &self.stacks;
        let hindsight = self.hindsight;
        let will_expect = &|index: usize, column| step(stacks, hindsight, befores[index], column).is_expected();
        let earlier_repairs = &earlier_repairs[..origin.repair_count];
        self.places.input.spell(Intent { origin: &origin.place, earlier_repairs, kept, will_expect }, repairs)
    }
}

/// What becomes of a token.
enum Step {
    Taken(Branch),
    /// The repaired text could have it here, but not after the reductions that have been made.
    TooLate,
    Refused,
}

impl Step {
    fn taken(self) -> Option<Branch> {
        match self {
            Step::Taken(branch) => Some(branch),
            Step::TooLate | Step::Refused => None,
        }
    }

    fn is_expected(&self) -> bool {
        !core::matches!(self, Step::Refused)
    }
}

fn step(
    stacks: &Stacks<'_>,
    hindsight: &dyn Fn(usize, Column) -> Hindsight,
    from: Configuration,
    column: Column,
) -> Step {
    let is_first_after_pop = from.popped > 0 && from.branch.link == 0;
    match if is_first_after_pop { hindsight(from.popped, column) } else { Hindsight::Agrees } {
        Hindsight::Agrees => stacks.step(from.branch, column).map_or(Step::Refused, Step::Taken),
        Hindsight::Refuses => Step::Refused,
        Hindsight::GoesAnotherWay => Step::TooLate,
    }
}
