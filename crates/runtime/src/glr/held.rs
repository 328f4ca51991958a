//! The tokens that wait while several readings are open.

use super::alloc::collections::VecDeque;
use super::driver::{Column, Fed, Lexeme, Semantics};
use super::error::ParseError;
use super::grammar::in_words;
use super::input::Input;
use super::parser::{Intake, Parser, Progress};
use super::readings::Readings;
use super::splitting::{Paused, Splitting};

pub struct Held<V>(VecDeque<Lexeme<V>>);

impl<V> Default for Held<V> {
    fn default() -> Self {
        Held(VecDeque::new())
    }
}

impl<V> Intake<V> for Held<V> {
    #[inline]
    fn take(
        &mut self,
        parser: &mut Parser,
        semantics: &mut impl Semantics<V>,
        mut token: Lexeme<V>,
        mut watch: impl FnMut(&Parser, Progress),
    ) -> Result<Fed<V>, ParseError> {
        if !parser.readings.is_split() {
            let (start, last_end) = (token.start, parser.stack.lookahead.end);
            let fed = parser.feed(semantics, token)?;
            watch(parser, Progress { start, later_tokens: 0 });
            let Fed::Refused(refused) = fed else { return Ok(fed) };
            parser.stack.lookahead.end = last_end;
            token = refused;
        }
        if !parser.readings.advance(&parser.stack, token.column, token.start..token.end)? {
            return Ok(Fed::Refused(token));
        }
        self.0.push_back(token);
        if parser.readings.is_split() { Ok(Fed::Shifted) } else { self.release(parser, semantics, watch) }
    }

    fn settle(
        &mut self,
        parser: &mut Parser,
        semantics: &mut impl Semantics<V>,
        column: Column,
        watch: impl FnMut(&Parser, Progress),
    ) -> Result<(), ParseError> {
        parser.readings.settle(&parser.stack, column);
        self.release(parser, semantics, watch).map(drop)
    }
}

impl<V> Held<V> {
    /// Feeds them all, as the script of the last reading says.
    fn release(
        &mut self,
        parser: &mut Parser,
        semantics: &mut impl Semantics<V>,
        mut watch: impl FnMut(&Parser, Progress),
    ) -> Result<Fed<V>, ParseError> {
        let mut fed = Fed::Shifted;
        while let Some(token) = self.0.pop_front() {
            let progress = Progress { start: token.start, later_tokens: self.0.len() };
            parser.readings.last_end = parser.stack.lookahead.end;
            fed = parser.feed(semantics, token)?;
            watch(parser, progress);
        }
        Ok(fed)
    }
}

/// Reads on from a conflict until one reading is left. Only the first token is given back if refused.
#[cold]
#[inline(never)]
pub fn follow<S: Semantics<I::Value>, I: Input<S>>(
    readings: &mut Readings,
    Paused { stack, predictor, mut input }: Paused<I>,
    semantics: &mut S,
    token: Lexeme<I::Value>,
) -> Result<(Paused<I>, Fed<I::Value>), ParseError> {
    let mut parser = Parser { stack, predictor, readings: core::mem::take(readings), intact: 0, decisions: None };
    let mut held = Held::default();
    let mut fed = held.take(&mut parser, semantics, token, |_, _| ())?;
    while parser.readings.is_split() {
        let mut token = input.next(semantics, |column| parser.expects(column));
        if let Some(name) = parser.stack.tables.fallback(token.column).filter(|_| !parser.expects(token.column)) {
            token.column = name;
        }
        fed = held.take(&mut parser, semantics, token, |_, _| ())?;
        if let Fed::Refused(token) = &mut fed {
            return Err(in_words(input.refusal(token, parser.expected()), &mut parser));
        }
    }
    *readings = parser.readings;
    Ok((Paused { stack: parser.stack, predictor: parser.predictor, input }, fed))
}
