use std::process::Command;

/// The status, the output and the message.
fn run(options: &[&str], source: &[u8]) -> (Option<i32>, String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.py"), source).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-python"));
    let output = command.args(options).arg("a.py").current_dir(&folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code(), text(output.stdout), text(output.stderr))
}

fn success(output: &str) -> (Option<i32>, String, String) {
    (Some(0), output.to_owned(), String::new())
}

#[test]
fn it_prints_a_line_for_each_node() {
    let source = b"@d\ndef f():\n\treturn (1) + f'{x}'";
    let nodes = "FunctionDef 2:0\nName 1:1\nReturn 3:1\nBinOp 3:8\nConstant 3:9\nJoinedStr 3:14\n";
    assert_eq!(run(&[], source), success(nodes));
    assert_eq!(run(&["--quiet"], source), success(""));
    assert_eq!(run(&["--ends"], b"pass"), success("Pass 1:0-1:4\n"));
}

#[test]
fn columns_count_utf8_bytes_in_any_encoding() {
    let files: [&[u8]; 5] = [
        b"\n\n'\xc3\xa9';a",
        b"\xef\xbb\xbf# coding: UTF_8\r\n\r\n'\xc3\xa9';a",
        b"#!python\n# -*- coding: latin-1 -*-\n'\xe9';a",
        b"\r# vim: fileencoding=iso-8859-1\r'\x80';a",
        b"# coding=koi8_r\n\n'\xc1';a",
    ];
    for file in files {
        assert_eq!(run(&[], file), success("Expr 3:0\nConstant 3:0\nExpr 3:5\nName 3:5\n"));
    }
    assert_eq!(run(&[], b"\xef\xbb\xbfpass"), success("Pass 1:0\n"));
}

#[test]
fn what_is_refused_is_reported_with_its_place() {
    let cases: [(&[u8], &str, &str); 8] = [
        (b"a\nb = = 1\n", "found \"=\"", "a.py:2:5"),
        (b"a = \xe2\x80\x9cb", "curly quote", "a.py:1:5"),
        (b"a\n'\xe9'", "not UTF-8", "a.py:2"),
        (b"a\n# coding: latin-1\n'\xe9'", "not UTF-8", "a.py:3"),
        (b"\n# coding: klingon\n", "`klingon` is not known", "a.py:2"),
        (b"# coding: ascii\n'\xe9'", "not ASCII", "a.py:1"),
        (b"\xef\xbb\xbf# coding: latin-1\n", "byte-order mark", "a.py:1"),
        (b"a\n\n# \0", "null byte", "a.py:3"),
    ];
    for (file, cause, place) in cases {
        let (status, nodes, message) = run(&[], file);
        assert_eq!((status, &*nodes), (Some(1), ""));
        assert!(message.contains(cause) && message.contains(place), "{message}");
    }
}

#[test]
fn a_file_that_fails_does_not_stop_the_others() {
    let (status, nodes, message) = run(&["missing.py"], b"pass");
    assert_eq!((status, &*nodes), (Some(1), "Pass 1:0\n"));
    assert!(message.contains("cannot read `missing.py`"), "{message}");
    assert_eq!(run(&["--loud"], b"").0, Some(2));
}
