//! Precedence for operators that have none, in the order that most languages give them.

use super::Trials;
use super::convention::Rank;
use super::editing::{insertion, new_levels};
use super::missing_precedence::{MissingPrecedence, operator_rule};
use crate::Subject;
use crate::groups::{Cause, Group, is_operator_against_itself};
use lrgen_collections::SortedMap;
use lrgen_core::explain::Example;
use lrgen_model::{Level, Model};
use lrgen_syntax::diagnostic::{Edit, Help};

/// A help with more steps than this would not fit on the screen beside its message.
const MOST_STEPS_SHOWN: usize = 14;

pub(super) fn remedies(trials: &Trials, group: &Group, ambiguity: &Example) -> Vec<Help> {
    let subject = trials.subject;
    let missing = MissingPrecedence::of(subject.model, group);
    let help = declare(subject, &missing, None);
    let is_lone_operator = help.edits.len() == 1
        && missing.levels.values().flatten().count() == 1
        && subject.model.levels.is_empty()
        && is_operator_against_itself(&subject.model.grammar, group.shown());
    if !is_lone_operator {
        return trials.verified(help, group, ambiguity).into_iter().collect();
    }
    let choice = |(directive, reading)| {
        let mut help = declare(subject, &missing, Some(directive));
        help.text += &format!(" for the {reading} reading");
        trials.verified(help, group, ambiguity)
    };
    [("%left", "first"), ("%right", "second")].into_iter().filter_map(choice).collect()
}

/// Why declared precedence has no effect on a group, if that is because of a rule of operators.
pub(super) fn hidden_from_precedence(model: &Model, group: &Group) -> Option<String> {
    let production = group.shown().reductions()[0];
    if group.cause != Cause::Operators || model.grammar.precedence_terminal(production).is_some() {
        return None;
    }
    let rule = operator_rule(model, production)?;
    model.rules[rule.index()].inline_at?;
    let rule = model.grammar.name(rule);
    Some(format!(
        "the precedence of the tokens in `{rule}` counts only if it is `#[inline]`, \
         but that alone leaves conflicts"
    ))
}

/// A help in the making: its edits, and the same in words.
#[derive(Default)]
struct Steps {
    edits: Vec<Edit>,
    words: Vec<String>,
}

impl Steps {
    fn push(&mut self, edit: Edit, words: String) {
        self.edits.push(edit);
        self.words.push(words);
    }

    fn into_help(mut self) -> Help {
        if self.words.len() > MOST_STEPS_SHOWN {
            let left_out = self.words.drain(MOST_STEPS_SHOWN..).count();
            self.words.push(format!(
                "make {left_out} more such changes, which `lrgen check --format json` lists"
            ));
        }
        Help::new(self.words.join("\nand "), self.edits)
    }
}

/// With `directive`, every new level has that associativity.
fn declare(subject: Subject, missing: &MissingPrecedence, directive: Option<&str>) -> Help {
    let model = subject.model;
    let mut steps = Steps::default();
    for &rule in missing.operator_rules.iter() {
        let Some(offset) = model.rules[rule.index()].inline_at else { continue };
        let name = model.grammar.name(rule);
        let words = format!("mark `{name}` `#[inline]`, so that its tokens' precedence counts");
        steps.push(insertion(offset, "#[inline] ".into()), words);
    }
    declare_levels(subject, missing, directive, &mut steps);
    for &span in missing.associativities.iter() {
        let line = subject.source.line_in_words(span.start);
        let words = format!("write `%left` or `%right` for the `%precedence` on {line}");
        steps.push(Edit { span, text: "%left".into() }, words);
    }
    for &(span, ref name) in missing.prec_names.iter() {
        let words = format!("write `%prec {name}` after {}", subject.cite(span));
        steps.push(insertion(span.end, format!(" %prec {name}")), words);
    }
    let mut help = steps.into_help();
    for &rule in missing.hiding_rules.iter() {
        help.text += &format!(
            "\n(all the operators of `{}` then have one level: to order them, write its alternatives out)",
            model.grammar.name(rule)
        );
    }
    help
}

/// A name joins the file's level of its own rank, or gets a new line before the first tighter one.
fn declare_levels(
    subject: Subject,
    missing: &MissingPrecedence,
    directive: Option<&str>,
    steps: &mut Steps,
) {
    let levels = &subject.model.levels;
    let rank_of = |level: &Level| {
        level.terminals.iter().find_map(|&(terminal, _)| Rank::of_terminal(subject.model, terminal))
    };
    let mut lines_before_level: SortedMap<usize, Vec<String>> = SortedMap::default();
    for &(rank, ref names) in missing.levels.iter() {
        let names = names.join(" ");
        let looser = levels.iter().take_while(|level| rank_of(level) < Some(rank)).count();
        if let Some(level) = levels.get(looser).filter(|level| rank_of(level) == Some(rank)) {
            let end = level.terminals.last().map_or(0, |(_, span)| span.end);
            let line = subject.source.line_in_words(end);
            let words = format!("add `{names}` to the precedence on {line}");
            steps.push(insertion(end, format!(" {names}")), words);
        } else {
            let directive = directive.unwrap_or(rank.directive());
            let line = subject.directive(&format!("{directive} {names}"));
            lines_before_level.get_or_insert(looser, Vec::new()).push(line);
        }
    }
    for (index, lines) in lines_before_level {
        let (edit, place) = new_levels(subject, index, &lines);
        let words = match &lines[..] {
            [line] => format!("add `{line}`{place}"),
            several => format!(
                "add these lines{place}, in the order that your language needs \
                 (the later binds tighter):\n    {}",
                several.join("\n    ")
            ),
        };
        steps.push(edit, words);
    }
}
