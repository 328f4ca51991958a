//! From the text of a file, in any notation, to the one source that a [`Reader`] takes.

use crate::checked::Checked;
use crate::options::{Reader, Syntax};
use lrgen_notations::import::Imported;
use lrgen_notations::lalrpop::{self, Translation};
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Assembly, Source, Surroundings, assemble};
use std::path::{Path, PathBuf};

pub struct Opened {
    pub source: Source,
    pub reader: Reader,
    /// The files that it includes, in the order of [`Source::file_number`], from 1.
    pub included: Vec<PathBuf>,
    /// For a LALRPOP file. Its body is the source.
    pub imported: Option<Imported>,
    /// What has kept it from being put together.
    errors: Vec<Diagnostic>,
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl Syntax {
    /// By the end of a file's name. A LALRPOP file is read as the `.grammar` that it is translated to.
    pub fn of(path: &Path) -> Option<Syntax> {
        match &*extension(path) {
            "grammar" | "lalrpop" => Some(Syntax::Grammar),
            "y" | "yy" | "ypp" | "yxx" | "y++" => Some(Syntax::Yacc),
            "bnf" | "txt" => Some(Syntax::Textbook),
            _ => None,
        }
    }
}

impl Reader {
    /// `source` has been read from `path`.
    pub fn open(self, source: Source, path: &Path, surroundings: Surroundings) -> Opened {
        let limits = &self.options.limits;
        let plain = |source, errors| Opened {
            source,
            reader: self,
            included: Vec::new(),
            imported: None,
            errors,
        };
        if self.syntax != Syntax::Grammar {
            return plain(source, Vec::new());
        } else if extension(path) != "lalrpop" {
            let Assembly { source, paths, errors } = assemble(source, path, limits, surroundings);
            return Opened { included: paths, ..plain(source, errors) };
        }
        match lalrpop::translate(&source, limits.nesting) {
            Err(errors) => plain(source, errors),
            Ok(Translation { imported, origins }) => {
                let body = Source::new(&source.name, imported.body.clone());
                let body = assemble(body, path, limits, surroundings).source;
                Opened {
                    imported: Some(imported),
                    ..plain(body.translated_from(source, origins), Vec::new())
                }
            }
        }
    }
}

impl Opened {
    pub fn read(&self, diagnostics: &mut Vec<Diagnostic>) -> Option<Checked> {
        diagnostics.extend_from_slice(&self.errors);
        self.errors.is_empty().then(|| self.reader.read(&self.source, diagnostics))?
    }

    /// The file that an offset of the source came from, where `main` is the one that was opened.
    pub fn path_of<'a>(&'a self, main: &'a Path, offset: usize) -> &'a Path {
        let included = self.source.file_number(offset).checked_sub(1);
        included.and_then(|index| self.included.get(index)).map_or(main, |path| path)
    }
}
