//! The children of a node. Symbols that make no node are opened up, and gaps are put between the rest.

use super::alloc::vec::Vec;
use super::chunks::{FIRST, Place};
use super::entries::Class;
use super::node::{Node, Role};
use super::outlines::Pieces;
use super::tree::Tree;
use core::ops::Range;

pub struct Children<'tree> {
    tree: &'tree Tree,
    /// The next is last.
    pending: Vec<Pending<'tree>>,
    /// Entries that come before those, each as a leaf.
    leaves: Range<Place>,
    gaps: Gaps,
    /// How many nodes it has gone down into.
    pub depth: usize,
    pieces: Pieces,
}

#[derive(Clone, Copy, PartialEq)]
enum Gaps {
    Never,
    /// The gap before a node's first token lies outside the node.
    AfterFirstToken,
    Always,
}

enum Pending<'tree> {
    Symbol(Range<Place>),
    Node(Node<'tree>),
    /// A node whose gap has been dealt with.
    Ready(Node<'tree>),
    /// The gap before this entry.
    Gap(Place),
    Leaves(Range<Place>),
    /// The end of a node that it has gone down into, and how gaps were before that.
    Ascent(Gaps),
}

impl<'tree> Children<'tree> {
    /// All of them, or just those of one binding.
    pub fn of(node: Node<'tree>, field: Option<usize>) -> Self {
        let gaps = match (field, node.role) {
            (Some(_), _) => Gaps::Never,
            (None, Role::Root) => Gaps::Always,
            (None, _) => Gaps::AfterFirstToken,
        };
        let (pending, pieces) = Default::default();
        let mut children = Children { tree: node.tree, pending, leaves: FIRST..FIRST, gaps, depth: 0, pieces };
        children.open(node, field);
        children
    }

    /// Puts the children of the node that it has just given before the rest.
    #[inline]
    pub fn descend(&mut self, node: Node<'tree>) {
        if !node.is_leaf() {
            self.pending.push(Pending::Ascent(core::mem::replace(&mut self.gaps, Gaps::AfterFirstToken)));
            self.depth += 1;
            self.open(node, None);
        }
    }

    fn open(&mut self, node: Node<'tree>, field: Option<usize>) {
        match node.role {
            Role::Leaf => {}
            Role::Error => self.leaves = node.first..node.end,
            Role::Made { owner, piece } => self.add(owner, node.owner_start(piece), Some(piece), field),
            Role::Root => self.add_all(field),
        }
    }

    fn add(&mut self, owner: Place, start: Option<Place>, parent: Option<usize>, field: Option<usize>) {
        for (index, piece) in self.pieces.of(&self.tree.chunks, owner, start).iter().enumerate().rev() {
            if piece.parent == parent && field.is_none_or(|field| field == piece.field) {
                self.pending.push(match piece.kind {
                    Some(_) => Pending::Node(Node::made(self.tree, owner, index, piece)),
                    None => Pending::Symbol(piece.entries.clone()),
                });
            }
        }
    }

    /// If no reduction made the root, it has all that the parser's stack had in the end.
    fn add_all(&mut self, field: Option<usize>) {
        let chunks = &self.tree.chunks;
        self.pending.extend(field.is_none().then(|| Pending::Gap(chunks.last())));
        if let Some(owner) = self.tree.root_owner() {
            return self.add(owner, None, Some(0), field);
        }
        let mut end = chunks.gap_start(chunks.last());
        while end != FIRST {
            let start = chunks.symbol_start(chunks.before(end));
            self.pending.push(Pending::Symbol(start..end));
            end = chunks.gap_start(start);
        }
    }

    fn add_gap(&mut self, token: Place) {
        let start = self.tree.chunks.gap_start(token);
        self.leaves = start..token;
        if let Some(error) = Node::error(self.tree, start..token) {
            self.pending.extend([Pending::Leaves(error.end..token), Pending::Ready(error)]);
            self.leaves.end = error.first;
        }
    }
}

impl<'tree> Iterator for Children<'tree> {
    type Item = Node<'tree>;

    fn next(&mut self) -> Option<Node<'tree>> {
        let chunks = &self.tree.chunks;
        while self.leaves.is_empty() {
            let node = match self.pending.pop()? {
                Pending::Ready(node) => return Some(node),
                Pending::Node(node) => node,
                Pending::Symbol(entries) => match chunks.before(entries.end) {
                    last if core::matches!(chunks.entry(last).class(), Class::Token | Class::Missing) => {
                        Node::leaf(self.tree, last)
                    }
                    last => match chunks.whole_kind(last) {
                        Some(number) => {
                            let role = Role::Made { owner: last, piece: 0 };
                            Node { tree: self.tree, number, role, first: entries.start, end: last }
                        }
                        None => {
                            self.add(last, Some(entries.start), None, None);
                            continue;
                        }
                    },
                },
                Pending::Gap(token) => {
                    self.add_gap(token);
                    continue;
                }
                Pending::Ascent(gaps) => {
                    self.gaps = gaps;
                    self.depth -= 1;
                    continue;
                }
                Pending::Leaves(entries) => {
                    self.leaves = entries;
                    continue;
                }
            };
            match (self.gaps, node.first_token()) {
                (Gaps::Always, Some(token)) if chunks.gap_start(token) == token => return Some(node),
                (Gaps::Always, Some(token)) => self.pending.extend([Pending::Ready(node), Pending::Gap(token)]),
                (Gaps::AfterFirstToken, Some(_)) => {
                    self.gaps = Gaps::Always;
                    return Some(node);
                }
                _ => return Some(node),
            }
        }
        let leaf = Node::leaf(self.tree, self.leaves.start);
        self.leaves.start = leaf.end;
        Some(leaf)
    }
}
