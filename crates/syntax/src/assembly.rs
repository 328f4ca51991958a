//! Puts the files of a grammar together as one text, which is all that the later stages know.
//!
//! Each included file comes right after its `%include`, and what `#[cfg]` leaves out is blanked. The
//! [`Source`] can tell where each offset came from.

use crate::condition::Condition;
use crate::diagnostic::Diagnostic;
use crate::directive::Directive;
use crate::files::ReadError;
use crate::limits::{Limits, how_to_raise};
use crate::parser::parse;
use crate::source::{Part, Source};
use crate::span::Span;
use crate::tokens::literal_value;
use crate::tree::{Node, NodeKind};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub struct Assembly {
    pub source: Source,
    /// The files that are included, or would be if they could be read.
    pub paths: Vec<PathBuf>,
    /// For those that could not. Syntax errors are left to whoever parses the source.
    pub errors: Vec<Diagnostic>,
}

/// What a grammar depends on besides its own text.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub has_feature: &'a dyn Fn(&str) -> bool,
    /// [`files::read`](crate::files::read), or something that knows of texts which are not saved.
    pub read: &'a dyn Fn(&Path, &str, usize) -> Result<Source, ReadError>,
}

/// `main` has been read from `path`.
pub fn assemble(
    main: Source,
    path: &Path,
    limits: &Limits,
    surroundings: Surroundings,
) -> Assembly {
    if !main.text.contains("include") && !main.text.contains("cfg") {
        return Assembly { source: main, paths: Vec::new(), errors: Vec::new() };
    }
    let mut assembler = Assembler {
        limits,
        surroundings,
        text: String::new(),
        parts: Vec::new(),
        files: Vec::new(),
        open: Vec::new(),
        seen: HashSet::from([identity(path)]),
        size: 0,
        paths: Vec::new(),
        errors: Vec::new(),
    };
    assembler.enter(main, path);
    assembler.run();
    let Assembler { text, parts, files, paths, errors, .. } = assembler;
    Assembly { source: Source::assembled(text, parts, files), paths, errors }
}

struct Assembler<'a> {
    limits: &'a Limits,
    surroundings: Surroundings<'a>,
    text: String,
    parts: Vec<Part>,
    files: Vec<Source>,
    /// The files that are being copied, from the main one.
    open: Vec<OpenFile>,
    seen: HashSet<PathBuf>,
    /// Of all the files so far.
    size: usize,
    paths: Vec<PathBuf>,
    errors: Vec<Diagnostic>,
}

struct OpenFile {
    index: usize,
    path: PathBuf,
    /// With the blanks.
    text: String,
    copied: usize,
    /// The next is last.
    includes: Vec<Include>,
}

struct Include {
    /// In its quotes.
    name: Span,
    /// Of the directive.
    end: usize,
}

impl Assembler<'_> {
    fn run(&mut self) {
        while let Some(file) = self.open.last_mut() {
            let include = file.includes.pop();
            let end = include.as_ref().map_or(file.text.len(), |include| include.end);
            let part = Part { start: self.text.len(), file: file.index, offset: file.copied };
            self.parts.push(part);
            self.text += &file.text[file.copied..end];
            // A file may end in a comment.
            self.text.push('\n');
            file.copied = end;

            let Some(Include { name, .. }) = include else {
                self.open.pop();
                continue;
            };
            let written = literal_value(&file.text[name.start..name.end]).unwrap_or_default();
            let beside = |including: &Path| including.parent().unwrap_or(including).join(&written);
            let (path, shown) = (beside(&file.path), beside(self.files[file.index].name.as_ref()));
            if let Err(error) = self.include(&path, &shown.to_string_lossy()) {
                let moved = |offset: usize| offset - part.offset + part.start;
                self.errors.push(error.at(Span::new(moved(name.start), moved(name.end))));
            }
        }
    }

    fn include(&mut self, path: &Path, name: &str) -> Result<(), Diagnostic> {
        if !self.seen.insert(identity(path)) {
            return Ok(());
        }
        // Those that are read come first, so that their numbers are those of the source.
        self.paths.push(path.to_owned());
        let limit = self.limits.file_size;
        let source = (self.surroundings.read)(path, name, limit).map_err(|error| match error {
            ReadError::Io(error) => {
                error.help("a path starts at the folder of the file that includes it")
            }
            ReadError::Refused(error) => error,
        })?;
        if self.size + source.text.len() > limit {
            self.open.clear();
            let message = format!("together, the files pass the limit on file size, {limit} bytes");
            return Err(Diagnostic::error(message).help(how_to_raise("file_size")));
        }
        let last = self.paths.len() - 1;
        self.paths.swap(self.files.len() - 1, last);
        self.enter(source, path);
        Ok(())
    }

    fn enter(&mut self, source: Source, path: &Path) {
        let mut errors = Vec::new();
        let tree = parse(&source, self.limits.nesting, &mut errors);
        let mut file = OpenFile {
            index: self.files.len(),
            path: path.to_owned(),
            text: source.text.clone(),
            copied: 0,
            includes: Vec::new(),
        };
        if errors.is_empty() {
            let is_set = |flag| {
                literal_value(source.slice(flag))
                    .is_some_and(|name| (self.surroundings.has_feature)(&name))
            };
            file.configure(tree.root(), &is_set);
            file.includes.reverse();
        } else {
            // A bracket or a comment that it leaves open must not run on into another file.
            self.open.clear();
        }
        self.size += source.text.len();
        self.files.push(source);
        self.open.push(file);
    }
}

impl OpenFile {
    /// Blanks the children that are left out, and notes the includes among the others.
    fn configure(&mut self, parent: Node, is_set: &dyn Fn(Span) -> bool) {
        let mut attributes: Vec<Node> = Vec::new();
        for child in parent.children() {
            // A rule holds its own attributes, and a directive follows them.
            if child.kind() == NodeKind::Cfg && parent.kind() != NodeKind::Rule {
                attributes.push(child);
                continue;
            }
            let span = attributes.first().unwrap_or(&child).span().to(child.span());
            if matches!(child.kind(), NodeKind::Rule | NodeKind::Alternative) {
                attributes.extend(child.children_of(NodeKind::Cfg));
            }
            if !attributes.drain(..).all(|attribute| Condition::of(attribute).holds(is_set)) {
                self.text.replace_range(span.start..span.end, &" ".repeat(span.end - span.start));
                continue;
            }
            match child.kind() {
                NodeKind::Directive(Directive::Include) => {
                    let name = child.child(NodeKind::FileName).map(Node::span);
                    self.includes.extend(name.map(|name| Include { name, end: span.end }));
                }
                NodeKind::Directive(_) | NodeKind::Rule => self.configure(child, is_set),
                _ => {}
            }
        }
    }
}

/// The same for all paths to one file.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
