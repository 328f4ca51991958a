//! Pieces of output that several commands share.

pub mod automaton;
pub mod diagnostics;
pub mod grid;
pub mod operators;
pub mod predictive;

use lrgen_core::{Action, Grammar, State, Symbol, Table};
use std::io::{self, Write};

pub fn names(grammar: &Grammar, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> Vec<&str> {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
}

/// A set. Its members are set apart by spaces, since a comma may be one of them.
pub fn braced(members: &[&str]) -> String {
    if members.is_empty() { "{ }".to_owned() } else { format!("{{ {} }}", members.join(" ")) }
}

pub fn numbered_productions(grammar: &Grammar, out: &mut dyn Write) -> io::Result<()> {
    let width = grammar.productions().len().to_string().len();
    grammar.productions().try_for_each(|production| {
        let note = if grammar.is_useful(production) { "" } else { "    (useless)" };
        writeln!(out, "({:>width$}) {}{note}", production.number(), grammar.describe(production))
    })
}

/// `s3`, `r1`, `acc`, `s4/r1`, a goto's state, or nothing.
pub fn cell(table: &Table, state: State, symbol: Symbol, name: &dyn Fn(State) -> String) -> String {
    let spell = |action| match action {
        Action::Shift(target) => format!("s{}", name(target)),
        Action::Reduce(production) => format!("r{}", production.number()),
        Action::Accept => "acc".to_owned(),
        Action::Error => String::new(),
    };
    match symbol {
        Symbol::Terminal(terminal) => {
            table.actions(state, terminal).into_iter().map(spell).collect::<Vec<_>>().join("/")
        }
        Symbol::Nonterminal(rule) => table.goto(state, rule).map(name).unwrap_or_default(),
    }
}
