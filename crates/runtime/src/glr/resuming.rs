//! The main loop under `%glr`, for a lexer that needs nothing from the parser.
//!
//! The deterministic loop ends at a conflict, and starts again once one reading is left. So nothing
//! of the rest takes up its registers.

use super::driver::{Fed, Lexeme, Semantics, State, feed};
use super::error::ParseError;
use super::grammar::Tables;
use super::lexer::{Lexer, Text};
use super::readings::Readings;
use super::rereading;
use super::source::Source;
use super::splitting::{Paused, Splitting};
use super::stack::Stack;
use super::text_input::TextInput;

/// Parses up to the end or the first error.
#[inline]
pub fn parse<'input>(
    tables: Tables,
    start: State,
    source: &'input Source,
    semantics: &mut impl Semantics<Text<'input>>,
) -> Result<(), ParseError> {
    let outcome = parse_inexactly(tables.clone(), start, source, semantics);
    rereading::made_exact(outcome, tables, start, source)
}

#[inline(always)]
fn parse_inexactly<'input>(
    tables: Tables,
    start: State,
    source: &'input Source,
    semantics: &mut impl Semantics<Text<'input>>,
) -> Result<(), ParseError> {
    let mut place = Some((Stack::new(tables.clone(), start), Lexer::new(tables.clone(), source)));
    let mut readings = Readings::default();
    while let Some(token) = up_to_refusal(&mut place, semantics)? {
        let (stack, lexer) = place.take().expect("it is put back at a refusal");
        let input = TextInput::<(), true> { lexer, hook: () };
        let paused = Paused { stack, predictor: Default::default(), input };
        let (Paused { stack, input, .. }, fed) = readings.follow(paused, semantics, token)?;
        match fed {
            Fed::Shifted => place = Some((stack, input.lexer)),
            Fed::Accepted => break,
            Fed::Refused(token) => return Err(input.lexer.refusal(&token, Default::default())),
        }
    }
    readings.verdict(&tables)
}

/// `None` if the input is accepted first. The place is taken out meanwhile: handed over by value, it
/// makes the compiler merge this loop with the caller's, which costs a tenth more instructions.
#[inline(always)]
fn up_to_refusal<'input>(
    place: &mut Option<(Stack, Lexer<'input>)>,
    semantics: &mut impl Semantics<Text<'input>>,
) -> Result<Option<Lexeme<Text<'input>>>, ParseError> {
    let (mut stack, mut lexer) = place.take().expect("it is put back before each round");
    loop {
        let last_end = lexer.position;
        match feed(&mut stack, semantics, lexer.scan::<true>(|_| true), |_, action| action)? {
            Fed::Shifted => {}
            Fed::Accepted => return Ok(None),
            Fed::Refused(token) => {
                stack.lookahead.end = last_end;
                *place = Some((stack, lexer));
                return Ok(Some(token));
            }
        }
    }
}
