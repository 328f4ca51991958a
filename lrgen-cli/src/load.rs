//! From a path to a model, and from a model to a table.

use crate::arguments::{GrammarFile, Method};
use crate::console::{self, CommandResult, Failure, misuse, refusal, while_busy};
use lrgen_core::{Algorithm, Grammar, Table, Terminal};
use lrgen_frontend::{Checked, Detail, EndInRules, Options, Reader, Syntax};
use lrgen_model::Counts;
use lrgen_notations::import::Imported;
use lrgen_notations::lalrpop::{self, Translation};
use lrgen_syntax::diagnostic::{Diagnostic, count};
use lrgen_syntax::files::{self, ReadError};
use lrgen_syntax::{Assembly, Limits, Source, assemble};
use std::path::PathBuf;

/// A file that has been read as text.
pub struct Opened {
    pub source: Source,
    pub reader: Reader,
    /// The files that it includes.
    pub included: Vec<PathBuf>,
    /// For a LALRPOP file. Its body is the source.
    pub imported: Option<Imported>,
    /// For those that could not be read.
    errors: Vec<Diagnostic>,
}

/// A checked file, with the steps that print their progress and their warnings.
pub struct Loaded(Checked);

impl std::ops::Deref for Loaded {
    type Target = Checked;

    fn deref(&self) -> &Checked {
        &self.0
    }
}

impl GrammarFile {
    pub fn open(&self, limits: Limits) -> CommandResult<Opened> {
        let name = self.file.to_string_lossy();
        let source =
            files::read(&self.file, &name, limits.file_size).map_err(|error| match error {
                ReadError::Io(diagnostic) => misuse(diagnostic),
                ReadError::Refused(diagnostic) => refusal(diagnostic, None),
            })?;
        let syntax = self.syntax().map_err(misuse)?;
        let algorithm = self.algorithm.and_then(Method::lr);
        let options = Options { algorithm, limits, ..Options::default() };
        let reader = Reader { syntax, options };
        let plain = |source, errors| Opened {
            source,
            reader,
            included: Vec::new(),
            imported: None,
            errors,
        };
        if self.extension() == "lalrpop" {
            return Ok(match lalrpop::translate(&source, limits.nesting) {
                Err(errors) => plain(source, errors),
                Ok(Translation { imported, origins }) => {
                    let body =
                        self.assemble(Source::new(&name, imported.body.clone()), &limits).source;
                    Opened {
                        imported: Some(imported),
                        ..plain(body.translated_from(source, origins), Vec::new())
                    }
                }
            });
        } else if syntax != Syntax::Grammar {
            return Ok(plain(source, Vec::new()));
        }
        let Assembly { source, paths, errors } = self.assemble(source, &limits);
        Ok(Opened { included: paths, ..plain(source, errors) })
    }

    pub fn assemble(&self, source: Source, limits: &Limits) -> Assembly {
        assemble(source, &self.file, limits, &|name| self.has_feature(name))
    }

    pub fn extension(&self) -> String {
        self.file.extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    fn has_feature(&self, name: &str) -> bool {
        self.features.iter().flat_map(|list| list.split([',', ' '])).any(|feature| feature == name)
    }

    /// The notation that the file's name and the flags choose.
    fn syntax(&self) -> Result<Syntax, Diagnostic> {
        let syntax = match &*self.extension() {
            "grammar" | "lalrpop" => Syntax::Grammar,
            "y" | "yy" | "ypp" | "yxx" | "y++" => Syntax::Yacc,
            "bnf" | "txt" if self.compact => Syntax::Compact,
            "bnf" | "txt" => Syntax::Textbook,
            _ => {
                let name = self.file.display();
                let message = format!("cannot tell the notation of `{name}` from its name");
                let help = "end it with .grammar or .lalrpop, with .y or .yy for yacc, or with .bnf or .txt";
                return Err(Diagnostic::error(message).help(help));
            }
        };
        if self.compact && syntax != Syntax::Compact {
            let message = "`--compact` is for textbook notation, in .bnf and .txt files";
            return Err(Diagnostic::error(message));
        }
        Ok(syntax)
    }

    /// Opens and reads it, and prints its diagnostics.
    pub fn load(&self, limits: Limits) -> CommandResult<Loaded> {
        self.open(limits)?.load()
    }

    /// For the commands that have no use for the classic methods.
    pub fn require_lr(&self) -> CommandResult {
        if self.algorithm.is_none_or(|method| method.lr().is_some()) {
            return Ok(());
        }
        let message = "this command needs an LR algorithm: lr0, slr, lalr, ielr or lr1";
        let help =
            "ll1, descent and precedence are for `lrgen table`, and `lrgen parse` without `--tree`";
        Err(misuse(Diagnostic::error(message).help(help)))
    }
}

impl Opened {
    /// For the commands that fail on a conflict, which must find just those that Bison does.
    pub fn for_judging(mut self) -> Opened {
        self.reader.options.end_in_rules = EndInRules::AsEnd;
        self
    }

    /// Reads it, and prints its diagnostics.
    pub fn load(&self) -> CommandResult<Loaded> {
        let mut diagnostics = Vec::new();
        let read = self.read(&mut diagnostics);
        console::report(&diagnostics, Some(&self.source))?;
        read.ok_or(Failure::Refused)
    }

    pub fn read(&self, diagnostics: &mut Vec<Diagnostic>) -> Option<Loaded> {
        if !self.errors.is_empty() {
            diagnostics.extend_from_slice(&self.errors);
            return None;
        }
        self.reader.read(&self.source, diagnostics).map(Loaded)
    }
}

impl Loaded {
    pub fn grammar(&self) -> &Grammar {
        &self.model.grammar
    }

    /// The terminals that have a column, the end last.
    pub fn tokens(&self) -> Vec<Terminal> {
        self.grammar().terminals().filter(|&terminal| self.model.is_token(terminal)).collect()
    }

    pub fn build(&self, algorithm: Option<Algorithm>) -> Result<Table, Diagnostic> {
        while_busy("building the table", || self.table_by(algorithm))
    }

    /// The table that was asked for, with a warning if it has conflicts that the file does not expect.
    pub fn table(&self) -> CommandResult<Table> {
        let table =
            self.build(self.reader.options.algorithm).map_err(|error| refusal(error, None))?;
        self.warn_of_conflicts(&table);
        Ok(table)
    }

    pub fn warn_of_conflicts(&self, table: &Table) {
        let is_expected = self.model.counts(table) == self.model.expected_counts();
        if table.conflicts().is_empty() || is_expected {
            return;
        }
        let fate = if self.model.is_glr {
            "whose readings are all followed"
        } else {
            "settled as yacc would"
        };
        let message = format!("{}, {fate}", conflict_counts(table));
        let algorithm = table.algorithm();
        let help = format!("`lrgen check` explains them, under `--algorithm {algorithm}`");
        console::warn(Diagnostic::warning(message).help(help));
    }

    /// The table that was asked for, with all that can be said only when it is at hand.
    pub fn judge(&self, detail: Detail, diagnostics: &mut Vec<Diagnostic>) -> Option<Table> {
        while_busy("building and checking the table", || self.judged_table(detail, diagnostics))
    }
}

pub fn conflict_counts(table: &Table) -> String {
    match Counts::by_state(table) {
        Counts { shift_reduce: 0, reduce_reduce: 0 } => "no conflicts".to_owned(),
        Counts { shift_reduce, reduce_reduce: 0 } => count(shift_reduce, "shift/reduce conflict"),
        Counts { shift_reduce: 0, reduce_reduce } => count(reduce_reduce, "reduce/reduce conflict"),
        Counts { shift_reduce, reduce_reduce } => {
            let reduce_reduce = count(reduce_reduce, "reduce/reduce conflict");
            format!("{shift_reduce} shift/reduce and {reduce_reduce}")
        }
    }
}
