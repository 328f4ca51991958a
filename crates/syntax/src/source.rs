//! The text of a file, with its lines and columns.

use crate::span::Span;
use crate::text::printable;

/// A file as UTF-8, with no byte-order mark and `\n` at the end of each line. It may have been
/// [assembled](crate::assemble) from several, and then lines and columns are those of each file.
#[derive(Clone, Debug)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    pub text: String,
    line_starts: Vec<usize>,
    /// Where the characters are that stand for bytes which were not UTF-8.
    pub(crate) legacy_bytes: Vec<usize>,
    /// If it is assembled: the files as they were, from the main one, and its stretches in order.
    files: Vec<Source>,
    parts: Vec<Part>,
    /// If it has been translated from another notation: that file, and its stretches in order.
    original: Option<Box<(Source, Vec<Origin>)>>,
}

/// From `start` on, a translation is a copy of a span of its original, or stands for that span.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub start: usize,
    pub span: Span,
    pub is_copy: bool,
}

/// From `start` on, the text is that of a file from `offset` on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub(crate) start: usize,
    pub(crate) file: usize,
    pub(crate) offset: usize,
}

impl Source {
    pub fn new(name: &str, text: String) -> Source {
        let breaks = text.match_indices('\n').map(|(offset, _)| offset + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        let (legacy_bytes, files, parts) = Default::default();
        Source {
            name: printable(name),
            text,
            line_starts,
            legacy_bytes,
            files,
            parts,
            original: None,
        }
    }

    /// Messages about it will point into the original. The first origin starts at 0.
    pub fn translated_from(self, original: Source, origins: Vec<Origin>) -> Source {
        Source { original: Some(Box::new((original, origins))), ..self }
    }

    pub fn is_translated(&self) -> bool {
        self.original.is_some()
    }

    pub(crate) fn assembled(text: String, parts: Vec<Part>, files: Vec<Source>) -> Source {
        let mut source = Source::new(&files[0].name, text);
        for (index, part) in parts.iter().enumerate() {
            let end = parts.get(index + 1).map_or(source.text.len(), |next| next.start) - 1;
            let all = &files[part.file].legacy_bytes;
            let later = &all[all.partition_point(|&offset| offset < part.offset)..];
            let moved = later.iter().map(|offset| offset - part.offset + part.start);
            source.legacy_bytes.extend(moved.take_while(|&offset| offset < end));
        }
        Source { files, parts, ..source }
    }

    fn part(&self, offset: usize) -> Option<Part> {
        Some(self.parts[self.parts.partition_point(|part| part.start <= offset).checked_sub(1)?])
    }

    /// The number of the file that an offset came from. The main one is 0.
    pub fn file_number(&self, offset: usize) -> usize {
        self.part(offset).map_or(0, |part| part.file)
    }

    /// That file, and the offset in it.
    pub fn locate(&self, offset: usize) -> (&Source, usize) {
        let Some(part) = self.part(offset) else { return (self, offset) };
        let file = &self.files[part.file];
        (file, file.text.len().min(offset - part.start + part.offset))
    }

    /// The file in which the user sees a span, and its place there.
    pub fn place(&self, span: Span) -> (&Source, Span) {
        let Some((original, origins)) = self.original.as_deref() else {
            let (file, start) = self.locate(span.start);
            return (file, Span::new(start, file.text.len().min(start + span.end - span.start)));
        };
        let origin = |offset| origins[origins.partition_point(|origin| origin.start <= offset) - 1];
        let moved = |origin: Origin, offset: usize| {
            origin.span.end.min(offset - origin.start + origin.span.start)
        };
        let first = origin(span.start);
        let last = origin(span.end.saturating_sub(1).max(span.start));
        let start = if first.is_copy { moved(first, span.start) } else { first.span.start };
        let end = if last.is_copy { moved(last, span.end) } else { last.span.end };
        (original, Span::new(start, end))
    }

    /// Its name without the folder.
    pub fn file_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    pub fn without_folders(&self) -> Source {
        let files = self.files.iter().map(Source::without_folders).collect();
        Source { name: self.file_name().to_owned(), files, ..self.clone() }
    }

    /// `line 3`, with the name of the file if the grammar has several.
    pub fn line_in_words(&self, offset: usize) -> String {
        let (file, place) = self.place(Span::new(offset, offset));
        let line = file.line_of_text(place.start);
        match self.files.len() {
            0 | 1 => format!("line {line}"),
            _ => format!("line {line} of {}", file.file_name()),
        }
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    /// The text with each run of white space as one space.
    pub fn excerpt(&self, span: Span) -> String {
        self.slice(span).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        let (file, offset) = self.locate(offset);
        file.line_of_text(offset)
    }

    fn line_of_text(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// Counted in characters, from 1.
    pub fn column(&self, offset: usize) -> usize {
        let (file, offset) = self.locate(offset);
        file.text[file.line_span(offset).start..offset].chars().count() + 1
    }

    /// The line that holds `offset`, without its `\n`.
    pub fn line_span(&self, offset: usize) -> Span {
        let line = self.line_of_text(offset);
        let end = self.line_starts.get(line).map_or(self.text.len(), |next| next - 1);
        Span::new(self.line_starts[line - 1], end)
    }

    /// How many bytes of white space start the line that holds `offset`.
    pub fn indentation(&self, offset: usize) -> usize {
        let line = self.slice(self.line_span(offset));
        line.len() - line.trim_start().len()
    }

    /// The span of the character that starts at `offset`, which is empty at the end of the file.
    pub fn character_at(&self, offset: usize) -> Span {
        let length = self.text[offset..].chars().next().map_or(0, char::len_utf8);
        Span::new(offset, offset + length)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_and_columns_count_from_one() {
        let source = Source::new("f", "é\n  aß c\n".to_owned());
        let offset = source.text.find('c').unwrap();
        assert_eq!((source.line(offset), source.column(offset)), (2, 6));
        assert_eq!(source.slice(source.line_span(offset)), "  aß c");
        assert_eq!(source.indentation(offset), 2);
        assert_eq!(source.line(source.text.len()), 3);
    }
}
