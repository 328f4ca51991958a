//! Containers that the algorithms share.
//!
//! Build scripts are compiled without optimisation, where an iterator adaptor or a hasher costs
//! a chain of calls per element. So these are flat arrays, with plain loops where they are hot.

pub mod bits;
mod by_id;
mod digraph;
mod interner;
mod lists;
mod shared_lists;
mod sorted;
mod sorting;

pub use bits::BitMatrix;
pub use by_id::{ById, Id};
pub use digraph::close_over;
pub use interner::Interner;
pub use lists::Lists;
pub use shared_lists::SharedLists;
pub use sorted::{SortedMap, SortedSet};
pub use sorting::sort_by_key;
