//! The textbook LR parser. It reduces for a token only when it knows that it can shift it.

use super::automaton::{Move, Reason, State, StateId};
use super::expand::{ProductionId, Target};
use super::readings::{self, Reading, Step};
use super::token::{Fault, Token};
use super::values::{Evaluation, Failed, Phrase, joined};
use super::{Node, Prediction, Promise, Reference, Words};
use crate::coverage::Feature;
use crate::grammar::{RuleId, ScannerOptions, TerminalId};
use crate::outcome::Error;
use crate::probe::{self, Scanner};
use std::cell::Cell;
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
    /// There are none unless the parser is split. Then the frames are as they were at the split.
    readings: Vec<Reading>,
    /// The tokens since then.
    held: Vec<(TerminalId, Phrase)>,
    /// Those that have not been reported.
    ambiguities: Vec<Range<usize>>,
    /// Whether there have been too many readings to follow.
    pub has_lost_count: Cell<bool>,
    /// Whether a value is the nodes of its symbol, and no action runs.
    pub builds_tree: bool,
    /// Whether the last alternative that was finished makes a node.
    pub has_made_node: bool,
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
        Parser {
            reference,
            prediction: Prediction::default(),
            frames,
            tokens_read: 0,
            scanner,
            readings: Vec::new(),
            held: Vec::new(),
            ambiguities: Vec::new(),
            has_lost_count: Cell::new(false),
            builds_tree: false,
            has_made_node: false,
        }
    }

    pub fn top(&self) -> &Frame {
        self.frames.last().expect("the start state stays")
    }

    pub fn state(&self) -> &'a State {
        &self.reference.automaton[self.top().state]
    }

    /// Whether the terminal can come here: it would be shifted, after any reductions.
    pub fn can(&self, terminal: TerminalId) -> bool {
        !self.readings_after(terminal).is_empty()
    }

    pub fn is_split(&self) -> bool {
        !self.readings.is_empty()
    }

    fn readings_after(&self, terminal: TerminalId) -> Vec<Reading> {
        let readings = match self.is_split() {
            true => self.readings.clone(),
            false => vec![Reading::of_states(self.frames.iter().map(|frame| frame.state))],
        };
        let advanced = readings::advance(&self.reference.automaton, readings, terminal);
        self.has_lost_count.set(self.has_lost_count.get() || advanced.is_err());
        advanced.unwrap_or_default()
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
        let Reference { grammar, automaton, .. } = self.reference;
        if grammar.has_wording() {
            let mut words = Words::default();
            for &terminal in &expected {
                words.add(grammar, automaton, terminal, &self.readings_after(terminal));
            }
            self.prediction.words.push((self.prediction.outcome.errors.len(), words));
        }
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
        self.prediction.note_if(self.is_split(), Feature::RefusedWhileSplit);
    }

    /// Takes a token as a terminal that can come here. To take the end is to accept.
    pub fn take(&mut self, terminal: TerminalId, token: &Token) -> Result<(), Failed> {
        self.prediction.note_if(terminal != token.terminal, Feature::SoftKeyword);
        let mut value = String::new();
        if terminal != TerminalId::END {
            self.prediction.terminals_taken.push(terminal);
            value = match self.builds_tree {
                true => probe::show_leaf(&self.reference.grammar.name(terminal), &token.span),
                false => self.reference.token_value(terminal, token.text),
            };
        }
        let phrase = Phrase { value, span: token.span.clone() };
        if !self.is_split() {
            self.reduce_for(terminal)?;
            if self.state().shifts(terminal) {
                return self.shift_token(terminal, phrase);
            }
            self.prediction.features.insert(Feature::Split);
        }

        self.readings = self.readings_after(terminal);
        self.held.push((terminal, phrase));
        if self.readings.iter().all(|reading| reading.is_like(&self.readings[0])) {
            return self.join();
        }
        self.prediction.features.insert(Feature::ActionsWaited);
        self.prediction
            .note_if(self.reference.grammar.options.scanner.is_some(), Feature::SplitWithScanner);
        self.prediction
            .note_if(self.reference.grammar.has_contextual_tokens(), Feature::SplitWithContextual);
        let shallowest = self.readings.iter().map(Reading::depth).min();
        self.check_depth(shallowest.expect("there are several"), Some(token.span.clone()))
    }

    /// Makes the steps of the one reading that is left.
    fn join(&mut self) -> Result<(), Failed> {
        let script =
            readings::script(&self.reference.automaton, &std::mem::take(&mut self.readings));
        self.prediction.note_if(script.is_ranked, Feature::Ranked);
        let options = &self.reference.grammar.options;
        let mut held = std::mem::take(&mut self.held).into_iter();
        if script.steps.iter().any(|step| matches!(step, Step::Reduce { is_ambiguous: true, .. })) {
            // The manual does not say which of the readings goes on.
            if options.scanner.is_some() || options.actions_can_fail || options.max_depth.is_some()
            {
                self.prediction.promise = Promise::Beginning;
                return Err(Failed);
            }
            self.prediction.features.insert(Feature::Ambiguity);
        }
        for step in script.steps {
            match step {
                Step::Shift => {
                    let (terminal, phrase) = held.next().expect("each has a step");
                    self.shift_token(terminal, phrase)?;
                }
                Step::Reduce { production, is_ambiguous } => {
                    self.reduce(production)?;
                    if is_ambiguous {
                        self.ambiguities.push(self.top().phrase.span.clone());
                    }
                }
            }
        }
        Ok(())
    }

    /// Reports the ambiguities that have been met, or just the first few.
    pub fn report_ambiguities(&mut self, most: usize) {
        for span in std::mem::take(&mut self.ambiguities).into_iter().take(most) {
            let error = Error { kind: "Ambiguous".to_owned(), span, expected: "[]".to_owned() };
            self.prediction.outcome.errors.push(error);
            self.prediction.features.insert(Feature::Ambiguous);
        }
    }

    /// An ambiguity refuses an input that is otherwise right.
    pub fn refuse_if_ambiguous(&mut self) {
        if !self.ambiguities.is_empty() && self.prediction.outcome.value.take().is_some() {
            self.report_ambiguities(1);
        }
    }

    fn shift_token(&mut self, terminal: TerminalId, phrase: Phrase) -> Result<(), Failed> {
        if terminal == TerminalId::END {
            self.prediction.outcome.value = Some(self.top().phrase.value.clone());
            self.prediction.tree = self.top().nodes.clone();
            self.prediction.features.insert(Feature::Accepted);
            return Ok(());
        }
        self.check_depth(self.frames.len(), Some(phrase.span.clone()))?;
        let span = joined([phrase.span].into_iter(), self.top().phrase.span.end);
        self.shift(terminal, Phrase { span, ..phrase })
    }

    /// Where the last token that it has taken ends.
    pub fn last_end(&self) -> usize {
        self.held.last().map_or(&self.top().phrase, |(_, phrase)| phrase).span.end
    }

    /// Fails if that many symbols pass `%max_depth`. If the last is a token, it has a span.
    fn check_depth(&mut self, depth: usize, token: Option<Range<usize>>) -> Result<(), Failed> {
        let token = token.filter(|span| !span.is_empty());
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
        self.check_depth(self.frames.len(), None)?;
        let state = self.state().transitions[&Target::Terminal(terminal)];
        self.frames.push(Frame { state, phrase, nodes: vec![Node::Token(terminal)] });
        Ok(())
    }

    /// Reduces for as long as the table says so, with this lookahead.
    pub fn reduce_for(&mut self, terminal: TerminalId) -> Result<(), Failed> {
        while let Some(&(chosen, reason)) = self.state().moves.get(&terminal) {
            self.prediction.note_if(reason == Reason::Precedence, Feature::Precedence);
            if let Reason::Conflict { .. } = reason {
                self.prediction.note_if(chosen == Move::Shift, Feature::ExpectedConflict);
                self.prediction
                    .note_if(matches!(chosen, Move::Reduce(_)), Feature::EarlierReductionWon);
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
        while let Some(production) = choose(self.state()).filter(|_| !self.is_split()) {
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
        self.check_depth(self.frames.len(), None)?;
        let mut evaluation = Evaluation {
            grammar: &self.reference.grammar,
            position: self.top().phrase.span.end,
            symbols: symbols.into_iter(),
            tokens_read: self.tokens_read,
            prediction: &mut self.prediction,
            scanner: &mut self.scanner,
            builds_tree: self.builds_tree,
        };
        self.has_made_node = production.case.node.is_some();
        let phrase = evaluation.case(&production.case)?;
        let state = self.state().transitions[&Target::Nonterminal(production.left)];
        self.frames.push(Frame { state, phrase, nodes });
        Ok(())
    }
}
