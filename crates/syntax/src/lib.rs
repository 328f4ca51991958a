//! Files, places in them, messages about them, and the first stage: from the text of a `.grammar`
//! to a lossless [`Tree`].
//!
//! ```
//! use lrgen_syntax::{NodeKind, Source, parse};
//!
//! let text = "A { \"a\" | \"b\" } // kept\nB { A }";
//! let source = Source::new("broken.grammar", text.to_owned());
//! let mut errors = Vec::new();
//! let tree = parse(&source, 256, &mut errors);
//!
//! assert_eq!(errors.len(), 1);
//! assert_eq!(tree.root().children_of(NodeKind::Rule).count(), 2);
//! assert_eq!(source.slice(tree.root().span()), text);
//! ```
//!
//! This crate finds where each piece of Rust starts and ends. Whether the piece is valid is for
//! the next stage, which has syn.

mod assembly;
mod condition;
pub mod diagnostic;
mod directive;
mod encoding;
pub mod files;
mod limits;
mod parser;
mod saving;
mod source;
mod span;
mod text;
mod tokens;
mod tree;

pub use assembly::{Assembly, Surroundings, assemble};
pub use condition::Condition;
pub use directive::{DIRECTIVES, Directive};
pub use limits::{Limits, how_to_raise, too_deep};
pub use parser::parse;
pub use source::{Origin, Source};
pub use span::Span;
pub use text::{printable, quoted, raw_string};
pub use tokens::{Token, TokenKind, Tokens, literal_bytes, literal_value, read as tokenize};
pub use tree::{Element, Fragment, Node, NodeKind, Tree};
