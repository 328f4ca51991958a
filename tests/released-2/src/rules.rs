parser!(pieces);
parser!(readings);

#[test]
fn includes_additions_and_conditions() {
    let texts = ["for _ in A in B", "stop", "go", "skip", "for A in _"];
    let values = texts.map(|text| pieces::parse_statement(text).ok());
    assert_eq!(values, [Some(1), Some(2), None, Some(4), None]);
}

#[test]
fn names_and_hints() {
    assert!(pieces::parse_statement("for").unwrap_err().message().contains("an expression"));
    let hint: Option<&'static str> = pieces::parse_statement("for A").unwrap_err().hint();
    assert_eq!(hint, Some("a loop needs a range"));
}

#[test]
fn a_stream_is_asked_and_given_made_tokens() {
    use pieces::{StatementParser, Terminal, Token};
    let mut parser = StatementParser::new();
    assert!(parser.accepts(Terminal::Stop) && !parser.accepts(Terminal::NAME));
    parser.push(Token::new(Terminal::Stop, "stop"), 0..4).unwrap();
    assert_eq!(parser.finish(), Ok(2));
}

#[test]
fn glr() {
    use readings::{ParseErrorKind, parse_statement};
    let values = ["tx=", "tx!", "ty"].map(|text| parse_statement(text).unwrap());
    assert_eq!(values, ["declaration", "product", "preferred"]);
    let error = parse_statement("tz").unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ParseErrorKind::Ambiguous, 0..2));
    assert_ne!(error.into_kind(), ParseErrorKind::TooMuchWork);
}
