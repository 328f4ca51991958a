//! A parser that is asked before each token, so that one which is refused runs no action.

use super::alloc::vec::Vec;
use super::driver::{Action, Column, Fed, Lexeme, Reduction, Semantics, State, feed};
use super::error::ParseError;
use super::glance;
use super::grammar::{Readings, Tables, Terminal};
use super::predictor::Predictor;
use super::splitting::Splitting;
use super::stack::Stack;
use super::timing;
use super::trial::Trial;
use core::marker::PhantomData;

pub struct Parser {
    pub stack: Stack,
    pub predictor: Predictor,
    pub readings: Readings,
    /// How many frames the last token left as they were.
    pub intact: usize,
    /// The reductions for the last token, if repair has asked for them.
    pub decisions: Option<Vec<Decision>>,
}

/// A reduction that was made.
#[derive(Clone, Copy)]
pub struct Decision {
    pub state: State,
    pub reduction: Reduction,
    /// How many symbols it left.
    pub top: usize,
}

impl Parser {
    pub fn new(tables: Tables, start: State) -> Parser {
        let (predictor, readings) = Default::default();
        Parser { stack: Stack::new(tables, start), predictor, readings, intact: 1, decisions: None }
    }

    #[inline]
    pub fn expects(&self, column: Column) -> bool {
        let Stack { tables, frames, top, state, .. } = &self.stack;
        let by_trial = || self.predictor.expects(tables, Trial::new(frames, *top, *state), column);
        let by_stack = || glance::verdict(tables, frames, *top, *state, column).unwrap_or_else(by_trial);
        self.readings.takes(&self.stack, column).unwrap_or_else(by_stack)
    }

    /// The state after the lowest `height` symbols.
    pub fn state_at(&self, height: usize) -> State {
        if height == self.stack.top { self.stack.state } else { self.stack.frames[height + 1].state as State }
    }

    pub fn expected(&self) -> Vec<Terminal> {
        self.stack.tables.terminals_where(&mut |column| self.expects(column))
    }

    /// What a token of this column would be taken as: itself, or for a soft keyword perhaps a name.
    #[inline]
    pub fn reading(&self, column: Column) -> Option<Column> {
        if self.expects(column) {
            return Some(column);
        }
        self.stack.tables.fallback(column).filter(|&name| self.expects(name))
    }

    /// The one copy of the actions for all but the main loop. It stops at a conflict, as if refused.
    #[inline(never)]
    pub fn feed<V>(&mut self, semantics: &mut impl Semantics<V>, token: Lexeme<V>) -> Result<Fed<V>, ParseError> {
        timing::settle(&mut self.stack, token.start);
        let mut intact = self.stack.top + 1;
        let readings = &mut self.readings;
        let decisions = &mut self.decisions;
        decisions.iter_mut().for_each(Vec::clear);
        let fed = feed(&mut self.stack, semantics, token, |stack, action| {
            let action = readings.steer(stack, action);
            if let Action::Reduce(reduction) = action {
                let top = stack.top + 1 - stack.tables.length(reduction);
                intact = intact.min(top);
                if let Some(decisions) = decisions {
                    decisions.push(Decision { state: stack.state, reduction, top });
                }
            }
            action
        });
        self.intact = intact;
        self.predictor.follow(&self.stack.tables, intact, self.stack.top);
        fed
    }

    /// Makes the reductions that a column calls for, which is one that no state shifts.
    pub fn reduce_on<V: Default>(
        &mut self,
        semantics: &mut impl Semantics<V>,
        column: Column,
    ) -> Result<(), ParseError> {
        self.feed(semantics, timing::unread(&self.stack, column)).map(drop)
    }
}

/// A token that has been fed.
#[derive(Clone, Copy)]
pub struct Progress {
    pub start: usize,
    /// How many have been taken after it, and still wait.
    pub later_tokens: usize,
}

/// Feeds tokens to a parser, at once or when it is no longer split. `watch` is told after each.
pub trait Intake<V>: Default {
    #[inline(always)]
    fn take(
        &mut self,
        parser: &mut Parser,
        semantics: &mut impl Semantics<V>,
        token: Lexeme<V>,
        mut watch: impl FnMut(&Parser, Progress),
    ) -> Result<Fed<V>, ParseError> {
        let progress = Progress { start: token.start, later_tokens: 0 };
        let fed = parser.feed(semantics, token)?;
        watch(parser, progress);
        Ok(fed)
    }

    /// Makes a split parser go on with one reading, if possible one that can pop down to `column`.
    fn settle(
        &mut self,
        _parser: &mut Parser,
        _semantics: &mut impl Semantics<V>,
        _column: Column,
        _watch: impl FnMut(&Parser, Progress),
    ) -> Result<(), ParseError> {
        Ok(())
    }
}

/// Without `%glr` no token waits.
impl<V> Intake<V> for PhantomData<V> {}
