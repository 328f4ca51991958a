//! Recursive descent over the tokens. After an error it goes on at the next alternative or item,
//! so that one run reports them all.

mod alternatives;
mod conditions;
mod cursor;
mod directives;
mod expression;
mod foreign;
mod lexical;
mod recovery;
mod rules;
mod rust;

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::tokens::{self, TokenKind, Tokens};
use crate::tree::Tree;
use cursor::{Parsed, Parser};
use lrgen_collections::sort_by_key;

/// The tree of any text. Its syntax errors are added to `diagnostics`, in order.
pub fn parse(source: &Source, nesting_limit: usize, diagnostics: &mut Vec<Diagnostic>) -> Tree {
    let Tokens { tokens, trivia, mut errors } = tokens::read(source, nesting_limit);
    let mut parser = Parser::new(source, &tokens, nesting_limit, &mut errors);
    parser.items(item);
    let nodes = parser.into_nodes();
    sort_by_key(&mut errors, Diagnostic::span);
    diagnostics.append(&mut errors);
    Tree { tokens, trivia, nodes }
}

fn item(parser: &mut Parser) -> Parsed {
    let start = parser.position;
    parser.configurations()?;
    // A rule may be called `use`.
    let is_use = parser.text(0) == "use"
        && !matches!(parser.kind(1), TokenKind::Open(_))
        && !parser.is_single_colon(1);
    if parser.is('%') {
        parser.directive()
    } else if is_use {
        parser.use_declaration()
    } else {
        parser.rule(start)
    }
}
