//! Lines and columns, counted quickly enough to be known all through a tree.

use super::render::Position;
use super::source::*;

/// The position of a later offset.
pub fn position_after(earlier: Position, source: &Source, offset: usize) -> Position {
    let Some(bytes) = source.as_bytes().get(earlier.offset..offset) else { return Position::of(offset, source, None) };
    let mut breaks = count(bytes, |byte| byte == b'\n');
    let last_break = (breaks > 0).then(|| bytes.iter().rposition(|&byte| byte == b'\n')).flatten();
    let (lines, rest) = bytes.split_at(last_break.map_or(0, |last| last + 1));
    if count(lines, |byte| byte == b'\r') > 0 {
        breaks += lines.iter().zip(&lines[1..]).filter(|&(&byte, &next)| (byte == b'\r') & (next != b'\n')).count();
    }
    let line = earlier.line + breaks;
    let column = if lines.is_empty() { earlier.column } else { 1 };
    if count(rest, |byte| (byte == b'\r') | !byte.is_ascii()) == 0 {
        return Position { offset, line, column: column + rest.len() };
    }
    Position::of(offset, source, Some(Position { offset: offset - rest.len(), line, column }))
}

/// In runs whose count fits in a byte, which the compiler turns into vector instructions.
#[inline(always)]
fn count(bytes: &[u8], is_wanted: impl Fn(u8) -> bool) -> usize {
    let in_run = |run: &[u8]| run.iter().map(|&byte| u8::from(is_wanted(byte))).fold(0, u8::wrapping_add);
    bytes.chunks(128).map(|run| usize::from(in_run(run))).sum()
}
