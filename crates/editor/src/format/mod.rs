//! The layout of a `.grammar`. Only white space changes, and the commas and semicolons that may be left out.
//!
//! `words` spaces the tokens of one construct, `arrows` aligns alternatives, and this file puts the
//! constructs on their lines.

mod arrows;
mod entries;
mod words;

use entries::{Entry, EntryKind, entries};
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Directive, Element, Fragment, Node, NodeKind, Source, TokenKind, parse};
use words::{INDENT, Words, width};

/// A rule with no actions stands on one line if it is no wider than this.
const ONE_LINE_WIDTH: usize = 100;

/// # Errors
/// Those of its syntax, with which a file is best left alone.
pub fn format(source: &Source, nesting_limit: usize) -> Result<String, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let tree = parse(source, nesting_limit, &mut errors);
    if !errors.is_empty() {
        return Err(errors);
    }
    Ok(Formatter { source }.block(&entries(source, &tree.root().elements()), 0))
}

#[derive(Clone, Copy)]
struct Formatter<'a> {
    source: &'a Source,
}

impl Formatter<'_> {
    /// The entries of the file or of some braces, each line with its indentation and its break.
    fn block(self, entries: &[Entry], indent: usize) -> String {
        let mut alternatives = arrows::align(self.source, entries, indent).into_iter();
        let mut text = String::new();
        let mut wants_blank = false;
        for (index, entry) in entries.iter().enumerate() {
            let (lines, is_block) = match entry.kind {
                EntryKind::Comment(comment) => {
                    (self.source.slice(comment).trim_end().to_owned(), false)
                }
                EntryKind::Node(node) if node.kind() == NodeKind::Alternative => {
                    (alternatives.next().expect("each has its lines"), false)
                }
                EntryKind::Node(node) => self.item(node, indent),
            };
            let is_introduced = index > 0 && entries[index - 1].introduces();
            if index > 0 && (entry.follows_blank || wants_blank || is_block && !is_introduced) {
                text.push('\n');
            }
            wants_blank = is_block;
            text += &format!("{:indent$}{lines}{}\n", "", self.trailing(entry));
        }
        text
    }

    fn trailing(self, entry: &Entry) -> String {
        entry
            .trailing
            .iter()
            .map(|&comment| format!(" {}", self.source.slice(comment).trim_end()))
            .collect()
    }

    /// Its text, and whether that has braces on lines of their own.
    fn item(self, node: Node, indent: usize) -> (String, bool) {
        let has_braces = matches!(
            node.kind(),
            NodeKind::Rule | NodeKind::Directive(Directive::Mode | Directive::Extern)
        );
        if has_braces {
            return self.with_braces(node, indent);
        }
        let mut words = Words::of(self.source, node);
        if node.kind() == NodeKind::ExternToken {
            words.end_with_comma();
        }
        (words.wrapped(indent, indent + INDENT), false)
    }

    fn with_braces(self, node: Node, indent: usize) -> (String, bool) {
        let elements = node.elements();
        let is_brace = |element: &Element, brace| matches!(element, Element::Leaf(token) if token.kind == brace);
        let opening = elements.iter().position(|element| is_brace(element, TokenKind::Open('{')));
        let closing = elements.iter().rposition(|element| is_brace(element, TokenKind::Close));
        let (opening, closing) = opening.zip(closing).expect("it has no syntax error");

        let mut words = Words::new(self.source);
        for &element in &elements[..=opening] {
            words.add(element, node.kind());
            if matches!(element, Element::Node(child) if matches!(child.kind(), NodeKind::Inline | NodeKind::Cfg))
            {
                words.end_line();
            }
        }
        let head = words.wrapped(indent, indent);
        // A `;` may follow the braces of a directive, and comments may come before that.
        let after = entries(self.source, &elements[closing + 1..]);
        let mut body = entries(self.source, &elements[opening + 1..closing]);
        body.extend(after);

        let last_line = head.rsplit('\n').next().unwrap_or_default();
        match self.on_one_line(&body) {
            Some(line) if line.is_empty() => (format!("{head}}}"), false),
            Some(line) if width(last_line) + width(&line) + 3 <= ONE_LINE_WIDTH => {
                (format!("{head} {line} }}"), false)
            }
            _ => (format!("{head}\n{}{:indent$}}}", self.block(&body, indent + INDENT), ""), true),
        }
    }

    /// `None` unless they are all bare sequences.
    fn on_one_line(self, body: &[Entry]) -> Option<String> {
        let sequence = |entry: &Entry| {
            let EntryKind::Node(node) = entry.kind else { return None };
            let is_bare = node.kind() == NodeKind::Alternative && node.children().count() == 1;
            let is_plain = is_bare
                && entry.trailing.is_empty()
                && node.child(NodeKind::Rust(Fragment::Action)).is_none();
            Words::of(self.source, node).without_comma().on_one_line().filter(|_| is_plain)
        };
        Some(body.iter().map(sequence).collect::<Option<Vec<_>>>()?.join(", "))
    }
}
