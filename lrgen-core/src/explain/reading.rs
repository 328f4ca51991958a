use super::yields::Yields;
use crate::{Grammar, Production, Symbol, Terminal};
use std::collections::VecDeque;

/// An example with more symbols in its derivation than this would explain nothing.
const MOST_SYMBOLS: usize = 200_000;

/// A derivation of a sentence that passes through one action of a conflict. It is written out
/// only as far as it matters: a nonterminal without a production stands for its shortest string.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The tree.
    pub nodes: Vec<Node>,
    /// The node whose item is in conflict, then its ancestors. The last is the added start rule.
    pub spine: Vec<usize>,
    /// How many of the first node's children have been read.
    pub dot: usize,
    /// The place in `spine` of the smallest node that shows the whole trouble.
    pub focus: usize,
    /// Its tokens.
    pub sentence: Vec<Terminal>,
    /// How many of them come before the decision.
    pub position: usize,
}

/// A node of a [`Reading`].
#[derive(Clone, Debug)]
pub struct Node {
    /// What it derives from.
    pub symbol: Symbol,
    /// `None` for a leaf.
    pub production: Option<Production>,
    /// Beside the production's right side.
    pub children: Vec<usize>,
}

/// A step in growing a tree outwards from the conflict. The *frontier* is the leaves to the right
/// that are not yet accounted for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    /// Puts the tree under the dot of this item.
    Up(u32),
    /// Gives the first leaf of the frontier the production that starts with this item.
    Expand(u32),
    /// Leaves the first leaf as it is.
    Pass,
    /// Makes the frontier start with the lookahead, and passes the leaf that has it.
    Lead,
    /// Marks the tree so far as the one to show.
    Focus,
}

impl Reading {
    pub(super) fn new(
        grammar: &Grammar,
        yields: &Yields,
        lookahead: Terminal,
        item: u32,
        moves: &[Move],
    ) -> Option<Reading> {
        let items = grammar.items();
        let (nodes, spine, sentence) = Default::default();
        let mut reading =
            Reading { nodes, spine, dot: items.dot(item), focus: 0, sentence, position: 0 };
        // Each leaf with the place in the spine of the node that brought it.
        let mut frontier = VecDeque::new();
        let (mut focus, mut has_led) = (None, false);
        for &step in [Move::Up(item)].iter().chain(moves) {
            match step {
                Move::Up(item) => {
                    let node = reading.leaf(items.symbol(items.left[item as usize]));
                    let mut rest = reading.expand(grammar, node, item).split_off(items.dot(item));
                    if let Some(&inner) = reading.spine.last() {
                        reading.nodes[node].children[items.dot(item)] = inner;
                        rest.remove(0);
                    }
                    frontier.extend(rest.into_iter().map(|leaf| (leaf, reading.spine.len())));
                    reading.spine.push(node);
                }
                Move::Expand(item) => {
                    let (leaf, level) = frontier.pop_front()?;
                    reading
                        .expand(grammar, leaf, item)
                        .into_iter()
                        .rev()
                        .for_each(|it| frontier.push_front((it, level)));
                }
                Move::Pass => drop(frontier.pop_front()),
                Move::Lead => {
                    reading.lead(grammar, yields, lookahead, frontier.pop_front()?.0);
                    has_led = true;
                }
                Move::Focus => focus = Some(reading.spine.len() - 1),
            }
        }
        let codes = frontier.iter().map(|it| items.code(reading.nodes[it.0].symbol));
        if let Some((_, place)) = yields.lead(lookahead, codes).filter(|_| !has_led) {
            // It should show something of what has been read, too.
            let has_past = |pair: &[usize]| reading.nodes[pair[1]].children[0] != pair[0];
            let past =
                if reading.dot > 0 { None } else { reading.spine.windows(2).position(has_past) };
            let level = frontier[place].1.max(past.map_or(0, |below| below + 1));
            reading.lead(grammar, yields, lookahead, frontier[place].0);
            focus.get_or_insert(level);
        }
        reading.focus = focus.unwrap_or(usize::MAX).min(reading.spine.len().saturating_sub(2));
        reading.spell_out(grammar, yields)?;
        (reading.sentence.get(reading.position).unwrap_or(&grammar.end()) == &lookahead)
            .then_some(reading)
    }

    fn leaf(&mut self, symbol: Symbol) -> usize {
        self.nodes.push(Node { symbol, production: None, children: Vec::new() });
        self.nodes.len() - 1
    }

    /// Gives a leaf the production of `item`, and returns its children.
    fn expand(&mut self, grammar: &Grammar, node: usize, item: u32) -> Vec<usize> {
        let production = grammar.items().production_of(item);
        let children: Vec<usize> =
            grammar.right(production).iter().map(|&symbol| self.leaf(symbol)).collect();
        (self.nodes[node].production, self.nodes[node].children) =
            (Some(production), children.clone());
        children
    }

    fn lead(&mut self, grammar: &Grammar, yields: &Yields, lookahead: Terminal, mut node: usize) {
        while let symbol @ Symbol::Nonterminal(_) = self.nodes[node].symbol {
            let (_, item) = yields.leading(lookahead, grammar.items().code(symbol));
            node = self.expand(grammar, node, item)[grammar.items().dot(item)];
        }
    }

    fn spell_out(&mut self, grammar: &Grammar, yields: &Yields) -> Option<()> {
        enum Part {
            Node(usize),
            Shortest(Symbol),
            Dot,
        }
        let items = grammar.items();
        let mut pending = vec![Part::Node(*self.spine.last()?)];
        for _ in 0..MOST_SYMBOLS {
            match pending.pop() {
                None => return Some(()),
                Some(Part::Dot) => self.position = self.sentence.len(),
                Some(Part::Shortest(Symbol::Terminal(terminal))) => self.sentence.push(terminal),
                Some(Part::Shortest(rule)) => {
                    let (cost, first) = yields.shortest[items.code(rule) as usize];
                    let right =
                        if cost == 0 { &[] } else { grammar.right(items.production_of(first)) };
                    pending.extend(right.iter().rev().copied().map(Part::Shortest));
                }
                Some(Part::Node(node)) if self.nodes[node].production.is_none() => {
                    pending.push(Part::Shortest(self.nodes[node].symbol));
                }
                Some(Part::Node(node)) => {
                    pending.extend(self.nodes[node].children.iter().rev().copied().map(Part::Node));
                    if node == self.spine[0] {
                        pending.insert(pending.len() - self.dot, Part::Dot);
                    }
                }
            }
        }
        None
    }

    /// The productions from the top down and from the left, with `None` for each leaf.
    pub(super) fn productions(&self) -> Vec<Option<Production>> {
        let (mut productions, mut pending) =
            (Vec::new(), self.spine[self.spine.len() - 1..].to_vec());
        while let Some(node) = pending.pop() {
            productions.push(self.nodes[node].production);
            pending.extend(self.nodes[node].children.iter().rev());
        }
        productions
    }
}
