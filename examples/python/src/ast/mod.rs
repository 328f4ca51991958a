//! The typed tree. Its kinds have the names of the classes in CPython's `ast`, and the same spans.
//! Nodes borrow from the source and from an [`Arena`](crate::Arena).
//!
//! `Debug` and `PartialEq` recurse. [`walk`](crate::walk::walk) does not, and suits any depth.

mod expressions;
mod patterns;
mod statements;

pub use expressions::*;
pub use patterns::*;
pub use statements::*;

/// Bytes of the source.
pub type Span = std::ops::Range<usize>;

pub type Expr<'a> = &'a Expression<'a>;
pub type Pat<'a> = &'a Pattern<'a>;
pub type Stmt<'a> = &'a Statement<'a>;
pub type Suite<'a> = &'a [Stmt<'a>];

/// A name as it is written, before Unicode normalisation.
#[derive(Clone, Debug, PartialEq)]
pub struct Identifier<'a> {
    pub text: &'a str,
    pub span: Span,
}
