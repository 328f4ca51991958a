//! Takes the text before the first error, and keeps none of the records that recovery needs.
//!
//! Most texts have no error. In one that has, recovery reads those tokens again, with no actions.

use super::alloc::{self, vec::Vec};
use super::driver::{Column, Fed, Semantics, State, feed};
use super::error::ParseError;
use super::glance;
use super::grammar::Tables;
use super::lexer::{Lexer, Text, located};
use super::source::Source;
use super::stack::Stack;
use super::trial::Trial;

/// Parses as far as it can. If that is not to the end, `recover` is told how many tokens were taken.
#[inline(always)]
pub fn parse<'input, S: Semantics<Text<'input>>>(
    tables: Tables,
    start: State,
    source: &'input Source,
    semantics: &mut S,
    recover: impl FnOnce(&mut S, usize) -> (bool, Vec<ParseError>),
) -> (bool, Vec<ParseError>) {
    match up_to_error(tables, start, source, semantics) {
        Ok(None) => (true, Vec::new()),
        Ok(Some(taken)) => recover(semantics, taken),
        Err(error) => (false, alloc::vec![located(error, source)]),
    }
}

/// How many tokens come before one that is refused, which runs no action. `None` if the text is accepted.
#[inline(never)]
fn up_to_error<'input>(
    tables: Tables,
    start: State,
    source: &'input Source,
    semantics: &mut impl Semantics<Text<'input>>,
) -> Result<Option<usize>, ParseError> {
    let mut stack = Stack::new(tables.clone(), start);
    let mut lexer = Lexer::new(tables.clone(), source);
    let mut spare = Vec::new();
    let mut taken = 0;
    loop {
        let token = lexer.scan::<true>(|_| true);
        let verdict = glance::verdict(&tables, &stack.frames, stack.top, stack.state, token.column);
        let trial = || Trial::new(&stack.frames, stack.top, stack.state);
        if !verdict.unwrap_or_else(|| takes(&tables, trial(), token.column, &mut spare)) {
            return Ok(Some(taken));
        }
        if let Fed::Accepted = feed(&mut stack, semantics, token, |_, action| action)? {
            return Ok(None);
        }
        taken += 1;
    }
}

/// `spare` is lent to the trial, which then need not allocate.
#[inline(never)]
fn takes(tables: &Tables, mut trial: Trial<'_>, column: Column, spare: &mut Vec<State>) -> bool {
    core::mem::swap(&mut trial.above, spare);
    let verdict = core::iter::repeat_with(|| trial.step(tables, column)).flatten().next();
    core::mem::swap(&mut trial.above, spare);
    spare.clear();
    verdict == Some(true)
}
