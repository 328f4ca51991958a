//! From a path to a model, and from a model to a table.

use crate::arguments::{GrammarFile, Method};
use crate::console::{self, CommandResult, Failure, misuse, refusal, while_busy};
use lrgen_core::{Algorithm, Grammar, Table, Terminal};
use lrgen_frontend::{Checked, Detail, EndInRules, Options, Reader, Syntax};
use lrgen_model::Counts;
use lrgen_syntax::diagnostic::{Diagnostic, count};
use lrgen_syntax::files::{self, ReadError};
use lrgen_syntax::{Limits, Source, Surroundings};
use std::path::Path;

/// A file that has been read as text.
pub struct Opened(pub lrgen_frontend::Opened);

impl std::ops::Deref for Opened {
    type Target = lrgen_frontend::Opened;

    fn deref(&self) -> &lrgen_frontend::Opened {
        &self.0
    }
}

/// A checked file, with the steps that print their progress and their warnings.
pub struct Loaded(Checked);

impl std::ops::Deref for Loaded {
    type Target = Checked;

    fn deref(&self) -> &Checked {
        &self.0
    }
}

pub fn read_file(path: &Path, limits: Limits) -> CommandResult<Source> {
    files::read(path, &path.to_string_lossy(), limits.file_size).map_err(|error| match error {
        ReadError::Io(diagnostic) => misuse(diagnostic),
        ReadError::Refused(diagnostic) => refusal(diagnostic, None),
    })
}

impl GrammarFile {
    pub fn open(&self, limits: Limits) -> CommandResult<Opened> {
        let source = read_file(&self.file, limits)?;
        Ok(self.open_text(source, &self.file, self.reader(limits)?))
    }

    /// For a text that stands in the place of `path`.
    pub fn open_text(&self, source: Source, path: &Path, reader: Reader) -> Opened {
        let surroundings =
            Surroundings { has_feature: &|name| self.has_feature(name), read: &files::read };
        Opened(reader.open(source, path, surroundings))
    }

    pub fn has_feature(&self, name: &str) -> bool {
        self.features.iter().flat_map(|list| list.split([',', ' '])).any(|feature| feature == name)
    }

    /// With the notation that the file's name and the flags choose.
    pub fn reader(&self, limits: Limits) -> CommandResult<Reader> {
        let syntax = match (Syntax::of(&self.file), self.compact) {
            (Some(Syntax::Textbook), true) => Syntax::Compact,
            (Some(syntax), false) => syntax,
            (Some(_), true) => {
                let message = "`--compact` is for textbook notation, in .bnf and .txt files";
                return Err(misuse(Diagnostic::error(message)));
            }
            (None, _) => {
                let name = self.file.display();
                let message = format!("cannot tell the notation of `{name}` from its name");
                let help = "end it with .grammar or .lalrpop, with .y or .yy for yacc, or with .bnf or .txt";
                return Err(misuse(Diagnostic::error(message).help(help)));
            }
        };
        let algorithm = self.algorithm.and_then(Method::lr);
        Ok(Reader { syntax, options: Options { algorithm, limits, ..Options::default() } })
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
        self.0.reader.options.end_in_rules = EndInRules::AsEnd;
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
        self.0.read(diagnostics).map(Loaded)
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
