//! `%scanner`: the user's code has the last word on each token.

use super::alloc::{self, string::String};
use super::driver::{Can, Column, Lexeme};
use super::error::ParseError;
use super::grammar::{LexerError, ParseErrorKind, Tables, Terminal, debug_lexer_error};
use super::lexer::{Lexer, Text};
use super::rewind::{Mark, Rewind};
use super::skipping::skip_again;
use super::source::*;
use super::text_input::Hook;
use super::timing::UNKNOWN;
use core::{fmt, ops::Range};

/// How many empty tokens may follow one another, besides one for each byte of the input: each byte
/// may have opened something that such a token closes.
const MOST_EMPTY_TOKENS: usize = 1 << 16;

/// What a scanner is shown: the token that the built-in lexer proposes, and its surroundings.
pub struct Next<'a> {
    pub(super) tables: &'a Tables,
    pub(super) can: &'a dyn Fn(Column) -> bool,
    pub(super) input: &'a Source,
    pub(super) gap_start: usize,
    pub(super) proposal: &'a Lexeme<Text<'a>>,
}

impl<'a> Next<'a> {
    /// What the built-in lexer proposes after skipping, or `None` where no pattern matches.
    #[inline(always)]
    pub fn terminal(&self) -> Option<Terminal> {
        self.tables.terminal(self.proposal.column)
    }

    /// Where the proposal lies.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.proposal.start..self.proposal.end
    }

    /// The text of the proposal.
    #[inline(always)]
    pub fn text(&self) -> &'a Source {
        self.proposal.value.get()
    }

    /// From the end of the last token to the start of the proposal.
    #[inline(always)]
    pub fn gap(&self) -> Range<usize> {
        self.gap_start..self.proposal.start
    }

    /// The whole input.
    #[inline(always)]
    pub fn input(&self) -> &'a Source {
        self.input
    }

    /// Whether the parser could take this terminal now.
    #[inline(always)]
    pub fn can(&self, terminal: Terminal) -> bool {
        (self.can)(self.tables.column(terminal))
    }
}

impl fmt::Debug for Next<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Next");
        fields.field("terminal", &self.terminal()).field("span", &self.span()).field("gap", &self.gap()).finish()
    }
}

/// A scanner's answer, which is the next token.
#[derive(Debug)]
#[non_exhaustive]
pub enum Scanned {
    /// The proposal, with its `%push` or `%pop`.
    Keep,
    /// This instead. It may be empty, and lie anywhere from the start of the gap on.
    Token(Terminal, Range<usize>),
    /// An error of the kind `Lexer`.
    Error(LexerError, Range<usize>),
}

/// The values of a grammar with a scanner. They hold it, so that actions can steer it.
pub trait Scanning {
    type Scanner;

    fn scanner(&mut self) -> &mut Self::Scanner;

    fn scan(&mut self, next: &Next<'_>) -> Scanned;
}

/// Is given the type and the call from the directive's line, so that what does not fit is reported there.
#[inline(always)]
pub fn call<T: Clone + PartialEq>(
    scanner: &mut T,
    next: &Next<'_>,
    scan: impl FnOnce(&mut T, &Next<'_>) -> Scanned,
) -> Scanned {
    scan(scanner, next)
}

#[derive(Default)]
pub struct ScannerHook {
    pub progress: Progress,
    pub fault: Option<ParseError>,
    /// Whether the scanner has ever answered with anything but the proposal.
    pub has_overruled: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Progress {
    /// Where the last empty token lay, and how many have come in a row there.
    stalled_at: usize,
    pub empty_tokens: usize,
    /// The end of the last token before them that had text.
    text_end: usize,
    /// Whether the scanner has failed for good, so that only the end is left.
    has_ended: bool,
}

impl<S: Scanning> Hook<S> for ScannerHook {
    const IS_PASSIVE: bool = false;

    #[inline(always)]
    fn next<'input, const QUICK: bool>(
        &mut self,
        lexer: &mut Lexer<'input>,
        semantics: &mut S,
        can: impl Can,
    ) -> Lexeme<Text<'input>> {
        let kept_history = lexer.modes.keep_history(true);
        let gap = Gap { start: lexer.position, modes: lexer.modes.mark() };
        let proposal = lexer.scan::<QUICK>(can);
        let next = Next {
            tables: &lexer.tables,
            can: &{ can },
            input: lexer.source,
            gap_start: gap.start,
            proposal: &proposal,
        };
        let token = match semantics.scan(&next) {
            Scanned::Keep => proposal,
            _ if self.progress.has_ended => proposal,
            Scanned::Token(terminal, range) => self.replace(lexer, gap, &proposal, Ok(terminal), range),
            Scanned::Error(error, range) => self.replace(lexer, gap, &proposal, Err(error), range),
        };
        lexer.modes.keep_history(kept_history);
        token
    }

    #[inline(always)]
    fn fault(&mut self) -> Option<ParseError> {
        self.fault.take()
    }
}

/// The lexer as it was after the last token.
#[derive(Clone, Copy)]
struct Gap {
    start: usize,
    modes: Mark,
}

impl ScannerHook {
    #[inline(always)]
    fn replace<'input>(
        &mut self,
        lexer: &mut Lexer<'input>,
        gap: Gap,
        proposal: &Lexeme<Text<'_>>,
        answer: Result<Terminal, LexerError>,
        range: Range<usize>,
    ) -> Lexeme<Text<'input>> {
        self.has_overruled = true;
        let source = lexer.source;
        if range.start < gap.start || source.get(range.clone()).is_none() {
            let message =
                alloc::format!("invalid token: the scanner gave the range {range:?}, {}", flaw(source, gap, &range));
            return self.fail(lexer, ParseErrorKind::InvalidToken, proposal.start..proposal.end, message);
        }
        let terminal = match answer {
            Ok(terminal) => terminal,
            Err(cause) => {
                // An error that takes no text takes the proposal, or it would come again.
                if range.end > gap.start {
                    move_to(lexer, gap, proposal, &range);
                }
                let message = alloc::format!("invalid token: {:?}", debug_lexer_error(&cause));
                let token = self.fail(lexer, ParseErrorKind::Lexer(cause), range, message);
                self.progress.has_ended = lexer.position == gap.start;
                return token;
            }
        };

        move_to(lexer, gap, proposal, &range);
        let column = lexer.tables.column(terminal);
        let value = Text { source, start: range.start, end: range.end };
        if !range.is_empty() {
            return Lexeme { column, start: range.start, end: range.end, value };
        }
        if self.progress.stall(gap.start, range.end) > MOST_EMPTY_TOKENS + source.len() {
            lexer.position = source.len();
            let message = alloc::format!("the scanner gives empty tokens without end, the last {}", terminal.name());
            let token = self.fail(lexer, ParseErrorKind::InvalidToken, range, message);
            self.progress.has_ended = true;
            return token;
        }
        Lexeme { column, start: UNKNOWN, end: self.progress.text_end, value }
    }

    #[inline(always)]
    fn fail<'input>(
        &mut self,
        lexer: &Lexer<'input>,
        kind: ParseErrorKind,
        span: Range<usize>,
        message: String,
    ) -> Lexeme<Text<'input>> {
        let Range { start, end } = span;
        self.progress.has_ended = start == lexer.source.len();
        self.fault = Some(ParseError::new(kind, span, message));
        Lexeme { column: lexer.tables.invalid(), start, end, value: Text { source: lexer.source, start, end } }
    }
}

impl Progress {
    /// Counts an empty token at `offset`, and gives the length of its run.
    fn stall(&mut self, gap_start: usize, offset: usize) -> usize {
        if gap_start != self.stalled_at {
            self.empty_tokens = 0;
            self.text_end = gap_start;
        }
        self.stalled_at = offset;
        self.empty_tokens += 1;
        self.empty_tokens
    }
}

#[cold]
fn flaw(source: &Source, gap: Gap, range: &Range<usize>) -> &'static str {
    if range.end < range.start {
        "which goes backwards"
    } else if range.start < gap.start {
        "which goes backwards from the end of the last token"
    } else if range.end > source.len() {
        "which passes the end of the input"
    } else {
        "which splits a character"
    }
}

/// Lets lexing go on after `range`, in the modes that the skipped text before it leaves.
#[inline(always)]
fn move_to(lexer: &mut Lexer<'_>, gap: Gap, proposal: &Lexeme<Text<'_>>, range: &Range<usize>) {
    let before_proposal = lexer.modes.mark_before(proposal.start);
    if range.start >= proposal.start {
        lexer.modes.rewind(before_proposal);
    } else {
        lexer.modes.rewind(gap.modes);
        if lexer.tables.has_modes() {
            skip_again(lexer, gap.start..range.start);
        }
    }
    lexer.position = range.end;
}
