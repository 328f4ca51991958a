//! The Rust types of symbols, so that only grammars which rustc must accept are written.

use super::{Grammar, Input, Payload, Place, Repetition, RuleId, Symbol, TerminalId};
use crate::probe::LONGEST_TUPLE;

/// A rule whose type depends on more rules than this is taken to depend on itself.
const DEEPEST_INFERENCE: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    /// The four types that actions make, beside `()`: owned, boxed, borrowing and `Copy`.
    Node,
    BoxedNode,
    Borrowing,
    Checksum,
    Text,
    Terminal,
    Range,
    OutsideToken,
    Parameter(usize),
    Option(Box<Type>),
    Vec(Box<Type>),
    Tuple(Vec<Type>),
}

impl Type {
    pub const UNIT: Type = Type::Tuple(Vec::new());

    fn with_arguments(self, arguments: &[Type]) -> Type {
        let replace = |inner: Type| inner.with_arguments(arguments);
        match self {
            Type::Parameter(index) => arguments[index].clone(),
            Type::Option(inner) => Type::Option(Box::new(replace(*inner))),
            Type::Vec(inner) => Type::Vec(Box::new(replace(*inner))),
            Type::Tuple(fields) => Type::Tuple(fields.into_iter().map(replace).collect()),
            plain => plain,
        }
    }
}

impl Symbol {
    /// Whether it is part of the value of an alternative with no action.
    pub fn counts_as_value(&self) -> bool {
        !matches!(self, Symbol::Quoted(_) | Symbol::Named(TerminalId::ERROR))
    }

    /// Whether a group of these gives a token's value even where the token is in quotes.
    pub fn is_choice_of_tokens(sequences: &[Vec<Symbol>]) -> bool {
        sequences.iter().all(|sequence| matches!(&sequence[..], [one] if one.terminal().is_some()))
    }
}

impl Grammar {
    pub fn rule_type(&self, rule: RuleId) -> Option<Type> {
        self.type_of_rule(rule, 0)
    }

    /// Whether the alternative gives a value of its rule's type.
    pub fn is_well_typed(&self, place: Place) -> bool {
        let alternative = &self[place];
        let Some(wanted) = self.rule_type(place.rule) else { return false };
        if alternative.symbols().any(|symbol| self.type_of_symbol(symbol, 0).is_none()) {
            return false;
        }
        let is_unit = self[place.rule].declared_type == Some(Type::UNIT);
        match alternative.action {
            Some(_) => self[place.rule].declared_type.is_some(),
            None => is_unit || self.type_of_sequence(alternative.symbols(), 0) == Some(wanted),
        }
    }

    pub fn terminal_type(&self, terminal: TerminalId) -> Type {
        if terminal == TerminalId::ERROR {
            return Type::Range;
        }
        match self[terminal].payload {
            _ if self.input == Input::Text => Type::Text,
            None => Type::Terminal,
            Some(Payload::Text) => Type::Text,
            Some(Payload::Node) => Type::Node,
            Some(Payload::TextAndNode) => Type::Tuple(vec![Type::Text, Type::Node]),
            Some(Payload::WholeToken) => Type::OutsideToken,
        }
    }

    pub fn type_text(&self, written: &Type) -> String {
        let node = if self.options.names_super { "super::super::Node" } else { "Node" };
        match written {
            Type::Node => node.to_owned(),
            Type::BoxedNode if self.options.generics.is_some() => "probe::Tagged<'a, T>".to_owned(),
            Type::BoxedNode => format!("Box<{node}>"),
            Type::Borrowing => "Borrowing<'input>".to_owned(),
            Type::Checksum => "u32".to_owned(),
            Type::Text if self.options.reads_bytes => "&'input [u8]".to_owned(),
            Type::Text => "&'input str".to_owned(),
            Type::Terminal => "Terminal".to_owned(),
            Type::Range => "std::ops::Range<usize>".to_owned(),
            Type::OutsideToken => "probe::Token<'input>".to_owned(),
            Type::Parameter(index) => format!("P{index}"),
            Type::Option(inner) => format!("Option<{}>", self.type_text(inner)),
            Type::Vec(inner) => format!("Vec<{}>", self.type_text(inner)),
            Type::Tuple(fields) => {
                let fields: Vec<String> =
                    fields.iter().map(|field| self.type_text(field)).collect();
                format!("({})", fields.join(", "))
            }
        }
    }

    fn type_of_rule(&self, rule: RuleId, depth: usize) -> Option<Type> {
        match &self[rule].declared_type {
            Some(declared) => Some(declared.clone()),
            None if depth == DEEPEST_INFERENCE => None,
            None => self.type_of_sequence(self[rule].alternatives.first()?.symbols(), depth + 1),
        }
    }

    fn type_of_sequence<'a>(
        &self,
        symbols: impl Iterator<Item = &'a Symbol>,
        depth: usize,
    ) -> Option<Type> {
        let valued = symbols.filter(|symbol| symbol.counts_as_value());
        let types = valued.map(|symbol| self.type_of_symbol(symbol, depth));
        let mut types: Vec<Type> = types.collect::<Option<_>>()?;
        match types.len() {
            1 => types.pop(),
            count => (count <= LONGEST_TUPLE).then_some(Type::Tuple(types)),
        }
    }

    fn type_of_symbol(&self, symbol: &Symbol, depth: usize) -> Option<Type> {
        let type_of = |symbol| self.type_of_symbol(symbol, depth);
        Some(match symbol {
            Symbol::Named(terminal) | Symbol::Quoted(terminal) => self.terminal_type(*terminal),
            Symbol::Parameter(index) => Type::Parameter(*index),
            Symbol::Rule(rule, arguments) => {
                let arguments: Vec<Type> = arguments.iter().map(type_of).collect::<Option<_>>()?;
                self.type_of_rule(*rule, depth)?.with_arguments(&arguments)
            }
            Symbol::Repeated(Repetition::Optional, item) => Type::Option(Box::new(type_of(item)?)),
            Symbol::Repeated(_, item) => Type::Vec(Box::new(type_of(item)?)),
            Symbol::Separated(_, item, separator) => {
                type_of(separator)?;
                Type::Vec(Box::new(type_of(item)?))
            }
            Symbol::Group(sequences) => {
                let is_choice_of_tokens = Symbol::is_choice_of_tokens(sequences);
                let mut types = sequences.iter().map(|sequence| match is_choice_of_tokens {
                    true => type_of(&sequence[0]),
                    false => self.type_of_sequence(sequence.iter(), depth),
                });
                let first = types.next()??;
                types.all(|other| other.as_ref() == Some(&first)).then_some(first)?
            }
        })
    }
}
