//! A rule of the lexer, with what comes of it.

use crate::resolve::lexicon::TerminalId;
use lrgen_lexer::{ModeId, Rule};
use lrgen_syntax::Span;

/// What happens when a pattern wins.
#[derive(Clone)]
pub struct LexerAction {
    /// Of the pattern.
    pub span: Span,
    /// `None` for text that is skipped.
    pub terminal: Option<TerminalId>,
    /// What a tree calls such text.
    pub skip_name: Option<String>,
    pub pop: bool,
    /// The mode to enter, after any pop.
    pub push: Option<ModeId>,
    /// The path of the function that takes more text.
    pub extend: Option<Span>,
}

/// A pattern in one mode.
#[derive(Clone)]
pub(super) struct Entry {
    pub(super) rule: Rule,
    pub(super) action: LexerAction,
    /// With its `;`. A literal that is declared by use has none.
    pub(super) declaration: Option<Span>,
}

impl Entry {
    pub(super) fn is_literal(&self) -> bool {
        self.rule.pattern.fixed_text().is_some()
    }
}
