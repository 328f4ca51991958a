//! Runs the runtime's parser on a table as textbooks print it, so that each step can be followed
//! there.

use crate::tables::Tables;
use crate::{Input, Refusal, Sentence};
use lrgen_core::{Action, Grammar, Nonterminal, Production, State, Symbol, Table, Terminal};
use lrgen_frontend::Checked;
use lrgen_runtime::driver::{Column, Fed, Lexeme, Reduction, Semantics};
use lrgen_runtime::error::ParseError;
use lrgen_runtime::grammar::Definition;
use lrgen_runtime::held::Held;
use lrgen_runtime::parser::{self as runtime, Intake};
use lrgen_runtime::splitting::Splitting;
use lrgen_runtime::stack::Stack;
use lrgen_runtime::wording::Situation;
use lrgen_syntax::diagnostic::Diagnostic;
use std::rc::Rc;

/// In each method, `start` must be an entry point.
pub struct Parser<'a> {
    pub(crate) checked: &'a Checked,
    pub(crate) tables: Rc<Tables>,
}

/// What the parser is about to do.
pub struct Step<'a> {
    /// From the bottom.
    pub stack: &'a [StackEntry],
    /// Those of the sentence's [`terminals`](Sentence::terminals) that have not been shifted.
    pub rest: &'a [Terminal],
    pub action: Move,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Move {
    /// As the table says or, after a split, as the reading that is left did.
    Plain(Action),
    /// Follows all these actions of a conflict. The stack stays as it is until one reading is left.
    Split(Vec<Action>),
    /// Gives the next token to every reading, which leaves several, with these states on top.
    Wait(Vec<State>),
    /// Gives the next token to every reading, which leaves one. Its steps follow, from the split on.
    Join,
}

pub struct StackEntry {
    /// What led to the state. The bottom entry has nothing.
    pub symbol: Option<Symbol>,
    pub state: State,
}

impl<'a> Parser<'a> {
    /// # Errors
    /// If the table could reduce for ever.
    pub fn new(checked: &'a Checked, table: Table) -> Result<Parser<'a>, Vec<Diagnostic>> {
        let loops = checked.loops(&table);
        if !loops.is_empty() {
            return Err(loops);
        }
        Ok(Parser { checked, tables: Rc::new(Tables::new(checked, Some(table))) })
    }

    /// The whole input as one sentence, with a lexer that can ask what is expected.
    pub fn read(&self, start: Nonterminal, input: &Input) -> Sentence {
        let parser = crate::reading_needs_parser(self.checked).then(|| self.begin(start));
        Sentence::read_with(self.checked, &self.tables, parser, input)
    }

    /// The reductions of a sentence. Where a soft keyword falls back, the sentence is changed to
    /// say so.
    pub fn parse(
        &self,
        start: Nonterminal,
        sentence: &mut Sentence,
        watch: &mut dyn FnMut(Step),
    ) -> Result<Vec<Production>, Refusal> {
        let grammar = self.table().grammar();
        let mut parser = self.begin(start);
        let mut recorder = Recorder {
            grammar,
            watch,
            stack: vec![StackEntry { symbol: None, state: State::from_index(parser.stack.state) }],
            terminals: sentence.terminals(grammar),
            position: 0,
            join_at: None,
            reductions: Vec::new(),
        };
        let mut held = Held::default();
        for position in 0.. {
            let column = match sentence.tokens.get_mut(position) {
                Some(token) => {
                    token.terminal = self.reading(&parser, token.terminal);
                    recorder.terminals[position] = token.terminal;
                    token.terminal.index()
                }
                None if sentence.fault.is_some() => self.tables.invalid(),
                None => self.tables.end(),
            };
            // The reductions for a token that is refused would hide what else could have come.
            let expected = if parser.expects(column) { Vec::new() } else { parser.expected() };
            let wording = parser.wording(&expected);
            match self.take(&mut parser, &mut held, &mut recorder, column, position) {
                Fed::Shifted => {}
                Fed::Accepted => break,
                Fed::Refused(_) => {
                    recorder.announce_at(position, Move::Plain(Action::Error));
                    return Err(Refusal::in_words(
                        self.checked,
                        sentence,
                        position,
                        &expected,
                        wording,
                    ));
                }
            }
        }
        recorder.announce(Action::Accept);
        match parser.readings.ambiguities.first() {
            Some(ambiguity) => {
                let message = ambiguity.error(&parser.stack.tables).message();
                Err(Refusal::ambiguous(ambiguity.span.clone(), message))
            }
            None => Ok(recorder.reductions),
        }
    }

    /// Spans count tokens. The steps of a split are announced, which only the runtime sees.
    fn take(
        &self,
        parser: &mut runtime::Parser,
        held: &mut Held<()>,
        recorder: &mut Recorder,
        column: Column,
        position: usize,
    ) -> Fed<()> {
        const INFALLIBLE: &str = "no action runs, and neither depth nor work has a limit";
        let token = Lexeme { column, start: position, end: position + 1, value: () };
        if !parser.readings.is_split() {
            let fed = parser.feed(recorder, Lexeme { ..token }).expect(INFALLIBLE);
            let actions = self.tables.split_actions(parser.stack.state, column);
            let (Fed::Refused(_), Some(actions)) = (&fed, actions) else { return fed };
            recorder.announce_at(position, Move::Split(actions.to_vec()));
            parser.stack.lookahead.end = position;
        }
        recorder.join_at = Some(position);
        let fed = held.take(parser, recorder, token, |_, _| ()).expect(INFALLIBLE);
        if recorder.join_at.take().is_some() && matches!(fed, Fed::Shifted) {
            let states = parser.readings.states(&parser.stack).into_iter().map(State::from_index);
            recorder.announce_at(position, Move::Wait(states.collect()));
        }
        fed
    }

    pub(crate) fn table(&self) -> &Table {
        self.tables.table()
    }

    pub(crate) fn begin(&self, start: Nonterminal) -> runtime::Parser {
        let state = self.table().start(start).expect("an entry point");
        runtime::Parser::new(self.tables.clone(), state.index())
    }

    /// A soft keyword that is not expected is read as a name. Any other token is itself.
    fn reading(&self, parser: &runtime::Parser, terminal: Terminal) -> Terminal {
        let name = self.tables.fallback(terminal.index());
        name.filter(|_| !parser.expects(terminal.index())).map_or(terminal, Terminal::from_index)
    }
}

/// Stands where a generated parser has its actions.
struct Recorder<'a> {
    grammar: &'a Grammar,
    watch: &'a mut dyn FnMut(Step),
    stack: Vec<StackEntry>,
    terminals: Vec<Terminal>,
    position: usize,
    /// The token that ends a split, if a step follows now.
    join_at: Option<usize>,
    reductions: Vec<Production>,
}

impl Recorder<'_> {
    fn announce(&mut self, action: Action) {
        if let Some(position) = self.join_at.take() {
            self.announce_at(position, Move::Join);
        }
        self.announce_at(self.position, Move::Plain(action));
    }

    fn announce_at(&mut self, position: usize, action: Move) {
        (self.watch)(Step { stack: &self.stack, rest: &self.terminals[position..], action });
    }
}

impl Semantics<()> for Recorder<'_> {
    fn shift(&mut self, token: Lexeme<()>, stack: &Stack) -> Result<(), ParseError> {
        let state = State::from_index(stack.state);
        self.announce(Action::Shift(state));
        let symbol = Some(Terminal::from_index(token.column).into());
        self.stack.push(StackEntry { symbol, state });
        self.position += 1;
        Ok(())
    }

    fn reduce(&mut self, reduction: Reduction, stack: &mut Stack) -> Result<(), ParseError> {
        let production = Production::from_index(reduction);
        self.announce(Action::Reduce(production));
        stack.reduce(reduction)?;
        self.stack.truncate(stack.top);
        let symbol = Some(self.grammar.left(production).into());
        self.stack.push(StackEntry { symbol, state: State::from_index(stack.state) });
        self.reductions.push(production);
        Ok(())
    }
}
