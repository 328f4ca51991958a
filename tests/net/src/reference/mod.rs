//! What a grammar means, worked out slowly and plainly from the manual. Nothing here calls lrgen.

mod automaton;
mod expand;
mod lexer;
mod methods;
mod parser;
mod patterns;
mod readings;
mod regex;
mod scanning;
mod sets;
mod token;
mod values;
mod wording;

pub use automaton::Automaton;
pub use expand::{ProductionId, Target};
pub use patterns::{Matcher, Matchers};
pub use regex::{ALPHABET, ODD_BYTES, Regex};
pub use wording::{Words, hint_text, rule_name};

use crate::coverage::{Feature, Features};
use crate::grammar::write::write;
use crate::grammar::{Algorithm, Grammar, Input, Place, RuleId, Symbol, TerminalId};
use crate::outcome::{Method, Outcome, Request};
use lexer::Lexer;
use parser::Parser;
use std::ops::Range;

/// A grammar that lrgen must accept, and all that is needed to run it.
pub struct Reference {
    pub grammar: Grammar,
    /// The `.grammar` file.
    pub text: String,
    /// In order of first appearance.
    pub terminals: Vec<TerminalId>,
    pub automaton: Automaton,
    pub matchers: Matchers,
}

/// Why rules cannot be used: they conflict, derive nothing, have the wrong type or are too large.
pub struct Flaw {
    /// A change to one of these may mend it.
    pub suspects: Vec<Place>,
}

impl Flaw {
    fn in_place(place: Place) -> Flaw {
        Flaw { suspects: vec![place] }
    }

    /// A flaw, if there are any suspects.
    fn among(suspects: impl IntoIterator<Item = Place>) -> Result<(), Flaw> {
        let suspects = Vec::from_iter(suspects);
        if suspects.is_empty() { Ok(()) } else { Err(Flaw { suspects }) }
    }
}

#[derive(Debug, Default)]
pub struct Prediction {
    pub outcome: Outcome,
    pub promise: Promise,
    /// Whether it says nothing, since there were too many readings to follow.
    pub is_void: bool,
    /// What the run went through.
    pub features: Features,
    /// The tree of an accepted input, in preorder.
    pub tree: Vec<Node>,
    pub terminals_taken: Vec<TerminalId>,
    /// Of the tokens that were read, invalid ones too.
    pub token_spans: Vec<Range<usize>>,
    /// Of the text that was skipped, a match at a time.
    pub skipped_spans: Vec<Range<usize>>,
    /// For each syntax error, by its index, if the grammar has names for rules or hints.
    pub words: Vec<(usize, Words)>,
    /// At the last error.
    pub expected: Vec<TerminalId>,
}

/// How much of an outcome the manual promises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Promise {
    #[default]
    All,
    /// It ends at a syntax error, before which further actions may have run.
    AllButLastActions,
    /// How it goes on from here depends on the algorithm, or on the choice of a repair.
    Beginning,
}

/// A node that the tree has, however the grammar's shorthands are written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Rule(RuleId),
    Token(TerminalId),
}

impl Prediction {
    pub fn note_if(&mut self, condition: bool, feature: Feature) {
        self.features.extend(condition.then_some(feature));
    }
}

/// The automaton, if the rules that can be reached have no flaw.
pub fn check_rules(grammar: &Grammar) -> Result<Automaton, Flaw> {
    for rule in grammar.reachable_rules() {
        Flaw::among(grammar.places_of(rule).filter(|&place| !grammar.is_well_typed(place)))?;
        let symbols = grammar[rule].symbols();
        for parameter in 0..grammar[rule].parameter_count {
            let is_it = |symbol: &&Symbol| matches!(symbol, Symbol::Parameter(index) if *index == parameter);
            if !symbols.iter().any(is_it) {
                Flaw::among(grammar.places_of(rule))?;
            }
        }
    }
    Automaton::new(grammar)
}

impl Reference {
    /// `None` if lrgen might rightly refuse the grammar.
    pub fn new(mut grammar: Grammar) -> Option<Reference> {
        grammar.tidy();
        if grammar.entries().count() == 0 || !grammar.is_complete() {
            return None;
        }
        let automaton = check_rules(&grammar).ok()?;
        let matchers = Matchers::new(&grammar);
        let can_all_win = matchers.iter().all(|matcher| !matcher.samples.is_empty());
        if !can_all_win || !automaton.suits(&grammar, grammar.options.algorithm) {
            return None;
        }
        let written = write(&grammar, automaton.conflict_counts());
        let text = written.text;
        Some(Reference { grammar, text, terminals: written.terminals, automaton, matchers })
    }

    /// The methods that the generated module has.
    pub fn methods(&self) -> Vec<Method> {
        let streams = self.grammar.options.streams;
        let mut methods = vec![Method::Parse];
        methods.extend(self.grammar.recovers().then_some(Method::Recover));
        methods.extend(streams.then_some(Method::Push));
        methods.extend((streams && self.grammar.input == Input::Text).then_some(Method::Lex));
        if self.grammar.options.has_tree {
            methods.extend([Method::Tree, Method::Edit]);
        }
        methods
    }

    pub fn predict(&self, request: &Request) -> Prediction {
        let mut parser = Parser::new(self, request.entry);
        let lexer = Lexer::new(self, &request.input);
        // An action that fails ends the run, and is the last of its errors.
        let (Ok(()) | Err(values::Failed)) = match request.method {
            Method::Lex => parser.lex(lexer),
            Method::Parse => parser.parse(lexer),
            Method::Recover => parser.recover(lexer),
            Method::Push => parser.push(lexer),
            Method::Tree | Method::Edit => parser.tree(lexer, request.entry),
        };
        let mut prediction = parser.prediction;
        prediction.is_void = parser.has_lost_count.get();
        prediction.features.insert(match self.grammar.input {
            Input::Text => Feature::BuiltInLexer,
            Input::Outside => Feature::OutsideLexer,
            Input::Terminals => Feature::PlainTerminals,
        });
        let options = &self.grammar.options;
        prediction.features.extend(match options.algorithm {
            Algorithm::Lr0 | Algorithm::Slr | Algorithm::Lalr => Some(Feature::WeakerAlgorithm),
            Algorithm::Ielr => None,
            Algorithm::Lr1 => Some(Feature::CanonicalAlgorithm),
        });
        prediction.note_if(options.is_in_pieces, Feature::Pieces);
        prediction.note_if(options.generics.is_some(), Feature::Generics);
        prediction.note_if(!options.switched_off.is_empty(), Feature::OptimisationOff);
        prediction
            .note_if(self.grammar.entries().next() != Some(request.entry), Feature::SecondEntry);
        prediction
    }
}
