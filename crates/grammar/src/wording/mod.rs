//! Which names of rules and which hints each state of the parser has to offer at an error.

mod beginnings;
mod reach;

use crate::Specification;
use crate::expand::{Note, Subject};
use crate::resolve::{Hint, RuleId, Target};
use beginnings::Beginnings;
use lrgen_collections::sort_by_key;
use lrgen_core::{Nonterminal, Production, State, Symbol, Table};
use lrgen_syntax::{Span, printable};
use std::collections::HashMap;

pub struct Wording {
    /// The hints are first, each before those whose rule can start with its own.
    pub phrases: Vec<Phrase>,
    hint_count: usize,
    /// By LR(0) core.
    cues: Vec<Vec<Cue>>,
}

/// The name of a rule, or a hint.
pub struct Phrase {
    pub text: String,
    /// The terminals that the rule or the hint's symbol can start with, as bits.
    pub first: Vec<u64>,
    span: Span,
}

/// A phrase whose symbol could come next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cue {
    pub phrase: usize,
    /// For a hint: twice the number of symbols that its alternative has before it, and one more if
    /// the alternative has begun before the production, which is then a tail.
    pub distance: Option<usize>,
}

impl Wording {
    /// `None` if the grammar has neither names for rules nor hints.
    pub fn new(specification: &Specification, table: &Table) -> Option<Wording> {
        if !specification.has_wording() {
            return None;
        }
        let beginnings = Beginnings::new(&specification.resolved);
        let subjects = subjects(specification, &beginnings);
        let phrase = |&subject: &Subject| phrase(specification, &beginnings, subject);
        let phrases = subjects.iter().map(phrase).collect();
        let numbers =
            subjects.iter().zip(0..).map(|(&subject, number)| (subject, number)).collect();

        let mut closer = Closer::new(specification, table, &beginnings, numbers);
        let mut cues = Vec::new();
        for state in table.states() {
            let core = table.core(state);
            cues.resize(cues.len().max(core + 1), None);
            cues[core].get_or_insert_with(|| closer.cues(state));
        }
        let cues = cues.into_iter().map(Option::unwrap_or_default).collect();
        let hint_count =
            subjects.partition_point(|subject| matches!(subject, Subject::Hint { .. }));
        Some(Wording { phrases, hint_count, cues })
    }

    pub fn cues(&self, table: &Table, state: State) -> &[Cue] {
        &self.cues[table.core(state)]
    }
}

/// In the order of [`Wording::phrases`].
fn subjects(specification: &Specification, beginnings: &Beginnings) -> Vec<Subject> {
    let mut hints = Vec::new();
    let mut names = Vec::new();
    for (id, rule) in specification.resolved.rules.entries() {
        names.extend(rule.description.as_ref().map(|_| Subject::Rule(id)));
        for (alternative, written) in rule.alternatives.iter().enumerate() {
            for (index, hint) in written.hints.iter().enumerate() {
                let order = (beginnings.rule_count(id), hint.span);
                hints.push((order, Subject::Hint { rule: id, alternative, index }));
            }
        }
    }
    sort_by_key(&mut hints, |&(order, _)| order);
    hints.into_iter().map(|(_, subject)| subject).chain(names).collect()
}

fn phrase(specification: &Specification, beginnings: &Beginnings, subject: Subject) -> Phrase {
    let rules = &specification.resolved.rules;
    let (text, target, span) = match subject {
        Subject::Rule(rule) => {
            let description = rules[rule].description.as_deref().unwrap_or_default();
            (description, Target::Rule(rule), rules[rule].span)
        }
        Subject::Hint { rule, alternative, index } => {
            let alternative = &rules[rule].alternatives[alternative];
            let Hint { text, place, span } = &alternative.hints[index];
            (&**text, alternative.items[*place].0, *span)
        }
    };
    Phrase { text: printable(text), first: beginnings.terminals(target), span }
}

/// What stands just after the dot of an item.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Next {
    Named(RuleId),
    Hinted(Cue),
    Nonterminal(Nonterminal),
}

/// Takes the closure of kernels, over nonterminals and not items.
struct Closer<'a> {
    specification: &'a Specification,
    table: &'a Table,
    beginnings: &'a Beginnings,
    numbers: HashMap<Subject, usize>,
    /// By nonterminal: what its productions start with.
    openings: Vec<Vec<Next>>,
    /// By nonterminal: the last state whose closure had it.
    visited_from: Vec<Option<State>>,
}

impl<'a> Closer<'a> {
    fn new(
        specification: &'a Specification,
        table: &'a Table,
        beginnings: &'a Beginnings,
        numbers: HashMap<Subject, usize>,
    ) -> Self {
        let grammar = table.grammar();
        let count = grammar.nonterminals().len();
        let openings = vec![Vec::new(); count];
        let visited_from = vec![None; count];
        let mut closer =
            Closer { specification, table, beginnings, numbers, openings, visited_from };
        for production in grammar.productions() {
            let next = closer.after_dot(production, 0);
            closer.openings[grammar.left(production).index()].extend(next);
        }
        closer.openings.iter_mut().for_each(Vec::dedup);
        closer
    }

    /// From the outermost.
    fn after_dot(&self, production: Production, dot: usize) -> Vec<Next> {
        let Specification { expanded, resolved, rule_of, .. } = self.specification;
        let written = expanded.productions.get(production.index());
        let notes = written.iter().flat_map(|written| &written.notes);
        let translate = |&Note { subject, began, .. }: &Note| match subject {
            Subject::Rule(rule) => Next::Named(rule),
            Subject::Hint { .. } => {
                let distance = began.map_or(2 * dot + 1, |began| 2 * (dot - began));
                Next::Hinted(Cue { phrase: self.numbers[&subject], distance: Some(distance) })
            }
        };
        let mut next: Vec<Next> = notes.filter(|note| note.place == dot).map(translate).collect();
        if let Some(&Symbol::Nonterminal(symbol)) = self.table.grammar().right(production).get(dot)
        {
            let rule = rule_of[symbol.index()];
            let is_named = resolved.rules.get(rule).is_some_and(|rule| rule.description.is_some());
            next.extend(is_named.then_some(Next::Named(rule)));
            next.push(Next::Nonterminal(symbol));
        }
        next
    }

    fn cues(&mut self, state: State) -> Vec<Cue> {
        let kernel = self.table.kernel(state);
        let mut queue: Vec<Next> =
            kernel.flat_map(|(production, dot)| self.after_dot(production, dot)).collect();
        let mut cues = Vec::new();
        let mut outermost: Vec<RuleId> = Vec::new();
        let mut index = 0;
        while let Some(&next) = queue.get(index) {
            match next {
                Next::Hinted(cue) => cues.push(cue),
                // Of two rules that can start with each other, the one nearer to the kernel stays.
                Next::Named(rule) => {
                    if !outermost.iter().any(|&outer| self.beginnings.starts_with(outer, rule)) {
                        outermost.retain(|&inner| !self.beginnings.starts_with(rule, inner));
                        outermost.push(rule);
                    }
                }
                Next::Nonterminal(symbol) => {
                    if self.visited_from[symbol.index()].replace(state) != Some(state) {
                        queue.extend(&self.openings[symbol.index()]);
                    }
                }
            }
            index += 1;
        }
        let name = |rule| Cue { phrase: self.numbers[&Subject::Rule(rule)], distance: None };
        cues.extend(outermost.into_iter().map(name));
        sort_by_key(&mut cues, |&cue| cue);
        cues.dedup();
        cues
    }
}
