//! The main loop for a lexer that needs nothing from the parser.

use super::driver::{Fed, Semantics, State, feed};
use super::error::ParseError;
use super::grammar::{Tables, in_words};
use super::lexer::{Lexer, Text};
use super::source::Source;
use super::stack::Stack;
use super::trial::Trial;

/// Parses up to the end or the first error.
#[inline]
pub fn parse<'input>(
    tables: Tables,
    start: State,
    source: &'input Source,
    semantics: &mut impl Semantics<Text<'input>>,
) -> Result<(), ParseError> {
    let mut stack = Stack::new(tables.clone(), start);
    let mut lexer = Lexer::new(tables.clone(), source);
    loop {
        match feed(&mut stack, semantics, lexer.scan::<true>(|_| true), |_, action| action)? {
            Fed::Shifted => {}
            Fed::Accepted => return Ok(()),
            Fed::Refused(token) => return explain(tables, start, source, token.start),
        }
    }
}

/// The reductions for the refused token hide what else could have come. So this reads the input
/// again, with no actions, and stops before them.
#[cold]
fn explain(tables: Tables, start: State, source: &Source, stop: usize) -> Result<(), ParseError> {
    let mut stack = Stack::new(tables.clone(), start);
    let mut lexer = Lexer::new(tables.clone(), source);
    let mut token = lexer.scan::<false>(|_| true);
    while token.start < stop {
        feed(&mut stack, &mut (), token, |_, action| action)?;
        token = lexer.scan::<false>(|_| true);
    }
    let expected = tables.terminals_where(&mut |column| {
        let mut trial = Trial::new(&stack.frames, stack.top, stack.state);
        core::iter::repeat_with(|| trial.step(&tables, column)).flatten().next() == Some(true)
    });
    Err(in_words(lexer.refusal(&token, expected), (&tables, Trial::new(&stack.frames, stack.top, stack.state))))
}
