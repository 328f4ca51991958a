//! What a parser that follows every action of a conflict needs to know.

use super::{Action, State, Table};
use crate::{Grammar, Nonterminal, Symbol, Terminal};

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

    /// By nonterminal: false if it surely never matches one text in two ways.
    ///
    /// The steps of two such derivations part at a split, and both go on inside the rule. So two
    /// actions of that split belong to the rule, or to rules that it uses.
    #[doc(hidden)]
    pub fn may_be_ambiguous(&self, splits: &[Split]) -> Vec<bool> {
        let grammar = self.grammar();
        let mut pairs = Vec::new();
        for split in splits {
            let owners: Vec<_> = split.actions.iter().map(|&action| self.owners(action)).collect();
            for (index, one) in owners.iter().enumerate() {
                pairs.extend(owners[..index].iter().map(|other| (one.clone(), other.clone())));
            }
        }
        pairs.sort();
        pairs.dedup();

        let users = users(grammar);
        let mut may_be = vec![false; users.len()];
        for (one, other) in pairs {
            let (above_one, above_other) = (above(&users, one), above(&users, other));
            for rule in 0..may_be.len() {
                may_be[rule] |= above_one[rule] && above_other[rule];
            }
        }
        may_be
    }

    /// The rules on whose behalf an action is taken.
    fn owners(&self, action: Action) -> Vec<Nonterminal> {
        let grammar = self.grammar();
        match action {
            Action::Reduce(production) => vec![grammar.left(production)],
            Action::Shift(target) => {
                let kernel = self.automaton.cores.kernels[self.core(target)].iter();
                kernel.map(|&item| grammar.left(grammar.items().production_of(item))).collect()
            }
            Action::Accept | Action::Error => Vec::new(),
        }
    }
}

/// By nonterminal: the rules that have it in a production.
fn users(grammar: &Grammar) -> Vec<Vec<Nonterminal>> {
    let mut users = vec![Vec::new(); grammar.nonterminals().len()];
    for production in grammar.productions() {
        for symbol in grammar.right(production) {
            if let Symbol::Nonterminal(used) = symbol {
                users[used.index()].push(grammar.left(production));
            }
        }
    }
    users
}

/// By nonterminal: whether it is one of these, or uses one at any depth.
fn above(users: &[Vec<Nonterminal>], mut pending: Vec<Nonterminal>) -> Vec<bool> {
    let mut is_above = vec![false; users.len()];
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut is_above[rule.index()], true) {
            pending.extend(&users[rule.index()]);
        }
    }
    is_above
}
