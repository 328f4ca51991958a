//! Hands the productions to the core, and records where each was written.

use super::program::{Expanded, Production};
use crate::literal::Literal;
use crate::resolve::lexicon::{Lexicon, Role, Terminal};
use crate::resolve::{Resolved, Rule, RuleId, Target};
use crate::tree::File;
use lrgen_collections::{ById, SortedMap};
use lrgen_core::{GrammarBuilder, Nonterminal, Symbol};
use lrgen_model::{Level, Model, Notation, ProductionOrigin, RuleOrigin, TerminalOrigin};
use lrgen_syntax::Span;
use std::collections::HashMap;

/// Terminals and productions keep their numbers.
pub(crate) struct Numbered {
    pub(crate) model: Model,
    /// By nonterminal.
    pub(crate) rule_of: Vec<RuleId>,
}

/// `None` if the core refuses the grammar, as it does one with no productions.
pub(crate) fn number(file: &File, resolved: &Resolved, expanded: &Expanded) -> Option<Numbered> {
    let lexicon = &resolved.lexicon;
    let rules: ById<RuleId, &Rule> = resolved.rules.iter().chain(&expanded.tails).collect();
    let rule_of: Vec<RuleId> = rules.ids().filter(|&rule| !rules[rule].is_inline).collect();
    let declared = terminals_in_use(lexicon, &expanded.productions);

    let mut builder = GrammarBuilder::new();
    let terminals: ById<_, _> =
        declared.iter().map(|terminal| builder.terminal(&terminal.name())).collect();
    let nonterminals = add_nonterminals(&mut builder, &rules, &rule_of);
    for production in &expanded.productions {
        let mut right = Vec::new();
        for &(target, _) in &production.symbols {
            right.push(match target {
                Target::Terminal(terminal) => Symbol::from(terminals[terminal]),
                Target::Rule(rule) => Symbol::from(nonterminals[rule]?),
            });
        }
        let added = builder.production(nonterminals[production.rule]?, right);
        builder.set_precedence(
            added,
            production.precedence.and_then(|terminal| terminals.get(terminal).copied()),
        );
    }
    for &entry in &resolved.entries {
        builder.start(nonterminals[entry]?);
    }
    let mut levels = Vec::new();
    for level in &file.levels {
        let members = level
            .tokens
            .iter()
            .filter_map(|name| Some((terminals[lexicon.find(name)?], name.span)));
        let members: Vec<_> = members.collect();
        builder
            .precedence_level(level.associativity, members.iter().map(|&(terminal, _)| terminal));
        levels.push(Level { span: level.span, terminals: members });
    }

    let model = Model {
        notation: Notation::Grammar,
        grammar: builder.build().ok()?,
        algorithm: file.algorithm,
        expect: file.expect,
        expect_rr: file.expect_rr,
        is_glr: file.glr.is_some(),
        terminals: declared.iter().map(terminal_origin).collect(),
        rules: rule_of.iter().map(|&rule| rule_origin(rules[rule], file)).collect(),
        productions: production_origins(&expanded.productions, &rules, file),
        levels,
        declarations_end: file.rules.first().map_or(0, |rule| rule.span.start),
        error: lexicon.error().map(|terminal| terminals[terminal]),
    };
    Some(Numbered { model, rule_of })
}

/// All but the stand-in for unknown names, which is last, unless a production has that.
fn terminals_in_use<'a>(lexicon: &'a Lexicon, productions: &[Production]) -> &'a [Terminal] {
    let stand_in = lexicon.stand_in();
    let mut symbols = productions.iter().flat_map(|production| &production.symbols);
    let all: &[Terminal] = &lexicon.terminals;
    if symbols.any(|&(target, _)| target == Target::Terminal(stand_in)) {
        all
    } else {
        &all[..stand_in.index()]
    }
}

/// An inlined rule has none. Two shorthands can be spelt alike and differ in their values, so a
/// name that is taken gets primes.
fn add_nonterminals(
    builder: &mut GrammarBuilder,
    rules: &ById<RuleId, &Rule>,
    rule_of: &[RuleId],
) -> ById<RuleId, Option<Nonterminal>> {
    let mut nonterminals = ById::filled(None, rules.len());
    let mut uses_of_name: HashMap<&str, usize> = HashMap::new();
    for &rule in rule_of {
        let name = &rules[rule].name;
        let earlier_uses = uses_of_name.entry(name).or_insert(0);
        nonterminals[rule] =
            Some(builder.nonterminal(&format!("{name}{}", "'".repeat(*earlier_uses))));
        *earlier_uses += 1;
    }
    nonterminals
}

fn terminal_origin(terminal: &Terminal) -> TerminalOrigin {
    TerminalOrigin {
        spelling: terminal.name(),
        text: terminal.literal.as_ref().and_then(Literal::as_str).map(str::to_owned),
        description: terminal.description.clone(),
        is_token: matches!(terminal.role, Role::Token | Role::Error),
    }
}

fn rule_origin(rule: &Rule, file: &File) -> RuleOrigin {
    let template = rule.template.map(|template| &file.rules[template]);
    RuleOrigin {
        span: rule.span,
        is_written: template.is_some(),
        inline_at: template
            .filter(|template| !template.is_public)
            .map(|template| template.span.start),
        definitions: template
            .into_iter()
            .filter(|template| template.parameters.is_empty())
            .map(|template| template.span)
            .collect(),
        value_type: template.and_then(|template| template.type_span),
        mentions: Vec::new(),
    }
}

fn production_origins(
    productions: &[Production],
    rules: &ById<RuleId, &Rule>,
    file: &File,
) -> Vec<ProductionOrigin> {
    let written = file.rules.iter().flat_map(|rule| &rule.alternatives);
    let wholes: SortedMap<Span, Span> =
        written.map(|alternative| (alternative.span, alternative.whole)).collect();
    let origin = |production: &Production| {
        let is_written = rules[production.rule].template.is_some();
        ProductionOrigin {
            span: production.span,
            whole: wholes.get(&production.span).copied().filter(|_| is_written),
            action: None,
            symbols: production.symbols.iter().map(|&(_, span)| span).collect(),
            ranks: production.ranks.clone(),
        }
    };
    productions.iter().map(origin).collect()
}
