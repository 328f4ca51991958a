//! Which nodes an edit has changed.

use super::alloc::vec::Vec;
use super::chunks::{Chunk, Chunks, Place};
use super::entries::Class;
use super::outlines::first_in_node;
use core::ops::Range;

/// How many entries two runs of chunks have in common, at either end.
#[derive(Clone, Copy)]
pub struct Difference {
    before: usize,
    after: usize,
}

/// What the entries that differ stand for.
struct Extent {
    first: Place,
    text: Range<usize>,
    /// How many earlier symbols they have merged into a lower one.
    popped: usize,
}

impl Difference {
    /// Replaces chunks, and gives the text of the nodes and leaves that come or go, if any do.
    pub fn replacing(chunks: &mut Chunks, old: Range<usize>, new: Vec<Chunk>) -> Option<Range<usize>> {
        let difference = Difference::between(&chunks.list[old.clone()], &new);
        let replacement = old.start..old.start + new.len();
        let before = difference.map(|difference| difference.extent(chunks, old.clone()));
        chunks.replace(old, new);
        let (before, after) = (before?, difference?.extent(chunks, replacement));

        // Symbols that only one of the two has popped may have gone to another parent.
        let regrouped = if before.popped == after.popped { 0 } else { before.popped.max(after.popped) };
        let first =
            (0..regrouped).fold(after.first, |end, _| chunks.symbol_start(chunks.before(chunks.gap_start(end))));
        Some(chunks.offset(first).min(before.text.start).min(after.text.start)..after.text.end)
    }

    fn between(old: &[Chunk], new: &[Chunk]) -> Option<Difference> {
        let [old_count, new_count] = [old, new].map(entry_count);
        let pairs = old.iter().flat_map(Chunk::steps).zip(new.iter().flat_map(Chunk::steps));
        let before = pairs.take_while(|(old, new)| old.is_same(*new)).count();
        let pairs = old.iter().flat_map(Chunk::steps).rev().zip(new.iter().flat_map(Chunk::steps).rev());
        let after = pairs.take(old_count.min(new_count) - before).take_while(|(old, new)| old.is_same(*new)).count();
        (before < old_count.max(new_count)).then_some(Difference { before, after })
    }

    fn extent(self, chunks: &Chunks, run: Range<usize>) -> Extent {
        let count = entry_count(&chunks.list[run.clone()]) - self.before - self.after;
        let mut place = Place { chunk: run.start, index: self.before };
        while let Some(chunk) = chunks.list.get(place.chunk).filter(|chunk| place.index >= chunk.entries.len()) {
            place = Place { chunk: place.chunk + 1, index: place.index - chunk.entries.len() };
        }
        let first_entry = place.min(chunks.last());

        // A node starts before these entries if it pops a frame as low as any of them has.
        let (mut height, mut lowest, mut outermost) = (0_isize, 0, None);
        let mut extends_earlier_symbol = false;
        for _ in 0..count {
            let entry = chunks.entry(place);
            height += entry.pops(&chunks.tables).map_or(0, |pops| 1 - pops as isize);
            lowest = height.min(lowest);
            if entry.is_reduction() && height == lowest {
                extends_earlier_symbol = true;
                outermost = first_in_node(&chunks.tables, entry.number()).map_or(outermost, |_| Some(place));
            }
            place = chunks.after(place);
        }
        // A later reduction may end a node with that symbol, which without these entries ends before the gap.
        let first = if extends_earlier_symbol { chunks.gap_start(first_entry) } else { first_entry };
        let first = outermost.map_or(first, |last| first.min(chunks.symbol_start(last)));
        // One node has all that is deleted in a gap, so it changes with any of that.
        let first = chunks.find(chunks.gap_start(first)..first, &[Class::Deleted]).unwrap_or(first);
        let after = place.min(chunks.last());
        let has_text = |place: Place| chunks.offset(place) < chunks.offset(chunks.after(place));
        let mut token = chunks.find(after..chunks.last(), &[Class::Token]);
        while let Some(empty) = token.filter(|&token| !has_text(token)) {
            token = chunks.find(chunks.after(empty)..chunks.last(), &[Class::Token]);
        }
        let token = token.unwrap_or(chunks.last());

        // Unless they end in a token, an empty symbol may be the first of a node that starts at the next.
        let last = (count > 0).then(|| chunks.before(place)).filter(|&last| last < chunks.last());
        let ends_in_token = last.is_some_and(|last| chunks.entry(last).class() == Class::Token && has_text(last));
        let is_before_error = chunks.find(after..token, &[Class::Deleted]).is_some();
        let end = if ends_in_token && !is_before_error { after } else { token };
        Extent { first: first_entry, text: chunks.offset(first)..chunks.offset(end), popped: lowest.unsigned_abs() }
    }
}

fn entry_count(chunks: &[Chunk]) -> usize {
    chunks.iter().map(|chunk| chunk.entries.len()).sum()
}
