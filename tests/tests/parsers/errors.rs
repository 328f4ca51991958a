parser!(errors);
use errors::{ParseError, ParseErrorKind, parse_statement};

fn error(text: &str) -> ParseError {
    parse_statement(text).unwrap_err()
}

#[test]
fn a_leaf_rule_in_several_contexts_expects_only_what_fits_this_one() {
    assert_eq!(error("a 1 ]").to_string(), r#"1:5: expected ";" or "!", found "]""#);
    assert_eq!(error("b 1 ! ;").to_string(), r#"1:7: expected "]", found ";""#);
    assert_eq!(error("a 1; (").to_string(), r#"1:6: expected end of input, found "(""#);
}

#[test]
fn each_kind_has_its_span() {
    let kind_and_span = |text| (error(text).into_kind(), error(text).span());
    assert_eq!(kind_and_span("a 日本"), (ParseErrorKind::InvalidToken, 2..5));
    assert_eq!(kind_and_span("a many"), (ParseErrorKind::UnexpectedToken, 2..6));
    assert_eq!(kind_and_span("a 1  "), (ParseErrorKind::UnexpectedEnd, 5..5));
    assert_eq!(
        kind_and_span("a 999 ! ;"),
        (ParseErrorKind::Action("999".parse::<u8>().unwrap_err()), 2..7)
    );
}

#[test]
fn depth_is_refused_just_past_the_limit() {
    let nested = |depth| format!("{}a 1;{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(parse_statement(&nested(17)), Ok(1));
    assert_eq!(error(&nested(18)).to_string(), "1:22: nested too deeply: the limit is 20");
    assert_eq!(
        parse_statement(&format!("c {} .", "\"\"".repeat(10_000))),
        Ok(0),
        "a flat list is not deep"
    );
}

#[test]
fn an_error_borrows_nothing() {
    fn run() -> Result<u8, Box<dyn std::error::Error + Send + Sync>> {
        Ok(parse_statement(&String::from("?"))?)
    }
    assert_eq!(run().unwrap_err().to_string(), r#"1:1: invalid token starting at "?""#);
}

#[test]
fn long_lists_and_tokens_are_shortened_and_control_characters_escaped() {
    let wanted = r#"1:5: expected "1st", "2nd", "3rd", "4th", "5th", "6th" or one of 3 others, found end of input"#;
    assert_eq!((error("many").to_string().as_str(), error("many").expected().len()), (wanted, 9));
    let found = error(&format!("a \"\u{1b}[2J\n{}\"", "é".repeat(500))).message();
    assert_eq!(
        found,
        format!(r#"expected a number, found "\"\u{{1b}}[2J\n{}...""#, "é".repeat(26))
    );
}

#[test]
fn lines_and_columns_count_characters_whatever_ends_a_line() {
    for line_break in ["\n", "\r\n", "\r"] {
        let text = ["c", "", "\t\"日本\" 12 x", ""].join(line_break);
        assert!(error(&text).to_string().starts_with("3:7: "), "{}", error(&text));
        let wanted = "error: expected TEXT or \".\", found \"12\"\n --> in.txt:3:7\n  |\n3 |     \"日本\" 12 x\n  |            ^^";
        assert_eq!(error(&text).render(&text, "in.txt"), wanted);
    }
}

#[test]
fn a_long_line_is_shown_through_a_window() {
    let text = format!("c {0} 7 {0}", "\"ab\" ".repeat(100_000));
    let rendered = error(&text).render(&text, "long");
    let lines: Vec<&str> = rendered.lines().collect();
    assert!(lines[3].starts_with("1 | ...") && lines[3].ends_with("...") && lines[3].len() < 140);
    assert_eq!(lines[3].find('7'), lines[4].find('^'));
}

#[test]
fn rendering_survives_the_wrong_source() {
    for source in ["", "日本語", "\n"] {
        assert!(error("a 1 ]").render(source, "other").ends_with('^'));
    }
}
