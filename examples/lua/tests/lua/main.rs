mod editor;
mod luac;

use example_lua::{outline, parse_chunk, recover_chunk};
use std::path::Path;
use std::process::Command;

/// The tree without its spans, as nested lists.
fn shape(source: &str) -> String {
    let mut faults = Vec::new();
    let mut text = Vec::new();
    outline::write(&parse_chunk(&mut faults, source).unwrap(), &mut text).unwrap();
    assert_eq!(faults, []);
    let mut shape = String::new();
    let mut depth = 0;
    // A last line with no label closes the lists that are still open.
    for line in String::from_utf8(text).unwrap().lines().skip(1).chain(["   0..0"]) {
        let level = (line.len() - line.trim_start().len()) / 2;
        shape += &if level > depth { "(".to_owned() } else { ")".repeat(depth - level) + " " };
        shape += line.trim_start().rsplit_once(' ').map_or("", |(label, _span)| label);
        depth = level;
    }
    shape[1..].trim_end().to_owned()
}

fn value(expression: &str) -> String {
    let shape = shape(&format!("return {expression}"));
    shape["Return(".len()..shape.len() - 1].to_owned()
}

#[test]
fn operators_bind_as_the_manual_says() {
    assert_eq!(
        value("-a ^ b .. c .. d"),
        "Concatenate(Negate(Power(Variable a Variable b)) Concatenate(Variable c Variable d))"
    );
    assert_eq!(
        value("a or b < c | ~d"),
        "Or(Variable a Less(Variable b BitOr(Variable c BitNot(Variable d))))"
    );
}

#[test]
fn a_parenthesis_on_the_next_line_is_a_call() {
    assert_eq!(shape("a = b\n(c)"), "Assign to 1(Variable a Call(Variable b Variable c))");
    assert_eq!(
        shape("f();(g)()"),
        "CallStatement(Call(Variable f)) Empty CallStatement(Call(Parenthesised(Variable g)))"
    );
}

#[test]
fn numerals_have_their_values() {
    let wanted = "Integer(3) Float(3.0) Float(0.05) Integer(-1) Float(9.223372036854776e18) Float(3.0) Add(Integer(14) Integer(1))";
    assert_eq!(
        value("3, 3., .5e-1, 0xFFFFFFFFFFFFFFFFF, 9223372036854775808, 0x1.8p1, 0xe+1"),
        wanted
    );
    for wrong in ["3x", "1..2", "0x", "1e+"] {
        assert!(parse_chunk(&mut Vec::new(), &format!("return {wrong}")).is_err(), "{wrong}");
    }
}

#[test]
fn strings_have_their_bytes() {
    assert_eq!(
        value("'\\65\\x42\\u{e9}\\z \n \\\r\n\\u{7FFFFFFF}'"),
        r#"String "AB\xc3\xa9\n\xfd\xbf\xbf\xbf\xbf\xbf""#
    );
    assert_eq!(value("[==[\r\na]]\r\n]=]]==] --[=[ ]] ]=] --[ ,"), r#"String "a]]\n]=]""#);
    let mut faults = Vec::new();
    parse_chunk(&mut faults, r"local a <b> = '\q \256 \xg \u{80000000}'").unwrap();
    assert_eq!(
        faults.iter().map(|fault| fault.span.start).collect::<Vec<_>>(),
        [9, 15, 18, 23, 27]
    );
}

#[test]
fn a_long_chain_is_printed_and_dropped_without_recursion() {
    let source = format!("return a{}", ".b + c()".repeat(100_000));
    let (tree, errors) = recover_chunk(&mut Vec::new(), &source);
    outline::write(&tree.unwrap(), &mut std::io::sink()).unwrap();
    assert_eq!(errors, []);
}

#[test]
fn every_error_of_a_file_is_reported_in_one_run() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("faulty.lua");
    let source = b"\xef\xbb\xbf#!/bin/lua\r\nx = = '\xe9' -- \xe9\r\n\
        if a print(b) end\r\n\xe9 = 1 f(2)\r\ndo";
    std::fs::write(&path, source).unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_example-lua")).arg("--tree").arg(&path).output().unwrap();
    let tree = String::from_utf8(output.stdout).unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    let places: Vec<&str> =
        errors.lines().filter_map(|line| line.split("faulty.lua:").nth(1)).collect();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(places, ["2:5", "3:6", "4:1", "5:3"], "{errors}");
    assert!(errors.contains("insert `then`") && errors.contains("Latin-1"), "{errors}");
    assert!(tree.contains(r#"String "\xe9""#), "{tree}");
}

#[test]
fn a_message_names_the_bracket_that_is_missing() {
    let message = parse_chunk(&mut Vec::new(), "x = t[1 y").unwrap_err().message();
    assert_eq!(message, r#"expected an operator or "]", found "y""#);
}

#[test]
fn a_bad_repair_starts_no_run_of_errors() {
    let rest = "if a then b = c.d(e, f) else local g = 1 end\n".repeat(50);
    for mistake in
        ["if x then [1] = 2 else y() end", "function f() t. (x, y) end", "t = {{ [, 1}, {2, 3}}"]
    {
        let (_, errors) = recover_chunk(&mut Vec::new(), &format!("{mistake}\n{rest}"));
        assert!(errors.len() <= 3, "{mistake}: {} errors", errors.len());
    }
}

#[test]
fn mistakes_that_are_close_together_are_each_reported() {
    let source = "f(1 2)\nx = (3\nif a.b c() end\ny = = 4\n".repeat(10);
    let (_, errors) = recover_chunk(&mut Vec::new(), &source);
    assert_eq!(errors.len(), 40);
    assert!(errors.iter().all(|error| error.repairs().len() == 1), "{errors:?}");
}

const MISTAKES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lua/mistakes.txt");

#[test]
fn everyday_mistakes_are_told_in_plain_words() {
    lrgen_testkit::mistakes::check(MISTAKES, |source| {
        parse_chunk(&mut Vec::new(), source).unwrap_err().render(source, "wrong.lua")
    });
}
