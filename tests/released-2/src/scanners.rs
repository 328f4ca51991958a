parser!(scanned);

use scanned::{Next, ParseErrorKind, Scanned, Terminal, parse_text};
use std::ops::Range;

#[derive(Clone, PartialEq)]
pub struct Lines {
    pub limit: usize,
    pub count: usize,
}

impl Lines {
    fn scan(&mut self, next: &Next<'_>) -> Scanned {
        let gap: Range<usize> = next.gap();
        let is_end = next.terminal() == Some(Terminal::EndOfInput);
        if (is_end || next.input()[gap.clone()].contains('\n')) && next.can(Terminal::END) {
            Scanned::Token(Terminal::END, gap.start..gap.start)
        } else if next.text().len() > self.limit {
            Scanned::Error(self.count, next.span())
        } else {
            Scanned::Keep
        }
    }
}

#[test]
fn a_scanner_is_started_asked_and_steered() {
    assert_eq!(parse_text(3, "a b\nc"), Ok(vec![1, 2]));
    let error = parse_text(3, "a\nlong").unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ParseErrorKind::Lexer(1), 2..6));
}
