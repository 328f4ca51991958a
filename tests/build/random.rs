//! Writes the random cases as `.grammar` files, and a list of their parsers for the tests.

use lrgen_build::Builder;
use lrgen_core::{Symbol, Table};
use lrgen_frontend::Optimisations;
use lrgen_model::Counts;
use lrgen_testkit::{cases, levels, patterns, tokens};
use quote::{format_ident, quote};
use std::path::PathBuf;
use std::{env, fs};

pub fn parsers() {
    let grammars = cases::tables().enumerate().map(|(index, table)| parser(&table, index));
    generate("parser", grammars.collect());
}

pub fn lexers() {
    generate("lexer", cases::pattern_sets().map(|set| lexer(&set)).collect());
}

/// The list is a call of a macro that the tests define, with the name of each module.
fn generate(kind: &str, grammars: Vec<String>) {
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let mut modules = Vec::new();
    for (index, text) in grammars.iter().enumerate() {
        let path = folder.join(format!("{kind}_{index}.grammar"));
        fs::write(&path, text).unwrap();
        // Every fourth case has one optimisation off, each in turn.
        let [bypass, dense, glance, head_start, keywords, quick] =
            [3, 7, 19, 27, 11, 15].map(|turn| index % 28 != turn);
        let optimisations = Optimisations { bypass, dense, glance, head_start, keywords, quick };
        Builder::new().cargo_directives(false).optimisations(optimisations).compile(&path);
        let (name, input) =
            (format_ident!("{kind}_{index}"), format_ident!("{}", INPUTS[index % 3]));
        modules.push(quote!(#name #input));
    }
    fs::write(folder.join(format!("{kind}s.rs")), quote!(cases! { #(#modules),* }).to_string())
        .unwrap();
}

const INPUTS: [&str; 3] = ["text", "bare", "outside"];

/// Each action writes out its production, its span and the values of its rules.
fn parser(table: &Table, index: usize) -> String {
    let (grammar, counts) = (table.grammar(), Counts::by_core(table));
    let declare = |form: fn(&str) -> String| {
        tokens(grammar).iter().map(|&it| form(grammar.name(it))).collect()
    };
    let mut text: String = match INPUTS[index % 3] {
        "text" => declare(|name| format!("%token {name} = \"{name}\";\n")),
        "bare" => declare(|name| format!("%token {name};\n")),
        _ => format!(
            "%extern char {{ {} }}\n",
            declare(|name| format!("{name} = '{name}', ")) as String
        ),
    };
    text += &format!("%algorithm {}; %streaming; %recover;\n", table.algorithm());
    text += &format!("%expect {}; %expect_rr {};\n", counts.shift_reduce, counts.reduce_reduce);
    for (directive, terminals) in levels(grammar) {
        let names: Vec<&str> = terminals.iter().map(|&terminal| grammar.name(terminal)).collect();
        text += &format!("{directive} {};\n", names.join(" "));
    }
    for rule in grammar.nonterminals() {
        text += &format!(
            "{}{}: String {{\n",
            if rule.index() == 0 { "pub " } else { "" },
            grammar.name(rule)
        );
        for &production in grammar.productions_of(rule) {
            let is_transparent = cases::is_transparent(grammar, production);
            let mut values = String::new();
            for (place, &symbol) in grammar.right(production).iter().enumerate() {
                if matches!(symbol, Symbol::Nonterminal(_)) && !is_transparent {
                    text += &format!("v{place}:");
                    values += &format!(" {{v{place}}}");
                }
                text += &format!("{} ", grammar.name(symbol));
            }
            text += if grammar.right(production).is_empty() { "%empty " } else { "" };
            if let Some(terminal) = grammar.precedence_terminal(production) {
                text += &format!("%prec {} ", grammar.name(terminal));
            }
            if !is_transparent {
                text +=
                    &format!("=> format!(\"({} {{:?}}{values})\", span!())", production.number());
            }
            text += ",\n";
        }
        text += "}\n";
    }
    text
}

fn lexer(set: &patterns::Set) -> String {
    let regexes = set.regexes.iter().map(|regex| format!("r\"{regex}\""));
    let patterns = regexes.chain(set.literals.iter().map(|literal| format!("{literal:?}")));
    let tokens =
        patterns.enumerate().map(|(rule, pattern)| format!("%token T{rule} = {pattern};\n"));
    let case = if set.ignore_case { "%ignore_case;" } else { "" };
    format!("{} {case} %streaming; pub Any {{ T0 }}", tokens.collect::<String>())
}
