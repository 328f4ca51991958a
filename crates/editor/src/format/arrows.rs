//! Alternatives. Those that follow one another have their arrows in one column, as far as they then fit.

use super::entries::{Entry, EntryKind};
use super::words::{INDENT, WIDTH, Words, width};
use lrgen_syntax::{Element, Fragment, Node, NodeKind, Source, TokenKind};

const ARROW: &str = " => ";

struct Alternative<'a> {
    attributes: Words<'a>,
    symbols: Words<'a>,
    /// With the comma.
    action: Option<Words<'a>>,
}

/// An alternative whose symbols and arrow fit on one line.
struct Line {
    attributes: String,
    symbols: String,
    action: Option<String>,
}

/// The text of each alternative among the entries.
pub(super) fn align(source: &Source, entries: &[Entry], indent: usize) -> Vec<String> {
    let mut texts = Vec::new();
    let mut run = Run::default();
    for entry in entries {
        if entry.follows_blank {
            texts.extend(run.finish());
        }
        let EntryKind::Node(node) = entry.kind else { continue };
        if node.kind() != NodeKind::Alternative {
            continue;
        }
        let alternative = Alternative::new(source, node);
        match alternative.line(indent).filter(|line| Run::default().has_room(line, indent)) {
            Some(line) => {
                if !run.has_room(&line, indent) {
                    texts.extend(run.finish());
                }
                run.add(line);
            }
            None => {
                texts.extend(run.finish());
                texts.push(alternative.on_several_lines(indent));
            }
        }
    }
    texts.extend(run.finish());
    texts
}

impl<'a> Alternative<'a> {
    fn new(source: &'a Source, node: Node) -> Alternative<'a> {
        let mut alternative = Alternative {
            attributes: Words::new(source),
            symbols: Words::new(source),
            action: None,
        };
        for element in node.elements() {
            let is_sequence =
                matches!(element, Element::Node(child) if child.kind() == NodeKind::Sequence);
            let is_arrow = matches!(element, Element::Leaf(token) if matches!(token.kind, TokenKind::Punctuation('=' | '>')));
            if is_arrow {
                alternative.action.get_or_insert_with(|| Words::new(source));
                continue;
            }
            let is_attribute = !is_sequence && alternative.symbols.is_empty();
            let part =
                if is_attribute { &mut alternative.attributes } else { &mut alternative.symbols };
            alternative.action.as_mut().unwrap_or(part).add(element, NodeKind::Alternative);
        }
        debug_assert_eq!(
            alternative.action.is_some(),
            node.child(NodeKind::Rust(Fragment::Action)).is_some()
        );
        alternative.action.as_mut().unwrap_or(&mut alternative.symbols).end_with_comma();
        alternative
    }

    fn line(&self, indent: usize) -> Option<Line> {
        let action = self.action.as_ref().map(|action| action.wrapped(0, indent + INDENT));
        Some(Line {
            attributes: self.attributes.on_one_line()?,
            symbols: self.symbols.on_one_line()?,
            action,
        })
    }

    fn on_several_lines(&self, indent: usize) -> String {
        let new_line = |indent: usize| format!("\n{:indent$}", "");
        let mut text = self.attributes.wrapped(indent, indent);
        if !text.is_empty() {
            text += &new_line(indent);
        }
        let symbols = self.symbols.wrapped(indent, indent);
        text += &symbols;
        let Some(action) = &self.action else { return text };

        let action = action.wrapped(0, indent + INDENT);
        let column =
            symbols.rsplit_once('\n').map_or(indent + width(&symbols), |(_, last)| width(last));
        let fits =
            !self.symbols.ends_line() && column + ARROW.len() + first_width(&action) <= WIDTH;
        let arrow =
            if fits { ARROW.to_owned() } else { new_line(indent + INDENT) + ARROW.trim_start() };
        text + &arrow + &action
    }
}

fn first_width(text: &str) -> usize {
    width(text.split('\n').next().unwrap_or_default())
}

/// Lines that are aligned with each other, and the widths of their columns.
#[derive(Default)]
struct Run {
    lines: Vec<Line>,
    widths: Widths,
}

#[derive(Clone, Copy, Default)]
struct Widths {
    /// With the blank after them.
    attributes: usize,
    /// Of the symbols of those that have attributes: all of them, and those that have an action too.
    all_attributed: usize,
    attributed: usize,
    /// Of the symbols of those with no attributes that have an action.
    plain: usize,
    action: usize,
}

impl Widths {
    fn with(mut self, line: &Line) -> Widths {
        let symbols = width(&line.symbols);
        let before_arrow = line.action.as_ref().map_or(0, |_| symbols);
        if line.attributes.is_empty() {
            self.plain = self.plain.max(before_arrow);
        } else {
            self.attributes = self.attributes.max(width(&line.attributes) + 1);
            self.all_attributed = self.all_attributed.max(symbols);
            self.attributed = self.attributed.max(before_arrow);
        }
        Widths { action: self.action.max(line.action.as_deref().map_or(0, first_width)), ..self }
    }

    fn arrow(self) -> usize {
        self.plain.max(if self.attributed == 0 { 0 } else { self.attributes + self.attributed })
    }
}

impl Run {
    fn has_room(&self, line: &Line, indent: usize) -> bool {
        let widths = self.widths.with(line);
        let longest = [
            widths.arrow() + ARROW.len() + widths.action,
            widths.attributes + widths.all_attributed,
            width(&line.symbols),
        ];
        longest.iter().all(|length| indent + length <= WIDTH)
    }

    fn add(&mut self, line: Line) {
        self.widths = self.widths.with(&line);
        self.lines.push(line);
    }

    fn finish(&mut self) -> Vec<String> {
        let Run { lines, widths } = std::mem::take(self);
        let padded = |text: String, to: usize| format!("{text}{:1$}", "", to - width(&text));
        let write = |Line { attributes, symbols, action }| {
            let head = if attributes.is_empty() {
                symbols
            } else {
                padded(attributes, widths.attributes) + &symbols
            };
            match action {
                Some(action) => padded(head, widths.arrow()) + ARROW + &action,
                None => head,
            }
        };
        lines.into_iter().map(write).collect()
    }
}
