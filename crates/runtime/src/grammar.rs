//! What the other modules need of a grammar, here as data.
//!
//! A generated parser has a module of this name with the same items, in which the tables are
//! constants and each choice is made once and for all.

use super::alloc::{rc::Rc, string::String, vec::Vec};
use super::automaton::Match;
use super::conditions::Candidate;
use super::driver::{Action, Column, Reduction, State};
use super::lookahead::Progress;
use super::modes::Switch;
use super::repair::Insertable;
use super::scanner::{Next, Scanned};
use super::script::Rank;
use super::source::Source;
use core::fmt::{Debug, Display};

pub use super::conditions::Matcher;
pub use super::held::Held;
pub use super::modes::Modes;
pub use super::readings::Readings;
pub use super::split_stacks::Stacks;
pub use super::wording::{Cue, in_words};

/// Cheap to clone. In a generated parser it has no size.
pub type Tables = Rc<dyn Definition>;
pub type StoredState = u32;
pub type FrameExtent = super::spans::Bounds;
/// What an error's message says was done about it.
pub type Remedy = super::repair::Repairs;
pub type ActionError = String;
pub type LexerError = String;
/// The number of the kind.
pub type NodeKind = usize;
/// A scanner is Rust, so tables as data have none.
pub type TreeScanner = ();
pub type TreeHook = ();

/// What a message calls a token of the user's lexer that is no terminal.
pub const UNKNOWN_TOKEN: &str = "an unknown token";

/// What parts two tokens in repaired text.
pub const BLANK: &Source = " ";

/// A kind of token, or the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terminal {
    pub column: Column,
    /// For the runtime's own messages.
    pub name: &'static str,
    /// Whether it ends an alternative of several symbols. A long message names those first.
    pub is_closing: bool,
    pub is_end: bool,
}

impl Terminal {
    pub fn name(&self) -> &'static str {
        self.name
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ParseErrorKind {
    InvalidToken,
    UnexpectedToken,
    UnexpectedEnd,
    TooDeep,
    Action(ActionError),
    Lexer(LexerError),
    Ambiguous,
    TooMuchWork,
}

pub fn is_closing(terminal: Terminal) -> bool {
    terminal.is_closing
}

pub fn is_end(terminal: Terminal) -> bool {
    terminal.is_end
}

pub fn is_ambiguity(kind: &ParseErrorKind) -> bool {
    *kind == ParseErrorKind::Ambiguous
}

/// A copy. In a generated parser, one that holds an error of the user's is of some other kind.
pub fn without_cause(kind: &ParseErrorKind) -> ParseErrorKind {
    kind.clone()
}

pub fn scan_for_tree(_scanner: &mut TreeScanner, _next: &Next<'_>) -> Scanned {
    Scanned::Keep
}

/// The offset up to which the matcher has read and found nothing.
pub fn matcher_reach(matcher: &Matcher<'_>) -> usize {
    matcher.reach()
}

pub fn display_action_error(error: &ActionError) -> &impl Display {
    error
}

pub fn debug_lexer_error(error: &LexerError) -> &impl Debug {
    error
}

/// The tables of a parser and its lexer.
///
/// Columns and the lexer's outcomes share one numbering: the terminals, [`end`](Self::end),
/// [`invalid`](Self::invalid), and then [`unread`](Self::unread) as a column, or as outcomes
/// [`skip`](Self::skip) and the patterns that switch modes or are extended.
pub trait Definition {
    /// Is also asked about `invalid`, which no state shifts.
    fn action(&self, state: State, column: Column) -> Action;

    /// The state after a reduction, from the state that it uncovers.
    fn goto(&self, reduction: Reduction, uncovered: State) -> State;

    /// How many symbols a reduction takes.
    fn length(&self, reduction: Reduction) -> usize;

    fn is_empty(&self, reduction: Reduction) -> bool {
        self.length(reduction) == 0
    }

    /// One of the actions of a conflict, whose cell refuses. Only `%glr` has any.
    fn split(&self, _state: State, _column: Column, _index: usize) -> Option<Action> {
        None
    }

    /// What `%dprec` says of a reduction that an ambiguity can lie in.
    fn ranks(&self, _reduction: Reduction) -> &[Rank] {
        &[]
    }

    /// The rule of such a reduction.
    fn rule_name(&self, _reduction: Reduction) -> &str {
        ""
    }

    /// The line of its alternative.
    fn line(&self, _reduction: Reduction) -> usize {
        0
    }

    /// The column of the end of the input, which is the last terminal.
    fn end(&self) -> Column;

    /// `None` for a column that no token has, such as that of `error`.
    fn terminal(&self, column: Column) -> Option<Terminal>;

    fn column(&self, terminal: Terminal) -> Column {
        terminal.column
    }

    /// The column of a terminal that is given as a token, which the end is not.
    fn token_column(&self, terminal: Terminal) -> Column {
        if terminal.is_end { self.invalid() } else { terminal.column }
    }

    /// The terminals whose columns pass a test, in order.
    fn terminals_where(&self, test: &mut dyn FnMut(Column) -> bool) -> Vec<Terminal> {
        let terminals = (0..=self.end()).filter_map(|column| self.terminal(column));
        terminals.filter(|terminal| test(terminal.column)).collect()
    }

    /// The names of rules and the hints for which the state would take the column as a first token.
    fn cues(&self, _state: State, _column: Column) -> Vec<Cue> {
        Vec::new()
    }

    /// The column of a token that is no terminal, and the outcome of a state that accepts nothing.
    fn invalid(&self) -> Column {
        self.end() + 1
    }

    /// The column with the reductions that do not wait for a token, if the timing is yacc's.
    fn unread(&self) -> Option<Column> {
        None
    }

    /// The action in that column.
    fn early(&self, state: State) -> Action {
        self.unread().map_or(Action::Refuse, |column| self.action(state, column))
    }

    /// The outcome of skipped text.
    fn skip(&self) -> usize {
        self.end() + 2
    }

    /// Whether the module `glance` may answer in place of a trial.
    fn glances(&self) -> bool {
        true
    }

    fn max_depth(&self) -> usize {
        usize::MAX
    }

    /// The steps that open readings may take for a token.
    fn max_work(&self) -> usize {
        usize::MAX
    }

    /// What a soft keyword is read as where it is not expected.
    fn fallback(&self, _column: Column) -> Option<Column> {
        None
    }

    /// The column of `error`. Only recovery by error rules asks.
    fn error(&self) -> Column {
        self.invalid()
    }

    fn on_error_reduce(&self) -> bool {
        false
    }

    /// What a repair may insert, the likeliest first.
    fn insertable(&self) -> &[Insertable] {
        &[]
    }

    /// The same in a tree, where a token needs no text.
    fn insertable_in_tree(&self) -> &[Insertable] {
        &[]
    }

    /// The marks of a reduction, which the module `outlines` decodes.
    fn outline(&self, _reduction: Reduction) -> &[u32] {
        &[]
    }

    /// Kinds of node and leaf have numbers, and that of a token is its column.
    fn kind(&self, number: usize) -> NodeKind {
        number
    }

    fn kind_name(&self, _number: usize) -> &'static str {
        ""
    }

    /// The kind of skipped text, by the outcome that it has before `extend`.
    fn skip_kind(&self, _outcome: usize) -> usize {
        self.invalid() + 1
    }

    fn error_kind(&self) -> usize {
        self.invalid() + 2
    }

    /// The kind of a root that no reduction has made.
    fn root_kind(&self, _start: State) -> usize {
        self.error_kind()
    }

    fn has_extensions(&self) -> bool {
        false
    }

    /// Whether the user's code makes tokens, and so may read all the lines that they touch.
    fn reads_lines(&self) -> bool {
        false
    }

    /// Where the lexer's automaton starts. Its state 0 is dead.
    fn first_state(&self, mode: usize) -> usize;

    fn transition(&self, state: usize, character: char) -> usize;

    /// What wins if the match ends in this state, or `invalid` if that is nothing or depends.
    fn outcome(&self, state: usize) -> usize;

    /// What may win where it depends, best first.
    fn candidates(&self, _state: usize) -> &[Candidate] {
        &[]
    }

    /// For a state of a look-ahead.
    fn progress(&self, _state: usize) -> Progress {
        Progress::Pending
    }

    /// Gives a match the outcome of the keyword that it spells, if there is one.
    fn keyword(&self, _bytes: &[u8], _mode: usize, found: Match) -> Match {
        found
    }

    /// The longest match, if it is a plain case.
    fn quick_match(&self, _bytes: &[u8], _start: usize, _mode: usize) -> Option<Match> {
        None
    }

    /// Lets a pattern's `%extend` function take more text.
    fn extend(&self, _source: &Source, found: Match) -> Match {
        found
    }

    fn has_modes(&self) -> bool {
        true
    }

    /// What an outcome past `skip` does to the modes.
    fn switch(&self, _outcome: usize) -> Option<Switch> {
        None
    }
}
