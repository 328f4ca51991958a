//! The functions that have a name, found through the typed views.

use crate::nodes::{Assign, Exp, Function, Local, LocalFunction, Named};
use crate::{Node, NodeKind, Tree};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// As it is written, such as `Stack:push`.
    pub name: String,
    /// Of the whole definition. One that lies within another's is nested in it.
    pub span: Range<usize>,
}

/// It goes only into the nodes that touch the range.
pub(super) fn touching(tree: &Tree, text: &str, range: Range<usize>) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    let mut pending = vec![tree.root()];
    while let Some(node) = pending.pop() {
        if let Some(name) = defined_name(node).filter(|name| !name.is_empty()) {
            symbols.push(Symbol { name: text[name].to_owned(), span: node.span() });
        }
        let nodes = node.children().filter(|child| !child.is_leaf());
        let later = nodes.skip_while(|child| child.span().end < range.start);
        pending.extend(later.take_while(|child| child.span().start <= range.end));
    }
    symbols.sort_by_key(|symbol| symbol.span.start);
    symbols
}

fn defined_name(node: Node) -> Option<Range<usize>> {
    let (name, value) = match node.kind() {
        NodeKind::Function => {
            let function = Function::cast(node)?;
            let last = function.method().or(function.path().last())?;
            return Some(function.path().next()?.node().span().start..last.node().span().end);
        }
        NodeKind::LocalFunction => return Some(LocalFunction::cast(node)?.name()?.node().span()),
        NodeKind::Local => {
            let local = Local::cast(node)?;
            (local.names().next()?, local.values().next()?)
        }
        NodeKind::Assign => {
            let assign = Assign::cast(node)?;
            (assign.targets().next()?.node(), assign.values().next()?)
        }
        NodeKind::Named => {
            let field = Named::cast(node)?;
            (field.name()?.node(), field.value()?)
        }
        _ => return None,
    };
    matches!(value, Exp::Closure(_)).then(|| name.span())
}
