//! The checks that only report. Each looks at a rule once, as it was written, however often the
//! rule is instantiated.

pub(super) mod bindings;
pub(super) mod declarations;
pub(super) mod defaults;
pub(super) mod symbols;
pub(super) mod types;
pub(super) mod unused;
