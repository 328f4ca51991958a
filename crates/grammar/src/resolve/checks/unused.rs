//! Warnings for what no entry point leads to.

use crate::resolve::lexicon::{Role, TerminalId};
use crate::resolve::names::{Meaning, Names};
use crate::tree::{Name, Rule, Symbol, SymbolKind, TemplateId};
use lrgen_collections::ById;
use lrgen_syntax::diagnostic::Diagnostic;

/// For each terminal, whether a reachable rule has it as a symbol, or a scanner may see it.
pub(in crate::resolve) fn check(
    names: &Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> ById<TerminalId, bool> {
    let Names { file, lexicon, .. } = names;
    let Reached { rules, mut terminals } = reached(names);
    for (id, Rule { name: Name { text, span }, .. }) in file.rules.entries() {
        if !rules[id] && names.is_first(id) {
            let warning = Diagnostic::warning(format!("the rule `{text}` is never used"));
            diagnostics.push(
                warning.at(*span).help("use it in another rule, make it `pub`, or remove it"),
            );
        }
    }

    if file.interface.scanner.is_some() {
        for terminal in file.tokens.iter().filter_map(|token| lexicon.find(token.name.as_ref()?)) {
            terminals[terminal] = true;
        }
    }
    for (terminal, is_used) in lexicon.terminals.iter().zip(&terminals) {
        let is_declared = terminal.declared_name.is_some() || file.interface.outside.is_some();
        if terminal.role == Role::Token && is_declared && !is_used {
            let warning =
                Diagnostic::warning(format!("the token `{}` is never used", terminal.name()));
            diagnostics.push(warning.at(terminal.span).help("use it in a rule, or remove it"));
        }
    }
    terminals
}

struct Reached {
    rules: ById<TemplateId, bool>,
    terminals: ById<TerminalId, bool>,
}

fn reached(names: &Names) -> Reached {
    let rules = &names.file.rules;
    let mut reached = Reached {
        rules: ById::filled(false, rules.len()),
        terminals: ById::filled(false, names.lexicon.terminals.len()),
    };
    let mut pending: Vec<TemplateId> = rules.ids().filter(|&id| rules[id].is_public).collect();
    if pending.is_empty() {
        // That has been reported, and would make everything unused.
        pending.extend(rules.ids());
    }
    while let Some(id) = pending.pop() {
        if reached.rules[id] {
            continue;
        }
        reached.rules[id] = true;
        for alternative in &rules[id].alternatives {
            alternative.each_symbol(&mut |symbol| match meaning(names, &rules[id], symbol) {
                Some(Meaning::Rule(used)) => pending.push(used),
                Some(Meaning::Terminal(used)) => reached.terminals[used] = true,
                Some(Meaning::Parameter(_) | Meaning::BuiltIn(_) | Meaning::Flag(_)) | None => {}
            });
        }
    }
    reached
}

fn meaning(names: &Names, rule: &Rule, symbol: &Symbol) -> Option<Meaning> {
    match &symbol.kind {
        SymbolKind::Literal(literal) => {
            Some(Meaning::Terminal(names.lexicon.by_spelling[&literal.spelling()]))
        }
        SymbolKind::Named(name, _) => names.meaning(rule, &name.text),
        SymbolKind::Group(_) | SymbolKind::Repeat(..) => None,
    }
}
