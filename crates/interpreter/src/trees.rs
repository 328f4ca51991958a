//! The tree that `tree_x` would give.

use crate::packed::PackedTables;
use crate::{Input, Parser, lexing, scanner};
use lrgen_core::Nonterminal;
use lrgen_runtime::editing;
use lrgen_runtime::tree::Tree;
use lrgen_syntax::diagnostic::Diagnostic;
use std::rc::Rc;

impl Parser<'_> {
    /// Its offsets are those of the input's [`text`](Input::text).
    ///
    /// # Errors
    /// If the grammar has no `%tree`, or if Rust would have to run. The error points into the grammar.
    pub fn tree(&self, start: Nonterminal, input: &Input) -> Result<Tree, Diagnostic> {
        let Some(blueprint) = self.checked.blueprint(self.table()) else {
            let help =
                "add `%tree;` to a `.grammar` file, or leave out `--tree` to see the derivation";
            return Err(Diagnostic::error("this grammar has no `%tree`").help(help));
        };
        if let Some(directive) = scanner(self.checked) {
            return Err(for_tree(lexing::needs_scanner(directive)));
        }
        let tables = Rc::new(PackedTables::new(self.checked, self.tables.clone(), blueprint));
        let state = self.table().start(start).expect("an entry point");
        let tree = editing::parse(tables.clone(), state.index(), input.text());
        match tables.needs_function.get() {
            Some((offset, function)) => {
                Err(for_tree(lexing::needs_function(input, offset, function)))
            }
            None => Ok(tree),
        }
    }
}

/// A tree needs text, so the usual help would lead nowhere.
fn for_tree(mut error: Diagnostic) -> Diagnostic {
    error.helps.clear();
    error.help("compile the parser, and print its tree with `{:?}`")
}
