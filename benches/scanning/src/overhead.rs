//! What a grammar pays for declaring a feature that its input never needs. Counting JSON values
//! does next to nothing else, so no other work hides the cost.

use contest::{Contest, Record};

contest::generated!(plain keeping contextual);

#[derive(Clone, Default, PartialEq)]
pub struct Keeper {}

impl Keeper {
    fn scan(&mut self, _: &keeping::Next<'_>) -> keeping::Scanned {
        keeping::Scanned::Keep
    }
}

pub fn record(workload: &str, text: &str) -> Record {
    Contest::new(workload, "JSON", text.len())
        .entrant("plain", || plain::parse_value(text).unwrap())
        .entrant("a scanner that keeps", || keeping::parse_value(text).unwrap())
        .entrant("a contextual token", || contextual::parse_value(text).unwrap())
        .run()
}
