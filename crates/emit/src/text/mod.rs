//! From tokens and numbers to text.

pub(crate) mod arrays;
pub(crate) mod condense;
pub(crate) mod layout;
pub(crate) mod lines;

use lrgen_syntax::printable;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// What a tab stands for. Indenting with spaces would add a tenth to a parser's size.
const TAB: &str = "    ";

/// A comment is cut off here, so that no name in a grammar makes a line too long.
const LONGEST_LABEL: usize = 120;

pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Text from a grammar that is safe and short enough for a comment.
pub(crate) fn label(text: &str) -> String {
    let text = printable(text);
    if text.len() <= LONGEST_LABEL {
        return text;
    }
    match text.char_indices().nth(LONGEST_LABEL) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}

/// What [`layout`] prints as a `//` comment on a line of its own.
pub(crate) fn comment(text: &str) -> TokenStream {
    let text = format!(" {}", label(text));
    quote!(#[comment = #text])
}

/// A doc comment that shows text from a grammar as code, whatever it holds.
pub(crate) fn code_doc(text: &str) -> TokenStream {
    let text = label(text);
    let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    // A line that starts with three backticks would open a block.
    let doc = match longest_run {
        0 => format!(" `{text}`"),
        _ => format!(" The token {fence} {text} {fence}"),
    };
    quote!(#[doc = #doc])
}
