//! What the tree holds beyond classes and spans.

use example_python::ast::{ExpressionKind as Kind, *};
use example_python::walk::{Node, walk};
use example_python::{Arena, parse_module};

fn expressions<'a>(arena: &'a Arena, source: &'a str) -> impl Iterator<Item = &'a Kind<'a>> {
    walk(parse_module(arena, source).unwrap()).filter_map(|node| match node {
        Node::Expression(expression) => Some(&expression.kind),
        Node::Statement(_) => None,
    })
}

#[test]
fn constants_have_their_values() {
    let cases = [
        ("1_000", Constant::Integer(1000)),
        ("0x_fE", Constant::Integer(254)),
        ("0o17", Constant::Integer(15)),
        ("0B11", Constant::Integer(3)),
        ("18446744073709551616", Constant::LargeInteger("18446744073709551616")),
        ("1_0.e-1", Constant::Float(1.0)),
        (".5J", Constant::Imaginary(0.5)),
        (r"'\101\x41\u0041\N{DIGIT ONE}\n\q\''", Constant::String("AAA1\n\\q'")),
        (r#"r'\n\'' """a"b""" U''"#, Constant::String(r#"\n\'a"b"#)),
        ("'''a\r\nb\\\r\nc\rd'''", Constant::String("a\nbc\nd")),
        (r"b'\xff\777\u' Rb'\x'", Constant::Bytes(b"\xff\xff\\u\\x")),
    ];
    for (source, wanted) in cases {
        assert_eq!(expressions(&Arena::default(), source).next(), Some(&Kind::Constant(wanted)));
    }
}

#[test]
fn an_f_string_has_texts_and_fields() {
    let arena = Arena::default();
    let string = expressions(&arena, r"'a' f'{{\t{b=!r:=\x41{c}}' rf'\N{d}'").next();
    let Some(Kind::JoinedStr([Part::Text("a{\t"), Part::Field(b), Part::Text("\\N"), _])) = string
    else {
        panic!("{string:?}");
    };
    assert!(b.is_echoed);
    assert_eq!(b.conversion, Some(Conversion::Repr));
    assert!(matches!(b.format, Some([Part::Text("=A"), Part::Field(_)])), "{b:?}");
}

#[test]
fn names_know_their_context() {
    let arena = Arena::default();
    let source = "a, [*b], c.d = (e := f); del g, (h,)";
    let names = expressions(&arena, source).filter_map(|kind| match kind {
        Kind::Name { name, context } => Some(format!("{name}:{context:?}")),
        _ => None,
    });
    let wanted = "a:Store b:Store c:Load e:Store f:Load g:Del h:Del";
    assert_eq!(names.collect::<Vec<_>>().join(" "), wanted);
}

#[test]
fn parameters_know_their_kind() {
    use ParameterKind::*;
    let arena = Arena::default();
    let lambda = expressions(&arena, "lambda a, /, b, *c, d, **e: 0").next();
    let Some(Kind::Lambda { parameters, .. }) = lambda else { panic!("{lambda:?}") };
    let kinds: Vec<_> = parameters.iter().map(|parameter| parameter.kind).collect();
    assert_eq!(kinds, [PositionalOnly, Ordinary, Variadic, KeywordOnly, Keywords]);
}
