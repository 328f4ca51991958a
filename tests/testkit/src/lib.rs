//! Random grammars, and slow plain algorithms to judge the fast ones by.

pub mod cases;
pub mod derivations;
pub mod knuth;
pub mod mistakes;
pub mod patterns;
pub mod random;
pub mod typing;

pub use fastrand::Rng;

use lrgen_core::{Associativity, Grammar, GrammarBuilder, Symbol, Terminal};

/// Reads `%left + ; E -> E + E | id ; ..`, in which every word stands between spaces and what is
/// never on the left is a terminal.
pub fn grammar(text: &str) -> Grammar {
    let lines: Vec<Vec<&str>> =
        text.split(" ; ").map(|it| it.split_whitespace().collect()).collect();
    let mut builder = GrammarBuilder::new();
    let is_rule = |name: &str| lines.iter().any(|line| line[0] == name);
    for line in &lines {
        let associativity = match line[0] {
            "%left" => Associativity::Left,
            "%right" => Associativity::Right,
            "%nonassoc" => Associativity::Nonassociative,
            "%precedence" => Associativity::Unspecified,
            left => {
                let left = builder.nonterminal(left);
                for words in line[2..].split(|&word| word == "|") {
                    let symbol = |&name: &&str| match is_rule(name) {
                        true => Symbol::from(builder.nonterminal(name)),
                        false => Symbol::from(builder.terminal(name)),
                    };
                    let right: Vec<Symbol> = words.iter().map(symbol).collect();
                    builder.production(left, right);
                }
                continue;
            }
        };
        let terminals: Vec<Terminal> =
            line[1..].iter().map(|name| builder.terminal(name)).collect();
        builder.precedence_level(associativity, terminals);
    }
    builder.build().unwrap()
}

/// The terminals that are named in `text`.
pub fn sentence(grammar: &Grammar, text: &str) -> Vec<Terminal> {
    text.split_whitespace().map(|name| grammar.terminal(name).unwrap()).collect()
}

/// The terminals that a sentence can hold, which is all but the end.
pub fn tokens(grammar: &Grammar) -> Vec<Terminal> {
    grammar.terminals().filter(|&terminal| terminal != grammar.end()).collect()
}

/// Whether a rule can start with itself, after something that is empty.
pub fn has_hidden_left_recursion(grammar: &Grammar) -> bool {
    // Each rule that can come first in another, and whether something empty stands before it.
    let mut starts = std::collections::BTreeSet::new();
    for production in grammar.productions().filter(|&production| grammar.is_useful(production)) {
        for (place, &symbol) in grammar.right(production).iter().enumerate() {
            let Symbol::Nonterminal(rule) = symbol else { break };
            starts.insert((grammar.left(production), rule, place > 0));
            if !grammar.is_nullable(rule) {
                break;
            }
        }
    }
    for middle in grammar.nonterminals() {
        let known = starts.clone();
        for &(outer, _, is_hidden) in known.iter().filter(|start| start.1 == middle) {
            let onward = known.iter().filter(|start| start.0 == middle);
            starts.extend(onward.map(|&(_, inner, is_too)| (outer, inner, is_hidden || is_too)));
        }
    }
    starts.iter().any(|&(outer, inner, is_hidden)| outer == inner && is_hidden)
}

/// Every string of tokens up to a length.
pub fn all_strings(grammar: &Grammar, length: usize) -> Vec<Vec<Terminal>> {
    let mut strings = vec![Vec::new()];
    let mut next = 0;
    while next < strings.len() && strings[next].len() < length {
        for token in tokens(grammar) {
            strings.push([&strings[next][..], &[token]].concat());
        }
        next += 1;
    }
    strings
}

/// The precedence levels from the loosest, each with its directive.
pub fn levels(grammar: &Grammar) -> Vec<(&'static str, Vec<Terminal>)> {
    let mut levels = std::collections::BTreeMap::new();
    for terminal in grammar.terminals() {
        let Some(precedence) = grammar.precedence(terminal) else { continue };
        let directive = match precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassociative => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        levels.entry(precedence.level).or_insert((directive, Vec::new())).1.push(terminal);
    }
    levels.into_values().collect()
}

/// The grammar as a yacc file, which also serves to show it when a test fails.
pub fn yacc(grammar: &Grammar) -> String {
    let names = |symbols: &[Terminal]| {
        symbols.iter().map(|&it| grammar.name(it)).collect::<Vec<_>>().join(" ")
    };
    let mut text = format!("%token {}\n", names(&tokens(grammar)));
    for (directive, terminals) in levels(grammar) {
        text += &format!("{directive} {}\n", names(&terminals));
    }
    text += "%%\n";
    for production in grammar.productions() {
        let right: Vec<&str> =
            grammar.right(production).iter().map(|&it| grammar.name(it)).collect();
        text += &format!("{}: {}", grammar.name(grammar.left(production)), right.join(" "));
        if let Some(terminal) = grammar.precedence_terminal(production) {
            text += &format!(" %prec {}", grammar.name(terminal));
        }
        text += ";\n";
    }
    text
}
