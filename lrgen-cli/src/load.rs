//! From a path to a model, and from a model to a table.

use crate::arguments::GrammarFile;
use crate::console::{self, Failure, Outcome, misuse, refusal, while_busy};
use crate::notation::{Contents, Reader};
use lrgen_build::internal::diagnostic::{Diagnostic, count};
use lrgen_build::internal::explain::{self, Detail, Subject};
use lrgen_build::internal::files::{self, ReadError};
use lrgen_build::internal::model::{Counts, Model, Notation};
use lrgen_build::internal::{Checked, Limits, Options, Source};
use lrgen_core::{Algorithm, Grammar, Table, Terminal};

/// A file that has been read as text.
pub struct Opened {
    pub source: Source,
    pub reader: Reader,
}

/// A file with no errors, conflicts aside.
pub struct Loaded {
    pub source: Source,
    pub reader: Reader,
    pub model: Model,
    pub contents: Contents,
}

impl GrammarFile {
    pub fn open(&self, limits: Limits) -> Outcome<Opened> {
        let name = self.file.to_string_lossy();
        let source =
            files::read(&self.file, &name, limits.file_size).map_err(|error| match error {
                ReadError::Io(diagnostic) => misuse(diagnostic),
                ReadError::Refused(diagnostic) => refusal(diagnostic, None),
            })?;
        let extension = self.file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let notation =
            match &*extension {
                "grammar" => Notation::Grammar,
                "y" | "yy" | "ypp" | "yxx" | "y++" => Notation::Yacc,
                "bnf" | "txt" => Notation::Textbook,
                _ => {
                    let error = Diagnostic::error(format!(
                        "cannot tell the notation of `{name}` from its name"
                    ));
                    return Err(misuse(error.help(
                        "end it with .grammar, with .y or .yy for yacc, or with .bnf or .txt",
                    )));
                }
            };
        if self.compact && notation != Notation::Textbook {
            return Err(misuse(Diagnostic::error(
                "`--compact` is for textbook notation, in .bnf and .txt files",
            )));
        }
        let options = Options {
            algorithm: self.algorithm.and_then(|it| it.lr()),
            limits,
            ..Options::default()
        };
        Ok(Opened { source, reader: Reader { notation, is_compact: self.compact, options } })
    }

    /// Opens and reads it, and prints its diagnostics.
    pub fn load(&self, limits: Limits) -> Outcome<Loaded> {
        let (opened, mut diagnostics) = (self.open(limits)?, Vec::new());
        let read = opened.read(&mut diagnostics);
        console::report(&diagnostics, Some(&opened.source))?;
        Ok(opened.with(read.ok_or(Failure::Refused)?))
    }

    /// For the commands that have no use for the classic methods.
    pub fn require_lr(&self) -> Outcome {
        match self.algorithm {
            Some(method) if method.lr().is_none() => Err(misuse(
                Diagnostic::error(
                    "this command needs an LR algorithm: lr0, slr, lalr, ielr or lr1",
                )
                .help("ll1, descent and precedence are for `lrgen parse` and `lrgen table`"),
            )),
            _ => Ok(()),
        }
    }
}

impl Opened {
    pub fn read(&self, diagnostics: &mut Vec<Diagnostic>) -> Option<(Model, Contents)> {
        self.reader.read(&self.source, diagnostics)
    }

    pub fn with(self, (model, contents): (Model, Contents)) -> Loaded {
        Loaded { source: self.source, reader: self.reader, model, contents }
    }
}

impl Loaded {
    pub fn grammar(&self) -> &Grammar {
        &self.model.grammar
    }

    pub fn checked(&self) -> Option<&Checked> {
        match &self.contents {
            Contents::Grammar(checked) => Some(checked),
            Contents::Plain(_) => None,
        }
    }

    /// The terminals that have a column, the end last.
    pub fn tokens(&self) -> Vec<Terminal> {
        self.grammar().terminals().filter(|&terminal| self.model.is_token(terminal)).collect()
    }

    pub fn build(&self, algorithm: Option<Algorithm>) -> Result<Table, Diagnostic> {
        while_busy("building the table", || {
            self.model.table(algorithm, self.reader.options.limits.states)
        })
    }

    /// The table that was asked for, with a warning if it has conflicts that the file does not expect.
    pub fn table(&self) -> Outcome<Table> {
        let table = self.build(self.reader.options.algorithm).map_err(|it| refusal(it, None))?;
        self.warn_of_conflicts(&table);
        Ok(table)
    }

    pub fn warn_of_conflicts(&self, table: &Table) {
        if !table.conflicts().is_empty() && self.model.counts(table) != self.model.expected_counts()
        {
            let warning =
                Diagnostic::warning(format!("{}, settled as yacc would", conflict_counts(table)));
            console::warn(warning.help(format!(
                "`lrgen check` explains them, under `--algorithm {}`",
                table.algorithm()
            )));
        }
    }

    pub fn with_subject<T>(&self, table: &Table, work: impl FnOnce(Subject) -> T) -> T {
        let reread = |edited: &Source| Some(self.reader.read(edited, &mut Vec::new())?.0);
        work(Subject { source: &self.source, model: &self.model, table, reread: &reread })
    }

    /// Adds all that can be said only with the table at hand.
    pub fn judge(&self, table: &Table, detail: Detail, diagnostics: &mut Vec<Diagnostic>) {
        if self.model.notation == Notation::Grammar {
            self.model.check_precedence(table, diagnostics);
        }
        while_busy("explaining conflicts", || {
            self.with_subject(table, |it| explain::judge(it, detail, diagnostics))
        });
    }
}

pub fn conflict_counts(table: &Table) -> String {
    match Counts::by_state(table) {
        Counts { shift_reduce: 0, reduce_reduce: 0 } => "no conflicts".to_owned(),
        Counts { shift_reduce, reduce_reduce: 0 } => count(shift_reduce, "shift/reduce conflict"),
        Counts { shift_reduce: 0, reduce_reduce } => count(reduce_reduce, "reduce/reduce conflict"),
        Counts { shift_reduce, reduce_reduce } => {
            format!(
                "{shift_reduce} shift/reduce and {}",
                count(reduce_reduce, "reduce/reduce conflict")
            )
        }
    }
}
