//! The syntax of Lua 5.4. What `luac` checks beyond syntax, such as the target of a `goto`, is
//! left to whoever uses the tree.

pub mod editor;
pub mod lexical;
pub mod literals;
pub mod outline;
pub mod tree;

mod lua {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

pub use lua::{Node, NodeKind, Terminal, Tree, nodes, tree_chunk};
pub use lua::{ParseError, ParseErrorKind, parse_chunk, recover_chunk};

/// A mistake inside a token, which does not disturb the parse.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub span: tree::Span,
    pub message: &'static str,
}
