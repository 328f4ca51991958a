//! Which pattern wins at a place, found by trying every one.

use super::regex::Regex;
use crate::grammar::{Ending, Expression, Grammar, ModeId, Pattern, TerminalId};
use crate::probe::as_text;
use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A regex that wins on none of this many samples is taken never to win.
const SAMPLE_COUNT: usize = 16;

pub struct Matcher {
    pub pattern: Pattern,
    /// Texts on which it can win.
    pub samples: Vec<Vec<u8>>,
    branches: Vec<Branch>,
}

struct Branch {
    body: Regex,
    /// What must match after it, or must not.
    lookahead: Regex,
    is_negated: bool,
}

/// Beside the grammar's patterns.
pub struct Matchers {
    all: Vec<Matcher>,
    parents: BTreeMap<ModeId, ModeId>,
}

impl Matcher {
    fn new(grammar: &Grammar, pattern: &Pattern) -> Matcher {
        let regex = |text: &str| {
            let text = grammar.without_fragments(text);
            Regex::new(&text, grammar.options.reads_bytes).expect("it is valid")
        };
        let branch = |body: &str, ending: Option<&Ending>| Branch {
            body: regex(body),
            lookahead: regex(match ending {
                None => "",
                Some(Ending::WordBoundary) => r"\b",
                Some(Ending::Before(text) | Ending::NotBefore(text)) => text,
            }),
            is_negated: matches!(ending, Some(Ending::NotBefore(_))),
        };
        let branches = match &pattern.expression {
            Expression::Literal(literal) => vec![branch(&literal_regex(grammar, literal), None)],
            Expression::Regex(written) => {
                written.iter().map(|one| branch(&one.body, one.ending.as_ref())).collect()
            }
        };
        Matcher { pattern: pattern.clone(), samples: Vec::new(), branches }
    }

    /// The length of its longest match at the start of the text.
    pub fn length(&self, text: &[u8]) -> Option<usize> {
        let longest = |branch: &Branch| {
            let holds =
                |&end: &usize| branch.lookahead.ends(text, end).is_empty() == branch.is_negated;
            branch.body.ends(text, 0).into_iter().rfind(holds)
        };
        self.branches.iter().filter_map(longest).max()
    }

    /// The length if it did not look ahead.
    pub fn unconditional_length(&self, text: &[u8]) -> Option<usize> {
        self.branches.iter().flat_map(|branch| branch.body.ends(text, 0)).max()
    }
}

/// Where case is ignored, an ASCII letter still matches only ASCII, and `ſ` does not match `s`.
fn literal_regex(grammar: &Grammar, literal: &[u8]) -> String {
    let flag = if grammar.options.ignores_case { "i" } else { "" };
    let escaped = |character: Vec<u8>| match character[..] {
        [byte] => format!(r"(?{flag}-u:\x{byte:02X})"),
        _ => match as_text(&character) {
            letter if letter.to_uppercase().is_ascii() => letter.to_owned(),
            letter => format!("(?{flag}:{letter})"),
        },
    };
    grammar.characters(literal).into_iter().map(escaped).collect()
}

impl Matchers {
    pub fn new(grammar: &Grammar) -> Matchers {
        let all = grammar.patterns.iter().map(|pattern| Matcher::new(grammar, pattern)).collect();
        let mut matchers = Matchers { all, parents: grammar.parents.clone() };
        for index in 0..matchers.all.len() {
            matchers.all[index].samples = matchers.samples(grammar, &matchers.all[index]);
        }
        matchers
    }

    fn samples(&self, grammar: &Grammar, matcher: &Matcher) -> Vec<Vec<u8>> {
        let pattern = &matcher.pattern;
        let competes = |id: TerminalId| !grammar[id].is_contextual || pattern.terminal == Some(id);
        let varies = pattern.is_regex() || grammar.options.ignores_case;
        let mut rng = Rng::with_seed(0);
        let mut samples = Vec::new();
        for branch in matcher.branches.iter().cycle().take(if varies { SAMPLE_COUNT } else { 1 }) {
            let sample = branch.body.sample(&mut rng);
            let after = if branch.is_negated { vec![] } else { branch.lookahead.sample(&mut rng) };
            let best = self.best(pattern.mode, &[&sample[..], &after].concat(), &competes);
            if best.is_some_and(|(winner, _)| std::ptr::eq(winner, matcher)) {
                samples.push(sample);
            }
        }
        samples
    }

    pub fn iter(&self) -> impl Iterator<Item = &Matcher> {
        self.all.iter()
    }

    /// The mode's own, and then those that it inherits.
    pub fn in_mode(&self, mode: ModeId) -> impl Iterator<Item = &Matcher> {
        self.lineage(mode).flat_map(|owner| self.declared_in(owner))
    }

    /// The longest match wins, then a mode's own pattern, then a literal, then the earlier
    /// declaration. Tokens that do not compete are left out.
    pub fn best(
        &self,
        mode: ModeId,
        text: &[u8],
        competes: &dyn Fn(TerminalId) -> bool,
    ) -> Option<(&Matcher, usize)> {
        let rivals = self.in_mode(mode).filter(|rival| rival.pattern.terminal.is_none_or(competes));
        let matches = rivals.filter_map(|matcher| Some((matcher, matcher.length(text)?)));
        matches.min_by_key(|(Matcher { pattern, .. }, length)| {
            let remoteness = self.lineage(mode).position(|owner| owner == pattern.mode);
            (Reverse(*length), remoteness, pattern.is_regex())
        })
    }

    fn lineage(&self, mode: ModeId) -> impl Iterator<Item = ModeId> {
        std::iter::successors(Some(mode), |heir| self.parents.get(heir).copied())
    }

    fn declared_in(&self, mode: ModeId) -> impl Iterator<Item = &Matcher> {
        self.iter().filter(move |matcher| matcher.pattern.mode == mode)
    }
}
