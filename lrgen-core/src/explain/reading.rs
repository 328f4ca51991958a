//! A derivation that passes through a conflict, built from the moves that a search has found.

use super::yields::Yields;
use crate::grammar::items::{ItemIndex, SymbolCode};
use crate::{Grammar, Production, Symbol, Terminal};
use std::collections::VecDeque;

/// An example with more symbols in its derivation than this would explain nothing.
pub(super) const MOST_SYMBOLS: usize = 200_000;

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

/// How a tree grows outwards from an item that is in conflict.
pub(super) struct Growth {
    pub(super) item: ItemIndex,
    pub(super) moves: Vec<Move>,
}

/// A step in growing a tree outwards from the conflict. The *frontier* is the leaves to the right
/// that are not yet accounted for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    /// Puts the tree under the dot of this item.
    Up(ItemIndex),
    /// Gives the first leaf of the frontier the production that starts with this item.
    Expand(ItemIndex),
    /// Leaves the first leaf as it is.
    Pass,
    /// Makes the frontier start with the lookahead, and passes the leaf that has it.
    Lead,
    /// Marks the tree so far as the one to show.
    Focus,
}

impl Reading {
    /// `None` if the tree is enormous, or its lookahead is another.
    pub(super) fn new(
        grammar: &Grammar,
        yields: &Yields,
        lookahead: Terminal,
        growth: &Growth,
    ) -> Option<Reading> {
        let mut tree = Tree {
            grammar,
            yields,
            lookahead,
            nodes: Vec::new(),
            spine: Vec::new(),
            dot: grammar.items().dot(growth.item),
            frontier: VecDeque::new(),
            focus: None,
            has_lookahead: false,
        };
        tree.go_up(growth.item);
        for &step in &growth.moves {
            tree.make(step)?;
        }
        if !tree.has_lookahead {
            tree.find_lookahead();
        }
        let (sentence, position) = tree.spell_out()?;
        if sentence.get(position).copied().unwrap_or(grammar.end()) != lookahead {
            return None;
        }
        let Tree { nodes, spine, dot, focus, .. } = tree;
        // The added start rule is never shown.
        let outermost = spine.len().saturating_sub(2);
        let focus = focus.map_or(outermost, |focus| focus.min(outermost));
        Some(Reading { nodes, spine, dot, focus, sentence, position })
    }

    /// The productions from the top down and from the left, with `None` for each leaf.
    pub(super) fn productions(&self) -> Vec<Option<Production>> {
        let mut productions = Vec::new();
        let mut pending = Vec::from_iter(self.spine.last().copied());
        while let Some(node) = pending.pop() {
            productions.push(self.nodes[node].production);
            pending.extend(self.nodes[node].children.iter().rev());
        }
        productions
    }
}

/// A [`Reading`] that is still growing.
struct Tree<'a> {
    grammar: &'a Grammar,
    yields: &'a Yields,
    lookahead: Terminal,
    nodes: Vec<Node>,
    spine: Vec<usize>,
    dot: usize,
    frontier: VecDeque<Leaf>,
    focus: Option<usize>,
    /// Whether some leaf has been made to start with the lookahead.
    has_lookahead: bool,
}

/// A leaf of the frontier.
#[derive(Clone, Copy)]
struct Leaf {
    node: usize,
    /// The place in the spine of the node from which it hangs.
    level: usize,
}

impl Tree<'_> {
    fn make(&mut self, step: Move) -> Option<()> {
        match step {
            Move::Up(item) => self.go_up(item),
            Move::Expand(item) => {
                let Leaf { node, level } = self.frontier.pop_front()?;
                for child in self.expand(node, item).into_iter().rev() {
                    self.frontier.push_front(Leaf { node: child, level });
                }
            }
            Move::Pass => {
                self.frontier.pop_front();
            }
            Move::Lead => {
                let leaf = self.frontier.pop_front()?;
                self.lead(leaf.node);
            }
            Move::Focus => self.focus = Some(self.spine.len() - 1),
        }
        Some(())
    }

    fn go_up(&mut self, item: ItemIndex) {
        let items = self.grammar.items();
        let node = self.add_leaf(items.symbol(items.left[item as usize]));
        let children = self.expand(node, item);
        let mut first_unread = items.dot(item);
        if let Some(&inner) = self.spine.last() {
            self.nodes[node].children[first_unread] = inner;
            first_unread += 1;
        }
        let level = self.spine.len();
        self.frontier.extend(children[first_unread..].iter().map(|&node| Leaf { node, level }));
        self.spine.push(node);
    }

    fn add_leaf(&mut self, symbol: Symbol) -> usize {
        self.nodes.push(Node { symbol, production: None, children: Vec::new() });
        self.nodes.len() - 1
    }

    /// Gives a leaf the production of `item`, and returns its children.
    fn expand(&mut self, node: usize, item: ItemIndex) -> Vec<usize> {
        let production = self.grammar.items().production_of(item);
        let right = self.grammar.right(production);
        let children: Vec<usize> = right.iter().map(|&symbol| self.add_leaf(symbol)).collect();
        self.nodes[node].production = Some(production);
        self.nodes[node].children = children.clone();
        children
    }

    /// Expands a leaf until it starts with the lookahead.
    fn lead(&mut self, mut node: usize) {
        let items = self.grammar.items();
        while let symbol @ Symbol::Nonterminal(_) = self.nodes[node].symbol {
            let item = self.yields.leading(self.lookahead, items.code(symbol)).item;
            node = self.expand(node, item)[items.dot(item)];
        }
        self.has_lookahead = true;
    }

    /// Makes the frontier start with the lookahead, and focuses on a node that shows both that
    /// and something of what has been read.
    fn find_lookahead(&mut self) {
        let code = |leaf: &Leaf| self.grammar.items().code(self.nodes[leaf.node].symbol);
        let codes: Vec<SymbolCode> = self.frontier.iter().map(code).collect();
        let Some(lead) = self.yields.lead(self.lookahead, &codes) else { return };
        let leaf = self.frontier[lead.place];
        let has_read_something = |&level: &usize| match level {
            0 => self.dot > 0,
            _ => self.nodes[self.spine[level]].children[0] != self.spine[level - 1],
        };
        let lowest_with_input = (0..self.spine.len()).find(has_read_something).unwrap_or(0);
        self.focus.get_or_insert(leaf.level.max(lowest_with_input));
        self.lead(leaf.node);
    }

    /// The sentence, and how many of its tokens come before the conflict.
    fn spell_out(&self) -> Option<(Vec<Terminal>, usize)> {
        enum Part {
            Node(usize),
            Shortest(Symbol),
            Dot,
        }
        let mut sentence = Vec::new();
        let mut position = 0;
        let mut pending = vec![Part::Node(*self.spine.last()?)];
        for _ in 0..MOST_SYMBOLS {
            match pending.pop() {
                None => return Some((sentence, position)),
                Some(Part::Dot) => position = sentence.len(),
                Some(Part::Shortest(Symbol::Terminal(terminal))) => sentence.push(terminal),
                Some(Part::Shortest(Symbol::Nonterminal(rule))) => {
                    let right = self.yields.expansion(rule);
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
}
