//! `%dprec`: which of two productions wins where both match the same text.

/// One choice on the way to a production: of the written alternative, and then of each rule that
/// was inlined into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rank {
    /// Tells it from the other alternatives of its rule.
    pub alternative: usize,
    pub dprec: Option<usize>,
}

/// Whether the first wins. The first choice in which they differ decides, if both sides of it have
/// a `%dprec`.
pub fn outranks(one: &[Rank], other: &[Rank]) -> bool {
    let mut pairs = one.iter().zip(other);
    let parting = pairs.find(|(one, other)| one.alternative != other.alternative);
    parting.is_some_and(|(one, other)| other.dprec.is_some() && one.dprec > other.dprec)
}
