//! Diagnostics as JSON. A place is a line and a column, both from 1, and an end is exclusive.

use lrgen_syntax::diagnostic::{Diagnostic, Help, render};
use lrgen_syntax::{Source, Span};
use serde_json::{Value, json};

pub fn json(diagnostic: &Diagnostic, source: &Source) -> Value {
    let placed = |span: Span, text: &str| {
        let (file, span) = source.place(span);
        json!({
            "line": file.line(span.start),
            "column": file.column(span.start),
            "end_line": file.line(span.end),
            "end_column": file.column(span.end),
            "text": text,
            "file": file.name,
        })
    };
    let help = |help: &Help| {
        // They are in the notation of the translation, which the file does not have.
        let edits = help.edits.iter().filter(|_| !source.is_translated());
        let edits: Value = edits.map(|edit| placed(edit.span, &edit.text)).collect();
        json!({"text": help.text, "edits": edits})
    };
    let labels: Value =
        diagnostic.labels.iter().map(|label| placed(label.span, &label.text)).collect();
    json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "message": diagnostic.message,
        "line": labels[0]["line"],
        "column": labels[0]["column"],
        "file": labels[0]["file"],
        "labels": labels,
        "notes": diagnostic.notes,
        "helps": diagnostic.helps.iter().map(help).collect::<Value>(),
        "rendered": render(std::slice::from_ref(diagnostic), Some(source), false).trim_end(),
    })
}
