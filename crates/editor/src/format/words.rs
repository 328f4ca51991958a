//! The tokens of one construct, with the blanks between them.

use lrgen_syntax::{Element, Node, NodeKind, Source, TokenKind};
use unicode_width::UnicodeWidthStr;

pub(super) const WIDTH: usize = 120;
pub(super) const INDENT: usize = 4;

pub(super) fn width(text: &str) -> usize {
    text.width()
}

#[derive(Clone)]
pub(super) struct Words<'a> {
    source: &'a Source,
    words: Vec<Word>,
    /// Whether the next token joins the last word.
    is_open: bool,
}

/// Tokens with no blank between them. A line may be broken before it.
#[derive(Clone)]
struct Word {
    text: String,
    is_comment: bool,
    ends_line: bool,
}

impl<'a> Words<'a> {
    pub(super) fn new(source: &'a Source) -> Words<'a> {
        Words { source, words: Vec::new(), is_open: false }
    }

    pub(super) fn of(source: &'a Source, node: Node) -> Words<'a> {
        let mut words = Words::new(source);
        words.add(Element::Node(node), NodeKind::File);
        words
    }

    pub(super) fn add(&mut self, element: Element, parent: NodeKind) {
        match element {
            Element::Node(node)
                if matches!(node.kind(), NodeKind::Rust(_) | NodeKind::Addition) =>
            {
                self.push(self.source.slice(node.span()), false);
            }
            Element::Node(node) => {
                node.elements().into_iter().for_each(|inner| self.add(inner, node.kind()))
            }
            Element::Leaf(token) => {
                let text = self.source.slice(token.span);
                match token.kind {
                    TokenKind::Whitespace => {}
                    TokenKind::Comment => {
                        let ends_line = text.starts_with("//");
                        self.words.push(Word {
                            text: text.trim_end().to_owned(),
                            is_comment: true,
                            ends_line,
                        });
                        self.is_open = false;
                    }
                    _ => self.token(text, parent),
                }
            }
        }
    }

    fn token(&mut self, text: &str, parent: NodeKind) {
        use NodeKind::{All, Any, Cfg, Hint, NodeName, Not, When};
        let follows_equals = self.words.last().is_some_and(|last| last.text == "=");
        let joins_last = match text {
            "(" => matches!(parent, Cfg | When | Not | All | Any | NodeName | Hint),
            ")" | "]" | "<" | ">" | "," | ";" | ":" | "?" | "*" | "+" => true,
            _ => false,
        };
        self.push(text, joins_last);
        self.is_open = match text {
            ":" => parent == NodeKind::Binding,
            ">" => follows_equals && parent != NodeKind::Alternative,
            _ => ["%", "#", "(", "[", "<"].contains(&text),
        };
    }

    fn push(&mut self, text: &str, joins_last: bool) {
        match self.words.last_mut().filter(|last| !last.is_comment && !last.ends_line) {
            Some(last) if joins_last || self.is_open => last.text += text,
            _ => {
                self.words.push(Word { text: text.to_owned(), is_comment: false, ends_line: false })
            }
        }
        self.is_open = false;
    }

    pub(super) fn end_line(&mut self) {
        self.words.iter_mut().last().into_iter().for_each(|last| last.ends_line = true);
    }

    /// A construct's last token is never a comment.
    pub(super) fn without_comma(mut self) -> Self {
        if let Some(last) = self.words.last_mut().filter(|last| last.text.ends_with(',')) {
            last.text.pop();
        }
        self.words.retain(|word| !word.text.is_empty());
        self
    }

    pub(super) fn end_with_comma(&mut self) {
        if self.words.last().is_none_or(|last| !last.text.ends_with(',')) {
            self.push(",", true);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Whether what follows must start a line.
    pub(super) fn ends_line(&self) -> bool {
        self.words.last().is_some_and(|last| last.ends_line)
    }

    /// `None` if it has a line break.
    pub(super) fn on_one_line(&self) -> Option<String> {
        let is_flat = self.words.iter().all(|word| !word.ends_line && !word.text.contains('\n'));
        is_flat.then(|| self.words.iter().map(|word| &*word.text).collect::<Vec<_>>().join(" "))
    }

    /// The first line starts at `column`, and has no indentation of its own.
    pub(super) fn wrapped(&self, mut column: usize, indent: usize) -> String {
        let mut text = String::new();
        for (index, word) in self.words.iter().enumerate() {
            let first_line = word.text.split('\n').next().unwrap_or_default();
            // Neither a comment nor what follows `=` is the better for a line of its own.
            let previous = index.checked_sub(1).map(|index| &self.words[index]);
            let may_break = !word.is_comment
                && word.text != "{"
                && previous.is_some_and(|last| last.text != "=");
            if previous.is_some_and(|last| last.ends_line)
                || may_break && column + 1 + width(first_line) > WIDTH
            {
                text += &format!("\n{:indent$}", "");
                column = indent;
            } else if previous.is_some() {
                text.push(' ');
                column += 1;
            }
            text += &word.text;
            column = word
                .text
                .rsplit_once('\n')
                .map_or(column + width(first_line), |(_, last)| width(last));
        }
        text
    }
}
