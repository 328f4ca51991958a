//! `#[precedence]` and `#[assoc]`. They stand for a rule for each level, which is written out here.
//! `%left` would read better, but does not always give the same language.

use crate::lalrpop::draft::Draft;
use crate::lalrpop::names::Names;
use crate::lalrpop::tree::Rule;
use lrgen_syntax::Span;
use std::collections::{BTreeMap, HashMap};

const CONDITIONAL_LEVEL: &str = "This has the level and the side of the alternative before it. Where `#[cfg]` takes \
    that one away, LALRPOP gives it those of an earlier one: move it if you meant that.";

/// Which of an alternative's uses of its own rule stay at its level. The others bind tighter.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
    None,
    All,
}

pub(super) struct Levels {
    /// By alternative.
    places: Vec<(usize, Side)>,
    /// By level: the name of its rule, and its last alternative. The loosest keeps the old name.
    rules: BTreeMap<usize, (String, usize)>,
}

impl Levels {
    /// A rule with no such attributes has one level.
    pub(super) fn new(rule: &Rule, names: &mut Names, draft: &mut Draft) -> Levels {
        let mut places = Vec::new();
        let mut place = (0, Side::All);
        // Whether the place at hand is from an alternative that `#[cfg]` may take away.
        let mut is_conditional = false;
        for alternative in &rule.alternatives {
            let has = |name| alternative.attribute(name).is_some();
            if is_conditional && !has("precedence") {
                draft.task_at(alternative.span, CONDITIONAL_LEVEL);
            }
            is_conditional = has("cfg") && (has("precedence") || has("assoc"));
            if let Some(attribute) = alternative.attribute("precedence") {
                match attribute.value.as_deref().map(str::parse) {
                    Some(Ok(level)) => place = (level, Side::All),
                    _ => draft.task_at(attribute.span, "This level is no number, and is left out."),
                }
            }
            if let Some(attribute) = alternative.attribute("assoc") {
                match attribute.value.as_deref() {
                    Some("left") => place.1 = Side::Left,
                    Some("right") => place.1 = Side::Right,
                    Some("none") => place.1 = Side::None,
                    Some("all") => place.1 = Side::All,
                    _ => draft.task_at(attribute.span, "This side is unknown, and is left out."),
                }
            }
            places.push(place);
        }

        let mut last_alternatives: BTreeMap<usize, usize> =
            places.iter().map(|&(level, _)| level).zip(0..).collect();
        let (loosest, last) = last_alternatives.pop_last().unwrap_or_default();
        let named = |(level, last)| (level, (names.fresh(&format!("{}{level}", rule.name)), last));
        let mut rules: BTreeMap<_, _> = last_alternatives.into_iter().map(named).collect();
        rules.insert(loosest, (rule.name.clone(), last));
        Levels { places, rules }
    }

    pub(super) fn of(&self, alternative: usize) -> usize {
        self.places.get(alternative).map_or(0, |&(level, _)| level)
    }

    pub(super) fn name(&self, level: usize) -> &str {
        &self.rules[&level].0
    }

    pub(super) fn is_last_of_its_level(&self, alternative: usize) -> bool {
        self.rules[&self.of(alternative)].1 == alternative
    }

    /// The rule of the level before that of an alternative.
    pub(super) fn tighter(&self, alternative: usize) -> Option<&str> {
        self.rules.range(..self.of(alternative)).next_back().map(|(_, (name, _))| &**name)
    }

    /// The new name for each place at which an alternative uses its own rule.
    pub(super) fn names_in(&self, rule: &Rule, alternative: usize) -> HashMap<Span, String> {
        let (level, side) = self.places[alternative];
        let symbols = rule.alternatives[alternative].symbols();
        let uses: Vec<_> =
            symbols.filter(|symbol| symbol.plain_name() == Some(&rule.name)).collect();
        let name = |index: usize| {
            let stays = match side {
                Side::Left => index == 0,
                Side::Right => index + 1 == uses.len(),
                Side::None => false,
                Side::All => true,
            };
            self.tighter(alternative).filter(|_| !stays).unwrap_or(self.name(level)).to_owned()
        };
        uses.iter().enumerate().map(|(index, symbol)| (symbol.span, name(index))).collect()
    }
}
