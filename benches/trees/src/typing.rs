//! The time from one character that is typed to the new tree. Changing the text is not timed.

use crate::languages::{Json, Language, Lua, Python};
use contest::timed;
use fastrand::Rng;
use std::time::Duration;
use tree_sitter::{InputEdit, Point};

const KEYSTROKES: usize = 300;
/// Where tree-sitter takes up to a second for each, it is given only the first keystrokes.
const PATIENCE: Duration = Duration::from_secs(10);

pub fn run(lua: &[String], python: &[String]) {
    println!(
        "\n| Text | lrgen, median | 99th percentile | tree-sitter, median | 99th percentile | Ratio of medians |"
    );
    println!("|---|---|---|---|---|---|");
    let blocks = || lua.iter().map(|file| format!("do\n{file}\nend\n"));
    for bytes in [100_000, 1_000_000, 8_000_000] {
        compare::<Lua>("Lua", joined(blocks(), bytes));
    }
    let with_mistake = |block: String| block.replacen(" then", " then then", 1);
    compare::<Lua>("Lua", joined(blocks().map(with_mistake), 1_000_000));
    compare::<Python>("Python", joined(python.iter().cloned(), 1_000_000));
    compare::<Json>("A JSON list of a million numbers", format!("[{}1]", "1,\n".repeat(999_999)));
}

fn joined(files: impl Iterator<Item = String>, most_bytes: usize) -> String {
    let fitting = |text: String, file: String| {
        if text.len() + file.len() <= most_bytes { text + &file } else { text }
    };
    files.fold(String::new(), fitting)
}

fn compare<L: Language>(name: &str, original: String) {
    let mut rng = Rng::with_seed(1);
    let mut times = [Vec::new(), Vec::new()];
    let mut offsets = Vec::new();
    let mut text = original.clone();
    let mut ours = L::tree(&text);
    while offsets.len() < KEYSTROKES {
        let offset = rng.usize(1..text.len());
        if text.is_char_boundary(offset) && L::can_grow(&ours, offset - 1) {
            text.insert(offset, '1');
            times[0].push(timed(&mut || L::edit(&mut ours, offset..offset, 1, &text)).1);
            offsets.push(offset);
        }
    }

    // Not in turns, or each would pay for tidying up the heap that the other has left.
    let mut text = original;
    let mut parser = L::tree_sitter();
    let mut theirs = parser.parse(&text, None).unwrap();
    for offset in offsets {
        if times[1].iter().sum::<Duration>() > PATIENCE {
            break;
        }
        text.insert(offset, '1');
        let edit = insertion(&text, offset);
        let (tree, time) = timed(&mut || {
            theirs.edit(&edit);
            parser.parse(&text, Some(&theirs)).unwrap()
        });
        theirs = tree;
        times[1].push(time);
    }

    let [[our_median, our_worst], [median, worst]] = times.map(percentiles);
    let errors = match L::error_count(&ours) {
        0 => String::new(),
        count => format!(", with {count} errors"),
    };
    println!(
        "| {name}, {:.1} MB{errors} | {our_median:.3} ms | {our_worst:.3} ms | {median:.3} ms | {worst:.3} ms | {:.3} |",
        text.len() as f64 / 1e6,
        our_median / median
    );
}

fn insertion(text: &str, offset: usize) -> InputEdit {
    let row = text[..offset].bytes().filter(|&byte| byte == b'\n').count();
    let column = offset - text[..offset].rfind('\n').map_or(0, |before| before + 1);
    InputEdit {
        start_byte: offset,
        old_end_byte: offset,
        new_end_byte: offset + 1,
        start_position: Point { row, column },
        old_end_position: Point { row, column },
        new_end_position: Point { row, column: column + 1 },
    }
}

/// The 50th and the 99th, in milliseconds.
fn percentiles(mut times: Vec<Duration>) -> [f64; 2] {
    times.sort();
    [50, 99].map(|percent| times[times.len() * percent / 100].as_secs_f64() * 1e3)
}
