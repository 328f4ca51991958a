//! The stages after reading: the table, its conflicts, and the parser.

use crate::options::Reader;
use lrgen_core::{Algorithm, Table};
use lrgen_emit::{Blueprint, Code};
use lrgen_explain::{Causes, Detail, Subject};
use lrgen_grammar::Specification;
use lrgen_grammar::wording::Wording;
use lrgen_model::Model;
use lrgen_syntax::Source;
use lrgen_syntax::diagnostic::{Diagnostic, render};

/// A file with no errors, conflicts aside.
pub struct Checked {
    pub source: Source,
    pub reader: Reader,
    pub model: Model,
    pub contents: Contents,
}

/// What a file has besides its model.
pub enum Contents {
    Grammar(Box<Specification>),
    #[cfg(feature = "notations")]
    Plain(Box<lrgen_notations::Plain>),
}

/// Why a file in another notation gave no parser. The errors point into its imported text.
#[derive(Debug)]
pub struct Refusal {
    pub source: Box<Source>,
    pub errors: Vec<Diagnostic>,
}

impl Refusal {
    /// One error that can stand among the messages about the original file.
    pub fn summary(&self) -> Diagnostic {
        Diagnostic::error("the imported grammar has errors").note(render(
            &self.errors,
            Some(&self.source),
            false,
        ))
    }
}

impl Checked {
    /// The lexer, types and actions of a `.grammar` file.
    pub fn specification(&self) -> Option<&Specification> {
        match &self.contents {
            Contents::Grammar(specification) => Some(specification),
            #[cfg(feature = "notations")]
            Contents::Plain(_) => None,
        }
    }

    /// The table by `algorithm`, or by the file's own.
    pub fn table_by(&self, algorithm: Option<Algorithm>) -> Result<Table, Diagnostic> {
        self.model.table(algorithm, self.reader.options.limits.states)
    }

    /// The table that the options ask for, after reporting all that can be said only with it at
    /// hand. It is fit for a parser if none of that is an error.
    pub fn judged_table(&self, detail: Detail, diagnostics: &mut Vec<Diagnostic>) -> Option<Table> {
        let table = self.asked_table().map_err(|error| diagnostics.push(error)).ok()?;
        self.judge(&table, detail, &|| false, diagnostics);
        Some(table)
    }

    /// The table that the options ask for.
    pub fn asked_table(&self) -> Result<Table, Diagnostic> {
        self.table_by(self.reader.options.algorithm)
    }

    /// Reports what can be said of that table. It stops explaining once `is_cancelled` says so.
    pub fn judge(
        &self,
        table: &Table,
        detail: Detail,
        is_cancelled: &dyn Fn() -> bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let model = match &self.contents {
            Contents::Grammar(specification) => {
                self.model.check_precedence(table, diagnostics);
                // The search follows one reading, so it would find sentences that are not lost.
                if !self.model.is_glr {
                    specification.check_soft_keywords(&self.model, table, diagnostics);
                }
                if let Some(wording) = Wording::new(specification, table) {
                    wording.check_hints(&self.model, table, diagnostics);
                }
                &self.model
            }
            #[cfg(feature = "notations")]
            Contents::Plain(plain) => &plain.judge(&self.model, table, diagnostics),
        };
        self.explain(model, table, |subject| {
            lrgen_explain::judge(Subject { is_cancelled, ..subject }, detail, diagnostics);
        });
    }

    /// An explanation of every conflict, those that `%expect` allows too.
    pub fn all_conflicts(&self, table: &Table) -> Vec<Diagnostic> {
        let model = Model { expect: None, expect_rr: None, ..self.model.clone() };
        let detail = Detail { causes: Causes::All, search: true };
        let mut found = Vec::new();
        self.explain(&model, table, |subject| lrgen_explain::judge(subject, detail, &mut found));
        found
    }

    /// Only the faults that would keep a parser from ever stopping.
    pub fn loops(&self, table: &Table) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        self.explain(&self.model, table, |subject| {
            lrgen_explain::refuse_loops(subject, &mut found)
        });
        found
    }

    /// The Rust source of the parser, for a table that was judged fit.
    pub fn emit(&self, table: &Table) -> Result<Code, Refusal> {
        match &self.contents {
            Contents::Grammar(specification) => {
                let optimisations = self.reader.options.optimisations;
                Ok(lrgen_emit::module(
                    &self.source,
                    &self.model,
                    specification,
                    table,
                    optimisations,
                ))
            }
            #[cfg(feature = "notations")]
            Contents::Plain(plain) => self.emit_imported(plain, table),
        }
    }

    /// What that parser would build its trees from. `None` without `%tree`.
    pub fn blueprint(&self, table: &Table) -> Option<Blueprint> {
        let optimisations = self.reader.options.optimisations;
        lrgen_emit::blueprint(
            &self.source,
            &self.model,
            self.specification()?,
            table,
            optimisations,
        )
    }

    /// Lends `work` the means to try its remedies on edited copies of the file.
    fn explain(&self, model: &Model, table: &Table, work: impl FnOnce(Subject)) {
        let reread = |edited: &Source| Some(self.reader.read(edited, &mut Vec::new())?.model);
        work(Subject {
            source: &self.source,
            model,
            table,
            reread: &reread,
            is_cancelled: &|| false,
        });
    }
}
