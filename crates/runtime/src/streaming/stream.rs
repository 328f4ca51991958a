//! A parser that is given its tokens one at a time.

use super::alloc::vec::Vec;
use super::driver::{Column, Lexeme, Semantics, State};
use super::error::{ParseError, unexpected};
use super::grammar::{Held, Tables, Terminal, in_words};
use super::parser::{Intake, Parser};
use super::splitting::Splitting;

pub struct Stream<S, V> {
    parser: Parser,
    semantics: S,
    last_end: usize,
    /// A failed action has taken its symbols with it, so nothing can follow.
    has_failed: bool,
    held: Held<V>,
}

impl<S: Semantics<V>, V: Default> Stream<S, V> {
    pub fn new(tables: Tables, start: State, semantics: S) -> Self {
        let parser = Parser::new(tables, start);
        Stream { parser, semantics, last_end: 0, has_failed: false, held: Held::default() }
    }

    pub fn expects(&self, column: Column) -> bool {
        !self.has_failed && self.parser.expects(column)
    }

    pub fn expected(&self) -> Vec<Terminal> {
        if self.has_failed { Vec::new() } else { self.parser.expected() }
    }

    /// `refusal` makes the error, if the token cannot come.
    pub fn push(
        &mut self,
        mut token: Lexeme<V>,
        refusal: impl FnOnce(&Tables, &mut Lexeme<V>, Vec<Terminal>) -> ParseError,
    ) -> Result<(), ParseError> {
        let Some(column) = self.parser.reading(token.column).filter(|_| !self.has_failed) else {
            return Err(in_words(refusal(&self.parser.stack.tables, &mut token, self.expected()), &mut self.parser));
        };
        let end = token.end;
        self.has_failed = true;
        self.held.take(&mut self.parser, &mut self.semantics, Lexeme { column, ..token }, |_, _| ())?;
        if let Some(unread) = self.parser.stack.tables.unread() {
            self.parser.reduce_on(&mut self.semantics, unread)?;
        }
        self.has_failed = false;
        self.last_end = end;
        Ok(())
    }

    pub fn finish(mut self) -> Result<S, ParseError> {
        let column = self.parser.stack.tables.end();
        if !self.expects(column) {
            return Err(in_words(unexpected(None, self.last_end..self.last_end, self.expected()), &mut self.parser));
        }
        let end = Lexeme { column, start: self.last_end, end: self.last_end, value: V::default() };
        self.held.take(&mut self.parser, &mut self.semantics, end, |_, _| ())?;
        let Parser { readings, stack, .. } = &mut self.parser;
        readings.verdict(&stack.tables)?;
        Ok(self.semantics)
    }
}
