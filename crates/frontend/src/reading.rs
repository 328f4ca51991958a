//! From a text in any notation to a checked file.

use crate::checked::{Checked, Contents};
use crate::options::{Options, Reader, Syntax};
use lrgen_emit::Code;
use lrgen_explain::Detail;
use lrgen_syntax::Source;
use lrgen_syntax::diagnostic::{Diagnostic, has_errors};

impl Reader {
    /// Makes every check that needs no table. `None` if any finds an error.
    pub fn read(&self, source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Option<Checked> {
        let (model, contents) = match self.syntax {
            Syntax::Grammar => {
                let Options { limits, optimisations, .. } = &self.options;
                let (model, specification) =
                    lrgen_grammar::read(source, limits, optimisations.keywords, diagnostics)?;
                (model, Contents::Grammar(Box::new(specification)))
            }
            #[cfg(feature = "notations")]
            Syntax::Yacc => {
                let (model, plain) =
                    lrgen_notations::read_yacc(source, self.options.end_in_rules, diagnostics)?;
                (model, Contents::Plain(Box::new(plain)))
            }
            #[cfg(feature = "notations")]
            Syntax::Textbook | Syntax::Compact => {
                let is_compact = self.syntax == Syntax::Compact;
                let (model, plain) =
                    lrgen_notations::read_textbook(source, is_compact, diagnostics)?;
                (model, Contents::Plain(Box::new(plain)))
            }
        };
        Some(Checked { source: source.clone(), reader: *self, model, contents })
    }

    /// The Rust source of a parser, or `None` if there are errors among the diagnostics.
    pub fn generate(&self, source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Option<Code> {
        let checked = self.read(source, diagnostics)?;
        let table = checked.judged_table(Detail::default(), diagnostics)?;
        if has_errors(diagnostics) {
            return None;
        }
        checked.emit(&table).map_err(|refusal| diagnostics.push(refusal.summary())).ok()
    }
}
