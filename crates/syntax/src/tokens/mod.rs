//! Cuts a file into Rust's tokens, and pairs its brackets.
//!
//! proc-macro2 could, but it drops comments, stops at its first error and gives no cause for it,
//! and cannot be asked how deep a file nests before something recurses on it.
//!
//! A missing quote or bracket changes the meaning of all that follows. So a file with errors is
//! read again, trusting its layout: a string ends on its line, and brackets follow indentation.
//! The reading that is least odd is kept. A file without errors is read just as Rust would.

mod brackets;
mod escapes;
mod quotes;
mod scanner;
mod token;

pub use escapes::{literal_bytes, literal_value};
pub use token::{Token, TokenKind};

use crate::diagnostic::Diagnostic;
use crate::limits::too_deep;
use crate::source::Source;

pub struct Tokens {
    /// With brackets paired, and an `End` last.
    pub tokens: Vec<Token>,
    /// White space and comments.
    pub trivia: Vec<Token>,
    pub errors: Vec<Diagnostic>,
}

/// How far a reading trusts the file's layout.
#[derive(Clone, Copy)]
struct Layout {
    strings_end_on_their_line: bool,
    brackets_follow_indentation: bool,
}

pub fn read(source: &Source, nesting_limit: usize) -> Tokens {
    let rust = Layout { strings_end_on_their_line: false, brackets_follow_indentation: false };
    let mut best = read_with(source, rust);
    if !best.errors.is_empty() {
        let indented = Layout { brackets_follow_indentation: true, ..rust };
        let by_lines = Layout { strings_end_on_their_line: true, ..rust };
        let both = Layout { strings_end_on_their_line: true, ..indented };
        for layout in [indented, by_lines, both] {
            let reading = read_with(source, layout);
            // On a tie the layout points nearer to the mistake. But it must never excuse one.
            if !reading.errors.is_empty() && reading.oddities(source) <= best.oddities(source) {
                best = reading;
            }
        }
    }
    best.refuse_deep_nesting(nesting_limit);
    best
}

fn read_with(source: &Source, layout: Layout) -> Tokens {
    let scanned = scanner::scan(source, layout.strings_end_on_their_line);
    let mut errors = scanned.errors;
    let tokens =
        brackets::pair(source, &scanned.tokens, layout.brackets_follow_indentation, &mut errors);
    Tokens { tokens, trivia: scanned.trivia, errors }
}

impl Tokens {
    /// A string that runs over lines counts, since it is what a missing quote makes. One that was
    /// meant to still wins, since a reading by lines finds an error at both its ends.
    fn oddities(&self, source: &Source) -> usize {
        let strings = self.tokens.iter().filter(|token| token.kind == TokenKind::Text);
        self.errors.len()
            + strings.filter(|string| source.slice(string.span).contains('\n')).count()
    }

    fn refuse_deep_nesting(&mut self, limit: usize) {
        let mut depth = 0;
        let mut index = 0;
        while let Some(token) = self.tokens.get_mut(index) {
            match token.kind {
                TokenKind::Open(_) if depth >= limit => {
                    self.errors.push(too_deep(token.span, limit));
                    token.is_broken = true;
                    index += token.extent - 1;
                }
                TokenKind::Open(_) => depth += 1,
                TokenKind::Close => depth -= 1,
                _ => {}
            }
            index += 1;
        }
    }
}
