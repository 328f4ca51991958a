//! What a parser that follows every action of a conflict needs to know.

use super::{Action, State, Table};
use crate::grammar::items::COMPLETE;
use crate::{Grammar, Production, Symbol, Terminal};

/// A cell all of whose actions are followed.
#[derive(Clone, Debug)]
pub struct Split {
    /// Its row.
    pub state: State,
    /// Its column.
    pub terminal: Terminal,
    /// At least two.
    pub actions: Vec<Action>,
}

impl Table {
    /// The conflicts, in order. Those on `error`, which no input has, stay settled as in yacc.
    #[doc(hidden)]
    pub fn splits(&self, error: Option<Terminal>) -> Vec<Split> {
        let cells = self.conflicts().iter().map(|conflict| (conflict.state(), conflict.terminal()));
        cells
            .filter(|&(_, terminal)| Some(terminal) != error)
            .map(|(state, terminal)| Split {
                state,
                terminal,
                actions: self.actions(state, terminal),
            })
            .filter(|split| split.actions.len() > 1)
            .collect()
    }

    /// By production: false if it is surely never one of two ways in which its rule matches a text.
    ///
    /// The steps of two such derivations part at a split, and both go on inside the rule. So one
    /// action of that split lies under the production, and another under its rival.
    #[doc(hidden)]
    pub fn may_be_ambiguous(&self, splits: &[Split]) -> Vec<bool> {
        let grammar = self.grammar();
        let mut pairs = Vec::new();
        for split in splits {
            for (index, &one) in split.actions.iter().enumerate() {
                for &other in &split.actions[..index] {
                    let owners = |action, rival| self.owners(split.state, action, rival);
                    pairs.push([owners(one, other), owners(other, one)]);
                }
            }
        }
        pairs.sort();
        pairs.dedup();

        let users = users(grammar);
        let mut may_be = vec![false; grammar.productions().len()];
        for pair in pairs {
            let [one, other] = pair.map(|[inner, outer]| {
                let [inner, outer] = [inner, outer].map(|owners| above(grammar, &users, owners));
                inner.iter().zip(outer).map(|(&inner, outer)| inner && outer).collect::<Vec<_>>()
            });
            for production in grammar.productions() {
                // With one symbol, it cannot divide a text in two ways.
                let can_rival =
                    |&&rival: &&Production| rival != production || grammar.right(rival).len() > 1;
                let rivals =
                    || grammar.productions_of(grammar.left(production)).iter().filter(can_rival);
                let meets = |own: &[bool], theirs: &[bool]| {
                    own[production.index()] && rivals().any(|rival| theirs[rival.index()])
                };
                may_be[production.index()] |= meets(&one, &other) || meets(&other, &one);
            }
        }
        may_be
    }

    /// The productions on whose behalf an action is taken, as two lists. A rule in which it and its
    /// rival both go on holds one production of each.
    fn owners(&self, state: State, action: Action, rival: Action) -> [Vec<Production>; 2] {
        let grammar = self.grammar();
        let items = grammar.items();
        let in_kernel = |state: State, with_finished: bool| -> Vec<Production> {
            let kernel = self.automaton.cores.kernels[self.core(state)].iter();
            let chosen =
                kernel.filter(|&&item| with_finished || items.next[item as usize] != COMPLETE);
            let productions = chosen.map(|&item| items.production_of(item));
            productions.filter(|&production| !grammar.is_augmented(production)).collect()
        };
        match (action, rival) {
            (Action::Reduce(production), _) => [vec![production], vec![production]],
            // The rival pops the top symbol, so that lies inside the rule. Where the token is shifted,
            // that symbol's parent is an unfinished item of this kernel, and inside the rule too.
            (Action::Shift(target), Action::Reduce(rival)) if !grammar.right(rival).is_empty() => {
                [in_kernel(target, true), in_kernel(state, false)]
            }
            (Action::Shift(target), _) => [in_kernel(target, true), in_kernel(target, true)],
            (Action::Accept | Action::Error, _) => Default::default(),
        }
    }
}

/// By nonterminal: the productions that have it.
fn users(grammar: &Grammar) -> Vec<Vec<Production>> {
    let mut users = vec![Vec::new(); grammar.nonterminals().len()];
    for production in grammar.productions() {
        for symbol in grammar.right(production) {
            if let Symbol::Nonterminal(used) = symbol {
                users[used.index()].push(production);
            }
        }
    }
    users
}

/// By production: whether it is one of these, or uses one at any depth.
fn above(grammar: &Grammar, users: &[Vec<Production>], mut pending: Vec<Production>) -> Vec<bool> {
    let mut is_above = vec![false; grammar.productions().len()];
    let mut is_visited = vec![false; users.len()];
    while let Some(production) = pending.pop() {
        is_above[production.index()] = true;
        let rule = grammar.left(production).index();
        if !std::mem::replace(&mut is_visited[rule], true) {
            pending.extend(&users[rule]);
        }
    }
    is_above
}

#[cfg(test)]
mod tests {
    use crate::grammar::tests::grammar;
    use crate::{Algorithm, Table};

    #[test]
    fn a_keyword_that_is_also_a_name_leaves_the_rules_of_expressions_out() {
        let grammar = grammar("S = m E; S = E; E = E o E c; E = A; A = m; A = o E c");
        let table = Table::new(&grammar, Algorithm::Lalr).unwrap();
        let splits = table.splits(None);
        assert_eq!(splits.len(), 1);
        let may_be = table.may_be_ambiguous(&splits);
        assert_eq!(may_be[..6], [true, true, false, false, false, false]);
    }
}
