use lrgen_testkit::Rng;
use std::rc::Rc;

parser!(yacc_recovery);
parser!(repair);
parser!(both_recoveries);
parser!(counted);

/// A number, and a share in a count of the values that are alive.
#[derive(Debug)]
struct Counted(u32, #[allow(dead_code)] Rc<()>);

/// The lines, and where the errors start.
fn caught(text: &str) -> (Option<String>, Vec<usize>) {
    let (lines, errors) = yacc_recovery::recover_lines(&Rc::new(()), text);
    (lines.map(|lines| lines.join(" ")), errors.iter().map(|error| error.span().start).collect())
}

#[test]
fn error_stands_for_what_is_popped_and_discarded() {
    assert_eq!(caught("begin 1; 2 + + 3; 4; end"), (Some("1 9..16 4".into()), vec![13]));
    assert_eq!(caught("begin 1 ? 2; ; end"), (Some("6..11 12..12".into()), vec![8]));
    assert!(yacc_recovery::parse_lines(&Rc::new(()), "begin + ; end").is_err());
}

#[test]
fn errors_stay_quiet_for_three_tokens() {
    assert_eq!(caught("begin +; 1 1; end").1, [6]);
    assert_eq!(caught("begin +; 1 + + ; end").1, [6, 13]);
}

#[test]
fn recovery_ends_where_no_error_rule_applies_and_at_the_end() {
    assert_eq!(caught("1; end"), (None, vec![0]));
    assert_eq!(caught("begin 1 + + 2"), (None, vec![10]));
    assert_eq!(caught("begin"), (None, vec![5]));
}

#[test]
fn expected_never_holds_error() {
    let error = yacc_recovery::parse_lines(&Rc::new(()), "begin ;").unwrap_err();
    assert_eq!(error.to_string(), r#"1:7: expected NUM or "end", found ";""#);
}

/// The values, and each error's repairs.
fn repaired(text: &str) -> (Option<Vec<u32>>, Vec<String>) {
    let (values, errors) = repair::recover_program(&Rc::new(()), text);
    let repairs = |error: &repair::ParseError| {
        error.repairs().iter().map(|it| it.to_string()).collect::<Vec<_>>().join(", ")
    };
    (
        values.map(|values| values.iter().map(|value| value.0).collect()),
        errors.iter().map(repairs).collect(),
    )
}

#[test]
fn the_cheapest_repair_that_parses_furthest_is_made() {
    assert_eq!(repaired("(1 + 2; 3;"), (Some(vec![3, 3]), vec!["insert `)`".into()]));
    assert_eq!(
        repaired("1 + + 2; 3; 4 + 5);"),
        (Some(vec![3, 3, 9]), vec!["delete `+`".into(), "delete `)`".into()])
    );
    assert_eq!(repaired("1 ?¿? + 2;"), (Some(vec![3]), vec!["delete `?¿?`".into()]));
}

#[test]
fn no_value_is_invented() {
    assert_eq!(repaired("1; 2 + ;"), (Some(vec![1, 2]), vec!["delete `+`".into()]));
    assert_eq!(repaired("1; ("), (Some(vec![1]), vec!["delete `(`".into()]));
}

#[test]
fn all_that_is_open_at_the_end_is_closed() {
    let (values, repairs) = repaired(&format!("{}7", "(".repeat(300)));
    assert_eq!(
        (values, repairs),
        (Some(vec![7]), vec![format!("{}insert `;`", "insert `)`, ".repeat(300))])
    );
}

#[test]
fn a_repair_is_a_quick_fix() {
    let (_, errors) = repair::recover_program(&Rc::new(()), "(1 + 2  ;");
    assert_eq!(errors[0].to_string(), r#"1:9: expected "+", "^" or ")", found ";"; insert `)`"#);
    let [fix] = errors[0].repairs() else { panic!("one repair") };
    assert_eq!(
        (fix.span(), fix.text(), fix.inserted()),
        (6..6, ")", Some(repair::Terminal::RightParen))
    );
}

#[test]
fn an_error_rule_goes_first_and_repair_does_the_rest() {
    let (items, errors) = both_recoveries::recover_call("f [a; b c; d; e; f;");
    let repairs: Vec<usize> = errors.iter().map(|error| error.repairs().len()).collect();
    assert_eq!((items, repairs), (Some(vec!["a", "?", "d", "e", "f"]), vec![1, 0, 1]));
}

parser!(finishing);

#[test]
fn on_error_reduce_keeps_a_whole_statement_before_a_stray_token() {
    for stray in ["?", "}"] {
        let (value, errors) = finishing::recover_program(&format!("if {{ a; }} {stray} ; z;"));
        assert_eq!(value.unwrap(), [r#"if ["a"] None"#, "error", "z"]);
        assert_eq!(errors.len(), 1);
    }
}

#[test]
fn on_any_input_recovery_ends_and_every_value_is_dropped() {
    let pieces = [
        "1",
        "1",
        "2 ",
        "+",
        "+",
        "^",
        "(",
        ")",
        ";",
        ";",
        "?",
        "é",
        "begin",
        "end",
        "99999999999",
    ];
    let (mut rng, live) = (Rng::with_seed(7), Rc::new(()));
    for round in 0..1500 {
        let choices = if round % 8 == 0 { &pieces[..] } else { &pieces[..pieces.len() - 1] };
        let text: String = (0..rng.usize(..40))
            .map(|_| format!("{} ", choices[rng.usize(..choices.len())]))
            .collect();
        let (values, errors) = repair::recover_program(&live, &text);
        assert_eq!(Rc::strong_count(&live), 1 + values.as_ref().map_or(0, Vec::len), "{text}");
        assert!(values.is_some() || text.contains("999"), "{text}");
        assert!(errors.iter().all(|error| text.get(error.span()).is_some()), "{text}");
        drop(values);

        drop(repair::parse_program(&live, &text));
        drop(yacc_recovery::recover_lines(&live, &format!("begin {text}")));
        let mut abandoned = repair::ProgramParser::new(&live);
        for (token, span) in repair::tokens(&text) {
            drop(token.and_then(|token| abandoned.push(token, span)));
        }
        drop(abandoned);
        assert_eq!(Rc::strong_count(&live), 1, "{text}");
    }
}

#[test]
fn a_grammar_carries_only_the_code_that_it_asks_for() {
    let plain = include_str!(concat!(env!("OUT_DIR"), "/errors.rs")).to_lowercase();
    let full = include_str!(concat!(env!("OUT_DIR"), "/repair.rs")).to_lowercase();
    for word in ["recover", "repair", "stream"] {
        assert!(!plain.contains(word) && full.contains(word), "{word}");
    }
}

parser!(commented);

#[test]
fn a_last_comment_goes_if_it_would_swallow_every_repair() {
    let (value, errors) = commented::recover_marks("?/");
    let repairs = errors[0].repairs().iter().map(|repair| (repair.span(), repair.text()));
    assert_eq!(repairs.collect::<Vec<_>>(), [(0..2, ""), (2..2, "!")]);
    assert_eq!(value, Some(()));
}

parser!(rivalled);

#[test]
fn a_repair_does_not_complete_a_contextual_token_that_starts_earlier() {
    let mut text = "(/".to_owned();
    let (value, errors) = rivalled::recover_item(&text);
    for repair in errors.iter().flat_map(|error| error.repairs()).rev() {
        text.replace_range(repair.span(), repair.text());
    }
    assert_eq!(rivalled::parse_item(&text).ok(), value, "{text}");
    assert!(value.is_some());
}

#[test]
fn actions_before_the_first_error_run_once() {
    for (text, error_count) in
        [("a; <1> b;", 0), ("; a; <1> b;", 1), ("a <1> b;", 1), ("a; <1?> b;", 1), ("a; <1> b", 1)]
    {
        let mut marks = String::new();
        let (value, errors) = counted::recover_items(&mut marks, text);
        assert_eq!((value, &*marks, errors.len()), (Some(()), "a1b", error_count), "{text}");
    }
}
