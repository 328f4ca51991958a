//! Lexer modes at the end of the input, and under repair.

parser!(far_sighted);
parser!(unclosed);

use unclosed::{ParseErrorKind, Terminal, Token};

/// The value, and the text that the repairs give, which must parse to the same.
fn repaired(text: &str) -> (Vec<String>, String) {
    let (value, errors) = unclosed::recover_items(text);
    let mut mended = text.to_owned();
    for repair in errors.iter().flat_map(|error| error.repairs()).rev() {
        mended.replace_range(repair.span(), repair.text());
    }
    assert_eq!(unclosed::parse_items(&mended).ok(), value, "{mended}");
    (value.unwrap(), mended)
}

#[test]
fn input_must_not_end_in_skipped_text_that_wants_closing() {
    let text = "a; (* x\n (* y *) (* z";
    let error = unclosed::parse_items(text).unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ParseErrorKind::UnexpectedEnd, 21..21));
    assert_eq!(error.message(), r#"unexpected end of input: "(*" at 2:10 is never closed"#);
    assert_eq!(unclosed::tokens(text).filter(|(token, _)| token.is_err()).count(), 1);
    assert_eq!(repaired(text).1, "a; ");
    assert_eq!(unclosed::parse_items("a; # a line").unwrap(), ["a"]);
}

#[test]
fn a_repair_changes_the_modes_as_its_text_would() {
    assert_eq!(repaired("`a ${ b `; c; `d`; e;").0, ["a [b] ", "c", "d", "e"]);
    assert_eq!(repaired("a; b `; c; d; e;").1, "a; b ; c; d; e;");
}

#[test]
fn a_repair_keeps_apart_what_would_run_together() {
    assert_eq!(repaired("let a b; c; d;").1, "let a in b; c; d;");
    assert_eq!(repaired("not?a; c; d;").1, "not a; c; d;");
    assert_eq!(repaired("a b; c; d;").1, "a; b; c; d;");
}

#[test]
fn repairs_parse_where_they_reach_further_than_one_token() {
    let mended = |text: &str, errors: Vec<far_sighted::ParseError>| {
        let mut mended = text.to_owned();
        for repair in errors.iter().flat_map(|error| error.repairs()).rev() {
            mended.replace_range(repair.span(), repair.text());
        }
        mended
    };
    // With no blank, the stem would be `bak`.
    assert_eq!(mended("bak", far_sighted::recover_stem("bak").1), "bak kas");
    // The comment goes too, and not just the invalid token in it.
    let text = "+ (* a ? b";
    assert_eq!(mended(text, far_sighted::recover_signs(text).1), "+ ");
    // Without the `!` that it looks at, the word is no token.
    assert_eq!(mended("_ AB! _", far_sighted::recover_marked("_ AB! _").1), "_ AB= _");
}

parser!(glued);

#[derive(Clone, Default, PartialEq)]
struct Keeper;

impl Keeper {
    fn scan(&mut self, _: &glued::Next<'_>) -> glued::Scanned {
        glued::Scanned::Keep
    }
}

#[test]
fn repaired_text_is_read_as_the_tokens_that_were_shifted() {
    let mended = |text: &str| {
        let (words, errors) = glued::recover_words(text);
        let mut mended = text.to_owned();
        for repair in errors.iter().flat_map(|error| error.repairs()).rev() {
            mended.replace_range(repair.span(), repair.text());
        }
        assert_eq!(glued::parse_words(&mended).ok(), words, "{text} became {mended}");
        mended
    };
    assert_eq!(mended("a?b"), "a b");
    assert_eq!(mended("a?c"), "ac");
    // Each run of invalid tokens is an error of its own.
    assert_eq!(mended(&format!("a{}b", "?".repeat(200))), "a b");
    // The skipped text that entered the mode goes with the symbols that are given up.
    assert_eq!(mended("a {1 +"), "a");
}

#[test]
fn a_stream_takes_made_tokens_and_says_what_it_accepts() {
    let mut parser = unclosed::ItemsParser::new();
    assert!(parser.accepts(Terminal::EndOfInput) && !parser.accepts(Terminal::Semicolon));
    parser.push(Token::new(Terminal::WORD, "made"), 0..0).unwrap();
    assert!(parser.accepts(Terminal::Semicolon) && !parser.accepts(Terminal::EndOfInput));
    parser.push(Token::new(Terminal::Semicolon, ";"), 0..0).unwrap();
    assert_eq!(parser.finish().unwrap(), ["made"]);
}
