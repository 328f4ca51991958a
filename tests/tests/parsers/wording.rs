//! Names of rules in messages, and hints.

parser!(wording);

use wording::{BlockParser, Terminal, parse_block, parse_expr, recover_block, tokens, tree_block};

/// What `parse_x` says, which the other ways to parse must say too.
fn said(input: &str) -> (String, Option<&'static str>) {
    let error = parse_block(input).unwrap_err();
    let mut pushed = BlockParser::new();
    let refusal = tokens(input).find_map(|(token, span)| pushed.push(token.unwrap(), span).err());
    let refusal = refusal.unwrap_or_else(|| pushed.finish().unwrap_err());
    for other in [&refusal, &recover_block(input).1[0], &tree_block(input).errors()[0]] {
        assert!(other.message().starts_with(&error.message()), "{other} and {error}");
        assert_eq!(other.hint(), error.hint(), "{input}");
    }
    (error.message(), error.hint())
}

#[test]
fn a_rule_stands_for_its_first_tokens() {
    assert_eq!(said("{ let a = ; }").0, r#"expected an expression, found ";""#);
    assert_eq!(said("{ do 1 2").0, r#"expected an operator or ";", found "2""#);
    assert_eq!(said("{ do & ;").0, r#"expected an atom, found ";""#);
    let error = parse_expr("").unwrap_err();
    assert_eq!(error.message(), "expected an expression, found end of input");
    assert!(error.expected().contains(&Terminal::NUM) && error.expected().len() == 5);
}

#[test]
fn a_rule_is_named_only_until_it_has_begun() {
    assert_eq!(said("{ 1").0, r#"expected "}" or a statement, found "1""#);
    assert_eq!(said("{ pub 1").0, r#"expected "fn" or "pub", found "1""#);
}

#[test]
fn the_innermost_hint_wins() {
    assert_eq!(said("{ let a 1").1, Some("a name needs a value"));
    assert_eq!(said("{ let a = 1 }").1, Some("a statement ends with `;`"));
    assert_eq!(said("{ let a = (1 ;").1, Some("a bracket is open"));
    assert_eq!(said("{ let a = @f }").1, Some("a call has arguments"));
    assert_eq!(said("{ fn f : {").1, Some("after `:` comes a type"));
    assert_eq!(said("{ let 1").1, None);
}

#[test]
fn a_hint_is_drawn_under_the_line() {
    let source = "{ let a }";
    let drawn = parse_block(source).unwrap_err().render(source, "f");
    assert!(drawn.ends_with("  |         ^\n  = help: a name needs a value"), "{drawn}");
}

#[test]
fn a_deep_stack_keeps_its_words_at_every_error() {
    let source = format!("{{ {} }}", "do 1; do 1; do 1; do 1; = ".repeat(200));
    let errors = recover_block(&source).1;
    assert_eq!(errors.len(), 200);
    for error in errors {
        assert!(error.message().starts_with(r#"expected "}" or a statement"#), "{error}");
        assert_eq!(error.hint(), Some("a block ends with `}`"));
    }
}
