//! Random sentences that a parser accepts.
//!
//! A sentence is derived from the top down, with a budget of tokens. The productions alone do not know
//! what precedence refuses, or what the lexer can give, so each token is put to the real parser and lexer
//! as it comes. If they refuse it, the rest of its production is dropped: for `a < b < c` that is just
//! right, and where it is not, the sentence fails and another is drawn.

mod cover;
mod dice;
mod lengths;
mod run;
mod texts;
mod writer;

pub use cover::Uncovered;
pub use lengths::Lengths;

use crate::Parser;
use dice::Dice;
use lengths::ENDLESS;
use lrgen_core::{Grammar, Nonterminal, Production, Symbol, Terminal};
use run::Run;
use std::collections::HashSet;
use texts::Texts;

/// How often a sentence is begun before no more are. Each tenth try is half as long.
const MOST_TRIES: usize = 300;

pub struct Drawn {
    pub tokens: Vec<Terminal>,
    /// `None` without patterns, or if only Rust could say whether a text gives these tokens.
    pub text: Option<String>,
    /// As the parser made them.
    reductions: Vec<Production>,
}

pub struct Sampler<'a> {
    parser: &'a Parser<'a>,
    grammar: &'a Grammar,
    start: Nonterminal,
    dice: Dice,
    /// `None` while sentences are drawn with no text.
    texts: Option<Texts<'a>>,
    lengths: Lengths<'a>,
    /// By production: how often it has been chosen. The rare ones are preferred.
    uses: Vec<usize>,
}

/// A symbol that is still to be derived.
#[derive(Clone, Copy)]
struct Pending<'a> {
    symbol: Symbol,
    /// How many tokens it should have beyond its fewest.
    spare: usize,
    /// How many symbols are pending once its production is done.
    height: usize,
    /// The productions that it must lead down through, each with the place of the next.
    path: &'a [(Production, usize)],
}

impl<'a> Sampler<'a> {
    pub fn new(parser: &'a Parser<'a>, start: Nonterminal, seed: u64) -> Sampler<'a> {
        let grammar = &parser.checked.model.grammar;
        let texts = Texts::new(parser.checked);
        let is_allowed = |terminal| {
            Some(terminal) != parser.checked.model.error
                && texts.as_ref().is_none_or(|texts| texts.can_spell(terminal))
        };
        let lengths = Lengths::new(grammar, is_allowed);
        let uses = vec![0; grammar.productions().len()];
        Sampler { parser, grammar, start, dice: Dice(seed), texts, lengths, uses }
    }

    /// A sentence of about that many tokens, or `None` if none is found.
    pub fn draw(&mut self, size: usize) -> Option<Drawn> {
        for attempt in 0..MOST_TRIES {
            // Small ones fail for other reasons than large ones, so the halving starts again.
            let size = if attempt < 100 {
                size >> (attempt / 10)
            } else {
                self.dice.below(size.min(50) + 10)
            };
            let size = size - size / 4 + self.dice.below(size / 2 + 1);
            if let Some(drawn) = self.attempt(size, &[]) {
                return Some(drawn);
            }
        }
        self.stop_spelling().then(|| self.draw(size))?
    }

    /// The tokens of the rules that are left out, since only Rust could say what text gives them.
    pub fn unspelt(&self) -> Vec<Terminal> {
        let Some(texts) = &self.texts else { return Vec::new() };
        let symbols = self.grammar.productions().flat_map(|it| self.grammar.right(it));
        let used: HashSet<&Symbol> = symbols.collect();
        let is_left_out = |&terminal: &Terminal| {
            Some(terminal) != self.parser.checked.model.error
                && !texts.can_spell(terminal)
                && used.contains(&Symbol::from(terminal))
        };
        self.grammar.terminals().filter(is_left_out).collect()
    }

    /// Lets in the tokens that have no text to go by. Says whether that changes anything.
    fn stop_spelling(&mut self) -> bool {
        let error = self.parser.checked.model.error;
        self.lengths = Lengths::new(self.grammar, |terminal| Some(terminal) != error);
        self.texts.take().is_some()
    }

    fn attempt(&mut self, size: usize, path: &[(Production, usize)]) -> Option<Drawn> {
        let symbol = self.start.into();
        let mut run = Run::new(self.parser, self.start, self.texts.is_some());
        let spare = size.saturating_sub(self.lengths.least(symbol));
        let mut pending = vec![Pending { symbol, spare, height: 0, path }];
        // What earlier symbols could not use.
        let mut unspent = 0;
        while let Some(next) = pending.pop() {
            match next.symbol {
                Symbol::Nonterminal(rule) => {
                    unspent = self.expand(
                        rule,
                        Pending { spare: next.spare + unspent, ..next },
                        &mut pending,
                    )?
                }
                Symbol::Terminal(terminal) => {
                    if !run.take(terminal, self.texts.as_mut(), &mut self.dice) {
                        unspent += pending
                            .drain(next.height..)
                            .map(|dropped| dropped.spare)
                            .sum::<usize>();
                    }
                }
            }
        }
        run.finish()
    }

    /// Gives the spare tokens that the production has no use for.
    fn expand<'p>(
        &mut self,
        rule: Nonterminal,
        next: Pending<'p>,
        pending: &mut Vec<Pending<'p>>,
    ) -> Option<usize> {
        let budget = self.lengths.least(rule.into()) + next.spare;
        let (production, place_of_path) = match next.path.first() {
            Some(&step) => step,
            None => (self.choose(rule, budget)?, usize::MAX),
        };
        self.uses[production.index()] += 1;
        let right = self.grammar.right(production);
        let mut spare = budget.saturating_sub(self.lengths.shortest[production.index()]);
        let height = pending.len();
        let room = |symbol| self.lengths.most(symbol).saturating_sub(self.lengths.least(symbol));
        let mut takers = right.iter().filter(|&&symbol| room(symbol) > 0).count();
        // From the right, so that what the left ones cannot use is handed on.
        for (place, &symbol) in right.iter().enumerate().rev() {
            let share = match takers {
                _ if room(symbol) == 0 => 0,
                1 => spare,
                _ => self.dice.below(2 * spare / takers + 1),
            };
            takers -= usize::from(room(symbol) > 0);
            let share = share.min(room(symbol));
            spare -= share;
            let path = if place == place_of_path { &next.path[1..] } else { &[] };
            pending.push(Pending { symbol, spare: share, height, path });
        }
        Some(spare)
    }

    /// One that fits the budget, and if possible one that can use half of it. Of two, the rarer.
    fn choose(&mut self, rule: Nonterminal, budget: usize) -> Option<Production> {
        let Lengths { shortest, longest, .. } = &self.lengths;
        let all = self.grammar.productions_of(rule).iter().copied();
        let mut fitting: Vec<Production> =
            all.filter(|it| shortest[it.index()] <= budget.min(ENDLESS - 1)).collect();
        let is_roomy = |production: &Production| 2 * longest[production.index()] >= budget;
        if fitting.iter().any(is_roomy) {
            fitting.retain(is_roomy);
        }
        let unused: Vec<Production> =
            fitting.iter().copied().filter(|it| self.uses[it.index()] == 0).collect();
        let choices = if unused.is_empty() { &fitting } else { &unused };
        let two = [self.dice.pick(choices)?, self.dice.pick(choices)?];
        two.into_iter().min_by_key(|production| self.uses[production.index()])
    }
}
