extern crate alloc;

pub use alloc::vec::Vec;
use alloc::{boxed::Box, format, string::String};
use core::fmt;
pub use core::{clone::Clone, iter::IntoIterator, marker::PhantomData, ops::Range};
pub use core::{option::Option, result::Result};
pub use core::{option::Option::None, option::Option::Some, result::Result::Ok};

use super::__rules::{__ActionError as ActionError, __LexerError as LexerError};
