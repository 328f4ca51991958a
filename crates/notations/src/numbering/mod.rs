//! Numbers the symbols and productions of a written grammar, which makes it a [`Model`].

mod terminals;

pub use terminals::EndInRules;

use crate::written::{Alternative, Expectation, Name, Word, Written};
use lrgen_core::{GrammarBuilder, Nonterminal, Symbol, Terminal};
use lrgen_model::{Level, Model, Notation, ProductionOrigin, Rank, RuleOrigin};
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::{Diagnostic, has_errors};
use std::collections::HashMap;

/// The model, and the alias of each terminal that has one.
pub(crate) fn model(
    written: &Written,
    notation: Notation,
    end_in_rules: EndInRules,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Model, HashMap<Terminal, String>)> {
    let mut numbering = Numbering::default();
    let rules = numbering.add_rules(written);
    numbering.check_tokens(written, diagnostics);
    let (terminals, origins) =
        terminals::add(&mut numbering.builder, written, notation, end_in_rules);
    numbering.terminals = terminals;
    numbering.add_starts(written, diagnostics);
    let levels = numbering.add_levels(written, diagnostics);
    if has_errors(diagnostics) {
        return None;
    }
    let productions = (written.alternatives.iter())
        .map(|alternative| numbering.add_production(alternative, written))
        .collect();

    let Numbering { builder, terminals, .. } = numbering;
    let directive = |expectation: Expectation| (expectation.count, expectation.span);
    let model = Model {
        notation,
        grammar: builder.build().ok()?,
        algorithm: written.algorithm,
        expect: written.expect.map(directive),
        expect_rr: written.expect_rr.map(directive),
        is_glr: written.is_glr,
        terminals: origins,
        rules,
        productions,
        levels,
        declarations_end: written.declarations_end,
        error: written.error.as_ref().and_then(|error| terminals.get(error).copied()),
    };
    let aliases = (written.aliases.iter())
        .filter_map(|(token, alias)| Some((*terminals.get(token)?, alias.clone())))
        .collect();
    Some((model, aliases))
}

#[derive(Default)]
struct Numbering<'a> {
    builder: GrammarBuilder,
    rules: HashMap<&'a Name, Nonterminal>,
    terminals: HashMap<&'a Name, Terminal>,
}

impl<'a> Numbering<'a> {
    /// In the order of the file, with the mid-rule actions last.
    fn add_rules(&mut self, written: &'a Written) -> Vec<RuleOrigin> {
        let mut words: Vec<&Word> = written.rule_names().collect();
        words.sort_by_key(|word| word.name.is_mid_rule());
        let mut origins = Vec::new();
        for Word { name, span } in words {
            let rule = self.builder.nonterminal(&name.to_string());
            if self.rules.insert(name, rule).is_none() {
                origins.push(RuleOrigin {
                    span: *span,
                    is_written: !name.is_mid_rule(),
                    inline_at: None,
                    definitions: written.definitions.get(name).cloned().unwrap_or_default(),
                    value_type: written.types.get(name).copied(),
                    mentions: written.mentions.get(name).cloned().unwrap_or_default(),
                });
            }
        }
        origins
    }

    fn check_tokens(&self, written: &Written, diagnostics: &mut Vec<Diagnostic>) {
        let ranked = written.level_members().chain(written.precedence_marks());
        for token in written.tokens.iter().chain(ranked) {
            if self.rules.contains_key(&token.name) {
                let message = format!("`{}` is both a token and a rule", token.name);
                diagnostics
                    .push(Diagnostic::error(message).at(token.span).help("rename one of them"));
            }
        }
    }

    fn add_starts(&mut self, written: &Written, diagnostics: &mut Vec<Diagnostic>) {
        let mut lefts = written.alternatives.iter().map(|alternative| &alternative.left);
        let Some(first) = lefts.find(|left| !left.name.is_mid_rule()) else {
            let error = Diagnostic::error("the grammar is empty: it has no rules");
            return diagnostics.push(error.at(Span::at(written.declarations_end)));
        };
        let starts = match &written.starts[..] {
            [] => std::slice::from_ref(first),
            named => named,
        };
        for start in starts {
            match self.rules.get(&start.name) {
                Some(&rule) => self.builder.start(rule),
                None => {
                    let message = format!("the start symbol `{}` has no rules", start.name);
                    diagnostics.push(Diagnostic::error(message).at(start.span));
                }
            }
        }
    }

    fn add_levels(&mut self, written: &Written, diagnostics: &mut Vec<Diagnostic>) -> Vec<Level> {
        let mut levels = Vec::new();
        let mut ranked_at = HashMap::new();
        for level in &written.levels {
            let terminals: Vec<(Terminal, Span)> = (level.members.iter())
                .filter_map(|word| Some((*self.terminals.get(&word.name)?, word.span)))
                .collect();
            for &(terminal, span) in &terminals {
                if let Some(first) = ranked_at.insert(terminal, span) {
                    let error = Diagnostic::error("this token's precedence is declared twice")
                        .at(span)
                        .label(first, "first declared here");
                    diagnostics.push(error.help("keep one, and use `%prec` for the other meaning"));
                }
            }
            let members = terminals.iter().map(|&(terminal, _)| terminal);
            self.builder.precedence_level(level.associativity, members);
            levels.push(Level { span: level.span, terminals });
        }
        levels
    }

    fn add_production(&mut self, alternative: &Alternative, written: &Written) -> ProductionOrigin {
        let Alternative { left, right, precedence, .. } = alternative;
        let symbols: Vec<Symbol> = right.iter().map(|word| self.symbol(&word.name)).collect();
        let production = self.builder.production(self.rules[&left.name], symbols);
        if precedence.is_some() || written.has_no_default_precedence {
            let terminal = precedence.as_ref().map(|word| self.terminals[&word.name]);
            self.builder.set_precedence(production, terminal);
        }
        let dprec = alternative.dprec.map(|(dprec, _)| dprec);
        ProductionOrigin {
            span: alternative.span,
            whole: alternative.with_bar,
            action: alternative.action,
            symbols: right.iter().map(|word| word.span).collect(),
            ranks: vec![Rank { alternative: production.index(), dprec }],
        }
    }

    fn symbol(&self, name: &Name) -> Symbol {
        match self.rules.get(name) {
            Some(&rule) => rule.into(),
            None => self.terminals[name].into(),
        }
    }
}
