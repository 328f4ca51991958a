//! The lossless tree of a `.grammar` file.
//!
//! Every byte of the file is in exactly one leaf, whatever errors the file has. A node covers a
//! run of tokens. White space and comments belong to the lowest node that has tokens on both
//! sides of them, and otherwise to the root. What could not be parsed is under an
//! [`Error`](NodeKind::Error) node, so any node outside one has all the children that it must have.

use crate::directive::Directive;
use crate::span::Span;
use crate::tokens::{Token, TokenKind};
use std::ops::Range;

/// What a node is. Each comment lists the node's children, leaving out its tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// `(Rule | Cfg* Directive | Cfg* Rust(Use))*`
    File,
    /// `(Inline | Cfg)* Public? Name Parameter* Description? (Rust(Type) | Addition)? Alternative*`
    Rule,
    /// `#[inline]`
    Inline,
    /// `pub`
    Public,
    /// The name of a rule's parameter.
    Parameter,
    /// `+=`
    Addition,
    /// `(NodeName | Cfg | When)* Sequence Rust(Action)?`, with any comma after them.
    Alternative,
    /// `#[node(..)]` around a `Name`
    NodeName,
    /// `(Hint? (symbol | Binding) | Empty | Precedence | Rank)+`
    Sequence,
    /// `Rust(Pattern) symbol`
    Binding,
    /// `#[hint(..)]` around a `Description`
    Hint,
    /// `%empty`
    Empty,
    /// `%prec` and a `TokenName`
    Precedence,
    /// `%dprec` and a `Number`
    Rank,

    /// `#[cfg(..)]` around a condition. It is also found before the items of `%mode` and `%extern`.
    Cfg,
    /// `#[when(..)]` around a condition.
    When,
    /// A condition: the string after `feature =`, or a parameter.
    Flag,
    /// A condition: `condition`
    Not,
    /// A condition: `condition*`
    All,
    /// A condition: `condition*`
    Any,

    /// A symbol in quotes.
    Literal,
    /// A symbol: `Name symbol*`, where the symbols are its arguments.
    Reference,
    /// A symbol: `Sequence+`
    Group,
    /// A symbol: `symbol`, and then `?`, `*` or `+`.
    Repeat,

    /// From its `%` to its `;` or `}`.
    Directive(Directive),
    Name,
    Number,
    /// The string after `%include`.
    FileName,
    /// A token's name, or its text in quotes.
    TokenName,
    /// What messages call a token or a rule, or the text of a hint.
    Description,
    /// A regex or fixed text.
    Pattern,
    /// The name of the mode that a mode inherits from.
    Parent,
    /// `%push` and a `Name`
    Push,
    /// `%pop`
    Pop,
    /// `TokenName Description? Rust(Type)? Rust(TokenPattern) Rust(Guard)?`
    ExternToken,

    /// Rust, as tokens.
    Rust(Fragment),
    /// What could not be parsed, with the nodes that were finished before the error.
    Error,
}

/// What a piece of Rust stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fragment {
    /// With its `use` and `;`.
    Use,
    Type,
    Generics,
    /// The function after `%extend`.
    Path,
    /// The left side of a binding.
    Pattern,
    /// A pattern in `%extern`.
    TokenPattern,
    /// The expression after `if` in `%extern`.
    Guard,
    /// The expression after `=` in `%scanner`.
    Initial,
    Action,
}

/// A parsed file. It is flat, so no depth overflows the stack when it is dropped.
#[derive(Debug)]
pub struct Tree {
    /// With an `End` last.
    pub(crate) tokens: Vec<Token>,
    /// White space and comments.
    pub(crate) trivia: Vec<Token>,
    /// Children before their parents, so the root is last.
    pub(crate) nodes: Vec<NodeData>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct NodeId(pub(crate) usize);

#[derive(Debug)]
pub(crate) struct NodeData {
    pub(crate) kind: NodeKind,
    /// Never empty.
    pub(crate) tokens: Range<usize>,
    pub(crate) children: Vec<NodeId>,
}

#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree,
    data: &'tree NodeData,
}

#[derive(Clone, Copy)]
pub enum Element<'tree> {
    Node(Node<'tree>),
    Leaf(&'tree Token),
}

impl Tree {
    pub fn root(&self) -> Node<'_> {
        self.node(NodeId(self.nodes.len() - 1))
    }

    fn node(&self, id: NodeId) -> Node<'_> {
        Node { tree: self, data: &self.nodes[id.0] }
    }

    fn trivia_before(&self, token: usize) -> &[Token] {
        let start = token.checked_sub(1).map_or(0, |previous| self.tokens[previous].span.end);
        let end = self.tokens[token].span.start;
        let first_from = |offset| self.trivia.partition_point(|trivia| trivia.span.start < offset);
        &self.trivia[first_from(start)..first_from(end)]
    }
}

impl<'tree> Node<'tree> {
    pub fn kind(self) -> NodeKind {
        self.data.kind
    }

    /// From its first token to its last. The root spans the whole file.
    pub fn span(self) -> Span {
        let tokens = self.tokens();
        let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
        if self.kind() == NodeKind::File { Span { start: 0, ..span } } else { span }
    }

    /// All the tokens under it, without white space and comments.
    pub fn tokens(self) -> &'tree [Token] {
        &self.tree.tokens[self.data.tokens.start..self.data.tokens.end]
    }

    /// Whether one of its tokens has been reported as an error.
    pub fn has_broken_token(self) -> bool {
        self.tokens().iter().any(|token| token.is_broken)
    }

    pub fn children(self) -> impl Iterator<Item = Node<'tree>> {
        self.data.children.iter().map(move |&child| self.tree.node(child))
    }

    pub fn children_of(self, kind: NodeKind) -> impl Iterator<Item = Node<'tree>> {
        self.children().filter(move |child| child.kind() == kind)
    }

    /// Its first child of a kind.
    pub fn child(self, kind: NodeKind) -> Option<Node<'tree>> {
        self.children_of(kind).next()
    }

    /// Its children and the leaves between them, in order, with white space and comments.
    pub fn elements(self) -> Vec<Element<'tree>> {
        let Range { start, end } = self.data.tokens;
        let mut children = self.children().peekable();
        let mut elements = Vec::new();
        let mut next = start;
        while next < end {
            if next > start || self.kind() == NodeKind::File {
                elements.extend(self.tree.trivia_before(next).iter().map(Element::Leaf));
            }
            if let Some(child) = children.next_if(|child| child.data.tokens.start == next) {
                elements.push(Element::Node(child));
                next = child.data.tokens.end;
            } else {
                let token = &self.tree.tokens[next];
                if token.kind != TokenKind::End {
                    elements.push(Element::Leaf(token));
                }
                next += 1;
            }
        }
        elements
    }
}
