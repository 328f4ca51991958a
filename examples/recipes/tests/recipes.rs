use example_recipes::{chunks, generics, go, heredocs, indentation, javascript};
use std::fs;
use std::path::Path;

#[test]
fn the_page_shows_each_file_as_it_is() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(package.join("../../docs/recipes.md")).unwrap();
    let mut shown = 0;
    for entry in fs::read_dir(package.join("src")).unwrap() {
        let Ok(files) = fs::read_dir(entry.unwrap().path()) else { continue };
        for file in files {
            let path = file.unwrap().path();
            let language = if path.ends_with("scanner.rs") { "rust" } else { "grammar" };
            let block = format!("```{language}\n{}```", fs::read_to_string(&path).unwrap());
            assert!(page.contains(&block), "the page differs from {}", path.display());
            shown += 1;
        }
    }
    assert_eq!(shown, 11);
    assert_eq!(page.matches("```grammar").count() + page.matches("```rust").count(), shown);
}

#[test]
fn two_brackets_close_two_types_but_shift_a_value() {
    let (ty, value) = generics::parse_let("let a: Map<K, Vec<Box<T>>>= b >> 1 >= c;").unwrap();
    assert_eq!(ty, "Map[K Vec[Box[T]]]");
    assert_eq!(value, "((b >> 1) >= c)");
    assert_eq!(generics::parse_let("let a: T = b > > 1;").unwrap_err().span(), 15..16);
    assert_eq!(generics::parse_let("let a: Vec<T>> = b;").unwrap_err().span(), 13..14);
}

#[test]
fn go_ends_a_line_by_its_last_token() {
    let parsed = |text| go::parse_statements(text).unwrap();
    assert_eq!(parsed("a +\n b // c\n\nf(\n x,\n)"), "(a + b); f(x)");
    assert_eq!(parsed("if a { return\n b }\nc; d\n"), "if a {return[]; b}; c; d");
    for wrong in ["a\n+ b", "if a\n{ b }", "f(x\n)", "a b"] {
        assert!(go::parse_statements(wrong).is_err(), "{wrong}");
    }
}

#[test]
fn a_slash_starts_a_regex_only_where_a_value_can_come() {
    let parsed = |text| javascript::parse_program(text).unwrap();
    assert_eq!(parsed("a / b / c"), "((a / b) / c);");
    assert_eq!(parsed("a = / b [/]/g / c"), "(a = (regex/ b [/]/g / c));");
    assert_eq!(parsed("(a) /b/g"), "((a / b) / g);");
    assert_eq!(parsed("if (a) /b/g"), "if a regex/b/g;");
    assert_eq!(parsed("a++ /b/g; {} /b/g"), "((a++ / b) / g); {} regex/b/g;");
}

#[test]
fn javascript_ends_a_line_where_it_cannot_go_on() {
    let parsed = |text| javascript::parse_program(text).unwrap();
    assert_eq!(parsed("a\nb // c\n{ d }"), "a; b; {d;}");
    assert_eq!(parsed("a = b\n(c)\n/d/g"), "(a = ((b(c) / d) / g));");
    assert_eq!(parsed("return\n/a/\nreturn b"), "return[]; regex/a/; return[b];");
    assert_eq!(parsed("a\n++\nb"), "a; ++b;");
    assert_eq!(parsed("if (a)\nb\n;"), "if a b;");
    for wrong in ["a b", "if (a)\n", "{ if (a) }", "(a\nb)"] {
        assert!(javascript::parse_program(wrong).is_err(), "{wrong}");
    }
}

#[test]
fn indentation_opens_and_closes_blocks() {
    let parsed = |text| indentation::parse_block(text).unwrap();
    let nested = "if a:\n  if b:\r\n     c\n\n # note\n     d(e,\n f)\ng\nif h:\n i";
    assert_eq!(parsed(nested), "if a {if b {c d(e, f)}} g if h {i}");
    assert_eq!(parsed("# nothing\n"), "");
    for wrong in [" a", "a\n b", "if a:\nb", "a b", "a(b\n", "if a:\n\tb"] {
        assert!(indentation::parse_block(wrong).is_err(), "{wrong}");
    }
    let error = indentation::parse_block("if a:\n    b\n  c").unwrap_err();
    assert!(matches!(error.kind(), indentation::ParseErrorKind::Lexer(_)), "{error}");
    assert_eq!(error.span(), 14..15);
    assert_eq!(indentation::parse_block("a\n\n  b").unwrap_err().span(), 5..5);
}

#[test]
fn two_heredocs_follow_their_line_in_order() {
    let script = "diff <<A now <<B\n  one ? \"\nB\nA\nB\necho done\n";
    let wanted =
        [(vec!["diff", "now"], vec!["  one ? \"\nB\n", ""]), (vec!["echo", "done"], vec![])];
    assert_eq!(heredocs::parse_script(script).unwrap(), wanted);
    let error = heredocs::parse_script("cat <<A <<B\nA\ntext\n").unwrap_err();
    assert!(matches!(error.kind(), heredocs::ParseErrorKind::Lexer(_)), "{error}");
    assert_eq!(error.span(), 14..19);
}

#[test]
fn a_length_says_how_many_bytes_follow() {
    let png = b"\x89PNG\r\n\x1a\n\0\0\0\x03tEXt\xff\n\0sum.\0\0\0\0\x89PNG\r\n\x1a\n";
    let wanted: [(&[u8], &[u8]); 2] = [(b"tEXt", b"\xff\n\0"), (b"\x89PNG", b"")];
    assert_eq!(chunks::parse_png(png).unwrap(), wanted);
    let accepted: Vec<usize> =
        (0..=png.len()).filter(|&length| chunks::parse_png(&png[..length]).is_ok()).collect();
    assert_eq!(accepted, [8, 23, 35]);
    let error = chunks::parse_png(b"\x89PNG\r\n\x1a\n\xff\xff\xff\xfftEXt").unwrap_err();
    assert!(matches!(error.kind(), chunks::ParseErrorKind::InvalidToken), "{error}");
}
