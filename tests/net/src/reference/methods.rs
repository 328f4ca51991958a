//! The generated module's functions, as the manual describes them.

use super::Promise;
use super::automaton::State;
use super::expand::ProductionId;
use super::lexer::Lexer;
use super::parser::{Frame, Parser};
use super::token::Token;
use super::values::{Failed, Phrase, joined};
use crate::coverage::Feature;
use crate::grammar::{RuleId, TerminalId};
use crate::outcome::Error;
use crate::probe;

/// As in yacc, errors go unreported until this many tokens have been taken after one.
const QUIET_TOKENS: usize = 3;

impl Parser<'_> {
    /// `tokens`.
    pub fn lex(&mut self, mut lexer: Lexer) -> Result<(), Failed> {
        self.prediction.features.insert(Feature::Lexed);
        loop {
            let token = lexer.next(&[], &mut self.prediction);
            let Token { terminal, text, span, .. } = &token;
            let outcome = &mut self.prediction.outcome;
            if token.fault.is_some() {
                let kind = token.error_kind().to_owned();
                outcome.errors.push(Error { kind, span: span.clone(), expected: "[]".to_owned() });
            } else if !token.is_last() {
                let name = self.reference.grammar.name(*terminal);
                outcome.steps.push(probe::show_token(&name, text, span));
            }
            if token.is_last() {
                return Ok(());
            }
        }
    }

    /// `parse_x`.
    pub fn parse(&mut self, mut lexer: Lexer) -> Result<(), Failed> {
        while self.prediction.outcome.value.is_none() {
            self.reduce_early(State::only_reduction)?;
            let token = self.read(&mut lexer);
            let Some(terminal) = self.reading(&token) else {
                self.refuse(&token);
                self.prediction.promise = Promise::AllButLastActions;
                break;
            };
            self.take(terminal, &token)?;
        }
        self.refuse_if_ambiguous();
        Ok(())
    }

    /// `tree_x`, up to the first error. The value is the tree, without its skipped text.
    pub fn tree(&mut self, lexer: Lexer, entry: RuleId) -> Result<(), Failed> {
        self.builds_tree = true;
        self.scanner = probe::Scanner::default();
        self.parse(lexer)?;
        if let Some(tree) = self.prediction.outcome.value.as_mut().filter(|_| !self.has_made_node) {
            *tree = probe::show_node(&entry.name(), tree);
        }
        Ok(())
    }

    /// `XParser`.
    pub fn push(&mut self, mut lexer: Lexer) -> Result<(), Failed> {
        self.prediction.features.insert(Feature::Pushed);
        loop {
            let mut token = lexer.next(&[], &mut self.prediction);
            if token.is_last() {
                token = Token::end(self.last_end());
            } else if token.fault.is_some() {
                continue;
            }
            self.tokens_read += 1;
            let expected = self.show(&self.expected());
            self.prediction.outcome.steps.push(expected);
            match self.reading(&token) {
                Some(TerminalId::END) => {
                    self.take(TerminalId::END, &token)?;
                    self.refuse_if_ambiguous();
                    return Ok(());
                }
                Some(terminal) => {
                    self.take(terminal, &token)?;
                    self.reduce_early(State::only_reduction)?;
                }
                None if token.is_last() => {
                    self.refuse(&token);
                    self.prediction.promise = Promise::AllButLastActions;
                    return Ok(());
                }
                None => {
                    self.refuse(&token);
                    self.prediction.features.insert(Feature::PushRefused);
                }
            }
        }
    }

    /// `recover_x`. Which repair is made is not predicted, but checked afterwards.
    pub fn recover(&mut self, mut lexer: Lexer) -> Result<(), Failed> {
        let grammar = &self.reference.grammar;
        let early = match grammar.uses(TerminalId::ERROR) {
            true => State::consistent_reduction,
            false => State::only_reduction,
        };
        let mut lookahead = None;
        let mut quiet: usize = 0;
        while self.prediction.outcome.value.is_none() {
            self.reduce_early(early)?;
            let token = match lookahead.take() {
                Some(refused) => self.read_again(&mut lexer, refused),
                None => self.read(&mut lexer),
            };
            if let Some(terminal) = self.reading(&token) {
                self.take(terminal, &token)?;
                self.report_ambiguities(usize::MAX);
                quiet = quiet.saturating_sub(1);
                continue;
            }
            if quiet == 0 {
                self.refuse(&token);
            }
            let is_for_repair = token.is_last() || !grammar.uses(TerminalId::ERROR);
            // Which reading an error rule takes is left open.
            if token.ends_promise || self.is_split() || grammar.options.repairs && is_for_repair {
                self.prediction.promise = Promise::Beginning;
                break;
            }
            let must_discard = quiet == QUIET_TOKENS;
            if !self.shift_error(&token, must_discard)? {
                break;
            }
            lookahead = (!must_discard).then_some(token);
            quiet = QUIET_TOKENS;
        }
        Ok(())
    }

    /// Pops symbols until `error` can be shifted, and shifts it. Says whether parsing goes on.
    fn shift_error(&mut self, token: &Token, must_discard: bool) -> Result<bool, Failed> {
        let options = &self.reference.grammar.options;
        let automaton = &self.reference.automaton;
        if must_discard && token.is_last() {
            self.prediction.promise = Promise::AllButLastActions;
            return Ok(false);
        }
        if options.reduces_on_error && self.can(TerminalId::ERROR) {
            self.prediction.features.insert(Feature::ReducedOnError);
            self.reduce_for(TerminalId::ERROR)?;
        } else {
            // A soft keyword that is not expected is read as a name.
            let mut fallbacks = self.reference.grammar.fallbacks.iter();
            let fallback = fallbacks.find(|fallback| fallback.keyword == token.terminal);
            let terminal = fallback.map_or(token.terminal, |fallback| fallback.target);
            self.reduce_as_bison_does(terminal)?;
            if self.state().splits(terminal)
                || automaton.may_reduce(self.top().state, terminal, options.algorithm)
            {
                self.prediction.promise = Promise::Beginning;
                return Ok(false);
            }
        }

        let shifts_error = |frame: &Frame| automaton[frame.state].shifts(TerminalId::ERROR);
        let Some(guard) = self.frames.iter().rposition(shifts_error) else {
            self.prediction.promise =
                if options.repairs { Promise::Beginning } else { Promise::AllButLastActions };
            return Ok(false);
        };
        let popped = self.frames.split_off(guard + 1).into_iter().map(|frame| frame.phrase.span);
        let discarded = must_discard.then(|| token.span.clone());
        let span = joined(popped.chain(discarded), self.top().phrase.span.end);
        self.shift(TerminalId::ERROR, Phrase { value: probe::show_span(&span), span })?;
        self.prediction.features.insert(Feature::ErrorRule);
        let has_contextual = self.reference.grammar.has_contextual_tokens();
        self.prediction.note_if(has_contextual, Feature::ErrorRuleWithContextual);
        self.prediction.note_if(options.scanner.is_some(), Feature::ErrorRuleWithScanner);
        Ok(true)
    }

    /// The reductions before an error is noticed, under `lr.default-reduction=consistent`.
    fn reduce_as_bison_does(&mut self, terminal: TerminalId) -> Result<(), Failed> {
        loop {
            self.reduce_for(terminal)?;
            if self.state().consistent_reduction().is_none() {
                return Ok(());
            }
            self.reduce_unasked(State::consistent_reduction)?;
        }
    }

    /// Makes the reductions that are promised before the next token is read. Where none is,
    /// they wait for as long as they can.
    fn reduce_early(&mut self, choose: fn(&State) -> Option<ProductionId>) -> Result<(), Failed> {
        if self.reference.grammar.has_yacc_timing() {
            let actions_before = self.prediction.outcome.actions.len();
            self.reduce_unasked(choose)?;
            let has_acted = self.prediction.outcome.actions.len() > actions_before;
            self.prediction.note_if(has_acted, Feature::EarlyAction);
        }
        Ok(())
    }
}
