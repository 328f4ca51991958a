//! Help with writing a grammar. No build script compiles any of it.
//!
//! | Module | Job |
//! |---|---|
//! | `format` | One layout for a `.grammar` |
//! | `fixing` | Remedies, applied one after another to copies of the files |
//! | `index` | The names in a file, which may have syntax errors |
//! | `server` | The language server |

mod fixing;
mod format;
mod index;
mod server;

pub use fixing::{Change, Fixer, Verdict};
pub use format::format;
pub use server::serve;
