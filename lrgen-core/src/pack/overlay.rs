//! Lays the sparse lines of a table over one another in a single array.

use std::cmp::Reverse;

const FREE: u32 = 0;

/// How many of the early offsets a line tries before it looks near the end instead.
const PATIENCE: usize = 2048;

/// Indices in order, each with a value that is not 0.
pub(super) type Line = Vec<(usize, u32)>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Starts {
    Anywhere,
    /// No two lines have one offset, so an entry's index tells whose it is.
    Apart,
}

pub(super) struct Overlay {
    /// An entry is at its line's offset plus its index.
    pub(super) cells: Vec<u32>,
    /// By line.
    pub(super) offsets: Vec<usize>,
}

impl Overlay {
    pub(super) fn new(lines: &[Line], starts: Starts) -> Overlay {
        let mut order: Vec<usize> = (0..lines.len()).collect();
        order.sort_by_key(|&line| Reverse(lines[line].len()));

        let mut cells = Vec::new();
        let mut offsets = vec![0; lines.len()];
        let mut is_start: Vec<bool> = Vec::new();
        let mut first_free: usize = 0;
        // Lines of one length come in a row, and where one did not fit the next seldom does.
        let mut last_placed = (0, 0);
        for number in order {
            let line = &lines[number][..];
            let first = line.first().map_or(0, |entry| entry.0);
            let end = line.last().map_or(0, |entry| entry.0 + 1);
            let is_like_last = starts == Starts::Apart && last_placed.0 == line.len();
            let lowest = if is_like_last { last_placed.1 } else { first_free };
            let mut offset = lowest.saturating_sub(first);
            let give_up = offset + PATIENCE;
            while offset < is_start.len() && is_start[offset] || !fits(&cells, offset, line) {
                offset += 1;
                if offset == give_up {
                    offset = offset.max(cells.len().saturating_sub(first + PATIENCE));
                }
            }

            cells.resize(cells.len().max(offset + end), FREE);
            for &(index, value) in line {
                cells[offset + index] = value;
            }
            offsets[number] = offset;
            last_placed = (line.len(), offset + first);
            if starts == Starts::Apart {
                is_start.resize(is_start.len().max(offset + 1), false);
                is_start[offset] = true;
            }
            while cells.get(first_free).is_some_and(|&cell| cell != FREE) {
                first_free += 1;
            }
        }
        Overlay { cells, offsets }
    }
}

fn fits(cells: &[u32], offset: usize, line: &[(usize, u32)]) -> bool {
    let mut index = 0;
    while index < line.len() && offset + line[index].0 < cells.len() {
        let cell = cells[offset + line[index].0];
        if cell != FREE && cell != line[index].1 {
            return false;
        }
        index += 1;
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entry_is_found_and_sparse_lines_share_their_room() {
        let line = |number: usize| -> Line {
            let indices = (0..number % 4).map(|entry| entry * 100 + number * 7 % 100);
            indices.map(|index| (index, number as u32 + 1)).collect()
        };
        let lines: Vec<Line> = (0..400).map(line).collect();
        let Overlay { cells, mut offsets } = Overlay::new(&lines, Starts::Apart);
        for (line, offset) in lines.iter().zip(&offsets) {
            assert!(line.iter().all(|&(index, value)| cells[offset + index] == value));
        }
        assert!(cells.len() < 3 * lines.concat().len(), "{}", cells.len());
        offsets.sort_unstable();
        offsets.dedup();
        assert_eq!(offsets.len(), lines.len());
    }
}
