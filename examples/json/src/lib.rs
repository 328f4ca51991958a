//! JSON as RFC 8259 defines it.

mod strings;

mod json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

pub use json::{Node, NodeKind, Tree, nodes, tree_value as tree};
pub use json::{ParseError, ParseErrorKind, parse_value as parse};
pub use strings::BadString;

use std::borrow::Cow;

/// A string borrows from the input unless it has an escape.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'input> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'input, str>),
    Array(Vec<Value<'input>>),
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}

impl Value<'_> {
    /// How many values it holds, itself included.
    pub fn count(&self) -> usize {
        1 + match self {
            Value::Array(items) => items.iter().map(Value::count).sum(),
            Value::Object(members) => members.iter().map(|(_, value)| value.count()).sum(),
            _ => 0,
        }
    }
}
