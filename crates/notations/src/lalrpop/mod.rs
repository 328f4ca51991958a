//! LALRPOP's files. One is read by rewriting its text as a `.grammar`, so that all which needs no
//! change stays as its author wrote it: comments, layout, types and most of each action.
//!
//! `parser` gives a `tree`. The `survey` works out what a rewrite must know of the whole file, and
//! then `header`, `tokens` and `rules` each make their edits in the `draft`.

mod draft;
mod flags;
mod header;
mod names;
mod parser;
mod reach;
mod rules;
mod rust;
mod survey;
mod tokens;
mod tree;
mod types;

use crate::import::Imported;
use draft::Draft;
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Origin, Source, tokenize};
use survey::Survey;

pub struct Translation {
    /// It keeps each `#[cfg]`.
    pub imported: Imported,
    /// Where each stretch of the imported file's body came from.
    pub origins: Vec<Origin>,
}

pub fn translate(source: &Source, nesting_limit: usize) -> Result<Translation, Vec<Diagnostic>> {
    let tokens = tokenize(source, nesting_limit);
    if !tokens.errors.is_empty() {
        return Err(tokens.errors);
    }
    let file = parser::parse(source, &tokens.tokens, nesting_limit).map_err(|error| vec![error])?;
    let mut survey = Survey::new(source, &file).map_err(|error| vec![error])?;
    let mut draft = Draft::new(source, &tokens.trivia);
    let rules = rules::rewrite(&mut survey, &mut draft);
    header::rewrite(&survey, &rules, &mut draft);
    tokens::rewrite(&mut survey, &mut draft);
    let (to_do, body, origins) = draft.finish();
    Ok(Translation { imported: Imported::new(source, to_do, body), origins })
}
