//! The list of what is left to do by hand, which heads the imported file.

use crate::written::{DefaultReductions, Written};
use lrgen_core::Table;
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Source, printable};

/// A `.grammar`, and what it still needs.
pub struct Imported {
    pub to_do: Vec<String>,
    file_name: String,
    /// All that follows the list.
    pub body: String,
}

impl Imported {
    pub(crate) fn new(source: &Source, to_do: Vec<String>, body: String) -> Imported {
        Imported { to_do, file_name: source.file_name().to_owned(), body }
    }

    pub fn text(&self) -> String {
        let tasks: String = self.to_do.iter().map(|task| format!("// - {task}\n")).collect();
        format!("// Imported from {}. Left to do by hand:\n{tasks}{}", self.file_name, self.body)
    }

    /// Adds a task for each error that was found in `source`, which holds the [`text`](Self::text).
    pub fn add_errors(&mut self, source: &Source, errors: &[Diagnostic]) {
        for error in errors {
            // Each new task pushes the rest of the file down by a line.
            let line = error.span().map(|span| source.line(span.start) + errors.len());
            let place = line.map(|line| format!(" at line {line}")).unwrap_or_default();
            let reason = printable(&error.message);
            self.to_do.push(format!("`lrgen generate` refuses this file{place}: {reason}."));
        }
    }
}

pub(super) fn tasks(written: &Written, table: &Table) -> Vec<String> {
    let grammar = table.grammar();
    let mut tasks = vec![
        "Give each named token a pattern and add a `%skip`, or list the tokens in `%extern`. \
         Until then the parser takes `Terminal`s.",
    ];
    if written.alternatives.iter().any(|alternative| alternative.action.is_some()) {
        tasks.push(
            "Give the rules types, and write their actions in Rust. The old ones are kept as comments.",
        );
    } else {
        tasks.push("Give the rules types and actions.");
    }
    if !table.conflicts().is_empty() {
        tasks.push(
            "Look at the conflicts that `%expect` and `%expect_rr` allow: remove those lines, \
             and run `lrgen check`.",
        );
    }
    if written.has_merge {
        tasks.push(
            "Replace each `%merge` with a `%dprec`. Until then its input is refused as ambiguous.",
        );
    }
    if written.has_predicate {
        tasks.push("Do without each `%?{..}`: no action runs while several readings are open.");
    }
    if written.error.is_some() {
        tasks.push(
            "Call `recover_..` for the `error` rules to take effect. There is no `yyerrok` or `yyclearin`.",
        );
        if written.default_reductions == DefaultReductions::Accepting {
            tasks.push(
                "Try the `error` rules: they recover as with `lr.default-reduction consistent`.",
            );
        }
    }
    if written.end.is_some() {
        tasks.push(
            "Take the end of the input out of the rules. Until then it is a token that the input must hold.",
        );
    }
    if grammar.nonterminals().any(|rule| !grammar.is_productive(rule)) {
        tasks.push("Mend what derives no sentence. It is commented out.");
    }
    tasks.into_iter().map(str::to_owned).collect()
}
