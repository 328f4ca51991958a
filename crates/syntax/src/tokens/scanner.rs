//! Rust's lexical grammar, but for what stands in quotes. Text that is no token becomes an
//! `Invalid` one, and scanning goes on after it.

use super::quotes::{self, Context};
use super::token::{Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::span::Span;
use crate::text::printable;
use unicode_ident::{is_xid_continue, is_xid_start};

/// An error can cost a search to the end of the file, and so many mean that it is no grammar.
/// The rest of it is then one invalid token.
const MOST_ERRORS: usize = 100;

pub(super) struct Scanned {
    /// With an `End` last.
    pub(super) tokens: Vec<Token>,
    pub(super) trivia: Vec<Token>,
    pub(super) errors: Vec<Diagnostic>,
}

pub(super) fn scan(source: &Source, strings_end_on_their_line: bool) -> Scanned {
    let mut scanner = Scanner {
        source,
        strings_end_on_their_line,
        position: 0,
        macro_depth: 0,
        scanned: Scanned { tokens: Vec::new(), trivia: Vec::new(), errors: Vec::new() },
    };
    while let Some(first) = scanner.rest().chars().next() {
        scanner.add_token(first);
    }
    let end = Span::new(scanner.position, scanner.position);
    scanner.scanned.tokens.push(Token::new(TokenKind::End, end));
    scanner.scanned
}

struct Scanner<'a> {
    source: &'a Source,
    strings_end_on_their_line: bool,
    position: usize,
    /// How many brackets are open since the `!` of the outermost macro call.
    macro_depth: usize,
    scanned: Scanned,
}

impl<'a> Scanner<'a> {
    fn add_token(&mut self, first: char) {
        let start = self.position;
        let earlier_errors = self.scanned.errors.len();
        let kind = self.token(first);
        let mut token = Token::new(kind, Span::new(start, self.position));
        if kind == TokenKind::Whitespace || kind == TokenKind::Comment {
            return self.scanned.trivia.push(token);
        }
        if let Err(error) = self.source.check_encoding(token.span) {
            // It is the cause of whatever else was wrong with the token.
            self.scanned.errors.truncate(earlier_errors);
            self.scanned.errors.push(error);
        }
        token.is_broken |= self.scanned.errors.len() > earlier_errors;
        self.scanned.tokens.push(token);
    }

    fn token(&mut self, first: char) -> TokenKind {
        if self.scanned.errors.len() > MOST_ERRORS {
            self.position = self.source.text.len();
            return TokenKind::Invalid;
        }
        match first {
            _ if is_whitespace(first) => {
                self.skip_while(is_whitespace);
                TokenKind::Whitespace
            }
            '/' if self.rest().starts_with("//") => {
                self.position = self.source.line_span(self.position).end;
                TokenKind::Comment
            }
            '/' if self.rest().starts_with("/*") => self.block_comment(),
            '"' | '\'' | 'b' | 'c' | 'r' => self.quoted().unwrap_or_else(|| self.name()),
            _ if starts_name(first) => self.name(),
            '0'..='9' => self.number(),
            _ if first.is_ascii_punctuation() || first == '→' => self.punctuation(first),
            _ => self.stray_character(first),
        }
    }

    fn rest(&self) -> &'a str {
        &self.source.text[self.position..]
    }

    fn skip_while(&mut self, belongs: fn(char) -> bool) {
        for character in self.rest().chars() {
            if !belongs(character) {
                break;
            }
            self.position += character.len_utf8();
        }
    }

    /// The text of an earlier token, where 1 is the last.
    fn text_before(&self, distance: usize) -> &'a str {
        let tokens = &self.scanned.tokens;
        tokens.len().checked_sub(distance).map_or("", |index| self.source.slice(tokens[index].span))
    }

    fn block_comment(&mut self) -> TokenKind {
        let opening = Span::new(self.position, self.position + 2);
        let mut depth = 0;
        loop {
            match self.source.text.as_bytes()[self.position..] {
                [b'/', b'*', ..] => {
                    depth += 1;
                    self.position += 2;
                }
                [b'*', b'/', ..] => {
                    depth -= 1;
                    self.position += 2;
                }
                [_, ..] => self.position += 1,
                [] => break,
            }
            if depth == 0 {
                return TokenKind::Comment;
            }
        }
        self.scanned.errors.push(
            Diagnostic::error("unclosed comment")
                .label(opening, "this is never closed")
                .help("add `*/`; as in Rust, each `/*` inside it needs its own"),
        );
        TokenKind::Invalid
    }

    fn quoted(&mut self) -> Option<TokenKind> {
        let context = Context {
            ends_on_its_line: self.strings_end_on_their_line,
            is_in_macro: self.macro_depth > 0,
            is_pattern: self.rest().starts_with('r') && self.expects_pattern(),
        };
        let quoted = quotes::read(self.source, self.position, context)?;
        self.position = quoted.end;
        self.scanned.errors.extend(quoted.error);
        Some(quoted.kind)
    }

    /// Whether `%skip`, `%fragment NAME =`, `%token NAME =` or `%token NAME "description" =` came last.
    fn expects_pattern(&self) -> bool {
        let is_directive = |name: &str, distance: usize| {
            self.text_before(distance) == name && self.text_before(distance + 1) == "%"
        };
        let follows_name =
            is_directive("token", 3) || is_directive("token", 4) || is_directive("fragment", 3);
        self.macro_depth == 0
            && (is_directive("skip", 1) || self.text_before(1) == "=" && follows_name)
    }

    fn name(&mut self) -> TokenKind {
        if self.rest().strip_prefix("r#").is_some_and(|name| name.starts_with(starts_name)) {
            self.position += 2;
        }
        self.skip_while(is_xid_continue);
        TokenKind::Name
    }

    fn number(&mut self) -> TokenKind {
        let start = self.position;
        self.skip_while(is_xid_continue);
        // `1.5` and `1.` are numbers, but `1..2` and `1.max(2)` only start with one.
        if let Some(fraction) = self.rest().strip_prefix('.')
            && !fraction.starts_with(|next| next == '.' || starts_name(next))
        {
            self.position += 1;
            self.skip_while(is_xid_continue);
        }
        let digits = &self.source.text[start..self.position];
        let has_exponent = digits.ends_with(['e', 'E']) && !digits.starts_with("0x");
        if has_exponent && self.rest().starts_with(['+', '-']) {
            self.position += 1;
            self.skip_while(is_xid_continue);
        }
        TokenKind::Number
    }

    fn punctuation(&mut self, character: char) -> TokenKind {
        self.position += character.len_utf8();
        match character {
            '(' | '[' | '{' => {
                if self.macro_depth > 0 || self.text_before(1) == "!" {
                    self.macro_depth += 1;
                }
                TokenKind::Open(character)
            }
            ')' | ']' | '}' => {
                self.macro_depth = self.macro_depth.saturating_sub(1);
                TokenKind::Close
            }
            _ => TokenKind::Punctuation(character),
        }
    }

    fn stray_character(&mut self, character: char) -> TokenKind {
        let span = self.source.character_at(self.position);
        let error = self.source.pasted_character(span.start).unwrap_or_else(|| {
            let shown = printable(&character.to_string());
            let code = u32::from(character);
            Diagnostic::error(format!("unexpected character `{shown}` (U+{code:04X})"))
                .at(span)
                .help("remove it, or put it in double quotes if it is a token")
        });
        self.scanned.errors.push(error);
        self.position = span.end;

        // Text in curly quotes is one mistake, whatever it holds.
        let closing = match character {
            '“' | '„' => ['”', '“', '"'],
            '‘' | '‚' => ['’', '‘', '\''],
            _ => return TokenKind::Invalid,
        };
        let line = self.rest().lines().next().unwrap_or("");
        if let Some(offset) = line.find(closing) {
            self.position = self.source.character_at(self.position + offset).end;
        }
        TokenKind::Invalid
    }
}

fn starts_name(character: char) -> bool {
    character == '_' || is_xid_start(character)
}

/// Unicode's `Pattern_White_Space`, as in Rust.
fn is_whitespace(character: char) -> bool {
    matches!(
        character,
        ' ' | '\t'..='\r' | '\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}'
    )
}
