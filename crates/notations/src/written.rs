//! A grammar of plain productions, as a yacc or textbook file has it: its symbols are still names.

use lrgen_core::{Algorithm, Associativity};
use lrgen_model::Mention;
use lrgen_syntax::{Span, printable};
use std::collections::HashMap;
use std::fmt;

#[derive(Clone, Default)]
pub(crate) struct Written {
    /// Those in `%token`.
    pub(crate) tokens: Vec<Word>,
    /// By token: the text of the string that may stand for it.
    pub(crate) aliases: HashMap<Name, String>,
    /// Those in `%nterm`, which need have no rule.
    pub(crate) nonterminals: Vec<Word>,
    /// From the loosest.
    pub(crate) levels: Vec<Level>,
    pub(crate) alternatives: Vec<Alternative>,
    /// By rule: the text from each `name:` to the end of its alternatives.
    pub(crate) definitions: HashMap<Name, Vec<Span>>,
    /// By symbol: its `<tag>`.
    pub(crate) types: HashMap<Name, Span>,
    pub(crate) mentions: HashMap<Name, Vec<Mention>>,
    pub(crate) starts: Vec<Word>,
    /// yacc's recovery symbol, if a rule holds it.
    pub(crate) error: Option<Name>,
    /// The token that stands for the end of the input, if a rule holds it.
    pub(crate) end: Option<Name>,
    pub(crate) algorithm: Option<(Algorithm, Span)>,
    pub(crate) expect: Option<Expectation>,
    pub(crate) expect_rr: Option<Expectation>,
    /// Whether only `%prec` gives a production a precedence.
    pub(crate) has_no_default_precedence: bool,
    pub(crate) is_glr: bool,
    pub(crate) has_merge: bool,
    /// Whether it has a `%?{..}`.
    pub(crate) has_predicate: bool,
    pub(crate) default_reductions: DefaultReductions,
    /// Where a new directive can be put.
    pub(crate) declarations_end: usize,
}

/// What tells one symbol from another. For yacc, `a`, `'a'` and `"a"` are three.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Name {
    Bare(String),
    /// It is known by its value, so `'a'` is `'\141'`.
    Character(String),
    /// Bison knows it by its spelling, so `"a"` is not `"\141"`.
    String {
        text: String,
        spelling: String,
    },
}

/// One mention of a symbol.
#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub(crate) name: Name,
    pub(crate) span: Span,
}

/// `%left` or one of its kin.
#[derive(Clone)]
pub(crate) struct Level {
    pub(crate) associativity: Associativity,
    pub(crate) span: Span,
    pub(crate) members: Vec<Word>,
}

#[derive(Clone)]
pub(crate) struct Alternative {
    pub(crate) left: Word,
    pub(crate) right: Vec<Word>,
    /// What `%prec` names.
    pub(crate) precedence: Option<Word>,
    /// The number after `%dprec`, and the place of both.
    pub(crate) dprec: Option<(usize, Span)>,
    pub(crate) expected: RuleExpectations,
    pub(crate) span: Span,
    /// With a `|` beside it, if the rule has other alternatives.
    pub(crate) with_bar: Option<Span>,
    pub(crate) action: Option<Span>,
}

/// `%expect N` or `%expect-rr N`.
#[derive(Clone, Copy)]
pub(crate) struct Expectation {
    pub(crate) count: usize,
    pub(crate) span: Span,
}

/// The conflicts that one alternative says it takes part in.
#[derive(Clone, Copy, Default)]
pub(crate) struct RuleExpectations {
    pub(crate) shift_reduce: Option<Expectation>,
    pub(crate) reduce_reduce: Option<Expectation>,
}

/// Where Bison's parser would reduce before it finds an error. Recovery starts from what that leaves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum DefaultReductions {
    /// In any state that has a reduction.
    #[default]
    Most,
    /// In the states that can do nothing else.
    Consistent,
    /// Nowhere.
    Accepting,
}

impl Written {
    /// The left side of each alternative, and then the names in `%nterm`.
    pub(crate) fn rule_names(&self) -> impl Iterator<Item = &Word> {
        self.alternatives.iter().map(|alternative| &alternative.left).chain(&self.nonterminals)
    }

    pub(crate) fn right_sides(&self) -> impl Iterator<Item = &Word> {
        self.alternatives.iter().flat_map(|alternative| &alternative.right)
    }

    pub(crate) fn level_members(&self) -> impl Iterator<Item = &Word> {
        self.levels.iter().flat_map(|level| &level.members)
    }

    /// What stands after each `%prec`.
    pub(crate) fn precedence_marks(&self) -> impl Iterator<Item = &Word> {
        self.alternatives.iter().flat_map(|alternative| &alternative.precedence)
    }

    /// Whether some right side holds this symbol.
    pub(crate) fn uses(&self, name: &Name) -> bool {
        self.right_sides().any(|word| word.name == *name)
    }

    /// Every word that can be a token.
    pub(crate) fn words(&self) -> impl Iterator<Item = &Word> {
        let declared = self.tokens.iter().chain(self.level_members());
        declared.chain(self.right_sides()).chain(self.precedence_marks())
    }

    pub(crate) fn words_mut(&mut self) -> impl Iterator<Item = &mut Word> {
        let members = self.levels.iter_mut().flat_map(|level| &mut level.members);
        let in_rules = (self.alternatives.iter_mut()).flat_map(|alternative| {
            alternative.right.iter_mut().chain(&mut alternative.precedence)
        });
        self.tokens.iter_mut().chain(members).chain(in_rules)
    }
}

impl Alternative {
    pub(crate) fn empty(left: Word, span: Span) -> Alternative {
        Alternative {
            left,
            right: Vec::new(),
            precedence: None,
            dprec: None,
            expected: RuleExpectations::default(),
            span,
            with_bar: None,
            action: None,
        }
    }
}

impl Name {
    pub(crate) fn bare(text: &str) -> Name {
        Name::Bare(text.to_owned())
    }

    /// The rule that stands for a mid-rule action. No file can write such a name.
    pub(crate) fn mid_rule(number: usize) -> Name {
        Name::Bare(format!("$@{number}"))
    }

    /// Without quotes or escapes.
    pub(crate) fn text(&self) -> &str {
        match self {
            Name::Bare(text) | Name::Character(text) | Name::String { text, .. } => text,
        }
    }

    pub(crate) fn is_bare(&self) -> bool {
        matches!(self, Name::Bare(_))
    }

    pub(crate) fn is_string(&self) -> bool {
        matches!(self, Name::String { .. })
    }

    pub(crate) fn is_mid_rule(&self) -> bool {
        self.is_bare() && self.text().starts_with("$@")
    }

    /// Whether it is a token in every file of Bison's.
    pub(crate) fn is_predefined(&self) -> bool {
        self.is_bare() && matches!(self.text(), "error" | "YYUNDEF")
    }

    /// The token number that a character has by itself.
    pub(crate) fn character_code(&self) -> Option<u32> {
        let Name::Character(text) = self else { return None };
        text.parse::<char>().ok().map(u32::from)
    }
}

/// As a yacc file can write it.
impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let escaped = |character: char| match character {
            '\\' | '\'' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
            _ if character.is_control() => format!("\\{:03o}", u32::from(character)),
            _ => character.to_string(),
        };
        let spelling = match self {
            Name::Bare(spelling) | Name::String { spelling, .. } => spelling.clone(),
            Name::Character(text) => format!("'{}'", text.chars().map(escaped).collect::<String>()),
        };
        formatter.write_str(&printable(&spelling))
    }
}
