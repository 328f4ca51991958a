//! What a file must still declare before precedence can settle a group of conflicts.

use super::convention::{Fixity, Rank};
use super::editing::fresh_name;
use crate::groups::Group;
use lrgen_collections::{SortedMap, SortedSet};
use lrgen_core::{Associativity, Nonterminal, Production, Symbol, Terminal};
use lrgen_model::{Level, Model, Notation};
use lrgen_syntax::Span;

#[derive(Default)]
pub(super) struct MissingPrecedence {
    /// The names that need a level.
    pub(super) levels: SortedMap<Rank, Vec<String>>,
    /// By alternative: the name for its `%prec`.
    pub(super) prec_names: SortedMap<Span, String>,
    /// Rules that hide their operators from precedence, until they are inlined.
    pub(super) operator_rules: SortedSet<Nonterminal>,
    /// The same in a notation that has no `#[inline]`.
    pub(super) hiding_rules: SortedSet<Nonterminal>,
    /// Each `%precedence` that must become `%left` or `%right`.
    pub(super) associativities: SortedSet<Span>,
}

impl MissingPrecedence {
    pub(super) fn of(model: &Model, group: &Group) -> MissingPrecedence {
        let grammar = &model.grammar;
        let conflicts = || group.conflicts.iter();
        let lookaheads: SortedSet<Terminal> =
            conflicts().map(|conflict| conflict.terminal()).collect();
        let productions: SortedSet<Production> =
            conflicts().flat_map(|conflict| conflict.reductions()).copied().collect();
        let mut missing = MissingPrecedence::default();
        let mut fixities: SortedMap<Terminal, Fixity> =
            lookaheads.iter().map(|&terminal| (terminal, Fixity::Infix)).collect();

        let mut longer_alternatives = Vec::new();
        for &production in productions.iter() {
            if let Some((shorter, token)) = continued(model, production)
                && productions.contains(&shorter)
                && !lookaheads.contains(&token)
            {
                fixities.get_or_insert(token, Fixity::Continuation);
                longer_alternatives.push((production, shorter));
                continue;
            }
            let fixity = fixity_of(grammar.right(production));
            let operators = missing.operators_of(model, production);
            // A token that is also an infix operator has its level for that.
            let is_also_infix = |&operator: &Terminal| {
                lookaheads.contains(&operator) && grammar.precedence(operator).is_none()
            };
            if fixity == Fixity::Prefix && operators.iter().any(is_also_infix) {
                missing.add_prec_name(model, production, "UNARY", Fixity::Prefix);
            } else if operators.is_empty() {
                missing.add_prec_name(model, production, "ADJACENT", Fixity::Juxtaposition);
            } else {
                for operator in operators {
                    fixities.get_or_insert(operator, fixity);
                }
            }
        }

        for (longer, shorter) in longer_alternatives {
            missing.rank_alike(model, longer, shorter);
        }

        for (terminal, fixity) in fixities {
            match grammar.precedence(terminal).map(|precedence| precedence.associativity) {
                None => missing.add_level(model, terminal, fixity),
                Some(Associativity::Unspecified) if lookaheads.contains(&terminal) => {
                    missing.add_associativity(model, terminal);
                }
                Some(_) => {}
            }
        }
        missing
    }

    /// The tokens that give a production its precedence, or would once a rule is inlined.
    fn operators_of(&mut self, model: &Model, production: Production) -> Vec<Terminal> {
        let grammar = &model.grammar;
        if let Some(operator) = grammar.precedence_terminal(production) {
            return vec![operator];
        }
        let Some(rule) = operator_rule(model, production) else { return Vec::new() };
        if model.rules[rule.index()].inline_at.is_none() {
            self.hiding_rules.insert(rule);
            return Vec::new();
        }
        self.operator_rules.insert(rule);
        let cases = grammar.productions_of(rule).iter();
        cases.filter_map(|&case| grammar.precedence_terminal(case)).collect()
    }

    fn add_prec_name(&mut self, model: &Model, production: Production, name: &str, fixity: Fixity) {
        let name = fresh_name(&model.grammar, name);
        let level = self.levels.get_or_insert(Rank::of_fixity(fixity), Vec::new());
        if !level.contains(&name) {
            level.push(name.clone());
        }
        self.prec_names.insert(model.productions[production.index()].span, name);
    }

    /// Gives an alternative the level of the one that it continues.
    fn rank_alike(&mut self, model: &Model, longer: Production, shorter: Production) {
        let span = |production: Production| model.productions[production.index()].span;
        let operator = model.grammar.precedence_terminal(shorter);
        let spelling = operator.and_then(|operator| model.terminals.get(operator.index()));
        let name = self.prec_names.get(&span(shorter)).or(spelling.map(|origin| &origin.spelling));
        if let Some(name) = name.cloned() {
            self.prec_names.insert(span(longer), name);
        }
    }

    fn add_level(&mut self, model: &Model, terminal: Terminal, fixity: Fixity) {
        let spelling = model.terminals.get(terminal.index()).map(|origin| origin.spelling.clone());
        self.levels
            .get_or_insert(Rank::of_use(model, terminal, fixity), Vec::new())
            .extend(spelling);
    }

    fn add_associativity(&mut self, model: &Model, terminal: Terminal) {
        let holds_terminal =
            |level: &&Level| level.terminals.iter().any(|&(member, _)| member == terminal);
        if let Some(level) = model.levels.iter().find(holds_terminal) {
            let start = level.span.start;
            self.associativities.insert(Span::new(start, start + "%precedence".len()));
        }
    }
}

/// The alternative that this one is, up to its last token, and that token, if it has no level yet.
/// Unless the token outranks the shorter alternative, the longer could never be used.
fn continued(model: &Model, production: Production) -> Option<(Production, Terminal)> {
    let grammar = &model.grammar;
    let token = grammar.precedence_terminal(production)?;
    let right = grammar.right(production);
    let place = right.iter().rposition(|&symbol| symbol == token.into())?;
    let mut alternatives = grammar.productions_of(grammar.left(production)).iter();
    let shorter = alternatives.find(|&&other| grammar.right(other) == &right[..place])?;
    grammar.precedence(token).is_none().then_some((*shorter, token))
}

/// Of a right side that ends in an operand.
fn fixity_of(right: &[Symbol]) -> Fixity {
    if right.first() == right.last() {
        Fixity::Infix
    } else if right.len() == 2 {
        Fixity::Prefix
    } else {
        Fixity::Keyword
    }
}

/// The rule in a production that is nothing but a choice of operators.
pub(super) fn operator_rule(model: &Model, production: Production) -> Option<Nonterminal> {
    let grammar = &model.grammar;
    let has_only_tokens = |&case: &Production| {
        grammar.right(case).iter().all(|symbol| matches!(symbol, Symbol::Terminal(_)))
    };
    grammar.right(production).iter().find_map(|&symbol| {
        let Symbol::Nonterminal(rule) = symbol else { return None };
        let origin = &model.rules[rule.index()];
        let is_operators = grammar.productions_of(rule).iter().all(has_only_tokens);
        let is_yacc_rule = model.notation != Notation::Grammar && origin.is_written;
        (is_operators && (origin.inline_at.is_some() || is_yacc_rule)).then_some(rule)
    })
}
