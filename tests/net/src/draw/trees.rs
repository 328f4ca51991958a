//! `%tree`, names for some alternatives, and texts to edit.

use super::one_in;
use crate::grammar::Grammar;
use crate::outcome::{Method, Request};
use fastrand::Rng;

const TEXTS: usize = 3;
/// So that some edits lie further on than the lexer can have looked.
const INPUTS_IN_A_TEXT: usize = 16;

pub fn add_to(rng: &mut Rng, grammar: &mut Grammar) {
    grammar.options.has_tree = true;
    for alternative in grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        alternative.node = one_in(rng, 3).then(|| rng.usize(..3));
    }
}

/// Each text is the inputs of several requests in a row.
pub fn edits(requests: &[Request]) -> Vec<Request> {
    let trees: Vec<&Request> = requests.iter().filter(|it| it.method == Method::Tree).collect();
    let joined = |requests: &[&Request]| Request {
        method: Method::Edit,
        entry: requests[0].entry,
        input: requests.iter().flat_map(|request| &request.input).copied().collect(),
    };
    trees.chunks(INPUTS_IN_A_TEXT).take(TEXTS).map(joined).collect()
}
