//! Changes to a file.

use crate::span::Span;
use lrgen_collections::sort_by_key;

/// The text that takes the place of a span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// `text` after edits that do not overlap.
pub fn apply(text: &str, edits: &[Edit]) -> String {
    let mut edits: Vec<&Edit> = edits.iter().collect();
    sort_by_key(&mut edits, |edit| edit.span);
    let mut edited = String::new();
    let mut copied = 0;
    for edit in edits {
        edited += &text[copied..edit.span.start];
        edited += &edit.text;
        copied = edit.span.end;
    }
    edited + &text[copied..]
}

/// Where a span lies after the edits. It grows to cover those that it touches.
pub(super) fn moved(span: Span, edits: &[Edit]) -> Span {
    let touching = edits.iter().filter(|edit| edit.span.touches(span));
    let start = touching.clone().fold(span.start, |start, edit| start.min(edit.span.start));
    let end = touching.fold(span.end, |end, edit| end.max(edit.span.end));
    let mut moved = Span { start, end };
    for edit in edits.iter().filter(|edit| edit.span.end <= end) {
        let growth = edit.text.len() as isize - (edit.span.end - edit.span.start) as isize;
        moved.end = moved.end.saturating_add_signed(growth);
        if edit.span.start < start {
            moved.start = moved.start.saturating_add_signed(growth);
        }
    }
    moved
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_follow_their_text() {
        let edit = |start, end, text: &str| Edit { span: Span::new(start, end), text: text.into() };
        let edits = [edit(8, 13, "3"), edit(0, 3, "first")];
        let edited = apply("one two three four", &edits);
        assert_eq!(edited, "first two 3 four");
        let follow = |start, end| {
            let span = moved(Span::new(start, end), &edits);
            &edited[span.start..span.end]
        };
        assert_eq!(
            [follow(4, 7), follow(14, 18), follow(9, 10), follow(0, 0)],
            ["two", "four", "3", "first"]
        );
    }
}
