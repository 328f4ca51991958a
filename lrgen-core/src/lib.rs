//! LR parse tables from a context-free grammar: the algorithms behind lrgen.
//!
//! To generate a parser from `build.rs`, use `lrgen-build`. This crate is for programs that make
//! or study grammars of their own. It reads no files and prints nothing.
//!
//! ```
//! use lrgen_core::{Algorithm, Associativity, GrammarBuilder, Table};
//!
//! let mut builder = GrammarBuilder::new();
//! let sum = builder.nonterminal("Sum");
//! let (plus, number) = (builder.terminal("+"), builder.terminal("number"));
//! let add = builder.production(sum, [sum.into(), plus.into(), sum.into()]);
//! let leaf = builder.production(sum, [number.into()]);
//!
//! // `1 + 2 + 3` can be grouped in two ways, until `+` is given an associativity.
//! let ambiguous = builder.clone().build()?;
//! assert_eq!(Table::new(&ambiguous, Algorithm::Lalr)?.conflicts().len(), 1);
//!
//! builder.precedence_level(Associativity::Left, [plus]);
//! let table = Table::new(&builder.build()?, Algorithm::Lalr)?;
//! assert!(table.conflicts().is_empty());
//! assert_eq!(table.parse(&[number, plus, number, plus, number])?, [leaf, leaf, add, leaf, add]);
//! assert_eq!(table.parse(&[number, plus]).unwrap_err().expected, [number]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Glossary
//!
//! | Word | Meaning |
//! |---|---|
//! | terminal | A kind of token. The end of the input is one too. |
//! | production | One alternative of a nonterminal: `E -> E + T`. |
//! | item | A production with a dot that marks how much has been read: `E -> E · + T`. |
//! | kernel | The items of a state that were carried into it. Its closure adds what they predict. |
//! | lookahead | A terminal that may follow an item's production. |
//! | core | The items of a state without their lookaheads, which is an LR(0) state. |
//! | conflict | A cell of the table that precedence leaves with more than one action. |
//!
//! A handle such as [`Terminal`] or [`State`] belongs to the grammar or table that gave it out.
//! Passing it to another may panic.

#![deny(missing_docs, unreachable_pub)]

// These serve lrgen's other crates. They are not public API, and change without notice.
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod pack;

mod algorithm;
mod automaton;
mod error;
mod grammar;
mod interpreter;
mod precedence;
mod sets;
mod table;

pub use algorithm::Algorithm;
pub use error::Error;
pub use grammar::{
    Associativity, Grammar, GrammarBuilder, Nonterminal, Precedence, Production, Symbol, Terminal,
};
pub use interpreter::{Interpreter, SyntaxError};
pub use sets::Sets;
pub use table::{Action, Conflict, Item, State, Table};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
