//! Symbols. A group here cannot choose its value, so one that does becomes a small rule with parameters.

use super::Writer;
use super::locations::{self, Part, WhenEmpty};
use crate::lalrpop::flags::Argument;
use crate::lalrpop::tree::{Item, Rule, Side, Symbol, SymbolKind, selected};
use crate::lalrpop::types::tuple;
use lrgen_syntax::Span;
use std::collections::HashMap;

const LOCATION_MOVES: &str = "Where the symbols beside this location match nothing, it is now the end of the last \
    token, and not the start of the next.";

/// What each item of a group is, and whether it is a part of the value.
pub(super) type Shape = Vec<(Part, bool)>;

/// Where a symbol stands.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) rule: &'a Rule,
    /// The names that precedence has changed, by place.
    pub(super) renamed: &'a HashMap<Span, String>,
}

impl Writer<'_, '_, '_> {
    pub(super) fn symbol(&mut self, context: Context, symbol: &Symbol) -> String {
        match &symbol.kind {
            SymbolKind::Terminal(terminal) => self.survey.spelling(terminal),
            SymbolKind::Name(name, arguments) if arguments.is_empty() => {
                self.survey.name(context.renamed.get(&symbol.span).unwrap_or(name))
            }
            SymbolKind::Name(name, arguments) => {
                if self.survey.with_locations.contains(&**name)
                    && arguments.iter().any(|argument| self.survey.can_be_empty(argument))
                {
                    self.draft.task_at(symbol.span, LOCATION_MOVES);
                }
                let arguments = self.survey.flags.arguments(context.rule, name, arguments);
                let spell = |argument| match argument {
                    Argument::Symbol(symbol) => self.symbol(context, symbol),
                    Argument::Flag(flag) => flag,
                };
                let arguments: Vec<String> = arguments.into_iter().map(spell).collect();
                format!("{}<{}>", self.survey.name(name), arguments.join(", "))
            }
            SymbolKind::Repeat(inner, mark) => format!("{}{mark}", self.symbol(context, inner)),
            SymbolKind::Group(items) => self.group(context, symbol, items),
            SymbolKind::Location(side) => {
                self.check_location(symbol.span, &[Part::Location(*side)], 0, *side);
                self.helper(vec![(Part::Location(*side), true)])
            }
            SymbolKind::Error => "error".to_owned(),
        }
    }

    pub(super) fn check_location(&mut self, span: Span, parts: &[Part], index: usize, side: Side) {
        if locations::may_look_ahead(parts, index, side) {
            self.draft.task_at(span, LOCATION_MOVES);
        }
    }

    fn group(&mut self, context: Context, group: &Symbol, items: &[Item]) -> String {
        let real = items.iter().filter(|item| !item.symbol.is_void());
        let symbols: Vec<String> = real.map(|item| self.symbol(context, &item.symbol)).collect();
        let chosen = selected(items);
        let is_by_default = |(item, &is_selected): (&Item, &bool)| {
            is_selected != self.survey.is_left_out(&item.symbol)
        };
        // A group of just a literal has its value.
        let is_lone_token =
            matches!(items, [only] if matches!(only.symbol.kind, SymbolKind::Terminal(_)));
        if is_lone_token
            || items.iter().zip(&chosen).all(is_by_default)
            || !self.survey.is_valued(group)
        {
            return if symbols.is_empty() {
                "(%empty)".to_owned()
            } else {
                format!("({})", symbols.join(" "))
            };
        }
        // Only a location can tell whether a symbol is empty.
        let has_location =
            items.iter().any(|item| matches!(item.symbol.kind, SymbolKind::Location(_)));
        let part = |item: &Item| match Part::of(self.survey, &item.symbol) {
            Part::Symbol(_) if !has_location => Part::Symbol(WhenEmpty::Never),
            part => part,
        };
        let parts: Vec<Part> = items.iter().map(part).collect();
        for (index, item) in items.iter().enumerate().filter(|&(index, _)| chosen[index]) {
            if let Part::Location(side) = parts[index] {
                self.check_location(item.span, &parts, index, side);
            }
        }
        let name = self.helper(parts.into_iter().zip(chosen).collect());
        if symbols.is_empty() { name } else { format!("{name}<{}>", symbols.join(", ")) }
    }

    /// The name of the rule for groups of this shape, which is added at the end of the file.
    fn helper(&mut self, shape: Shape) -> String {
        if let Some(name) = self.helpers.get(&shape) {
            return name.clone();
        }
        let name = self.survey.names.fresh(helper_name(&shape));
        let parts: Vec<Part> = shape.iter().map(|&(part, _)| part).collect();
        let mut parameters = Vec::new();
        let mut variables = Vec::new();
        for part in &parts {
            parameters.extend(part.is_symbol().then(|| format!("T{}", parameters.len() + 1)));
            variables.push(format!(
                "{}{}",
                if shape[variables.len()].1 { "v" } else { "_v" },
                parameters.len()
            ));
        }

        let mut is_bound: Vec<bool> = shape.iter().map(|&(_, is_selected)| is_selected).collect();
        let mut types = Vec::new();
        let mut values = Vec::new();
        for (index, &(part, _)) in
            shape.iter().enumerate().filter(|&(_, &(_, is_selected))| is_selected)
        {
            let (value_type, value) = match part {
                Part::Symbol(_) => (variables[index].replace('v', "T"), variables[index].clone()),
                Part::Unit => ("()".to_owned(), "()".to_owned()),
                Part::Location(side) => {
                    let offset = locations::offset(&parts, index, side, |anchor| {
                        is_bound[anchor] = true;
                        variables[anchor].clone()
                    });
                    (self.survey.types.of_location().to_owned(), self.location(offset))
                }
            };
            types.push(value_type);
            values.push(value);
        }
        let real = (0..parts.len()).filter(|&index| parts[index].is_symbol());
        let item = |(index, parameter): (usize, &String)| match is_bound[index] {
            true => format!("{}:{parameter}", variables[index]),
            false => parameter.clone(),
        };
        let (head, items) = match parameters.is_empty() {
            true => (name.clone(), "%empty".to_owned()),
            false => (
                format!("{name}<{}>", parameters.join(", ")),
                real.zip(&parameters).map(item).collect::<Vec<_>>().join(" "),
            ),
        };
        let rule =
            format!("\n#[inline]\n{head}: {} {{ {items} => {} }}\n", tuple(types), tuple(values));
        self.draft.insert(self.survey.source.text.len(), rule);
        self.helpers.insert(shape, name.clone());
        name
    }

    /// An offset as the file's type of location.
    pub(super) fn location(&self, offset: String) -> String {
        if self.survey.location_type.is_some() { format!("location({offset})") } else { offset }
    }
}

fn helper_name(shape: &Shape) -> &'static str {
    let chosen: Vec<bool> = shape.iter().map(|&(_, is_selected)| is_selected).collect();
    match chosen[..] {
        _ if shape.iter().any(|(part, _)| matches!(part, Part::Location(_))) => "Located",
        [true, false] => "First",
        [false, true] => "Second",
        [true, true] => "Both",
        [false, true, false] => "Middle",
        [true, false, true] => "Outer",
        _ => "Chosen",
    }
}
