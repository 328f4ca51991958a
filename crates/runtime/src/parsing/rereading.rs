//! The main loop for a built-in lexer that asks the parser, and that no action steers.

use super::driver::{Semantics, State};
use super::error::ParseError;
use super::grammar::ParseErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
use super::grammar::Tables;
use super::lexer::Text;
use super::listening;
use super::source::Source;
use super::text_input::TextInput;

/// Parses up to the end or the first error. Text can be read twice, so good input pays nothing
/// for the exactness of errors.
#[inline]
pub fn parse<'input>(
    tables: Tables,
    start: State,
    source: &'input Source,
    semantics: &mut impl Semantics<Text<'input>>,
) -> Result<(), ParseError> {
    let input = TextInput::<(), true>::new(tables.clone(), source);
    let outcome = listening::parse::<false, _, _>(tables.clone(), start, input, semantics);
    made_exact(outcome, tables, start, source)
}

/// Gives a syntax error its expected terminals.
#[inline(always)]
pub fn made_exact(
    outcome: Result<(), ParseError>,
    tables: Tables,
    start: State,
    source: &Source,
) -> Result<(), ParseError> {
    match outcome {
        Err(error) if core::matches!(error.kind(), InvalidToken | UnexpectedToken | UnexpectedEnd) => {
            explain(tables, start, source).and(Err(error))
        }
        outcome => outcome,
    }
}

#[cold]
#[inline(never)]
fn explain(tables: Tables, start: State, source: &Source) -> Result<(), ParseError> {
    let input = TextInput::<(), false>::new(tables.clone(), source);
    listening::parse::<true, _, _>(tables, start, input, &mut ())
}
