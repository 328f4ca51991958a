//! The tree, the colours and the outline, which after any edits are those of a fresh parse.

use crate::luac;
use example_lua::editor::{Document, Style};
use lrgen_testkit::Rng;
use lrgen_testkit::typing::{Keystroke, keystrokes};
use std::io::{BufRead, BufReader};
use std::ops::Range;
use std::process::{Command, Stdio};

const STACK: &str = "\
-- A stack.
local Stack = { new = function() return { size = 0 } end }
function Stack:push(item)
  local function grow() self.size = self.size + 1 end
  table.insert(self, 'x')
end
";

const PHRASES: &[&str] = &[
    "'é'",
    "[[a\n]]",
    "--[=[ c ]=]",
    "-- c\n",
    "({a})",
    "end ",
    "if a then ",
    "f = function() ",
    "1.5e3",
    ".",
];

fn paint(styles: &mut [Style], document: &Document, range: Range<usize>) {
    for (span, style) in document.highlights(range) {
        styles[span].fill(style);
    }
}

fn painted(document: &Document) -> Vec<Style> {
    let mut styles = vec![Style::Plain; document.text().len()];
    paint(&mut styles, document, 0..document.text().len());
    styles
}

/// Says how many of the texts on the way had errors.
fn type_into(text: String, seed: u64, count: usize) -> usize {
    let mut document = Document::new(text.clone());
    let mut styles = painted(&document);
    let mut broken = 0;
    for Keystroke { replaced, inserted } in
        keystrokes(&mut Rng::with_seed(seed), &text, PHRASES, count)
    {
        let changed = document.edit(replaced.clone(), &inserted);
        styles.splice(replaced.clone(), vec![Style::Plain; inserted.len()]);
        paint(&mut styles, &document, changed.clone());

        let fresh = Document::new(document.text().to_owned());
        let shown =
            format!("seed {seed}, {inserted:?} at {replaced:?}, {changed:?}:\n{}", fresh.text());
        assert!(document.tree() == fresh.tree(), "{shown}");
        assert_eq!(document.outline(), fresh.outline(), "{shown}");
        let differences =
            styles.iter().zip(painted(&fresh)).position(|(&kept, fresh)| kept != fresh);
        assert_eq!(differences, None, "{shown}");
        broken += usize::from(!fresh.tree().errors().is_empty());
    }
    broken
}

#[test]
fn a_name_has_the_style_of_its_place() {
    let document = Document::new(format!("{STACK}?"));
    let with = |wanted: Style| {
        let chosen = document.highlights(0..usize::MAX).filter(|&(_, style)| style == wanted);
        chosen.map(|(span, _)| &document.text()[span]).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(with(Style::Function), "Stack push grow insert");
    assert_eq!(with(Style::Field), "new size size size");
    let others = [Style::Parameter, Style::Comment, Style::Number, Style::String, Style::Error];
    assert_eq!(others.map(with), ["item", "-- A stack.", "0 1", "'x'", "?"]);
}

#[test]
fn typing_gives_what_a_fresh_parse_does() {
    assert!(type_into(STACK.repeat(15), 1, 12) > 10);
}

#[test]
#[ignore = "needs Debian's Lua files"]
fn typing_into_real_files_gives_what_a_fresh_parse_does() {
    let files =
        luac::files().into_iter().filter(|file| file.len() < 8000).map(|file| luac::source(&file));
    let count = std::env::var("LRGEN_ROUNDS").map_or(20, |rounds| rounds.parse().unwrap());
    let broken: usize = files.zip(0..count).map(|(file, seed)| type_into(file, seed, 6)).sum();
    assert!(broken > 100, "only {broken} texts had errors");
}

#[test]
fn the_command_follows_a_file() {
    let folder = tempfile::TempDir::new().unwrap();
    let (path, draft) = (folder.path().join("stack.lua"), folder.path().join("draft"));
    std::fs::write(&path, STACK).unwrap();
    let command = |flag: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_example-lua"));
        command.arg(flag).arg(&path).stdout(Stdio::piped());
        command
    };
    let outline = command("--outline").output().unwrap().stdout;
    assert_eq!(String::from_utf8_lossy(&outline), "    2 new\n    3 Stack:push\n    4   grow\n");
    assert!(
        command("--highlight")
            .output()
            .unwrap()
            .stdout
            .starts_with(b"\x1b[90m-- A stack.\x1b[0m\n")
    );

    let mut watcher = command("--watch").spawn().unwrap();
    let mut lines = BufReader::new(watcher.stdout.take().unwrap()).lines().map(Result::unwrap);
    lines.find(|line| line.starts_with("    4 "));
    std::fs::write(&draft, STACK.replace("grow", "enlarge")).unwrap();
    std::fs::rename(&draft, &path).unwrap();
    let update: Vec<String> = lines.take(6).collect();
    watcher.kill().unwrap();
    watcher.wait().unwrap();
    assert_eq!([&update[0], &update[5]], ["---- from line 4, with errors: 0", "    4   enlarge"]);
}

#[test]
fn a_name_that_goes_to_another_parent_is_painted_again() {
    let mut document = Document::new("open(name, f = 'w')".to_owned());
    let mut styles = painted(&document);
    let changed = document.edit(15..15, "f");
    styles.insert(15, Style::Plain);
    paint(&mut styles, &document, changed);
    assert_eq!(styles, painted(&document));
}
