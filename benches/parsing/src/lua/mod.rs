//! Debian's Lua files, parsed to the tree of `example-lua`.

mod tokens;

use crate::contest::{Contest, Record, TWO_LEXERS};
use example_lua::tree::Block;
use std::path::PathBuf;
pub use tokens::Token;

generated!(lua_logos);

/// Without the spans, since LALRPOP stretches them over absent parts.
fn outline(chunk: &Block) -> String {
    let mut text = Vec::new();
    example_lua::outline::write(chunk, &mut text).unwrap();
    let without_span =
        |line: &str| line.trim_end_matches(|it: char| it.is_ascii_digit() || it == '.').to_owned();
    String::from_utf8(text).unwrap().lines().map(without_span).collect()
}

pub fn record(paths: &[PathBuf]) -> Record {
    let mut files: Vec<String> =
        paths.iter().map(|path| example_input::read(path).unwrap()).collect();
    files.iter_mut().for_each(example_lua::lexical::blank_first_line);
    files.retain(|text| example_lua::parse_chunk(&mut Vec::new(), text).is_ok());
    let peer = lua_logos::ChunkParser::new();
    let lalrpop = |text| peer.parse(&mut Vec::new(), triples!(Token, text)).unwrap();
    let lrgen = |text| example_lua::parse_chunk(&mut Vec::new(), text).unwrap();
    files
        .iter()
        .for_each(|text| assert!(outline(&lrgen(text)) == outline(&lalrpop(text)), "{text}"));

    // A compiler holds one file's tree at a time, so here each is dropped, outside the timing.
    fn timed<'a>(
        files: &'a [String],
        parse: impl Fn(&'a str) -> Block<'a>,
    ) -> (usize, std::time::Duration) {
        files.iter().fold(Default::default(), |(statements, time), text| {
            let start = std::time::Instant::now();
            let chunk = std::hint::black_box(parse(text));
            (statements + chunk.statements.len(), time + start.elapsed())
        })
    }
    Contest::new("Lua", &format!("{} files", files.len()), files.iter().map(String::len).sum())
        .self_timed("lrgen", || timed(&files, lrgen))
        .self_timed(TWO_LEXERS[1], || timed(&files, lalrpop))
        .run()
}
