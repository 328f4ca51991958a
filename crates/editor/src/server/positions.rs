//! The protocol's lines and UTF-16 columns. They are the same whichever line ends a file has.

use lrgen_syntax::{Source, Span};
use lsp_types::{Position, Range};

pub(super) fn position(source: &Source, offset: usize) -> Position {
    let before = &source.text[source.line_span(offset).start..offset];
    let units = if before.is_ascii() { before.len() } else { before.encode_utf16().count() };
    Position::new(source.line(offset) as u32 - 1, units as u32)
}

pub(super) fn range(source: &Source, span: Span) -> Range {
    Range::new(position(source, span.start), position(source, span.end))
}

/// What lies past the end of a line is at its end, and likewise for the text.
pub(super) fn offset(text: &str, position: Position) -> usize {
    let start: usize = text.split_inclusive('\n').take(position.line as usize).map(str::len).sum();
    let mut units = 0;
    let is_there = |character: char| {
        units += character.len_utf16();
        character == '\n' || units > position.character as usize
    };
    text[start..].find(is_there).map_or(text.len(), |length| start + length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_utf16_and_stop_at_the_end_of_their_line() {
        let source = Source::new("", "a\n𝑥é b\n".to_owned());
        let there = source.text.find('b').unwrap();
        assert_eq!(position(&source, there), Position::new(1, 4));
        let at = |line, character| offset(&source.text, Position::new(line, character));
        assert_eq!([at(1, 4), at(1, 1), at(0, 9), at(7, 0)], [there, 2, 1, source.text.len()]);
    }
}
