//! The scanner, which turns line breaks and indentation into `NEWLINE`, `INDENT` and `DEDENT`.
//!
//! The lexer skips all white space, so these are found in the gap before a token. They are empty,
//! and so stretch no span. After a mistake the scanner is soon back in step: a line with a wrong
//! indentation stays in its block, and a bracket that is left open ends with its statement.

use crate::python::{Next, Scanned, Terminal};
use crate::{Mistake, numbers};
use std::sync::Arc;

/// CPython's limits. They also bound the recursion on targets, formats and the list of blocks.
const MOST_BRACKETS: usize = 200;
const MOST_BLOCKS: usize = 99;

const TAB_WIDTH: usize = 8;

#[derive(Clone, Default, PartialEq)]
pub struct Layout {
    /// The innermost indented block. Clones share the list, so they are cheap to make and compare.
    block: Option<Arc<Block>>,
    open_brackets: usize,
    /// Whether a logical line has started, and has not had its `NEWLINE`.
    is_in_line: bool,
}

#[derive(PartialEq, Eq)]
struct Block {
    indentation: Indentation,
    depth: usize,
    outer: Option<Arc<Block>>,
}

/// Two lines must compare alike in both measures, so that the width of a tab does not matter.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Indentation {
    columns: usize,
    characters: usize,
}

impl Layout {
    #[inline(always)]
    pub fn scan(&mut self, next: &Next<'_>) -> Scanned {
        let gap = next.gap();
        let is_plain_gap =
            gap.is_empty() || (gap.len() == 1 && next.input().as_bytes()[gap.start] == b' ');
        if self.is_in_line && is_plain_gap && next.terminal() != Some(Terminal::EndOfInput) {
            return self.keep(next);
        }
        self.between_lines(next).unwrap_or_else(|| self.keep(next))
    }

    #[inline(always)]
    fn keep(&mut self, next: &Next<'_>) -> Scanned {
        match next.terminal() {
            Some(Terminal::LeftParen | Terminal::LeftBracket | Terminal::LeftBrace) => {
                self.open_brackets += 1;
                if self.open_brackets > MOST_BRACKETS {
                    return Scanned::Error(Mistake("more than 200 brackets are open"), next.span());
                }
            }
            Some(Terminal::RightParen | Terminal::RightBracket | Terminal::RightBrace) => {
                self.open_brackets = self.open_brackets.saturating_sub(1);
            }
            Some(Terminal::NUMBER)
                if !numbers::may_touch(next.text(), &next.input()[next.span().end..]) =>
            {
                return Scanned::Error(Mistake("this number is malformed"), next.span());
            }
            _ => {}
        }
        Scanned::Keep
    }

    /// The token that the gap before the proposal makes, if any.
    #[inline(always)]
    fn between_lines(&mut self, next: &Next<'_>) -> Option<Scanned> {
        let gap = &next.input().as_bytes()[next.gap()];
        let indentation = match next.terminal() {
            Some(Terminal::EndOfInput) if ends_in_continuation(gap) => {
                let mistake = Mistake("the file ends after a backslash");
                return Some(Scanned::Error(mistake, next.gap()));
            }
            Some(Terminal::EndOfInput) => Indentation::default(),
            _ => indentation(gap, !self.is_in_line)?,
        };
        if !self.is_in_line {
            return self.start_line(indentation, next);
        }
        if self.open_brackets > 0 && !self.abandons_brackets(indentation, next) {
            return None;
        }
        self.open_brackets = 0;
        self.is_in_line = false;
        Some(Scanned::Token(Terminal::NEWLINE, next.gap().start..next.gap().start))
    }

    /// Whether a line in brackets looks like the next statement, and cannot continue this one. The
    /// error is then at the end of the last line, where the closing bracket is missing.
    #[inline(always)]
    fn abandons_brackets(&self, indentation: Indentation, next: &Next<'_>) -> bool {
        match next.terminal() {
            None | Some(Terminal::RightParen | Terminal::RightBracket | Terminal::RightBrace) => {
                false
            }
            Some(first) => indentation.columns <= level(&self.block).columns && !next.can(first),
        }
    }

    #[inline(always)]
    fn start_line(&mut self, indentation: Indentation, next: &Next<'_>) -> Option<Scanned> {
        let current = level(&self.block);
        if indentation == current {
            self.is_in_line = next.terminal() != Some(Terminal::EndOfInput);
            return None;
        }
        let gap = next.gap();
        let token = if indentation.columns > current.columns {
            self.is_in_line = true;
            let opened = self.indent(indentation, next.can(Terminal::INDENT));
            opened.map(|()| Scanned::Token(Terminal::INDENT, gap.end..gap.end))
        } else {
            let closed = self.dedent(indentation);
            closed.map(|()| Scanned::Token(Terminal::DEDENT, gap.start..gap.start))
        };
        Some(token.unwrap_or_else(|mistake| {
            self.is_in_line = true;
            let blanks = next.input()[gap.clone()].bytes().rev().take_while(is_blank).count();
            Scanned::Error(mistake, gap.end - blanks..gap.end)
        }))
    }

    fn indent(&mut self, indentation: Indentation, is_expected: bool) -> Result<(), Mistake> {
        let depth = self.block.as_ref().map_or(0, |block| block.depth) + 1;
        if indentation.characters <= level(&self.block).characters {
            return Err(MIXED_TABS);
        } else if !is_expected {
            return Err(Mistake("this line is indented, but starts no block"));
        } else if depth > MOST_BLOCKS {
            return Err(Mistake("more than 99 blocks are open"));
        }
        self.block = Some(Arc::new(Block { indentation, depth, outer: self.block.take() }));
        Ok(())
    }

    fn dedent(&mut self, indentation: Indentation) -> Result<(), Mistake> {
        let block = self.block.as_ref();
        let block = block.filter(|block| indentation.columns < block.indentation.columns);
        let outer = &block.ok_or(MIXED_TABS)?.outer;
        if indentation.columns > level(outer).columns {
            return Err(Mistake("no open block has the indentation of this line"));
        }
        self.block = outer.clone();
        Ok(())
    }
}

const MIXED_TABS: Mistake =
    Mistake("the meaning of this indentation depends on the width of a tab");

fn level(block: &Option<Arc<Block>>) -> Indentation {
    block.as_ref().map_or(Indentation::default(), |block| block.indentation)
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0c')
}

/// That of the token after the gap, if it starts a line. `starts_line` says whether the gap does.
#[inline(always)]
fn indentation(gap: &[u8], starts_line: bool) -> Option<Indentation> {
    let spaces = gap.iter().rev().take_while(|&&byte| byte == b' ').count();
    match gap[..gap.len() - spaces] {
        [.., b'\\' | b'\r', b'\n'] => measure(gap, starts_line),
        [.., b'\n'] => Some(Indentation { columns: spaces, characters: spaces }),
        _ => measure(gap, starts_line),
    }
}

/// As [`indentation`], for any gap: with tabs, form feeds, `\r`, and lines that a backslash joins.
fn measure(gap: &[u8], mut starts_line: bool) -> Option<Indentation> {
    let mut indentation = Indentation::default();
    // The first backslash that is itself indented settles the indentation, in both measures.
    let mut settled = None;
    let mut is_in_comment = false;
    let mut bytes = gap.iter().copied().peekable();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\r' | b'\n' => {
                starts_line = true;
                is_in_comment = false;
                indentation = Indentation::default();
                settled = None;
            }
            _ if is_in_comment => {}
            b'#' => is_in_comment = true,
            b'\\' => {
                bytes.next_if_eq(&b'\r');
                bytes.next_if_eq(&b'\n');
                settled = settled.or((indentation.columns > 0).then_some(indentation.columns));
            }
            b'\x0c' => indentation = Indentation::default(),
            _ => {
                let width = if byte == b'\t' { TAB_WIDTH } else { 1 };
                indentation.columns = (indentation.columns / width + 1) * width;
                indentation.characters += 1;
            }
        }
    }
    let settled = settled.map(|columns| Indentation { columns, characters: columns });
    starts_line.then_some(settled.unwrap_or(indentation))
}

/// Whether the gap ends with a backslash that joins its line to one that never comes.
#[cold]
fn ends_in_continuation(gap: &[u8]) -> bool {
    let gap = gap.strip_suffix(b"\n").unwrap_or(gap);
    let gap = gap.strip_suffix(b"\r").unwrap_or(gap);
    let last_line = gap.rsplit(|&byte| byte == b'\n' || byte == b'\r').next().unwrap_or(gap);
    last_line.ends_with(b"\\") && !last_line.contains(&b'#')
}
