//! Random grammars, and inputs for them.

mod inputs;
mod lexicon;
mod patterns;
mod rules;
mod trees;

pub use inputs::requests;

use crate::grammar::{Algorithm, Generics, Grammar, Input, Optimisation, Options, ScannerOptions};
use crate::probe::Habit;
use crate::reference::{Reference, check_rules};
use crate::switches::{Switch, Switches};
use fastrand::Rng;

pub fn grammar(rng: &mut Rng, switches: &Switches) -> Reference {
    let input = match rng.usize(..20) {
        0..15 => Input::Text,
        15..19 => Input::Outside,
        _ => Input::Terminals,
    };
    let switches = &some_of(rng, switches, input);
    let options = options(rng, input, switches);
    loop {
        let empty = Grammar { input, options: options.clone(), ..Grammar::default() };
        if let Some(reference) = attempt(rng, empty, switches) {
            return reference;
        }
    }
}

/// The features for one grammar. The parser for few of them is other code than that for all.
fn some_of(rng: &mut Rng, switches: &Switches, input: Input) -> Switches {
    use Switch::*;
    let mut chosen = switches.clone();
    let odds = [
        (Contextual, 3),
        (Lookahead, 3),
        (Fragments, 4),
        (Inheritance, 3),
        (Bytes, 5),
        (Scanner, 3),
    ];
    for (switch, count) in odds {
        if !one_in(rng, count) || input != Input::Text {
            chosen.turn_off(switch);
        }
    }
    chosen
}

fn attempt(rng: &mut Rng, mut grammar: Grammar, switches: &Switches) -> Option<Reference> {
    let vocabulary = lexicon::draw(rng, &mut grammar, switches)?;
    let mut grammar = rules::draw(rng, grammar, vocabulary);
    let automaton = check_rules(&grammar).ok()?;

    use Algorithm::*;
    let weakest_first = [Lr0, Slr, Lalr, Ielr, Lr1];
    let weakest = pick(rng, &[0, 1, 2, 3, 3, 3, 4, 4]);
    let mut candidates = weakest_first.into_iter().skip(weakest);
    grammar.options.algorithm =
        candidates.find(|&algorithm| automaton.suits(&grammar, algorithm))?;

    // By a generator of its own, so that a seed gives the same rules with these and without.
    let rng = &mut Rng::with_seed(!rng.get_seed());
    if switches.has(Switch::Trees) && grammar.input == Input::Text && one_in(rng, 6) {
        trees::add_to(rng, &mut grammar);
    }
    grammar.options.is_in_pieces = switches.has(Switch::Pieces) && one_in(rng, 4);
    if switches.has(Switch::Wording) && one_in(rng, 2) {
        add_wording(rng, &mut grammar);
    }
    if switches.has(Switch::MaxWork) && grammar.options.is_glr && one_in(rng, 3) {
        grammar.options.max_work = Some(rng.usize(1..=3));
    }
    Reference::new(grammar)
}

fn add_wording(rng: &mut Rng, grammar: &mut Grammar) {
    for rule in &mut grammar.rules {
        rule.is_named = one_in(rng, 2);
        for item in rule.alternatives.iter_mut().flat_map(|alternative| &mut alternative.items) {
            item.has_hint = one_in(rng, 3);
        }
    }
}

fn options(rng: &mut Rng, input: Input, switches: &Switches) -> Options {
    use Optimisation::*;
    let mut switched_off = vec![Bypass, Dense, Keywords, Quick];
    let has_all_on = !switches.has(Switch::Optimisations) || rng.bool();
    switched_off.retain(|_| !has_all_on && rng.bool());
    // From a copy, so that the seeds which have shown faults still draw their grammars.
    let mut copy = rng.clone();
    switched_off.extend([Glance, HeadStart].into_iter().filter(|_| !has_all_on && copy.bool()));
    let hears_parser = switches.has(Switch::Contextual) || switches.has(Switch::Scanner);
    let is_glr = switches.has(Switch::Glr) && one_in(rng, 6);
    Options {
        algorithm: Algorithm::default(),
        switched_off,
        ignores_case: input == Input::Text && one_in(rng, 4),
        actions_can_fail: one_in(rng, 3),
        has_parameter: one_in(rng, 4),
        repairs: one_in(rng, 4),
        reduces_on_error: switches.has(Switch::OnErrorReduce) && one_in(rng, 6),
        streams: !hears_parser && rng.bool(),
        expects_conflicts: is_glr || one_in(rng, 5),
        is_glr,
        has_tree: false,
        is_in_pieces: false,
        max_depth: one_in(rng, 6).then(|| rng.usize(2..=7)),
        max_work: None,
        generics: one_in(rng, 5)
            .then(|| pick(rng, &[Generics::Bounded, Generics::WithWhereClause])),
        rules_come_first: one_in(rng, 3),
        names_super: one_in(rng, 10),
        reads_bytes: switches.has(Switch::Bytes),
        scanner: switches.has(Switch::Scanner).then(|| scanner(rng)),
    }
}

fn scanner(rng: &mut Rng) -> ScannerOptions {
    let mut habits = vec![Habit::FillsIn, Habit::Renames, Habit::Resizes, Habit::Fails];
    let always_keeps = one_in(rng, 4);
    habits.retain(|_| !always_keeps && !one_in(rng, 3));
    ScannerOptions { habits, has_initial: rng.bool() }
}

fn one_in(rng: &mut Rng, count: usize) -> bool {
    rng.usize(..count) == 0
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

/// `None` if there is no choice.
fn pick_any<T>(rng: &mut Rng, choices: impl IntoIterator<Item = T>) -> Option<T> {
    rng.choice(Vec::from_iter(choices))
}
