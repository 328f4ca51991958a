//! Knuth's canonical LR(1) automaton, with Bison's rules of precedence.
//!
//! It stands for every algorithm: a weaker one is drawn only for a grammar on which it decides as
//! this does. They still differ in what they reduce before they notice an error.

use super::Flaw;
use super::expand::{NonterminalId, Production, ProductionId, Productions, Target};
use super::sets::{Sets, TerminalSet};
use crate::grammar::{
    Algorithm, Associativity, ConflictCounts, Grammar, Ranked, RuleId, TerminalId,
};
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Index;

/// Beyond this, a grammar costs more time than it is likely to repay.
const MOST_STATES: usize = 2500;

/// lrgen lets the cases of a large alternative share states, and `%expect` counts states. So it is
/// used only where no alternative has more cases than this.
const MOST_CASES_WITH_CONFLICTS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    production: ProductionId,
    dot: usize,
}

/// Items with their lookaheads.
type Items = BTreeMap<Item, TerminalSet>;

/// The productions that are complete in a state, with their lookaheads.
type Reductions = BTreeMap<ProductionId, TerminalSet>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// To shift the end of the input is to accept.
    Shift,
    Reduce(ProductionId),
    /// The error that `%nonassoc` makes.
    Refuse,
    /// Under `%glr`, all the moves of a conflict.
    Split,
}

/// Why a move was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    OnlyMove,
    Precedence,
    /// A conflict that is counted in `%expect`, `%expect_rr` or both.
    Conflict {
        has_shift: bool,
        has_two_reductions: bool,
    },
}

pub struct State {
    /// Its kernel without the lookaheads.
    core: Vec<Item>,
    reductions: Reductions,
    pub transitions: BTreeMap<Target, StateId>,
    pub moves: BTreeMap<TerminalId, (Move, Reason)>,
}

impl State {
    pub fn shifts(&self, terminal: TerminalId) -> bool {
        matches!(self.moves.get(&terminal), Some((Move::Shift, _)))
    }

    pub fn splits(&self, terminal: TerminalId) -> bool {
        matches!(self.moves.get(&terminal), Some((Move::Split, _)))
    }

    /// The shifts and reductions that are made for a terminal.
    pub fn all_moves(&self, terminal: TerminalId) -> Vec<Move> {
        match self.moves.get(&terminal) {
            None | Some((Move::Refuse, _)) => Vec::new(),
            Some((Move::Split, _)) => {
                let reductions = self.reductions.iter().filter(|(_, set)| set.contains(terminal));
                let shift = self.transitions.get(&Target::Terminal(terminal)).map(|_| Move::Shift);
                reductions.map(|(&id, _)| Move::Reduce(id)).chain(shift).collect()
            }
            Some(&(only, _)) => vec![only],
        }
    }

    /// The reduction that is all that it can do, after precedence.
    pub fn only_reduction(&self) -> Option<ProductionId> {
        let mut moves = self.moves.values().map(|&(chosen, _)| chosen);
        match moves.next()? {
            first @ Move::Reduce(production) if moves.all(|other| other == first) => {
                Some(production)
            }
            _ => None,
        }
    }

    /// The same before precedence, where Bison calls the state consistent.
    pub fn consistent_reduction(&self) -> Option<ProductionId> {
        let shifts = self.transitions.keys().any(|target| matches!(target, Target::Terminal(_)));
        self.only_reduction().filter(|_| !shifts && self.reductions.len() == 1)
    }
}

pub struct Automaton {
    pub productions: Productions,
    pub sets: Sets,
    pub starts: BTreeMap<RuleId, StateId>,
    states: Vec<State>,
    follow: BTreeMap<NonterminalId, TerminalSet>,
}

impl Automaton {
    /// For the algorithms that are as strong as canonical LR(1).
    pub fn new(grammar: &Grammar) -> Result<Automaton, Flaw> {
        let productions = Productions::new(grammar)?;
        let sets = Sets::new(&productions)?;
        if grammar.options.max_depth.is_some() {
            // Cases that share states are not held on the stack symbol by symbol.
            let large = productions.iter().filter(|one| one.case_count > MOST_CASES_WITH_CONFLICTS);
            Flaw::among(large.map(|production| production.place))?;
        }
        let mut automaton = Automaton {
            productions,
            sets,
            starts: BTreeMap::new(),
            states: Vec::new(),
            follow: BTreeMap::new(),
        };
        let mut kernels = Kernels::default();
        for (&entry, &production) in &automaton.productions.starts {
            let kernel = Items::from([(Item { production, dot: 0 }, TerminalSet::default())]);
            automaton.starts.insert(entry, kernels.number(kernel));
        }
        while let Some(kernel) = kernels.in_order.get(automaton.states.len()).cloned() {
            if kernels.in_order.len() > MOST_STATES {
                let widest = automaton.productions.iter().max_by_key(|other| other.case_count);
                Flaw::among(widest.map(|production| production.place))?;
            }
            automaton.add_state(grammar, &kernel, &mut kernels)?;
        }
        Ok(automaton)
    }

    /// The production and the dot of each item of a state.
    pub fn items(&self, state: StateId) -> impl Iterator<Item = (ProductionId, usize)> + use<> {
        let any = TerminalSet::of(TerminalId::END);
        let kernel = self[state].core.iter().map(|&item| (item, any)).collect();
        self.closure(&kernel).into_keys().map(|item| (item.production, item.dot))
    }

    fn closure(&self, kernel: &Items) -> Items {
        let mut items = kernel.clone();
        let mut pending: Vec<Item> = kernel.keys().copied().collect();
        while let Some(item) = pending.pop() {
            let right = &self.productions[item.production].right;
            let [Target::Nonterminal(next), rest @ ..] = &right[item.dot..] else { continue };
            let lookaheads = self.sets.first(rest, items[&item]);
            for &production in self.productions.of(*next) {
                let added = Item { production, dot: 0 };
                if items.entry(added).or_default().add(lookaheads) {
                    pending.push(added);
                }
            }
        }
        items
    }

    fn add_state(
        &mut self,
        grammar: &Grammar,
        kernel: &Items,
        kernels: &mut Kernels,
    ) -> Result<(), Flaw> {
        let mut successors: BTreeMap<Target, Items> = BTreeMap::new();
        let mut reductions = Reductions::new();
        for (Item { production, dot }, lookaheads) in self.closure(kernel) {
            let advanced = Item { production, dot: dot + 1 };
            match self.productions[production].right.get(dot) {
                Some(&next) => successors.entry(next).or_default().insert(advanced, lookaheads),
                None => reductions.insert(production, lookaheads),
            };
            self.follow.entry(self.productions[production].left).or_default().add(lookaheads);
        }
        let transitions = successors.into_iter().map(|(next, items)| (next, kernels.number(items)));
        let mut state = State {
            core: kernel.keys().copied().collect(),
            reductions,
            transitions: transitions.collect(),
            moves: BTreeMap::new(),
        };
        for terminal in TerminalSet::ALL.iter() {
            if let Some(decision) = self.decide(grammar, &state, &state.reductions, terminal)? {
                state.moves.insert(terminal, decision);
            }
        }
        self.states.push(state);
        Ok(())
    }

    fn decide(
        &self,
        grammar: &Grammar,
        state: &State,
        reductions: &Reductions,
        terminal: TerminalId,
    ) -> Result<Option<(Move, Reason)>, Flaw> {
        let shifts = state.transitions.contains_key(&Target::Terminal(terminal));
        let candidates: Vec<ProductionId> =
            reductions.keys().copied().filter(|id| reductions[id].contains(terminal)).collect();
        let decision = match candidates[..] {
            [] if !shifts => return Ok(None),
            [] => Some((Move::Shift, Reason::OnlyMove)),
            [only] if !shifts => Some((Move::Reduce(only), Reason::OnlyMove)),
            [only] => self.shift_or_reduce(grammar, only, terminal),
            _ => self.among_reductions(grammar, &candidates, shifts, terminal),
        };
        if decision.is_none() {
            let kernel = state.core.iter().map(|item| item.production);
            let involved = candidates.into_iter().chain(kernel);
            Flaw::among(involved.map(|production| self.productions[production].place))?;
        }
        Ok(decision)
    }

    fn shift_or_reduce(
        &self,
        grammar: &Grammar,
        production: ProductionId,
        terminal: TerminalId,
    ) -> Option<(Move, Reason)> {
        let ranks = self.productions[production].rank.zip(grammar.rank(Ranked::Terminal(terminal)));
        let winner = ranks.and_then(|(reducing, shifting)| {
            match (reducing.cmp(&shifting), grammar.levels[shifting].associativity) {
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
                    Some(Move::Reduce(production))
                }
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Move::Shift),
                (Ordering::Equal, Associativity::Nonassociative) => Some(Move::Refuse),
                (Ordering::Equal, Associativity::Unspecified) => None,
            }
        });
        match winner {
            // That could go on for ever, and lrgen refuses a grammar in which it does.
            Some(Move::Reduce(_)) if self.productions[production].right.is_empty() => None,
            Some(winner) => Some((winner, Reason::Precedence)),
            None => {
                let reason = Reason::Conflict { has_shift: true, has_two_reductions: false };
                let chosen = if splits_on(grammar, terminal) { Move::Split } else { Move::Shift };
                self.may_have_conflicts(grammar).then_some((chosen, reason))
            }
        }
    }

    /// A shift wins, or else the alternative that is written first.
    fn among_reductions(
        &self,
        grammar: &Grammar,
        candidates: &[ProductionId],
        has_shift: bool,
        terminal: TerminalId,
    ) -> Option<(Move, Reason)> {
        let productions = || candidates.iter().map(|&id| &self.productions[id]);
        // The manual gives no order to instances, to shorthands, or to the cases of an alternative.
        let places: BTreeSet<_> = productions()
            .filter(|production| production.plain_rule.is_some())
            .map(|production| production.place)
            .collect();
        let has_precedence = has_shift
            && grammar.rank(Ranked::Terminal(terminal)).is_some()
            && productions().any(|production| production.rank.is_some());
        if !self.may_have_conflicts(grammar) || has_precedence {
            return None;
        }
        let reason = Reason::Conflict { has_shift, has_two_reductions: true };
        if splits_on(grammar, terminal) {
            return Some((Move::Split, reason));
        } else if places.len() < candidates.len() {
            return None;
        }
        let first = *candidates.iter().min_by_key(|&&id| self.productions[id].order())?;
        match has_shift {
            true => Some((Move::Shift, reason)),
            false => self.productions[first].right.first().and(Some((Move::Reduce(first), reason))),
        }
    }

    fn may_have_conflicts(&self, grammar: &Grammar) -> bool {
        let is_small = |production: &Production| production.case_count <= MOST_CASES_WITH_CONFLICTS;
        grammar.options.expects_conflicts && self.productions.iter().all(is_small)
    }

    /// The numbers for `%expect` and `%expect_rr`.
    pub fn conflict_counts(&self) -> ConflictCounts {
        conflicts_in(self.reachable_states())
    }

    /// Those that precedence has not cut off.
    fn reachable_states(&self) -> impl Iterator<Item = &State> {
        let mut pending: Vec<StateId> = self.starts.values().copied().collect();
        let mut reached = BTreeSet::new();
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                let state = &self[id];
                let followed = state.transitions.iter().filter(|(target, _)| match target {
                    Target::Terminal(terminal) => state.all_moves(*terminal).contains(&Move::Shift),
                    Target::Nonterminal(_) => true,
                });
                pending.extend(followed.map(|(_, &next)| next));
            }
        }
        reached.into_iter().map(|id| &self[id])
    }

    /// Whether the algorithm has no further conflict, and makes every move that this makes.
    pub fn suits(&self, grammar: &Grammar, algorithm: Algorithm) -> bool {
        // A state that cannot be reached may bring its conflicts to one that it is merged with.
        let counts_alike = conflicts_in(self.states.iter()) == self.conflict_counts();
        match algorithm {
            Algorithm::Lr1 => true,
            _ if self.merging_could_delay_actions(grammar) => false,
            Algorithm::Ielr => counts_alike,
            Algorithm::Lr0 | Algorithm::Slr | Algorithm::Lalr => {
                counts_alike && self.can_be_merged(grammar, algorithm)
            }
        }
    }

    /// A merged state has the winner of each conflict, but may have more losers. Then it splits where
    /// this does not, or must read a token before it reduces.
    fn merging_could_delay_actions(&self, grammar: &Grammar) -> bool {
        let splitting = |state: &'_ State| {
            let terminals = TerminalSet::ALL.iter().filter(|&terminal| state.splits(terminal));
            terminals.map(|terminal| (state.core.clone(), terminal)).collect::<Vec<_>>()
        };
        let splits: BTreeSet<_> = self.states.iter().flat_map(splitting).collect();
        self.states.iter().any(|state| {
            let is_spared = |&terminal: &TerminalId| {
                !state.splits(terminal) && splits.contains(&(state.core.clone(), terminal))
            };
            let has_won_all = state.only_reduction().is_some() && state.reductions.len() > 1;
            has_won_all && grammar.has_yacc_timing()
                || !splits.is_empty() && state.moves.keys().any(is_spared)
        })
    }

    fn can_be_merged(&self, grammar: &Grammar, algorithm: Algorithm) -> bool {
        let mut merged: BTreeMap<&[Item], Reductions> = BTreeMap::new();
        for state in &self.states {
            for (&production, &own) in &state.reductions {
                let lookaheads = match algorithm {
                    Algorithm::Lalr => own,
                    _ => self.widest_lookaheads(production, algorithm),
                };
                merged
                    .entry(&state.core)
                    .or_default()
                    .entry(production)
                    .or_default()
                    .add(lookaheads);
            }
        }
        self.states.iter().filter(|state| !state.reductions.is_empty()).all(|state| {
            TerminalSet::ALL.iter().all(|terminal| {
                let own = state.moves.get(&terminal).copied();
                let decision = self.decide(grammar, state, &merged[&state.core[..]], terminal);
                let is_conflict = |(_, reason)| matches!(reason, Reason::Conflict { .. });
                let is_harmless =
                    |decision: Option<_>| own.is_none() && !decision.is_some_and(is_conflict);
                decision.is_ok_and(|decision| decision == own || is_harmless(decision))
            })
        })
    }

    /// Whether the algorithm might reduce here on a terminal for which this has no move.
    pub fn may_reduce(&self, state: StateId, terminal: TerminalId, algorithm: Algorithm) -> bool {
        let state = &self[state];
        let is_lookahead =
            |&id: &ProductionId| self.widest_lookaheads(id, algorithm).contains(terminal);
        algorithm != Algorithm::Lr1
            && !state.moves.contains_key(&terminal)
            && state.reductions.keys().any(is_lookahead)
    }

    fn widest_lookaheads(&self, production: ProductionId, algorithm: Algorithm) -> TerminalSet {
        match algorithm {
            Algorithm::Lr0 => TerminalSet::ALL,
            _ => self.follow[&self.productions[production].left],
        }
    }
}

/// A conflict on `error` is settled as in yacc.
fn splits_on(grammar: &Grammar, terminal: TerminalId) -> bool {
    grammar.options.is_glr && terminal != TerminalId::ERROR
}

fn conflicts_in<'a>(states: impl Iterator<Item = &'a State>) -> ConflictCounts {
    let mut with_shifts = BTreeSet::new();
    let mut among_reductions = BTreeSet::new();
    for state in states {
        for (terminal, &(_, reason)) in &state.moves {
            let Reason::Conflict { has_shift, has_two_reductions } = reason else { continue };
            with_shifts.extend(has_shift.then_some((&state.core, terminal)));
            among_reductions.extend(has_two_reductions.then_some((&state.core, terminal)));
        }
    }
    ConflictCounts { shift_reduce: with_shifts.len(), reduce_reduce: among_reductions.len() }
}

impl Index<StateId> for Automaton {
    type Output = State;

    fn index(&self, state: StateId) -> &State {
        &self.states[state.0]
    }
}

#[derive(Default)]
struct Kernels {
    in_order: Vec<Items>,
    numbers: BTreeMap<Items, StateId>,
}

impl Kernels {
    fn number(&mut self, kernel: Items) -> StateId {
        *self.numbers.entry(kernel).or_insert_with_key(|kernel| {
            self.in_order.push(kernel.clone());
            StateId(self.in_order.len() - 1)
        })
    }
}
