//! A node of a tree. It is worked out from the entries when it is asked for.

use super::alloc;
use super::children::Children;
use super::chunks::{Chunks, FIRST, Place};
use super::entries::Class;
use super::grammar::NodeKind;
use super::outlines::{Mark, Piece, Pieces};
use super::tree::Tree;
use core::{fmt, ops::Range};

/// A node or a leaf of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    pub(super) tree: &'tree Tree,
    /// The number of its kind.
    pub(super) number: usize,
    pub(super) role: Role,
    /// Its entries, without the gap before them.
    pub(super) first: Place,
    pub(super) end: Place,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Root,
    Leaf,
    /// What was deleted in one gap.
    Error,
    /// One of the pieces of a reduction.
    Made {
        owner: Place,
        piece: usize,
    },
}

impl<'tree> Node<'tree> {
    /// What it is.
    pub fn kind(self) -> NodeKind {
        self.chunks().tables.kind(self.number)
    }

    /// The name of its kind. A token is named as for `Terminal::from_name`.
    pub fn name(self) -> &'static str {
        self.chunks().tables.kind_name(self.number)
    }

    /// Where it lies in the text, from its first token to its last. The root spans all of it.
    pub fn span(self) -> Range<usize> {
        let chunks = self.chunks();
        let end = chunks.offset(self.end);
        if self.role == Role::Root || self.is_in_gap() {
            return chunks.offset(self.first)..end;
        }
        if let Some(token) = self.first_token() {
            return chunks.offset(token)..end;
        }
        // It lies after the token before it, unless that would be outside the node around it.
        let mut ancestors = core::iter::successors(self.parent(), |node| node.parent());
        let token = ancestors.find_map(|node| node.first_token().filter(|_| node.role != Role::Root));
        let before = chunks.offset(chunks.gap_start(self.first));
        let offset = token.map_or(before, |token| before.max(chunks.offset(token)));
        offset..offset
    }

    /// Its nodes, tokens and skipped text, in order.
    pub fn children(self) -> impl Iterator<Item = Node<'tree>> + 'tree {
        Children::of(self, None)
    }

    /// The node that it is a child of. The root has none.
    pub fn parent(self) -> Option<Node<'tree>> {
        match self.role {
            Role::Root => None,
            Role::Made { owner, piece } => {
                let mut pieces = Pieces::default();
                let pieces = pieces.of(self.chunks(), owner, self.owner_start(piece));
                Some(match pieces[piece].parent {
                    Some(parent) => Node::made(self.tree, owner, parent, &pieces[parent]).or_root(),
                    None => self.around(owner),
                })
            }
            _ if self.is_in_gap() => Some(self.around_gap()),
            _ => Some(self.around(self.first)),
        }
    }

    /// Itself and all that lies under it, in the order of the text, each node before its children.
    pub fn walk(self) -> impl Iterator<Item = Node<'tree>> + 'tree {
        self.walk_with_depths().map(|(node, _)| node)
    }

    /// The same, with how far each lies below this node.
    pub fn walk_with_depths(self) -> impl Iterator<Item = (Node<'tree>, usize)> + 'tree {
        let mut below = Children::of(self, None);
        let descendants = core::iter::from_fn(move || {
            let (node, depth) = (below.next()?, below.depth + 1);
            below.descend(node);
            Some((node, depth))
        });
        core::iter::once((self, 0)).chain(descendants)
    }

    /// Whether it is a token or skipped text.
    pub fn is_leaf(self) -> bool {
        self.role == Role::Leaf
    }

    /// Whether it is text that a `%skip` matched, or that a scanner passed over.
    pub fn is_skipped(self) -> bool {
        self.is_leaf() && self.chunks().entry(self.first).class() == Class::Skipped
    }

    /// Whether it is a token that a repair has inserted. Its span is empty.
    pub fn is_missing(self) -> bool {
        self.is_leaf() && self.chunks().entry(self.first).class() == Class::Missing
    }

    /// The children that stand for one binding.
    pub(super) fn field(self, field: usize) -> impl Iterator<Item = Node<'tree>> + 'tree {
        Children::of(self, Some(field))
    }

    /// Itself, or the node of the other rule if it is a root that an entry point has only put around that.
    #[allow(dead_code)] // Only the typed views call it.
    pub(super) fn inside_root(self, start: usize) -> Self {
        let is_around = self.role == Role::Root && self.tree.start == start && self.tree.root_owner().is_none();
        is_around.then(|| self.field(0).next()).flatten().unwrap_or(self)
    }

    pub(super) fn chunks(self) -> &'tree Chunks {
        &self.tree.chunks
    }

    pub(super) fn leaf(tree: &'tree Tree, place: Place) -> Self {
        let number = tree.chunks.entry(place).number();
        Node { tree, number, role: Role::Leaf, first: place, end: tree.chunks.after(place) }
    }

    pub(super) fn made(tree: &'tree Tree, owner: Place, index: usize, piece: &Piece) -> Self {
        let Range { start: first, end } = piece.entries;
        Node { tree, number: piece.kind.unwrap_or(0), role: Role::Made { owner, piece: index }, first, end }
    }

    /// The node for what was deleted in a gap, if anything was.
    pub(super) fn error(tree: &'tree Tree, gap: Range<Place>) -> Option<Self> {
        let chunks = &tree.chunks;
        let first = chunks.find(gap.clone(), &[Class::Deleted])?;
        let end = chunks.after(chunks.find_last(gap, &[Class::Deleted])?);
        Some(Node { tree, number: chunks.tables.error_kind(), role: Role::Error, first, end })
    }

    /// The first entry of the reduction that made it, if that is its own.
    pub(super) fn owner_start(self, piece: usize) -> Option<Place> {
        let starts_with_owner = piece == 0 && self.first < self.end;
        starts_with_owner.then_some(self.first)
    }

    /// The first that has text.
    #[inline]
    pub(super) fn first_token(self) -> Option<Place> {
        let chunks = self.chunks();
        let offset = chunks.offset(self.first);
        let first = chunks.entry(self.first);
        let has_text = chunks.list[self.first.chunk].start + first.end() > offset;
        if first.class() == Class::Token && has_text && self.first < self.end {
            return Some(self.first);
        }
        (offset < chunks.offset(self.end)).then(|| chunks.holding(offset)).and_then(|text| {
            // A gap may come first.
            chunks.find(text..self.end, &[Class::Token])
        })
    }

    fn is_in_gap(self) -> bool {
        self.role == Role::Error || self.is_leaf() && self.chunks().entry(self.first).is_in_gap()
    }

    fn or_root(self) -> Self {
        let is_root =
            core::matches!(self.role, Role::Made { owner, piece: 0 } if Some(owner) == self.tree.root_owner());
        if is_root { self.tree.root() } else { self }
    }

    /// The lowest node that has the symbol which ends at `last`.
    fn around(self, mut last: Place) -> Self {
        let chunks = self.chunks();
        let mut pieces = Pieces::default();
        while let Some(mut owner) = chunks.enclosing(last) {
            while chunks.starts_with(owner, Mark::Tail) {
                owner = chunks.after(owner);
            }
            let pieces = pieces.of(chunks, owner, None);
            let symbol = pieces.iter().find(|piece| piece.kind.is_none() && piece.entries.contains(&last));
            match symbol.and_then(|symbol| symbol.parent) {
                Some(parent) => return Node::made(self.tree, owner, parent, &pieces[parent]).or_root(),
                None => last = owner,
            }
        }
        self.tree.root()
    }

    fn around_gap(self) -> Self {
        let chunks = self.chunks();
        let token = chunks.find(self.end..chunks.last(), &[Class::Token]).unwrap_or(chunks.last());
        let start = chunks.gap_start(token);
        let error = Node::error(self.tree, start..token).filter(|_| self.is_leaf());
        if let Some(error) = error.filter(|error| (error.first..error.end).contains(&self.first)) {
            return error;
        }
        if token == chunks.last() || start == FIRST {
            return self.tree.root();
        }
        let mut ancestors = core::iter::successors(Some(self.around(token)), |node| node.parent());
        ancestors.find(|node| node.first_token() != Some(token)).unwrap_or(self.tree.root())
    }
}

/// The same node of the same tree.
impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.role == other.role && self.first == other.first
    }
}

impl Eq for Node<'_> {}

/// Its name and its span. With `{:#?}`, all under it too, each on a line.
impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Deeper nodes are indented no further, or a long chain would print a square.
        const DEEPEST: usize = 100;

        for (node, depth) in self.walk_with_depths().take(if f.alternate() { usize::MAX } else { 1 }) {
            let indent = alloc::format!("{}{}", if depth == 0 { "" } else { "\n" }, "  ".repeat(depth.min(DEEPEST)));
            let missing = if node.is_missing() { " missing" } else { "" };
            core::write!(f, "{indent}{} {:?}{missing}", node.name(), node.span())?;
        }
        Ok(())
    }
}
