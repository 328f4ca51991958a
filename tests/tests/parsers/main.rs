//! Generated parsers, compiled and run. Each topic's grammars are in `grammars/`.

/// A module with the parser of the grammar of that name.
macro_rules! parser {
    ($name:ident) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    };
}

mod actions;
mod conditions;
mod errors;
mod glr;
mod inlining;
mod lexing;
mod modes;
mod names;
mod outside;
mod parameters;
mod patterns;
mod random;
mod recovery;
mod scanners;
mod shorthand;
mod streaming;
mod trees;
mod wording;
