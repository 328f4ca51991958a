//! `cpython.py` checks the same cases against CPython, with the class and span of each node.

mod command;
mod trees;
mod values;

use example_python::walk::walk;
use example_python::{Arena, parse_module};

const ACCEPTED: &str = include_str!("cases/accepted.txt");
const REFUSED: &str = include_str!("cases/refused.txt");

/// Each paragraph is a program.
fn cases(file: &str) -> Vec<String> {
    file.replace("\r\n", "\n").split("\n\n").map(|case| format!("{}\n", case.trim_end())).collect()
}

/// The classes of the nodes in order, or the error.
fn classes(source: &str) -> Result<String, String> {
    let arena = Arena::default();
    let module = parse_module(&arena, source).map_err(|error| error.to_string())?;
    Ok(walk(module).map(|node| node.class()).collect::<Vec<_>>().join(" "))
}

#[test]
fn the_hard_cases_are_accepted_with_any_line_breaks() {
    let cases = cases(ACCEPTED);
    assert!(cases.len() > 40);
    for case in cases {
        let wanted = classes(&case).unwrap_or_else(|error| panic!("{case}{error}"));
        for twin in [case.replace('\n', "\r\n"), case.replace('\n', "\r"), case.trim_end().into()] {
            assert_eq!(classes(&twin).as_ref(), Ok(&wanted), "{twin:?}");
        }
    }
}

#[test]
fn the_wrong_cases_are_refused() {
    let cases = cases(REFUSED);
    assert!(cases.len() > 150);
    for case in cases {
        assert!(classes(&case).is_err(), "{case}");
    }
}

#[test]
fn later_tokens_decide_between_readings() {
    let cases = [
        ("match [a]: b", "AnnAssign Subscript Name Name Name"),
        ("match [a]:\n case b: pass", "Match List Name Pass"),
        ("match -a", "Expr BinOp Name Name"),
        ("match -a:\n case b: pass", "Match UnaryOp Name Pass"),
        ("with (a, b): pass", "With Name Name Pass"),
        ("with (a, b) as c: pass", "With Tuple Name Name Name Pass"),
        ("with (a, *b): pass", "With Tuple Name Starred Name Pass"),
        ("type a = b", "TypeAlias Name Name"),
        ("type(a)", "Expr Call Name Name"),
    ];
    for (source, wanted) in cases {
        assert_eq!(classes(source).as_deref(), Ok(wanted), "{source}");
    }
}

#[test]
fn blank_lines_and_form_feeds_mean_nothing() {
    for source in ["", "\n\n", "  ", " # a", "\x0c\n", "\\\n\n"] {
        assert_eq!(classes(source).as_deref(), Ok(""), "{source:?}");
    }
    let source = "if a:\n\n \t\n  \x0c b\n\x0c\n c\x0c\n\x0cd \\\n\n  ";
    assert_eq!(classes(source).as_deref(), Ok("If Name Expr Name Expr Name Expr Name"));
}

#[test]
fn an_error_says_where_and_what() {
    let cases = [
        ("a\n  b", "2:1: invalid token: this line is indented, but starts no block"),
        ("if a:\n  b\n c", "3:1: invalid token: no open block has the indentation of this line"),
        ("if a:\n\tb\n        c", "3:1: invalid token: the meaning of this indentation depends"),
        ("f(a\n\n\nb = 1", r#"1:4: expected arguments, an operator, ")""#),
        ("x = f(a=1, b)", "1:6: a positional argument cannot follow a keyword argument"),
        ("x = 1 + '\\x4'", "1:9: `\\x` needs two hexadecimal digits"),
    ];
    for (source, wanted) in cases {
        let error = classes(source).unwrap_err();
        assert!(error.starts_with(wanted), "{error}");
    }
}

#[test]
fn no_chain_is_too_long() {
    const LENGTH: usize = 50_000;
    let chains = [
        ("a", "+a", ""),
        ("a", "**a", ""),
        ("a", ".b()[c]", ""),
        ("", "not ", "a"),
        ("", "lambda:", "a"),
        ("", "a if b else ", "c"),
        ("if a: b\n", "elif a: b\n", ""),
        ("match(", "a,", ")"),
        ("with (", "a,", "): b"),
        ("match a:\n case a", ".b", ": c"),
    ];
    for (start, link, end) in chains {
        let nodes = classes(&[start, &link.repeat(LENGTH), end].concat()).unwrap();
        assert!(nodes.split(' ').count() > LENGTH, "{link}");
    }
}

#[test]
fn nesting_has_the_limits_of_cpython() {
    let brackets = |depth| format!("{}a{} = b", "[".repeat(depth), "]".repeat(depth));
    assert!(classes(&brackets(200)).is_ok());
    assert!(classes(&brackets(201)).unwrap_err().contains("more than 200 brackets"));
    assert!(classes(&"f'{".repeat(100_000)).unwrap_err().contains("more than 200 brackets"));

    let blocks = |depth| {
        let headers: String = (1..=depth).map(|width| format!("if a:\n{:width$}", "")).collect();
        headers + "b"
    };
    assert!(classes(&blocks(99)).is_ok());
    assert!(classes(&blocks(100)).unwrap_err().contains("more than 99 blocks"));
}

#[test]
fn everyday_mistakes_are_told_in_plain_words() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/python/cases/mistakes.txt");
    lrgen_testkit::mistakes::check(path, |source| {
        parse_module(&Arena::default(), source).unwrap_err().render(source, "wrong.py")
    });
}
