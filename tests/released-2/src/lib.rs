//! What the second release added. Nothing here is ever edited: see the README beside it.

#![cfg(test)]

/// A module with the parser of the grammar of that name.
macro_rules! parser {
    ($name:ident) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    };
}

mod lexing;
mod rules;
mod scanners;
mod trees;
