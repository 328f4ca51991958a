//! Where a sentence went wrong, and the message that says so.

use crate::input::span;
use crate::{Fault, Input, Sentence};
use lrgen_core::Terminal;
use lrgen_frontend::Checked;
use lrgen_runtime::grammar as runtime;
use lrgen_runtime::wording::Wording;
use lrgen_syntax::diagnostic::{Diagnostic, list};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    /// The index of the token, or the number of tokens for what follows them.
    pub position: usize,
    /// What could have come there, in the grammar's order.
    pub expected: Vec<Terminal>,
    /// The names of the rules that could have started, each beside a terminal that it stands for.
    rules: Vec<(Terminal, &'static str)>,
    pub hint: Option<&'static str>,
    /// If it is a sentence, but in two ways. The position is then where they start.
    pub ambiguity: Option<Ambiguity>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    pub tokens: Range<usize>,
    /// As a generated parser words it.
    pub message: String,
}

impl Refusal {
    /// Leaves out of `expected` the terminals that no input has, such as `error`.
    pub fn new(
        checked: &Checked,
        sentence: &Sentence,
        position: usize,
        mut expected: Vec<Terminal>,
    ) -> Refusal {
        let model = &checked.model;
        expected.retain(|&terminal| model.is_token(terminal) && Some(terminal) != model.error);
        if position == sentence.tokens.len() && matches!(sentence.fault, Some(Fault::Unclosed(_))) {
            expected.retain(|&terminal| terminal != model.grammar.end());
        }
        Refusal { position, expected, rules: Vec::new(), hint: None, ambiguity: None }
    }

    pub(crate) fn in_words(
        checked: &Checked,
        sentence: &Sentence,
        position: usize,
        expected: &[runtime::Terminal],
        Wording { rules, hint }: Wording,
    ) -> Refusal {
        let translate = |token: &runtime::Terminal| Terminal::from_index(token.column);
        let rules = rules.iter().map(|(first, name)| (translate(first), *name)).collect();
        Refusal {
            rules,
            hint,
            ..Refusal::new(checked, sentence, position, expected.iter().map(translate).collect())
        }
    }

    pub(crate) fn ambiguous(tokens: Range<usize>, message: String) -> Refusal {
        let position = tokens.start;
        let ambiguity = Some(Ambiguity { tokens, message });
        Refusal { position, expected: Vec::new(), rules: Vec::new(), hint: None, ambiguity }
    }

    /// Whether the parser got as far as the grammar can be run, and so has given no verdict.
    pub fn needs_rust(&self, sentence: &Sentence) -> bool {
        self.position == sentence.tokens.len()
            && matches!(sentence.fault, Some(Fault::NeedsRust(_)))
    }

    /// The message. It points into the input's [`source`](Input::source), or into the grammar if
    /// it [`needs_rust`](Refusal::needs_rust).
    pub fn explain(&self, checked: &Checked, input: &Input, sentence: &Sentence) -> Diagnostic {
        let error = self.message(checked, input, sentence);
        match self.hint.filter(|_| !self.needs_rust(sentence)) {
            Some(hint) => error.help(hint),
            None => error,
        }
    }

    /// What a message lists as expected: rules with a name in place of their first tokens.
    pub fn names(&self, checked: &Checked) -> Vec<String> {
        let mut names = Vec::new();
        for &terminal in &self.expected {
            let mut rules = self.rules.iter().filter(|&&(first, _)| first == terminal).peekable();
            names.extend(rules.peek().is_none().then(|| name(checked, terminal)));
            for &(_, rule) in rules {
                names.extend((!names.iter().any(|name| name == rule)).then(|| rule.to_owned()));
            }
        }
        names
    }

    fn message(&self, checked: &Checked, input: &Input, sentence: &Sentence) -> Diagnostic {
        if let Some(Ambiguity { tokens, message }) = &self.ambiguity {
            let end = tokens.end.checked_sub(1).map_or(0, |last| sentence.range(last).end);
            let start = sentence.range(tokens.start).start.min(end);
            let help =
                "to choose one, give two alternatives different `%dprec`s, or use precedence";
            return Diagnostic::error(message.clone()).at(span(start..end)).help(help);
        }
        let expected = if self.expected.is_empty() {
            "expected something else".to_owned()
        } else {
            format!("expected {}", list(self.names(checked), "or"))
        };
        let span = span(sentence.range(self.position));
        let Some(token) = sentence.tokens.get(self.position) else {
            return match &sentence.fault {
                Some(Fault::Invalid(error)) => error.clone().note(expected),
                Some(Fault::Unclosed(error) | Fault::NeedsRust(error)) => error.clone(),
                None => Diagnostic::error(format!("{expected}, found end of input")).at(span),
            };
        };
        let text = input.excerpt(token.range.clone());
        let error = Diagnostic::error(format!("{expected}, found `{text:.40}`"));
        match sentence.text_to_show(&checked.model.grammar, input, self.position) {
            Some(_) => error.label(span, format!("this is {}", name(checked, token.terminal))),
            None => error.at(span),
        }
    }
}

/// What a message calls a terminal.
fn name(checked: &Checked, terminal: Terminal) -> String {
    let Some(origin) = checked.model.terminals.get(terminal.index()) else {
        return "end of input".to_owned();
    };
    let name = checked.model.grammar.name(terminal);
    match &origin.description {
        Some(description) => description.clone(),
        None if name.starts_with('"') => name.to_owned(),
        None => format!("`{name}`"),
    }
}
