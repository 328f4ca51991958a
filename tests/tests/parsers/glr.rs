//! `%glr`. The random comparison holds it to a count of derivations.

parser!(declarations);
parser!(readings);
parser!(thrifty);

use declarations::{ProgramParser, Terminal, parse_program, recover_program, tokens};
use readings::{ParseErrorKind, parse_far, parse_hidden, parse_pairs};
use std::fmt;

/// It is not `Clone`.
pub struct Unique(String);

impl fmt::Display for Unique {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[derive(Default)]
pub struct Log(Vec<String>);

impl Log {
    fn made(&mut self, text: String) -> Unique {
        self.0.push(text.clone());
        Unique(text)
    }
}

fn joined(statements: Vec<Unique>) -> String {
    statements.into_iter().map(|statement| statement.0).collect::<Vec<_>>().join(" ")
}

fn recovered(text: &str) -> (String, Vec<String>) {
    let (value, errors) = recover_program(&mut Log::default(), text);
    (joined(value.unwrap()), errors.iter().map(ToString::to_string).collect())
}

#[test]
fn actions_run_once_for_the_reading_that_is_left() {
    let mut log = Log::default();
    parse_program(&mut log, "t((x))!; t(y) = z; t(w);").unwrap();
    let expected = [
        "v:x",
        "(call t v:x)",
        "(force (call t v:x))",
        "(run (force (call t v:x)) 0..8)",
        "d:y",
        "v:z",
        "(define t d:y v:z)",
        "d:w",
        "(declare t d:w 19..24)",
    ];
    assert_eq!(log.0, expected);
}

#[test]
fn an_error_lists_what_any_reading_could_take() {
    let error = parse_program(&mut Log::default(), "t(x) y").err().unwrap();
    assert_eq!(error.to_string(), r#"1:6: expected ";", "=" or "!", found "y""#);
}

#[test]
fn a_stream_answers_for_all_readings_and_survives_a_refusal() {
    let mut log = Log::default();
    let mut parser = ProgramParser::new(&mut log);
    let mut refused = 0;
    for (token, span) in tokens("t(x) ( = y;") {
        if span.start == 7 {
            assert!(parser.accepts(Terminal::Bang) && parser.accepts(Terminal::Equal));
        }
        refused += usize::from(parser.push(token.unwrap(), span).is_err());
    }
    assert_eq!((refused, joined(parser.finish().unwrap())), (1, "(define t d:x v:y)".to_owned()));
}

#[test]
fn a_repair_may_go_on_with_any_reading() {
    let (value, errors) = recovered("t(x) y; t(z);");
    assert_eq!(value, "(define t d:x v:y) (declare t d:z 8..13)");
    assert_eq!(errors, [r#"1:6: expected ";", "=" or "!", found "y"; insert `=`"#]);
    assert_eq!(recovered("t((x)!;").0, "(run (force (call t v:x)) 0..7)");
}

#[test]
fn an_error_rule_pops_out_of_a_split() {
    let (value, errors) = recovered("{ t((x) y y } t(z);");
    assert_eq!((&*value, errors.len()), ("(broken) (declare t d:z 14..19)", 1));
}

#[test]
fn depth_is_limited_while_readings_are_open() {
    let text = format!("t({}x){}", "(".repeat(150), ")".repeat(150));
    assert!(parse_program(&mut Log::default(), &(text + ";")).is_ok());
    let error =
        parse_program(&mut Log::default(), &format!("t({}", "(".repeat(300))).err().unwrap();
    assert_eq!(*error.kind(), declarations::ParseErrorKind::TooDeep);
}

#[test]
fn an_ambiguity_is_an_error_only_in_a_sentence() {
    assert_eq!(parse_pairs("nn"), Ok(2));
    let error = parse_pairs("nnn").unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ParseErrorKind::Ambiguous, 0..3));
    let message = "1:1: ambiguous: `Pairs` matches this in two ways, both on line 6 of the grammar";
    assert_eq!(error.to_string(), message);
    assert_eq!(parse_pairs("nnnx").unwrap_err().span(), 3..4);
    assert_eq!(parse_pairs(&"n".repeat(200)).unwrap_err().span(), 0..200);
}

#[test]
fn a_decision_may_be_far_away() {
    let many = "x".repeat(100_000);
    assert_eq!(parse_far(&format!("a{many}l")), Ok(('l', 100_000)));
    assert_eq!(parse_far(&format!("a{many}r")), Ok(('r', 100_000)));
}

#[test]
fn left_recursion_may_hide_behind_an_empty_rule() {
    for depth in [0, 1, 2, 1000] {
        assert_eq!(parse_hidden(&format!("h{}", "b".repeat(depth))), Ok(depth));
    }
}

#[test]
fn work_is_limited_in_every_kind_of_parse() {
    use thrifty::ParseErrorKind::{Ambiguous, TooMuchWork};
    assert_eq!(*thrifty::parse_items("nnnn;").unwrap_err().kind(), Ambiguous);

    let text = format!("n;{};", "n".repeat(100_000));
    let error = thrifty::parse_items(&text).unwrap_err();
    assert_eq!(error.message(), "too many ways to read this: the limit is 20 steps for a token");
    assert!(*error.kind() == TooMuchWork && error.span().end < 30, "{error:?}");
    assert_eq!(thrifty::recover_items(&text), (None, vec![error.clone()]));

    let mut parser = thrifty::ItemsParser::new();
    let mut tokens = thrifty::tokens(&text);
    let refusal = tokens.find_map(|(token, span)| parser.push(token.unwrap(), span).err()).unwrap();
    assert_eq!((refusal.kind(), refusal.span()), (&TooMuchWork, error.span()));

    let tree = thrifty::tree_items(&text);
    assert_eq!((tree.errors(), tree.root().span()), (&[error][..], 0..text.len()));
}

#[test]
fn each_split_has_its_own_allowance_which_grows_with_the_stack() {
    assert_eq!(thrifty::parse_items(&"x!;".repeat(1000)), Ok(()));
    assert_eq!(thrifty::parse_items(&format!("{}!;", "x".repeat(1000))), Ok(()));
}

#[test]
fn a_tree_follows_edits_across_the_limit_on_work() {
    let mut rng = lrgen_testkit::Rng::with_seed(1);
    let mut text = "nnnnnnn;xx!;".repeat(200);
    let mut tree = thrifty::tree_items(&text);
    let mut refusals = 0;
    for _ in 0..60 {
        let (at, inserted) = (rng.usize(..text.len()), "n".repeat(rng.usize(..12)));
        text.insert_str(at, &inserted);
        tree.edit(at..at, inserted.len(), &text);
        assert_eq!(tree, thrifty::tree_items(&text));
        if *tree.errors().last().unwrap().kind() == thrifty::ParseErrorKind::TooMuchWork {
            refusals += 1;
            text.replace_range(at..at + inserted.len(), "");
            tree.edit(at..at + inserted.len(), 0, &text);
            assert_eq!(tree, thrifty::tree_items(&text));
        }
    }
    assert!((5..55).contains(&refusals), "{refusals}");
}
