//! Builds what the README and the docs show.
//!
//! A block that is marked `grammar` must be a whole grammar with no errors or warnings. One that is
//! marked `grammar,refused` must be refused, with the message that the next block shows. A block
//! whose first line is a comment that names a file is part of the page's crate, whose output is the
//! block after the words "It prints". A later block for the same file replaces the earlier, but
//! one for `Cargo.toml` is added to it.

use crate::{ROOT, Scratch};
use lrgen_build::Builder;
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

struct Block {
    language: String,
    text: String,
    /// The prose before it.
    lead: String,
}

impl Block {
    fn file_name(&self) -> Option<&str> {
        let name = self.text.lines().next()?.strip_prefix("// ")?;
        (name.ends_with(".rs") || name.ends_with(".grammar")).then_some(name)
    }
}

/// Those of the manual, and the two READMEs that show a grammar.
pub(crate) fn paths() -> Vec<PathBuf> {
    let docs = fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let readmes = ["README.md", "lrgen-build/README.md"].map(|name| Path::new(ROOT).join(name));
    docs.filter(|path| path.extension().is_some_and(|it| it == "md")).chain(readmes).collect()
}

fn pages() -> Vec<(String, Vec<Block>)> {
    let page = |path: PathBuf| {
        let text = fs::read_to_string(&path).unwrap();
        let block = |pair: &[&str]| {
            let (language, text) = pair[1].split_once('\n').unwrap();
            Block {
                language: language.to_owned(),
                text: format!("{text}\n"),
                lead: pair[0].to_owned(),
            }
        };
        let blocks = text.split("\n```").collect::<Vec<_>>().chunks_exact(2).map(block).collect();
        (path.file_stem().unwrap().to_string_lossy().to_lowercase(), blocks)
    };
    paths().into_iter().map(page).collect()
}

#[test]
fn each_grammar_does_what_its_page_says() {
    let mut tried = 0;
    for (page, blocks) in pages() {
        for (index, block) in
            blocks.iter().enumerate().filter(|it| it.1.language.starts_with("grammar"))
        {
            let folder = TempDir::new().unwrap();
            let path = folder.path().join("example.grammar");
            fs::write(&path, &block.text).unwrap();
            let built = Builder::new()
                .cargo_directives(false)
                .warnings_as_errors(true)
                .out_dir(folder.path())
                .try_compile(&path);
            let message = built
                .err()
                .map(|it| format!("{it}\n").replace(&*path.to_string_lossy(), "example.grammar"));
            let wanted =
                (block.language == "grammar,refused").then(|| blocks[index + 1].text.clone());
            assert!(message == wanted, "{page}:\n{}\n{}", block.text, message.unwrap_or_default());
            tried += 1;
        }
    }
    assert!(tried >= 19, "only {tried} grammars were found");
}

#[test]
fn each_crate_prints_what_its_page_says() {
    let mut runs = 0;
    for (page, blocks) in pages() {
        let scratch = Scratch::new(&format!("page-{page}"));
        for block in &blocks {
            if let Some(name) = block.file_name() {
                scratch.write(name, &block.text);
            } else if block.text.starts_with("# Cargo.toml\n") {
                scratch.add_to_manifest(&block.text);
            } else if block.lead.trim_end().ends_with("It prints:") {
                assert_eq!(
                    scratch.run().unwrap_or_else(|log| panic!("{page}: {log}")),
                    block.text,
                    "{page}"
                );
                runs += 1;
            }
        }
    }
    assert!(runs >= 4, "only {runs} programs were run");
}

#[test]
fn no_rust_is_left_out_of_a_run() {
    // The recipes are files of a package, whose tests hold them to the page.
    for (page, blocks) in pages().into_iter().filter(|(page, _)| page != "recipes") {
        let last_run = blocks.iter().rposition(|it| it.lead.trim_end().ends_with("It prints:"));
        for (index, block) in blocks.iter().enumerate().filter(|it| it.1.language == "rust") {
            let is_run = block.file_name().is_some() && Some(index) < last_run;
            assert!(is_run, "{page}:\n{}", block.text);
        }
    }
}
