//! Semantic colours. Only the server can tell a rule from a token. Rust is left to the editor.

use super::requests::Cursor;
use crate::index::{Kind, Name, Space};
use lrgen_syntax::{Element, Fragment, Node, NodeKind, Span, Token, TokenKind};
use lsp_types::{
    SemanticToken, SemanticTokenModifier, SemanticTokenType as Type, SemanticTokens,
    SemanticTokensLegend, SemanticTokensResult,
};
use std::collections::HashMap;

const TYPES: [Type; 10] = [
    Type::FUNCTION,
    Type::ENUM_MEMBER,
    Type::TYPE_PARAMETER,
    Type::NAMESPACE,
    Type::VARIABLE,
    Type::KEYWORD,
    Type::STRING,
    Type::REGEXP,
    Type::COMMENT,
    Type::NUMBER,
];

pub(super) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.to_vec(),
        token_modifiers: vec![SemanticTokenModifier::DECLARATION],
    }
}

pub(super) fn colours(cursor: Cursor) -> Option<SemanticTokensResult> {
    let mut kinds: HashMap<&Name, Kind> = HashMap::new();
    for (_, mention) in cursor.project.mentions() {
        if let Some(declaration) = mention.declares {
            kinds
                .entry(&mention.name)
                .and_modify(|kind| *kind = declaration.kind.min(*kind))
                .or_insert(declaration.kind);
        }
    }
    let mut painter = Painter {
        cursor,
        kinds,
        data: Vec::new(),
        line_gap: 0,
        column_gap: 0,
        follows_percent: false,
    };
    painter.node(cursor.file.index.tree.root(), false);
    Some(SemanticTokens { result_id: None, data: painter.data }.into())
}

/// It goes over every leaf in order, so that positions need no search.
struct Painter<'a> {
    cursor: Cursor<'a>,
    kinds: HashMap<&'a Name, Kind>,
    data: Vec<SemanticToken>,
    /// From the start of the last token that has a colour.
    line_gap: u32,
    column_gap: u32,
    follows_percent: bool,
}

impl Painter<'_> {
    fn node(&mut self, node: Node, is_rust: bool) {
        for element in node.elements() {
            match element {
                Element::Node(child) => {
                    self.node(child, is_rust || matches!(child.kind(), NodeKind::Rust(_)))
                }
                Element::Leaf(token)
                    if node.kind() == NodeKind::Rust(Fragment::Pattern)
                        && token.kind == TokenKind::Name =>
                {
                    self.paint(token.span, Some((Type::VARIABLE, true)));
                }
                Element::Leaf(token) => {
                    let colour = if is_rust { None } else { self.colour(token, node.kind()) };
                    self.paint(token.span, colour);
                }
            }
        }
    }

    /// With whether it declares a name.
    fn colour(&mut self, token: &Token, parent: NodeKind) -> Option<(Type, bool)> {
        let is_percent = token.kind == TokenKind::Punctuation('%');
        let follows_percent = std::mem::replace(&mut self.follows_percent, is_percent);
        let plain = match token.kind {
            _ if is_percent
                || follows_percent && token.kind == TokenKind::Name
                || parent == NodeKind::Public =>
            {
                Type::KEYWORD
            }
            TokenKind::Text => Type::STRING,
            TokenKind::RawString => Type::REGEXP,
            TokenKind::Comment => Type::COMMENT,
            TokenKind::Number => Type::NUMBER,
            TokenKind::Name => {
                let mention = self
                    .cursor
                    .file
                    .index
                    .mention_at(token.span.start)
                    .filter(|it| it.span == token.span)?;
                let colour = match (mention.name.space, self.kinds.get(&mention.name)) {
                    (Space::Parameter(_), _) => Type::TYPE_PARAMETER,
                    (Space::Mode, _) => Type::NAMESPACE,
                    (Space::Fragment, _) => Type::VARIABLE,
                    (_, Some(Kind::Token | Kind::Level)) => Type::ENUM_MEMBER,
                    _ => Type::FUNCTION,
                };
                return Some((colour, mention.declares.is_some_and(|it| it.kind != Kind::Level)));
            }
            _ => return None,
        };
        Some((plain, false))
    }

    /// A token may not run over a line's end.
    fn paint(&mut self, span: Span, colour: Option<(Type, bool)>) {
        for (index, line) in self.cursor.file.index.source.slice(span).split('\n').enumerate() {
            if index > 0 {
                self.line_gap += 1;
                self.column_gap = 0;
            }
            let length = line.encode_utf16().count() as u32;
            if let Some((colour, declares)) = colour.as_ref().filter(|_| length > 0) {
                self.data.push(SemanticToken {
                    delta_line: std::mem::take(&mut self.line_gap),
                    delta_start: std::mem::take(&mut self.column_gap),
                    length,
                    token_type: TYPES.iter().position(|known| known == colour).unwrap_or(0) as u32,
                    token_modifiers_bitset: u32::from(*declares),
                });
            }
            self.column_gap += length;
        }
    }
}
