//! How short and how long what a symbol derives can be.

use lrgen_core::{Grammar, Nonterminal, Production, Symbol, Terminal};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What needs this many tokens counts as deriving nothing, and what can have them as endless.
pub(super) const ENDLESS: usize = 1 << 20;

pub struct Lengths<'a> {
    grammar: &'a Grammar,
    /// By terminal.
    is_allowed: Vec<bool>,
    /// By production. It is [`ENDLESS`] for one that derives nothing.
    pub(super) shortest: Vec<usize>,
    pub(super) longest: Vec<usize>,
    /// By nonterminal: a production with its shortest sentence, and one with its longest.
    best: Vec<Option<Production>>,
    longest_of_rule: Vec<usize>,
    /// By nonterminal: the productions that have it, each with a place of it.
    pub(super) users: Vec<Vec<(Production, usize)>>,
}

impl<'a> Lengths<'a> {
    pub fn new(grammar: &'a Grammar, is_allowed: impl Fn(Terminal) -> bool) -> Self {
        let rule_count = grammar.nonterminals().len();
        let mut users = vec![Vec::new(); rule_count];
        for production in grammar.productions() {
            for (place, &symbol) in grammar.right(production).iter().enumerate() {
                if let Symbol::Nonterminal(rule) = symbol {
                    users[rule.index()].push((production, place));
                }
            }
        }
        let mut lengths = Lengths {
            grammar,
            is_allowed: grammar.terminals().map(is_allowed).collect(),
            shortest: vec![ENDLESS; grammar.productions().len()],
            longest: vec![ENDLESS; grammar.productions().len()],
            best: vec![None; rule_count],
            longest_of_rule: vec![ENDLESS; rule_count],
            users,
        };
        lengths.find_shortest();
        lengths.find_longest();
        lengths
    }

    pub(super) fn least(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) if self.is_allowed[terminal.index()] => 1,
            Symbol::Terminal(_) => ENDLESS,
            Symbol::Nonterminal(rule) => {
                self.best[rule.index()].map_or(ENDLESS, |best| self.shortest[best.index()])
            }
        }
    }

    pub(super) fn most(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(rule) => self.longest_of_rule[rule.index()],
        }
    }

    /// The start of a shortest sentence, or `None` if it has none.
    pub fn shortest_sentence(
        &self,
        rule: Nonterminal,
        most_tokens: usize,
    ) -> Option<Vec<Terminal>> {
        let mut tokens = Vec::new();
        let mut pending = vec![Symbol::from(rule)];
        while let Some(symbol) = pending.pop().filter(|_| tokens.len() < most_tokens) {
            match symbol {
                Symbol::Terminal(terminal) => tokens.push(terminal),
                Symbol::Nonterminal(_) if self.least(symbol) == 0 => {}
                Symbol::Nonterminal(rule) => {
                    pending.extend(self.grammar.right(self.best[rule.index()]?).iter().rev())
                }
            }
        }
        Some(tokens)
    }

    fn sum(&self, production: Production, length: fn(&Self, Symbol) -> usize) -> usize {
        let lengths = self.grammar.right(production).iter().map(|&symbol| length(self, symbol));
        lengths.fold(0, |sum, length| (sum + length).min(ENDLESS))
    }

    /// By production: how many nonterminals it has.
    fn rule_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.shortest.len()];
        self.users.iter().flatten().for_each(|&(production, _)| counts[production.index()] += 1);
        counts
    }

    /// Knuth, "A generalization of Dijkstra's algorithm" (1977).
    fn find_shortest(&mut self) {
        let mut unknown = self.rule_counts();
        let mut ready: Vec<Production> =
            self.grammar.productions().filter(|it| unknown[it.index()] == 0).collect();
        let mut queue = BinaryHeap::new();
        loop {
            for production in ready.drain(..) {
                self.shortest[production.index()] = self.sum(production, Self::least);
                queue.push(Reverse((self.shortest[production.index()], production)));
            }
            let Some(Reverse((..ENDLESS, production))) = queue.pop() else { return };
            let rule = self.grammar.left(production).index();
            if self.best[rule].is_none() {
                self.best[rule] = Some(production);
                for &(user, _) in &self.users[rule] {
                    unknown[user.index()] -= 1;
                    ready.extend((unknown[user.index()] == 0).then_some(user));
                }
            }
        }
    }

    /// From the leaves up. What is never come to leads to a recursion, and stays endless.
    fn find_longest(&mut self) {
        let grammar = self.grammar;
        let mut unknown = self.rule_counts();
        let mut open: Vec<usize> =
            grammar.nonterminals().map(|rule| grammar.productions_of(rule).len()).collect();
        let mut ready: Vec<Production> =
            grammar.productions().filter(|it| unknown[it.index()] == 0).collect();
        while let Some(production) = ready.pop() {
            self.longest[production.index()] = self.sum(production, Self::most);
            let rule = grammar.left(production);
            open[rule.index()] -= 1;
            if open[rule.index()] == 0 {
                let lengths =
                    grammar.productions_of(rule).iter().map(|case| self.longest[case.index()]);
                self.longest_of_rule[rule.index()] = lengths.max().unwrap_or(0);
                for &(user, _) in &self.users[rule.index()] {
                    unknown[user.index()] -= 1;
                    ready.extend((unknown[user.index()] == 0).then_some(user));
                }
            }
        }
    }
}
