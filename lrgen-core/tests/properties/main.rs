//! Each clever algorithm against a slow, plain one, on seeded random grammars.

mod classic;
mod examples;
mod ielr;
mod lexer;
mod packing;
mod pitfalls;
mod tables;
