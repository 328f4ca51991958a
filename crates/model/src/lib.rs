//! A numbered grammar, with the places where its parts were written. Every notation is read into
//! a [`Model`], so that all are checked and explained alike.

mod counts;
mod derivations;
mod model;
mod precedence;
mod ranks;
mod soft_keywords;

pub use counts::{Counts, unexpected_conflicts};
pub use derivations::unproductive;
pub use model::{Level, Mention, Model, Notation, ProductionOrigin, RuleOrigin, TerminalOrigin};
pub use ranks::{Rank, outranks};
pub use soft_keywords::{HiddenName, SoftKeyword, hidden_names};
