//! What stands on lines of its own, in the file or between two braces.

use lrgen_syntax::{Element, Node, NodeKind, Source, Span, TokenKind};

pub(super) struct Entry<'tree> {
    pub(super) kind: EntryKind<'tree>,
    pub(super) follows_blank: bool,
    /// The comments after it on its last line.
    pub(super) trailing: Vec<Span>,
}

#[derive(Clone, Copy)]
pub(super) enum EntryKind<'tree> {
    Node(Node<'tree>),
    Comment(Span),
}

impl Entry<'_> {
    /// Whether it belongs to what follows.
    pub(super) fn introduces(&self) -> bool {
        match self.kind {
            EntryKind::Node(node) => node.kind() == NodeKind::Cfg,
            EntryKind::Comment(_) => true,
        }
    }
}

pub(super) fn entries<'tree>(source: &Source, elements: &[Element<'tree>]) -> Vec<Entry<'tree>> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut breaks = 0;
    for &element in elements {
        let kind = match element {
            Element::Node(node) => EntryKind::Node(node),
            Element::Leaf(token) if token.kind == TokenKind::Comment => {
                EntryKind::Comment(token.span)
            }
            Element::Leaf(token) => {
                breaks += source.slice(token.span).matches('\n').count();
                continue;
            }
        };
        match (kind, entries.last_mut()) {
            (EntryKind::Comment(comment), Some(last)) if breaks == 0 => last.trailing.push(comment),
            _ => entries.push(Entry { kind, follows_blank: breaks > 1, trailing: Vec::new() }),
        }
        breaks = 0;
    }
    entries
}
