//! Ten times the input takes about ten times the steps. A quadratic method would take a hundred.

use crate::counted::{Counted, Token};
use lrgen_runtime::edited_text::Tracking;
use lrgen_runtime::grammar::Tables;
use lrgen_runtime::lexer::Lexer;
use lrgen_runtime::repairer::Repairer;
use lrgen_runtime::stream::Stream;
use lrgen_runtime::text_input::TextInput;
use lrgen_runtime::{dead_ends, driver, recovery, rereading};
use std::rc::Rc;

#[track_caller]
fn assert_linear(tables: &Rc<Counted>, work: impl Fn(Tables, usize)) {
    let small = tables.steps(|tables| work(tables, 500));
    let large = tables.steps(|tables| work(tables, 5000));
    assert!(small >= 500 && large < 13 * small, "{} steps, and then {}", small, large);
}

fn parse(tables: Tables, text: &str) {
    assert_eq!(rereading::parse(tables, 0, text, &mut ()), Ok(()));
}

#[test]
fn backing_up_from_comments_that_never_close() {
    let comment = Token { name: "comment", regex: r"/\*([^*]|\*+[^*/])*\*+/", is_contextual: false };
    let tables = Counted::new("S -> S / | S * | S comment | /", &[comment]);
    assert_linear(&tables, |tables, count| parse(tables, &"/* ".repeat(count)));
    // A grammar with no conditions has a matcher of its own.
    assert_linear(&tables, |tables, count| {
        let text = "/* ".repeat(count);
        let mut matcher = dead_ends::Matcher::new(&text);
        for start in 0..text.len() {
            assert_eq!(matcher.find::<false>(&tables, start, 0, |_| true).end, start + 1);
        }
    });
}

#[test]
fn a_contextual_token_that_matches_far_and_is_never_expected() {
    let rest = Token { name: "rest", regex: r"[^\n]+", is_contextual: true };
    let tables = Counted::new("S -> S a | a | # rest", &[rest]);
    assert_linear(&tables, |tables, count| parse(tables, &"a ".repeat(count)));
}

#[test]
fn looking_far_ahead_from_each_token() {
    let early = Token { name: "early", regex: r"a(?=[a ]*b)", is_contextual: false };
    let tables = Counted::new("S -> early S | b", &[early]);
    assert_linear(&tables, |tables, count| {
        let text = "a ".repeat(count) + "b";
        let mut lexer = Lexer::new(tables.clone(), &text);
        assert!((0..count).all(|_| lexer.scan::<false>(|_| true).column == 0));
    });
}

/// To find that the `b` of the outer rule cannot come, a trial must run down the whole chain.
const CHAIN: &str = "S -> E | ( E b ; E -> n ^ E | n";

#[test]
fn asking_at_each_token_of_a_right_recursion() {
    let closer = Token { name: "b", regex: r"\^ n", is_contextual: true };
    assert_linear(&Counted::new(CHAIN, &[closer]), |tables, count| parse(tables, &("n ^ ".repeat(count) + "n")));
}

#[test]
fn expected_terminals_at_each_token_of_a_right_recursion() {
    let counted = Counted::new(CHAIN, &[]);
    let column = |name| counted.table.grammar().terminal(name).unwrap().index();
    assert_linear(&counted, |tables, count| {
        let mut stream = Stream::new(tables, 0, ());
        for &(name, choices) in [("n", 2), ("^", 1)].iter().cycle().take(2 * count) {
            let token = driver::Lexeme { column: column(name), start: 0, end: 0, value: () };
            assert_eq!(stream.push(token, |_, _, _| unreachable!()), Ok(()));
            assert_eq!(stream.expected().len(), choices);
        }
    });
}

#[test]
fn errors_in_a_deep_right_recursion() {
    assert_linear(&Counted::new(CHAIN, &[]), |tables, count| {
        // More, so that the allowance which each parse starts with hides nothing.
        let count = 4 * count;
        let text = "n ^ n ^ n ^ ^ ".repeat(count) + "n";
        let input = TextInput::<Tracking<()>, false>::new(tables.clone(), &text);
        let (is_accepted, errors) = recovery::recover(tables, 0, input, &mut (), Repairer::default(), 0);
        assert_eq!((is_accepted, errors.len()), (true, count));
    });
}
