//! Which rules put their terminals in the built-in lexer.
//!
//! In LALRPOP those are all the rules and the macros that they use, once `#[cfg]` and conditions have
//! removed alternatives. Here a literal counts only if an entry point leads to it, and a declared token always.

use super::tree::{Attribute, File, Rule, Symbol, SymbolKind, Terminal};
use std::collections::{HashMap, HashSet};

pub(super) struct Reach<'a> {
    /// The terminals that an entry point leads to.
    pub(super) parsed: HashSet<&'a Terminal>,
    /// Those that LALRPOP's lexer has, whatever the features and the arguments of macros.
    pub(super) always_lexed: HashSet<&'a Terminal>,
}

impl<'a> Reach<'a> {
    pub(super) fn new(file: &'a File) -> Reach<'a> {
        let from_entries = reached(file, |rule| rule.visibility.is_some());
        let parsed = from_entries.iter().flat_map(|rule| rule.symbols());

        let instantiated = reached(file, |rule| rule.parameters.is_empty());
        let rules = instantiated.iter().filter(|rule| !has_cfg(&rule.attributes));
        let always_lexed = rules
            .flat_map(|rule| &rule.alternatives)
            .filter(|alternative| alternative.condition.is_none())
            .filter(|alternative| !has_cfg(&alternative.attributes))
            .flat_map(|alternative| alternative.symbols());
        Reach {
            parsed: parsed.filter_map(terminal).collect(),
            always_lexed: always_lexed.filter_map(terminal).collect(),
        }
    }
}

fn terminal(symbol: &Symbol) -> Option<&Terminal> {
    match &symbol.kind {
        SymbolKind::Terminal(terminal) => Some(terminal),
        _ => None,
    }
}

fn has_cfg(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.name == "cfg")
}

/// The roots, and the rules that they use.
fn reached(file: &File, is_root: impl Fn(&Rule) -> bool) -> Vec<&Rule> {
    let mut rules = Vec::new();
    // Under `#[cfg]` several rules may have one name.
    let mut unreached: HashMap<&str, Vec<&Rule>> = HashMap::new();
    for rule in &file.rules {
        match is_root(rule) {
            true => rules.push(rule),
            false => unreached.entry(&rule.name).or_default().push(rule),
        }
    }
    let mut next = 0;
    while let Some(&rule) = rules.get(next) {
        for symbol in rule.symbols() {
            if let SymbolKind::Name(name, _) = &symbol.kind {
                rules.extend(unreached.remove(&**name).unwrap_or_default());
            }
        }
        next += 1;
    }
    rules
}
