//! Compares `lrgen parse` with the reference: the tree of an input that is accepted, and the place
//! and the expected terminals of one that is not.

use super::{Subject, output};
use crate::coverage::{Feature, Features};
use crate::failure::{Failure, Kind};
use crate::grammar::{Input, TerminalId};
use crate::outcome::{Method, Request, Said};
use crate::reference::{Node, Prediction, Promise, Reference};
use crate::{probe, wording};
use serde_json::{Value, json};
use std::ops::Range;
use std::process::Output;

/// A request that the command is meant to answer as the parser does.
pub struct Question<'a> {
    reference: &'a Reference,
    pub request: &'a Request,
    pub prediction: Prediction,
    /// As the command takes it.
    pub input: Vec<u8>,
}

impl<'a> Question<'a> {
    pub fn new(reference: &'a Reference, request: &'a Request) -> Option<Question<'a>> {
        let grammar = &reference.grammar;
        if request.method != Method::Parse || grammar.options.scanner.is_some() {
            return None;
        }
        let prediction = reference.predict(request);
        let left_to_parsers = [Feature::FailedAction, Feature::Extended, Feature::TooDeep];
        if prediction.is_void
            || prediction.promise == Promise::Beginning
            || left_to_parsers.iter().any(|feature| prediction.features.contains(feature))
        {
            return None;
        }
        let input = match grammar.input {
            Input::Text => request.input.clone(),
            Input::Outside | Input::Terminals => names(reference, &request.input)?.into(),
        };
        let question = Question { reference, request, prediction, input };
        (!question.may_be_forgiven()).then_some(question)
    }

    pub fn is_accepted(&self) -> bool {
        self.prediction.outcome.value.is_some()
    }

    /// Whether it is refused, and has something that the command may take for an editor's doing.
    fn may_be_forgiven(&self) -> bool {
        let Reference { grammar, matchers, .. } = self.reference;
        let error = self.prediction.outcome.errors.first();
        let Some(error) = error.filter(|_| grammar.input == Input::Text) else { return false };
        let ends_in_stray_break = error.kind == "InvalidToken"
            && matches!(&self.input[error.span.start..], b"\n" | b"\r\n" | b"\r");
        let may_change = |byte: &u8| {
            let tokens = matchers.iter().filter(|matcher| matcher.pattern.terminal.is_some());
            let mut samples = tokens.flat_map(|token| &token.samples);
            self.input.contains(byte) && !samples.any(|sample| sample.contains(byte))
        };
        ends_in_stray_break || b"\r\0".iter().any(may_change)
    }

    /// The JSON for an input that is not accepted.
    pub fn refusal(&self) -> Value {
        if self.prediction.outcome.is_ambiguous() {
            let Range { start, end } = self.prediction.outcome.errors[0].span;
            let spans = &self.prediction.token_spans;
            let from = spans.iter().filter(|span| span.start < start).count();
            let to = spans.iter().filter(|span| span.start < end).count();
            return json!({"ambiguous": [from, to]});
        }
        let name = |&terminal: &TerminalId| match terminal {
            TerminalId::END => "$".to_owned(),
            _ => self.reference.grammar.name(terminal),
        };
        let expected: Vec<String> = self.prediction.expected.iter().map(name).collect();
        json!({"error_at": self.prediction.terminals_taken.len(), "expected": expected})
    }
}

/// `None` if a word is no terminal.
fn names(reference: &Reference, input: &[u8]) -> Option<String> {
    let name = |word: probe::Word| {
        let terminal = TerminalId(word.kind?);
        reference.terminals.contains(&terminal).then(|| reference.grammar.name(terminal))
    };
    let words = probe::words(probe::as_text(input));
    Some(words.into_iter().map(name).collect::<Option<Vec<_>>>()?.join(" "))
}

fn parse(subject: &Subject, question: &Question, format: &str) -> Output {
    let mut command = subject.command();
    command.arg("parse").arg(subject.write_grammar("command", question.reference));
    command.arg(subject.write("command.input", &question.input));
    output(command.args(["--start", &question.request.entry.name(), "--format", format]))
}

/// The command's JSON.
pub fn answer(subject: &Subject, question: &Question) -> Value {
    serde_json::from_slice(&parse(subject, question, "json").stdout).unwrap_or_default()
}

pub fn check(subject: &Subject, question: &Question) -> Result<Features, Failure> {
    let Question { reference, request, prediction, .. } = question;
    let result = parse(subject, question, if question.is_accepted() { "text" } else { "json" });
    let printed = String::from_utf8_lossy(&result.stdout);

    let (feature, wanted, agrees) = if question.is_accepted() {
        let wanted: Vec<String> =
            prediction.tree.iter().map(|&node| label(reference, node)).collect();
        let agrees = result.status.success() && written_nodes(reference, &printed) == wanted;
        (Feature::CommandTree, wanted.join(" "), agrees)
    } else {
        let wanted = question.refusal();
        let answer: Value = serde_json::from_str(&printed).unwrap_or_default();
        // Without yacc's timing, which the command does not have, fewer hints may apply.
        let said =
            Said { message: String::new(), hint: answer["hint"].as_str().map(str::to_owned) };
        let words = prediction.words.last().filter(|_| !reference.grammar.has_yacc_timing());
        let agrees = result.status.code() == Some(1)
            && words.is_none_or(|(_, words)| wording::check(words, &said, false).is_ok())
            && ["error_at", "expected", "ambiguous"]
                .iter()
                .all(|field| answer[field] == wanted[field]);
        (Feature::CommandError, wanted.to_string(), agrees)
    };
    if agrees {
        return Ok(Features::from([feature]));
    }
    let messages = String::from_utf8_lossy(&result.stderr);
    let is_warning = |message: &&str| message.starts_with("warning");
    let complaint: String = messages.split_inclusive("\n\n").skip_while(is_warning).collect();
    let detail = format!("reference: {wanted}\ncommand:\n{printed}{complaint}");
    Err(Failure::new(Kind::Command, detail).on(request))
}

fn label(reference: &Reference, node: Node) -> String {
    match node {
        Node::Rule(rule) => rule.name(),
        Node::Token(terminal) => reference.grammar.name(terminal),
    }
}

/// The tokens and plain rules of a printed tree. A line has a name, and then `ε` or a token's text.
fn written_nodes(reference: &Reference, tree: &str) -> Vec<String> {
    let rules = reference.grammar.rule_ids().map(Node::Rule);
    let tokens = reference.terminals.iter().copied().map(Node::Token);
    let labels: Vec<String> = rules.chain(tokens).map(|node| label(reference, node)).collect();
    let label_of = |line: &str| {
        let line = line.trim_start_matches(['│', '├', '└', '─', ' ']);
        let starts_line = |label: &&String| {
            let rest = line.strip_prefix(label.as_str());
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
        };
        labels.iter().find(starts_line).cloned()
    };
    tree.lines().filter_map(label_of).collect()
}
