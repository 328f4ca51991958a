//! The first stage: from the text of a `.grammar` file to its syntax [`tree`].

mod nesting;
mod parser;
pub(crate) mod rust;
mod tokens;
pub(crate) mod tree;

use crate::diagnostic::Diagnostic;
use crate::source::Source;

/// The tree, or `None` after reporting every syntax error that can be told from the others.
pub(crate) fn parse(
    source: &Source,
    nesting_limit: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<tree::File> {
    match tokens::read(source, nesting_limit) {
        Ok(tokens) => parser::parse(source, &tokens, nesting_limit, diagnostics),
        Err(diagnostic) => {
            diagnostics.push(diagnostic);
            None
        }
    }
}
