//! The subcommands, flags and JSON that the second release added.

use serde_json::{Value, json};
use std::fs;
use std::process::{Command, Stdio};
use tempfile::TempDir;

const FILES: [(&str, &str); 7] = [
    ("readings.grammar", include_str!("../grammars/readings.grammar")),
    ("settings.grammar", include_str!("../grammars/settings.grammar")),
    ("pieces.grammar", include_str!("../grammars/pieces.grammar")),
    ("parts/words.grammar", include_str!("../grammars/parts/words.grammar")),
    ("sum.grammar", r#"pub   Sum{Sum "+" Sum,"1"}"#),
    ("one.grammar", r#"pub One { "1" }"#),
    ("list.lalrpop", r#"grammar; pub List: usize = <items:"a"+> => items.len();"#),
];

struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        let folder = TempDir::new().unwrap();
        fs::create_dir(folder.path().join("parts")).unwrap();
        FILES.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        Folder(folder)
    }

    /// The exit status, and what it printed.
    fn run(&self, arguments: &str) -> (i32, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lrgen"));
        command.args(arguments.split(' ')).current_dir(self.0.path()).stdin(Stdio::null());
        let output = command.output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    }

    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{arguments} --format json")).1).unwrap()
    }
}

#[test]
fn each_call_keeps_its_status() {
    let folder = Folder::new();
    for (arguments, status) in [
        ("fmt --check sum.grammar", 1),
        ("fmt sum.grammar one.grammar", 0),
        ("fmt --check sum.grammar", 0),
        ("fix sum.grammar", 2),
        ("fix --diff sum.grammar", 0),
        ("check sum.grammar", 1),
        ("fix --yes sum.grammar", 0),
        ("check sum.grammar", 0),
        ("sample sum.grammar --cover --start Sum", 0),
        ("parse list.lalrpop --text aa", 0),
        ("import list.lalrpop -o list.grammar", 0),
        ("generate list.grammar", 0),
        ("parse pieces.grammar --text stop", 1),
        ("parse pieces.grammar --text stop --features present", 0),
        ("parse settings.grammar --tree --text a=", 1),
    ] {
        assert_eq!(folder.run(arguments).0, status, "{arguments}");
    }
}

#[test]
fn json_keeps_its_fields() {
    let folder = Folder::new();
    let sentence = folder.json("sample one.grammar --count 1 --seed 7 --size 1");
    assert_eq!((&sentence["tokens"], &sentence["text"]), (&json!(["\"1\""]), &json!("1")));
    assert_eq!(folder.json("parse readings.grammar --text tz")["ambiguous"], json!([0, 2]));
    assert_eq!(folder.json("parse pieces.grammar --text forA")["hint"], "a loop needs a range");

    let answer = folder.json("parse settings.grammar --tree --text a=1#c");
    let (root, error) = (&answer["tree"], &answer["errors"][0]);
    assert_eq!((&root["name"], &root["span"]), (&json!("File"), &json!([0, 5])));
    let comment = &root["children"][1];
    assert_eq!((&comment["text"], &comment["skipped"]), (&json!("#c"), &json!(true)));
    assert_eq!(root["children"][0]["children"][3]["missing"], true);
    assert!(error["span"].is_array() && error["message"].is_string());
}
