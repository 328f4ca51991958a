//! What must hold of every tree, whatever its text, and after every edit.

use super::{checksum, report_value_text};
use std::collections::HashSet;
use std::ops::Range;

const EDITS: usize = 10;

/// A node, in the order of a walk.
#[derive(Debug, PartialEq)]
pub struct Listed {
    pub name: &'static str,
    pub span: Range<usize>,
    pub depth: usize,
    pub is_leaf: bool,
    pub is_skipped: bool,
    pub is_missing: bool,
}

/// A generated `Tree`.
pub trait Edited {
    fn list(&self) -> Vec<Listed>;
    fn edit(&mut self, replaced: Range<usize>, inserted: usize, text: &[u8]) -> Range<usize>;
    /// Whether it equals a fresh parse.
    fn is_that_of(&self, text: &[u8]) -> bool;
}

pub fn show_node(name: &str, children: &str) -> String {
    format!(" {name}[{children} ]")
}

pub fn show_leaf(name: &str, span: &Range<usize>) -> String {
    if span.is_empty() { format!(" {name}") } else { format!(" {name}@{span:?}") }
}

/// Reports its nodes and tokens.
pub fn report_tree(tree: &dyn Edited, text: &[u8]) {
    let nodes = tree.list();
    check(&nodes, text);
    report_value_text(&shown(&nodes));
}

/// `nodes` has one node and all under it.
fn shown(nodes: &[Listed]) -> String {
    let Listed { name, span, depth, is_leaf, is_skipped, .. } = &nodes[0];
    let children = nodes[1..].chunk_by(|_, next| next.depth > depth + 1);
    match (is_leaf, is_skipped) {
        (true, true) => String::new(),
        (true, false) => show_leaf(name, span),
        (false, _) => show_node(name, &children.map(shown).collect::<String>()),
    }
}

fn check(nodes: &[Listed], text: &[u8]) {
    assert_eq!(nodes[0].span, 0..text.len(), "the root spans it all");
    let mut offset = 0;
    let mut path: Vec<&Listed> = Vec::new();
    for node in nodes {
        path.truncate(node.depth);
        assert_eq!(node.span.start, offset, "{node:?} follows the leaf before it");
        assert!(!node.is_missing || node.span.is_empty(), "{node:?}");
        if let Some(parent) = path.last() {
            assert!(node.span.end <= parent.span.end, "{node:?} lies in {parent:?}");
            let is_inside = parent.span.start < node.span.start && node.span.end < parent.span.end;
            assert!(!node.is_skipped || is_inside || node.depth == 1, "{node:?} in {parent:?}");
        }
        if node.is_leaf {
            offset = node.span.end;
        }
        path.push(node);
    }
    assert_eq!(offset, text.len(), "every byte is in a leaf");
}

/// Replaces parts of the text with other parts of it.
pub fn check_edits(tree: &mut dyn Edited, text: &[u8]) {
    let is_utf8 = str::from_utf8(text).is_ok();
    let mut state = u64::from(checksum(&text.escape_ascii().to_string()));
    let mut part_of = |text: &[u8]| {
        let mut below = |bound: usize| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 33) as usize % bound
        };
        let start = below(text.len() + 1);
        let end = text.len().min(start + [0, 1, 1, 3, 12][below(5)]);
        let is_edge = |&offset: &usize| !is_utf8 || str::from_utf8(&text[..offset]).is_ok();
        let [start, end] = [start, end].map(|offset| (0..=offset).rfind(is_edge).unwrap_or(0));
        start..end
    };

    let mut edited = text.to_vec();
    let mut before = tree.list();
    for _ in 0..EDITS {
        let (replaced, inserted) = (part_of(&edited), &text[part_of(text)]);
        edited.splice(replaced.clone(), inserted.iter().copied());
        let changed = tree.edit(replaced.clone(), inserted.len(), &edited);
        let shown = format!("{replaced:?} gave \"{}\"", edited.escape_ascii());
        assert!(tree.is_that_of(&edited), "it is no fresh parse after {shown}");

        let after = tree.list();
        check(&after, &edited);
        let known: HashSet<_> = before.iter().map(|node| (node.name, node.span.clone())).collect();
        let earlier = |offset: usize| offset + replaced.len() - inserted.len();
        for node in after.iter().filter(|node| !node.span.is_empty()) {
            let span = match node.span.clone() {
                span if span.end < changed.start => span,
                span if span.start > changed.end => earlier(span.start)..earlier(span.end),
                _ => continue,
            };
            assert!(
                known.contains(&(node.name, span)),
                "{node:?} is new, not {changed:?}: {shown}"
            );
        }
        before = after;
    }
}
