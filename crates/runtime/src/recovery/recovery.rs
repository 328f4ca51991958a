//! The main loop for a parse that goes on after errors.

use super::alloc::{self, vec::Vec};
use super::driver::{Action, Can, Column, Fed, Lexeme, Semantics, State};
use super::error::ParseError;
use super::grammar::{Held, Tables, in_words};
use super::input::Input;
use super::parser::{Intake, Parser, Progress};
use super::splitting::Splitting;
use super::timing::{self, UNKNOWN};
use core::ops::Range;

/// The values of a parser that may give up symbols.
pub trait Recoverable<V>: Semantics<V> {
    /// Drops the value of the symbol that led to this state, if it has one.
    fn discard(&mut self, _state: State) {}

    /// Keeps the value of `error`, if something will use it.
    fn shift_error(&mut self, _skipped: Range<usize>) {}
}

impl<V> Recoverable<V> for () {}

/// Input that can be read on after an error.
pub trait Resumable<S>: Input<S> {
    fn begin(&mut self) {}

    /// The last token once more, for a parser that now expects other terminals.
    fn again(&mut self, token: Lexeme<Self::Value>, _can: impl Can) -> Lexeme<Self::Value> {
        token
    }

    /// Gives errors their lines and columns, if the input has any.
    fn locate(&self, _errors: &mut [ParseError]) {}
}

/// What is done about errors.
pub trait Strategy<I: Input<S>, S> {
    /// The column with the reductions that are made before a token is read, if there are any.
    fn early_column(&self, tables: &Tables) -> Option<Column> {
        tables.unread()
    }

    fn next(&mut self, recovery: &mut Recovery<'_, I, S>) -> Lexeme<I::Value>;

    /// Is told when the token that `next` gave has been shifted.
    fn shifted(&mut self, _recovery: &Recovery<'_, I, S>) {}

    /// Is told when the parse is over.
    fn finish(&mut self, _recovery: &mut Recovery<'_, I, S>) {}

    /// Whether it can do something about an error at the end of the input.
    fn closes(&self) -> bool;

    /// Reports the error and lets the parse go on, or gives the error back.
    fn recover(
        &mut self,
        recovery: &mut Recovery<'_, I, S>,
        token: Lexeme<I::Value>,
        error: ParseError,
    ) -> Result<(), Stop>;
}

/// The parse ends with no value, and perhaps one more error.
pub struct Stop(pub Option<ParseError>);

impl From<ParseError> for Stop {
    fn from(error: ParseError) -> Stop {
        Stop(Some(error))
    }
}

pub struct Recovery<'a, I: Input<S>, S> {
    pub parser: Parser,
    held: Held<I::Value>,
    pub semantics: &'a mut S,
    pub input: I,
    pub errors: Vec<ParseError>,
    /// By frame. The frames may not know, since the main loop does without.
    pub starts: Vec<Start>,
    /// How many tokens have been shifted.
    pub shifted: usize,
    /// The end of the last of them.
    pub last_end: usize,
    /// How many of the first tokens have run their actions in another loop.
    head_start: usize,
    /// No frame below this height has changed since a strategy last set it.
    pub unchanged: usize,
}

/// Where a symbol starts.
#[derive(Clone, Copy)]
pub struct Start {
    pub offset: usize,
    /// How many tokens had been shifted before it.
    pub shifted: usize,
}

/// Parses to the end whatever comes, and says whether there is a value. The first `head_start` tokens
/// have run their actions already.
pub fn recover<I: Resumable<S>, S: Recoverable<I::Value>>(
    tables: Tables,
    start: State,
    mut input: I,
    semantics: &mut S,
    mut strategy: impl Strategy<I, S>,
    head_start: usize,
) -> (bool, Vec<ParseError>) {
    input.begin();
    let parser = Parser::new(tables, start);
    let starts = alloc::vec![Start { offset: 0, shifted: 0 }];
    let (held, errors) = Default::default();
    let mut recovery =
        Recovery { parser, held, semantics, input, errors, starts, shifted: 0, head_start, last_end: 0, unchanged: 0 };
    let outcome = recovery.run(&mut strategy);
    let is_accepted = outcome.is_ok();
    if let Err(Stop(error)) = outcome {
        recovery.errors.extend(error);
    }
    strategy.finish(&mut recovery);
    recovery.input.locate(&mut recovery.errors);
    (is_accepted, recovery.errors)
}

impl<I: Input<S>, S: Recoverable<I::Value>> Recovery<'_, I, S> {
    fn run(&mut self, strategy: &mut impl Strategy<I, S>) -> Result<(), Stop> {
        loop {
            if let Some(column) = strategy.early_column(&self.parser.stack.tables) {
                self.reduce_on(column)?;
            }
            let mut token = strategy.next(self);
            let Some(column) = self.parser.reading(token.column) else {
                let error = in_words(self.input.refusal(&mut token, self.parser.expected()), &mut self.parser);
                strategy.recover(self, token, error)?;
                continue;
            };
            let end = token.end;
            if let Fed::Accepted = self.take(Lexeme { column, ..token })? {
                return Ok(());
            }
            self.last_end = end;
            self.shifted += 1;
            strategy.shifted(self);
        }
    }

    pub fn read(&mut self) -> Lexeme<I::Value> {
        let parser = &self.parser;
        self.input.next(self.semantics, |column| parser.expects(column))
    }

    /// Makes the reductions that a column calls for, which is one that no state shifts.
    fn reduce_on(&mut self, column: Column) -> Result<(), ParseError> {
        let Parser { stack, readings, .. } = &self.parser;
        // Most states have none, and feeding takes much longer to find that out.
        let has_none = core::matches!(stack.tables.action(stack.state, column), Action::Refuse);
        if has_none && stack.tables.glances() && !readings.is_split() {
            return Ok(());
        }
        self.feed(timing::unread(stack, column)).map(drop)
    }

    /// For a token that stands in for another. It stops at a conflict.
    #[inline(always)]
    pub fn feed(&mut self, token: Lexeme<I::Value>) -> Result<Fed<I::Value>, ParseError> {
        let progress = Progress { start: token.start, later_tokens: 0 };
        let fed = self.parser.feed(self.semantics, token)?;
        keeping_up(&mut self.starts, &mut self.unchanged, self.shifted)(&self.parser, progress);
        Ok(fed)
    }

    #[inline(always)]
    fn take(&mut self, token: Lexeme<I::Value>) -> Result<Fed<I::Value>, ParseError> {
        let watch = keeping_up(&mut self.starts, &mut self.unchanged, self.shifted);
        if self.shifted < self.head_start {
            return self.held.take(&mut self.parser, &mut (), token, watch);
        }
        let fed = self.held.take(&mut self.parser, self.semantics, token, watch);
        self.report_ambiguities();
        fed
    }

    /// Symbols can be popped only once one reading is left. If there are several, this takes one that
    /// can soon shift the column.
    pub fn settle(&mut self, column: Column) -> Result<(), ParseError> {
        if !self.parser.readings.is_split() {
            return Ok(());
        }
        let watch = keeping_up(&mut self.starts, &mut self.unchanged, self.shifted - 1);
        let settled = self.held.settle(&mut self.parser, self.semantics, column, watch);
        self.report_ambiguities();
        settled
    }

    #[inline(always)]
    fn report_ambiguities(&mut self) {
        let Parser { readings, stack, .. } = &mut self.parser;
        let errors = &mut self.errors;
        readings.report(&stack.tables, |error, _| errors.push(error));
    }

    /// Pops symbols until `top` is the top, and returns where the first of them started.
    pub fn pop_to(&mut self, top: usize) -> Option<Start> {
        for height in (top + 1..=self.parser.stack.top).rev() {
            self.semantics.discard(self.parser.state_at(height));
        }
        self.parser.stack.state = self.parser.state_at(top);
        self.parser.stack.top = top;
        self.parser.predictor.follow(&self.parser.stack.tables, top, top);
        self.unchanged = self.unchanged.min(top + 1);
        self.starts.drain(top + 1..).next()
    }
}

/// Notes what each token that is fed does to the frames. `shifted` came before the last that was taken.
#[inline(always)]
fn keeping_up<'a>(
    starts: &'a mut Vec<Start>,
    unchanged: &'a mut usize,
    shifted: usize,
) -> impl FnMut(&Parser, Progress) + 'a {
    move |parser, progress| {
        let start = Start { offset: progress.start, shifted: shifted - progress.later_tokens };
        if start.offset != UNKNOWN {
            let waiting = starts.iter_mut().rev().take_while(|earlier| earlier.offset == UNKNOWN);
            waiting.for_each(|earlier| earlier.offset = start.offset);
        }
        // The lowest frame that changed starts where it did. Any above it hold nothing older.
        starts.truncate(parser.intact + 1);
        starts.resize(parser.stack.top + 1, start);
        *unchanged = parser.intact.min(*unchanged);
    }
}
