//! The text of a parser, as one file or as one for each file of the grammar.

use crate::BANNER;
use lrgen_grammar::rust::one_line;
use quote::quote;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub struct Code {
    /// Up to the end of the main file's actions.
    pub(crate) head: String,
    /// The name of each included file that has Rust in it, and the lines for that.
    pub(crate) included: Vec<(String, String)>,
    pub(crate) tail: String,
}

impl Code {
    /// Here only the actions of the main file are on their own lines.
    pub fn in_one_file(&self) -> String {
        let included: String = self.included.iter().map(|(_, lines)| &**lines).collect();
        format!("{}{included}{}", self.head, self.tail)
    }

    /// Each with its path. The main one is last, and the others lie beside it.
    pub fn files(&self, output: &Path) -> Vec<(PathBuf, String)> {
        let stem =
            |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut files = Vec::new();
        let mut taken = HashSet::new();
        let mut main = self.head.clone();
        for (source, lines) in &self.included {
            // Two grammars may include one file, and two folders may have a file of one name.
            let mut name = format!("{}.{}", stem(output), stem(source.as_ref()));
            while !taken.insert(name.to_lowercase()) {
                name.push('_');
            }
            name += ".rs";
            main += &one_line(&quote!(::core::include!(#name);));
            main.push('\n');
            files.push((output.with_file_name(name), format!("{BANNER} */{lines}")));
        }
        files.push((output.to_owned(), main + &self.tail));
        files
    }
}
