//! The one way through lrgen's stages, which the builder, the command and the fuzzer all take.
//!
//! A [`Reader`] reads and checks a text. The [`Checked`] file builds a table, judges the table's
//! conflicts, and emits a parser. [`Reader::generate`] does all of that in order.
//!
//! ```
//! use lrgen_frontend::{Options, Reader, Syntax};
//! use lrgen_syntax::Source;
//!
//! let reader = Reader { syntax: Syntax::Grammar, options: Options::default() };
//! let source = Source::new("sum.grammar", r#"pub Sum { Sum "+" Sum, "1" }"#.to_owned());
//! let mut diagnostics = Vec::new();
//! assert!(reader.generate(&source, &mut diagnostics).is_none());
//! assert!(diagnostics[0].message.contains("ambiguous"));
//! ```
//!
//! The stages recurse as deeply as a file nests, so call them inside
//! [`Limits::with_stack`](lrgen_syntax::Limits::with_stack).

mod checked;
#[cfg(feature = "notations")]
mod import;
#[cfg(feature = "notations")]
mod opening;
mod options;
mod reading;

pub use checked::{Checked, Contents, Refusal};
pub use lrgen_emit::{BANNER, Blueprint, Optimisations};
pub use lrgen_explain::{Causes, Detail};
#[cfg(feature = "notations")]
pub use lrgen_notations::EndInRules;
#[cfg(feature = "notations")]
pub use opening::Opened;
pub use options::{Options, Reader, Syntax};
