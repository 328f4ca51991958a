use example_json::{ParseErrorKind, Value, parse};
use std::path::Path;
use std::process::Command;

/// The exit status, and all that was printed.
fn run(path: &Path) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_example-json")).arg(path).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn run_on(name: &str, bytes: &[u8]) -> (Option<i32>, String) {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, bytes).unwrap();
    run(&path)
}

#[test]
fn strings_are_decoded() {
    let value =
        parse(r#"{"k\u00e9y": ["a\n\"\/\ud83d\ude00\u0041", -1.5e2, null, true]}"#).unwrap();
    let items = vec![
        Value::String("a\n\"/😀A".into()),
        Value::Number(-150.0),
        Value::Null,
        Value::Bool(true),
    ];
    assert_eq!(value, Value::Object(vec![("kéy".into(), Value::Array(items))]));
}

#[test]
fn half_a_surrogate_pair_is_refused_at_its_string() {
    let error = parse(r#"{"a": 1, "\ud83d": 2}"#).unwrap_err();
    assert!(matches!(error.kind(), ParseErrorKind::Action(_)));
    assert_eq!(error.span(), 9..17);
}

#[test]
fn a_million_nested_arrays_get_a_message() {
    let text = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    let (status, message) = run_on("deep.json", text.as_bytes());
    assert_eq!(status, Some(1));
    assert!(message.contains("nested too deeply") && message.len() < 1000, "{message}");
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    let utf16: Vec<u8> =
        "\u{feff}[\"é\",\r\n2]".encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(run_on("utf16.json", &utf16), (Some(0), "3 values\n".into()));
    let (_, message) = run_on("latin.json", b"[\"\xe9\"]");
    assert!(message.contains("Latin-1"), "{message}");
    let (_, message) = run_on("curly.json", "[“a”]".as_bytes());
    assert!(message.contains("curly quote"), "{message}");
    let (_, message) = run(Path::new("missing.json"));
    assert!(message.contains("cannot read `missing.json`"), "{message}");
}

#[test]
#[ignore = "needs ../shared"]
fn the_conformance_suite_and_the_documents_get_their_verdicts() {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/json");
    let mut accepted = 0;
    let mut refused = 0;
    for folder in ["conformance", "documents"] {
        for entry in std::fs::read_dir(data.join(folder)).unwrap().map(Result::unwrap) {
            let name = entry.file_name().to_string_lossy().into_owned();
            if !name.ends_with(".json") {
                continue;
            }
            let (status, _) = run(&entry.path());
            if name.starts_with("n_") {
                assert_eq!(status, Some(1), "{name}");
                refused += 1;
            } else {
                assert_eq!(status, Some(0), "{name}");
                accepted += 1;
            }
        }
    }
    assert_eq!((accepted, refused), (95 + 3, 188));
}

#[test]
fn a_tree_has_the_members_of_a_broken_object() {
    use example_json::nodes::{Object, Value};
    let text = r#"{"a": [1 2], "b": null"#;
    let tree = example_json::tree(text);
    let members: Vec<_> = Object::cast(tree.root()).unwrap().members().collect();
    assert_eq!(&text[members[1].key().unwrap().node().span()], r#""b""#);
    assert!(matches!(members[0].value(), Some(Value::Array(array)) if array.items().count() == 2));
    assert_eq!(tree.errors().len(), 2);
}
