//! The style of a leaf. That of a name depends on the nodes around it.

use crate::nodes::{FunctionCall, Member};
use crate::{Node, NodeKind, Terminal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Comment,
    Keyword,
    Number,
    String,
    Function,
    Parameter,
    Field,
    /// The parser has had to leave it out.
    Error,
}

pub(super) fn style(leaf: Node) -> Style {
    let parent = || leaf.parent().expect("a leaf is never the root");
    match leaf.kind() {
        NodeKind::COMMENT => Style::Comment,
        _ if leaf.is_skipped() => Style::Plain,
        _ if parent().kind() == NodeKind::Error => Style::Error,
        NodeKind::Token(Terminal::NUMERAL) => Style::Number,
        NodeKind::Token(Terminal::STRING | Terminal::LONG_STRING) => Style::String,
        NodeKind::Token(Terminal::NAME) => of_name(parent()).unwrap_or(Style::Plain),
        _ if leaf.name().contains(char::is_alphabetic) => Style::Keyword,
        _ => Style::Plain,
    }
}

fn of_name(name: Node) -> Option<Style> {
    let parent = name.parent()?;
    match parent.kind() {
        NodeKind::Function | NodeKind::LocalFunction | NodeKind::FunctionCall => {
            Some(Style::Function)
        }
        NodeKind::ParList => Some(Style::Parameter),
        NodeKind::Named if name.span().start == parent.span().start => Some(Style::Field),
        NodeKind::Member if Member::cast(parent)?.name()?.node() == name => {
            let is_called = parent.parent().and_then(FunctionCall::cast).is_some();
            Some(if is_called { Style::Function } else { Style::Field })
        }
        _ => None,
    }
}
