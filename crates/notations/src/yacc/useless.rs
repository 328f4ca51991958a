//! Advice about the rules that no parse can use, which are those that Bison calls useless.

use lrgen_core::{Grammar, Nonterminal, Production, Symbol, Table};
use lrgen_model::Model;
use lrgen_syntax::diagnostic::Diagnostic;

/// The rules and alternatives that take part in no sentence. A rule that derives none has been
/// reported already, so here it is only named as the cause.
pub(crate) fn in_grammar(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let grammar = &model.grammar;
    for rule in grammar.nonterminals() {
        let origin = &model.rules[rule.index()];
        let productions = grammar.productions_of(rule);
        if !origin.is_written || !grammar.is_productive(rule) {
            continue;
        }
        if productions.iter().all(|&production| !grammar.is_useful(production)) {
            let advice = Diagnostic::advice(format!("`{}` is never used", grammar.name(rule)))
                .label(
                    origin.span,
                    "this rule is useless: no sentence of the start symbol needs it",
                );
            diagnostics.push(advice.help("use it, or remove it"));
            continue;
        }
        for &production in productions {
            let Some(cause) = unproductive_part(grammar, production) else { continue };
            let label = format!("it needs `{}`, which derives no sentence", grammar.name(cause));
            let span = model.productions[production.index()].span;
            diagnostics.push(Diagnostic::advice("this alternative is useless").label(span, label));
        }
    }
}

fn unproductive_part(grammar: &Grammar, production: Production) -> Option<Nonterminal> {
    grammar.right(production).iter().find_map(|&symbol| match symbol {
        Symbol::Nonterminal(rule) => (!grammar.is_productive(rule)).then_some(rule),
        Symbol::Terminal(_) => None,
    })
}

/// The alternatives that lose every cell that they claim. A GLR parser follows the losers of a
/// conflict too, though not those of precedence.
pub(crate) fn in_table(model: &Model, table: &Table, diagnostics: &mut Vec<Diagnostic>) {
    let grammar = table.grammar();
    let mut is_reduced = table.reduced_productions();
    if model.is_glr {
        for production in table.conflicts().iter().flat_map(|conflict| conflict.reductions()) {
            is_reduced[production.index()] = true;
        }
    }
    for production in grammar.productions() {
        if grammar.is_useful(production) && !is_reduced[production.index()] {
            let span = model.productions[production.index()].span;
            let label = "the way that conflicts are settled leaves it useless";
            diagnostics
                .push(Diagnostic::advice("this alternative is never reduced").label(span, label));
        }
    }
}
