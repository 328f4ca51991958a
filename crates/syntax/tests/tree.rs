//! The tree holds every byte of any text, and one run finds each syntax error once.

use fastrand::Rng;
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Element, Node, NodeKind, Source, Span, Tree, parse};

const GRAMMAR: &str = r##"// Every construct, once.
use crate::{ast::Node, Fault};

%skip r"\s+" /* between /* nested */ tokens */;
%token NAME "a name" = r#"[a-z"]+"# %extend crate::more;
%token "(" %push Inner;
%fragment DIGIT = r"[0-9]";
%contextual NAME b"\xff";
%scanner layout: Layout<u8> = Layout::new(depth % 2);
%mode Inner: main {
    %token ")" %pop;
}
%extern Token<'input> {
    "on" = Token::Name(name) if name == "on",
    NUMBER: i64 = Token::Number(_),
}
%left "+" '-';
%param depth: &mut Vec<u8>;
%expect 1_0;

pub Sum: Node<'input> {
    a:Sum "+" mut b:Sum => a.map(|x, y| f::<A, B>(x, 1.5e-3)), // why
    "-" Sum %prec NEG => if a { 'é' } else { b'\n' }
    (a, _):Pair<NAME, ("," | ";")?>* => { 'outer: loop {} }
    %empty,
}

#[inline]
Pair<A, B>: (A, B) {
    A B,
}
"##;

fn read(text: &str) -> (Source, Tree, Vec<Diagnostic>) {
    let source = Source::new("test.grammar", text.to_owned());
    let mut errors = Vec::new();
    let tree = parse(&source, 8, &mut errors);
    (source, tree, errors)
}

/// Checks that the elements of each node tile its span, and returns whether it holds an error.
fn check_tiling(node: Node, source: &Source) -> bool {
    let mut has_error = node.kind() == NodeKind::Error;
    let mut reached = node.span().start;
    for element in node.elements() {
        let span = match element {
            Element::Leaf(token) => {
                has_error |= token.is_broken;
                token.span
            }
            Element::Node(child) => {
                has_error |= check_tiling(child, source);
                child.span()
            }
        };
        assert_eq!(span.before(), Span::new(reached, reached), "in {:?}", source.text);
        reached = span.end;
    }
    assert_eq!(reached, node.span().end, "in {:?}", source.text);
    has_error
}

fn damage(text: &str, random: &mut Rng) -> String {
    const PIECES: &str = "\" ' r#\" ( ) [ ] { } < > , ; => % /* */ // \\ | “ \u{a0} é pub \n as #";
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    let mut characters: Vec<char> = text.chars().collect();
    for _ in 0..random.usize(1..6) {
        let start = random.usize(..=characters.len());
        let longest = *random.choice(&[0, 1, 1, 5, 400]).unwrap();
        let end = characters.len().min(start + random.usize(..=longest));
        let piece = if random.bool() { random.choice(&pieces).unwrap() } else { "" };
        characters.splice(start..end, piece.chars());
    }
    characters.into_iter().collect()
}

#[test]
fn any_text_is_kept_byte_for_byte() {
    let mut random = Rng::with_seed(1);
    let mut broken = 0;
    for _ in 0..3000 {
        let text = damage(GRAMMAR, &mut random);
        let (source, tree, errors) = read(&text);
        assert_eq!(source.slice(tree.root().span()), text);
        if check_tiling(tree.root(), &source) {
            assert!(!errors.is_empty(), "a fault was not reported in {text:?}");
            broken += 1;
        }
        for label in errors.iter().flat_map(|error| &error.labels) {
            assert!(text.get(label.span.start..label.span.end).is_some(), "in {text:?}");
        }
    }
    assert!((1500..2990).contains(&broken), "{broken} texts were broken");
}

#[test]
fn a_comment_belongs_to_the_lowest_node_around_it() {
    let (source, tree, errors) = read(GRAMMAR);
    assert!(errors.is_empty(), "{errors:?}");
    let comments = |node: Node| -> Vec<&str> {
        let leaves = node.elements().into_iter().filter_map(|element| match element {
            Element::Leaf(token) => Some(source.slice(token.span)),
            Element::Node(_) => None,
        });
        leaves.filter(|text| text.starts_with("//")).collect()
    };
    assert_eq!(comments(tree.root()), ["// Every construct, once."]);
    assert_eq!(comments(tree.root().child(NodeKind::Rule).unwrap()), ["// why"]);
}

/// Each is one mistake, within its own lines.
const MISTAKES: &[&str] = &[
    "A { \"a\" | \"b\" }",
    "A {\n    \"a,\n    \"+\",\n}",
    "A { \"a }",
    "A {\n    \"a\" => f(1,\n}",
    "A {\n    \"a\" => { 1,\n}",
    "A {\n    \"a\" => f(1)),\n}",
    "A {\n    \"a\" => f(1],\n}",
    "A {\n    \"a\",",
    "A { \"a\" } }",
    "A {\n    \"a\" => 1\n    \"b\" => 2,\n}",
    "A { “a” }",
    "A { '==' }",
    "A { \"a\"B }",
    "A { \"\\d\" }",
    "A { a:§ }",
    "A = { B };",
    "pub(crate) A { B }",
    "fn helper() {\n    work();\n}",
    "%token A = \"a\"",
    "%token A = \"a;",
    "%token A = r\"\\\"[^\\\"]*\\\"\";",
    "%token A = r\"[^\"]*\";",
    "%tokn A;",
    "use a::b",
];

/// The second of each pair closes the bracket or the quote that the first left open. The file is
/// then made of Rust's tokens, and what stands between the two is the one error.
const CANCELLING: [(&str, &str); 3] = [
    ("A {\n    \"a\" => { 1,\n}", "A { \"a\" } }"),
    ("A {\n    \"a\",", "A { \"a\" } }"),
    ("%token A = \"a;", r#"%token A = r"\"[^\"]*\"";"#),
];

fn lines_with_errors(text: &str) -> Vec<usize> {
    let (source, _, errors) = read(text);
    let place = |error: &Diagnostic| error.span().unwrap_or_default();
    errors.iter().map(|error| source.line(place(error).start)).collect()
}

#[test]
fn one_mistake_hides_no_other_and_causes_no_other() {
    const SOUND: &str = "pub Sound: u8 {\n    \"(\" \")\" => { 1 }\n}\n";
    let mut failures = Vec::new();
    for first in MISTAKES {
        for second in MISTAKES {
            let text = format!("{SOUND}{first}\n{SOUND}{second}\n{SOUND}");
            let first_lines = 4..4 + first.lines().count();
            let second_lines = first_lines.end + 3..first_lines.end + 3 + second.lines().count();
            let lines = lines_with_errors(&text);
            let are_found = match lines[..] {
                [_] => CANCELLING.contains(&(first, second)),
                [one, other] => first_lines.contains(&one) && second_lines.contains(&other),
                _ => false,
            };
            if !are_found {
                failures
                    .push(format!("{first:?} and {second:?} give errors on the lines {lines:?}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn mistakes_on_one_line_are_all_found() {
    let text = "%tokn A; %left +; pub A { B | C, Pair<D, E> ~ F, G => { 1 } H -> 2 }";
    assert_eq!(lines_with_errors(text), [1; 5]);
}

#[test]
fn the_rules_around_an_error_stay_in_the_tree() {
    let (source, tree, _) = read("A { B | C, D }\nE = F;\nG { H\nI { J }");
    let alternatives =
        tree.root().children().flat_map(|rule| rule.children_of(NodeKind::Alternative));
    let texts: Vec<&str> = alternatives.map(|node| source.slice(node.span())).collect();
    assert_eq!(texts, ["D", "H", "J"]);
}
