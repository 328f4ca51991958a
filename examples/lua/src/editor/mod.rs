//! What an editor wants of a Lua file: colours and an outline, which keep up with edits.
//!
//! ```
//! use example_lua::editor::Document;
//!
//! let mut document = Document::new("local function f() end".to_owned());
//! let changed = document.edit(16..16, "ind");
//! assert_eq!(changed, 15..19);
//! assert_eq!(document.outline()[0].name, "find");
//! ```

mod highlighting;
mod symbols;

pub use highlighting::Style;
pub use symbols::Symbol;

use crate::{Tree, tree_chunk};
use std::ops::Range;

/// A text that may have any errors.
pub struct Document {
    text: String,
    tree: Tree,
    outline: Vec<Symbol>,
}

impl Document {
    pub fn new(text: String) -> Document {
        let tree = tree_chunk(&text);
        let outline = symbols::touching(&tree, &text, 0..text.len());
        Document { text, tree, outline }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The functions that have a name, in the order in which they start.
    pub fn outline(&self) -> &[Symbol] {
        &self.outline
    }

    /// The tokens and comments that have some of the range, each with its style.
    pub fn highlights(&self, range: Range<usize>) -> impl Iterator<Item = (Range<usize>, Style)> {
        let first = self.tree.leaf_at(range.start);
        let leaves = std::iter::successors(first, |leaf| self.tree.leaf_at(leaf.span().end));
        let leaves = leaves.take_while(move |leaf| leaf.span().start < range.end);
        leaves.map(|leaf| (leaf.span(), highlighting::style(leaf)))
    }

    /// Replaces some text, and gives the range that must be painted again.
    pub fn edit(&mut self, replaced: Range<usize>, inserted: &str) -> Range<usize> {
        self.text.replace_range(replaced.clone(), inserted);
        let changed = self.tree.edit(replaced.clone(), inserted.len(), &self.text);

        let moved = |offset: usize| offset + inserted.len() - replaced.len();
        let old_end = changed.end + replaced.len() - inserted.len();
        self.outline.retain_mut(|symbol| {
            let is_later = symbol.span.start > old_end;
            if is_later {
                symbol.span = moved(symbol.span.start)..moved(symbol.span.end);
            }
            is_later || symbol.span.end < changed.start
        });
        self.outline.extend(symbols::touching(&self.tree, &self.text, changed.clone()));
        self.outline.sort_by_key(|symbol| symbol.span.start);
        changed
    }

    /// The same for a new version of the whole text: it replaces what lies between the common ends.
    pub fn update(&mut self, text: &str) -> Range<usize> {
        let start = common_length(self.text.chars(), text.chars());
        let end = common_length(self.text[start..].chars().rev(), text[start..].chars().rev());
        self.edit(start..self.text.len() - end, &text[start..text.len() - end])
    }
}

/// In bytes.
fn common_length(one: impl Iterator<Item = char>, other: impl Iterator<Item = char>) -> usize {
    one.zip(other).take_while(|(one, other)| one == other).map(|(one, _)| one.len_utf8()).sum()
}
