//! The syntax of Python 3.13. It accepts what CPython's `ast.parse` does. What the compiler checks
//! after that, such as a `return` outside a function, is left to whoever uses the tree.
//!
//! ```
//! use example_python::{Arena, parse_module, walk::walk};
//!
//! let arena = Arena::default();
//! let module = parse_module(&arena, "print(-x)")?;
//! let classes: Vec<&str> = walk(module).map(|node| node.class()).collect();
//! assert_eq!(classes, ["Expr", "Call", "Name", "UnaryOp", "Name"]);
//! # Ok::<(), example_python::ParseError>(())
//! ```

mod arena;
pub mod ast;
pub mod encoding;
mod escapes;
mod layout;
mod lists;
mod numbers;
mod patterns;
mod strings;
mod targets;
pub mod walk;

mod python {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

pub use arena::Arena;
pub use python::{Node, NodeKind, Terminal, Tree, nodes, tree_module};
pub use python::{ParseError, ParseErrorKind, parse_module};

use std::fmt;

/// What the scanner or an action has refused.
#[derive(Clone, Copy, PartialEq)]
pub struct Mistake(&'static str);

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

/// A scanner's error is shown through `Debug`, so that is the plain message too.
impl fmt::Debug for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}
