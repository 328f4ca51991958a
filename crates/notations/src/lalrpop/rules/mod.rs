//! The heads and the braces of rules.

mod alternatives;
mod bindings;
mod levels;
mod locations;
mod symbols;

use super::draft::Draft;
use super::header::leave_out;
use super::names::words;
use super::survey::Survey;
use super::tree::Rule;
use levels::Levels;
use lrgen_syntax::Span;
use std::collections::{HashMap, HashSet};
use symbols::Shape;

/// What the new actions need of the rest of the file.
#[derive(Default)]
pub(super) struct Rewritten {
    words: HashSet<String>,
    /// Whether one reads the `input` that LALRPOP's lexer adds to the parameters.
    pub(super) reads_input: bool,
}

impl Rewritten {
    /// Whether an action or a type has this word.
    pub(super) fn mentions(&self, survey: &Survey, word: &str) -> bool {
        let Survey { source, file, .. } = survey;
        let outside = file.outside.as_ref().map(|outside| outside.span);
        let types = file.rules.iter().filter_map(|rule| rule.declared_type);
        let mut spans = types.chain(outside).chain([file.head.span]);
        self.words.contains(word)
            || spans.any(|span| words(source.slice(span)).any(|found| found == word))
    }
}

pub(super) fn rewrite(survey: &mut Survey, draft: &mut Draft) -> Rewritten {
    let file = survey.file;
    let mut writer =
        Writer { survey, draft, helpers: HashMap::new(), rewritten: Rewritten::default() };
    file.rules.iter().for_each(|rule| writer.rule(rule));
    writer.rewritten
}

struct Writer<'a, 'file, 'source> {
    survey: &'a mut Survey<'file>,
    draft: &'a mut Draft<'source>,
    /// The names of the rules that have been added for groups.
    helpers: HashMap<Shape, String>,
    rewritten: Rewritten,
}

impl Writer<'_, '_, '_> {
    fn rule(&mut self, rule: &Rule) {
        let source = self.survey.source;
        self.attributes(rule);
        let levels = Levels::new(rule, &mut self.survey.names, self.draft);
        let start = rule.visibility.unwrap_or(rule.name_span);
        self.draft.replace(start.to(rule.opening), self.head(rule, &levels, levels.of(0)));

        let mut opened = HashSet::from([levels.of(0)]);
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let next_level = rule.alternatives.get(index + 1).map(|_| levels.of(index + 1));
            let adds_last =
                levels.is_last_of_its_level(index).then(|| levels.tighter(index)).flatten();
            self.alternative(rule, alternative, &levels.names_in(rule, index));
            let is_alone_on_line = !source.slice(rule.opening.to(rule.closing)).contains('\n');
            if !alternative.has_comma && (!is_alone_on_line || adds_last.is_some()) {
                self.draft.insert(alternative.span.end, ",");
            }

            // A comment at the end of its line stays with it.
            let next = rule.alternatives.get(index + 1).map_or(rule.closing, |next| next.span);
            let rest_of_line =
                &source.text[alternative.span.end..source.line_span(alternative.span.end).end];
            let is_free = rest_of_line.trim_start().starts_with("//")
                && alternative.span.end + rest_of_line.len() < next.start;
            let end = alternative.span.end + if is_free { rest_of_line.len() } else { 0 };
            if let Some(tighter) = adds_last {
                self.draft.insert(end, format!("\n    {},", self.with_parameters(rule, tighter)));
            }
            if let Some(level) = next_level.filter(|&level| level != levels.of(index)) {
                let conditions = rule.attributes.iter().filter(|attribute| attribute.name == "cfg");
                let conditions: String = conditions
                    .map(|attribute| format!("{}\n", source.slice(attribute.span)))
                    .collect();
                let head = match opened.insert(level) {
                    true => self.head(rule, &levels, level),
                    false => format!("{} += {{", levels.name(level)),
                };
                self.draft.insert(end, format!("\n}}\n\n{conditions}{head}"));
            }
        }
        self.close(rule);
    }

    fn attributes(&mut self, rule: &Rule) {
        for attribute in &rule.attributes {
            match &*attribute.name {
                "inline" if rule.visibility.is_some() => {
                    self.draft.remove_with_blanks_after(attribute.span);
                    let task = "An entry point cannot be inlined. If that brings conflicts, let a new `pub` rule use this one.";
                    self.draft.task_at(attribute.span, task);
                }
                "inline" | "cfg" => {}
                _ => leave_out(self.survey, attribute, self.draft),
            }
        }
        if let Some(span) = rule.visibility.filter(|&span| self.survey.source.slice(span) != "pub")
        {
            self.draft.task_at(span, "This is now just `pub`. The module that includes the parser decides how far it is seen.");
        }
        if self.survey.types.of_rule(rule).is_none() {
            self.draft
                .task_at(rule.name_span, "Write this rule's type, which could not be inferred.");
        }
    }

    fn head(&self, rule: &Rule, levels: &Levels, level: usize) -> String {
        let is_public = rule.visibility.is_some() && levels.name(level) == rule.name;
        let name = self.with_parameters(rule, levels.name(level));
        let value_type = self.survey.types.of_rule(rule).filter(|&found| found != "()");
        let value_type = value_type.map(|found| format!(": {found}")).unwrap_or_default();
        format!("{}{name}{value_type} {{", if is_public { "pub " } else { "" })
    }

    fn with_parameters(&self, rule: &Rule, name: &str) -> String {
        let name = self.survey.name(name);
        let parameters = self.survey.flags.parameters(rule);
        if parameters.is_empty() { name } else { format!("{name}<{}>", parameters.join(", ")) }
    }

    fn close(&mut self, rule: &Rule) {
        let body = self.survey.source.slice(Span::new(rule.opening.end, rule.closing.start));
        let closing = match (rule.has_braces, body.contains('\n')) {
            (true, _) => "}",
            (false, true) => "\n}",
            (false, false) => " }",
        };
        self.draft.replace(rule.closing, closing);
    }
}
