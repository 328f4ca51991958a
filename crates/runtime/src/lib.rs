//! The modules that generated parsers are given copies of, and that `lrgen parse` runs.
//!
//! They reach one another as `super::name`, so they work as siblings wherever they are put. Two of
//! the siblings vary: `source` says what the input is, and `grammar` has the tables. A parser gets
//! the modules that it refers to, each as it stands: a feature is a module, or a type that
//! `grammar` chooses, with `()` for doing without.
//!
//! | Folder | Job |
//! |---|---|
//! | `parsing` | The LR driver, its main loops, and what the parser could take next |
//! | `glr` | Following several readings at once |
//! | `lexing` | Tokens from text, from a scanner, or from the user's own lexer |
//! | `values` | Spans, and helpers for the code around actions |
//! | `errors` | `ParseError` and its messages |
//! | `wording` | Names of rules in those, and hints |
//! | `streaming` | Parsers that are given their tokens |
//! | `recovery` | Going on after an error, and `error` rules |
//! | `repair` | The search for edits that `%recover` asks for |
//! | `tree` | How a `%tree` is stored, and its nodes |
//! | `editing` | Building a tree, and building it again after an edit |
//!
//! They use only `core` and `alloc`, and call macros by their paths, since the user's crate may
//! have others of the same names.

#![no_std]
// A generated parser makes a state fit in the narrowest type, so these casts vary with the grammar.
#![allow(clippy::unnecessary_cast)]
// And what is `()` here is a scanner in some grammars.
#![allow(clippy::unit_arg, clippy::clone_on_copy)]

pub extern crate alloc;

#[cfg(feature = "compiled")]
pub mod grammar;
#[cfg(feature = "compiled")]
pub use self::text as source;

macro_rules! modules {
    ($($name:ident: $path:literal,)*) => {
        $(#[cfg(feature = "compiled")] #[path = $path] pub mod $name;)*

        /// The name and the text of each module, in the order in which they are best read.
        pub const MODULES: &[(&str, &str)] = &[$((stringify!($name), include_str!($path))),*];
    };
}

modules! {
    bytes: "source/bytes.rs",
    text: "source/text.rs",
    driver: "parsing/driver.rs",
    glance: "parsing/glance.rs",
    input: "parsing/input.rs",
    listening: "parsing/listening.rs",
    parser: "parsing/parser.rs",
    predictor: "parsing/predictor.rs",
    replay: "parsing/replay.rs",
    rereading: "parsing/rereading.rs",
    scanning: "parsing/scanning.rs",
    pulling: "parsing/pulling.rs",
    splitting: "parsing/splitting.rs",
    stack: "parsing/stack.rs",
    timing: "parsing/timing.rs",
    trial: "parsing/trial.rs",
    graph: "glr/graph.rs",
    held: "glr/held.rs",
    readings: "glr/readings.rs",
    script: "glr/script.rs",
    seen: "glr/seen.rs",
    starts: "glr/starts.rs",
    resuming: "glr/resuming.rs",
    error: "errors/error.rs",
    failure: "errors/failure.rs",
    render: "errors/render.rs",
    wording: "wording/wording.rs",
    split_sites: "wording/split_sites.rs",
    lending: "values/lending.rs",
    pending_spans: "values/pending_spans.rs",
    spans: "values/spans.rs",
    value_stacks: "values/value_stacks.rs",
    bare: "lexing/bare.rs",
    automaton: "lexing/automaton.rs",
    blank_runs: "lexing/blank_runs.rs",
    byte_runs: "lexing/byte_runs.rs",
    conditions: "lexing/conditions.rs",
    dead_ends: "lexing/dead_ends.rs",
    extension: "lexing/extension.rs",
    keywords: "lexing/keywords.rs",
    lexer: "lexing/lexer.rs",
    lookahead: "lexing/lookahead.rs",
    matcher: "lexing/matcher.rs",
    mode_history: "lexing/mode_history.rs",
    modes: "lexing/modes.rs",
    outside: "lexing/outside.rs",
    range_runs: "lexing/range_runs.rs",
    rewind: "lexing/rewind.rs",
    scanner: "lexing/scanner.rs",
    skipping: "lexing/skipping.rs",
    text_input: "lexing/text_input.rs",
    words: "lexing/words.rs",
    stream: "streaming/stream.rs",
    tokens: "streaming/tokens.rs",
    error_rules: "recovery/error_rules.rs",
    giving_up: "recovery/giving_up.rs",
    head_start: "recovery/head_start.rs",
    recovery: "recovery/recovery.rs",
    resumed_outside: "recovery/resumed_outside.rs",
    resumed_text: "recovery/resumed_text.rs",
    branch: "repair/branch.rs",
    decisions: "repair/decisions.rs",
    editable: "repair/editable.rs",
    edited_outside: "repair/edited_outside.rs",
    edited_scanner: "repair/edited_scanner.rs",
    edited_text: "repair/edited_text.rs",
    moves: "repair/moves.rs",
    places: "repair/places.rs",
    repair: "repair/repair.rs",
    repairer: "repair/repairer.rs",
    search: "repair/search.rs",
    spelling: "repair/spelling.rs",
    split_stacks: "repair/split_stacks.rs",
    stacks: "repair/stacks.rs",
    tree: "tree/tree.rs",
    node: "tree/node.rs",
    children: "tree/children.rs",
    outlines: "tree/outlines.rs",
    chunks: "tree/chunks.rs",
    entries: "tree/entries.rs",
    lines: "tree/lines.rs",
    editing: "editing/editing.rs",
    checkpoint: "editing/checkpoint.rs",
    builder: "editing/builder.rs",
    log: "editing/log.rs",
    mending: "editing/mending.rs",
    moving: "editing/moving.rs",
    changes: "editing/changes.rs",
    listed_modes: "editing/listed_modes.rs",
    logged_scanner: "editing/logged_scanner.rs",
}
