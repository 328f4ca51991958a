//! The subcommands that fit in a file. `parse` and `report` have folders of their own.

pub mod check;
pub mod classify;
pub mod fix;
pub mod fmt;
pub mod generate;
pub mod graph;
pub mod import;
pub mod sample;
pub mod sets;
pub mod states;
pub mod table;
pub mod transform;
