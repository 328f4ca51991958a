//! A grammar as it is written. [`write`] turns it into a `.grammar` file for lrgen, and the
//! reference reads it as it stands, so the two have nothing else in common.

mod patterns;
mod terminals;
mod tidy;
mod types;
pub mod write;

pub use patterns::*;
pub use terminals::*;
pub use types::Type;

use crate::probe::Habit;
use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub input: Input,
    pub terminals: Vec<Terminal>,
    /// In the order in which they are declared.
    pub patterns: Vec<Pattern>,
    /// The regexes of `F0`, `F1` and so on. Each may name those before it.
    pub fragments: Vec<String>,
    /// By mode that inherits.
    pub parents: BTreeMap<ModeId, ModeId>,
    pub fallbacks: Vec<Fallback>,
    /// The loosest first.
    pub levels: Vec<Level>,
    /// One with no alternatives is not written, which keeps the others' handles as they are.
    pub rules: Vec<Rule>,
    pub options: Options,
}

/// Where the tokens come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Input {
    /// The built-in lexer.
    #[default]
    Text,
    /// `%extern`.
    Outside,
    /// Tokens with no pattern.
    Terminals,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub algorithm: Algorithm,
    pub switched_off: Vec<Optimisation>,
    pub ignores_case: bool,
    /// `%error_type`.
    pub actions_can_fail: bool,
    /// `%param`.
    pub has_parameter: bool,
    /// `%recover`.
    pub repairs: bool,
    /// `%on_error_reduce`.
    pub reduces_on_error: bool,
    /// `%streaming`.
    pub streams: bool,
    /// `%expect` and `%expect_rr`, with however many conflicts there are.
    pub expects_conflicts: bool,
    /// `%glr`.
    pub is_glr: bool,
    /// `%tree`.
    pub has_tree: bool,
    /// Whether the same grammar is written with `%include`, `+=`, `#[cfg]` and `#[when]`.
    pub is_in_pieces: bool,
    pub max_depth: Option<usize>,
    pub max_work: Option<usize>,
    pub generics: Option<Generics>,
    /// Whether the rules stand before the tokens, which changes the order of the terminals.
    pub rules_come_first: bool,
    /// Whether types are named by paths that start with `super`.
    pub names_super: bool,
    /// `%bytes`.
    pub reads_bytes: bool,
    pub scanner: Option<ScannerOptions>,
}

/// `%generics`, with a lifetime and a type that a `%param` and the boxed values have.
#[derive(Clone, Copy, Debug)]
pub enum Generics {
    Bounded,
    WithWhereClause,
}

/// Conflicts, counted once for each core and terminal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

#[derive(Clone, Debug)]
pub struct ScannerOptions {
    /// With none, it always keeps the proposal.
    pub habits: Vec<Habit>,
    /// Whether it starts as an expression says, and not as its `Default`.
    pub has_initial: bool,
}

impl ScannerOptions {
    /// The state that the expression gives it.
    pub const INITIAL_STATE: usize = 7;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    Lr0,
    Slr,
    Lalr,
    #[default]
    Ielr,
    Lr1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimisation {
    Bypass,
    Dense,
    Glance,
    HeadStart,
    Keywords,
    Quick,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RuleId(pub usize);

impl RuleId {
    pub fn name(self) -> String {
        format!("R{}", self.0)
    }
}

/// Where an alternative is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub rule: RuleId,
    pub alternative: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub is_entry: bool,
    pub is_inline: bool,
    /// Whether it has a name for messages.
    pub is_named: bool,
    pub parameter_count: usize,
    /// With `None`, the rule is written with the type of its first alternative's symbols.
    pub declared_type: Option<Type>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub items: Vec<Item>,
    /// `%prec`.
    pub precedence: Option<Ranked>,
    pub dprec: Option<usize>,
    /// The number in the name of its `#[node]`.
    pub node: Option<usize>,
    pub action: Option<Action>,
}

/// A symbol, and what the action, if there is one, takes of it.
#[derive(Clone, Debug)]
pub struct Item {
    pub symbol: Symbol,
    pub gives_value: bool,
    pub gives_span: bool,
    pub has_hint: bool,
}

/// A call of [`probe::act`](crate::probe::act).
#[derive(Clone, Copy, Debug)]
pub struct Action {
    pub number: usize,
    pub takes_span: bool,
    pub can_fail: bool,
    /// Whether it changes the scanner, if there is one.
    pub steers: bool,
    /// Whether it uses the rule's parameters as types.
    pub names_parameters: bool,
}

#[derive(Clone, Debug)]
pub enum Symbol {
    /// A terminal by its name, or `error`.
    Named(TerminalId),
    /// A terminal by its literal.
    Quoted(TerminalId),
    Rule(RuleId, Vec<Symbol>),
    Parameter(usize),
    Group(Vec<Vec<Symbol>>),
    Repeated(Repetition, Box<Symbol>),
    Separated(Separation, Box<Symbol>, Box<Symbol>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Repetition {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Separation {
    ZeroOrMore,
    OneOrMore,
    Trailing,
}

impl Symbol {
    pub fn terminal(&self) -> Option<TerminalId> {
        match *self {
            Symbol::Named(terminal) | Symbol::Quoted(terminal) => Some(terminal),
            _ => None,
        }
    }

    /// The symbols that stand directly in this one.
    pub fn parts(&self) -> Vec<&Symbol> {
        match self {
            Symbol::Named(_) | Symbol::Quoted(_) | Symbol::Parameter(_) => Vec::new(),
            Symbol::Rule(_, arguments) => arguments.iter().collect(),
            Symbol::Group(sequences) => sequences.iter().flatten().collect(),
            Symbol::Repeated(_, item) => vec![item],
            Symbol::Separated(_, item, separator) => vec![item, separator],
        }
    }
}

impl Alternative {
    pub fn node_name(&self) -> Option<String> {
        self.node.map(|number| format!("N{number}"))
    }

    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.items.iter().map(|item| &item.symbol)
    }
}

impl Rule {
    /// Every symbol in it, however deep.
    pub fn symbols(&self) -> Vec<&Symbol> {
        let mut pending: Vec<_> = self.alternatives.iter().flat_map(Alternative::symbols).collect();
        let mut symbols = Vec::new();
        while let Some(symbol) = pending.pop() {
            pending.extend(symbol.parts());
            symbols.push(symbol);
        }
        symbols
    }
}

impl Grammar {
    /// The rules that are written.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> {
        (0..self.rules.len()).map(RuleId).filter(|&rule| !self[rule].alternatives.is_empty())
    }

    pub fn entries(&self) -> impl Iterator<Item = RuleId> {
        self.rule_ids().filter(|&rule| self[rule].is_entry)
    }

    pub fn places_of(&self, rule: RuleId) -> impl Iterator<Item = Place> + use<> {
        (0..self[rule].alternatives.len()).map(move |alternative| Place { rule, alternative })
    }

    pub fn places(&self) -> impl Iterator<Item = Place> {
        self.rule_ids().flat_map(|rule| self.places_of(rule))
    }

    /// Whether a rule has this terminal.
    pub fn uses(&self, terminal: TerminalId) -> bool {
        let mut symbols = self.rules.iter().flat_map(Rule::symbols);
        symbols.any(|symbol| symbol.terminal() == Some(terminal))
    }

    /// Whether the manual says when each action runs. The built-in lexer alone may be a token ahead.
    pub fn has_yacc_timing(&self) -> bool {
        self.input != Input::Text || self.options.scanner.is_some()
    }

    /// Whether `ParseError` has `hint`.
    pub fn has_wording(&self) -> bool {
        self.reachable_rules().into_iter().any(|rule| {
            let mut items = self[rule].alternatives.iter().flat_map(|it| &it.items);
            self[rule].is_named || items.any(|item| item.has_hint)
        })
    }

    /// Whether there is a `recover_x`.
    pub fn recovers(&self) -> bool {
        self.options.repairs || self.uses(TerminalId::ERROR)
    }
}

impl Index<RuleId> for Grammar {
    type Output = Rule;

    fn index(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.0]
    }
}

impl IndexMut<RuleId> for Grammar {
    fn index_mut(&mut self, rule: RuleId) -> &mut Rule {
        &mut self.rules[rule.0]
    }
}

impl Index<Place> for Grammar {
    type Output = Alternative;

    fn index(&self, place: Place) -> &Alternative {
        &self[place.rule].alternatives[place.alternative]
    }
}

impl IndexMut<Place> for Grammar {
    fn index_mut(&mut self, place: Place) -> &mut Alternative {
        &mut self[place.rule].alternatives[place.alternative]
    }
}
