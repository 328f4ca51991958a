//! Applies remedies one after another. The files are changed only in memory.

use lrgen_frontend::{Causes, Detail, Opened, Reader};
use lrgen_syntax::diagnostic::{Diagnostic, Edit, Help, apply};
use lrgen_syntax::files::{self, ReadError};
use lrgen_syntax::{Source, Surroundings};
use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

pub struct Fixer<'a> {
    path: &'a Path,
    reader: Reader,
    has_feature: &'a dyn Fn(&str) -> bool,
    pub changes: BTreeMap<PathBuf, Change>,
    main: Source,
    /// The texts so far. Remedies that undo each other must not go on for ever.
    seen: HashSet<String>,
}

pub struct Change {
    pub old: String,
    pub new: String,
}

/// What there is to say of the files as they now are.
pub struct Verdict {
    pub opened: Opened,
    pub diagnostics: Vec<Diagnostic>,
    /// The fault to mend next, and its remedies.
    pub next: Option<(Diagnostic, Vec<Help>)>,
}

impl<'a> Fixer<'a> {
    /// `main` has been read from `path`.
    pub fn new(
        main: Source,
        path: &'a Path,
        reader: Reader,
        has_feature: &'a dyn Fn(&str) -> bool,
    ) -> Self {
        Fixer { path, reader, has_feature, changes: BTreeMap::new(), main, seen: HashSet::new() }
    }

    /// `is_declined` tells the faults whose remedies are not wanted.
    pub fn judge(&mut self, is_declined: Option<&dyn Fn(&Diagnostic) -> bool>) -> Verdict {
        let read = |path: &Path, name: &str, limit: usize| -> Result<Source, ReadError> {
            match self.changes.get(path) {
                Some(change) => Ok(Source::new(name, change.new.clone())),
                None => files::read(path, name, limit),
            }
        };
        let main = self
            .changes
            .get(self.path)
            .map(|change| Source::new(&self.main.name, change.new.clone()));
        let surroundings = Surroundings { has_feature: self.has_feature, read: &read };
        let opened =
            self.reader.open(main.unwrap_or_else(|| self.main.clone()), self.path, surroundings);

        let mut diagnostics = Vec::new();
        if let Some(checked) = opened.read(&mut diagnostics) {
            let causes = if is_declined.is_some() { Causes::All } else { Causes::UntilRemedy };
            checked.judged_table(Detail { causes, search: true }, &mut diagnostics);
        }
        self.seen.insert(opened.source.text.clone());

        let is_new = |help: &&Help| {
            !help.edits.is_empty() && !self.seen.contains(&apply(&opened.source.text, &help.edits))
        };
        let with_remedies = |fault: &Diagnostic| {
            (fault.clone(), fault.helps.iter().filter(is_new).cloned().collect::<Vec<_>>())
        };
        let faults = diagnostics
            .iter()
            .filter(|fault| fault.is_error() && !is_declined.is_some_and(|test| test(fault)));
        let mendable = faults.map(with_remedies).filter(|(_, remedies)| !remedies.is_empty());
        // To allow one conflict is to allow them all, so that waits until no other can be ended.
        let next = mendable.min_by_key(|(_, remedies)| remedies[0].is_last_resort);
        Verdict { opened, diagnostics, next }
    }

    pub fn apply(&mut self, opened: &Opened, remedy: &Help) {
        let mut by_file: BTreeMap<&Path, (&Source, Vec<Edit>)> = BTreeMap::new();
        for edit in &remedy.edits {
            let (file, span) = opened.source.place(edit.span);
            let (_, edits) = by_file
                .entry(opened.path_of(self.path, edit.span.start))
                .or_insert((file, Vec::new()));
            edits.push(Edit { span, text: edit.text.clone() });
        }
        for (path, (file, edits)) in by_file {
            let unchanged = || Change { old: file.text.clone(), new: String::new() };
            self.changes.entry(path.to_owned()).or_insert_with(unchanged).new =
                apply(&file.text, &edits);
        }
    }
}
