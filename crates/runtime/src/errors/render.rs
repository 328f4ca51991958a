//! Lines and columns, and an error drawn under its line.

use super::alloc::{self, string::String, vec::Vec};
use super::error::ParseError;
use super::source::*;

/// A place in a text. A line ends at `\n`, `\r\n` or `\r`, and a column is a character.
#[derive(Clone, Copy)]
pub struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    /// Counts on from an earlier position, so that the places of many errors cost one pass.
    pub fn of(offset: usize, source: &Source, earlier: Option<Position>) -> Position {
        let start = Position { offset: 0, line: 1, column: 1 };
        let mut place = earlier.filter(|earlier| earlier.offset <= offset).unwrap_or(start);
        let bytes = source.as_bytes();
        for index in place.offset..offset.min(bytes.len()) {
            match bytes[index] {
                b'\r' if bytes.get(index + 1) == Some(&b'\n') => {}
                b'\n' | b'\r' => place = Position { line: place.line + 1, ..start },
                _ => place.column += usize::from(source.is_char_boundary(index)),
            }
        }
        Position { offset, ..place }
    }
}

impl ParseError {
    /// The message, then the line of `source` with carets under the span, then any hint.
    pub fn render(&self, source: &Source, file_name: &str) -> String {
        /// How many characters of a long line are shown on either side of the span's start.
        const WINDOW: usize = 60;

        let start = (0..=self.0.span.start.min(source.len())).rfind(|&at| source.is_char_boundary(at)).unwrap_or(0);
        let in_line = |character: &char| !core::matches!(character, '\n' | '\r');
        let mut before: Vec<char> = source[..start].chars().rev().take_while(in_line).take(2 * WINDOW + 1).collect();
        let mut after: Vec<char> = source[start..].chars().take_while(in_line).take(2 * WINDOW + 1).collect();
        let is_long = before.len() + after.len() > 2 * WINDOW;
        for side in [&mut before, &mut after].iter_mut().filter(|side| is_long && side.len() > WINDOW) {
            side.truncate(WINDOW);
            side.extend("...".chars());
        }
        let indent: usize = before.iter().copied().map(width).sum();
        let marked = (start..self.0.span.end.min(source.len())).filter(|&at| source.is_char_boundary(at));
        let marks: usize = after.iter().zip(marked).map(|(&character, _)| width(character)).sum();
        let marks = " ".repeat(indent) + &"^".repeat(marks.max(1));
        let text = before.iter().rev().chain(&after).collect::<String>().replace('\t', "    ");
        let text = text.replace(is_invisible, "\u{fffd}");

        let Position { line, column, .. } = Position::of(start, source, None);
        let margin = " ".repeat(line.ilog10() as usize + 1);
        let heading = alloc::format!("error: {}\n{margin}--> {file_name}:{line}:{column}", self.message());
        let help = self.0.hint.map_or(String::new(), |hint| alloc::format!("\n{margin} = help: {hint}"));
        alloc::format!("{heading}\n{margin} |\n{line} | {text}\n{margin} | {marks}{help}")
    }
}

/// Control characters, and those that hide or reorder text.
pub fn is_invisible(character: char) -> bool {
    core::matches!(character as u32, ..0x20 | 0x7f..=0xa0 | 0x200b | 0x2028..=0x202f | 0x2060..=0x2069 | 0xfeff)
}

/// How many cells of a terminal a character takes.
fn width(character: char) -> usize {
    match character as u32 {
        0x9 => 4,
        0x300..=0x36f | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x200c..=0x200f => 0,
        0x20d0..=0x20ff | 0x3099..=0x309a | 0xfe00..=0xfe0f | 0xfe20..=0xfe2f => 0,
        0x1100..=0x115f | 0x2e80..=0x303e | 0x3041..=0xa4cf | 0xac00..=0xd7a3 => 2,
        0xf900..=0xfaff | 0xfe30..=0xfe6f | 0xff01..=0xff60 | 0xffe0..=0xffe6 => 2,
        0x1f300..=0x1f64f | 0x1f680..=0x1f6ff | 0x1f900..=0x1faff | 0x20000..=0x3fffd => 2,
        _ => 1,
    }
}
