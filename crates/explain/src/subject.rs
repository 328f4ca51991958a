//! The file whose conflicts are explained, and how a message speaks of its parts.

use lrgen_core::{Nonterminal, Production, Symbol, Table, Terminal};
use lrgen_model::{Model, Notation};
use lrgen_syntax::{Source, Span};

/// How many characters of an alternative a message quotes, so that it still fits on a line.
const LONGEST_QUOTATION: usize = 60;

#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub source: &'a Source,
    pub model: &'a Model,
    pub table: &'a Table,
    /// Reads an edited copy of the file, or gives `None` if that has errors.
    pub reread: &'a dyn Fn(&Source) -> Option<Model>,
    /// Says whether nobody waits for the answer any more.
    pub is_cancelled: &'a dyn Fn() -> bool,
}

impl Subject<'_> {
    /// A directive as this file's notation ends it.
    pub(crate) fn directive(&self, text: &str) -> String {
        match self.model.notation {
            Notation::Grammar => format!("{text};"),
            Notation::Yacc | Notation::Textbook => text.to_owned(),
        }
    }

    /// Where a production was written. The added start production was not.
    pub(crate) fn origin(&self, production: Production) -> Option<Span> {
        self.model.productions.get(production.index()).map(|origin| origin.span)
    }

    pub(crate) fn is_written(&self, rule: Nonterminal) -> bool {
        self.model.rules.get(rule.index()).is_some_and(|origin| origin.is_written)
    }

    /// Whether it is a rule that stands for `X*`, a group or a mid-rule action.
    pub(crate) fn is_shorthand(&self, symbol: Symbol) -> bool {
        let Symbol::Nonterminal(rule) = symbol else { return false };
        self.model.rules.get(rule.index()).is_some_and(|origin| !origin.is_written)
    }

    pub(crate) fn terminal_name(&self, terminal: Terminal) -> String {
        if terminal == self.model.grammar.end() {
            return "the end of the input".to_owned();
        }
        let name = self.model.grammar.name(terminal);
        if name.starts_with(['"', '\'']) { name.to_owned() } else { format!("`{name}`") }
    }

    /// A token as an example shows it.
    pub(crate) fn word(&self, terminal: Terminal) -> String {
        let is_invisible = |character: char| character.is_whitespace() || character.is_control();
        let origin = self.model.terminals.get(terminal.index());
        let text = origin.and_then(|origin| origin.text.as_deref());
        let readable = text.filter(|text| !text.contains(is_invisible));
        readable.unwrap_or(self.model.grammar.name(terminal)).to_owned()
    }

    /// The start of the text at `span`.
    pub(crate) fn quote(&self, span: Span) -> String {
        self.source.excerpt(span).chars().take(LONGEST_QUOTATION).collect()
    }

    /// An alternative and its line, short enough for a sentence.
    pub(crate) fn cite(&self, span: Span) -> String {
        let quoted = self.quote(span);
        let ellipsis = if quoted.len() < self.source.excerpt(span).len() { " .." } else { "" };
        let shown = if quoted.is_empty() { "%empty" } else { &quoted };
        format!("`{shown}{ellipsis}` on {}", self.source.line_in_words(span.start))
    }
}
