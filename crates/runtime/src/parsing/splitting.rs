//! What a parser does at a conflict. Only `%glr` leaves any in the tables, as cells that refuse.

use super::driver::{Action, Column, Fed, Lexeme, Semantics, State};
use super::error::ParseError;
use super::grammar::Tables;
use super::input::Input;
use super::predictor::Predictor;
use super::stack::Stack;
use super::trial::Trial;

/// The readings that are open. `()` never has more than the one on the stack.
pub trait Splitting: Default {
    /// Whether a cell that refuses is really a conflict.
    #[inline(always)]
    fn is_conflict(_tables: &Tables, _state: State, _column: Column) -> bool {
        false
    }

    /// Whether some reading takes the column, from a stack that the table refuses it on.
    #[inline(always)]
    fn any_takes(_tables: &Tables, _stack: &Trial<'_>, _column: Column) -> bool {
        false
    }

    /// While this holds, the stack is as it was at the conflict, and tokens wait.
    #[inline(always)]
    fn is_split(&self) -> bool {
        false
    }

    /// If it is split: whether some reading takes the column.
    #[inline(always)]
    fn takes(&self, _stack: &Stack, _column: Column) -> Option<bool> {
        None
    }

    /// If it is split: whether some reading has passed a state that shifts the column.
    #[inline(always)]
    fn can_pop_to(&mut self, _stack: &Stack, _column: Column) -> bool {
        false
    }

    /// The action to take in place of the table's: that of the reading which has won.
    #[inline(always)]
    fn steer(&mut self, _stack: &Stack, action: Action) -> Action {
        action
    }

    /// Hands over the ambiguities since the last call, each with how many steps followed it in its split.
    #[inline(always)]
    fn report(&mut self, _tables: &Tables, _to: impl FnMut(ParseError, usize)) {}

    /// For input that has been accepted: its first ambiguity, if it has any.
    #[inline(always)]
    fn verdict(&mut self, tables: &Tables) -> Result<(), ParseError> {
        let mut first = None;
        self.report(tables, |error, _| first = first.take().or(Some(error)));
        first.map_or(Ok(()), Err)
    }

    /// Takes over from the main loop at a conflict, until one reading is left.
    #[inline(always)]
    fn follow<S: Semantics<I::Value>, I: Input<S>>(
        &mut self,
        paused: Paused<I>,
        _semantics: &mut S,
        token: Lexeme<I::Value>,
    ) -> Result<(Paused<I>, Fed<I::Value>), ParseError> {
        Ok((paused, Fed::Refused(token)))
    }
}

impl Splitting for () {}

/// The main loop hands these over by value, so that until then they can live in registers.
pub struct Paused<I> {
    pub stack: Stack,
    pub predictor: Predictor,
    pub input: I,
}
