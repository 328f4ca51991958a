//! Edits that several remedies make.

use crate::Subject;
use lrgen_collections::SortedMap;
use lrgen_core::Grammar;
use lrgen_model::{Model, Notation};
use lrgen_syntax::diagnostic::{Edit, apply};
use lrgen_syntax::{Source, Span};

pub(super) fn insertion(offset: usize, text: String) -> Edit {
    Edit { span: Span::at(offset), text }
}

/// The file after these edits, unless they overlap or leave it with errors.
pub(super) fn edited(subject: Subject, edits: &[Edit]) -> Option<Model> {
    let Subject { source, reread, .. } = subject;
    let mut spans: Vec<Span> = edits.iter().map(|edit| edit.span).collect();
    spans.sort_unstable();
    if spans.windows(2).any(|pair| pair[0].end > pair[1].start) {
        return None;
    }
    reread(&Source::new(&source.name, apply(&source.text, edits)))
}

/// The text of a span after these edits, unless one lies outside it.
pub(super) fn edited_slice(source: &Source, span: Span, mut edits: Vec<Edit>) -> Option<String> {
    for edit in &mut edits {
        if !span.contains(edit.span) {
            return None;
        }
        edit.span = Span::new(edit.span.start - span.start, edit.span.end - span.start);
    }
    Some(apply(source.slice(span), &edits))
}

/// In a `.grammar`, that is before the main file's first rule and its doc comment.
pub(super) fn place_for_directive(Subject { source, model, .. }: Subject) -> usize {
    if model.notation != Notation::Grammar {
        return model.declarations_end;
    }
    let definitions = model.rules.iter().flat_map(|rule| &rule.definitions);
    let starts = definitions.map(|span| span.start).chain([model.declarations_end]);
    let first = starts.filter(|&start| source.file_number(start) == 0).min();
    let mut place = first.unwrap_or(model.declarations_end);
    while place > 0 && source.line_span(place).start == place {
        let above = source.line_span(place - 1);
        if !source.slice(above).trim_start().starts_with("///") {
            break;
        }
        place = above.start;
    }
    place
}

/// Whether a file has a `#[cfg]`. A trial sees one choice of features, so a remedy that copies or
/// rearranges alternatives could break the others unseen.
pub(super) fn has_conditions(Subject { source, model, .. }: Subject) -> bool {
    let rules = model.rules.iter().map(|rule| rule.span.start).chain([0]);
    let files: SortedMap<usize, usize> =
        rules.map(|start| (source.file_number(start), start)).collect();
    files.into_values().any(|start| source.locate(start).0.text.contains("#[cfg"))
}

/// A name that the file does not use yet.
pub(super) fn fresh_name(grammar: &Grammar, wanted: &str) -> String {
    let mut name = wanted.to_owned();
    let mut number = 1;
    while grammar.terminal(&name).is_some() || grammar.nonterminal(&name).is_some() {
        number += 1;
        name = format!("{wanted}{number}");
    }
    name
}

/// Puts precedence lines before the level at `index`, and says in words where that is.
pub(super) fn new_levels(subject: Subject, index: usize, lines: &[String]) -> (Edit, String) {
    let Subject { source, model, .. } = subject;
    let lines = lines.join("\n");
    if let Some(next) = model.levels.get(index) {
        let start = next.span.start;
        (insertion(start, lines + "\n"), format!(" before {}", source.line_in_words(start)))
    } else if let Some(last) = model.levels.last() {
        let end = last.span.end;
        (insertion(end, format!("\n{lines}\n")), format!(" after {}", source.line_in_words(end)))
    } else {
        (insertion(place_for_directive(subject), lines + "\n"), String::new())
    }
}
