//! What a parser that follows every action of a conflict needs to know.

use super::{Action, State, Table};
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
            let owners: Vec<_> = split.actions.iter().map(|&action| self.owners(action)).collect();
            for (index, one) in owners.iter().enumerate() {
                pairs.extend(owners[..index].iter().map(|other| [one.clone(), other.clone()]));
            }
        }
        pairs.sort();
        pairs.dedup();

        let users = users(grammar);
        let mut may_be = vec![false; grammar.productions().len()];
        for pair in pairs {
            let [one, other] = pair.map(|owners| above(grammar, &users, owners));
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

    /// The productions on whose behalf an action is taken.
    fn owners(&self, action: Action) -> Vec<Production> {
        let grammar = self.grammar();
        match action {
            Action::Reduce(production) => vec![production],
            Action::Shift(target) => {
                let kernel = self.automaton.cores.kernels[self.core(target)].iter();
                let productions = kernel.map(|&item| grammar.items().production_of(item));
                productions.filter(|&production| !grammar.is_augmented(production)).collect()
            }
            Action::Accept | Action::Error => Vec::new(),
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
