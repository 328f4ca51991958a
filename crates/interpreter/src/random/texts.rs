//! Random texts that a pattern matches, by walks in the lexer's automaton.

use super::dice::Dice;
use crate::{patterns, scanner};
use lrgen_core::Terminal;
use lrgen_frontend::Checked;
use lrgen_grammar::resolve::patterns::Patterns;
use lrgen_lexer::{Alphabet, DEAD, ModeId, PatternId, StateId};
use lrgen_runtime::driver::Column;
use std::collections::{HashMap, VecDeque};
use std::ops::RangeInclusive;

/// A walk heads for its end after at most this many characters.
const LONGEST_STROLL: usize = 8;

/// One character in so many may be other than printable ASCII.
const ODDITY: usize = 60;

/// Of a class that has no printable ASCII.
const MOST_OTHER_LETTERS: usize = 24;

pub(super) struct Texts<'a> {
    patterns: &'a Patterns,
    pub(super) contextual: Vec<Column>,
    /// By terminal, or `None` for skipped text: its patterns that need no Rust.
    by_terminal: HashMap<Option<Column>, Vec<PatternId>>,
    /// By class: its printable ASCII characters, or if it has none, some others.
    characters: Vec<Vec<char>>,
    /// By state.
    predecessors: Vec<Vec<StateId>>,
    /// By pattern: for each state that leads to a match of it, how many characters that takes.
    distances: HashMap<PatternId, HashMap<StateId, usize>>,
}

impl<'a> Texts<'a> {
    /// `None` if there is no lexer to run.
    pub(super) fn new(checked: &'a Checked) -> Option<Texts<'a>> {
        let patterns = patterns(checked).filter(|_| scanner(checked).is_none())?;
        let dfa = &patterns.lexer.dfa;
        let terminals = checked.specification()?.resolved.lexicon.terminals.entries();
        let contextual = terminals
            .filter(|(_, terminal)| terminal.is_contextual)
            .map(|(id, _)| id.index())
            .collect();
        let mut by_terminal: HashMap<_, Vec<_>> = HashMap::new();
        for (pattern, action) in
            patterns.actions.entries().filter(|(_, action)| action.extend.is_none())
        {
            by_terminal.entry(action.terminal.map(|id| id.index())).or_default().push(pattern);
        }

        let mut characters = vec![Vec::new(); dfa.alphabet.class_count];
        (' '..='~').for_each(|character| characters[dfa.alphabet.class(character)].push(character));
        for (class, members) in
            characters.iter_mut().enumerate().filter(|(_, members)| members.is_empty())
        {
            members.push(dfa.alphabet.example(class));
            members.extend(letters_beyond_ascii(&dfa.alphabet, class).take(MOST_OTHER_LETTERS));
        }
        let mut predecessors = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            for next in dfa.successors(state).filter(|&next| next != DEAD) {
                let known: &mut Vec<StateId> = &mut predecessors[next.index()];
                known.extend((known.last() != Some(&state)).then_some(state));
            }
        }
        Some(Texts {
            patterns,
            contextual,
            by_terminal,
            characters,
            predecessors,
            distances: HashMap::new(),
        })
    }

    pub(super) fn can_spell(&self, terminal: Terminal) -> bool {
        self.by_terminal.contains_key(&Some(terminal.index()))
    }

    /// With whether its pattern has a condition.
    pub(super) fn token(
        &mut self,
        terminal: Terminal,
        mode: usize,
        dice: &mut Dice,
    ) -> Option<(String, bool)> {
        let (pattern, text) = self.any(Some(terminal.index()), mode, dice)?;
        let dfa = &self.patterns.lexer.dfa;
        let state =
            text.chars().fold(dfa.starts[ModeId::new(mode)], |state, next| dfa.next(state, next));
        let looks_ahead =
            dfa.candidates(state).iter().any(|it| it.rule == pattern && it.lookahead.is_some());
        Some((text, looks_ahead))
    }

    /// With the mode that it probably leaves the lexer in.
    pub(super) fn skipped(&mut self, mode: usize, dice: &mut Dice) -> Option<(String, usize)> {
        let (pattern, text) = self.any(None, mode, dice)?;
        let action = &self.patterns.actions[pattern];
        Some((text, action.push.map_or(if action.pop { 0 } else { mode }, ModeId::index)))
    }

    fn any(
        &mut self,
        terminal: Option<Column>,
        mode: usize,
        dice: &mut Dice,
    ) -> Option<(PatternId, String)> {
        let mut patterns = self.by_terminal.get(&terminal)?.clone();
        let first = dice.below(patterns.len());
        patterns.rotate_left(first);
        patterns
            .into_iter()
            .find_map(|pattern| Some((pattern, self.text(pattern, ModeId::new(mode), dice)?)))
    }

    /// `None` if the pattern is not of this mode.
    fn text(&mut self, pattern: PatternId, mode: ModeId, dice: &mut Dice) -> Option<String> {
        let lexer = &self.patterns.lexer;
        if let Some(keyword) = lexer.keywords.iter().find(|keyword| keyword.rule == pattern) {
            return (keyword.mode == mode).then(|| keyword.text.clone());
        }
        if !self.distances.contains_key(&pattern) {
            self.distances.insert(pattern, self.distances_to(pattern));
        }
        let distances = &self.distances[&pattern];
        let mut state = lexer.dfa.starts[mode];
        let mut text = String::new();
        let stroll = 1 + dice.below(LONGEST_STROLL);
        for length in 0.. {
            let distance = *distances.get(&state)?;
            let is_good = |next: &StateId| {
                distances.get(next).is_some_and(|&after| length < stroll || after < distance)
            };
            let classes = lexer.dfa.successors(state).enumerate().filter(|(_, next)| is_good(next));
            let mut choices: Vec<char> =
                classes.flat_map(|(class, _)| &self.characters[class]).copied().collect();
            let has_plain = choices.iter().any(char::is_ascii_graphic);
            if has_plain && dice.below(ODDITY) > 0 {
                choices.retain(|next| (' '..='~').contains(next));
            }
            let Some(character) = dice.pick(&choices) else { break };
            text.push(character);
            state = lexer.dfa.next(state, character);
        }
        Some(text)
    }

    fn distances_to(&self, pattern: PatternId) -> HashMap<StateId, usize> {
        let dfa = &self.patterns.lexer.dfa;
        let matching =
            dfa.states().filter(|&state| dfa.candidates(state).iter().any(|it| it.rule == pattern));
        let mut queue: VecDeque<(StateId, usize)> = matching.map(|state| (state, 0)).collect();
        let mut distances = HashMap::new();
        while let Some((state, distance)) = queue.pop_front() {
            if *distances.entry(state).or_insert(usize::MAX) == usize::MAX {
                distances.insert(state, distance);
                queue.extend(
                    self.predecessors[state.index()].iter().map(|&before| (before, distance + 1)),
                );
            }
        }
        distances
    }
}

/// They come from a list and not from Rust's tables, so that a seed gives the same text under every compiler.
fn letters_beyond_ascii(alphabet: &Alphabet, class: usize) -> impl Iterator<Item = char> {
    const SCRIPTS: [RangeInclusive<char>; 5] =
        ['à'..='ö', 'α'..='ω', 'а'..='я', 'ぁ'..='ん', '一'..='丟'];
    SCRIPTS.into_iter().flatten().filter(move |&letter| alphabet.class(letter) == class)
}
