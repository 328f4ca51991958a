//! Rules, alternatives and symbols. The parser has bounded how deeply they nest.

use super::context::Lowering;
use crate::rust::Type;
use crate::tree::{Alternative, Item, Repeat, Rule, Symbol, SymbolKind, When};
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Condition, Fragment, Node, NodeKind, Span};

impl Lowering<'_> {
    pub(super) fn rule(&mut self, node: Node) -> Option<Rule> {
        let type_span = node.child(NodeKind::Rust(Fragment::Type)).map(Node::span);
        let value_type =
            if type_span.is_some() { self.value_type(node) } else { Some(Type::unit()) };
        let alternatives = node.children_of(NodeKind::Alternative);
        let alternatives = alternatives.filter_map(|child| self.alternative(child)).collect();
        let parameters = node.children_of(NodeKind::Parameter);
        Some(Rule {
            span: node.span(),
            name: self.name_of(node)?,
            is_public: node.child(NodeKind::Public).is_some(),
            is_inline: node.child(NodeKind::Inline).is_some(),
            parameters: parameters.map(|parameter| self.name(parameter.span())).collect(),
            description: self.words_for_messages(node),
            value_type: value_type?,
            type_span,
            alternatives,
        })
    }

    /// The name of a rule, or the text of a hint.
    fn words_for_messages(&mut self, node: Node) -> Option<String> {
        let text = self.description(node)?;
        if text.trim().is_empty() {
            let error = Diagnostic::error("this text for messages is empty");
            let span = node.child(NodeKind::Description)?.span();
            return self.refuse(error.at(span).help("write some words, or remove it"));
        }
        Some(text)
    }

    fn alternative(&mut self, node: Node) -> Option<Alternative> {
        let sequence = self.sequence(node.child(NodeKind::Sequence)?);
        let action = match node.child(NodeKind::Rust(Fragment::Action)) {
            Some(action) => Some(self.action(action)?),
            None => None,
        };
        let name = node.child(NodeKind::NodeName).and_then(|name| self.name_of(name));
        let when = node.child(NodeKind::When).map(|_| {
            let condition = Condition::of_attributes(node, NodeKind::When);
            When {
                flags: condition.flags().into_iter().map(|flag| self.name(flag)).collect(),
                condition,
            }
        });
        Some(Alternative { whole: node.span(), node: name, when, action, ..sequence? })
    }

    fn sequence(&mut self, node: Node) -> Option<Alternative> {
        let mut items = Vec::new();
        let mut precedence = None;
        let mut dprec = None;
        let mut hint = None;
        for child in node.children() {
            match child.kind() {
                NodeKind::Empty => {}
                NodeKind::Precedence => precedence = self.token_names(child)?.pop(),
                NodeKind::Rank => dprec = Some((self.number(child)?, child.span())),
                NodeKind::Hint => {
                    hint = self.words_for_messages(child).map(|text| (text, child.span()))
                }
                NodeKind::Binding => items.extend(self.bound_item(child, hint.take())),
                _ => items.push(Item {
                    hint: hint.take(),
                    binding: None,
                    symbol: self.symbol(child)?,
                }),
            }
        }
        // Items are large, and most alternatives have one.
        items.shrink_to_fit();
        let span = node.span();
        Some(Alternative {
            span,
            whole: span,
            items,
            precedence,
            dprec,
            node: None,
            when: None,
            action: None,
        })
    }

    fn bound_item(&mut self, node: Node, hint: Option<(String, Span)>) -> Option<Item> {
        let mut children = node.children();
        let binding = self.binding(children.next()?)?;
        Some(Item { hint, binding: Some(binding), symbol: self.symbol(children.next()?)? })
    }

    fn symbol(&mut self, node: Node) -> Option<Symbol> {
        let kind = match node.kind() {
            NodeKind::Literal => SymbolKind::Literal(self.literal(node)?),
            NodeKind::Reference => {
                let arguments = node.children().skip(1).map(|argument| self.symbol(argument));
                let arguments = arguments.collect::<Option<_>>()?;
                SymbolKind::Named(self.name_of(node)?, arguments)
            }
            NodeKind::Group => {
                let choices = node.children().map(|choice| self.sequence(choice));
                SymbolKind::Group(choices.collect::<Option<_>>()?)
            }
            NodeKind::Repeat => {
                let repeat = Repeat::from_mark(self.text(node.tokens().last()?))?;
                SymbolKind::Repeat(Box::new(self.symbol(node.children().next()?)?), repeat)
            }
            other => unreachable!("the parser put {other:?} in a symbol's place"),
        };
        Some(Symbol { kind, span: node.span() })
    }
}
