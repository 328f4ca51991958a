parser!(settings);

use settings::{Node, NodeKind, ParseError, Repair, Terminal, Tree, nodes, tree_file};
use std::ops::Range;

const TEXT: &str = "a = 1 + [b]; #c\n";

fn is_shareable<T: Clone + PartialEq + Send + Sync + 'static>(_: &T) {}

#[test]
fn nodes_and_leaves() {
    let tree: Tree = tree_file(TEXT);
    is_shareable(&tree);
    let root: Node<'_> = tree.root();
    let names: Vec<&'static str> = root.children().map(|child| child.name()).collect();
    assert_eq!(names, ["Entry", "skip", "COMMENT", "skip"]);
    assert_eq!((root.kind(), root.span()), (NodeKind::File, 0..TEXT.len()));

    let leaf = tree.leaf_at(9).unwrap();
    assert!(leaf.is_leaf() && !leaf.is_skipped() && !leaf.is_missing());
    assert_eq!(leaf.kind(), NodeKind::Token(Terminal::NAME));
    assert_eq!(leaf.parent().unwrap().kind(), NodeKind::Atom);
    assert_eq!(tree.leaf_at(1).unwrap().kind(), NodeKind::Skip);
    assert_eq!(tree.leaf_at(13).unwrap().kind(), NodeKind::COMMENT);
    assert_eq!(root.walk_with_depths().map(|(_, depth): (Node, usize)| depth).max(), Some(5));
    assert_eq!(tree.position(TEXT, TEXT.len()), (2, 1));
}

#[test]
fn views() {
    let tree = tree_file(TEXT);
    let entry = tree.root().walk().find_map(nodes::Entry::cast).unwrap();
    let key: Option<Node<'_>> = entry.key();
    assert_eq!(key.unwrap().span(), 0..1);
    let Some(nodes::Expr::Add(sum)) = entry.value() else { panic!("it is a sum") };
    assert_eq!(sum.left().unwrap().node().span(), 4..5);
    let list = nodes::List::cast(sum.right().unwrap().node()).unwrap();
    assert!(matches!(list.items().collect::<Vec<_>>()[..], [nodes::Expr::Atom(_)]));
    assert!(nodes::Expr::cast(entry.node()).is_none());
}

#[test]
fn edits_and_errors() {
    let mut tree = tree_file("a = 1;");
    let changed: Range<usize> = tree.edit(5..6, 0, "a = 1");
    assert!(changed.end <= 5 && tree == tree_file("a = 1"));
    let errors: &[ParseError] = tree.errors();
    let repairs: &[Repair] = errors[0].repairs();
    assert_eq!(repairs[0].text(), ";");
    assert!(tree.root().walk().any(|node| node.is_missing()));

    let kinds: Vec<NodeKind> = tree_file("a = ?1;").root().walk().map(|it| it.kind()).collect();
    assert!(kinds.contains(&NodeKind::Error) && kinds.contains(&NodeKind::Invalid));
}
