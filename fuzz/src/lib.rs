//! What the targets share. Any panic, hang or overflow is a finding.

pub mod client;
mod parsers;
mod stages;

pub use lrgen_frontend::Syntax;
pub use parsers::{MOST_RENDERED, middle};
pub use stages::{LIMITS, Stages, run};
