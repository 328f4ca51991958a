//! Draws messages as rustc does.

use super::message::{Diagnostic, Label, Severity};
use super::wording::count;
use crate::source::Source;
use crate::text::printable;
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use lrgen_collections::sort_by_key;

/// Past this many, one more message helps nobody.
const MOST_SHOWN: usize = 100;

/// Errors come first. Without a source they have no excerpts.
pub fn render(diagnostics: &[Diagnostic], source: Option<&Source>, colour: bool) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let mut ordered: Vec<&Diagnostic> = diagnostics.iter().collect();
    sort_by_key(&mut ordered, |diagnostic| !diagnostic.is_error());
    let mut text = String::new();
    for diagnostic in ordered.iter().take(MOST_SHOWN) {
        text += &renderer.render(&[group(diagnostic, source)]);
        text += "\n\n";
    }
    if ordered.len() > MOST_SHOWN {
        text += &format!("{} not shown\n", count(ordered.len() - MOST_SHOWN, "more message"));
    }
    text
}

fn group<'a>(diagnostic: &'a Diagnostic, source: Option<&'a Source>) -> Group<'a> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning | Severity::Advice => Level::WARNING,
    };
    let lines = |text: &str| text.lines().map(printable).collect::<Vec<_>>().join("\n");
    let excerpts = source.map(|source| excerpts(&diagnostic.labels, source));
    Group::with_title(level.primary_title(printable(&diagnostic.message)))
        .elements(excerpts.unwrap_or_default())
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.no_name().message(lines(note))))
        .elements(diagnostic.helps.iter().map(|help| Level::HELP.message(lines(&help.text))))
}

type Excerpt<'a> = Snippet<'a, Annotation<'a>>;

/// One for each file that has a label, from that of the first.
fn excerpts<'a>(labels: &[Label], source: &'a Source) -> Vec<Excerpt<'a>> {
    let mut by_file: Vec<(&Source, Vec<Label>)> = Vec::new();
    for Label { span, text } in labels {
        let (file, span) = source.place(*span);
        let label = Label { span, text: text.clone() };
        match by_file.iter_mut().find(|(known, _)| std::ptr::eq(*known, file)) {
            Some((_, labels)) => labels.push(label),
            None => by_file.push((file, vec![label])),
        }
    }
    let files = by_file.into_iter().enumerate();
    files.filter_map(|(index, (file, labels))| excerpt(&labels, file, index == 0)).collect()
}

fn excerpt<'a>(labels: &[Label], file: &'a Source, has_fault: bool) -> Option<Excerpt<'a>> {
    // Only the lines from the first label to the last, or each message would scan the whole file.
    let start = file.line_span(labels.iter().map(|label| label.span.start).min()?).start;
    let end = file.line_span(labels.iter().map(|label| label.span.end).max()?).end;
    let annotations = labels.iter().enumerate().map(|(index, Label { span, text })| {
        let kind =
            if has_fault && index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let label = (!text.is_empty()).then(|| printable(text));
        kind.span(span.start - start..span.end - start).label(label)
    });
    let snippet = Snippet::source(&file.text[start..end]).path(&file.name);
    Some(snippet.line_start(file.line(start)).annotations(annotations))
}
