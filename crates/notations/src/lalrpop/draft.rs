//! The edits to the file so far, and what they leave to be done by hand.

use lrgen_syntax::{Origin, Source, Span, Token, TokenKind};

/// Of the lines that a task applies to, it names this many.
const MOST_LINES: usize = 8;

pub(super) struct Draft<'a> {
    source: &'a Source,
    comments: Vec<Span>,
    edits: Vec<(Span, String)>,
    /// Each with the lines that it is about.
    tasks: Vec<(String, Vec<usize>)>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(source: &'a Source, trivia: &[Token]) -> Draft<'a> {
        let comments = trivia.iter().filter(|token| token.kind == TokenKind::Comment);
        let comments = comments.map(|token| token.span).collect();
        Draft { source, comments, edits: Vec::new(), tasks: Vec::new() }
    }

    /// A comment in the span goes before the new text.
    pub(super) fn replace(&mut self, span: Span, text: impl Into<String>) {
        let indent = " ".repeat(self.source.indentation(span.start));
        let first = self.comments.partition_point(|comment| comment.start < span.start);
        let inside = self.comments[first..].iter().take_while(|comment| comment.end <= span.end);
        let kept: String =
            inside.map(|&comment| format!("{}\n{indent}", self.source.slice(comment))).collect();
        self.edits.push((span, kept + &text.into()));
    }

    /// For text that has the span's comments in it.
    pub(super) fn replace_code(&mut self, span: Span, text: String) {
        if text != self.source.slice(span) {
            self.edits.push((span, text));
        }
    }

    pub(super) fn insert(&mut self, offset: usize, text: impl Into<String>) {
        self.edits.push((Span::at(offset), text.into()));
    }

    pub(super) fn remove_with_blanks_after(&mut self, span: Span) {
        let rest = &self.source.text[span.end..];
        self.replace(Span::new(span.start, span.end + rest.len() - rest.trim_start().len()), "");
    }

    /// With its line, if it is alone there.
    pub(super) fn remove_line(&mut self, span: Span) {
        let line = self.source.line_span(span.start).to(self.source.line_span(span.end));
        match self.source.slice(line).trim() == self.source.slice(span) {
            true => self.replace(Span::new(line.start, self.source.character_at(line.end).end), ""),
            false => self.remove_with_blanks_after(span),
        }
    }

    pub(super) fn remove_with_blanks_before(&mut self, span: Span) {
        let start = self.source.text[..span.start].trim_end().len();
        let earlier =
            &self.comments[..self.comments.partition_point(|comment| comment.start < span.start)];
        // The line break that ends a comment must stay.
        let follows_comment = earlier.last().is_some_and(|comment| comment.end >= start);
        self.replace(if follows_comment { span } else { Span::new(start, span.end) }, "");
    }

    /// Takes up to this many blanks from the start of each line that begins in the span.
    pub(super) fn outdent(&mut self, span: Span, most: usize) {
        for (offset, _) in self.source.slice(span).match_indices('\n') {
            let start = span.start + offset + 1;
            let blanks =
                self.source.text[start..span.end].bytes().take_while(|byte| b" \t".contains(byte));
            self.edits.push((Span::new(start, start + blanks.take(most).count()), String::new()));
        }
    }

    pub(super) fn task(&mut self, text: impl Into<String>) {
        self.tasks.push((text.into(), Vec::new()));
    }

    pub(super) fn task_at(&mut self, span: Span, text: impl Into<String>) {
        let text = text.into();
        let line = self.source.line(span.start);
        match self.tasks.iter_mut().rev().take(64).find(|(known, _)| *known == text) {
            Some((_, lines)) => lines.extend((lines.last() != Some(&line)).then_some(line)),
            None => self.tasks.push((text, vec![line])),
        }
    }

    /// The tasks, the new text, and where its parts came from.
    pub(super) fn finish(mut self) -> (Vec<String>, String, Vec<Origin>) {
        self.tasks.sort_by_key(|(_, lines)| lines.first().copied());
        let to_do = self.tasks.iter().map(|(text, lines)| with_lines(text, lines)).collect();

        self.edits.push((Span::at(self.source.text.len()), String::new()));
        self.edits.sort_by_key(|&(span, _)| span);
        let mut text = "\n".to_owned();
        let mut origins = vec![Origin { start: 0, span: Span::at(0), is_copy: false }];
        let mut copied = 0;
        for (span, replacement) in &self.edits {
            // Removals of blanks may overlap.
            let span = Span::new(span.start.max(copied), span.end.max(copied));
            let kept = Span::new(copied, span.start);
            for (span, part, is_copy) in
                [(kept, self.source.slice(kept), true), (span, replacement, false)]
            {
                origins.extend((!part.is_empty()).then_some(Origin {
                    start: text.len(),
                    span,
                    is_copy,
                }));
                text += part;
            }
            copied = span.end;
        }
        (to_do, text, origins)
    }
}

fn with_lines(task: &str, lines: &[usize]) -> String {
    let numbers: Vec<String> = lines.iter().take(MOST_LINES).map(usize::to_string).collect();
    let numbers = numbers.join(", ");
    match lines.len() {
        0 => task.to_owned(),
        1 => format!("Old line {numbers}: {task}"),
        2..=MOST_LINES => format!("Old lines {numbers}: {task}"),
        count => format!("Old lines {numbers} and {} more: {task}", count - MOST_LINES),
    }
}
