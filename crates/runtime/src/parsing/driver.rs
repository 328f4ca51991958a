//! The LR algorithm: what one token does to the stack.

use super::error::ParseError;
use super::stack::Stack;

/// A column of the action table: a terminal, the end of the input, or a token that is neither.
pub type Column = usize;
/// A row of the action table.
pub type State = usize;
/// The number of a production among those that the tables can reduce.
pub type Reduction = usize;

/// Says whether the parser could take a column now.
pub trait Can: Fn(Column) -> bool + Copy {}
impl<F: Fn(Column) -> bool + Copy> Can for F {}

/// A cell of the action table.
pub enum Action {
    Shift(State),
    Reduce(Reduction),
    Accept,
    Refuse,
}

/// A token on its way to the parser.
pub struct Lexeme<V> {
    pub column: Column,
    pub start: usize,
    pub end: usize,
    pub value: V,
}

/// The grammar's values and actions. `()` has none.
pub trait Semantics<V> {
    /// Keeps the value of a token that has been shifted, if something will use it.
    fn shift(&mut self, _token: Lexeme<V>, _stack: &Stack) -> Result<(), ParseError> {
        Ok(())
    }

    /// Makes the value of a rule from those of its symbols, and replaces them on the stack.
    fn reduce(&mut self, reduction: Reduction, stack: &mut Stack) -> Result<(), ParseError> {
        stack.reduce(reduction)
    }
}

impl<V> Semantics<V> for () {}

/// What became of a token.
pub enum Fed<V> {
    Shifted,
    Accepted,
    Refused(Lexeme<V>),
}

/// Reduces as far as the token says, then shifts it. `steer` has the last word on each action.
#[inline(always)]
pub fn feed<V>(
    stack: &mut Stack,
    semantics: &mut impl Semantics<V>,
    token: Lexeme<V>,
    mut steer: impl FnMut(&Stack, Action) -> Action,
) -> Result<Fed<V>, ParseError> {
    stack.lookahead = token.start..token.end;
    loop {
        match steer(stack, stack.tables.action(stack.state, token.column)) {
            Action::Shift(state) => {
                stack.shift(state)?;
                return semantics.shift(token, stack).map(|()| Fed::Shifted);
            }
            Action::Reduce(reduction) => semantics.reduce(reduction, stack)?,
            Action::Accept => return Ok(Fed::Accepted),
            Action::Refuse => return Ok(Fed::Refused(token)),
        }
    }
}
