//! The `lrgen` command, run as a user runs it.

#[path = "../support/mod.rs"]
mod support;

mod conflicts;
mod documents;
mod files;
mod fixing;
mod formatting;
mod glr;
mod golden;
mod hearing;
mod import;
mod inputs;
mod lalrpop;
mod limits;
mod modes;
mod pieces;
mod sampling;
mod server;
mod shorthand;
mod textbook;
mod trees;
mod yacc;
mod yacc_symbols;
