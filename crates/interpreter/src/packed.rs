//! The tables of a generated parser as data, for trees. Their repairs count steps, so only the same
//! tables give the same tree.

use crate::tables::{Tables, forever};
use lrgen_frontend::{Blueprint, Checked};
use lrgen_runtime::automaton::{Match, no_match};
use lrgen_runtime::conditions::Candidate;
use lrgen_runtime::driver::{Action, Column, Reduction, State};
use lrgen_runtime::grammar::{Cue, Definition, Terminal};
use lrgen_runtime::lookahead::Progress;
use lrgen_runtime::modes::Switch;
use lrgen_runtime::repair::Insertable;
use lrgen_runtime::script::Rank;
use lrgen_syntax::Span;
use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

pub(crate) struct PackedTables {
    /// For the lexer, and for what does not depend on packing.
    plain: Rc<Tables>,
    blueprint: Blueprint,
    terminals: Vec<Terminal>,
    kind_names: Vec<&'static str>,
    phrases: Vec<&'static str>,
    insertable: Vec<Insertable>,
    /// By outcome.
    named_skips: HashMap<usize, usize>,
    max_depth: usize,
    max_work: usize,
    /// The first match that needs an `%extend` function: where it starts, and where that is named.
    pub(crate) needs_function: Cell<Option<(usize, Span)>>,
}

impl PackedTables {
    pub(crate) fn new(checked: &Checked, plain: Rc<Tables>, blueprint: Blueprint) -> Self {
        let tokens = blueprint.tokens.iter().enumerate().map(|(column, token)| Terminal {
            column,
            name: forever(&token.name),
            is_closing: token.is_closing,
            is_end: false,
        });
        let terminals: Vec<Terminal> = tokens.collect();
        let is_bytes = crate::is_bytes(checked);
        let insertable = blueprint.insertions.iter().map(|insertion| {
            let text: String = match is_bytes {
                true => insertion.padded.iter().copied().map(char::from).collect(),
                false => String::from_utf8_lossy(&insertion.padded).into_owned(),
            };
            Insertable { terminal: terminals[insertion.column], padded: text.leak() }
        });
        let skips = blueprint.tree.named_skips.entries();
        let skips = skips.filter_map(|(pattern, &kind)| Some((plain.outcome_of(pattern), kind?)));
        let max_depth = checked.specification().and_then(|it| it.interface.max_depth);
        PackedTables {
            kind_names: blueprint.tree.kind_names.iter().map(|name| forever(name)).collect(),
            phrases: blueprint
                .cues
                .iter()
                .flat_map(|cues| &cues.texts)
                .map(|text| forever(text))
                .collect(),
            insertable: insertable.collect(),
            named_skips: skips.collect(),
            max_depth: max_depth.unwrap_or(usize::MAX),
            max_work: checked.specification().map_or(usize::MAX, |it| it.interface.max_work()),
            needs_function: Cell::new(None),
            terminals,
            plain,
            blueprint,
        }
    }

    fn decode(&self, action: usize) -> Action {
        let packed = &self.blueprint.packed;
        match action.checked_sub(packed.state_count()) {
            None => Action::Shift(action),
            Some(reduction) if action < packed.accept() => Action::Reduce(reduction),
            Some(_) if action == packed.accept() => Action::Accept,
            Some(_) => Action::Refuse,
        }
    }

    /// What the plain tables call a reduction.
    fn production(&self, reduction: Reduction) -> usize {
        self.blueprint.packed.reductions[reduction].production.index()
    }
}

impl Definition for PackedTables {
    fn action(&self, state: State, column: Column) -> Action {
        self.decode(self.blueprint.packed.actions.get(state, column))
    }

    fn split(&self, state: State, column: Column, index: usize) -> Option<Action> {
        let splits = &self.blueprint.packed.splits;
        let cell = [state as u32, column as u32];
        let row = splits.get(splits.partition_point(|row| row[..2] < cell[..]) + index)?;
        (row[..2] == cell).then(|| self.decode(row[2] as usize))
    }

    fn goto(&self, reduction: Reduction, uncovered: State) -> State {
        let packed = &self.blueprint.packed;
        packed.gotos[packed.reductions[reduction].goto_offset + uncovered] as State
    }

    fn length(&self, reduction: Reduction) -> usize {
        self.blueprint.packed.reductions[reduction].length
    }

    fn ranks(&self, reduction: Reduction) -> &[Rank] {
        self.plain.ranks(self.production(reduction))
    }

    fn rule_name(&self, reduction: Reduction) -> &str {
        self.plain.rule_name(self.production(reduction))
    }

    fn line(&self, reduction: Reduction) -> usize {
        self.plain.line(self.production(reduction))
    }

    fn end(&self) -> Column {
        self.plain.end()
    }

    fn terminal(&self, column: Column) -> Option<Terminal> {
        let end = Terminal { column, name: "end of input", is_closing: false, is_end: true };
        self.terminals.get(column).copied().or((column == self.end()).then_some(end))
    }

    fn max_depth(&self) -> usize {
        self.max_depth
    }

    fn max_work(&self) -> usize {
        self.max_work
    }

    fn cues(&self, state: State, column: Column) -> Vec<Cue> {
        let Some(tables) = &self.blueprint.cues else { return Vec::new() };
        let [start, end] = tables.ranges[state].map(|index| index as usize);
        let rows = tables.cues[start..end].iter().map(|row| row.map(|number| number as usize));
        rows.filter(|&[_, set, _]| (tables.sets[set][column / 8] >> (column % 8)) & 1 == 1)
            .map(|[rank, _, distance]| Cue {
                text: self.phrases[rank],
                distance: distance.checked_sub(1),
                rank,
            })
            .collect()
    }

    fn fallback(&self, column: Column) -> Option<Column> {
        self.plain.fallback(column)
    }

    fn insertable_in_tree(&self) -> &[Insertable] {
        &self.insertable
    }

    fn outline(&self, reduction: Reduction) -> &[u32] {
        &self.blueprint.tree.outlines[reduction]
    }

    fn kind_name(&self, number: usize) -> &'static str {
        self.kind_names[number]
    }

    fn skip_kind(&self, outcome: usize) -> usize {
        self.named_skips.get(&outcome).copied().unwrap_or(self.blueprint.tree.skip_kind)
    }

    fn root_kind(&self, start: State) -> usize {
        self.blueprint.tree.root_kinds[start]
    }

    fn first_state(&self, mode: usize) -> usize {
        self.plain.first_state(mode)
    }

    fn transition(&self, state: usize, character: char) -> usize {
        self.plain.transition(state, character)
    }

    fn outcome(&self, state: usize) -> usize {
        self.plain.outcome(state)
    }

    fn candidates(&self, state: usize) -> &[Candidate] {
        self.plain.candidates(state)
    }

    fn progress(&self, state: usize) -> Progress {
        self.plain.progress(state)
    }

    fn keyword(&self, bytes: &[u8], mode: usize, found: Match) -> Match {
        self.plain.keyword(bytes, mode, found)
    }

    fn extend(&self, source: &str, found: Match) -> Match {
        let Some(function) = self.plain.extension(found.outcome) else { return found };
        self.needs_function.set(self.needs_function.get().or(Some((found.start, function))));
        no_match(&(self.plain.clone() as Rc<dyn Definition>), source, found.start)
    }

    fn switch(&self, outcome: usize) -> Option<Switch> {
        self.plain.switch(outcome)
    }
}
