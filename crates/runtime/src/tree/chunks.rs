//! The entries of a tree, in chunks.
//!
//! The shape of the tree is in the heights of the parser's stack: a symbol starts at the last entry
//! that pushed its frame, and ends at the first that pops it. Each chunk knows the lowest frames that
//! it touches, and so does each block of chunks, so a search for either passes over most of them.

use super::alloc::{boxed::Box, vec::Vec};
use super::checkpoint::Segment;
use super::entries::{Class, Entry};
use super::grammar::Tables;
use super::outlines::first_in_node;
use core::ops::Range;

/// A search reads at most two chunks, entry by entry.
pub const MOST_ENTRIES: usize = 512;
const BLOCK: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub chunk: usize,
    pub index: usize,
}

pub const FIRST: Place = Place { chunk: 0, index: 0 };

#[derive(Clone)]
pub struct Chunk {
    pub start: usize,
    /// Their ends count from `start`. There is at least one.
    pub entries: Box<[Entry]>,
    /// How many symbols the stack has before it.
    height: usize,
    pub summary: Summary,
    /// If the parser can start here.
    pub segment: Option<Segment>,
}

/// Frames count from 1.
#[derive(Clone, Copy)]
pub struct Summary {
    lowest_pushed: usize,
    lowest_popped: usize,
    /// No symbol below this frame is put in a node.
    lowest_in_node: usize,
    /// A bit for each class of entry.
    classes: u8,
}

impl Summary {
    const EMPTY: Summary =
        Summary { lowest_pushed: usize::MAX, lowest_popped: usize::MAX, lowest_in_node: usize::MAX, classes: 0 };

    pub fn has(self, class: Class) -> bool {
        self.classes & 1 << class as u8 != 0
    }

    fn with(self, other: Summary) -> Summary {
        Summary {
            lowest_pushed: self.lowest_pushed.min(other.lowest_pushed),
            lowest_popped: self.lowest_popped.min(other.lowest_popped),
            lowest_in_node: self.lowest_in_node.min(other.lowest_in_node),
            classes: self.classes | other.classes,
        }
    }
}

impl Chunk {
    /// The ends of `entries` count from the start of the text. `height` is brought up to date.
    pub fn new(tables: &Tables, start: usize, entries: &[Entry], height: &mut usize) -> Chunk {
        let mut summary = Summary::EMPTY;
        let mut top = *height;
        for &entry in entries {
            summary.classes |= 1 << entry.class() as u8;
            let Some(pops) = entry.pops(tables) else { continue };
            top = top + 1 - pops;
            if pops == 0 {
                summary.lowest_pushed = summary.lowest_pushed.min(top);
            } else if top < summary.lowest_in_node {
                summary.lowest_popped = summary.lowest_popped.min(top);
                let in_node = first_in_node(tables, entry.number()).map_or(usize::MAX, |symbol| top + symbol);
                summary.lowest_in_node = summary.lowest_in_node.min(in_node);
            }
        }
        let entries = entries.iter().map(|entry| entry.counted_from(start)).collect();
        Chunk { start, entries, height: core::mem::replace(height, top), summary, segment: None }
    }

    /// Each entry, with its length in place of its end.
    pub fn steps(&self) -> impl DoubleEndedIterator<Item = Entry> + '_ {
        let start = move |index: usize| index.checked_sub(1).map_or(0, |before| self.entries[before].end());
        self.entries.iter().enumerate().map(move |(index, entry)| entry.counted_from(start(index)))
    }
}

#[derive(Clone)]
pub struct Chunks {
    pub tables: Tables,
    pub list: Vec<Chunk>,
    blocks: Vec<Summary>,
}

impl Chunks {
    pub fn new(tables: Tables) -> Chunks {
        Chunks { tables, list: Vec::new(), blocks: Vec::new() }
    }

    pub fn replace(&mut self, old: Range<usize>, new: Vec<Chunk>) {
        let keeps_count = old.len() == new.len();
        self.list.splice(old.clone(), new);
        self.blocks.resize(self.list.len().div_ceil(BLOCK), Summary::EMPTY);
        let end = if keeps_count { old.end.div_ceil(BLOCK) } else { self.blocks.len() };
        for block in old.start / BLOCK..end {
            let summaries = self.list[block * BLOCK..].iter().take(BLOCK).map(|chunk| chunk.summary);
            self.blocks[block] = summaries.fold(Summary::EMPTY, Summary::with);
        }
    }

    #[inline(always)]
    pub fn entry(&self, place: Place) -> Entry {
        self.list[place.chunk].entries[place.index]
    }

    /// The offset at which an entry starts.
    pub fn offset(&self, place: Place) -> usize {
        let chunk = &self.list[place.chunk];
        chunk.start + place.index.checked_sub(1).map_or(0, |before| chunk.entries[before].end())
    }

    /// The entry for the end of the input.
    pub fn last(&self) -> Place {
        self.before(Place { chunk: self.list.len(), index: 0 })
    }

    pub fn after(&self, Place { chunk, index }: Place) -> Place {
        match index + 1 < self.list[chunk].entries.len() {
            true => Place { chunk, index: index + 1 },
            false => Place { chunk: chunk + 1, index: 0 },
        }
    }

    pub fn before(&self, Place { chunk, index }: Place) -> Place {
        match index {
            0 => Place { chunk: chunk - 1, index: self.list[chunk - 1].entries.len() - 1 },
            _ => Place { chunk, index: index - 1 },
        }
    }

    /// The entry that has the byte at `offset`, which is in the text.
    pub fn holding(&self, offset: usize) -> Place {
        let chunk = self.list.partition_point(|chunk| chunk.start <= offset) - 1;
        let Chunk { start, entries, .. } = &self.list[chunk];
        Place { chunk, index: entries.partition_point(|entry| start + entry.end() <= offset) }
    }

    /// The first entry in a range that is of one of these classes.
    #[inline]
    pub fn find(&self, within: Range<Place>, classes: &[Class]) -> Option<Place> {
        let mut place = within.start;
        while place < within.end {
            if !classes.iter().any(|&class| self.list[place.chunk].summary.has(class)) {
                place = Place { chunk: place.chunk + 1, index: 0 };
            } else if classes.contains(&self.entry(place).class()) {
                return Some(place);
            } else {
                place = self.after(place);
            }
        }
        None
    }

    /// The last such entry.
    pub fn find_last(&self, within: Range<Place>, classes: &[Class]) -> Option<Place> {
        let mut end = within.end;
        while end > within.start {
            end = self.before(end);
            if !classes.iter().any(|&class| self.list[end.chunk].summary.has(class)) {
                end.index = 0;
            } else if classes.contains(&self.entry(end).class()) {
                return Some(end);
            }
        }
        None
    }

    /// Where the gap before an entry starts.
    #[inline]
    pub fn gap_start(&self, place: Place) -> Place {
        let earlier = &self.list[place.chunk].entries[..place.index];
        if let Some(symbol) = earlier.iter().rposition(|entry| !entry.is_in_gap()) {
            return Place { index: symbol + 1, ..place };
        }
        let symbols = [Class::Token, Class::Missing, Class::Reduction, Class::Ambiguous];
        self.find_last(FIRST..place, &symbols).map_or(FIRST, |symbol| self.after(symbol))
    }

    /// The first entry of the symbol whose last this is.
    pub fn symbol_start(&self, last: Place) -> Place {
        let mut chunk = last.chunk;
        let mut entries = &self.list[chunk].entries[..=last.index];
        // How many symbols are still to be passed.
        let mut count = 1;
        loop {
            let mut index = entries.len();
            while index > 0 {
                index -= 1;
                count = count + entries[index].pops(&self.tables).unwrap_or(1) - 1;
                if count == 0 {
                    return Place { chunk, index };
                }
            }
            let frame = self.list[chunk].height + 1 - count;
            chunk -= 1;
            while self.list[chunk].summary.lowest_pushed > frame {
                let passes_block = self.blocks[chunk / BLOCK].lowest_pushed > frame;
                chunk -= if passes_block { chunk % BLOCK + 1 } else { 1 };
            }
            entries = &self.list[chunk].entries;
            count = self.list[chunk + 1].height + 1 - frame;
        }
    }

    /// The first reduction that pops the symbol which ends here, and may put it in a node.
    pub fn enclosing(&self, last: Place) -> Option<Place> {
        let Place { mut chunk, index } = last;
        let mut first = index + 1;
        // How many symbols lie on the one that holds it.
        let mut above = 0;
        loop {
            for (index, entry) in self.list[chunk].entries.iter().enumerate().skip(first) {
                let Some(pops) = entry.pops(&self.tables) else { continue };
                let is_in_node = |symbol| first_in_node(&self.tables, entry.number()).is_some_and(|it| it <= symbol);
                if pops.checked_sub(above + 1).is_some_and(is_in_node) {
                    return Some(Place { chunk, index });
                }
                above = (above + 1).saturating_sub(pops);
            }
            chunk += 1;
            let mut frame = self.list.get(chunk)?.height - above;
            while self.list.get(chunk)?.summary.lowest_in_node > frame {
                let block = self.blocks[chunk / BLOCK];
                let passes_block = chunk % BLOCK == 0 && block.lowest_in_node > frame;
                frame = frame.min(if passes_block { block } else { self.list[chunk].summary }.lowest_popped);
                chunk += if passes_block { BLOCK } else { 1 };
            }
            first = 0;
            above = self.list[chunk].height - frame;
        }
    }
}
