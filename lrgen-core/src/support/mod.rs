//! Containers that the algorithms share.
//!
//! Build scripts are compiled without optimisation, where an iterator adaptor or a hasher costs
//! a chain of calls per element. So these are flat arrays, with plain loops where they are hot.

pub(crate) mod bits;
mod digraph;
mod interner;
mod lists;

pub(crate) use bits::BitMatrix;
pub(crate) use digraph::close_over;
pub(crate) use interner::Interner;
pub(crate) use lists::Lists;
