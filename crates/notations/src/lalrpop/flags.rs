//! The conditions of macros. LALRPOP compares an argument with a string, where a `.grammar` passes
//! `true` or `false`. So each test that is made of a parameter, there or in a macro that it is passed
//! on to, becomes a parameter of its own.

use super::names::{Names, camel_case};
use super::tree::{Condition, File, Rule, Symbol, SymbolKind, Terminal, Test};
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::Diagnostic;
use regex::Regex;
use std::collections::{HashMap, HashSet};

/// By the name of a macro, and then by parameter.
pub(super) struct Flags(HashMap<String, Vec<Parameter>>);

#[derive(Clone, Default)]
struct Parameter {
    /// Each with the name of its flag.
    tests: Vec<(Test, String)>,
    /// Whether it also stands for a symbol.
    is_symbol: bool,
}

/// An argument of a macro, or a part of one.
pub(super) enum Argument<'a> {
    Symbol(&'a Symbol),
    Flag(String),
}

impl Flags {
    pub(super) fn new(file: &File) -> Result<Flags, Diagnostic> {
        let macros = || file.rules.iter().filter(|rule| !rule.parameters.is_empty());
        let untested =
            |rule: &Rule| (rule.name.clone(), vec![Parameter::default(); rule.parameters.len()]);
        let mut flags = Flags(macros().map(untested).collect());
        for rule in &file.rules {
            for condition in rule.alternatives.iter().flat_map(|alternative| &alternative.condition)
            {
                check(rule, condition)?;
                flags.add(rule, &condition.parameter, &condition.test);
            }
        }
        while macros().fold(false, |has_changed, rule| flags.pass_on(rule) | has_changed) {}
        while macros().fold(false, |has_changed, rule| flags.note_symbols(rule) | has_changed) {}
        file.rules.iter().try_for_each(|rule| flags.check_arguments(rule))?;
        Ok(flags)
    }

    fn parameter(&mut self, rule: &Rule, name: &str) -> Option<&mut Parameter> {
        self.0.get_mut(&rule.name)?.get_mut(rule.parameter(name)?)
    }

    /// Says whether the test is new.
    fn add(&mut self, rule: &Rule, name: &str, test: &Test) -> bool {
        let Some(parameter) = self.parameter(rule, name) else { return false };
        if parameter.tests.iter().any(|(known, _)| known == test) {
            return false;
        }
        let mut names = Names::default();
        rule.parameters.iter().for_each(|taken| names.take(taken));
        parameter.tests.iter().for_each(|(_, taken)| names.take(taken));
        let verb = if test.is_regex { "Matches" } else { "Is" };
        let object = camel_case(&test.text)
            .unwrap_or_else(|| if test.text.is_empty() { "Empty" } else { "It" }.to_owned());
        parameter.tests.push((test.clone(), names.fresh(&format!("{name}{verb}{object}"))));
        true
    }

    /// The arguments in a rule, each with the parameter that it is for.
    fn arguments_in<'a>(&self, rule: &'a Rule) -> Vec<(&'a Symbol, Parameter)> {
        let mut found = Vec::new();
        for symbol in rule.symbols() {
            if let SymbolKind::Name(name, arguments) = &symbol.kind {
                found.extend(arguments.iter().zip(self.0.get(name).into_iter().flatten().cloned()));
            }
        }
        found
    }

    fn pass_on(&mut self, rule: &Rule) -> bool {
        let mut has_changed = false;
        for (argument, parameter) in self.arguments_in(rule) {
            for (test, _) in &parameter.tests {
                has_changed |= argument.plain_name().is_some_and(|name| self.add(rule, name, test));
            }
        }
        has_changed
    }

    fn note_symbols(&mut self, rule: &Rule) -> bool {
        let only_flags = self.arguments_without_value(rule);
        let mut has_changed = false;
        for symbol in rule.symbols().filter(|symbol| !only_flags.contains(&symbol.span)) {
            if let Some(parameter) = symbol.plain_name().and_then(|name| self.parameter(rule, name))
            {
                has_changed |= !std::mem::replace(&mut parameter.is_symbol, true);
            }
        }
        has_changed
    }

    /// The arguments in a rule that are only tested.
    pub(super) fn arguments_without_value(&self, rule: &Rule) -> HashSet<Span> {
        let arguments = self.arguments_in(rule).into_iter();
        arguments
            .filter(|(_, parameter)| !parameter.is_kept())
            .map(|(symbol, _)| symbol.span)
            .collect()
    }

    fn check_arguments(&self, rule: &Rule) -> Result<(), Diagnostic> {
        for (argument, parameter) in self.arguments_in(rule) {
            if parameter.tests.iter().any(|(test, _)| self.outcome(rule, argument, test).is_none())
            {
                let error =
                    Diagnostic::error("a condition tests this argument, so it must be a string");
                return Err(error.at(argument.span));
            }
        }
        Ok(())
    }

    /// `true`, `false`, or the flag of the rule that says which.
    fn outcome(&self, rule: &Rule, argument: &Symbol, test: &Test) -> Option<String> {
        match &argument.kind {
            SymbolKind::Terminal(Terminal::Quoted(text)) if test.is_regex => {
                Some(Regex::new(&test.text).ok()?.is_match(text).to_string())
            }
            SymbolKind::Terminal(Terminal::Quoted(text)) => Some((*text == test.text).to_string()),
            _ => self.flag(rule, argument.plain_name()?, test),
        }
    }

    fn flag(&self, rule: &Rule, name: &str, test: &Test) -> Option<String> {
        let tests = &self.0.get(&rule.name)?.get(rule.parameter(name)?)?.tests;
        tests.iter().find(|(known, _)| known == test).map(|(_, flag)| flag.clone())
    }

    /// What the rule's parameters have become.
    pub(super) fn parameters(&self, rule: &Rule) -> Vec<String> {
        let mut names = Vec::new();
        for (name, parameter) in
            rule.parameters.iter().zip(self.0.get(&rule.name).into_iter().flatten())
        {
            names.extend(parameter.is_kept().then(|| name.clone()));
            names.extend(parameter.tests.iter().map(|(_, flag)| flag.clone()));
        }
        names
    }

    /// What the arguments have become with which `rule` uses a macro.
    pub(super) fn arguments<'a>(
        &self,
        rule: &Rule,
        name: &str,
        written: &'a [Symbol],
    ) -> Vec<Argument<'a>> {
        let untested = Parameter::default();
        let parameters = self.0.get(name).into_iter().flatten().chain(std::iter::repeat(&untested));
        let mut arguments = Vec::new();
        for (symbol, parameter) in written.iter().zip(parameters) {
            arguments.extend(parameter.is_kept().then_some(Argument::Symbol(symbol)));
            let outcomes =
                parameter.tests.iter().filter_map(|(test, _)| self.outcome(rule, symbol, test));
            arguments.extend(outcomes.map(Argument::Flag));
        }
        arguments
    }

    pub(super) fn attribute(&self, rule: &Rule, condition: &Condition) -> String {
        let flag = self.flag(rule, &condition.parameter, &condition.test).unwrap_or_default();
        if condition.is_negated {
            format!("#[when(not({flag}))]")
        } else {
            format!("#[when({flag})]")
        }
    }
}

impl Parameter {
    fn is_kept(&self) -> bool {
        self.is_symbol || self.tests.is_empty()
    }
}

fn check(
    rule: &Rule,
    Condition { span, parameter, test, .. }: &Condition,
) -> Result<(), Diagnostic> {
    if rule.parameter(parameter).is_none() {
        return Err(Diagnostic::error(format!("`{parameter}` is no parameter of `{}`", rule.name))
            .at(*span));
    } else if test.is_regex && Regex::new(&test.text).is_err() {
        return Err(Diagnostic::error("this condition's regex is not valid").at(*span));
    }
    Ok(())
}
