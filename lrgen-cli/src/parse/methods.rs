//! Runs the method that `--algorithm` names on a sentence, and words its steps for a trace.

use super::trace::Trace;
use crate::arguments::Method;
use crate::console::{self, CommandResult, refusal};
use crate::load::Loaded;
use crate::views::{operators, predictive};
use lrgen_classic::operators::{self as precedence, Relations, sign};
use lrgen_classic::{descent, left_recursion, ll1};
use lrgen_core::{Action, Grammar, Nonterminal, Production, Symbol, SyntaxError, Table, Terminal};
use lrgen_interpreter::{
    Input, Move, Parser, Reading, Refusal, Sentence, Step, reading_needs_parser,
};
use lrgen_syntax::diagnostic::Diagnostic;

/// A message that points at more productions of a cycle fills the screen.
const MOST_PRODUCTIONS_SHOWN: usize = 8;

pub(super) struct Runner<'a> {
    loaded: &'a Loaded,
    start: Nonterminal,
    engine: Engine<'a>,
}

enum Engine<'a> {
    Lr(Box<Parser<'a>>),
    Classic {
        method: Classic,
        /// Settles what each token is, where that depends on what an LR parser expects.
        reader: Option<Box<Parser<'a>>>,
    },
}

enum Classic {
    Predictive(ll1::Table),
    Descent,
    Operators(Relations),
}

pub(super) enum Verdict {
    /// By an LR parser, with these reductions.
    Reduced(Vec<Production>),
    /// By a top-down parser, with these expansions.
    Expanded(Vec<Production>),
    /// By operator precedence, which finds no derivation.
    Accepted,
    Refused(Refusal),
    /// Recursive descent took too many steps.
    GaveUp {
        position: usize,
        steps: usize,
    },
}

impl<'a> Runner<'a> {
    pub(super) fn new(
        loaded: &'a Loaded,
        method: Option<Method>,
        start: Nonterminal,
    ) -> CommandResult<Self> {
        let engine = match Classic::new(loaded, method)? {
            None => Engine::Lr(lr_parser(loaded, loaded.table()?)?),
            Some(method) if reading_needs_parser(loaded) => {
                let table = loaded.build(None).map_err(|error| refusal(error, None))?;
                Engine::Classic { method, reader: Some(lr_parser(loaded, table)?) }
            }
            Some(method) => Engine::Classic { method, reader: None },
        };
        Ok(Runner { loaded, start, engine })
    }

    /// A sentence for each line of names, or one for a whole text.
    pub(super) fn sentences(&self, input: &Input) -> Vec<Sentence> {
        if input.reading == Reading::Names {
            return Sentence::read_lines(self.loaded, input);
        }
        match &self.engine {
            Engine::Lr(parser) | Engine::Classic { reader: Some(parser), .. } => {
                vec![parser.read(self.start, input)]
            }
            Engine::Classic { reader: None, .. } => vec![Sentence::read(self.loaded, input)],
        }
    }

    pub(super) fn parse(&self, sentence: &mut Sentence, trace: Option<&mut Trace>) -> Verdict {
        match &self.engine {
            Engine::Lr(parser) => self.lr(parser, sentence, trace),
            Engine::Classic { method, reader } => {
                if let Some(parser) = reader {
                    // This lets soft keywords fall back. The verdict is for the method to give.
                    let _ = parser.parse(self.start, sentence, &mut |_| ());
                }
                let input = sentence.terminals(self.loaded.grammar());
                self.classic(method, &input, trace).unwrap_or_else(|error| {
                    let SyntaxError { position, expected, .. } = error;
                    Verdict::Refused(Refusal::new(self.loaded, sentence, position, expected))
                })
            }
        }
    }

    fn lr(
        &self,
        parser: &Parser,
        sentence: &mut Sentence,
        mut trace: Option<&mut Trace>,
    ) -> Verdict {
        let grammar = self.loaded.grammar();
        let mut watch = |step: Step| {
            let Some(trace) = &mut trace else { return };
            let stack = step.stack.iter().rev().map(|entry| match entry.symbol {
                Some(symbol) => format!("{} {}", grammar.name(symbol), entry.state.index()),
                None => entry.state.index().to_string(),
            });
            trace.record(grammar, stack, step.rest, || describe_move(grammar, &step.action));
        };
        match parser.parse(self.start, sentence, &mut watch) {
            Ok(reductions) => Verdict::Reduced(reductions),
            Err(refusal) => Verdict::Refused(refusal),
        }
    }

    fn classic(
        &self,
        method: &Classic,
        input: &[Terminal],
        trace: Option<&mut Trace>,
    ) -> Result<Verdict, SyntaxError> {
        let grammar = self.loaded.grammar();
        let mut tracer = Tracer { grammar, input, trace };
        match method {
            Classic::Predictive(table) => {
                let expansions =
                    table.parse(self.start, input, &mut |predicted, position, step| {
                        tracer.top_down(predicted, position, step, "error");
                    })?;
                Ok(Verdict::Expanded(expansions))
            }
            Classic::Descent => {
                let outcome =
                    descent::parse(grammar, self.start, input, &mut |predicted, position, step| {
                        tracer.top_down(predicted, position, step, "backtrack");
                    });
                match outcome {
                    Ok(expansions) => Ok(Verdict::Expanded(expansions)),
                    Err(descent::Failure::Refused(error)) => Err(error),
                    Err(descent::Failure::GaveUp { position, steps }) => {
                        Ok(Verdict::GaveUp { position, steps })
                    }
                }
            }
            Classic::Operators(relations) => {
                relations.parse(self.start, input, &mut |stack, position, step| {
                    tracer.operators(stack, position, step);
                })?;
                Ok(Verdict::Accepted)
            }
        }
    }
}

impl Classic {
    /// `None` for an LR method.
    fn new(loaded: &Loaded, method: Option<Method>) -> CommandResult<Option<Classic>> {
        if matches!(method, Some(Method::Ll1 | Method::Descent)) {
            refuse_left_recursion(loaded)?;
        }
        Ok(match method {
            Some(Method::Ll1) => Some(Classic::Predictive(predictive::table(loaded))),
            Some(Method::Descent) => Some(Classic::Descent),
            Some(Method::Precedence) => Some(Classic::Operators(operators::relations(loaded)?)),
            None | Some(Method::Lr0 | Method::Slr | Method::Lalr | Method::Ielr | Method::Lr1) => {
                None
            }
        })
    }
}

fn lr_parser(loaded: &Loaded, table: Table) -> CommandResult<Box<Parser<'_>>> {
    let parser = Parser::new(loaded, table);
    parser.map(Box::new).map_err(|loops| console::refusals(&loops, &loaded.source))
}

fn describe_move(grammar: &Grammar, action: &Move) -> String {
    match action {
        Move::Plain(action) => describe(grammar, *action),
        Move::Split(actions) => {
            let actions: Vec<_> = actions.iter().map(|&action| describe(grammar, action)).collect();
            format!("split: {}", actions.join(" | "))
        }
        Move::Wait(states) => {
            let states: Vec<_> = states.iter().map(|state| state.index().to_string()).collect();
            format!("wait: the readings shift {}", states.join(" | "))
        }
        Move::Join => "join: one stack is left, and its steps follow".to_owned(),
    }
}

fn describe(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(state) => format!("shift {}", state.index()),
        Action::Reduce(production) => {
            format!("reduce {}: {}", production.number(), grammar.describe(production))
        }
        Action::Accept => "accept".to_owned(),
        Action::Error => "error".to_owned(),
    }
}

/// Writes the steps of a classic method into a trace, if one is wanted.
struct Tracer<'a> {
    grammar: &'a Grammar,
    input: &'a [Terminal],
    trace: Option<&'a mut Trace>,
}

impl Tracer<'_> {
    /// `failure` is the method's word for a prediction that the input does not bear out.
    fn top_down(
        &mut self,
        predicted: impl Iterator<Item = Symbol>,
        position: usize,
        step: lrgen_classic::Step,
        failure: &str,
    ) {
        use lrgen_classic::Step;
        let Tracer { grammar, input, .. } = *self;
        let stack = predicted.chain([grammar.end().into()]);
        self.record(stack, position, || match step {
            Step::Expand(production) => format!("expand {}", grammar.describe(production)),
            Step::Match => format!("match {}", grammar.name(input[position])),
            Step::Fail => failure.to_owned(),
            Step::Accept => "accept".to_owned(),
        });
    }

    fn operators(
        &mut self,
        stack: impl Iterator<Item = Symbol>,
        position: usize,
        step: precedence::Step,
    ) {
        use precedence::Step;
        let grammar = self.grammar;
        self.record(stack, position, || match step {
            Step::Shift(relation) => format!("{} shift", sign(relation)),
            Step::Reduce(production) => format!("> reduce {}", grammar.describe(production)),
            Step::Fail => "error".to_owned(),
            Step::Accept => "accept".to_owned(),
        });
    }

    fn record(
        &mut self,
        stack: impl Iterator<Item = Symbol>,
        position: usize,
        action: impl FnOnce() -> String,
    ) {
        let Some(trace) = &mut self.trace else { return };
        let stack = stack.map(|symbol| self.grammar.name(symbol).to_owned());
        trace.record(self.grammar, stack, &self.input[position..], action);
    }
}

fn refuse_left_recursion(loaded: &Loaded) -> CommandResult {
    let grammar = loaded.grammar();
    let Some(cycle) = left_recursion(grammar) else { return Ok(()) };
    let name = grammar.name(grammar.left(cycle[0]));
    let mut error = Diagnostic::error(format!(
        "`{name}` is left-recursive, and left recursion makes a top-down parser loop"
    ));
    for production in cycle.iter().take(MOST_PRODUCTIONS_SHOWN) {
        error = error.at(loaded.model.productions[production.index()].span);
    }
    let help = "`lrgen transform --remove-left-recursion` rewrites the grammar";
    Err(refusal(error.help(help), Some(&loaded.source)))
}
