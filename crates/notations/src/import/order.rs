//! A `.grammar` has each rule in one block, where yacc lets its alternatives lie anywhere. Moving
//! them matters only between productions that claim one cell, since the earlier wins there.

use lrgen_core::{Nonterminal, Production, Table};
use lrgen_model::Model;
use std::collections::BTreeSet;

/// Productions of one rule that are written together.
pub(super) struct Block {
    pub(super) rule: Nonterminal,
    pub(super) productions: Vec<Production>,
}

/// All the productions, with any two that claim one cell still in their order.
pub(super) fn blocks(model: &Model, unsettled: &Table) -> Vec<Block> {
    let grammar = &model.grammar;
    // Under `%glr` no production wins by its place, and `%dprec` needs a rule to be in one block.
    let unsorted = || model.is_glr.then(|| grammar.nonterminals().collect());
    if let Some(rules) = sorted_rules(model, unsettled).or_else(unsorted) {
        let whole = |rule| Block { rule, productions: grammar.productions_of(rule).to_vec() };
        return rules.into_iter().map(whole).collect();
    }
    // Two rules each have to come first, so nothing is moved at all.
    let productions: Vec<Production> = grammar.productions().collect();
    let runs = productions.chunk_by(|&one, &other| grammar.left(one) == grammar.left(other));
    runs.map(|run| Block { rule: grammar.left(run[0]), productions: run.to_vec() }).collect()
}

/// A topological sort, in which the winner of a cell comes before the loser. Where that leaves a
/// choice, it follows the file.
fn sorted_rules(model: &Model, unsettled: &Table) -> Option<Vec<Nonterminal>> {
    let grammar = &model.grammar;
    let count = grammar.nonterminals().len();
    let mut losers = vec![BTreeSet::new(); count];
    let mut winners_left = vec![0; count];
    for pair in unsettled.conflicts().iter().flat_map(|conflict| conflict.reductions().windows(2)) {
        let winner = grammar.left(pair[0]);
        let loser = grammar.left(pair[1]);
        if winner != loser && losers[winner.index()].insert(loser) {
            winners_left[loser.index()] += 1;
        }
    }

    let placed = |rule: Nonterminal| (model.rules[rule.index()].span.start, rule);
    let mut ready: BTreeSet<_> =
        grammar.nonterminals().filter(|rule| winners_left[rule.index()] == 0).map(placed).collect();
    let mut sorted = Vec::new();
    while let Some((_, rule)) = ready.pop_first() {
        sorted.push(rule);
        for &loser in &losers[rule.index()] {
            winners_left[loser.index()] -= 1;
            if winners_left[loser.index()] == 0 {
                ready.insert(placed(loser));
            }
        }
    }
    (sorted.len() == count).then_some(sorted)
}
