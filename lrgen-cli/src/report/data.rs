//! What the page's scripts know, as JSON. `scripts/engine.js` has the type of each field.
//!
//! A symbol is a number: the terminals come first, then the nonterminals. A large table repeats a
//! few sets of terminals many times, so each set is written once and has a number too.

use super::reading;
use crate::load::Loaded;
use crate::views::{cell, names, state_number};
use lrgen_core::{Action, Grammar, Production, State, Symbol, Table, Terminal};
use lrgen_interpreter::{Parser, Reading, Sample, fallbacks};
use lrgen_model::{Model, ProductionOrigin};
use serde_json::{Value, json};
use std::collections::{BTreeSet, HashMap};

pub(super) fn of(loaded: &Loaded, table: &Table) -> Value {
    let grammar = loaded.grammar();
    let mut encoder = Encoder::new(table);
    let states: Value = table.states().map(|state| encoder.state(state)).collect();

    let added = &encoder.start_productions;
    let added_rules = added.iter().map(|&production| grammar.left(production));
    let rules = grammar.nonterminals().chain(added_rules).map(Symbol::from);
    let symbols = grammar.terminals().map(Symbol::from).chain(rules);
    let productions = grammar.productions().chain(added.iter().copied());
    let productions: Value = productions.map(|production| encoder.production(production)).collect();

    let parser = Parser::new(loaded, table.clone()).ok();
    json!({
        "algorithm": table.algorithm().name(),
        "names": names(grammar, symbols),
        "tokens": codes(grammar, loaded.tokens()),
        "error": loaded.model.error.map(Terminal::index),
        "starts": codes(grammar, grammar.starts().iter().copied()),
        "productions": productions,
        "sets": encoder.sets,
        "states": states,
        "accessingSymbols": accessing_symbols(table),
        "loops": parser.is_none(),
        "ranks": ranks(&loaded.model),
        "samples": samples(grammar, parser.as_ref()),
        "fallbacks": fallbacks(loaded),
        "vocabulary": reading::vocabulary(loaded),
        "lexer": reading::lexer(loaded),
    })
}

fn code(grammar: &Grammar, symbol: impl Into<Symbol>) -> usize {
    match symbol.into() {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Nonterminal(rule) => grammar.terminals().len() + rule.index(),
    }
}

fn codes(grammar: &Grammar, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> Value {
    symbols.into_iter().map(|symbol| code(grammar, symbol)).collect()
}

/// By production: what `%dprec` decides by. `None` without `%glr`.
fn ranks(model: &Model) -> Option<Vec<Value>> {
    let of_production = |origin: &ProductionOrigin| {
        origin.ranks.iter().map(|rank| json!([rank.alternative, rank.dprec])).collect()
    };
    model.is_glr.then(|| model.productions.iter().map(of_production).collect())
}

/// By state: the symbol on every edge that leads to it.
fn accessing_symbols(table: &Table) -> Vec<Option<usize>> {
    let mut symbols = vec![None; table.states().len()];
    for (symbol, target) in table.states().flat_map(|state| table.transitions(state)) {
        symbols[target.index()] = Some(code(table.grammar(), symbol));
    }
    symbols
}

/// By entry point: a text that is accepted, if one is known.
fn samples(grammar: &Grammar, parser: Option<&Parser>) -> Vec<Option<Value>> {
    let sample = |&start| {
        let Sample { text, reading } = parser?.sample(start)?;
        let by_name = reading == Reading::Names;
        Some(json!({"start": grammar.name(start), "text": text, "byName": by_name}))
    };
    grammar.starts().iter().map(sample).collect()
}

struct Encoder<'a> {
    table: &'a Table,
    /// The distinct sets of terminals.
    sets: Vec<Value>,
    set_numbers: HashMap<Vec<Terminal>, usize>,
    /// The added ones, which only items mention.
    start_productions: BTreeSet<Production>,
}

impl<'a> Encoder<'a> {
    fn new(table: &'a Table) -> Self {
        Encoder {
            table,
            sets: Vec::new(),
            set_numbers: HashMap::new(),
            start_productions: BTreeSet::new(),
        }
    }

    fn set_number(&mut self, set: Vec<Terminal>) -> usize {
        *self.set_numbers.entry(set).or_insert_with_key(|set| {
            self.sets.push(codes(self.table.grammar(), set.iter().copied()));
            self.sets.len() - 1
        })
    }

    fn production(&self, production: Production) -> Value {
        let grammar = self.table.grammar();
        let left = code(grammar, grammar.left(production));
        let right = codes(grammar, grammar.right(production).iter().copied());
        json!([left, right, grammar.is_useful(production)])
    }

    /// Its kernel, the rules of its closure, the states that it leads to, and its other cells.
    fn state(&mut self, state: State) -> Value {
        let table = self.table;
        let grammar = table.grammar();
        let mut kernel = Vec::new();
        let mut closure = Vec::new();
        let mut last_rule = None;
        for item in table.items(state) {
            if item.production.index() >= grammar.productions().len() {
                self.start_productions.insert(item.production);
            }
            let rule = grammar.left(item.production);
            if item.in_kernel {
                kernel.push([item.production.index(), item.dot, self.set_number(item.lookaheads)]);
            } else if last_rule.replace(rule) != Some(rule) {
                closure.push([code(grammar, rule), self.set_number(item.lookaheads)]);
            }
        }
        let targets: Value = table.transitions(state).map(|(_, target)| target.index()).collect();
        json!([kernel, closure, targets, self.cells(state)])
    }

    /// The cells that the state's edges do not tell, each with the terminals that have it.
    fn cells(&mut self, state: State) -> Value {
        let table = self.table;
        let edges: HashMap<Symbol, State> = table.transitions(state).collect();
        let mut groups: Vec<(Vec<Action>, Vec<Terminal>)> = Vec::new();
        for terminal in table.grammar().terminals() {
            let mut actions = table.actions(state, terminal);
            actions.retain(|&action| action != Action::Error);
            let shift = edges.get(&terminal.into()).copied().map(Action::Shift);
            if actions == shift.as_slice() {
                continue;
            }
            match groups.iter_mut().find(|(known, _)| *known == actions) {
                Some((_, terminals)) => terminals.push(terminal),
                None => groups.push((actions, vec![terminal])),
            }
        }
        let encode = |(_, terminals): (_, Vec<Terminal>)| {
            let text = cell(table, state, terminals[0].into(), &state_number);
            json!([text, self.set_number(terminals)])
        };
        groups.into_iter().map(encode).collect()
    }
}
