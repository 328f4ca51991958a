//! Prints a line of JSON for each contest. `benches/run` turns them into ratios.
//!
//! The arguments are the folder of the JSON documents, then the Lua files.

/// A module for each generated file.
macro_rules! generated {
    ($($name:ident)*) => {
        $(#[allow(warnings, clippy::all)] mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        })*
    };
}

macro_rules! grmtools {
    ($($name:ident)*) => {
        $(include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_lexer.rs"));
        include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_parser.rs"));)*
    };
}

/// The lexer's regexes are compiled once, before the timing.
macro_rules! with_grmtools {
    ($lexer:ident, $parser:ident, $text:expr) => {{
        let lexer = $lexer::lexerdef();
        move || $parser::parse(&lexer.lexer($text)).0.unwrap()
    }};
}

/// The tokens of logos, in the form that LALRPOP takes.
macro_rules! triples {
    ($token:ty, $text:expr) => {
        <$token as logos::Logos>::lexer($text)
            .spanned()
            .map(|(token, span)| token.map(|token| (span.start, token, span.end)))
    };
}

mod bison;
mod expressions;
mod json;
mod lua;
mod peers;
mod scaling;
mod statements;

use contest::is_wanted;
// For Lua's grammar, which looks for these in the crate.
use example_lua::{Fault, lexical, literals, tree};
use std::path::PathBuf;

fn main() {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let (documents, lua_files) = paths.split_first().expect("usage: parsing FOLDER [FILE.lua..]");
    if is_wanted("json") {
        for name in ["canada", "citm_catalog", "twitter"] {
            let text = example_input::read(&documents.join(format!("{name}.json"))).unwrap();
            print(json::records(name, &text));
        }
    }
    if is_wanted("expressions") {
        print(expressions::records());
    }
    if is_wanted("statements") {
        print([statements::record()]);
    }
    if is_wanted("lua") {
        print([lua::record(lua_files)]);
    }
    if is_wanted("small") {
        print([json::small_input()]);
    }
    if is_wanted("scaling") {
        print(scaling::records());
    }
}

fn print(records: impl IntoIterator<Item = contest::Record>) {
    for record in records {
        println!("{record}");
    }
}
