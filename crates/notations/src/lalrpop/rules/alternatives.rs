//! Alternatives and their actions.

use super::Writer;
use super::bindings::Bindings;
use super::locations::{self, Part};
use super::symbols::Context;
use crate::lalrpop::header::{LALRPOP_TYPES, leave_out};
use crate::lalrpop::names::words;
use crate::lalrpop::rust::variables::{self, Definition};
use crate::lalrpop::rust::{Code, results};
use crate::lalrpop::tree::{ActionKind, Alternative, Mark, Rule, SymbolKind, selected};
use crate::lalrpop::types::tuple;
use lrgen_syntax::Span;
use std::collections::HashMap;

const RECOVERED: &str = "`error` gives only the range that it skipped, and `recover_..` returns the errors. Stop \
    collecting them here, or define `fn recovered(skipped: Range<usize>)`, with the old type as its result, in the \
    module that includes the parser.";

const OWN_SPAN: &str =
    "In an action `span!` is now the place of a symbol. Give your macro another name.";

impl Writer<'_, '_, '_> {
    pub(super) fn alternative(
        &mut self,
        rule: &Rule,
        alternative: &Alternative,
        renamed: &HashMap<Span, String>,
    ) {
        let source = self.survey.source;
        let Alternative { items, action, .. } = alternative;
        self.attributes_of_alternative(rule, alternative);

        let code = action.as_ref().map(|action| action.code);
        let mut taken = self.survey.taken(rule, items, code);
        let is_by_default = |(index, &is_taken): (usize, &bool)| {
            is_taken != self.survey.is_left_out(&items[index].symbol)
        };
        let is_unit = self.survey.types.of_rule(rule) == Some("()");
        let needs_action =
            action.is_some() || !is_unit && !taken.iter().enumerate().all(is_by_default);
        if !needs_action {
            taken.fill(false);
        }
        let around = [
            source.slice(code.unwrap_or_default()),
            source.slice(self.survey.file.head.span),
            "location recovered",
        ];
        let mut bindings = Bindings::new(source, items, &taken, &around);
        let code = needs_action.then(|| self.action(rule, alternative, &mut bindings));

        self.items(Context { rule, renamed }, alternative, &bindings);
        match (action, code) {
            (Some(action), Some(code)) if action.code.start == action.code.end => {
                self.draft.replace(action.arrow, format!("=> {code}"));
            }
            (Some(action), Some(code)) => {
                self.draft.replace_code(action.arrow, "=>".to_owned());
                self.draft.replace_code(action.code, code);
            }
            (None, Some(code)) => {
                self.draft.insert(alternative.items_span.end, format!(" => {code}"))
            }
            (_, None) => {}
        }
    }

    fn attributes_of_alternative(&mut self, rule: &Rule, alternative: &Alternative) {
        for attribute in &alternative.attributes {
            match &*attribute.name {
                "precedence" | "assoc" => self.draft.remove_with_blanks_after(attribute.span),
                "cfg" => {}
                _ => leave_out(self.survey, attribute, self.draft),
            }
        }
        if let Some(condition) = &alternative.condition {
            let attribute = self.survey.flags.attribute(rule, condition);
            self.draft.insert(alternative.items_span.start, attribute + " ");
            match alternative.items.is_empty() {
                true => self.draft.remove_with_blanks_after(condition.span),
                false => self.draft.remove_with_blanks_before(condition.span),
            }
        }
    }

    fn items(&mut self, context: Context, alternative: &Alternative, bindings: &Bindings) {
        let items = &alternative.items;
        let Some(first) = items.iter().position(|item| !item.symbol.is_void()) else {
            return self.draft.replace(
                alternative.items_span,
                if items.is_empty() { "%empty " } else { "%empty" },
            );
        };
        for (index, (item, pattern)) in items.iter().zip(&bindings.patterns).enumerate() {
            if index < first {
                self.draft.remove_with_blanks_after(item.span);
            } else if item.symbol.is_void() {
                self.draft.remove_with_blanks_before(item.span);
            } else {
                let binding =
                    pattern.as_ref().map(|pattern| format!("{pattern}:")).unwrap_or_default();
                // `<A><B>` needed no blank.
                let touches = index > first && items[index - 1].span.end == item.span.start;
                let text = format!(
                    "{}{binding}{}",
                    if touches { " " } else { "" },
                    self.symbol(context, &item.symbol)
                );
                if text != self.survey.source.slice(item.span) {
                    self.draft.replace(item.span, text);
                }
            }
        }
    }

    fn action(
        &mut self,
        rule: &Rule,
        alternative: &Alternative,
        bindings: &mut Bindings,
    ) -> String {
        let Alternative { items, action, .. } = alternative;
        let values = bindings.values(&selected(items));
        let Some(action) = action else {
            return variables::define(&tuple(values), &self.definitions(alternative, bindings));
        };
        let written = self.survey.source.slice(action.code);
        if Code::new(written).calls("span") {
            self.draft.task_at(action.code, OWN_SPAN);
        }
        let is_anonymous = !items.iter().any(|item| matches!(item.mark, Mark::Bound(_)));
        let code = match written.matches("<>").count() {
            _ if written.is_empty() => "()".to_owned(),
            // Then each stands for one value.
            count @ 2.. if is_anonymous && count == values.len() => {
                values.iter().fold(written.to_owned(), |code, value| code.replacen("<>", value, 1))
            }
            _ => written.replace("<>", &values.join(", ")),
        };
        let code = match (action.kind, self.survey.error_type) {
            (ActionKind::Location(side), _) => {
                self.check_location(action.arrow, &[], 0, side);
                self.location("span!().end".to_owned())
            }
            (_, None) => code,
            (ActionKind::Plain, Some(_)) => {
                results::from_value(&code, self.survey.types.of_rule(rule).unwrap_or_default())
            }
            (ActionKind::Fallible, Some(error_type)) => results::from_result(&code, error_type),
        };
        if code.contains("lalrpop_util") {
            self.draft.task_at(action.code, LALRPOP_TYPES);
        }
        self.rewritten.words.extend(words(&code).map(str::to_owned));
        let binds_input = bindings
            .patterns
            .iter()
            .flatten()
            .any(|pattern| words(pattern).any(|word| word == "input"));
        self.rewritten.reads_input |= !binds_input && variables::reads(&code, "input");
        variables::define(&code, &self.definitions(alternative, bindings))
    }

    /// For the patterns whose items are gone, or have another value now.
    fn definitions(
        &mut self,
        alternative: &Alternative,
        bindings: &mut Bindings,
    ) -> Vec<Definition> {
        let items = &alternative.items;
        let parts: Vec<Part> =
            items.iter().map(|item| Part::of(self.survey, &item.symbol)).collect();
        let mut definitions = Vec::new();
        for (index, pattern) in bindings.patterns.clone().into_iter().enumerate() {
            let Some(pattern) = pattern else { continue };
            let value = match parts[index] {
                Part::Location(side) => {
                    self.check_location(items[index].span, &parts, index, side);
                    self.location(locations::offset(&parts, index, side, |anchor| {
                        bindings.anchor(items, anchor)
                    }))
                }
                Part::Unit => "()".to_owned(),
                Part::Symbol(_)
                    if matches!(items[index].symbol.kind, SymbolKind::Error)
                        && alternative.action.is_some() =>
                {
                    self.draft.task_at(items[index].span, RECOVERED);
                    format!("recovered({})", pattern.replace("mut ", ""))
                }
                Part::Symbol(_) => continue,
            };
            definitions.push(Definition { pattern, value });
        }
        definitions
    }
}
