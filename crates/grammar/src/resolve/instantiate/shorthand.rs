//! The rules that groups, `?`, `*`, `+` and the separated lists stand for.
//!
//! Only a list that is not empty needs a nonterminal. All else is inlined, so the parser never
//! has to decide that something is absent before it has seen what comes instead.

use super::store::{Built, Store};
use crate::resolve::built_in::Separated;
use crate::resolve::lexicon::TerminalId;
use crate::resolve::rules::{Alternative, Recipe, RuleId, Target};
use crate::rust::{Builtin, Type};
use crate::tree::Repeat;
use lrgen_syntax::Span;
use std::collections::HashMap;

/// Equal shorthands share a rule, or two lists of one thing would conflict with each other.
#[derive(Default)]
pub(super) struct Shorthands {
    rules: HashMap<Shorthand, RuleId>,
}

#[derive(PartialEq, Eq, Hash)]
enum Shorthand {
    Group(Vec<Choice>),
    Repeat(Target, Repeat),
    Separated { kind: Separated, item: Target, separator: Target },
}

/// An alternative of a group, without its places in the file.
#[derive(PartialEq, Eq, Hash)]
struct Choice {
    symbols: Vec<Target>,
    hints: Vec<(usize, String)>,
    operands: Vec<usize>,
    precedence: Option<TerminalId>,
    dprec: Option<usize>,
}

impl Shorthands {
    /// `literal_count` says how many of the alternatives are written as just one literal.
    pub(super) fn group(
        &mut self,
        store: &mut Store,
        mut alternatives: Vec<Alternative>,
        literal_count: usize,
        span: Span,
    ) -> Built<RuleId> {
        // A literal has a value where it is one of a choice of tokens, which all give the same type.
        if literal_count == alternatives.len()
            || literal_count > 0 && are_tokens_of_one_type(store, &alternatives)
        {
            for alternative in &mut alternatives {
                alternative.operands = vec![0];
            }
        }
        let key = Shorthand::Group(alternatives.iter().map(Choice::of).collect());
        if let Some(&rule) = self.rules.get(&key) {
            return Ok(rule);
        }

        let spellings: Vec<String> =
            alternatives.iter().map(|alternative| spelling(store, alternative)).collect();
        let parts: Vec<Target> = alternatives.iter().flat_map(Alternative::targets).collect();
        // An alternative with no value must not make the group drop the values of the others.
        let with_value = alternatives.iter().find(|alternative| !alternative.operands.is_empty());
        let value_type = store.default_type(with_value.unwrap_or(&alternatives[0]))?;
        let rule = store.add(format!("({})", spellings.join(" | ")), value_type, &parts, span)?;
        for alternative in &mut alternatives {
            store.fit(alternative, rule)?;
        }
        store.rules[rule].is_inline = true;
        store.rules[rule].alternatives = alternatives;
        self.rules.insert(key, rule);
        Ok(rule)
    }

    pub(super) fn repeat(
        &mut self,
        store: &mut Store,
        item: Target,
        repeat: Repeat,
        span: Span,
    ) -> Built<RuleId> {
        let key = Shorthand::Repeat(item, repeat);
        if let Some(&rule) = self.rules.get(&key) {
            return Ok(rule);
        }
        let name = format!("{}{}", store.name(item), repeat.mark());
        let container = if repeat == Repeat::Optional { Builtin::Option } else { Builtin::Vec };
        let value_type = Type::builtin(container, Some(&store.value_type(item)));
        let rule = store.add(name, value_type, &[item], span)?;
        let alternatives = match repeat {
            Repeat::Optional => vec![
                alternative(span, &[], Recipe::Option, &[]),
                alternative(span, &[item], Recipe::Option, &[0]),
            ],
            Repeat::ZeroOrMore => {
                nothing_or(self.repeat(store, item, Repeat::OneOrMore, span)?, span)
            }
            Repeat::OneOrMore => vec![
                alternative(span, &[item], Recipe::List, &[0]),
                alternative(span, &[Target::Rule(rule), item], Recipe::Append, &[0, 1]),
            ],
        };
        store.rules[rule].is_inline = repeat != Repeat::OneOrMore;
        store.rules[rule].alternatives = alternatives;
        self.rules.insert(key, rule);
        Ok(rule)
    }

    pub(super) fn separated(
        &mut self,
        store: &mut Store,
        kind: Separated,
        [item, separator]: [Target; Separated::ARITY],
        span: Span,
    ) -> Built<RuleId> {
        let key = Shorthand::Separated { kind, item, separator };
        if let Some(&rule) = self.rules.get(&key) {
            return Ok(rule);
        }
        let name = format!("{}<{}, {}>", kind.name(), store.name(item), store.name(separator));
        let value_type = Type::builtin(Builtin::Vec, Some(&store.value_type(item)));
        let rule = store.add(name, value_type, &[item, separator], span)?;
        let alternatives = if kind == Separated::OneOrMore {
            vec![
                alternative(span, &[item], Recipe::List, &[0]),
                alternative(span, &[Target::Rule(rule), separator, item], Recipe::Append, &[0, 2]),
            ]
        } else {
            let list = self.separated(store, Separated::OneOrMore, [item, separator], span)?;
            let mut alternatives = nothing_or(list, span);
            if kind == Separated::Trailing {
                alternatives.push(alternative(
                    span,
                    &[Target::Rule(list), separator],
                    Recipe::Tuple,
                    &[0],
                ));
            }
            alternatives
        };
        store.rules[rule].is_inline = kind != Separated::OneOrMore;
        store.rules[rule].alternatives = alternatives;
        self.rules.insert(key, rule);
        Ok(rule)
    }
}

impl Choice {
    fn of(alternative: &Alternative) -> Choice {
        Choice {
            symbols: alternative.targets().collect(),
            hints: alternative.hints.iter().map(|hint| (hint.place, hint.text.clone())).collect(),
            operands: alternative.operands.clone(),
            precedence: alternative.precedence,
            dprec: alternative.dprec,
        }
    }
}

fn are_tokens_of_one_type(store: &Store, alternatives: &[Alternative]) -> bool {
    let token_type = |alternative: &Alternative| match alternative.items[..] {
        [(token @ Target::Terminal(_), _)] => Some(store.value_type(token)),
        _ => None,
    };
    let first = token_type(&alternatives[0]);
    alternatives.iter().all(|alternative| token_type(alternative) == first)
}

fn spelling(store: &Store, alternative: &Alternative) -> String {
    let names: Vec<String> = alternative.targets().map(|target| store.name(target)).collect();
    if names.is_empty() { "%empty".to_owned() } else { names.join(" ") }
}

/// The alternatives of a list that may be empty.
fn nothing_or(list: RuleId, span: Span) -> Vec<Alternative> {
    vec![
        alternative(span, &[], Recipe::List, &[]),
        alternative(span, &[Target::Rule(list)], Recipe::Tuple, &[0]),
    ]
}

fn alternative(span: Span, items: &[Target], recipe: Recipe, operands: &[usize]) -> Alternative {
    let items = items.iter().map(|&target| (target, span)).collect();
    Alternative {
        span,
        written_at: 0,
        items,
        hints: Vec::new(),
        precedence: None,
        dprec: None,
        operands: operands.to_vec(),
        discarded: Vec::new(),
        recipe,
    }
}
