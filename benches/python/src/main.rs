//! Prints a line of JSON for each contest. `benches/run python` turns them into ratios.
//!
//! The arguments are the folder of the JSON documents, then the Python and Lua files.

mod overhead;
mod peers;

use contest::run;
// Lua's grammar looks for these in the root of its crate.
use example_lua::{Fault, lexical, literals, tree};
use std::fs;
use std::path::PathBuf;

fn main() {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [documents, sources @ ..] = &paths[..] else { panic!("usage: python FOLDER FILE...") };
    let files = |is_python: bool| -> Vec<String> {
        let chosen = |path: &&PathBuf| (path.extension() == Some("py".as_ref())) == is_python;
        sources.iter().filter(chosen).flat_map(fs::read_to_string).collect()
    };
    run("library", |name| peers::record(name, files(true)));
    for document in ["canada", "citm_catalog", "twitter"] {
        let path = documents.join(format!("{document}.json"));
        run(document, |name| overhead::json(name, &fs::read_to_string(&path).unwrap()));
    }
    run("Lua", |name| overhead::lua(name, &files(false)));
}
