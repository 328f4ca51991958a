//! Inlining a small rule puts off the moment at which the parser must know that it is there.

use super::Trials;
use super::editing::insertion;
use super::trials::Trial;
use super::writing_out;
use crate::groups::Group;
use lrgen_collections::SortedSet;
use lrgen_core::{Conflict, GrammarBuilder, Nonterminal, Production, Symbol, Terminal};
use lrgen_model::{Model, Notation, RuleOrigin};
use lrgen_syntax::diagnostic::{Edit, Help, list};

/// Inlining can move a conflict out to the rule around it. It is followed this far, since each
/// round builds a table.
const MOST_ROUNDS: usize = 4;
/// Beyond this, the help would be a rewrite of the grammar.
const MOST_RULES: usize = 8;
/// A notation without `#[inline]` leaves the writing to the user, which must stay bearable.
const MOST_NEW_PRODUCTIONS: usize = 200;

const WHY: &str = "so that the parser can wait for the token that tells the two apart";

pub(super) fn remedy(trials: &Trials, group: &Group) -> Option<Help> {
    let model = trials.subject.model;
    let mut rules = reduced_rules(model, model, group.conflicts.iter().copied());
    for _ in 0..MOST_ROUNDS {
        if rules.is_empty() || rules.len() > MOST_RULES {
            return None;
        }
        let (help, trial) = match model.notation {
            Notation::Grammar => try_attributes(trials, group, &rules)?,
            Notation::Yacc | Notation::Textbook => try_writing_out(trials, group, &rules)?,
        };
        if let Some(mut help) = trial.endorse(help) {
            if model.notation == Notation::Yacc {
                help.edits = tried_edits(trials, group, &rules).unwrap_or_default();
            }
            return Some(help);
        }
        let terminal = group.shown().terminal();
        let conflicts = trial.table.conflicts().iter();
        let moved = conflicts.filter(|conflict| conflict.terminal() == terminal);
        let outer_rules = reduced_rules(model, &trial.model, moved);
        if outer_rules.is_subset(&rules) {
            return None;
        }
        rules.extend(outer_rules);
    }
    None
}

/// The rules of `original` that these conflicts of `changed` reduce, and that can be inlined.
fn reduced_rules<'a>(
    original: &Model,
    changed: &Model,
    conflicts: impl Iterator<Item = &'a Conflict>,
) -> SortedSet<Nonterminal> {
    conflicts
        .flat_map(Conflict::reductions)
        .map(|&production| changed.grammar.name(changed.grammar.left(production)))
        .filter_map(|name| original.grammar.nonterminal(name))
        .filter(|&rule| can_inline(original, rule))
        .collect()
}

pub(super) fn can_inline(model: &Model, rule: Nonterminal) -> bool {
    let grammar = &model.grammar;
    let uses_itself = |&production: &Production| grammar.right(production).contains(&rule.into());
    let is_recursive = grammar.productions_of(rule).iter().any(uses_itself);
    let has_place =
        model.notation != Notation::Grammar || model.rules[rule.index()].inline_at.is_some();
    has_place && !is_recursive && !grammar.starts().contains(&rule)
}

fn try_attributes(
    trials: &Trials,
    group: &Group,
    rules: &SortedSet<Nonterminal>,
) -> Option<(Help, Trial)> {
    let subject = trials.subject;
    // The instances of a rule with parameters share one place.
    let places: SortedSet<(usize, &str)> = rules
        .iter()
        .map(|rule| &subject.model.rules[rule.index()])
        .filter_map(|origin| Some((origin.inline_at?, subject.source.slice(origin.span))))
        .collect();
    let edits: Vec<_> =
        places.iter().map(|&(offset, _)| insertion(offset, "#[inline] ".into())).collect();
    let names = list(places.iter().map(|(_, name)| format!("`{name}`")), "and");
    let trial = trials.of_edits(&edits, &group.conflicts)?;
    Some((Help::new(format!("write `#[inline]` before {names}, {WHY}"), edits), trial))
}

fn try_writing_out(
    trials: &Trials,
    group: &Group,
    rules: &SortedSet<Nonterminal>,
) -> Option<(Help, Trial)> {
    let source = trials.subject.source;
    let model = trials.subject.model;
    let step = |origin: &RuleOrigin| {
        if origin.is_written {
            let name = source.slice(origin.span);
            format!("write out the alternatives of `{name}` wherever it is used")
        } else {
            let line = source.line(origin.span.start);
            format!("move the action on line {line} to the end of its rule")
        }
    };
    let steps = list(rules.iter().map(|rule| step(&model.rules[rule.index()])), "and");
    let trial = trials.of_model(|| written_out(model, rules), &group.conflicts)?;
    Some((Help::new(format!("{steps}, {WHY}"), Vec::new()), trial))
}

fn tried_edits(
    trials: &Trials,
    group: &Group,
    rules: &SortedSet<Nonterminal>,
) -> Option<Vec<Edit>> {
    let edits = writing_out::edits(trials.subject, rules)?;
    let trial = trials.of_edits(&edits, &group.conflicts)?;
    trial.endorse(Help::new("", edits)).map(|help| help.edits)
}

/// The model with these rules inlined. Each production keeps the place of the one it came from.
fn written_out(model: &Model, rules: &SortedSet<Nonterminal>) -> Option<Model> {
    let grammar = &model.grammar;
    let mut builder = declarations_of(model)?;
    let mut pending: Vec<(Production, Vec<Symbol>)> = (grammar.productions().rev())
        .filter(|&production| !rules.contains(&grammar.left(production)))
        .map(|production| (production, grammar.right(production).to_vec()))
        .collect();
    let mut productions = Vec::new();
    let mut room = MOST_NEW_PRODUCTIONS;
    while let Some((origin, right)) = pending.pop() {
        let first_use = right.iter().enumerate().find_map(|(place, &symbol)| match symbol {
            Symbol::Nonterminal(rule) => rules.contains(&rule).then_some((place, rule)),
            Symbol::Terminal(_) => None,
        });
        if let Some((place, rule)) = first_use {
            room = room.checked_sub(grammar.productions_of(rule).len())?;
            for &case in grammar.productions_of(rule).iter().rev() {
                let expanded = [&right[..place], grammar.right(case), &right[place + 1..]].concat();
                pending.push((origin, expanded));
            }
        } else {
            let production = builder.production(grammar.left(origin), right);
            builder.set_precedence(production, grammar.precedence_terminal(origin));
            productions.push(model.productions[origin.index()].clone());
        }
    }
    Some(Model { grammar: builder.build().ok()?, productions, ..model.clone() })
}

/// A builder with all of the model's grammar but its productions, numbered alike.
fn declarations_of(model: &Model) -> Option<GrammarBuilder> {
    let grammar = &model.grammar;
    let mut builder = GrammarBuilder::new();
    for terminal in grammar.terminals().take(model.terminals.len()) {
        builder.terminal(grammar.name(terminal));
    }
    // A yacc file can give the end of the input a precedence.
    builder.end();
    for rule in grammar.nonterminals() {
        builder.nonterminal(grammar.name(rule));
    }
    for &start in grammar.starts() {
        builder.start(start);
    }
    for level in &model.levels {
        let terminals: Vec<Terminal> =
            level.terminals.iter().map(|&(terminal, _)| terminal).collect();
        let associativity = grammar.precedence(*terminals.first()?)?.associativity;
        builder.precedence_level(associativity, terminals);
    }
    Some(builder)
}
