//! Prints a line of JSON for each contest. `benches/run scanning` turns them into ratios.
//!
//! The arguments are the folder of the JSON documents, and SQLite's amalgamation after `cc -E -P`.

mod c;
mod growth;
mod overhead;

use contest::run;
use std::fs;
use std::path::PathBuf;

fn main() {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [documents, sqlite] = &paths[..] else { panic!("usage: scanning FOLDER sqlite3.i") };
    let sqlite = fs::read_to_string(sqlite).unwrap();
    run("sqlite", |name| c::record(name, &sqlite));
    for document in ["canada", "citm_catalog", "twitter"] {
        let path = documents.join(format!("{document}.json"));
        run(document, |name| overhead::record(name, &fs::read_to_string(&path).unwrap()));
    }
    run("copies of SQLite", |name| growth::copies(name, &sqlite));
    run("nested ifs", growth::nested_ifs);
    run("right recursion", growth::right_recursion);
}
