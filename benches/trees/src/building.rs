//! The time and the memory for the trees of whole files.

use crate::languages::{Json, Language, Lua, Python};
use contest::{Contest, timed};
use emmylua_parser::{LuaParser, ParserConfig};
use std::process::Command;
use std::time::Duration;

/// Names the entrant whose trees this process is to weigh.
pub const WEIGHED: &str = "WEIGHED";

pub fn speed(lua: &[String], python: &[String], json: &[String]) {
    println!("\n| Files | Parser | Speed | lrgen's multiple |\n|---|---|---|---|");
    let emmylua = || each(lua, |file| LuaParser::parse(file, ParserConfig::default()));
    let walk = || each(lua, |file| Lua::tree(file).root().walk().count());
    let all = contest::<Lua>("Lua", lua).self_timed("emmylua_parser", emmylua);
    print(all.self_timed("lrgen, and a walk over every node", walk));
    print(contest::<Python>("Python", python));
    print(contest::<Json>("JSON", json));
}

fn contest<'a, L: Language>(name: &str, files: &'a [String]) -> Contest<'a, ()> {
    let mut parser = L::tree_sitter();
    let bytes: usize = files.iter().map(String::len).sum();
    let workload = format!("{name}, {} files, {:.1} MB", files.len(), bytes as f64 / 1e6);
    Contest::new(&workload, name, bytes)
        .self_timed("lrgen", || each(files, L::tree))
        .self_timed("tree-sitter", move || each(files, |file| parser.parse(file, None)))
}

/// Each tree is dropped, untimed, before the next.
fn each<Tree>(files: &[String], mut parse: impl FnMut(&str) -> Tree) -> ((), Duration) {
    ((), files.iter().map(|file| timed(&mut || parse(file)).1).sum())
}

fn print(contest: Contest<()>) {
    let record = contest.run();
    let Some(times) = record["seconds"].as_object() else { return };
    let workload = record["workload"].as_str().unwrap();
    for (name, seconds) in times {
        let seconds = seconds.as_f64().unwrap();
        let speed = record["bytes"].as_f64().unwrap() / seconds / 1e6;
        let multiple = seconds / times["lrgen"].as_f64().unwrap();
        println!("| {workload} | {name} | {speed:.1} MB/s | {multiple:.1} |");
    }
}

/// Each in a process of its own, since tree-sitter's allocator is not Rust's.
pub fn memory() {
    println!("\n| Trees of the Lua files | Bytes for a byte of text |\n|---|---|");
    for entrant in ["lrgen", "tree-sitter", "emmylua_parser"] {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(std::env::args_os().skip(1)).env(WEIGHED, entrant);
        assert!(command.status().unwrap().success());
    }
}

pub fn weigh(entrant: &str, files: &[String]) {
    let mut parser = Lua::tree_sitter();
    let bytes = match entrant {
        "lrgen" => growth(files, Lua::tree),
        "tree-sitter" => growth(files, |file| parser.parse(file, None)),
        _ => growth(files, |file| LuaParser::parse(file, ParserConfig::default())),
    };
    let text: usize = files.iter().map(String::len).sum();
    println!("| {entrant} | {:.1} |", bytes as f64 / text as f64);
}

/// Of the resident memory, while all the trees are held.
fn growth<Tree>(files: &[String], mut parse: impl FnMut(&str) -> Tree) -> usize {
    let before = resident_bytes();
    let _trees: Vec<Tree> = std::hint::black_box(files.iter().map(|file| parse(file)).collect());
    resident_bytes() - before
}

fn resident_bytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find(|line| line.starts_with("RssAnon:")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse::<usize>().unwrap() * 1024
}
