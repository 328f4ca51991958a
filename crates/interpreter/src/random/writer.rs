//! The text of a sentence, which grows only by what the real lexer then reads as the wanted token.

use super::dice::Dice;
use super::texts::Texts;
use crate::tables::Tables;
use lrgen_core::Terminal;
use lrgen_runtime::driver::Column;
use lrgen_runtime::grammar::Definition;
use lrgen_runtime::lexer::Lexer;
use lrgen_runtime::modes::Modes;
use lrgen_runtime::parser::Parser;
use std::ops::Range;
use std::rc::Rc;

/// How many texts are tried for a token.
const MOST_TRIES: usize = 12;

pub(super) struct Writer {
    tables: Rc<Tables>,
    text: String,
    tokens: Vec<Token>,
    /// With every stack of modes so far.
    modes: Modes,
}

struct Token {
    column: Column,
    range: Range<usize>,
    /// The contextual tokens that the parser could not take in its place.
    unexpected: Vec<Column>,
    /// The stack of modes after it, and the mode on top of that.
    modes: (usize, usize),
}

impl Writer {
    pub(super) fn new(tables: Rc<Tables>) -> Writer {
        let modes = Modes { keeps_history: true, ..Modes::default() };
        Writer { tables, text: String::new(), tokens: Vec::new(), modes }
    }

    /// Says whether it has found a text.
    pub(super) fn write(
        &mut self,
        terminal: Terminal,
        parser: &Parser,
        texts: &mut Texts,
        dice: &mut Dice,
    ) -> bool {
        let unexpected: Vec<Column> =
            texts.contextual.iter().copied().filter(|&column| !parser.expects(column)).collect();
        let end = self.text.len();
        let (_, mode) = self.tokens.last().map_or((0, 0), |last| last.modes);
        // A soft keyword is a name where it is not expected, but a name is never spelt as one here.
        for attempt in 0..MOST_TRIES {
            let gap = match attempt % 3 {
                0 if end > 0 => Some((" ".to_owned(), mode)),
                0 | 1 => Some((String::new(), mode)),
                _ => texts.skipped(mode, dice),
            };
            let Some((gap, mode)) = gap else { continue };
            let Some((text, looks_ahead)) = texts.token(terminal, mode, dice) else { continue };
            self.text += &(gap + &text);
            let range = self.text.len() - text.len()..self.text.len();
            self.tokens.push(Token {
                column: terminal.index(),
                range,
                unexpected: unexpected.clone(),
                modes: (0, 0),
            });

            // A token may look at what follows it, so one is sure only once the next is there.
            let last = self.tokens.len() - 1;
            let first = last.saturating_sub(1);
            if self.reads_back(first..last + 1) {
                return true;
            } else if looks_ahead && self.reads_back(first..last) {
                self.tokens[last].modes = (self.modes.stack, mode);
                return true;
            }
            self.tokens.pop();
            self.text.truncate(end);
        }
        false
    }

    /// `None` if later text has changed an earlier token after all, or the input cannot end here.
    pub(super) fn finish(mut self) -> Option<String> {
        let range = self.text.len()..self.text.len();
        self.tokens.push(Token {
            column: self.tables.end(),
            range,
            unexpected: Vec::new(),
            modes: (0, 0),
        });
        self.reads_back(0..self.tokens.len()).then_some(self.text)
    }

    /// Whether the lexer gives these tokens, from the end of the one before them.
    fn reads_back(&mut self, tokens: Range<usize>) -> bool {
        let before = tokens.start.checked_sub(1).map(|index| &self.tokens[index]);
        let mut lexer = Lexer::new(self.tables.clone(), &self.text);
        lexer.position = before.map_or(0, |token| token.range.end);
        lexer.modes = std::mem::take(&mut self.modes);
        (lexer.modes.stack, lexer.modes.mode) = before.map_or((0, 0), |token| token.modes);
        let is_right = self.tokens[tokens].iter_mut().all(|token| {
            let found = lexer.scan::<false>(|column| !token.unexpected.contains(&column));
            token.modes = (lexer.modes.stack, lexer.modes.mode);
            found.column == token.column && (found.start..found.end) == token.range
        });
        self.modes = lexer.modes;
        is_right
    }
}
