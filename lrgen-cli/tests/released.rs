//! The command's part of the records of the releases. Only this package is told where `lrgen` is.

#[allow(clippy::all, reason = "files that are never edited cannot answer a new lint")]
#[path = "../../tests/released/command/mod.rs"]
mod command;

#[path = "../../tests/released-2/command/mod.rs"]
mod command_2;
