//! Checks grammars on threads of their own.

use super::Event;
use super::documents::{Documents, tidy};
use super::publishing::{Finding, finding};
use lrgen_frontend::{Causes, Detail, EndInRules, Opened, Options, Reader};
use lrgen_syntax::Surroundings;
use lrgen_syntax::diagnostic::{Diagnostic, has_errors};
use lrgen_syntax::files::ReadError;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// A table cannot be stopped half built, so a second thread takes the next text meanwhile.
const THREADS: usize = 2;

/// If examples and remedies take longer than this, the conflicts are shown without them first.
const PATIENCE: Duration = Duration::from_millis(250);

pub(super) struct Analysts {
    jobs: Sender<Job>,
    /// By root: the last job.
    latest: BTreeMap<PathBuf, Job>,
}

#[derive(Clone)]
struct Job {
    root: PathBuf,
    documents: Documents,
    is_stale: Arc<AtomicBool>,
    /// The files that it has read so far.
    inputs: Arc<Mutex<Option<Vec<PathBuf>>>>,
}

pub(super) struct Report {
    pub(super) root: PathBuf,
    pub(super) findings: Vec<Finding>,
    is_stale: Arc<AtomicBool>,
}

impl Report {
    pub(super) fn is_stale(&self) -> bool {
        self.is_stale.load(Relaxed)
    }
}

impl Analysts {
    pub(super) fn start(events: &Sender<Event>) -> Analysts {
        let (jobs, queue) = mpsc::channel();
        let queue = Arc::new(Mutex::new(queue));
        for _ in 0..THREADS {
            let queue = Arc::clone(&queue);
            let events = events.clone();
            std::thread::spawn(move || work(&queue, &events));
        }
        Analysts { jobs, latest: BTreeMap::new() }
    }

    /// Starts again on each grammar whose texts may have changed.
    pub(super) fn keep_up(&mut self, roots: &[PathBuf], documents: &Documents) {
        let is_same_text = |old: &Documents| {
            old.open.len() == documents.open.len()
                && old
                    .open
                    .values()
                    .zip(documents.open.values())
                    .all(|(old, new)| Arc::ptr_eq(old, new))
        };
        self.latest.retain(|root, job| {
            // With no text changed, this is news of the disk or of the settings.
            let is_current = roots.contains(root)
                && !is_same_text(&job.documents)
                && job.reads_the_same(documents);
            job.is_stale.store(!is_current, Relaxed);
            job.documents = documents.clone();
            is_current
        });
        for root in roots.iter().filter(|&root| !self.latest.contains_key(root)).collect::<Vec<_>>()
        {
            let job = Job {
                root: root.clone(),
                documents: documents.clone(),
                is_stale: Arc::default(),
                inputs: Arc::default(),
            };
            self.latest.insert(root.clone(), job.clone());
            self.jobs.send(job).expect("the threads last as long as the sender");
        }
    }
}

fn work(queue: &Mutex<Receiver<Job>>, events: &Sender<Event>) {
    let next = || queue.lock().ok()?.recv().ok();
    while let Some(job) = next() {
        if job.is_stale.load(Relaxed) {
            continue;
        }
        let outcome =
            catch_unwind(AssertUnwindSafe(|| job.documents.limits.with_stack(|| job.run(events))));
        let fault = Diagnostic::error("lrgen has a fault of its own, and cannot check this text");
        if let Err(error) = outcome.unwrap_or(Err(fault)) {
            job.report(None, &[error], events);
        }
    }
}

/// The grammar that starts at `root`, as the editor has it.
pub(super) fn open(documents: &Documents, root: &Path) -> Result<Opened, Diagnostic> {
    let source = documents
        .source(root)
        .map_err(|(ReadError::Io(error) | ReadError::Refused(error))| error)?;
    let options =
        Options { limits: documents.limits, end_in_rules: EndInRules::AsEnd, ..Options::default() };
    let surroundings = Surroundings {
        has_feature: &|name| documents.features.iter().any(|feature| feature == name),
        read: &|path, name, limit| documents.read(path, name, limit),
    };
    Ok(Reader { syntax: documents.syntax(root), options }.open(source, root, surroundings))
}

impl Job {
    fn reads_the_same(&self, documents: &Documents) -> bool {
        let version =
            |documents: &Documents, path: &PathBuf| documents.open.get(path).map(Arc::as_ptr);
        let inputs = self.inputs.lock().ok().and_then(|inputs| inputs.clone());
        inputs.is_some_and(|inputs| {
            inputs.iter().all(|path| version(&self.documents, path) == version(documents, path))
        })
    }

    fn run(&self, events: &Sender<Event>) {
        let opened = match open(&self.documents, &self.root) {
            Ok(opened) => opened,
            Err(error) => return self.report(None, &[error], events),
        };
        if let Ok(mut inputs) = self.inputs.lock() {
            *inputs =
                Some(opened.included.iter().chain([&self.root]).map(|path| tidy(path)).collect());
        }
        let is_cancelled = || self.is_stale.load(Relaxed);
        let mut found = Vec::new();
        let Some(checked) = opened.read(&mut found).filter(|_| !is_cancelled()) else {
            return self.report(Some(&opened), &found, events);
        };

        let Ok(table) = checked.asked_table().map_err(|error| found.push(error)) else {
            return self.report(Some(&opened), &found, events);
        };
        let judge = |search, found: &mut Vec<Diagnostic>| {
            checked.judge(&table, Detail { causes: Causes::All, search }, &is_cancelled, found);
        };
        let mut brief = found.clone();
        judge(false, &mut brief);
        if !has_errors(&brief) {
            // All that a search can add now is advice on the conflicts that `%glr` follows.
            self.report(Some(&opened), &brief, events);
            if table.conflicts().is_empty() || is_cancelled() {
                return;
            }
            judge(true, &mut found);
            if found.len() > brief.len() {
                self.report(Some(&opened), &found, events);
            }
            return;
        }
        let early = self.findings(Some(&opened), &brief);
        std::thread::scope(|scope| {
            let (working, finished) = mpsc::channel::<()>();
            scope.spawn(move || {
                if finished.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    self.send(early, events);
                }
            });
            judge(true, &mut found);
            drop(working);
        });
        self.report(Some(&opened), &found, events);
    }

    fn findings(&self, opened: Option<&Opened>, diagnostics: &[Diagnostic]) -> Vec<Finding> {
        /// No editor shows more to any use.
        const MOST: usize = 500;
        diagnostics
            .iter()
            .take(MOST)
            .map(|diagnostic| finding(diagnostic, opened, &self.root, &self.documents))
            .collect()
    }

    fn report(&self, opened: Option<&Opened>, diagnostics: &[Diagnostic], events: &Sender<Event>) {
        self.send(self.findings(opened, diagnostics), events);
    }

    fn send(&self, findings: Vec<Finding>, events: &Sender<Event>) {
        let report =
            Report { root: self.root.clone(), findings, is_stale: Arc::clone(&self.is_stale) };
        // If nobody listens, the server has ended.
        let _ = events.send(Event::Analysed(Box::new(report)));
    }
}
