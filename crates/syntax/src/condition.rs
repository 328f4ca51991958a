//! What stands in `#[cfg(..)]` and `#[when(..)]`. The parser has bounded how deeply it nests.

use crate::span::Span;
use crate::tree::{Node, NodeKind};

pub enum Condition {
    /// The string after `feature =`, or the name of a parameter.
    Flag(Span),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

impl Condition {
    /// That all of a node's attributes of this kind hold.
    pub fn of_attributes(node: Node, kind: NodeKind) -> Condition {
        Condition::All(node.children_of(kind).map(Condition::of).collect())
    }

    pub(crate) fn of(node: Node) -> Condition {
        let parts = || node.children().map(Condition::of).collect();
        match node.kind() {
            NodeKind::Flag => Condition::Flag(node.span()),
            NodeKind::Not => Condition::Not(Box::new(Condition::All(parts()))),
            NodeKind::Any => Condition::Any(parts()),
            _ => Condition::All(parts()),
        }
    }

    pub fn holds(&self, is_set: &dyn Fn(Span) -> bool) -> bool {
        match self {
            Condition::Flag(flag) => is_set(*flag),
            Condition::Not(inner) => !inner.holds(is_set),
            Condition::All(parts) => parts.iter().all(|part| part.holds(is_set)),
            Condition::Any(parts) => parts.iter().any(|part| part.holds(is_set)),
        }
    }

    pub fn flags(&self) -> Vec<Span> {
        match self {
            Condition::Flag(flag) => vec![*flag],
            Condition::Not(inner) => inner.flags(),
            Condition::All(parts) | Condition::Any(parts) => {
                parts.iter().flat_map(Condition::flags).collect()
            }
        }
    }
}
