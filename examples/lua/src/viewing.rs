//! `--highlight`, `--outline` and `--watch`: a [`Document`] on a terminal.

use example_lua::editor::{Document, Style};
use std::io::{self, Write};
use std::ops::Range;

/// The text of a range, in colour.
pub fn highlight(document: &Document, range: Range<usize>, out: &mut impl Write) -> io::Result<()> {
    for (span, style) in document.highlights(range.clone()) {
        let text = &document.text()[span.start.max(range.start)..span.end.min(range.end)];
        // A file must not be able to steer the terminal.
        let is_unsafe =
            |character: char| character.is_control() && !character.is_ascii_whitespace();
        let text = text.replace(is_unsafe, "\u{fffd}");
        match colour(style) {
            Some(code) => write!(out, "\x1b[{code}m{text}\x1b[0m")?,
            None => write!(out, "{text}")?,
        }
    }
    Ok(())
}

fn colour(style: Style) -> Option<u8> {
    match style {
        Style::Plain => None,
        Style::Comment => Some(90),
        Style::Keyword => Some(35),
        Style::Number => Some(33),
        Style::String => Some(32),
        Style::Function => Some(34),
        Style::Parameter => Some(3),
        Style::Field => Some(36),
        Style::Error => Some(41),
    }
}

/// A line for each function, indented by how deeply it is nested.
pub fn outline(document: &Document, out: &mut impl Write) -> io::Result<()> {
    let mut enclosing_ends: Vec<usize> = Vec::new();
    for symbol in document.outline() {
        enclosing_ends.retain(|&end| end > symbol.span.start);
        let (line, _) = document.tree().position(document.text(), symbol.span.start);
        let indent = "  ".repeat(enclosing_ends.len());
        writeln!(out, "{line:>5} {indent}{}", symbol.name.replace(char::is_control, " "))?;
        enclosing_ends.push(symbol.span.end);
    }
    Ok(())
}

/// Takes a new version of the text, and shows the lines that have changed and the outline.
pub fn update(document: &mut Document, text: &str, out: &mut impl Write) -> io::Result<()> {
    let changed = document.update(text);
    let start = text[..changed.start].rfind('\n').map_or(0, |before| before + 1);
    let end = text[changed.end..].find('\n').map_or(text.len(), |rest| changed.end + rest);
    let (line, _) = document.tree().position(text, start);
    writeln!(out, "---- from line {line}, with errors: {}", document.tree().errors().len())?;
    highlight(document, start..end, out)?;
    writeln!(out, "\n---- outline")?;
    outline(document, out)
}
