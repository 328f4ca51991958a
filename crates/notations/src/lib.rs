//! The notations of other tools: yacc files, textbook notation, and [`lalrpop`], which is translated.
//!
//! Each of the other two readers gives a `Written` grammar, whose symbols are names. `numbering` makes that a
//! [`Model`], so that it is checked and explained as a `.grammar` is. A [`Plain`] holds what the
//! model leaves out, which [`import`] needs to write a `.grammar`.

pub mod import;
pub mod lalrpop;
mod numbering;
mod plain;
mod spelling;
mod textbook;
mod written;
mod yacc;

pub use numbering::EndInRules;
pub use plain::Plain;
pub use textbook::{print as print_textbook, split_compact};

use lrgen_core::Table;
use lrgen_model::{Model, Notation};
use lrgen_syntax::Source;
use lrgen_syntax::diagnostic::{Diagnostic, has_errors};

/// Reads and checks a yacc or Bison file. `None` if there are errors among the diagnostics.
pub fn read_yacc(
    source: &Source,
    end_in_rules: EndInRules,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Model, Plain)> {
    let mut found = Vec::new();
    let read = yacc::read(source, &mut found)
        .and_then(|written| Plain::number(written, Notation::Yacc, end_in_rules, &mut found));
    if let Some((model, _)) = read.as_ref().filter(|_| !has_errors(&found)) {
        yacc::useless::in_grammar(model, &mut found);
    }
    found.sort_by_key(Diagnostic::span);
    diagnostics.append(&mut found);
    read.filter(|_| !has_errors(diagnostics))
}

/// As [`read_yacc`], for textbook notation. In the compact form each character is a symbol.
pub fn read_textbook(
    source: &Source,
    is_compact: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Model, Plain)> {
    let written = textbook::read(source, is_compact, diagnostics)?;
    let read = Plain::number(written, Notation::Textbook, EndInRules::default(), diagnostics);
    read.filter(|_| !has_errors(diagnostics))
}

/// How many states to report for a table. For a yacc file that is one less than Bison has.
pub fn state_count(model: &Model, table: &Table) -> usize {
    match model.notation {
        Notation::Yacc => yacc::counts::states(table) - 1,
        Notation::Grammar | Notation::Textbook => table.states().len(),
    }
}
