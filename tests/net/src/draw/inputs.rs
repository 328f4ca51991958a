//! Sentences of a grammar, and texts that are a few mistakes away from one.

use super::{one_in, pick, pick_any, trees};
use crate::grammar::{Input, ModeId, RuleId, TerminalId};
use crate::outcome::{Method, Request};
use crate::reference::{ALPHABET, Matcher, ODD_BYTES, ProductionId, Reference, Target};
use fastrand::Rng;

/// Running a parser costs little beside compiling it.
const INPUT_COUNT: usize = 60;

/// After this many productions, a derivation takes the shortest way to its end.
const MOST_FREE_CHOICES: usize = 40;

/// Tokens may run together, and precedence may refuse a sentence. So each has this many tries.
const TRIES_FOR_A_SENTENCE: usize = 3;

/// Each input, for each of the parser's methods.
pub fn requests(rng: &mut Rng, reference: &Reference) -> Vec<Request> {
    let entries: Vec<RuleId> = reference.grammar.entries().collect();
    let mut inputs = Inputs { rng, reference, modes: Vec::new() };
    let mut requests: Vec<Request> = Vec::new();
    for _ in 0..INPUT_COUNT {
        let entry = pick(inputs.rng, &entries);
        let input = if inputs.rng.bool() { inputs.valid(entry) } else { inputs.mistaken(entry) };
        if !requests.iter().any(|known| known.entry == entry && known.input == input) {
            let request = |method| Request { method, entry, input: input.clone() };
            let methods = reference.methods().into_iter();
            requests.extend(methods.filter(|&method| method != Method::Edit).map(request));
        }
    }
    if reference.grammar.options.is_glr {
        requests.retain(|request| !reference.predict(request).is_void);
    }
    requests.extend(trees::edits(&requests));
    requests
}

struct Inputs<'a> {
    rng: &'a mut Rng,
    reference: &'a Reference,
    /// Those that the text so far has entered.
    modes: Vec<ModeId>,
}

impl Inputs<'_> {
    fn valid(&mut self, entry: RuleId) -> Vec<u8> {
        let mut request = Request { method: Method::Parse, entry, input: Vec::new() };
        for _ in 0..TRIES_FOR_A_SENTENCE {
            let sentence = self.sentence(entry);
            request.input = self.spell(&sentence);
            if self.reference.predict(&request).outcome.value.is_some() {
                break;
            }
        }
        request.input
    }

    fn mistaken(&mut self, entry: RuleId) -> Vec<u8> {
        let mut sentence = self.sentence(entry);
        for _ in 0..pick(self.rng, &[0, 1, 1, 1, 2, 3]) {
            let place = self.rng.usize(..=sentence.len());
            match self.rng.usize(..7) {
                0 | 1 => sentence.insert(place, self.any_terminal()),
                2 | 3 if place < sentence.len() => _ = sentence.remove(place),
                4 if place < sentence.len() => sentence[place] = self.any_terminal(),
                5 => sentence.insert(place, TerminalId::INVALID),
                _ => sentence.truncate(place),
            }
        }
        let text = self.spell(&sentence);
        let mut characters = self.reference.grammar.characters(&text);
        if self.reference.grammar.input == Input::Text {
            let place = self.rng.usize(..=characters.len());
            match self.rng.usize(..6) {
                0 => characters.truncate(place),
                1 if place < characters.len() => _ = characters.remove(place),
                2 => characters.insert(place, self.any_character()),
                _ => {}
            }
        }
        characters.concat()
    }

    fn any_terminal(&mut self) -> TerminalId {
        pick(self.rng, &self.reference.terminals)
    }

    fn any_character(&mut self) -> Vec<u8> {
        if self.reference.grammar.options.reads_bytes && one_in(self.rng, 3) {
            return vec![pick(self.rng, ODD_BYTES)];
        }
        let character = pick_any(self.rng, ALPHABET.chars().chain(['?', '→']));
        character.expect("there are some").to_string().into()
    }

    fn sentence(&mut self, entry: RuleId) -> Vec<TerminalId> {
        let productions = &self.reference.automaton.productions;
        let mut pending = vec![productions[productions.starts[&entry]].right[0]];
        let mut free_choices = self.rng.usize(1..=MOST_FREE_CHOICES);
        let mut sentence = Vec::new();
        while let Some(target) = pending.pop() {
            match target {
                Target::Terminal(TerminalId::ERROR) => {
                    sentence.extend((0..self.rng.usize(..3)).map(|_| self.any_terminal()));
                }
                Target::Terminal(terminal) => sentence.push(self.perhaps_a_keyword(terminal)),
                Target::Nonterminal(nonterminal) => {
                    let production = self.choose(productions.of(nonterminal), free_choices > 0);
                    free_choices = free_choices.saturating_sub(1);
                    pending.extend(productions[production].right.iter().rev());
                }
            }
        }
        sentence
    }

    /// An alternative is as likely as any other, however many cases it has.
    fn choose(&mut self, choices: &[ProductionId], is_free: bool) -> ProductionId {
        let automaton = &self.reference.automaton;
        let height =
            |&choice: &ProductionId| automaton.sets.height(&automaton.productions[choice].right);
        let lowest = choices.iter().map(height).min().flatten();
        loop {
            let choice = pick(self.rng, choices);
            let is_allowed = is_free || height(&choice) == lowest;
            if is_allowed && one_in(self.rng, automaton.productions[choice].case_count) {
                return choice;
            }
        }
    }

    fn perhaps_a_keyword(&mut self, terminal: TerminalId) -> TerminalId {
        let fallbacks = self.reference.grammar.fallbacks.iter();
        match pick_any(self.rng, fallbacks.filter(|fallback| fallback.target == terminal)) {
            Some(fallback) if self.rng.bool() => fallback.keyword,
            _ => terminal,
        }
    }

    fn spell(&mut self, sentence: &[TerminalId]) -> Vec<u8> {
        if self.reference.grammar.input != Input::Text {
            let words: Vec<String> = sentence.iter().map(|&terminal| self.word(terminal)).collect();
            return words.join(" ").into();
        }
        self.modes.clear();
        let mut text = Vec::new();
        for &terminal in sentence {
            text.extend(self.gap());
            text.extend(self.token(terminal));
        }
        if one_in(self.rng, 3) {
            text.extend(self.gap());
        }
        text
    }

    /// As [`probe::words`](crate::probe::words) reads it.
    fn word(&mut self, terminal: TerminalId) -> String {
        match terminal {
            TerminalId::INVALID if self.rng.bool() => "?".to_owned(),
            _ => format!("{}{}", terminal.0, self.rng.lowercase()),
        }
    }

    fn mode(&self) -> ModeId {
        self.modes.last().copied().unwrap_or(ModeId::MAIN)
    }

    fn token(&mut self, terminal: TerminalId) -> Vec<u8> {
        if terminal != TerminalId::INVALID && self.reference.grammar[terminal].is_from_scanner {
            return pick(self.rng, &["", "", "?"]).into();
        }
        let matchers = &self.reference.matchers;
        let is_own = |matcher: &&Matcher| matcher.pattern.terminal == Some(terminal);
        let in_this_mode = matchers.in_mode(self.mode()).find(is_own);
        match in_this_mode.or_else(|| matchers.iter().find(is_own)) {
            Some(matcher) => self.sample(matcher),
            None => self.any_character(),
        }
    }

    /// Skipped text, which may enter a mode and mostly leaves it again.
    fn gap(&mut self) -> Vec<u8> {
        let depth = self.modes.len();
        let mut gap = Vec::new();
        let mut goes_on = !one_in(self.rng, 4);
        while goes_on {
            let skips = self.reference.matchers.in_mode(self.mode());
            let skips = skips.filter(|matcher| matcher.pattern.terminal.is_none());
            let Some(skip) = pick_any(self.rng, skips) else { break };
            // A comment in every other gap would leave few inputs whole.
            if self.modes.len() > depth || !skip.pattern.changes_mode() || one_in(self.rng, 4) {
                gap.extend(self.sample(skip));
            }
            goes_on = gap.is_empty() && self.rng.bool()
                || self.modes.len() > depth && !one_in(self.rng, 12);
        }
        gap
    }

    fn sample(&mut self, matcher: &Matcher) -> Vec<u8> {
        let pattern = &matcher.pattern;
        if pattern.pops {
            self.modes.pop();
        }
        self.modes.extend(pattern.pushes);
        let extension = if pattern.extends { "→ !" } else { "" };
        [pick(self.rng, &matcher.samples), extension.into()].concat()
    }
}
