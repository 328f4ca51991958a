//! Holds a proof of ambiguity to the table, in which precedence has had its say.

use super::reading::{MOST_SYMBOLS, Reading};
use super::{Example, Explainer};
use crate::{Action, Production, Symbol};
use std::ops::Range;

/// A node of a derivation, with the tokens that it covers.
#[derive(PartialEq)]
struct Reduction {
    production: Production,
    tokens: Range<usize>,
}

enum Step {
    Node(usize),
    Shortest(Symbol),
    Reduce(Production),
}

impl Explainer<'_> {
    /// For an example both of whose derivations the table has the actions for: their productions at
    /// an outermost place where they differ. They are the same if it only divides its text otherwise.
    pub fn parting(&self, example: &Example) -> Option<[Production; 2]> {
        let [Some(one), Some(other)] = &example.readings else { return None };
        if !example.is_ambiguous {
            return None;
        }
        let (one, other) = (self.reductions(one)?, self.reductions(other)?);
        let mut from_the_root = one.iter().rev().zip(other.iter().rev());
        let (one, other) = from_the_root.find(|(one, other)| one != other)?;
        let rival = if one.tokens == other.tokens { other } else { one };
        Some([one.production, rival.production])
    }

    /// In the parser's order. `None` if the table lacks one of the steps.
    fn reductions(&self, reading: &Reading) -> Option<Vec<Reduction>> {
        let table = self.table;
        let grammar = table.grammar();
        let root = *reading.nodes[*reading.spine.last()?].children.first()?;
        let Symbol::Nonterminal(start) = reading.nodes[root].symbol else { return None };

        // Each state with the number of tokens up to it.
        let mut stack = vec![(table.start(start)?, 0)];
        let mut reductions = Vec::new();
        let mut pending = vec![Step::Node(root)];
        for _ in 0..MOST_SYMBOLS {
            let &(state, position) = stack.last()?;
            let lookahead = reading.sentence.get(position).copied().unwrap_or(grammar.end());
            let actions = table.actions(state, lookahead);
            match pending.pop() {
                None => return actions.contains(&Action::Accept).then_some(reductions),
                Some(Step::Node(index)) => {
                    let node = &reading.nodes[index];
                    pending.push(node.production.map_or(Step::Shortest(node.symbol), Step::Reduce));
                    pending.extend(node.children.iter().rev().copied().map(Step::Node));
                }
                Some(Step::Shortest(Symbol::Nonterminal(rule))) => {
                    let production = self.yields.shortest_production(rule);
                    pending.push(Step::Reduce(production));
                    pending.extend(
                        grammar.right(production).iter().rev().copied().map(Step::Shortest),
                    );
                }
                Some(Step::Shortest(Symbol::Terminal(_))) => {
                    let &Action::Shift(next) = actions.first()? else { return None };
                    stack.push((next, position + 1));
                }
                Some(Step::Reduce(production)) => {
                    if !actions.contains(&Action::Reduce(production)) {
                        return None;
                    }
                    stack.truncate(stack.len() - grammar.right(production).len());
                    let &(below, first) = stack.last()?;
                    stack.push((table.goto(below, grammar.left(production))?, position));
                    reductions.push(Reduction { production, tokens: first..position });
                }
            }
        }
        None
    }
}
