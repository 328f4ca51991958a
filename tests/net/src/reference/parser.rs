//! The textbook LR parser. It reduces for a token only when it knows that it can shift it.

use super::automaton::{Move, Reason, State, StateId};
use super::expand::{ProductionId, Target};
use super::token::{Fault, Token};
use super::values::{Evaluation, Failed, Phrase, joined};
use super::{Node, Prediction, Promise, Reference};
use crate::coverage::Feature;
use crate::grammar::{RuleId, ScannerOptions, TerminalId};
use crate::outcome::Error;
use crate::probe::{self, Scanner};
use std::ops::Range;

/// With more cases than this, lrgen does not write an alternative out in full.
const MANY_CASES: usize = 32;

pub struct Frame {
    pub state: StateId,
    pub phrase: Phrase,
    /// Its tree in preorder.
    nodes: Vec<Node>,
}

pub struct Parser<'a> {
    pub reference: &'a Reference,
    pub prediction: Prediction,
    /// The first has the start state, and no symbol.
    pub frames: Vec<Frame>,
    pub tokens_read: usize,
    pub scanner: Scanner,
}

impl<'a> Parser<'a> {
    pub fn new(reference: &'a Reference, entry: RuleId) -> Parser<'a> {
        let state = reference.automaton.starts[&entry];
        let phrase = Phrase { value: String::new(), span: 0..0 };
        let frames = vec![Frame { state, phrase, nodes: Vec::new() }];
        let scanner = match reference.grammar.options.scanner {
            Some(ScannerOptions { has_initial: true, .. }) => {
                Scanner::starting_at(ScannerOptions::INITIAL_STATE)
            }
            _ => Scanner::default(),
        };
        Parser { reference, prediction: Prediction::default(), frames, tokens_read: 0, scanner }
    }

    pub fn top(&self) -> &Frame {
        self.frames.last().expect("the start state stays")
    }

    pub fn state(&self) -> &'a State {
        &self.reference.automaton[self.top().state]
    }

    /// Whether the terminal can come here: it would be shifted, after any reductions.
    pub fn can(&self, terminal: TerminalId) -> bool {
        let automaton = &self.reference.automaton;
        let mut states: Vec<&State> =
            self.frames.iter().map(|frame| &automaton[frame.state]).collect();
        loop {
            match states[states.len() - 1].moves.get(&terminal) {
                None | Some((Move::Refuse, _)) => return false,
                Some((Move::Shift, _)) => return true,
                Some((Move::Reduce(production), _)) => {
                    let production = &automaton.productions[*production];
                    states.truncate(states.len() - production.right.len());
                    let left = Target::Nonterminal(production.left);
                    states.push(&automaton[states[states.len() - 1].transitions[&left]]);
                }
            }
        }
    }

    /// The terminal that the token would be taken as, if it can come here.
    pub fn reading(&self, token: &Token) -> Option<TerminalId> {
        let fallbacks = self.reference.grammar.fallbacks.iter();
        let targets = fallbacks.filter(|fallback| fallback.keyword == token.terminal);
        let mut readings =
            [token.terminal].into_iter().chain(targets.map(|fallback| fallback.target));
        readings.find(|&terminal| self.can(terminal))
    }

    pub fn expected(&self) -> Vec<TerminalId> {
        let terminals = self.reference.terminals.iter().copied().chain([TerminalId::END]);
        terminals.filter(|&terminal| self.can(terminal)).collect()
    }

    pub fn show(&self, terminals: &[TerminalId]) -> String {
        probe::show_list(terminals.len(), &|index| self.reference.grammar.name(terminals[index]))
    }

    /// Reports that the token cannot come here.
    pub fn refuse(&mut self, token: &Token) {
        let mut expected = self.expected();
        // An end that comes too soon for the lexer is not what it expects.
        if token.fault == Some(Fault::Unclosed) {
            expected.retain(|&terminal| terminal != TerminalId::END);
        }
        self.prediction.outcome.errors.push(Error {
            kind: token.error_kind().to_owned(),
            span: token.span.clone(),
            expected: self.show(&expected),
        });
        self.prediction.expected = expected;
        self.prediction.features.insert(Feature::Refused);
    }

    /// Takes a token as a terminal that can come here. To take the end is to accept.
    pub fn take(&mut self, terminal: TerminalId, token: &Token) -> Result<(), Failed> {
        self.reduce_for(terminal)?;
        if terminal == TerminalId::END {
            self.prediction.outcome.value = Some(self.top().phrase.value.clone());
            self.prediction.tree = self.top().nodes.clone();
            self.prediction.features.insert(Feature::Accepted);
            return Ok(());
        }
        self.prediction.note_if(terminal != token.terminal, Feature::SoftKeyword);
        self.prediction.terminals_taken.push(terminal);
        let value = self.reference.token_value(terminal, token.text);
        let span = joined([token.span.clone()].into_iter(), self.top().phrase.span.end);
        self.make_room(Some(token.span.clone()).filter(|span| !span.is_empty()))?;
        self.shift(terminal, Phrase { value, span })
    }

    /// Fails if one more symbol would pass `%max_depth`. If that is a token, it has a span.
    fn make_room(&mut self, token: Option<Range<usize>>) -> Result<(), Failed> {
        let depth = self.frames.len();
        let Some(limit) = self.reference.grammar.options.max_depth else { return Ok(()) };
        self.prediction.note_if(depth == limit, Feature::JustDeepEnough);
        if depth <= limit {
            return Ok(());
        }
        self.prediction.note_if(token.is_none(), Feature::TooDeepWithoutToken);
        let span = token.unwrap_or_default();
        let error = Error { kind: "TooDeep".to_owned(), span, expected: "[]".to_owned() };
        self.prediction.outcome.errors.push(error);
        self.prediction.promise = Promise::AllButLastActions;
        self.prediction.features.insert(Feature::TooDeep);
        Err(Failed)
    }

    pub fn shift(&mut self, terminal: TerminalId, phrase: Phrase) -> Result<(), Failed> {
        self.make_room(None)?;
        let state = self.state().transitions[&Target::Terminal(terminal)];
        self.frames.push(Frame { state, phrase, nodes: vec![Node::Token(terminal)] });
        Ok(())
    }

    /// Reduces for as long as the table says so, with this lookahead.
    pub fn reduce_for(&mut self, terminal: TerminalId) -> Result<(), Failed> {
        while let Some(&(chosen, reason)) = self.state().moves.get(&terminal) {
            self.prediction.note_if(reason == Reason::Precedence, Feature::Precedence);
            if let Reason::Conflict { has_shift, .. } = reason {
                self.prediction.note_if(has_shift, Feature::ExpectedConflict);
                self.prediction.note_if(!has_shift, Feature::EarlierReductionWon);
            }
            let Move::Reduce(production) = chosen else { break };
            self.reduce(production)?;
        }
        Ok(())
    }

    /// Reduces with no lookahead, for as long as `choose` finds a production in the state.
    pub fn reduce_unasked(
        &mut self,
        choose: fn(&State) -> Option<ProductionId>,
    ) -> Result<(), Failed> {
        while let Some(production) = choose(self.state()) {
            self.reduce(production)?;
        }
        Ok(())
    }

    fn reduce(&mut self, production: ProductionId) -> Result<(), Failed> {
        let production = &self.reference.automaton.productions[production];
        self.prediction.note_if(production.case_count > MANY_CASES, Feature::ManyCases);
        let mut nodes = Vec::from_iter(production.plain_rule.map(Node::Rule));
        let mut symbols = Vec::new();
        for frame in self.frames.split_off(self.frames.len() - production.right.len()) {
            nodes.extend(frame.nodes);
            symbols.push(frame.phrase);
        }
        self.make_room(None)?;
        let mut evaluation = Evaluation {
            grammar: &self.reference.grammar,
            position: self.top().phrase.span.end,
            symbols: symbols.into_iter(),
            tokens_read: self.tokens_read,
            prediction: &mut self.prediction,
            scanner: &mut self.scanner,
        };
        let phrase = evaluation.case(&production.case)?;
        let state = self.state().transitions[&Target::Nonterminal(production.left)];
        self.frames.push(Frame { state, phrase, nodes });
        Ok(())
    }
}
