//! `lrgen parse --tree`: the tree of a grammar with `%tree`, with every byte and every error.

use crate::arguments::Format;
use crate::console::{CommandResult, Failure, refusal, refusals};
use crate::load::Loaded;
use lrgen_core::Nonterminal;
use lrgen_interpreter::{Input, Node, Parser, Tree};
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::Diagnostic;
use serde_json::{Value, json};
use std::io::{self, Write};
use std::ops::Range;

/// Deeper nodes are indented no further, or a long chain would print a square.
const DEEPEST_INDENT: usize = 100;

pub(super) fn run(
    loaded: &Loaded,
    start: Nonterminal,
    input: &Input,
    format: Format,
    out: &mut dyn Write,
) -> CommandResult {
    let parser = Parser::new(loaded, loaded.table()?);
    let parser = parser.map_err(|loops| refusals(&loops, &loaded.source))?;
    let tree = parser.tree(start, input).map_err(|error| refusal(error, Some(&loaded.source)))?;
    let printer = Printer { input, offsets: input.byte_offsets(), tree: &tree };
    match format {
        Format::Json => printer.json(out)?,
        Format::Text => printer.text(out)?,
    }
    out.flush()?;

    let errors = tree.errors().iter().map(|error| {
        let span = Span::new(error.span().start, error.span().end);
        error.hint().into_iter().fold(Diagnostic::error(error.message()).at(span), Diagnostic::help)
    });
    match (tree.errors(), format) {
        ([], _) => Ok(()),
        (_, Format::Json) => Err(Failure::Refused),
        (_, Format::Text) => Err(refusals(&errors.collect::<Vec<_>>(), &input.source())),
    }
}

struct Printer<'a> {
    input: &'a Input,
    offsets: Option<Vec<usize>>,
    tree: &'a Tree,
}

impl Printer<'_> {
    /// In bytes of the file.
    fn span(&self, span: Range<usize>) -> [usize; 2] {
        [span.start, span.end].map(|edge| self.offsets.as_ref().map_or(edge, |table| table[edge]))
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        for (node, depth) in self.tree.root().walk_with_depths() {
            let indent = "  ".repeat(depth.min(DEEPEST_INDENT));
            let [start, end] = self.span(node.span());
            write!(out, "{indent}{} {start}..{end}", node.name())?;
            if node.is_missing() {
                write!(out, " missing")?;
            } else if node.is_leaf() && !node.name().ends_with('"') {
                write!(out, " {}", self.input.quoted(node.span()))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    /// Written as it is walked, since a `Value` that is nested deeply would overflow the stack.
    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, r#"{{"tree":"#)?;
        let mut open = 0;
        let mut is_first = true;
        for (node, depth) in self.tree.root().walk_with_depths() {
            write!(out, "{}", "]}".repeat(open - depth))?;
            write!(out, "{}", if is_first && open == depth { "" } else { "," })?;
            write!(
                out,
                r#"{{"name":{},"span":{}"#,
                json!(node.name()),
                json!(self.span(node.span()))
            )?;
            self.rest_of(node, out)?;
            is_first = !node.is_leaf();
            open = depth + usize::from(is_first);
        }
        writeln!(out, r#"{},"errors":{}}}"#, "]}".repeat(open), self.errors())
    }

    fn rest_of(&self, node: Node, out: &mut dyn Write) -> io::Result<()> {
        if !node.is_leaf() {
            return write!(out, r#","children":["#);
        }
        write!(out, r#","text":{}"#, json!(self.input.text()[node.span()]))?;
        for (flag, holds) in [("skipped", node.is_skipped()), ("missing", node.is_missing())] {
            if holds {
                write!(out, r#","{flag}":true"#)?;
            }
        }
        write!(out, "}}")
    }

    fn errors(&self) -> Value {
        let errors = self.tree.errors().iter();
        errors
            .map(|error| {
                let plain = json!({"span": self.span(error.span()), "message": error.message()});
                super::with_hint(plain, error.hint())
            })
            .collect()
    }
}
