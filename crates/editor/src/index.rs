//! The names in one file, from its syntax alone. So it has them even while the file has errors.

use lrgen_syntax::{
    Directive, Fragment, Node, NodeKind, Source, Span, TokenKind, Tree, literal_value, parse,
};

pub(crate) struct Index {
    pub(crate) source: Source,
    pub(crate) tree: Tree,
    /// In order.
    pub(crate) mentions: Vec<Mention>,
    /// The name of each file that it includes, and where that stands.
    pub(crate) includes: Vec<(String, Span)>,
}

pub(crate) struct Mention {
    pub(crate) name: Name,
    pub(crate) span: Span,
    pub(crate) declares: Option<Declaration>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Name {
    pub(crate) space: Space,
    pub(crate) text: String,
}

/// Equal texts are one name only in one space.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Space {
    /// Rules, named tokens and the names of levels.
    Symbol,
    Literal,
    Mode,
    Fragment,
    /// Of the rule that starts at this offset.
    Parameter(usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Declaration {
    pub(crate) kind: Kind,
    /// All of it, and the part of that which says what it is.
    pub(crate) whole: Span,
    pub(crate) head: Span,
}

/// Of several declarations of one name, the first in this order is the one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Rule,
    Token,
    Parameter,
    Mode,
    Fragment,
    /// A member of a line of precedence.
    Level,
}

impl Index {
    pub(crate) fn new(source: Source, nesting_limit: usize) -> Index {
        let tree = parse(&source, nesting_limit, &mut Vec::new());
        let mut collector =
            Collector { source: &source, rule: None, mentions: Vec::new(), includes: Vec::new() };
        collector.children(tree.root());
        let Collector { mentions, includes, .. } = collector;
        Index { source, tree, mentions, includes }
    }

    /// The one that holds the offset, or else ends there.
    pub(crate) fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let started = self.mentions.partition_point(|mention| mention.span.start <= offset);
        self.mentions[..started].last().filter(|mention| offset <= mention.span.end)
    }

    /// The comment on the lines just before an offset, without its marks.
    pub(crate) fn comment_before(&self, offset: usize) -> String {
        let before = &self.source.text[..self.source.line_span(offset).start];
        let comments = before.lines().rev().map_while(|line| line.trim_start().strip_prefix("//"));
        let mut lines: Vec<&str> =
            comments.map(|line| line.trim_start_matches(['/', '!']).trim()).collect();
        lines.reverse();
        lines.join("\n")
    }
}

struct Collector<'a> {
    source: &'a Source,
    /// The start of the rule at hand, and its parameters.
    rule: Option<(usize, Vec<&'a str>)>,
    mentions: Vec<Mention>,
    includes: Vec<(String, Span)>,
}

impl Collector<'_> {
    fn children(&mut self, parent: Node) {
        let source = self.source;
        if parent.kind() == NodeKind::Rule {
            let parameters =
                parent.children_of(NodeKind::Parameter).map(|node| source.slice(node.span()));
            self.rule = Some((parent.span().start, parameters.collect()));
        }
        for node in parent.children() {
            match node.kind() {
                NodeKind::Name
                | NodeKind::TokenName
                | NodeKind::Parameter
                | NodeKind::Flag
                | NodeKind::Parent
                | NodeKind::Literal => {
                    self.name(node, parent);
                }
                NodeKind::Pattern => self.pattern(node),
                NodeKind::FileName if !node.has_broken_token() => {
                    self.includes.extend(
                        literal_value(source.slice(node.span())).map(|name| (name, node.span())),
                    );
                }
                _ => self.children(node),
            }
        }
        if parent.kind() == NodeKind::Rule {
            self.rule = None;
        }
    }

    fn name(&mut self, node: Node, parent: Node) {
        use Directive::{Left, Nonassoc, Precedence, Right};
        let is_quoted = node.tokens()[0].kind != TokenKind::Name;
        let symbol = if is_quoted { Space::Literal } else { Space::Symbol };
        let starts_line = self.source.line_span(node.span().start).start == parent.span().start;
        let (space, kind) = match (node.kind(), parent.kind()) {
            (NodeKind::Flag, _) if is_quoted => return,
            (NodeKind::Parameter, _) => (symbol, Some(Kind::Parameter)),
            (NodeKind::Parent, _) | (_, NodeKind::Push) => (Space::Mode, None),
            (_, NodeKind::Rule) => {
                (symbol, parent.child(NodeKind::Addition).is_none().then_some(Kind::Rule))
            }
            (_, NodeKind::ExternToken | NodeKind::Directive(Directive::Token)) => {
                (symbol, Some(Kind::Token))
            }
            (_, NodeKind::Directive(Left | Right | Nonassoc | Precedence)) => {
                (symbol, Some(Kind::Level))
            }
            (_, NodeKind::Directive(Directive::Mode)) => (Space::Mode, Some(Kind::Mode)),
            (_, NodeKind::Directive(Directive::Fragment)) => {
                (Space::Fragment, Some(Kind::Fragment))
            }
            (NodeKind::Name, NodeKind::Directive(_) | NodeKind::NodeName) => return,
            // The head of a rule or a token that could not be parsed to its end.
            (NodeKind::Name, NodeKind::Error) if starts_line && self.rule.is_none() => {
                (symbol, Some(Kind::Rule))
            }
            (NodeKind::TokenName, NodeKind::Error)
                if self.source.slice(parent.span()).starts_with("%token") =>
            {
                (symbol, Some(Kind::Token))
            }
            _ => (symbol, None),
        };
        let declares =
            kind.map(|kind| Declaration { kind, whole: parent.span(), head: self.head(parent) });
        self.add(space, node.span(), declares);
    }

    /// Without any braces, or what is in them.
    fn head(&self, node: Node) -> Span {
        let inside = node
            .children()
            .find(|child| matches!(child.kind(), NodeKind::Alternative | NodeKind::Directive(_)));
        let Some(inside) = inside else { return node.span() };
        let last =
            node.child(NodeKind::Rust(Fragment::Type)).map_or(node.span().before(), Node::span);
        let brace = node
            .tokens()
            .iter()
            .find(|token| token.kind == TokenKind::Open('{') && token.span.start >= last.end);
        Span::new(node.span().start, brace.map_or(inside.span(), |brace| brace.span).start)
    }

    fn add(&mut self, mut space: Space, span: Span, declares: Option<Declaration>) {
        let written = self.source.slice(span);
        if let Some((start, parameters)) = &self.rule
            && space == Space::Symbol
            && parameters.contains(&written)
            && declares.is_none_or(|declaration| declaration.kind == Kind::Parameter)
        {
            space = Space::Parameter(*start);
        }
        let text = if space == Space::Literal {
            written
        } else {
            written.strip_prefix("r#").unwrap_or(written)
        };
        self.mentions.push(Mention { name: Name { space, text: text.to_owned() }, span, declares });
    }

    /// A regex names fragments, and a plain string is a literal.
    fn pattern(&mut self, node: Node) {
        let span = node.span();
        let text = self.source.slice(span);
        if node.tokens()[0].kind != TokenKind::RawString {
            return self.add(
                Space::Literal,
                span,
                Some(Declaration {
                    kind: Kind::Token,
                    whole: span,
                    head: self.source.line_span(span.start),
                }),
            );
        }
        for (start, opening) in
            text.match_indices("(?&").filter(|&(start, _)| !text[..start].ends_with('\\'))
        {
            let start = start + opening.len();
            let length = text[start..]
                .find(|next: char| !next.is_alphanumeric() && next != '_')
                .unwrap_or(0);
            self.add(Space::Fragment, span.part(start..start + length), None);
        }
    }
}
