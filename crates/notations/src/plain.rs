//! What a yacc or textbook file says beyond its model.

use crate::numbering::{self, EndInRules};
use crate::written::Written;
use crate::yacc;
use lrgen_core::{Table, Terminal};
use lrgen_model::{Model, Notation};
use lrgen_syntax::diagnostic::Diagnostic;
use std::collections::HashMap;

/// A grammar of plain productions. Its alternatives are the model's productions, in order.
pub struct Plain {
    pub(crate) written: Written,
    aliases: HashMap<Terminal, String>,
}

impl Plain {
    pub(crate) fn number(
        written: Written,
        notation: Notation,
        end_in_rules: EndInRules,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<(Model, Plain)> {
        let (model, aliases) = numbering::model(&written, notation, end_in_rules, diagnostics)?;
        model.check_derivations(diagnostics);
        Some((model, Plain { written, aliases }))
    }

    /// The string that may stand for a yacc token.
    pub fn alias(&self, terminal: Terminal) -> Option<&str> {
        self.aliases.get(&terminal).map(String::as_str)
    }

    /// Whether the choice of [`EndInRules`] makes any difference to this file.
    pub fn has_end_in_rules(&self) -> bool {
        self.written.end.is_some()
    }

    /// Makes the checks of Bison's that need the table, and gives the model whose `%expect` and
    /// `%expect-rr` the table must then meet.
    pub fn judge(&self, model: &Model, table: &Table, diagnostics: &mut Vec<Diagnostic>) -> Model {
        let mut model = model.clone();
        if model.notation == Notation::Yacc {
            yacc::useless::in_table(&model, table, diagnostics);
            yacc::counts::check_rules(&self.written, table, diagnostics);
            if !yacc::counts::expect_rr_applies(&self.written, table) {
                model.expect_rr = None;
            }
        }
        model
    }
}
