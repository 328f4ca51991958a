//! Makes a change on a copy of the file, builds its table, and compares the conflicts.

use super::editing::edited;
use super::losses::{Sentence, short_sentences};
use super::outcome;
use crate::Subject;
use crate::groups::Group;
use lrgen_collections::sort_by_key;
use lrgen_core::explain::Example;
use lrgen_core::{Conflict, Production, Table};
use lrgen_model::Model;
use lrgen_syntax::diagnostic::{Edit, Help};
use std::cell::{Cell, OnceCell};
use std::collections::HashSet;

/// A trial builds a whole table, so a large grammar gets few. They may build this many transitions
/// and read this many bytes, all told.
const WORK: usize = 3_000_000;
/// What even a tiny grammar's trial is charged, which keeps their number in the thousands.
const WORK_PER_TRIAL: usize = 1000;
/// However large the grammar, its largest groups get a remedy tried.
const FEWEST_TRIALS: usize = 3;
/// Where there is time, each group gets at least this many.
const TRIALS_PER_GROUP: usize = 12;
/// A change is no remedy if it needs more than this many times the states, and the spare ones
/// that let a small table grow.
const MOST_STATE_GROWTH: usize = 10;
const SPARE_STATES: usize = 1000;

pub(crate) struct Trials<'a> {
    pub(super) subject: Subject<'a>,
    is_allowed: bool,
    remaining: Cell<usize>,
    /// The remedy `%glr`, which is tried once for the whole file.
    pub(super) splitting: OnceCell<Option<Help>>,
    sentences: OnceCell<Vec<Sentence>>,
}

/// A changed grammar, and how its conflicts compare.
pub(super) struct Trial {
    pub(super) model: Model,
    pub(super) table: Table,
    has_new_conflicts: bool,
    /// Beside the conflicts that were to be mended.
    is_gone: Vec<bool>,
}

/// What identifies a conflict in two versions of a file.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Signature {
    terminal: String,
    shifts: bool,
    /// Where the alternatives that it reduces start, in the file as it was.
    reduced_at: Vec<usize>,
}

impl<'a> Trials<'a> {
    pub(crate) fn new(subject: Subject<'a>, is_allowed: bool) -> Self {
        let table = subject.table;
        let transitions_of = |state| {
            let (at_least, _) = table.transitions(state).size_hint();
            at_least
        };
        let transitions: usize = table.states().map(transitions_of).sum();
        let cost = transitions + subject.source.text.len() + WORK_PER_TRIAL;
        let affordable = (WORK / cost).max(FEWEST_TRIALS);
        let remaining = Cell::new(if is_allowed { affordable } else { 0 });
        Trials {
            subject,
            is_allowed,
            remaining,
            splitting: OnceCell::new(),
            sentences: OnceCell::new(),
        }
    }

    /// For another group, if any are allowed.
    pub(crate) fn renew(&self) {
        self.remaining
            .set(self.remaining.get().max(usize::from(self.is_allowed) * TRIALS_PER_GROUP));
    }

    pub(super) fn are_spent(&self) -> bool {
        self.remaining.get() == 0
    }

    /// The help, if its edits mend the group of an ambiguity.
    pub(super) fn verified(&self, help: Help, group: &Group, ambiguity: &Example) -> Option<Help> {
        let trial = self.of_edits(&help.edits, &group.conflicts)?;
        let mut help = trial.endorse(help)?;
        if self.disables_an_alternative(&trial, &help.edits) {
            return None;
        }
        if let Some(lost) = self.lost_sentence(&trial) {
            help.text += &format!("\n(the parser then refuses `{lost}`)");
        }
        let reading = outcome::of(self.subject, &trial, ambiguity);
        help.outcome =
            reading.into_iter().chain(help.outcome).reduce(|one, other| one + ", and " + &other);
        Some(help)
    }

    /// Whether an alternative that the rules still lead to can no longer be reduced.
    fn disables_an_alternative(&self, trial: &Trial, edits: &[Edit]) -> bool {
        let Subject { model, table, .. } = self.subject;
        let before = usable_alternatives(model, table, &[]);
        let after = usable_alternatives(&trial.model, &trial.table, edits);
        let Model { grammar, productions, .. } = &trial.model;
        let useful = grammar.productions().filter(|&production| grammar.is_useful(production));
        let mut places = useful.map(|it| offset_before(edits, productions[it.index()].span.start));
        places.any(|place| before.contains(&place) && !after.contains(&place))
    }

    /// A short one that only the changed parser refuses, in words.
    fn lost_sentence(&self, trial: &Trial) -> Option<String> {
        let Subject { model, table, .. } = self.subject;
        let sentences = self.sentences.get_or_init(|| short_sentences(model, table));
        let lost =
            sentences.iter().find(|sentence| sentence.is_refused(&model.grammar, &trial.table))?;
        let words: Vec<String> =
            lost.tokens.iter().map(|&token| self.subject.word(token)).collect();
        Some(if words.is_empty() { "%empty".to_owned() } else { words.join(" ") })
    }

    /// The trial of a change, if it leaves fewer cycles and brings no conflict.
    pub(super) fn breaks_cycle(&self, edits: &[Edit]) -> Option<Trial> {
        let trial = self.of_edits(edits, &[])?;
        let cycles = |model: &Model| model.grammar.cycles().len();
        let is_better = cycles(&trial.model) < cycles(self.subject.model);
        (is_better && !trial.has_new_conflicts).then_some(trial)
    }

    pub(super) fn of_edits(&self, edits: &[Edit], targets: &[&Conflict]) -> Option<Trial> {
        self.run(|| edited(self.subject, edits), targets, edits)
    }

    /// For a change that the notation has no short way to write. The model keeps the old places.
    pub(super) fn of_model(
        &self,
        changed: impl FnOnce() -> Option<Model>,
        targets: &[&Conflict],
    ) -> Option<Trial> {
        self.run(changed, targets, &[])
    }

    fn run(
        &self,
        changed: impl FnOnce() -> Option<Model>,
        targets: &[&Conflict],
        edits: &[Edit],
    ) -> Option<Trial> {
        self.remaining.set(self.remaining.get().checked_sub(1)?);
        let old = self.subject;
        let model = (!(old.is_cancelled)()).then(changed)??;
        let state_limit = old.table.states().len() * MOST_STATE_GROWTH + SPARE_STATES;
        let table = model.table(Some(old.table.algorithm()), state_limit).ok()?;

        let of_old = |conflict: &Conflict| Signature::new(old.model, conflict, &[]);
        let of_new = |conflict: &Conflict| Signature::new(&model, conflict, edits);
        let before: HashSet<Signature> = old.table.conflicts().iter().map(of_old).collect();
        let after: HashSet<Signature> = table.conflicts().iter().map(of_new).collect();
        // Precedence can take the shift out of a conflict, and leave its reductions.
        let had_shift =
            |conflict: &Signature| before.contains(&Signature { shifts: true, ..conflict.clone() });
        let has_new_conflicts = !after.difference(&before).all(had_shift);
        let is_gone = targets.iter().map(|conflict| !after.contains(&of_old(conflict))).collect();
        Some(Trial { model, table, has_new_conflicts, is_gone })
    }
}

impl Trial {
    /// The help, if the conflict that is shown has gone and nothing worse has come.
    pub(super) fn endorse(&self, mut help: Help) -> Option<Help> {
        if self.is_gone.first() != Some(&true) || self.has_new_conflicts || self.can_loop() {
            return None;
        }
        let all = self.is_gone.len();
        let gone = self.is_gone.iter().filter(|&&is_gone| is_gone).count();
        if gone < all {
            help.text += &format!("\n(that settles {gone} of these {all} conflicts)");
        }
        Some(help)
    }

    fn can_loop(&self) -> bool {
        !self.model.grammar.cycles().is_empty() || self.table.endless_reduction().is_some()
    }
}

impl Signature {
    /// `edits` are those that the model's file has undergone.
    fn new(model: &Model, conflict: &Conflict, edits: &[Edit]) -> Signature {
        let start = |production: &Production| {
            offset_before(edits, model.productions[production.index()].span.start)
        };
        let mut reduced_at: Vec<usize> = conflict.reductions().iter().map(start).collect();
        reduced_at.sort_unstable();
        let terminal = model.grammar.name(conflict.terminal()).to_owned();
        Signature { terminal, shifts: conflict.shifts(), reduced_at }
    }
}

/// Where those start, in the file as it was, that win a cell or are still in a conflict.
fn usable_alternatives(model: &Model, table: &Table, edits: &[Edit]) -> HashSet<usize> {
    let mut is_usable = table.reduced_productions();
    for production in table.conflicts().iter().flat_map(Conflict::reductions) {
        is_usable[production.index()] = true;
    }
    let usable = model.productions.iter().zip(is_usable).filter(|&(_, is_usable)| is_usable);
    usable.map(|(origin, _)| offset_before(edits, origin.span.start)).collect()
}

/// Where the text at `offset` was before the edits. New text was where its edit starts.
fn offset_before(edits: &[Edit], mut offset: usize) -> usize {
    let mut edits: Vec<&Edit> = edits.iter().collect();
    sort_by_key(&mut edits, |edit| edit.span);
    for Edit { span, text } in edits {
        if offset < span.start + text.len() {
            return offset.min(span.start);
        }
        offset = offset - text.len() + (span.end - span.start);
    }
    offset
}

#[cfg(test)]
mod tests {
    use super::{Edit, offset_before};
    use lrgen_syntax::Span;
    use lrgen_syntax::diagnostic::apply;

    #[test]
    fn an_offset_follows_its_text_through_edits() {
        let edit = |start, end, text: &str| Edit { span: Span::new(start, end), text: text.into() };
        let edits = [edit(1, 3, ""), edit(4, 4, "123"), edit(5, 6, "45")];
        let edited = apply("abcdefg", &edits);
        for (offset, letter) in [(0, 'a'), (3, 'd'), (4, 'e'), (6, 'g')] {
            assert_eq!(offset_before(&edits, edited.find(letter).unwrap()), offset);
        }
        assert_eq!(offset_before(&edits, edited.find('5').unwrap()), 5);
    }
}
