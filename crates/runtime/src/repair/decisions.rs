//! The reductions that each token on the stack has called for.
//!
//! A repair that gives up `+` in `a + b +` finds `a + b` reduced already. It cannot go on with
//! `* c`, for the repaired text would be read as `a + (b * c)`. So after a pop, the next token must
//! be one that calls for the same reductions.

use super::driver::{Action, Column};
use super::grammar::{Readings, Tables};
use super::parser::Decision;
use super::splitting::Splitting;

/// What a parser that had not made those reductions would do with a token.
#[derive(Clone, Copy, PartialEq)]
pub enum Hindsight {
    Agrees,
    Refuses,
    GoesAnotherWay,
}

/// `decisions` were made for the first token that is given up, and `top` symbols stay.
pub fn hindsight(tables: &Tables, decisions: &[Decision], top: usize, column: Column) -> Hindsight {
    // Any later ones made empty symbols, which go too.
    let lasting = decisions.iter().rposition(|decision| decision.top <= top).map_or(0, |last| last + 1);
    for decision in &decisions[..lasting] {
        match tables.action(decision.state, column) {
            Action::Reduce(reduction) if reduction == decision.reduction => {}
            Action::Refuse if Readings::is_conflict(tables, decision.state, column) => {}
            Action::Refuse => return Hindsight::Refuses,
            Action::Shift(_) | Action::Reduce(_) | Action::Accept => return Hindsight::GoesAnotherWay,
        }
    }
    Hindsight::Agrees
}
