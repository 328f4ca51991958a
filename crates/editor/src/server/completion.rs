//! The names that could stand at a place.

use super::requests::Cursor;
use crate::index::{Kind, Space};
use lrgen_syntax::{DIRECTIVES, Element, Fragment, Node, NodeKind, Span, TokenKind};
use lsp_types::{CompletionItem, CompletionItemKind, CompletionResponse};
use std::collections::BTreeMap;

/// What may follow a `%` besides a directive.
const MODIFIERS: [&str; 6] = ["empty", "prec", "dprec", "push", "pop", "extend"];
const BUILT_IN: [&str; 4] = ["Sep", "Sep1", "SepTrail", "error"];

pub(super) fn complete(cursor: Cursor) -> Option<CompletionResponse> {
    let index = &cursor.file.index;
    let before = index.source.text[..cursor.offset]
        .trim_end_matches(|last: char| last.is_alphanumeric() || last == '_');
    let word = |label: &str, kind| CompletionItem {
        label: label.to_owned(),
        kind: Some(kind),
        ..CompletionItem::default()
    };
    let items: Vec<CompletionItem> = if before.ends_with("(?&") {
        declared(cursor, |space| space == Space::Fragment)
    } else if is_in_other_text(index.tree.root(), cursor.offset) {
        Vec::new()
    } else if before.ends_with('%') {
        let names = DIRECTIVES.iter().map(|&(name, _)| name).chain(MODIFIERS);
        names.map(|name| word(name, CompletionItemKind::KEYWORD)).collect()
    } else if before.trim_end().ends_with("%push") {
        let mut modes = declared(cursor, |space| space == Space::Mode);
        modes.push(word("main", CompletionItemKind::MODULE));
        modes
    } else {
        let rule =
            index.tree.root().children().find(|item| item.span().contains(Span::at(cursor.offset)));
        let own = rule.map(|rule| Space::Parameter(rule.span().start));
        let mut symbols = declared(cursor, |space| space == Space::Symbol || Some(space) == own);
        let built_in =
            BUILT_IN.iter().filter(|&name| symbols.iter().all(|item| item.label != *name));
        symbols.extend(
            built_in.map(|name| word(name, CompletionItemKind::FUNCTION)).collect::<Vec<_>>(),
        );
        symbols
    };
    Some(items.into())
}

/// Whether the offset is in an action, a comment or a string.
fn is_in_other_text(node: Node, offset: usize) -> bool {
    let holds = |span: Span| span.start < offset && offset <= span.end;
    node.elements().into_iter().any(|element| match element {
        Element::Node(child) => {
            holds(child.span())
                && (child.kind() == NodeKind::Rust(Fragment::Action)
                    || is_in_other_text(child, offset))
        }
        Element::Leaf(token) if token.kind == TokenKind::Comment => holds(token.span),
        Element::Leaf(token) => {
            matches!(token.kind, TokenKind::Text | TokenKind::RawString)
                && holds(token.span)
                && offset < token.span.end
        }
    })
}

fn declared(cursor: Cursor, is_wanted: impl Fn(Space) -> bool) -> Vec<CompletionItem> {
    let mut best = BTreeMap::new();
    for (file, mention) in
        cursor.project.mentions().filter(|(_, mention)| is_wanted(mention.name.space))
    {
        let is_visible =
            !matches!(mention.name.space, Space::Parameter(_)) || file.path == cursor.file.path;
        if let Some(declaration) = mention.declares.filter(|_| is_visible) {
            let known = best.entry(&mention.name.text).or_insert((file, declaration));
            if declaration.kind < known.1.kind {
                *known = (file, declaration);
            }
        }
    }
    let items = best.into_iter().map(|(name, (file, declaration))| CompletionItem {
        label: name.clone(),
        kind: Some(match declaration.kind {
            Kind::Rule => CompletionItemKind::FUNCTION,
            Kind::Token | Kind::Level => CompletionItemKind::CONSTANT,
            Kind::Parameter => CompletionItemKind::TYPE_PARAMETER,
            Kind::Mode => CompletionItemKind::MODULE,
            Kind::Fragment => CompletionItemKind::VARIABLE,
        }),
        detail: Some(format!("{:.80}", file.index.source.excerpt(declaration.head))),
        ..CompletionItem::default()
    });
    items.collect()
}
