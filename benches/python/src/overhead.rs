//! What a grammar pays for `%glr` on input that meets no conflict.

use contest::{Contest, Record};

contest::generated!(json_plain json_glr lua_plain lua_glr);

/// Counting values does next to nothing else, so no other work hides the cost.
pub fn json(workload: &str, text: &str) -> Record {
    Contest::new(workload, "no conflict", text.len())
        .entrant("without %glr", || json_plain::parse_value(text).unwrap())
        .entrant("with %glr", || json_glr::parse_value(text).unwrap())
        .run()
}

pub fn lua(workload: &str, files: &[String]) -> Record {
    let trees = |parse: fn(&str) -> Option<crate::tree::Block<'_>>| {
        files.iter().filter_map(|file| parse(file)).collect::<Vec<_>>()
    };
    Contest::new(workload, "no conflict", files.iter().map(String::len).sum())
        .entrant("without %glr", || trees(|file| lua_plain::parse_chunk(&mut vec![], file).ok()))
        .entrant("with %glr", || trees(|file| lua_glr::parse_chunk(&mut vec![], file).ok()))
        .run()
}
