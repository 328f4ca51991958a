//! Generated statements with layered expressions and short names, folded to a hash of their tree.

mod by_hand;
mod text;

use crate::peers::{BY_HAND, LALRPOP, LALRPOP_WITH_LOGOS};
pub use by_hand::Token;
use contest::{Contest, Record};

generated!(program program_own program_logos);

#[inline]
pub fn leaf(text: &str) -> u64 {
    text.len() as u64
}

#[inline]
pub fn node(kind: u64, left: u64, right: u64) -> u64 {
    (left.rotate_left(7) ^ right).wrapping_add(kind)
}

pub fn record() -> Record {
    let text = &text::program(4 << 20);
    let own = program_own::StatementsParser::new();
    let logos = program_logos::StatementsParser::new();
    Contest::new("statements with short names", "", text.len())
        .entrant("lrgen", || program::parse_statements(text).unwrap())
        .entrant(LALRPOP, || own.parse(text).unwrap())
        .entrant(LALRPOP_WITH_LOGOS, || logos.parse(triples!(Token, text)).unwrap())
        .entrant(BY_HAND, || by_hand::parse(text).unwrap())
        .run()
}
