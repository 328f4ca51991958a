//! The files that make up one grammar. An included file means nothing by itself, so the server looks for
//! what includes it: among the open files, and in the folders around it.

use super::documents::{Documents, tidy};
use crate::index::{Declaration, Index, Mention, Name, Space};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// The file's own folder, and so many less one above it.
const FOLDERS_SEARCHED: usize = 3;
/// In each of them.
const MOST_FILES_SEARCHED: usize = 200;

/// From the root.
pub(super) struct Project {
    pub(super) files: Vec<File>,
}

pub(super) struct File {
    pub(super) path: PathBuf,
    pub(super) index: Index,
}

/// The roots of the grammars that the open files belong to.
pub(super) fn roots(documents: &Documents) -> Vec<PathBuf> {
    let mut finder = Finder { documents, includes: BTreeMap::new() };
    let roots: BTreeSet<PathBuf> = documents.open.keys().map(|path| finder.root(path)).collect();
    roots.into_iter().collect()
}

pub(super) fn root(documents: &Documents, path: &Path) -> PathBuf {
    Finder { documents, includes: BTreeMap::new() }.root(path)
}

struct Finder<'a> {
    documents: &'a Documents,
    /// By file that has been looked at: those that it includes.
    includes: BTreeMap<PathBuf, Vec<PathBuf>>,
}

impl Finder<'_> {
    /// In a circle of includes, that is the first in the alphabet.
    fn root(&mut self, path: &Path) -> PathBuf {
        let mut chain = vec![path.to_owned()];
        while let Some(outer) = self.includers(&chain[chain.len() - 1]).into_iter().next() {
            if let Some(start) = chain.iter().position(|known| *known == outer) {
                return chain.drain(start..).min().unwrap_or(outer);
            }
            chain.push(outer);
        }
        chain.pop().unwrap_or_default()
    }

    /// The open ones first.
    fn includers(&mut self, path: &Path) -> Vec<PathBuf> {
        let documents = self.documents;
        if !documents.is_native(path) {
            return Vec::new();
        }
        let mut candidates: Vec<PathBuf> = documents.open.keys().cloned().collect();
        for folder in
            path.ancestors().skip(1).take(FOLDERS_SEARCHED).filter(|folder| folder.is_absolute())
        {
            let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
            let grammars: BTreeSet<_> =
                paths.filter(|path| path.extension().is_some_and(|it| it == "grammar")).collect();
            candidates.extend(grammars.into_iter().take(MOST_FILES_SEARCHED));
        }
        candidates.retain(|candidate| candidate != path);
        candidates.retain(|candidate| {
            let read = || {
                let source = documents
                    .source(candidate)
                    .ok()
                    .filter(|source| source.text.contains("%include"))?;
                Some(included(candidate, &Index::new(source, documents.limits.nesting)))
            };
            self.includes
                .entry(candidate.clone())
                .or_insert_with(|| read().unwrap_or_default())
                .iter()
                .any(|it| it == path)
        });
        candidates
    }
}

fn included(path: &Path, index: &Index) -> Vec<PathBuf> {
    index.includes.iter().map(|(name, _)| beside(path, name)).collect()
}

pub(super) fn beside(path: &Path, name: &str) -> PathBuf {
    tidy(&path.parent().unwrap_or(path).join(name))
}

impl Project {
    /// It has no files if the one at `path` is not a `.grammar`.
    pub(super) fn around(documents: &Documents, path: &Path) -> Project {
        let mut project = Project { files: Vec::new() };
        if documents.is_native(path) {
            project.add(documents, root(documents, path));
        }
        project
    }

    /// With every other grammar that shares a file which has the name, since there it is the same name.
    pub(super) fn sharing(documents: &Documents, path: &Path, name: &Name) -> Project {
        let mut project = Project::around(documents, path);
        let mut finder = Finder { documents, includes: BTreeMap::new() };
        let mut searched = BTreeSet::new();
        let mut next = 0;
        while let Some(file) = project.files.get(next) {
            let has_name = file.index.mentions.iter().any(|mention| mention.name == *name);
            let mut pending = Vec::from_iter(has_name.then(|| file.path.clone()));
            while let Some(inner) = pending.pop() {
                if searched.insert(inner.clone()) {
                    pending.extend(finder.includers(&inner));
                    project.add(documents, inner);
                }
            }
            next += 1;
        }
        project
    }

    /// A file, and all that it includes.
    fn add(&mut self, documents: &Documents, path: PathBuf) {
        let mut pending = vec![path];
        while let Some(path) = pending.pop() {
            if self.file(&path).is_none()
                && let Ok(source) = documents.source(&path)
            {
                let index = Index::new(source, documents.limits.nesting);
                pending.extend(included(&path, &index).into_iter().rev());
                self.files.push(File { path, index });
            }
        }
    }

    pub(super) fn file(&self, path: &Path) -> Option<&File> {
        self.files.iter().find(|file| file.path == path)
    }

    pub(super) fn mentions(&self) -> impl Iterator<Item = (&File, &Mention)> {
        self.files
            .iter()
            .flat_map(|file| file.index.mentions.iter().map(move |mention| (file, mention)))
    }

    /// `home` is the file in which the name was found, to which a parameter is confined.
    pub(super) fn mentions_of<'a>(
        &'a self,
        home: &'a File,
        name: &'a Name,
    ) -> impl Iterator<Item = (&'a File, &'a Mention)> {
        let is_visible =
            move |file: &File| !matches!(name.space, Space::Parameter(_)) || file.path == home.path;
        self.mentions().filter(move |(file, mention)| mention.name == *name && is_visible(file))
    }

    pub(super) fn declaration<'a>(
        &'a self,
        home: &'a File,
        name: &'a Name,
    ) -> Option<(&'a File, &'a Mention, Declaration)> {
        let declaring = self
            .mentions_of(home, name)
            .filter_map(|(file, mention)| Some((file, mention, mention.declares?)));
        declaring.min_by_key(|(.., declaration)| declaration.kind)
    }
}
