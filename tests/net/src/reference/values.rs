//! The value and the span of a production, from those of its symbols.

use super::Prediction;
use super::expand::{Case, Part};
use crate::coverage::Feature;
use crate::grammar::{Grammar, Place, Symbol, Type};
use crate::outcome::{ActionRun, Error};
use crate::probe;
use std::ops::Range;

/// How an alternative makes its value.
#[derive(Clone, PartialEq)]
pub enum Recipe {
    Action(Place),
    /// The one symbol at these indices, or else a tuple of them.
    Select(Vec<usize>),
    /// `Some` of its symbol, if it has one.
    Option,
    /// A list of its symbols.
    List,
    /// Its first symbol, which is a list, with its last added.
    Append,
}

impl Recipe {
    pub fn of(grammar: &Grammar, place: Place) -> Recipe {
        if grammar[place].action.is_some() {
            Recipe::Action(place)
        } else if grammar.rule_type(place.rule) == Some(Type::UNIT) {
            Recipe::Select(Vec::new())
        } else {
            Recipe::by_default(grammar[place].symbols())
        }
    }

    pub fn by_default<'a>(symbols: impl Iterator<Item = &'a Symbol>) -> Recipe {
        let valued = symbols.enumerate().filter(|(_, symbol)| symbol.counts_as_value());
        Recipe::Select(valued.map(|(index, _)| index).collect())
    }
}

/// A symbol that has been read.
#[derive(Clone)]
pub struct Phrase {
    /// As [`probe::Show`] has it.
    pub value: String,
    /// From its first token to its last. With no token it is empty, and lies after the one before.
    pub span: Range<usize>,
}

/// The span of symbols in a row, when the last token before them ends at `before`.
pub fn joined(spans: impl Iterator<Item = Range<usize>>, before: usize) -> Range<usize> {
    let with_tokens = spans.filter(|span| !span.is_empty());
    with_tokens.reduce(|first, last| first.start..last.end).unwrap_or(before..before)
}

/// An action has failed, and its error has been noted.
pub struct Failed;

pub struct Evaluation<'a> {
    pub grammar: &'a Grammar,
    pub prediction: &'a mut Prediction,
    pub scanner: &'a mut probe::Scanner,
    /// The symbols of the production that are still to come.
    pub symbols: std::vec::IntoIter<Phrase>,
    /// The end of the last token before them.
    pub position: usize,
    pub tokens_read: usize,
    pub builds_tree: bool,
}

impl Evaluation<'_> {
    /// From the inside out, and from left to right.
    pub fn case(&mut self, case: &Case) -> Result<Phrase, Failed> {
        self.prediction.features.extend(case.feature);
        let before = self.position;
        let parts = case.parts.iter().map(|part| self.part(part));
        let parts: Vec<Phrase> = parts.collect::<Result<_, _>>()?;
        let span = joined(parts.iter().map(|part| part.span.clone()), before);
        let value_at = |index: usize| parts[index].value.clone();
        let value = match &case.recipe {
            _ if self.builds_tree => {
                let children: String = (0..parts.len()).map(value_at).collect();
                case.node
                    .as_ref()
                    .map_or(children.clone(), |name| probe::show_node(name, &children))
            }
            Recipe::Action(place) => self.action(*place, &parts, &span)?,
            Recipe::Select(indices) if indices.len() == 1 => value_at(indices[0]),
            Recipe::Select(indices) => {
                let fields: Vec<String> = indices.iter().copied().map(value_at).collect();
                format!("({})", fields.join(", "))
            }
            Recipe::Option => probe::show_option(parts.first().map(|part| part.value.clone())),
            Recipe::List => probe::show_list(parts.len(), &value_at),
            Recipe::Append => {
                let open_list = parts[0].value.strip_suffix(']').expect("it is a list");
                format!("{open_list}, {}]", value_at(parts.len() - 1))
            }
        };
        Ok(Phrase { value, span })
    }

    fn part(&mut self, part: &Part) -> Result<Phrase, Failed> {
        match part {
            Part::Inlined(case) => self.case(case),
            Part::Symbol(_) => {
                let phrase = self.symbols.next().expect("the production has this symbol");
                self.position = phrase.span.end;
                Ok(phrase)
            }
        }
    }

    fn action(
        &mut self,
        place: Place,
        parts: &[Phrase],
        span: &Range<usize>,
    ) -> Result<String, Failed> {
        let rule = &self.grammar[place.rule];
        let alternative = &self.grammar[place];
        let action = alternative.action.expect("the recipe says so");
        let mut values = Vec::new();
        let mut spans = Vec::from_iter(action.takes_span.then(|| span.clone()));
        for (item, part) in alternative.items.iter().zip(parts) {
            values.extend(item.gives_value.then(|| part.value.clone()));
            spans.extend(item.gives_span.then(|| part.span.clone()));
        }
        self.prediction.note_if(rule.is_inline, Feature::InlinedAction);
        self.prediction.note_if(!spans.is_empty(), Feature::Span);
        self.prediction.note_if(spans.iter().any(Range::is_empty), Feature::EmptySpan);
        if action.steers && self.grammar.options.scanner.is_some() {
            self.prediction.outcome.steps.push(self.scanner.steer(action.number));
            self.prediction.features.insert(Feature::ScannerSteered);
        }

        let shown = probe::show_action(action.number, &values, &spans);
        let outcome = &mut self.prediction.outcome;
        outcome.actions.push(ActionRun { shown: shown.clone(), tokens_read: self.tokens_read });
        if action.can_fail && self.grammar.options.actions_can_fail && probe::fails(&shown) {
            let kind = format!("Action({:?})", probe::Failure(probe::checksum(&shown)));
            outcome.errors.push(Error { kind, span: span.clone(), expected: "[]".to_owned() });
            self.prediction.features.insert(Feature::FailedAction);
            return Err(Failed);
        }
        Ok(match rule.declared_type {
            Some(Type::Checksum) => probe::checksum(&shown).to_string(),
            Some(Type::Tuple(_)) => "()".to_owned(),
            _ => shown,
        })
    }
}
