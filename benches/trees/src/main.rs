//! Prints the tables of `benches/run trees`. The arguments are Lua, Python and JSON files.

mod broken;
mod building;
mod languages;
mod typing;

use contest::is_wanted;
use languages::{Json, Language, Lua, Python};
use std::path::PathBuf;

fn main() {
    let lua = files::<Lua>();
    if let Ok(entrant) = std::env::var(building::WEIGHED) {
        return building::weigh(&entrant, &lua);
    }
    if is_wanted("building") {
        building::speed(&lua, &files::<Python>(), &files::<Json>());
        building::memory();
    }
    if is_wanted("typing") {
        typing::run(&lua, &files::<Python>());
    }
    if is_wanted("broken") {
        broken::run(&lua);
    }
}

/// Those that have no error.
fn files<L: Language>() -> Vec<String> {
    let paths = std::env::args_os().skip(1).map(PathBuf::from);
    let is_chosen =
        |path: &PathBuf| L::EXTENSIONS.iter().any(|it| path.extension() == Some(it.as_ref()));
    let mut files: Vec<String> =
        paths.filter(is_chosen).flat_map(std::fs::read_to_string).collect();
    files.retain(|file| L::error_count(&L::tree(file)) == 0);
    files
}
