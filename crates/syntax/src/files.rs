//! Reading and writing files. Nothing else in lrgen's libraries touches one.

use crate::diagnostic::Diagnostic;
use crate::limits::how_to_raise;
use crate::source::Source;
use crate::text::printable;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Why a file gave no text.
#[derive(Debug)]
pub enum ReadError {
    /// It could not be read at all.
    Io(Diagnostic),
    /// It was read, and is too large or not text.
    Refused(Diagnostic),
}

/// Reads the file at `path`, which messages call `name`.
pub fn read(path: &Path, name: &str, size_limit: usize) -> Result<Source, ReadError> {
    let shown = printable(name);
    if path.is_dir() {
        let message = format!("cannot read `{shown}`: it is a folder (a directory), not a file");
        return Err(ReadError::Io(Diagnostic::error(message)));
    }
    let mut bytes = Vec::new();
    let most = (size_limit as u64).saturating_add(1);
    if let Err(error) = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)) {
        return Err(ReadError::Io(Diagnostic::error(format!("cannot read `{shown}`: {error}"))));
    }
    if bytes.len() > size_limit {
        let message = format!("`{shown}` passes the limit on file size, {size_limit} bytes");
        return Err(ReadError::Refused(Diagnostic::error(message).help(how_to_raise("file_size"))));
    }
    Source::decode(name, &bytes).map_err(ReadError::Refused)
}

pub fn refuse_to_overwrite(input: &Path, output: &Path) -> Result<(), Diagnostic> {
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(one), Ok(other)) if one == other => {
            let message = format!("the output would overwrite the input, `{}`", input.display());
            Err(Diagnostic::error(message).help("choose another name for the output"))
        }
        _ => Ok(()),
    }
}

fn is_generated(path: &Path, banner: &str) -> bool {
    let has_banner = |old: Vec<u8>| {
        let first_line = old.split(|&byte| byte == b'\n').next().unwrap_or(&[]);
        first_line.windows(banner.len()).any(|part| part == banner.as_bytes())
    };
    path.is_file() && fs::read(path).is_ok_and(has_banner)
}

/// Writes the files of a parser. The user has named only the last, so no other replaces a file of theirs.
pub fn write_generated(files: &[(PathBuf, String)], banner: &str) -> Result<(), Diagnostic> {
    let mut unnamed = files.iter().rev().skip(1).map(|(path, _)| path);
    if let Some(path) = unnamed.find(|path| path.exists() && !is_generated(path, banner)) {
        let error =
            cannot_write(path, io::Error::other("lrgen did not write the file that is there"));
        return Err(error.help("move that file, or choose another name for the output"));
    }
    files.iter().try_for_each(|(path, text)| write(path, text))
}

/// Removes a parser that is out of date. A file that lrgen did not write is not ours to remove.
pub fn remove_generated(path: &Path, banner: &str) {
    if is_generated(path, banner) {
        // The error that led here is the one to report.
        let _ = fs::remove_file(path);
    }
}

/// Replaces the file in one step, so that nobody sees half of it. An equal file is left alone,
/// so that its date does not cause a rebuild.
pub fn write(path: &Path, text: impl AsRef<[u8]>) -> Result<(), Diagnostic> {
    replace(path, text.as_ref()).map_err(|error| cannot_write(path, error))
}

/// Gives the error that [`write()`] would, for those who must know before they change any file.
pub fn refuse_read_only(path: &Path) -> Result<(), Diagnostic> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.permissions().readonly() => Err(cannot_write(path, read_only())),
        _ => Ok(()),
    }
}

fn cannot_write(path: &Path, error: io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot write `{}`: {error}", printable(&path.to_string_lossy())))
}

fn read_only() -> io::Error {
    io::Error::other("it is read-only")
}

fn replace(path: &Path, text: &[u8]) -> io::Result<()> {
    static DRAFTS: AtomicUsize = AtomicUsize::new(0);

    let existing = fs::metadata(path).ok();
    match &existing {
        // A device or a pipe must be written to, not replaced. For a folder this gives the error.
        Some(metadata) if !metadata.is_file() => return fs::write(path, text),
        Some(_) if fs::read(path).is_ok_and(|old| old == text) => return Ok(()),
        Some(metadata) if metadata.permissions().readonly() => return Err(read_only()),
        _ => {}
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
    let draft = path.with_file_name(format!(".lrgen-{}-{number}.tmp", std::process::id()));
    let written = fs::write(&draft, text)
        .and_then(|()| {
            existing.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions()))
        })
        .and_then(|()| fs::rename(&draft, &path));
    if written.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    }
    written
}
