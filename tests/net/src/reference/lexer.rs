//! Reads an input one token at a time, so that the parser can have a say between any two.

use super::regex::first_character;
use super::token::{Fault, Token};
use super::{Matcher, Prediction, Reference};
use crate::coverage::Feature;
use crate::grammar::{Expression, Input, ModeId, Pattern, TerminalId};
use crate::probe::{self, Word};

pub struct Lexer<'a> {
    reference: &'a Reference,
    pub input: &'a [u8],
    /// Without the built-in lexer, what is left of the input.
    words: std::vec::IntoIter<Word<'a>>,
    now: Checkpoint<'a>,
    /// Before the last token: where its gap starts, and where each skipped match in that ends.
    gap: Vec<Checkpoint<'a>>,
}

#[derive(Clone, Default)]
struct Checkpoint<'a> {
    position: usize,
    /// The patterns that entered the modes which have not been left.
    entered_by: Vec<&'a Pattern>,
}

impl<'a> Lexer<'a> {
    pub fn new(reference: &'a Reference, input: &'a [u8]) -> Lexer<'a> {
        let words = match reference.grammar.input {
            Input::Text => Vec::new(),
            Input::Outside | Input::Terminals => probe::words(probe::as_text(input)),
        };
        let words = words.into_iter();
        Lexer { reference, input, words, now: Checkpoint::default(), gap: Vec::new() }
    }

    pub fn position(&self) -> usize {
        self.now.position
    }

    /// `expected` decides which contextual tokens compete.
    pub fn next(&mut self, expected: &[TerminalId], prediction: &mut Prediction) -> Token<'a> {
        match self.reference.grammar.input {
            Input::Text => self.next_in_text(expected, prediction),
            Input::Outside => self.next_from_outside(prediction),
            Input::Terminals => self.next_terminal(),
        }
    }

    /// Takes back the last token, and what was skipped before it if that ends after `start`. Lexing
    /// goes on from `end`.
    pub fn replace(&mut self, start: usize, end: usize) {
        let kept = self.gap.iter().rfind(|checkpoint| checkpoint.position <= start);
        self.now = Checkpoint { position: end, ..kept.expect("it is not before the gap").clone() };
    }

    /// Whether a token may start or end there.
    pub fn is_boundary(&self, offset: usize) -> bool {
        match self.reference.grammar.options.reads_bytes {
            true => offset <= self.input.len(),
            false => probe::as_text(self.input).is_char_boundary(offset),
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.input[self.now.position..]
    }

    fn mode(&self) -> ModeId {
        self.now.entered_by.last().and_then(|pattern| pattern.pushes).unwrap_or(ModeId::MAIN)
    }

    fn next_in_text(&mut self, expected: &[TerminalId], prediction: &mut Prediction) -> Token<'a> {
        self.gap = vec![self.now.clone()];
        while !self.rest().is_empty() {
            let found = self.longest_match(expected, prediction);
            let is_token = found.is_none_or(|(pattern, _)| pattern.terminal.is_some());
            let is_in_skip = self.now.entered_by.iter().any(|opener| opener.terminal.is_none());
            prediction.note_if(is_token && is_in_skip, Feature::TokenInSkippedMode);
            let Some((pattern, length)) = found else {
                prediction.features.insert(Feature::InvalidToken);
                let is_text = !self.reference.grammar.options.reads_bytes;
                let character = first_character(self.rest()).filter(|_| is_text);
                let token = self.take(TerminalId::INVALID, character.map_or(1, char::len_utf8));
                return token.faulty(Fault::Invalid);
            };
            if pattern.pops {
                self.now.entered_by.pop();
            }
            if pattern.pushes.is_some() {
                self.now.entered_by.push(pattern);
                prediction.features.insert(Feature::ModeEntered);
            }
            match pattern.terminal {
                Some(terminal) => return self.take(terminal, length),
                None => self.now.position += length,
            }
            prediction.skipped_spans.push(self.now.position - length..self.now.position);
            self.gap.push(self.now.clone());
            prediction.features.insert(Feature::Skip);
        }
        let end = Token::end(self.now.position);
        if self.now.entered_by.iter().any(|pattern| self.must_be_closed(pattern)) {
            prediction.features.insert(Feature::EndInSkippedMode);
            return end.faulty(Fault::Unclosed).ending_promise();
        }
        end
    }

    fn longest_match(
        &self,
        expected: &[TerminalId],
        prediction: &mut Prediction,
    ) -> Option<(&'a Pattern, usize)> {
        let Reference { grammar, matchers, .. } = self.reference;
        let rest = self.rest();
        let competes = |id: TerminalId| !grammar[id].is_contextual || expected.contains(&id);
        let of_all = matchers.best(self.mode(), rest, &|_| true)?;
        let (winner, mut length) = matchers.best(self.mode(), rest, &competes).unwrap_or(of_all);
        prediction.note_if(!std::ptr::eq(winner, of_all.0), Feature::ContextualGaveWay);
        self.note_match(winner, length, prediction);

        let pattern = &winner.pattern;
        if pattern.extends {
            prediction.features.insert(Feature::Extended);
            length += probe::through_mark(&rest[..length], &rest[length..])?;
        }
        let has_nothing_to_leave = pattern.pops && self.now.entered_by.is_empty();
        (!has_nothing_to_leave).then_some((pattern, length))
    }

    /// Notes the features that had a part in this match.
    fn note_match(&self, winner: &Matcher, length: usize, prediction: &mut Prediction) {
        let Reference { grammar, matchers, .. } = self.reference;
        let rest = self.rest();
        let pattern = &winner.pattern;
        let rivals = || matchers.in_mode(self.mode());
        match &pattern.expression {
            Expression::Literal(literal) => {
                let mut regexes = rivals().filter(|rival| rival.pattern.is_regex());
                let is_tie = regexes.any(|regex| regex.length(rest) == Some(length));
                prediction.note_if(is_tie, Feature::LiteralBeatsRegex);
                prediction.note_if(is_tie && length == 1, Feature::OneCharacterLiteralBeatsRegex);
                prediction.note_if(rest[..length] != *literal, Feature::OtherLetterCase);
            }
            Expression::Regex(branches) => {
                let has_fragment = branches.iter().any(|branch| branch.body.contains("(?&"));
                prediction.note_if(has_fragment, Feature::Fragment);
            }
        }
        let mut looking = rivals().filter(|rival| rival.pattern.looks_ahead());
        let has_failed = looking.any(|rival| {
            rival.unconditional_length(rest) > Some(length) && rival.length(rest) <= Some(length)
        });
        prediction.note_if(has_failed, Feature::LookaheadFailed);
        prediction.note_if(pattern.looks_ahead(), Feature::LookaheadHeld);
        prediction.note_if(pattern.mode != self.mode(), Feature::Inherited);
        let is_contextual = pattern.terminal.is_some_and(|id| grammar[id].is_contextual);
        prediction.note_if(is_contextual, Feature::ContextualWon);
        prediction.note_if(str::from_utf8(&rest[..length]).is_err(), Feature::BinaryToken);
    }

    /// Whether the input may not end in the mode that this pattern entered.
    fn must_be_closed(&self, entering: &Pattern) -> bool {
        let matchers = &self.reference.matchers;
        let mode = entering.pushes.expect("it entered a mode");
        let leaves = |text: &[u8]| {
            matchers.best(mode, text, &|_| true).is_some_and(|(best, _)| best.pattern.pops)
        };
        // A pattern that is inherited may never win here.
        let mut samples = matchers.in_mode(mode).flat_map(|matcher| &matcher.samples);
        entering.terminal.is_none()
            && samples.any(|sample| leaves(sample))
            && !leaves(b"\n")
            && !leaves(b"\r\n")
    }

    fn take(&mut self, terminal: TerminalId, length: usize) -> Token<'a> {
        let span = self.now.position..self.now.position + length;
        self.now.position = span.end;
        Token::new(terminal, &self.input[span.clone()], span)
    }

    fn terminal_of(&self, word: &Word) -> Option<TerminalId> {
        word.kind.map(TerminalId).filter(|terminal| self.reference.terminals.contains(terminal))
    }

    fn next_from_outside(&mut self, prediction: &mut Prediction) -> Token<'a> {
        let Some(word) = self.words.next() else { return Token::end(self.now.position) };
        self.now.position = word.span.end;
        let terminal = self.terminal_of(&word);
        let is_guarded = terminal.is_some_and(|id| self.reference.grammar[id].is_guarded);
        prediction.note_if(is_guarded, Feature::Guard);
        prediction.note_if(word.kind.is_none(), Feature::LexerError);
        let terminal = terminal.unwrap_or(TerminalId::INVALID);
        let token = Token::new(terminal, word.text.as_bytes(), word.span);
        if word.kind.is_none() { token.faulty(Fault::Lexer) } else { token }
    }

    /// A word that names no terminal cannot be given to the parser, and is left out.
    fn next_terminal(&mut self) -> Token<'a> {
        while let Some(word) = self.words.next() {
            if let Some(terminal) = self.terminal_of(&word) {
                let index = self.now.position;
                self.now.position += 1;
                return Token::new(terminal, word.text.as_bytes(), index..index + 1);
            }
        }
        Token::end(self.now.position)
    }
}
