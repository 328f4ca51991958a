//! Diagnostics as the protocol has them, and their remedies as quick fixes.

use super::analysis::Report;
use super::documents::{Documents, tidy};
use super::positions;
use lrgen_frontend::Opened;
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::{Diagnostic, Help, Label};
use lsp_server::{Message, Notification};
use lsp_types::notification::{Notification as _, PublishDiagnostics};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, DiagnosticRelatedInformation,
    DiagnosticSeverity, Location, PublishDiagnosticsParams, Range, TextEdit, WorkspaceEdit,
};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// How many characters of a remedy fit in a menu.
const LONGEST_TITLE: usize = 160;

pub(super) struct Finding {
    path: PathBuf,
    diagnostic: lsp_types::Diagnostic,
    fixes: Vec<Fix>,
}

struct Fix {
    title: String,
    edits: Vec<(PathBuf, TextEdit)>,
    /// Of the open files that it edits, when it was worked out.
    versions: Vec<Option<i32>>,
}

/// Without a place, it is put at the start of the root.
pub(super) fn finding(
    diagnostic: &Diagnostic,
    opened: Option<&Opened>,
    root: &Path,
    documents: &Documents,
) -> Finding {
    let locate = |span: Span| {
        let opened = opened?;
        let (file, place) = opened.source.place(span);
        Some((tidy(opened.path_of(root, span.start)), positions::range(file, place)))
    };
    let related = |Label { span, text }: &Label| {
        let (path, range) = locate(*span)?;
        let message = if text.is_empty() { "and here".to_owned() } else { text.clone() };
        Some(DiagnosticRelatedInformation {
            location: Location::new(documents.uri(&path)?, range),
            message,
        })
    };
    let fix = |help: &Help| {
        let mut fix = Fix { title: title(&help.text), edits: Vec::new(), versions: Vec::new() };
        for edit in &help.edits {
            let (path, range) = locate(edit.span)?;
            fix.versions.push(documents.get(&path).map(|document| document.version));
            let new_text = documents.in_style_of(&path, &edit.text);
            fix.edits.push((path, TextEdit { range, new_text }));
        }
        Some(fix).filter(|fix| {
            !fix.edits.is_empty() && opened.is_some_and(|it| !it.source.is_translated())
        })
    };

    let label =
        diagnostic.labels.first().map(|label| label.text.clone()).filter(|text| !text.is_empty());
    let helps = diagnostic.helps.iter().map(|help| format!("help: {}", help.text));
    let lines: Vec<String> = [diagnostic.message.clone()]
        .into_iter()
        .chain(label)
        .chain(diagnostic.notes.clone())
        .chain(helps)
        .collect();
    let (path, range) =
        diagnostic.span().and_then(locate).unwrap_or((root.to_owned(), Range::default()));
    Finding {
        path,
        fixes: diagnostic.helps.iter().filter_map(fix).collect(),
        diagnostic: lsp_types::Diagnostic {
            range,
            severity: Some(if diagnostic.is_error() {
                DiagnosticSeverity::ERROR
            } else {
                DiagnosticSeverity::WARNING
            }),
            source: Some("lrgen".to_owned()),
            message: lines.join("\n"),
            related_information: Some(
                diagnostic.labels.iter().skip(1).filter_map(related).collect(),
            ),
            ..lsp_types::Diagnostic::default()
        },
    }
}

fn title(help: &str) -> String {
    let line = help.split_whitespace().collect::<Vec<_>>().join(" ");
    if line.chars().count() > LONGEST_TITLE { format!("{line:.LONGEST_TITLE$} ..") } else { line }
}

/// By root: what the editor has been told.
#[derive(Default)]
pub(super) struct Published(BTreeMap<PathBuf, Vec<Finding>>);

impl Published {
    pub(super) fn update(&mut self, report: Report, documents: &Documents) -> Vec<Message> {
        let mut paths: BTreeSet<PathBuf> =
            report.findings.iter().map(|finding| finding.path.clone()).collect();
        // An open file is told even that all is well.
        let is_part = |path: &&PathBuf| super::project::root(documents, path) == report.root;
        paths.extend(documents.open.keys().filter(is_part).cloned());
        let old = self.0.insert(report.root, report.findings);
        paths.extend(old.into_iter().flatten().map(|finding| finding.path));
        self.tell(&paths, documents)
    }

    /// Takes back what was said of the other grammars.
    pub(super) fn keep_only(&mut self, roots: &[PathBuf], documents: &Documents) -> Vec<Message> {
        let mut paths = BTreeSet::new();
        self.0.retain(|root, findings| {
            let is_kept = roots.contains(root);
            paths.extend(findings.iter().filter(|_| !is_kept).map(|finding| finding.path.clone()));
            is_kept
        });
        self.tell(&paths, documents)
    }

    /// What several grammars find in a file that they share is given once.
    fn findings_in<'a>(&'a self, path: &'a Path) -> impl Iterator<Item = &'a Finding> {
        let mut seen = BTreeSet::new();
        self.0.values().flatten().filter(move |Finding { path: own, diagnostic, .. }| {
            own == path && seen.insert((diagnostic.range.start, &diagnostic.message))
        })
    }

    fn tell(&self, paths: &BTreeSet<PathBuf>, documents: &Documents) -> Vec<Message> {
        let message = |path: &PathBuf| {
            let diagnostics =
                self.findings_in(path).map(|finding| finding.diagnostic.clone()).collect();
            let version = documents.get(path).map(|document| document.version);
            let parameters =
                PublishDiagnosticsParams::new(documents.uri(path)?, diagnostics, version);
            Some(Notification::new(PublishDiagnostics::METHOD.to_owned(), parameters).into())
        };
        paths.iter().filter_map(message).collect()
    }

    /// Those of the diagnostics on these lines. None is offered for a text that has changed since.
    pub(super) fn quick_fixes(
        &self,
        path: &Path,
        range: Range,
        documents: &Documents,
    ) -> Vec<CodeActionOrCommand> {
        let is_near =
            |own: Range| own.start.line <= range.end.line && range.start.line <= own.end.line;
        let mut actions = Vec::new();
        for finding in self.findings_in(path).filter(|finding| is_near(finding.diagnostic.range)) {
            for (index, fix) in finding.fixes.iter().enumerate() {
                let versions = fix
                    .edits
                    .iter()
                    .map(|(path, _)| documents.get(path).map(|document| document.version));
                if versions.eq(fix.versions.iter().copied()) {
                    actions.push(CodeActionOrCommand::CodeAction(CodeAction {
                        title: fix.title.clone(),
                        kind: Some(CodeActionKind::QUICKFIX),
                        diagnostics: Some(vec![finding.diagnostic.clone()]),
                        edit: Some(workspace_edit(fix.edits.iter().cloned(), documents)),
                        is_preferred: Some(index == 0),
                        ..CodeAction::default()
                    }));
                }
            }
        }
        actions
    }
}

pub(super) fn workspace_edit(
    edits: impl Iterator<Item = (PathBuf, TextEdit)>,
    documents: &Documents,
) -> WorkspaceEdit {
    let mut by_file: BTreeMap<PathBuf, Vec<TextEdit>> = BTreeMap::new();
    edits.for_each(|(path, edit)| by_file.entry(path).or_default().push(edit));
    WorkspaceEdit::new(
        by_file
            .into_iter()
            .filter_map(|(path, edits)| Some((documents.uri(&path)?, edits)))
            .collect(),
    )
}
