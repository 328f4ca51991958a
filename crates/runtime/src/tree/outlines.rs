//! What a reduction means for the tree: the nodes that it makes, and where its symbols stand in them.

use super::alloc::vec::Vec;
use super::chunks::{Chunks, FIRST, Place};
use super::driver::{Reduction, State};
use super::grammar::Tables;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Symbol,
    /// A node of this kind starts.
    Open(usize),
    Close,
    /// What follows in the innermost node has this binding. 0 stands for none.
    Field(usize),
    /// The production is the rest of a long alternative, whose outline goes on here.
    Tail,
    /// The node that follows is the root, if the parse started in this state and ends here.
    Root(State),
}

fn marks(tables: &Tables, reduction: Reduction) -> impl Iterator<Item = Mark> + '_ {
    tables.outline(reduction).iter().map(|&code| match (code % 4, code as usize / 4) {
        (0, 0) => Mark::Symbol,
        (0, 1) => Mark::Close,
        (0, _) => Mark::Tail,
        (1, kind) => Mark::Open(kind),
        (2, field) => Mark::Field(field),
        (_, state) => Mark::Root(state),
    })
}

/// How many symbols come before the first node that a reduction opens, if it opens any.
#[inline]
pub fn first_in_node(tables: &Tables, reduction: Reduction) -> Option<usize> {
    let mut symbols = 0;
    for mark in marks(tables, reduction) {
        match mark {
            Mark::Open(_) => return Some(symbols),
            _ => symbols += usize::from(mark == Mark::Symbol),
        }
    }
    None
}

/// A node or a symbol of one alternative.
#[derive(Clone)]
pub struct Piece {
    /// `None` for a symbol.
    pub kind: Option<usize>,
    pub entries: Range<Place>,
    /// The index of the node that it is in.
    pub parent: Option<usize>,
    pub field: usize,
}

impl Chunks {
    /// Whether the entry is a reduction whose outline starts with this mark.
    pub fn starts_with(&self, place: Place, mark: Mark) -> bool {
        let entry = self.entry(place);
        entry.is_reduction() && marks(&self.tables, entry.number()).next() == Some(mark)
    }

    /// The kind of the node that has all the symbols of a reduction, where that is plain to see.
    #[inline]
    pub fn whole_kind(&self, place: Place) -> Option<usize> {
        let mut marks = marks(&self.tables, self.entry(place).number());
        let Mark::Open(kind) = marks.next()? else { return None };
        let end = marks.find(|mark| !core::matches!(mark, Mark::Symbol | Mark::Field(_)));
        let may_have_tail = place != FIRST && self.starts_with(self.before(place), Mark::Tail);
        (end == Some(Mark::Close) && marks.next().is_none() && !may_have_tail).then_some(kind)
    }

    /// The kind of the first node that a reduction makes.
    pub fn first_kind(&self, place: Place) -> Option<usize> {
        let kind = |mark| if let Mark::Open(kind) = mark { Some(kind) } else { None };
        marks(&self.tables, self.entry(place).number()).find_map(kind)
    }
}

/// Room for the pieces of one reduction, which a walk uses again and again.
#[derive(Default)]
pub struct Pieces {
    pieces: Vec<Piece>,
    /// The entries of each symbol that is still to come, from the last.
    symbols: Vec<Range<Place>>,
}

impl Pieces {
    /// Those of the reduction at `owner`, each node before its parts. `start` is the first entry of
    /// its symbol, which saves a search if it is known.
    pub fn of(&mut self, chunks: &Chunks, owner: Place, start: Option<Place>) -> &[Piece] {
        let Pieces { pieces, symbols } = self;
        pieces.clear();
        let mut parent = None;
        let mut field = 0;
        let mut production = Some((owner, start));
        while let Some((place, start)) = production.take() {
            list_symbols(chunks, place, start, symbols);
            let mut cursor = symbols.last().map_or(place, |first| first.start);
            for mark in marks(&chunks.tables, chunks.entry(place).number()) {
                match mark {
                    Mark::Symbol => {
                        let Some(entries) = symbols.pop() else { continue };
                        cursor = entries.end;
                        match chunks.before(entries.end) {
                            last if chunks.starts_with(last, Mark::Tail) => {
                                production = Some((last, Some(entries.start)))
                            }
                            _ => pieces.push(Piece { kind: None, entries, parent, field }),
                        }
                    }
                    Mark::Open(kind) => {
                        pieces.push(Piece { kind: Some(kind), entries: cursor..cursor, parent, field });
                        (parent, field) = (Some(pieces.len() - 1), 0);
                    }
                    Mark::Close => {
                        let Some(node) = parent else { continue };
                        let mut inside = pieces[node..].iter().filter(|piece| piece.kind.is_none());
                        if let Some(first) = inside.next() {
                            pieces[node].entries = first.entries.start..inside.next_back().unwrap_or(first).entries.end;
                        }
                        (parent, field) = (pieces[node].parent, pieces[node].field);
                    }
                    Mark::Field(next) => field = next,
                    Mark::Tail | Mark::Root(_) => {}
                }
            }
        }
        pieces
    }
}

fn list_symbols(chunks: &Chunks, reduction: Place, start: Option<Place>, symbols: &mut Vec<Range<Place>>) {
    let mut end = reduction;
    for left in (0..chunks.tables.length(chunks.entry(reduction).number())).rev() {
        let known = start.filter(|_| left == 0);
        let first = known.unwrap_or_else(|| chunks.symbol_start(chunks.before(end)));
        symbols.push(first..end);
        if left > 0 {
            end = chunks.gap_start(first);
        }
    }
}
