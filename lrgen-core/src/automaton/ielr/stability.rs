//! Whether a cell has one winner whatever the lookaheads are: the paper's *split stable*.

use super::claims::{Claims, Condition};
use crate::{Grammar, Terminal, sets};
use lrgen_collections::{Interner, bits};

/// The answers so far. They do not depend on which slots a claim names, so many cores share each.
#[derive(Default)]
pub(super) struct Stability {
    /// Numbers the claims, without their slots.
    keys: Interner<u32>,
    /// Beside `keys`.
    answers: Vec<Answers>,
}

struct Answers {
    judged: Vec<u64>,
    unstable: Vec<u64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Presence {
    Never,
    Doubtful,
    Certain,
}

impl Stability {
    /// Takes the terminals on which the claims are split stable out of the set.
    pub(super) fn keep_unstable(
        &mut self,
        grammar: &Grammar,
        claims: &Claims,
        terminals: &mut [u64],
    ) {
        let mut key = vec![u32::from(claims.shifts)];
        for claim in &claims.reductions {
            key.extend([claim.production.0, presence(&claim.condition) as u32]);
        }
        let number = self.keys.intern(&key) as usize;
        if number == self.answers.len() {
            let none = vec![0; terminals.len()];
            self.answers.push(Answers { judged: none.clone(), unstable: none });
        }

        let Answers { judged, unstable } = &mut self.answers[number];
        let mut new = terminals.to_vec();
        bits::subtract(&mut new, judged);
        bits::unite(judged, &new);
        for terminal in sets::terminals(&new) {
            if !is_split_stable(grammar, claims, terminal) {
                bits::insert(unstable, terminal.index());
            }
        }
        bits::intersect(terminals, unstable);
    }
}

fn presence(condition: &Condition) -> Presence {
    match condition {
        Condition::Always => Presence::Certain,
        Condition::Lookahead(slots) if slots.is_empty() => Presence::Never,
        Condition::Lookahead(_) => Presence::Doubtful,
    }
}

/// Two sets of reductions with one winner have that winner together too, so it is enough to try the
/// doubtful ones singly.
fn is_split_stable(grammar: &Grammar, claims: &Claims, terminal: Terminal) -> bool {
    let presence_of = |index: usize| presence(&claims.reductions[index].condition);
    let is_certain = |index| presence_of(index) == Presence::Certain;
    let certain_winner = claims.winner(grammar, terminal, is_certain);
    let indices = 0..claims.reductions.len();
    indices.filter(|&index| presence_of(index) == Presence::Doubtful).all(|extra| {
        let has = |index| index == extra || is_certain(index);
        claims.winner(grammar, terminal, has) == certain_winner
    })
}
