//! Diagnostics as JSON. A place is a line and a column, both from 1, and an end is exclusive.

use lrgen_syntax::diagnostic::{Diagnostic, Help, render};
use lrgen_syntax::{Source, Span};
use serde_json::{Value, json};

pub fn json(diagnostic: &Diagnostic, source: &Source) -> Value {
    let file = |span: Span| &source.locate(span.start).0.name;
    let placed = |span: Span, text: &str| {
        json!({
            "line": source.line(span.start),
            "column": source.column(span.start),
            "end_line": source.line(span.end),
            "end_column": source.column(span.end),
            "text": text,
            "file": file(span),
        })
    };
    let help = |help: &Help| {
        let edits: Value = help.edits.iter().map(|edit| placed(edit.span, &edit.text)).collect();
        json!({"text": help.text, "edits": edits})
    };
    let labels: Value =
        diagnostic.labels.iter().map(|label| placed(label.span, &label.text)).collect();
    json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "message": diagnostic.message,
        "line": diagnostic.span().map(|span| source.line(span.start)),
        "column": diagnostic.span().map(|span| source.column(span.start)),
        "file": diagnostic.span().map(file),
        "labels": labels,
        "notes": diagnostic.notes,
        "helps": diagnostic.helps.iter().map(help).collect::<Value>(),
        "rendered": render(std::slice::from_ref(diagnostic), Some(source), false).trim_end(),
    })
}
