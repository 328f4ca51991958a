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
            .map(|(token, span)| token.map(|it| (span.start, it, span.end)))
    };
}

mod bison;
mod contest;
mod expressions;
mod json;
mod lua;
mod scaling;

// For Lua's grammar, which looks for these in the crate.
use example_lua::{Fault, lexical, literals, tree};
use std::path::PathBuf;

fn main() {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let is_wanted = |name: &str| std::env::var("WORKLOAD").map_or(true, |wanted| wanted == name);
    let print = |record: contest::Record| println!("{record}");
    for name in ["canada", "citm_catalog", "twitter"].into_iter().filter(|_| is_wanted("json")) {
        let text = example_input::read(&paths[0].join(format!("{name}.json"))).unwrap();
        json::records(name, &text).into_iter().for_each(print);
    }
    is_wanted("expressions").then(|| expressions::records().into_iter().for_each(print));
    is_wanted("lua").then(|| print(lua::record(&paths[1..])));
    is_wanted("small").then(|| print(json::small_input()));
    is_wanted("scaling").then(|| scaling::records().into_iter().for_each(print));
}
