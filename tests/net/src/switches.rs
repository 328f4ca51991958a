//! The parts of the net that can be left out, for an lrgen that lacks them or to narrow a search.

use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Switch {
    OnErrorReduce,
    /// `accepts` and `Token::new`.
    Accepts,
    /// Guards and `_ @` in `%extern`.
    Guards,
    Contextual,
    Lookahead,
    Fragments,
    Inheritance,
    Bytes,
    Scanner,
    /// `%glr` and `%dprec`.
    Glr,
    /// A `%max_work` that is low enough to stop some parses.
    MaxWork,
    Trees,
    /// `%include`, `+=`, `#[cfg]` and `#[when]`.
    Pieces,
    /// Names for rules, and `#[hint]`.
    Wording,
    /// Parsers with some of the optimisations off.
    Optimisations,
    /// The compiled parsers, which take most of the time.
    Parsers,
    /// `lrgen parse`.
    Command,
    /// The report's script, which needs Node.js.
    Stepper,
}

impl Switch {
    pub const ALL: [Switch; 18] = {
        use Switch::*;
        [
            OnErrorReduce,
            Accepts,
            Guards,
            Contextual,
            Lookahead,
            Fragments,
            Inheritance,
            Bytes,
            Scanner,
            Glr,
            MaxWork,
            Trees,
            Pieces,
            Wording,
            Optimisations,
            Parsers,
            Command,
            Stepper,
        ]
    };

    /// In any letter case.
    pub fn from_name(name: &str) -> Option<Switch> {
        Switch::ALL.into_iter().find(|switch| format!("{switch:?}").eq_ignore_ascii_case(name))
    }
}

/// Those that are on.
#[derive(Clone, Debug)]
pub struct Switches(BTreeSet<Switch>);

impl Switches {
    pub fn all_but(off: &[Switch]) -> Switches {
        Switches(Switch::ALL.into_iter().filter(|switch| !off.contains(switch)).collect())
    }

    pub fn has(&self, switch: Switch) -> bool {
        self.0.contains(&switch)
    }

    pub fn turn_off(&mut self, switch: Switch) {
        self.0.remove(&switch);
    }
}
