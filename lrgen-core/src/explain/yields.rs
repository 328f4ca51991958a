//! The shortest strings that symbols derive, by Knuth's generalisation of Dijkstra's algorithm
//! ("A generalization of Dijkstra's algorithm", 1977).

use crate::grammar::items::{COMPLETE, ItemIndex, SymbolCode};
use crate::{Grammar, Nonterminal, Production, Symbol, Terminal};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

/// A number of tokens.
pub(super) type Cost = u64;
/// Costs are capped here, so that sums of them stay far from overflow.
pub(super) const IMPOSSIBLE: Cost = 1 << 40;
/// What the avoided terminal counts as: more than any example that is worth reading.
const AVOIDED: Cost = 1_000;

/// A cheapest string of some kind that a symbol derives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Yield {
    pub(super) cost: Cost,
    /// An item of the production that gives it. It means nothing for a terminal.
    pub(super) item: ItemIndex,
}

impl Yield {
    const NONE: Yield = Yield { cost: IMPOSSIBLE, item: COMPLETE };
}

/// How a sequence of symbols is made to start with some terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Lead {
    /// How much longer than its shortest string that makes it.
    pub(super) extra_cost: Cost,
    /// The index of the symbol that supplies the terminal. Those before it are empty.
    pub(super) place: usize,
}

#[derive(Debug)]
pub(super) struct Yields {
    grammar: Grammar,
    /// By symbol: its shortest string.
    shortest: Vec<Yield>,
    /// By item: the cost of what stands after the dot.
    pub(super) rest: Vec<Cost>,
    /// By symbol: the items that have it after the dot, and only nullable symbols before.
    leading_uses: Vec<Vec<ItemIndex>>,
    /// By terminal and symbol: its shortest string that starts with that terminal. The symbol
    /// after the item's dot supplies the terminal.
    leading: HashMap<Terminal, Vec<Yield>>,
}

/// For each production of `rule`, its shortest sentence. Those that would have over `most_tokens`
/// tokens, or would need the `avoided` terminal, are left out.
pub fn shortest_sentences(
    grammar: &Grammar,
    rule: Nonterminal,
    avoided: Option<Terminal>,
    most_tokens: usize,
) -> Vec<Vec<Terminal>> {
    let yields = Yields::new(grammar, avoided);
    let limit = (most_tokens as Cost).min(AVOIDED - 1);
    let is_short = |production: &&Production| {
        yields.rest[grammar.items().first[production.index()] as usize] <= limit
    };
    let sentence = |&production: &Production| {
        let mut tokens = Vec::new();
        let mut pending: Vec<Symbol> = grammar.right(production).iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => tokens.push(terminal),
                Symbol::Nonterminal(rule) => pending.extend(yields.expansion(rule).iter().rev()),
            }
        }
        tokens
    };
    grammar.productions_of(rule).iter().filter(is_short).map(sentence).collect()
}

impl Yields {
    pub(super) fn new(grammar: &Grammar, avoided: Option<Terminal>) -> Yields {
        let items = grammar.items();
        let shortest = shortest_yields(grammar, avoided);
        let cost_after_dot = |item: usize| shortest[items.next[item] as usize].cost;

        let mut rest = vec![0; items.next.len()];
        for item in (0..rest.len()).rev().filter(|&item| items.next[item] != COMPLETE) {
            rest[item] = IMPOSSIBLE.min(cost_after_dot(item) + rest[item + 1]);
        }
        let mut leading_uses = vec![Vec::new(); shortest.len()];
        for &first in &items.predictions.elements {
            for (item, &code) in (first..).zip(items.after_dot(first)) {
                leading_uses[code as usize].push(item);
                if cost_after_dot(item as usize) > 0 {
                    break;
                }
            }
        }
        Yields { grammar: grammar.clone(), shortest, rest, leading_uses, leading: HashMap::new() }
    }

    /// The cost of a symbol's shortest string.
    pub(super) fn cost(&self, code: SymbolCode) -> Cost {
        self.shortest[code as usize].cost
    }

    pub(super) fn shortest_production(&self, rule: Nonterminal) -> Production {
        let items = self.grammar.items();
        items.production_of(self.shortest[items.code(rule.into()) as usize].item)
    }

    /// The first step towards a nonterminal's shortest string. If that string is empty then so is
    /// the step, since a derivation of nothing can be exponentially large.
    pub(super) fn expansion(&self, rule: Nonterminal) -> &[Symbol] {
        match self.cost(self.grammar.items().code(rule.into())) {
            0 => &[],
            _ => self.grammar.right(self.shortest_production(rule)),
        }
    }

    /// Must come before any question about strings that start with `terminal`.
    pub(super) fn prepare(&mut self, terminal: Terminal) {
        if self.leading.contains_key(&terminal) {
            return;
        }
        let items = self.grammar.items();
        let mut leading = vec![Yield::NONE; self.shortest.len()];
        let itself = Yield { cost: self.cost(terminal.0), item: 0 };
        let mut queue = BinaryHeap::from([Reverse((itself, terminal.0))]);
        while let Some(Reverse((found, code))) = queue.pop() {
            if found.cost >= leading[code as usize].cost {
                continue;
            }
            leading[code as usize] = found;
            for &item in &self.leading_uses[code as usize] {
                let cost = found.cost + self.rest[item as usize + 1];
                queue.push(Reverse((Yield { cost, item }, items.left[item as usize])));
            }
        }
        self.leading.insert(terminal, leading);
    }

    /// The symbol's shortest string that starts with `terminal`.
    pub(super) fn leading(&self, terminal: Terminal, code: SymbolCode) -> Yield {
        self.leading[&terminal][code as usize]
    }

    /// The cheapest way for a sequence of symbols to start with `terminal`.
    pub(super) fn lead(&self, terminal: Terminal, codes: &[SymbolCode]) -> Option<Lead> {
        let mut best: Option<Lead> = None;
        for (place, &code) in codes.iter().enumerate() {
            let cost = self.leading(terminal, code).cost;
            if cost < IMPOSSIBLE {
                let extra_cost = cost - self.cost(code);
                if best.is_none_or(|best| extra_cost < best.extra_cost) {
                    best = Some(Lead { extra_cost, place });
                }
            }
            if self.cost(code) > 0 {
                break;
            }
        }
        best
    }
}

/// By symbol. A production is offered for its left side once all its symbols have their costs,
/// and the cheapest offer that is still open is always final.
fn shortest_yields(grammar: &Grammar, avoided: Option<Terminal>) -> Vec<Yield> {
    let items = grammar.items();
    let offer = |cost, item: ItemIndex| Reverse((Yield { cost, item }, items.left[item as usize]));
    let mut queue = BinaryHeap::new();
    for terminal in grammar.terminals() {
        let cost = if Some(terminal) == avoided { AVOIDED } else { 1 };
        queue.push(Reverse((Yield { cost, item: 0 }, terminal.0)));
    }

    // By symbol: the productions that have it, once for each time.
    let mut users = vec![Vec::new(); items.symbol_count as usize];
    // By production: how many of its symbols have no cost yet, and the sum of the others' costs.
    let mut unknown = vec![0; items.first.len()];
    let mut sums = vec![0; items.first.len()];
    for &first in &items.predictions.elements {
        let production = items.production_of(first).index();
        for &code in items.after_dot(first) {
            users[code as usize].push(production);
            unknown[production] += 1;
        }
        if unknown[production] == 0 {
            queue.push(offer(0, first));
        }
    }

    let mut shortest = vec![Yield::NONE; users.len()];
    while let Some(Reverse((found, code))) = queue.pop() {
        if shortest[code as usize] != Yield::NONE {
            continue;
        }
        shortest[code as usize] = found;
        for &production in &users[code as usize] {
            unknown[production] -= 1;
            sums[production] = IMPOSSIBLE.min(sums[production] + found.cost);
            if unknown[production] == 0 {
                queue.push(offer(sums[production], items.first[production]));
            }
        }
    }
    shortest
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::tests::grammar;

    #[test]
    fn each_production_gives_its_shortest_sentence_unless_that_is_long_or_avoided() {
        let grammar = grammar("S = A b; S = error; S = B B; A = a a; A = ; B = A c c");
        let sentences =
            shortest_sentences(&grammar, grammar.starts()[0], grammar.terminal("error"), 3);
        assert_eq!(sentences, [[grammar.terminal("b").unwrap()]]);
        assert_eq!(shortest_sentences(&grammar, grammar.starts()[0], None, 4).len(), 3);
    }

    #[test]
    fn a_lead_may_come_from_behind_nullable_symbols_only() {
        let grammar = grammar("S = A B c; A = a a; A = ; B = b");
        let right = grammar.items().after_dot(0);
        let mut yields = Yields::new(&grammar, None);
        let leads = ["a", "b", "c"].map(|name| {
            let terminal = grammar.terminal(name).unwrap();
            yields.prepare(terminal);
            yields.lead(terminal, right).map(|lead| (lead.extra_cost, lead.place))
        });
        assert_eq!(leads, [Some((2, 0)), Some((0, 1)), None]);
    }
}
