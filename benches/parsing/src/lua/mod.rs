//! Debian's Lua files, parsed to the tree of `example-lua`.

mod tokens;

use crate::peers::LALRPOP_WITH_LOGOS;
use contest::{Contest, Record};
use example_lua::tree::Block;
use std::path::PathBuf;
use std::time::{Duration, Instant};
pub use tokens::Token;

generated!(lua_logos);

/// Without the spans, since LALRPOP stretches them over absent parts.
fn outline(chunk: &Block) -> String {
    let mut text = Vec::new();
    example_lua::outline::write(chunk, &mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    let is_in_span = |character: char| character.is_ascii_digit() || character == '.';
    text.lines().map(|line| line.trim_end_matches(is_in_span)).collect()
}

/// A compiler holds one file's tree at a time, so here each is dropped, outside the timing.
fn timed<'a>(files: &'a [String], parse: impl Fn(&'a str) -> Block<'a>) -> (usize, Duration) {
    let mut statements = 0;
    let mut time = Duration::ZERO;
    for text in files {
        let start = Instant::now();
        let chunk = std::hint::black_box(parse(text));
        time += start.elapsed();
        statements += chunk.statements.len();
    }
    (statements, time)
}

pub fn record(paths: &[PathBuf]) -> Record {
    let mut files: Vec<String> =
        paths.iter().map(|path| example_input::read(path).unwrap()).collect();
    files.iter_mut().for_each(example_lua::lexical::blank_first_line);
    files.retain(|text| example_lua::parse_chunk(&mut Vec::new(), text).is_ok());
    let peer = lua_logos::ChunkParser::new();
    let lalrpop = |text| peer.parse(&mut Vec::new(), triples!(Token, text)).unwrap();
    let lrgen = |text| example_lua::parse_chunk(&mut Vec::new(), text).unwrap();
    let recovering = |text| example_lua::recover_chunk(&mut Vec::new(), text).0.unwrap();
    for text in &files {
        assert!(outline(&lrgen(text)) == outline(&lalrpop(text)), "{text}");
    }
    Contest::new("Lua", &format!("{} files", files.len()), files.iter().map(String::len).sum())
        .self_timed("lrgen", || timed(&files, lrgen))
        .self_timed("lrgen recovering", || timed(&files, recovering))
        .self_timed(LALRPOP_WITH_LOGOS, || timed(&files, lalrpop))
        .run()
}
