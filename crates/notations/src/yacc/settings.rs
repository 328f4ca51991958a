//! The directives whose meaning depends on one another: `%define`, and `%expect-rr`.

use crate::written::{DefaultReductions, Name, Written};
use lrgen_core::Algorithm;
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::{Diagnostic, list};
use std::collections::BTreeMap;

/// `%define variable value`
pub(super) struct Definition {
    pub(super) variable: String,
    /// Without its quotes or braces. It is empty if there is none.
    pub(super) value: String,
    pub(super) value_span: Span,
    pub(super) span: Span,
}

/// The variables that change the tables or what the parser does with them, and their values. All
/// others only shape the generated code.
const VARIABLES: [(&str, &[&str]); 4] = [
    ("lr.type", &["lalr", "ielr", "canonical-lr", "lr(0)"]),
    ("lr.default-reduction", &["most", "consistent", "accepting"]),
    ("lr.keep-unreachable-state", &["true", "false", ""]),
    ("parse.lac", &["none", "full"]),
];

#[derive(Default)]
pub(super) struct Settings {
    definitions: BTreeMap<String, Definition>,
}

impl Settings {
    pub(super) fn define(&mut self, mut definition: Definition) -> Result<(), Diagnostic> {
        // Bison 2 had these names in the plural.
        if matches!(&*definition.variable, "lr.default-reductions" | "lr.keep-unreachable-states") {
            definition.variable.pop();
        }
        let Definition { variable, value, .. } = &definition;
        if let Some(values) = values_of(variable)
            && !values.contains(&value.as_str())
        {
            let named = values.iter().copied().filter(|value| !value.is_empty());
            let message = format!("`{variable}` is {}", list(named, "or"));
            return Err(Diagnostic::error(message).at(definition.value_span));
        }
        if let Some(first) = self.definitions.get(variable).filter(|first| first.value != *value) {
            return Err(Diagnostic::error(format!("`{variable}` is defined twice"))
                .at(definition.span)
                .label(first.span, "first defined here")
                .help("keep one of them"));
        }
        self.definitions.insert(variable.clone(), definition);
        Ok(())
    }

    /// Writes the settings into the grammar, and warns of those that lrgen does not follow.
    pub(super) fn apply(&self, written: &mut Written, warnings: &mut Vec<Diagnostic>) {
        written.algorithm = self.algorithm();
        written.default_reductions = self.default_reductions();
        let has_error_rule = written.uses(&Name::bare("error"));
        let definitions = self.definitions.values();
        warnings.extend(definitions.filter_map(|definition| unheeded(definition, has_error_rule)));
        if !written.is_glr {
            limit_expect_rr(written, warnings);
            warnings.extend(idle_dprec(written));
        }
    }

    fn value(&self, variable: &str) -> Option<&str> {
        self.definitions.get(variable).map(|definition| definition.value.as_str())
    }

    fn algorithm(&self) -> Option<(Algorithm, Span)> {
        let definition = self.definitions.get("lr.type")?;
        let algorithm = match definition.value.as_str() {
            "lr(0)" => Algorithm::Lr0,
            "ielr" => Algorithm::Ielr,
            "canonical-lr" => Algorithm::Lr1,
            _ => Algorithm::Lalr,
        };
        Some((algorithm, definition.value_span))
    }

    fn default_reductions(&self) -> DefaultReductions {
        let is_canonical = self.value("lr.type") == Some("canonical-lr");
        let usual = if is_canonical { "accepting" } else { "most" };
        match self.value("lr.default-reduction").unwrap_or(usual) {
            "accepting" => DefaultReductions::Accepting,
            // Lookahead correction finds the error before any reduction that needed a lookahead.
            "most" if self.value("parse.lac") != Some("full") => DefaultReductions::Most,
            _ => DefaultReductions::Consistent,
        }
    }
}

fn values_of(variable: &str) -> Option<&'static [&'static str]> {
    VARIABLES.iter().find(|&&(known, _)| known == variable).map(|&(_, values)| values)
}

/// The warning for a definition that asks for what lrgen does not do.
fn unheeded(definition: &Definition, has_error_rule: bool) -> Option<Diagnostic> {
    let Definition { variable, value, span, .. } = definition;
    let message =
        format!("`{}` is not supported", format!("%define {variable} {value}").trim_end());
    let consequence = match (variable.as_str(), value.as_str()) {
        ("lr.keep-unreachable-state", "true" | "") => {
            let warning = Diagnostic::warning(message);
            return Some(warning.label(*span, "conflicts in unreachable states are not counted"));
        }
        ("lr.type", "lr(0)") => {
            "the table is the textbook's LR(0), whose conflicts Bison does not count"
        }
        ("lr.default-reduction", "accepting") if has_error_rule => {
            "`error` rules will recover as with `consistent`"
        }
        _ if variable.starts_with("lr.") && values_of(variable).is_none() => {
            "Bison has no such variable either, and this is passed over"
        }
        _ => return None,
    };
    Some(Diagnostic::advice(message).label(*span, consequence))
}

/// Without `%glr-parser`, Bison ignores `%expect-rr`. With `%expect` it then allows no
/// reduce/reduce conflict. Without, it allows any number, so there the directive may stand.
fn limit_expect_rr(written: &mut Written, warnings: &mut Vec<Diagnostic>) {
    let advice = |span, consequence| {
        Diagnostic::advice("`%expect-rr` is only for GLR parsers")
            .label(span, consequence)
            .help("add `%glr-parser`, or remove it")
    };
    if let Some(expectation) = written.expect_rr {
        let consequence = if written.expect.is_some() {
            written.expect_rr = None;
            "this is passed over, and `%expect` allows no reduce/reduce conflict"
        } else {
            "Bison passes over this, though lrgen allows that many conflicts"
        };
        warnings.push(advice(expectation.span, consequence));
    }
    for alternative in &mut written.alternatives {
        if let Some(expectation) = alternative.expected.reduce_reduce.take() {
            warnings.push(advice(expectation.span, "this is passed over"));
        }
    }
}

fn idle_dprec(written: &Written) -> Option<Diagnostic> {
    let (_, span) = written.alternatives.iter().find_map(|alternative| alternative.dprec)?;
    let advice = Diagnostic::advice("`%dprec` is only for GLR parsers");
    Some(advice.label(span, "this is passed over").help("add `%glr-parser`, or remove it"))
}
