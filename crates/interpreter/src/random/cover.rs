//! Few sentences that together use every production that can be used.

use super::lengths::ENDLESS;
use super::{Drawn, Sampler};
use lrgen_core::{Nonterminal, Production, Symbol};
use std::collections::VecDeque;

/// How many sentences are tried for one production, each through another context. A large grammar
/// has fewer, so that all its failures together take no more than the second number.
const MOST_TRIES: usize = 2000;
const MOST_FAILURES: usize = 400_000;
const FEWEST_TRIES: usize = 20;

pub struct Uncovered {
    pub production: Production,
    pub reason: &'static str,
}

/// A production, and a place in it.
type Step = (Production, usize);

impl Sampler<'_> {
    pub fn cover(&mut self, size: usize) -> (Vec<Drawn>, Vec<Uncovered>) {
        let table = self.parser.table();
        let is_glr = self.parser.checked.model.is_glr;
        let can_win: Vec<bool> =
            table.reduced_productions().into_iter().map(|wins| wins || is_glr).collect();
        // By production: how many of the sentences use it.
        let mut counts = vec![0; can_win.len()];
        let mut sentences = Vec::new();
        let mut failures_left = MOST_FAILURES;
        let mut parents;
        // What has no text is covered last, by sentences that have none.
        loop {
            parents = self.parents();
            for target in self.grammar.productions().filter(|it| can_win[it.index()]) {
                if counts[target.index()] > 0 || self.obstacle(target, &parents).is_some() {
                    continue;
                }
                self.uses.clone_from(&counts);
                let tries = (failures_left / 8).clamp(FEWEST_TRIES, MOST_TRIES);
                match (0..tries)
                    .find_map(|attempt| self.sentence_with(target, attempt, size, &parents))
                {
                    Some(drawn) => {
                        drawn
                            .reductions
                            .iter()
                            .for_each(|production| counts[production.index()] += 1);
                        sentences.push(drawn);
                    }
                    None => failures_left = failures_left.saturating_sub(tries),
                }
            }
            if self.unspelt().is_empty() || !self.stop_spelling() {
                break;
            }
        }

        // A later sentence may use all that an earlier one was for.
        sentences.retain(|drawn| {
            drawn.reductions.iter().for_each(|production| counts[production.index()] -= 1);
            let is_needed =
                drawn.reductions.iter().any(|production| counts[production.index()] == 0);
            drawn
                .reductions
                .iter()
                .for_each(|production| counts[production.index()] += usize::from(is_needed));
            is_needed
        });
        let uncovered =
            self.grammar.productions().filter(|it| counts[it.index()] == 0).map(|production| {
                let otherwise = match can_win[production.index()] {
                    true => "none was found, so precedence, a conflict or the lexer probably rules it out",
                    false => "it loses every conflict",
                };
                Uncovered {
                    production,
                    reason: self.obstacle(production, &parents).unwrap_or(otherwise),
                }
            });
        (sentences, uncovered.collect())
    }

    /// What the productions alone have against it.
    fn obstacle(&self, production: Production, parents: &[Option<Step>]) -> Option<&'static str> {
        let error = self.parser.checked.model.error.map(Symbol::from);
        let rule = self.grammar.left(production);
        if self.grammar.right(production).iter().any(|&symbol| Some(symbol) == error) {
            Some("it is for recovery")
        } else if self.lengths.shortest[production.index()] >= ENDLESS {
            Some("it derives no sentence, or only very long ones")
        } else if rule != self.start && parents[rule.index()].is_none() {
            Some("no sentence of this entry point leads to it")
        } else {
            None
        }
    }

    /// By nonterminal: its place on a shortest way down from the start.
    fn parents(&self) -> Vec<Option<Step>> {
        let mut parents = vec![None; self.grammar.nonterminals().len()];
        let mut queue = VecDeque::from([self.start]);
        while let Some(rule) = queue.pop_front() {
            let productions = self.grammar.productions_of(rule).iter();
            for &production in productions.filter(|it| self.lengths.shortest[it.index()] < ENDLESS)
            {
                for (place, &symbol) in self.grammar.right(production).iter().enumerate() {
                    if let Symbol::Nonterminal(inner) = symbol
                        && inner != self.start
                        && parents[inner.index()].is_none()
                    {
                        parents[inner.index()] = Some((production, place));
                        queue.push_back(inner);
                    }
                }
            }
        }
        parents
    }

    /// The first tries take the shortest way to it, and the later ones make detours.
    fn sentence_with(
        &mut self,
        target: Production,
        attempt: usize,
        size: usize,
        parents: &[Option<Step>],
    ) -> Option<Drawn> {
        let mut path = vec![(target, usize::MAX)];
        let mut rule: Nonterminal = self.grammar.left(target);
        let mut detours = if attempt < 2 { 0 } else { self.dice.below(6) };
        loop {
            let user = self.dice.pick(&self.lengths.users[rule.index()]);
            let is_open = |&(production, _): &Step| self.obstacle(production, parents).is_none();
            let detour = user.filter(is_open).filter(|_| detours > 0 && self.dice.below(4) > 0);
            detours -= usize::from(detour.is_some());
            let Some(step) = detour.or(parents[rule.index()]) else { break };
            path.push(step);
            rule = self.grammar.left(step.0);
        }
        path.reverse();
        let size = if attempt == 0 { size } else { self.dice.below(size.max(12)) };
        self.attempt(size, &path).filter(|drawn| drawn.reductions.contains(&target))
    }
}
