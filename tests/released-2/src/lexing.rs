parser!(binary);
parser!(guards);
parser!(lexical);

#[derive(Debug, PartialEq)]
pub enum Token {
    Word(&'static str),
    Number(u8, u32),
    End,
}

pub fn counted(_matched: &[u8], rest: &[u8]) -> Option<usize> {
    Some(1 + usize::from(*rest.first()?))
}

#[test]
fn bytes() {
    let input: &[u8] = b"\x89PN\0\n\xFF#\x01\xFE";
    assert_eq!(binary::parse_header(input), Ok((&input[3..6], &input[6..])));
    let rendered: String = binary::parse_header(b"\x89").unwrap_err().render(b"\x89", "file");
    assert!(rendered.contains("file"));
}

#[test]
fn guards_and_whole_tokens() {
    use Token::{End, Number, Word};
    let tokens = [Word("on"), Word("up"), Number(10, 7), End, Word("off"), End];
    let spanned = tokens.into_iter().enumerate().map(|(at, token)| (Ok(token), at..at + 1));
    let (lines, errors) = guards::recover_lines(spanned);
    assert_eq!((lines, errors.len()), (Some(vec![Some((Word("up"), 7)), None]), 1));
}

#[test]
fn fragments_lookahead_inheritance_and_contextual_tokens() {
    let cases = [
        ("1..2", "range"),
        ("1. %m", "float"),
        ("a:", "label"),
        ("(a\nb)", "list"),
        ("!a>>b", "shift"),
        ("a<b<c>>", "type"),
    ];
    for (text, wanted) in cases {
        assert_eq!(lexical::parse_item(text), Ok(wanted));
    }
    assert_eq!(lexical::parse_item("1. %mm").unwrap_err().span(), 3..4);
}
