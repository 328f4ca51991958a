//! Lines and columns, counted quickly enough to be known all through a tree.

use super::render::Position;
use super::source::*;

/// The position of a later offset.
pub fn position_after(earlier: Position, source: &Source, offset: usize) -> Position {
    let Some(bytes) = source.as_bytes().get(earlier.offset..offset) else { return Position::of(offset, source, None) };
    let Some(last) = bytes.iter().rposition(|&byte| byte == b'\n') else {
        return Position::of(offset, source, Some(earlier));
    };
    let lines = &bytes[..=last];
    // In runs whose count fits in a byte, which the compiler turns into vector instructions.
    let count = |wanted: u8| {
        let in_run = |run: &[u8]| run.iter().map(|&byte| u8::from(byte == wanted)).fold(0, u8::wrapping_add);
        lines.chunks(128).map(|run| usize::from(in_run(run))).sum::<usize>()
    };
    let mut breaks = count(b'\n');
    if count(b'\r') > 0 {
        breaks += lines.iter().zip(&lines[1..]).filter(|&(&byte, &next)| (byte == b'\r') & (next != b'\n')).count();
    }
    let line_start = Position { offset: earlier.offset + last + 1, line: earlier.line + breaks, column: 1 };
    Position::of(offset, source, Some(line_start))
}
