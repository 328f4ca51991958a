//! The parser, as it is given a sentence that is being drawn.

use super::Drawn;
use super::dice::Dice;
use super::texts::Texts;
use super::writer::Writer;
use crate::Parser;
use lrgen_core::{Nonterminal, Production, Terminal};
use lrgen_runtime::driver::{Column, Fed, Lexeme, Reduction, Semantics};
use lrgen_runtime::error::ParseError;
use lrgen_runtime::held::Held;
use lrgen_runtime::parser::{self as runtime, Intake};
use lrgen_runtime::stack::Stack;

pub(super) struct Run {
    parser: runtime::Parser,
    held: Held<()>,
    tokens: Vec<Terminal>,
    record: Record,
    writer: Option<Writer>,
    max_depth: usize,
}

#[derive(Default)]
struct Record {
    reductions: Vec<Production>,
    depth: usize,
}

impl Run {
    pub(super) fn new(parser: &Parser, start: Nonterminal, has_text: bool) -> Run {
        let max_depth = parser.checked.specification().and_then(|it| it.interface.max_depth);
        Run {
            parser: parser.begin(start),
            held: Held::default(),
            tokens: Vec::new(),
            record: Record::default(),
            writer: has_text.then(|| Writer::new(parser.tables.clone())),
            max_depth: max_depth.unwrap_or(usize::MAX),
        }
    }

    /// Says whether the terminal can come here. If not, nothing has changed.
    pub(super) fn take(
        &mut self,
        terminal: Terminal,
        texts: Option<&mut Texts>,
        dice: &mut Dice,
    ) -> bool {
        let Run { parser, writer, .. } = self;
        let mut spelling = writer.as_mut().zip(texts).into_iter();
        if !parser.expects(terminal.index())
            || !spelling.all(|(writer, texts)| writer.write(terminal, parser, texts, dice))
        {
            return false;
        }
        self.feed(terminal.index());
        self.tokens.push(terminal);
        true
    }

    fn feed(&mut self, column: Column) -> Option<Fed<()>> {
        let token =
            Lexeme { column, start: self.tokens.len(), end: self.tokens.len() + 1, value: () };
        self.held.take(&mut self.parser, &mut self.record, token, |_, _| ()).ok()
    }

    /// `None` if what it has been given is no sentence.
    pub(super) fn finish(mut self) -> Option<Drawn> {
        let is_accepted = matches!(self.feed(self.parser.stack.tables.end()), Some(Fed::Accepted));
        if !is_accepted
            || !self.parser.readings.ambiguities.is_empty()
            || self.record.depth > self.max_depth
        {
            return None;
        }
        let text = match self.writer {
            Some(writer) => Some(writer.finish()?),
            None => None,
        };
        Some(Drawn { tokens: self.tokens, text, reductions: self.record.reductions })
    }
}

impl Semantics<()> for Record {
    fn shift(&mut self, _token: Lexeme<()>, stack: &Stack) -> Result<(), ParseError> {
        self.depth = self.depth.max(stack.top);
        Ok(())
    }

    fn reduce(&mut self, reduction: Reduction, stack: &mut Stack) -> Result<(), ParseError> {
        self.reductions.push(Production::from_index(reduction));
        stack.reduce(reduction)?;
        self.depth = self.depth.max(stack.top);
        Ok(())
    }
}
