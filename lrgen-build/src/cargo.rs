//! Talking to Cargo: its variables, its directives, and the output folder that grammars share.

use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Source, printable};
use std::collections::BTreeMap;
use std::env;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, SystemTime};

/// A relative path starts at the package root, or outside Cargo at the working folder.
pub(crate) fn from_package_root(path: &Path) -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR")
        .map_or_else(|| path.to_owned(), |root| Path::new(&root).join(path))
}

pub(crate) fn out_dir() -> Result<PathBuf, Diagnostic> {
    env::var_os("OUT_DIR").map(PathBuf::from).ok_or_else(|| {
        Diagnostic::error("`OUT_DIR` is not set: this is not a build script that Cargo runs")
            .help("call lrgen from `build.rs`, or choose a folder with `Builder::out_dir`")
    })
}

pub(crate) fn has_feature(name: &str) -> bool {
    let variable = format!("CARGO_FEATURE_{}", name.to_uppercase().replace('-', "_"));
    env::vars_os().any(|(known, _)| known == *variable)
}

/// Cargo keeps `OUT_DIR` itself. It learns that a file elsewhere is gone only if it watches that.
pub(crate) fn is_outside_out_dir(output: &Path) -> bool {
    out_dir().is_ok_and(|folder| !output.starts_with(folder))
}

/// Cargo takes a watched file that is newer than the script's start as changed, and would build
/// the crate a second time. That is also the worst that comes of failing here.
pub(crate) fn date_before_this_run(output: &Path, call_started: SystemTime) {
    /// More than it takes to start a script and get to its first grammar.
    const STARTING: Duration = Duration::from_secs(1);
    static BEFORE_THIS_RUN: OnceLock<SystemTime> = OnceLock::new();

    let date = *BEFORE_THIS_RUN.get_or_init(|| call_started - STARTING);
    let modified = output.metadata().and_then(|metadata| metadata.modified());
    if output.is_file() && modified.is_ok_and(|modified| modified > date) {
        let _ = File::options().write(true).open(output).and_then(|file| file.set_modified(date));
    }
}

/// A line break in a path would start a directive of its own, so such a file is watched through
/// the nearest folder that can be named.
pub(crate) fn rerun_if_changed(path: &Path) -> String {
    let is_plain = |text: &&str| !text.contains(['\n', '\r']) && text.trim() == *text;
    let named = path.ancestors().find_map(|ancestor| ancestor.to_str().filter(is_plain));
    format!("cargo::rerun-if-changed={}", named.filter(|text| !text.is_empty()).unwrap_or("."))
}

/// One line, with its place.
pub(crate) fn summary(warning: &Diagnostic, source: &Source) -> String {
    let (file, _) = source.locate(warning.span().unwrap_or_default().start);
    let mut line = file.name.clone();
    if let Some(span) = warning.span() {
        line += &format!(":{}:{}", source.line(span.start), source.column(span.start));
    }
    line += &format!(": {}", warning.message);
    if let Some(help) = warning.helps.first() {
        line += &format!("; {}", help.text);
    }
    printable(&line)
}

/// Refuses a second grammar for one output, which would silently replace the first.
pub(crate) fn claim(output: &Path, grammar: &Path) -> Result<(), Diagnostic> {
    /// The grammar of each output that this process has made.
    static CLAIMS: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());

    let grammar = grammar.canonicalize().unwrap_or_else(|_| grammar.to_owned());
    let mut claims = CLAIMS.lock().unwrap_or_else(PoisonError::into_inner);
    let first = claims.entry(output.to_owned()).or_insert_with(|| grammar.clone());
    if *first == grammar {
        return Ok(());
    }
    let message = format!(
        "`{}` and `{}` would both be written to `{}`",
        first.display(),
        grammar.display(),
        output.display()
    );
    Err(Diagnostic::error(message).help("give one of them another name with `Builder::out_name`"))
}
