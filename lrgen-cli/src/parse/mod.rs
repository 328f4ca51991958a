//! `lrgen parse`: one of the [`methods`] runs on each sentence of the input, and the result is shown
//! as a [`tree`], as a [`trace`] with its [`derivation`], or as JSON. With `--tree`
//! it is the [`lossless`] tree.

mod derivation;
mod lossless;
mod methods;
mod trace;
mod tree;

use crate::arguments::{Format, Parse};
use crate::console::{CommandResult, Failure, json_line, misuse, refusal};
use crate::load::Loaded;
use crate::views::names;
use derivation::Derivation;
use lrgen_core::{Grammar, Nonterminal, Production};
use lrgen_interpreter::{Ambiguity, Input, Reading, Refusal, Sentence};
use lrgen_syntax::diagnostic::{Diagnostic, list};
use lrgen_syntax::{Limits, Span, printable};
use methods::{Runner, Verdict};
use serde_json::{Value, json};
use std::cell::LazyCell;
use std::io::{self, Read, Write};
use std::path::Path;
use trace::Trace;
use tree::Tree;

pub fn run(parse: &Parse, limits: Limits, out: &mut dyn Write) -> CommandResult {
    let loaded = parse.view.grammar.load(limits)?;
    let start = entry_point(&loaded, parse.start.as_deref())?;
    if parse.tree {
        parse.view.grammar.require_lr()?;
        return lossless::run(&loaded, start, &input(parse, &loaded)?, parse.view.format, out);
    }
    let runner = Runner::new(&loaded, parse.view.grammar.algorithm, start)?;
    let input = input(parse, &loaded)?;
    let source = LazyCell::new(|| input.source());
    let is_json = parse.view.format == Format::Json;

    let mut outcome = Ok(());
    for (index, mut sentence) in runner.sentences(&input).into_iter().enumerate() {
        let mut trace = parse.trace.then(Trace::default);
        let verdict = runner.parse(&mut sentence, trace.as_mut());
        if let Verdict::Refused(stop) = &verdict
            && stop.needs_rust(&sentence)
        {
            return Err(refusal(stop.explain(&loaded, &input, &sentence), Some(&loaded.source)));
        }
        let answer = Answer { loaded: &loaded, input: &input, sentence, verdict };
        if is_json {
            json_line(&answer.json(trace), out)?;
        } else {
            if index > 0 {
                writeln!(out)?;
            }
            answer.print(trace, out)?;
        }
        if is_json && answer.is_plain_refusal() {
            outcome = Err(Failure::Refused);
        } else if let Some(error) = answer.error() {
            out.flush()?;
            outcome = Err(refusal(error, Some(&source)));
        }
    }
    outcome
}

/// The entry point of that name, or else the first.
pub fn entry_point(loaded: &Loaded, name: Option<&str>) -> CommandResult<Nonterminal> {
    let grammar = loaded.grammar();
    let starts = grammar.starts();
    let Some(name) = name else { return Ok(starts[0]) };
    starts.iter().copied().find(|&start| grammar.name(start) == name).ok_or_else(|| {
        let choices = list(names(grammar, starts.iter().copied()), "or");
        let error = Diagnostic::error(format!("`{name}` is not an entry point"));
        misuse(error.help(format!("choose {choices}")))
    })
}

fn input(parse: &Parse, loaded: &Loaded) -> CommandResult<Input> {
    let path = parse.input.as_deref().filter(|path| path.as_os_str() != "-");
    let (name, bytes) = match (&parse.text, path) {
        (Some(text), _) => ("<text>".into(), Ok(text.as_encoded_bytes().to_vec())),
        (None, Some(path)) => (path.to_string_lossy(), read_file(path)),
        (None, None) => ("<stdin>".into(), read_standard_input()),
    };
    let bytes =
        bytes.map_err(|error| misuse(error.help("to give the input itself, use `--text`")))?;
    let reading = if parse.tokens { Reading::Names } else { Reading::Text };
    let input = match parse.tree {
        true => Input::lossless(loaded, &name, &bytes),
        false => Input::decode(loaded, reading, &name, &bytes),
    };
    input.map_err(|error| refusal(error, None))
}

fn read_file(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    std::fs::read(path).map_err(|error| {
        let name = printable(&path.to_string_lossy());
        let folder = "it is a folder (a directory), not a file";
        let reason = if path.is_dir() { folder.to_owned() } else { error.to_string() };
        Diagnostic::error(format!("cannot read `{name}`: {reason}"))
    })
}

fn read_standard_input() -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    match io::stdin().read_to_end(&mut bytes) {
        Ok(_) => Ok(bytes),
        Err(error) => Err(Diagnostic::error(format!("cannot read standard input: {error}"))),
    }
}

/// What became of one sentence.
struct Answer<'a> {
    loaded: &'a Loaded,
    input: &'a Input,
    sentence: Sentence,
    verdict: Verdict,
}

impl Answer<'_> {
    fn grammar(&self) -> &Grammar {
        self.loaded.grammar()
    }

    fn json(&self, trace: Option<Trace>) -> Value {
        let numbers = |productions: &[Production]| -> Value {
            productions.iter().map(|production| production.number()).collect()
        };
        let mut answer = match &self.verdict {
            Verdict::Reduced(productions) => json!({"reductions": numbers(productions)}),
            Verdict::Expanded(productions) => json!({"expansions": numbers(productions)}),
            Verdict::Accepted => json!({"accepted": true}),
            Verdict::Refused(Refusal { ambiguity: Some(Ambiguity { tokens, .. }), .. }) => {
                json!({"ambiguous": [tokens.start, tokens.end]})
            }
            Verdict::Refused(refusal) => {
                let expected = names(self.grammar(), refusal.expected.iter().copied());
                with_hint(json!({"error_at": refusal.position, "expected": expected}), refusal.hint)
            }
            Verdict::GaveUp { position, .. } => {
                json!({"error_at": position, "expected": [], "gave_up": true})
            }
        };
        if let Some(trace) = trace {
            answer["trace"] = trace.json();
        }
        answer
    }

    fn derivation(&self) -> Option<Derivation<'_>> {
        match &self.verdict {
            Verdict::Reduced(reductions) => Some(Derivation::rightmost(self.grammar(), reductions)),
            Verdict::Expanded(expansions) => Some(Derivation::leftmost(self.grammar(), expansions)),
            Verdict::Accepted | Verdict::Refused(_) | Verdict::GaveUp { .. } => None,
        }
    }

    fn print(&self, trace: Option<Trace>, out: &mut dyn Write) -> io::Result<()> {
        match (trace, self.derivation()) {
            (Some(trace), Some(derivation)) => {
                trace.print(out)?;
                derivation.print(out)
            }
            (Some(trace), None) => trace.print(out),
            (None, Some(derivation)) => {
                let text = |token| self.sentence.text_to_show(self.grammar(), self.input, token);
                Tree::new(&derivation).print(&text, out)
            }
            (None, None) if matches!(self.verdict, Verdict::Accepted) => writeln!(out, "accepted"),
            (None, None) => writeln!(out, "refused"),
        }
    }

    /// Whether it was refused, and its line of JSON says all that a message would.
    fn is_plain_refusal(&self) -> bool {
        matches!(self.verdict, Verdict::Refused(_)) && self.sentence.fault.is_none()
    }

    fn error(&self) -> Option<Diagnostic> {
        match &self.verdict {
            Verdict::Reduced(_) | Verdict::Expanded(_) | Verdict::Accepted => None,
            Verdict::Refused(refusal) => {
                Some(refusal.explain(self.loaded, self.input, &self.sentence))
            }
            Verdict::GaveUp { position, steps } => {
                let range = self.sentence.range(*position);
                let message = format!("backtracking passes the limit of {steps} steps");
                let error = Diagnostic::error(message)
                    .label(Span::new(range.start, range.end), "it got this far")
                    .help("left-factor the grammar, or use another algorithm");
                Some(error)
            }
        }
    }
}

fn with_hint(mut error: Value, hint: Option<&str>) -> Value {
    if let Some(hint) = hint {
        error["hint"] = hint.into();
    }
    error
}
