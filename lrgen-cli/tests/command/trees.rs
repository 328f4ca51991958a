//! `lrgen parse --tree`.

use crate::support::Folder;
use serde_json::{Value, json};

const LIST: &str = r#"
    %tree;
    %skip r"\s+";
    %token NAME = r"\w+";
    pub List { "[" Sep<Item, ","> "]" }
    Item { List, NAME }
"#;

/// The texts of its leaves, in a row.
fn spelt(node: &Value) -> String {
    match node["children"].as_array() {
        Some(children) => children.iter().map(spelt).collect(),
        None => node["text"].as_str().unwrap().to_owned(),
    }
}

#[test]
fn json_has_every_node_and_error() {
    let answer = Folder::with("list.grammar", LIST).json("parse list.grammar --tree --text '[é '");
    let name = json!({"name": "NAME", "span": [1, 3], "text": "é"});
    let children = json!([
        {"name": "\"[\"", "span": [0, 1], "text": "["},
        {"name": "Item", "span": [1, 3], "children": [name]},
        {"name": "\"]\"", "span": [3, 3], "text": "", "missing": true},
        {"name": "skip", "span": [3, 4], "text": " ", "skipped": true},
    ]);
    let message = r#"expected "," or "]", found end of input; insert `]`"#;
    let tree = json!({"name": "List", "span": [0, 4], "children": children});
    assert_eq!(answer, json!({"tree": tree, "errors": [{"span": [4, 4], "message": message}]}));
}

#[test]
fn no_byte_of_a_file_is_changed() {
    let folder = Folder::with("list.grammar", LIST);
    for text in ["", "[a,\r\n b]\r", "\u{feff}[a]\n", "] \0 ? [[", "[a]\n"] {
        folder.write("input", text);
        let answer = folder.json("parse list.grammar input --tree");
        assert_eq!(
            (spelt(&answer["tree"]), &answer["tree"]["span"]),
            (text.into(), &json!([0, text.len()]))
        );
    }
}

#[test]
fn with_bytes_a_span_counts_those_of_the_file() {
    let folder = Folder::with("binary.grammar", r#"%tree; %bytes; pub S { b"\xFF"+ "." }"#);
    folder.write("input", b"\xFF\xFF.");
    let printed = folder.lrgen("parse binary.grammar input --tree").success();
    assert_eq!(printed, "S 0..3\n  b\"\\xFF\" 0..1\n  b\"\\xFF\" 1..2\n  \".\" 2..3\n");
}

#[test]
fn any_depth_is_printed() {
    let folder = Folder::with("list.grammar", LIST);
    folder.write("input", "[".repeat(20_000) + &"]".repeat(20_000));
    let printed = folder.lrgen("parse list.grammar input --tree --format json").success();
    assert_eq!(printed.matches(r#""name":"List""#).count(), 20_000);
}

#[test]
fn what_it_cannot_do_is_said() {
    let folder = Folder::with("plain.grammar", r#"pub S { "a" }"#);
    folder.lrgen("parse plain.grammar --tree --text a").says(1, "%tree");
    folder.write("scanned.grammar", r#"%tree; %scanner s: S; pub S { "a" }"#);
    folder.lrgen("parse scanned.grammar --tree --text a").says(1, "scanner");
}
