//! Runs the runtime's lexer, and words what stops it.

use crate::input::span;
use crate::tables::Tables;
use crate::{Fault, Input, Sentence, Token};
use lrgen_core::Terminal;
use lrgen_runtime::driver::{Column, Lexeme};
use lrgen_runtime::grammar::Definition;
use lrgen_runtime::held::Held;
use lrgen_runtime::lexer::Lexer;
use lrgen_runtime::parser::{Intake, Parser};
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::Diagnostic;
use std::ops::Range;
use std::rc::Rc;

const BY_NAME: &str = "give the terminals by name, with `--tokens`";

/// `parser` is fed the tokens, and says which may come next. Without it, or once it has refused
/// one, any may.
pub(crate) fn lex(tables: &Rc<Tables>, mut parser: Option<Parser>, input: &Input) -> Sentence {
    let mut lexer = Lexer::new(tables.clone(), input.text());
    let mut tokens = Vec::new();
    let mut held = Held::default();
    let mut ignored_break = None;
    let fault = loop {
        let is_expected = |column| parser.as_ref().is_none_or(|parser| parser.expects(column));
        let Lexeme { column, start, end, .. } = lexer.scan::<false>(is_expected);
        if column == tables.end() {
            break None;
        }
        if column == tables.invalid() {
            if let Some(opener) = lexer.modes.unclosed.clone() {
                break Some(Fault::Unclosed(unclosed(input, opener)));
            }
            if !input.is_final_line_break(start) {
                break Some(Fault::Invalid(invalid_token(input, start..end)));
            }
            ignored_break = Some(start);
            lexer.position = input.text().len();
            continue;
        }
        if let Some(function) = tables.extension(column) {
            break Some(Fault::NeedsRust(needs_function(input, start, function)));
        }
        if let Err(error) = input.check_encoding(start..end) {
            break Some(Fault::Invalid(error));
        }
        tokens.push(Token { terminal: Terminal::from_index(column), range: start..end });
        parser = parser.and_then(|parser| after(parser, &mut held, column));
    };
    Sentence { tokens, fault, is_lexed: true, ignored_break, start: 0 }
}

/// The parser that has taken a token, unless it refuses it.
fn after(mut parser: Parser, held: &mut Held<()>, column: Column) -> Option<Parser> {
    let column = parser.reading(column)?;
    held.take(&mut parser, &mut (), Lexeme { column, start: 0, end: 0, value: () }, |_, _| ())
        .ok()?;
    Some(parser)
}

fn invalid_token(input: &Input, character: Range<usize>) -> Diagnostic {
    let found = input.quoted(character.clone());
    let mut error = Diagnostic::error(format!("invalid token starting at {found}"));
    if input.text()[character.start..].starts_with("\r\n") {
        error =
            error.help(r"this line ends in `\r\n`, so the grammar must skip or match `\r` here");
    }
    input.blame(character, error)
}

fn unclosed(input: &Input, opener: Range<usize>) -> Diagnostic {
    let text = input.quoted(opener.clone());
    let source = input.source();
    let place = format!("{}:{}", source.line(opener.start), source.column(opener.start));
    Diagnostic::error(format!("unexpected end of input: {text:.40} at {place} is never closed"))
        .at(Span::at(input.text().len()))
        .label(span(opener), "it is opened here")
}

pub(crate) fn needs_function(input: &Input, start: usize, function: Span) -> Diagnostic {
    let line = input.source().line(start);
    Diagnostic::error(format!("line {line} of the input needs a function that only rustc can run"))
        .at(function)
        .help(BY_NAME)
}

pub(crate) fn needs_scanner(directive: Span) -> Diagnostic {
    Diagnostic::error("this grammar's scanner is Rust code, which only a compiled parser can run")
        .label(directive, "it has the last word on each token, so no text can be read without it")
        .help(BY_NAME)
}
