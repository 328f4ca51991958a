use super::{Next, Scanned, Terminal};

#[derive(Clone, Default, PartialEq)]
pub struct Layout {
    /// The indentation of each open block.
    widths: Vec<usize>,
    open_brackets: usize,
    owes_newline: bool,
}

impl Layout {
    pub fn scan(&mut self, next: &Next<'_>) -> Scanned {
        if let Some(width) = indentation(next).filter(|_| self.open_brackets == 0) {
            // At the start of the gap, so that the next call sees the same line break.
            let here = next.gap().start..next.gap().start;
            if std::mem::take(&mut self.owes_newline) {
                return Scanned::Token(Terminal::NEWLINE, here);
            } else if width > self.width() {
                self.widths.push(width);
                // On the new line, where an error about it belongs.
                return Scanned::Token(Terminal::INDENT, next.span().start..next.span().start);
            } else if width > 0 && self.widths.binary_search(&width).is_err() {
                // For recovery, the line still ends, and each block is still to be closed.
                self.owes_newline = true;
                return Scanned::Error("no open block has this indentation", next.span());
            } else if width < self.width() {
                self.widths.pop();
                return Scanned::Token(Terminal::DEDENT, here);
            }
        }
        self.open_brackets = match next.terminal() {
            Some(Terminal::LeftParen) => self.open_brackets + 1,
            Some(Terminal::RightParen) => self.open_brackets.saturating_sub(1),
            _ => self.open_brackets,
        };
        self.owes_newline = true;
        Scanned::Keep
    }

    fn width(&self) -> usize {
        self.widths.last().copied().unwrap_or(0)
    }
}

/// That of the proposal, if it is the first on its line.
fn indentation(next: &Next<'_>) -> Option<usize> {
    let gap = &next.input()[next.gap()];
    match gap.rsplit_once('\n') {
        _ if next.terminal() == Some(Terminal::EndOfInput) => Some(0),
        Some((_, blanks)) => Some(blanks.len()),
        None => (next.gap().start == 0).then_some(gap.len()),
    }
}
