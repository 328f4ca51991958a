//! The types of rules, which LALRPOP infers where they are not written.

use super::rust::Code;
use super::tree::{
    ActionKind, Alternative, Conversion, File, Item, Rule, Symbol, SymbolKind, Terminal, selected,
    settle,
};
use lrgen_syntax::{Source, Span};
use std::collections::HashMap;

/// Rules that each pair the next would double their types without end.
const LONGEST_TYPE: usize = 4096;

pub(super) struct Types<'a> {
    source: &'a Source,
    file: &'a File,
    rules: HashMap<&'a str, &'a Rule>,
    conversions: HashMap<&'a Terminal, &'a Conversion>,
    /// By the place of a rule's name. A parameter stands for its argument's type.
    known: HashMap<Span, String>,
}

impl<'a> Types<'a> {
    pub(super) fn new(source: &'a Source, file: &'a File) -> Types<'a> {
        let rules = file.rules.iter().map(|rule| (&*rule.name, rule)).collect();
        let conversions = file.token_enum().into_iter().flat_map(|tokens| &tokens.conversions);
        let conversions =
            conversions.map(|conversion| (&conversion.terminal, conversion)).collect();
        let mut types = Types { source, file, rules, conversions, known: HashMap::new() };
        settle(file, |rule| {
            let found = types.infer(rule);
            found.map(|found| types.known.insert(rule.name_span, found)).is_some()
        });
        types
    }

    pub(super) fn of_rule(&self, rule: &Rule) -> Option<&str> {
        self.known.get(&rule.name_span).map(String::as_str)
    }

    pub(super) fn of_location(&self) -> &'a str {
        let written = self.file.outside.as_ref().and_then(|outside| outside.location);
        written.map_or("usize", |span| self.source.slice(span))
    }

    /// `None` if the pattern marks no payload.
    pub(super) fn of_payload(&self, conversion: &Conversion) -> Option<String> {
        let inside = |span: &Span| self.source.text[span.start + 1..span.end - 1].trim().to_owned();
        (!conversion.payloads.is_empty())
            .then(|| tuple(conversion.payloads.iter().map(inside).collect()))
    }

    fn infer(&self, rule: &Rule) -> Option<String> {
        match rule.declared_type {
            Some(span) => Some(self.source.slice(span).to_owned()),
            None => rule
                .alternatives
                .iter()
                .find_map(|alternative| self.of_alternative(rule, alternative)),
        }
    }

    fn of_alternative(&self, rule: &Rule, alternative: &Alternative) -> Option<String> {
        match alternative.action.as_ref().map(|action| action.kind) {
            None => self.of_items(rule, &alternative.items),
            Some(ActionKind::Location(_)) => Some(self.of_location().to_owned()),
            Some(ActionKind::Plain | ActionKind::Fallible) => None,
        }
    }

    fn of_items(&self, rule: &Rule, items: &[Item]) -> Option<String> {
        let chosen = items.iter().zip(selected(items)).filter(|&(_, is_selected)| is_selected);
        let types = chosen.map(|(item, _)| self.of_symbol(rule, &item.symbol));
        Some(tuple(types.collect::<Option<_>>()?))
    }

    fn of_symbol(&self, rule: &Rule, symbol: &Symbol) -> Option<String> {
        let found = match &symbol.kind {
            SymbolKind::Terminal(terminal) => self.of_terminal(terminal),
            SymbolKind::Name(name, _) if rule.parameter(name).is_some() => name.clone(),
            SymbolKind::Name(name, arguments) => match self.rules.get(&**name) {
                None => self.of_terminal(&Terminal::Bare(name.clone())),
                Some(used) => self.of_instance(rule, used, arguments)?,
            },
            SymbolKind::Group(items) => self.of_items(rule, items)?,
            SymbolKind::Repeat(inner, '?') => format!("Option<{}>", self.of_symbol(rule, inner)?),
            SymbolKind::Repeat(inner, _) => format!("Vec<{}>", self.of_symbol(rule, inner)?),
            SymbolKind::Location(_) => self.of_location().to_owned(),
            SymbolKind::Error => "core::ops::Range<usize>".to_owned(),
        };
        (found.len() <= LONGEST_TYPE).then_some(found)
    }

    fn of_instance(&self, rule: &Rule, used: &Rule, arguments: &[Symbol]) -> Option<String> {
        let mut code = Code::new(self.of_rule(used)?);
        let types: Vec<_> =
            arguments.iter().map(|argument| self.of_symbol(rule, argument)).collect();
        for index in 0..code.len() {
            if let Some(place) =
                used.parameter(code.text(index)).filter(|_| code.before(index) != ":")
            {
                code.replace(index..index + 1, types.get(place)?.clone()?);
            }
        }
        Some(code.finish())
    }

    fn of_terminal(&self, terminal: &Terminal) -> String {
        let Some(tokens) = self.file.token_enum() else { return "&'input str".to_owned() };
        let payload =
            self.conversions.get(terminal).and_then(|conversion| self.of_payload(conversion));
        payload.unwrap_or_else(|| self.source.slice(tokens.token_type).to_owned())
    }
}

/// Of types or of values. That of one is just the one.
pub(super) fn tuple(mut parts: Vec<String>) -> String {
    if parts.len() == 1 { parts.remove(0) } else { format!("({})", parts.join(", ")) }
}
