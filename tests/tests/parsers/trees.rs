//! `%tree`: its shape, its views, and that after any edits it equals a fresh parse.

parser!(settings);
parser!(edited);
parser!(viewed);
parser!(inlined_lists);

use edited::{Next, Scanned, Terminal};
use settings::{Node, NodeKind, nodes, tree_expr, tree_file};

/// Ends a statement at a line break outside brackets, where one can end.
#[derive(Clone, Default, PartialEq)]
pub struct Lines {
    open: usize,
}

impl Lines {
    fn scan(&mut self, next: &Next<'_>) -> Scanned {
        let is_last = next.terminal() == Some(Terminal::EndOfInput);
        let is_on_new_line = is_last || next.input()[next.gap()].contains('\n');
        if is_on_new_line && self.open == 0 && next.can(Terminal::END) {
            return Scanned::Token(Terminal::END, next.gap().start..next.gap().start);
        }
        match next.text() {
            "(" => self.open += 1,
            ")" => self.open = self.open.saturating_sub(1),
            "%" => return Scanned::Error(next.span().start, next.span()),
            _ => {}
        }
        Scanned::Keep
    }
}

fn raw_end(_: &str, rest: &str) -> Option<usize> {
    Some(rest.find(">#")? + 2)
}

/// Nodes in brackets, and leaves as their text. `_` is white space, and `?` stands before what is missing.
fn sketch(node: Node, text: &str) -> String {
    match &text[node.span()] {
        _ if node.is_missing() => format!("?{}", node.name()),
        blank if node.is_leaf() && blank.trim().is_empty() => "_".to_owned(),
        token if node.is_leaf() => token.to_owned(),
        _ => {
            let children = node.children().map(|child| format!(" {}", sketch(child, text)));
            format!("({}{})", node.name(), children.collect::<String>())
        }
    }
}

fn sketched(text: &str) -> String {
    sketch(tree_file(text).root(), text)
}

#[test]
fn skipped_text_belongs_to_the_lowest_node_with_tokens_on_both_sides() {
    let expected = "(File _ (Entry (Flags) a _ = _ (Binary (Atom 1) _ + (Atom b)) _ ;) _ #c _)";
    assert_eq!(sketched(" a = 1 +b ; #c\n"), expected);
    let tree = tree_file(" a = 1;");
    let flags = tree.root().walk().find(|node| node.kind() == NodeKind::Flags).unwrap();
    assert_eq!(flags.span(), 1..1);
}

#[test]
fn lists_groups_and_inlined_rules_make_no_node_unless_named() {
    let expected = "(File (Entry (Flags !) a = (Table { (Pair b : (List [ (Atom 1) , (Expr \"\") ])) _ \
                    (Pair c : (List [ ])) }) _ in _ m ;))";
    assert_eq!(sketched("!a={b:[1,\"\"] c:[]} in m;"), expected);
}

#[test]
fn the_root_is_always_a_node_and_spans_everything() {
    for (text, expected) in
        [(" 1 ", "(Expr _ (Atom 1) _)"), (" 1+2", "(Binary _ (Atom 1) + (Atom 2))")]
    {
        let tree = tree_expr(text);
        assert_eq!(
            (sketch(tree.root(), text), tree.root().span()),
            (expected.to_owned(), 0..text.len())
        );
    }
    assert!(matches!(nodes::Expr::cast(tree_expr("1").root()), Some(nodes::Expr::Atom(_))));
    assert_eq!(sketched(""), "(File)");
}

#[test]
fn repairs_leave_error_nodes_and_missing_leaves() {
    assert_eq!(sketched("a=;"), "(File (Entry (Flags) a = (Atom ?NAME) ;))");
    assert_eq!(sketched("a=1 ?? ;"), "(File (Entry (Flags) a = (Atom 1) _ (error ? ?) _ ;))");
    assert_eq!(
        sketched("a=[[1"),
        r#"(File (Entry (Flags) a = (List [ (List [ (Atom 1) ?"]") ?"]") ?";"))"#
    );
    let tree = tree_file("a=1;\nb=;");
    let message = r#"2:3: expected NAME, NUM, STRING, "[" or "{", found ";"; insert NAME"#;
    assert_eq!(tree.errors().iter().map(ToString::to_string).collect::<Vec<_>>(), [message]);
}

#[test]
fn views_give_what_the_bindings_name() {
    let text = "a = x - [1, y + 2] in cm; b = {k: 3 l: 4};";
    let tree = tree_file(text);
    let text_of = |node: Node| &text[node.span()];
    let entries: Vec<_> = nodes::File::cast(tree.root()).unwrap().entries().collect();
    assert_eq!([0, 1].map(|index| entries[index].unit().map(text_of)), [Some("cm"), None]);
    assert_eq!(entries[0].key().map(text_of), Some("a"));

    let Some(nodes::Expr::Binary(binary)) = entries[0].value() else { panic!("{tree:?}") };
    assert_eq!(binary.left().map(|left| text_of(left.node())), Some("x"));
    assert_eq!(binary.operator().map(Node::name), Some("\"-\""));
    let Some(nodes::Expr::List(list)) = binary.right() else { panic!("{tree:?}") };
    assert_eq!(list.items().map(|item| text_of(item.node())).collect::<Vec<_>>(), ["1", "y + 2"]);

    let table = nodes::Table::cast(entries[1].value().unwrap().node()).unwrap();
    let pairs = table
        .pairs()
        .map(|pair| (text_of(pair.key().unwrap()), text_of(pair.value().unwrap().node())));
    assert_eq!(pairs.collect::<Vec<_>>(), [("k", "3"), ("l", "4")]);
    assert!(nodes::List::cast(table.node()).is_none());
}

#[test]
fn nodes_and_bindings_go_on_through_a_long_alternative() {
    let text = "@ 1? 3? 4? 6? 7? x";
    let tree = edited::tree_program(text);
    let options = tree.root().children().find_map(edited::nodes::Options::cast).unwrap();
    let parts = [options.a(), options.b(), options.e(), options.f(), options.h()];
    assert_eq!(
        parts.map(|part| Some(&text[part?.span()])),
        [Some("1?"), None, None, Some("6?"), Some("x")]
    );
    assert_eq!([options.d(), options.g()].map(|flag| flag.unwrap().node().span()), [8..10, 14..16]);
}

#[test]
fn an_ambiguity_is_an_error_and_the_tree_has_one_reading() {
    let tree = edited::tree_program("let a = x ~ y ~ z");
    let errors: Vec<_> = tree.errors().iter().map(|error| (error.kind(), error.span())).collect();
    assert_eq!(errors, [(&edited::ParseErrorKind::Ambiguous, 8..17)]);
    assert_eq!(tree.root().walk().filter(|node| node.name() == "Chain").count(), 2);
}

#[test]
fn no_depth_or_length_overflows_the_stack() {
    let count = 10_000;
    let nested = format!("a={}1;", "[".repeat(count));
    let chain = format!("a=1{};", "+1".repeat(count));
    for text in [nested, chain, "a=1;".repeat(count)] {
        let tree = tree_file(&text);
        let leaves = tree.root().walk().filter(|node| node.is_leaf());
        assert_eq!(leaves.map(|leaf| leaf.span().len()).sum::<usize>(), text.len());
        let innermost = tree.leaf_at(text.find('1').unwrap());
        assert_eq!(
            std::iter::successors(innermost, |node| node.parent()).last(),
            Some(tree.root())
        );
        assert!(tree.clone() == tree);
    }
}

#[test]
fn a_tree_can_be_sent_and_shared() {
    fn check<T: Clone + Send + Sync + PartialEq + 'static>(_: T) {}
    check(edited::tree_program(""));
}

#[test]
fn arguments_that_do_not_fit_give_a_fresh_parse() {
    let backwards = std::ops::Range { start: 3, end: 1 };
    for (replaced, inserted) in
        [(0..9, 0), (backwards, 0), (0..0, usize::MAX), (0..1, 1), (1..1, 2)]
    {
        let mut tree = tree_file("a=1;");
        assert_eq!(tree.edit(replaced, inserted, "é=12;"), 0..6);
        assert_eq!(tree, tree_file("é=12;"));
    }
}

#[test]
fn an_edit_says_what_it_changed() {
    let mut text = "a = b + 1;\n".repeat(1000);
    let mut tree = tree_file(&text);
    text.insert(5505, 'c');
    assert_eq!(tree.edit(5505..5505, 1, &text), 5504..5506);
    assert_eq!(tree.position(&text, 5505), (501, 6));
}

#[test]
fn an_edit_touches_a_node_that_it_takes_the_last_item_from() {
    // `Letters` now ends at 3, before the gap.
    for (old, replaced, inserted, new) in [
        ("a a  a;", 5..6, 0, "a a  ;"),
        ("a a  a;", 5..6, 1, "a a  ?;"),
        ("a a  a 1;", 5..6, 1, "a a  1 1;"),
    ] {
        let mut tree = inlined_lists::tree_line(old);
        assert_eq!(tree.edit(replaced, inserted, new).start, 3, "{new}");
        let letters = tree.root().children().next().unwrap();
        assert_eq!((letters.name(), letters.span()), ("Letters", 0..3), "{new}");
    }
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

/// Edits texts that are made of the lines, with the pieces, and checks each tree by plain means.
macro_rules! edits {
    ($test:ident, $parse:path, $lines:expr, $pieces:expr) => {
        #[test]
        fn $test() {
            let rounds = std::env::var("LRGEN_ROUNDS").map_or(3, |rounds| rounds.parse().unwrap());
            let (lines, pieces) = ($lines, $pieces);
            let mut with_errors = 0;
            for seed in 0..rounds {
                let mut random = Random(seed);
                let mut text: String = (0..150).map(|_| lines[random.below(lines.len())]).collect();
                let mut tree = $parse(&text);
                let mut undo = Vec::new();
                for step in 0..30 {
                    let (start, length, piece) = match undo.pop_if(|_| random.below(2) == 0) {
                        Some(edit) => edit,
                        None => {
                            let start = text.floor_char_boundary(random.below(text.len() + 1));
                            let most = [1, 1, 3, 20, 2000][random.below(5)];
                            let end = text.floor_char_boundary(start + random.below(most));
                            let piece = pieces[random.below(pieces.len())].to_owned();
                            undo.push((start, piece.len(), text[start..end].to_owned()));
                            (start, end - start, piece)
                        }
                    };
                    let old = (step % 5 == 0).then(|| (tree.clone(), text.len()));
                    text.replace_range(start..start + length, &piece);
                    let changed = tree.edit(start..start + length, piece.len(), &text);
                    let fresh = $parse(&text);
                    assert!(tree == fresh, "seed {seed}, step {step}:\n{tree:?}\n\n{fresh:?}");
                    with_errors += usize::from(!tree.errors().is_empty());
                    let Some((old, old_length)) = old else { continue };

                    let (mut offset, mut path) = (0, Vec::new());
                    for (node, depth) in tree.root().walk_with_depths() {
                        path.truncate(depth);
                        assert_eq!(node.parent(), path.last().copied(), "seed {seed}: {node:?}");
                        assert_eq!(node.span().start, offset, "seed {seed}: {node:?}");
                        assert!(path.last().is_none_or(|it| node.span().end <= it.span().end));
                        if node.is_leaf() && !node.span().is_empty() {
                            assert_eq!(tree.leaf_at(offset), Some(node));
                            offset = node.span().end;
                        }
                        path.push(node);
                    }
                    assert_eq!(offset, text.len());

                    let before: std::collections::HashSet<_> =
                        old.root().walk().map(|node| (node.kind(), node.span())).collect();
                    for node in tree.root().walk().filter(|node| !node.span().is_empty()) {
                        let moved = |offset: usize| offset + old_length - text.len();
                        let span = match node.span() {
                            span if span.end < changed.start => span,
                            span if span.start > changed.end => moved(span.start)..moved(span.end),
                            _ => continue,
                        };
                        assert!(
                            before.contains(&(node.kind(), span)),
                            "seed {seed}: {node:?}, {changed:?}"
                        );
                    }
                }
            }
            assert!(with_errors > 10 && with_errors < rounds as usize * 30, "{with_errors}");
        }
    };
}

edits!(
    edits_to_plain_text_give_a_fresh_parse,
    tree_file,
    ["a = 1 + b;\n", "!b = [1, [x], \"s\"] in cm; # note\r\n", "c = {k: 1 l: {}};", "\n  "],
    ["", "a", " ", "\n", "\r", "[", "]", "{", "}", "\"", "#", ";", "é", "x = 1;\n", "+ +"]
);

edits!(
    edits_under_every_feature_give_a_fresh_parse,
    edited::tree_program,
    [
        "let a <b> = (1.5\n>> let) >> 'c'\n",
        "let é ! /* a /* b */\n*/\n",
        "{ let s = \"a $(x ~ \"b\")$\nc\"\n}\n",
        "@ 2? 4? 5? 7? #< raw\n>#\n",
        "let x = a ~ b\n",
    ],
    [
        "", "a", "1.", " ", "\n", "(", ")", "{", "}", "\"", "'", "/*", "*/", "#<", ">#", "$(", "%",
        " ~ c", ">"
    ]
);

#[test]
fn a_bound_group_gives_what_is_not_in_quotes_whatever_its_type() {
    macro_rules! starts {
        ($tree:expr, $view:ident) => {{
            let tree = $tree("->p=p,p,pp;<o>[po]");
            let view = viewed::nodes::$view::cast(tree.root()).unwrap();
            let typed = [view.a(), view.b(), view.d()].into_iter().flatten().chain(view.c());
            let nodes = typed.map(|part| part.node()).chain(view.e()).chain(view.f());
            nodes.map(|node| node.span().start).collect::<Vec<_>>()
        }};
    }
    assert_eq!(starts!(viewed::tree_bare, Bare), [2, 4, 9, 6, 8, 12, 15, 16]);
    assert_eq!(starts!(viewed::tree_valued, Valued), [2, 4, 9, 6, 8, 12, 15, 16]);
}
