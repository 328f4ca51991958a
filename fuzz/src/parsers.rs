//! What must hold of generated parsers. Each has types of its own, hence the macros.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// Rendering an error reads the text up to it, so all of them would take quadratic time.
pub const MOST_RENDERED: usize = 20;

/// Some part of a text, always the same.
pub fn middle(text: &str) -> Range<usize> {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    let hash = hasher.finish() as usize;
    let start = text.floor_char_boundary(hash % (text.len() + 1));
    let length = (hash >> 32) % 64;
    start..text.floor_char_boundary(start + length)
}

/// A part is cut out of the text and put back. Each time the tree must equal a fresh one.
#[macro_export]
macro_rules! check_edits {
    ($tree_of:expr, $text:expr) => {{
        let (text, cut): (&str, _) = ($text, $crate::middle($text));
        let shorter = [&text[..cut.start], &text[cut.end..]].concat();
        let whole = $tree_of(text);
        for error in whole.errors().iter().take($crate::MOST_RENDERED) {
            error.render(text, "fuzz");
        }
        let mut edited = whole.clone();
        edited.edit(cut.clone(), 0, &shorter);
        assert_eq!(edited, $tree_of(&shorter));
        edited.edit(cut.start..cut.start, cut.len(), text);
        assert_eq!(edited, whole);
    }};
}

/// Recovery must start where a strict parse stops, and its repairs must lie in the text.
#[macro_export]
macro_rules! check_recovery {
    ($strict:expr, $recovered:expr, $text:expr) => {{
        let (value, errors) = &$recovered;
        match $strict {
            Ok(_) => assert!(value.is_some() && errors.is_empty()),
            // An action that fails need not have run before a syntax error.
            Err(strict) if strict.expected().is_empty() => assert!(!errors.is_empty()),
            Err(strict) => assert_eq!(strict.span(), errors[0].span()),
        }
        for error in errors.iter().take($crate::MOST_RENDERED) {
            assert!(error.repairs().iter().all(|repair| $text.get(repair.span()).is_some()));
            error.render($text, "fuzz");
        }
    }};
}
