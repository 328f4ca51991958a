//! The grammar, and where its parts were written.

use crate::ranks::Rank;
use lrgen_core::{Algorithm, Grammar, Table, Terminal};
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Span, how_to_raise};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Grammar,
    Yacc,
    Textbook,
}

#[derive(Clone, Debug)]
pub struct Model {
    pub notation: Notation,
    pub grammar: Grammar,
    /// The algorithm that the file names, and the place of the name.
    pub algorithm: Option<(Algorithm, Span)>,
    pub expect: Option<(usize, Span)>,
    pub expect_rr: Option<(usize, Span)>,
    /// Whether the parser follows every action of a conflict.
    pub is_glr: bool,
    /// By terminal, but for the end of the input.
    pub terminals: Vec<TerminalOrigin>,
    /// By nonterminal.
    pub rules: Vec<RuleOrigin>,
    pub productions: Vec<ProductionOrigin>,
    /// From the loosest.
    pub levels: Vec<Level>,
    /// Where a new directive can be put.
    pub declarations_end: usize,
    /// yacc's recovery symbol, if it is used.
    pub error: Option<Terminal>,
}

#[derive(Clone, Debug)]
pub struct TerminalOrigin {
    /// How a directive of this file names it.
    pub spelling: String,
    /// Its text, if that is fixed.
    pub text: Option<String>,
    /// What messages about the input call it, if the file says.
    pub description: Option<String>,
    /// False for a name that only gives `%prec` a level.
    pub is_token: bool,
}

#[derive(Clone, Debug)]
pub struct RuleOrigin {
    pub span: Span,
    /// False for a rule that a shorthand or a mid-rule action stands for.
    pub is_written: bool,
    /// Where `#[inline]` would go, if it can be inlined.
    pub inline_at: Option<usize>,
    /// All its text, which a yacc file may have in pieces. None is kept if it takes parameters.
    pub definitions: Vec<Span>,
    /// Its type, which in a yacc file is a `<tag>`.
    pub value_type: Option<Span>,
    pub mentions: Vec<Mention>,
}

/// A rule's name in a declaration of a yacc file.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub name: Span,
    /// It is only the name, unless the declaration is a plain list.
    pub declaration: Span,
}

#[derive(Clone, Debug)]
pub struct ProductionOrigin {
    pub span: Span,
    /// What to delete to be rid of the alternative, if it was written as one.
    pub whole: Option<Span>,
    /// In a yacc file: the action at its end.
    pub action: Option<Span>,
    /// Beside its right side.
    pub symbols: Vec<Span>,
    /// For [`outranks`](crate::outranks).
    pub ranks: Vec<Rank>,
}

impl ProductionOrigin {
    /// In a yacc file: its symbols and its action, which `%prec` may follow.
    pub fn with_action(&self) -> Span {
        let end = self.action.map_or(0, |action| action.end);
        Span::new(self.span.start, end.max(self.span.end))
    }
}

#[derive(Clone, Debug)]
pub struct Level {
    pub span: Span,
    pub terminals: Vec<(Terminal, Span)>,
}

impl Model {
    /// The algorithm that is used unless the caller chooses one.
    pub fn default_algorithm(&self) -> Algorithm {
        let usual = if self.notation == Notation::Yacc { Algorithm::Lalr } else { Algorithm::Ielr };
        self.algorithm.map_or(usual, |(algorithm, _)| algorithm)
    }

    /// Whether it can stand in the input. The end of the input can.
    pub fn is_token(&self, terminal: Terminal) -> bool {
        self.terminals.get(terminal.index()).is_none_or(|origin| origin.is_token)
    }

    pub fn table(
        &self,
        algorithm: Option<Algorithm>,
        state_limit: usize,
    ) -> Result<Table, Diagnostic> {
        let algorithm = algorithm.unwrap_or(self.default_algorithm());
        Table::with_state_limit(&self.grammar, algorithm, state_limit).map_err(|error| {
            let advice = match algorithm {
                Algorithm::Lr1 => "use `ielr`, which decides as `lr1` does with far fewer states",
                _ => "`ielr` and `lalr` need few states for real grammars; look for rules that multiply each other's cases",
            };
            Diagnostic::error(error.to_string()).help(advice).help(how_to_raise("states"))
        })
    }
}
