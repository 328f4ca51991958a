//! The texts that the editor has open, which take the place of their files.

use super::positions;
use lrgen_frontend::Syntax;
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::files::{self, ReadError};
use lrgen_syntax::{Limits, Source, how_to_raise};
use lsp_types::{
    TextDocumentContentChangeEvent, TextDocumentItem, Uri, VersionedTextDocumentIdentifier,
};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

const ESCAPED_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// Cheap to clone, for an analysis that runs while more is typed.
#[derive(Clone)]
pub(super) struct Documents {
    pub(super) limits: Limits,
    /// For `#[cfg]`.
    pub(super) features: Vec<String>,
    pub(super) open: BTreeMap<PathBuf, Arc<Document>>,
}

#[derive(Clone)]
pub(super) struct Document {
    pub(super) uri: Uri,
    pub(super) version: i32,
    language: String,
    /// With `\n` at the end of each line.
    text: String,
    pub(super) has_returns: bool,
    /// A blank stands for it in the text, so that columns stay the editor's.
    pub(super) has_byte_order_mark: bool,
}

impl Documents {
    pub(super) fn new(limits: Limits) -> Documents {
        Documents { limits, features: Vec::new(), open: BTreeMap::new() }
    }

    pub(super) fn open(
        &mut self,
        TextDocumentItem { uri, version, language_id, text }: TextDocumentItem,
    ) {
        let path = path_of(&uri);
        let mut document = Document {
            uri,
            version,
            language: language_id,
            text: String::new(),
            has_returns: false,
            has_byte_order_mark: false,
        };
        document.replace_all(&text);
        self.open.insert(path, Arc::new(document));
    }

    pub(super) fn change(
        &mut self,
        which: &VersionedTextDocumentIdentifier,
        changes: Vec<TextDocumentContentChangeEvent>,
    ) {
        let Some(document) = self.open.get_mut(&path_of(&which.uri)).map(Arc::make_mut) else {
            return;
        };
        document.version = which.version;
        for TextDocumentContentChangeEvent { range, text, .. } in changes {
            let Some(range) = range else {
                document.replace_all(&text);
                continue;
            };
            let [start, end] = [range.start, range.end]
                .map(|position| positions::offset(&document.text, position));
            document.text.replace_range(start.min(end)..end.max(start), &with_line_feeds(&text));
        }
    }

    pub(super) fn close(&mut self, uri: &Uri) {
        self.open.remove(&path_of(uri));
    }

    pub(super) fn get(&self, path: &Path) -> Option<&Document> {
        self.open.get(&tidy(path)).map(Arc::as_ref)
    }

    /// As [`files::read`].
    pub(super) fn read(
        &self,
        path: &Path,
        name: &str,
        size_limit: usize,
    ) -> Result<Source, ReadError> {
        match self.get(path) {
            // A pipe or a device could keep the reader waiting.
            None if path.exists() && !path.is_file() => {
                Err(ReadError::Io(Diagnostic::error(format!("`{name}` is no plain file"))))
            }
            None => files::read(path, name, size_limit),
            Some(document) if document.text.len() <= size_limit => {
                Ok(Source::new(name, document.text.clone()))
            }
            Some(_) => {
                let error = Diagnostic::error(format!(
                    "`{name}` passes the limit on file size, {size_limit} bytes"
                ));
                Err(ReadError::Refused(error.help(how_to_raise("file_size"))))
            }
        }
    }

    pub(super) fn source(&self, path: &Path) -> Result<Source, ReadError> {
        self.read(
            path,
            &path.file_name().unwrap_or_default().to_string_lossy(),
            self.limits.file_size,
        )
    }

    /// A text that has no name yet goes by what the editor takes it for.
    pub(super) fn syntax(&self, path: &Path) -> Syntax {
        let is_yacc =
            self.get(path).is_some_and(|document| ["yacc", "bison"].contains(&&*document.language));
        Syntax::of(path).unwrap_or(if is_yacc { Syntax::Yacc } else { Syntax::Grammar })
    }

    /// Whether it is a `.grammar`.
    pub(super) fn is_native(&self, path: &Path) -> bool {
        self.syntax(path) == Syntax::Grammar
            && path.extension().is_none_or(|extension| extension != "lalrpop")
    }

    /// As the editor spells it, if it has the file open.
    pub(super) fn uri(&self, path: &Path) -> Option<Uri> {
        if let Some(document) = self.get(path) {
            return Some(document.uri.clone());
        }
        let path = tidy(path).to_string_lossy().replace('\\', "/");
        format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED_IN_PATHS))
            .parse()
            .ok()
    }

    /// A new text with the line ends of the file that it is for.
    pub(super) fn in_style_of(&self, path: &Path, text: &str) -> String {
        let on_disk = || std::fs::read(path).is_ok_and(|bytes| bytes.contains(&b'\r'));
        let has_returns = self.get(path).map_or_else(on_disk, |document| document.has_returns);
        if has_returns { text.replace('\n', "\r\n") } else { text.to_owned() }
    }
}

impl Document {
    fn replace_all(&mut self, text: &str) {
        self.has_returns = text.contains("\r\n");
        self.has_byte_order_mark = text.starts_with('\u{feff}');
        self.text = with_line_feeds(text);
        if self.has_byte_order_mark {
            self.text.replace_range(..'\u{feff}'.len_utf8(), " ");
        }
    }
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// For what is not a file, the path is only a key.
pub(super) fn path_of(uri: &Uri) -> PathBuf {
    let Some(path) = uri.as_str().strip_prefix("file://") else {
        return PathBuf::from(uri.as_str().replace('/', "%2F"));
    };
    let path =
        percent_decode_str(path.strip_prefix("localhost").unwrap_or(path)).decode_utf8_lossy();
    // `/C:/folder`
    tidy(Path::new(if cfg!(windows) { path.trim_start_matches('/') } else { &path }))
}

/// Without `.` and `..`.
pub(super) fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidied.pop() => {}
            other => tidied.push(other),
        }
    }
    tidied
}
