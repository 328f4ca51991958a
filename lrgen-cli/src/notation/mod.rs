//! The notations. yacc files and textbook notation are read into a [`Plain`] grammar, from which
//! come both the model and an imported `.grammar`.

mod compact;
pub mod import;
mod plain;
mod textbook;
mod yacc;

pub use compact::split as split_compact;
pub use plain::Plain;
pub use textbook::print as print_textbook;

use lrgen_build::internal::diagnostic::{Diagnostic, has_errors};
use lrgen_build::internal::model::{Model, Notation};
use lrgen_build::internal::{self as build, Checked, Options, Source};

/// All that decides how a text is read.
#[derive(Clone, Copy)]
pub struct Reader {
    pub notation: Notation,
    pub is_compact: bool,
    pub options: Options,
}

/// What a file has besides its model.
pub enum Contents {
    Grammar(Box<Checked>),
    Plain(Box<Plain>),
}

impl Reader {
    /// `None` if there are errors among the diagnostics.
    pub fn read(
        &self,
        source: &Source,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<(Model, Contents)> {
        let mut plain = match self.notation {
            Notation::Grammar => {
                let checked = build::read(source, &self.options, diagnostics)?;
                return Some((checked.model.clone(), Contents::Grammar(Box::new(checked))));
            }
            Notation::Yacc => yacc::read(source, diagnostics)?,
            Notation::Textbook => textbook::read(source, self.is_compact, diagnostics)?,
        };
        let model = plain.model(self.notation, diagnostics)?;
        model.check_derivations(diagnostics);
        (!has_errors(diagnostics)).then(|| (model, Contents::Plain(Box::new(plain))))
    }
}
