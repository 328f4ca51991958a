//! The lexer's automaton as code, for the plain cases.
//!
//! The automaton is unfolded into nested `match`es on bytes, so that the place in the code is the
//! state. Whatever is rare or awkward answers `None`, and the tables start the token again: a
//! character beyond ASCII that matters, a match that must back up, a path too long to unfold, a
//! pattern with a condition.

use super::short::Short;
use crate::plan::Plan;
use crate::text::number;
use lrgen_collections::{ById, SortedSet};
use lrgen_lexer::{AsciiSet, DEAD, Edges, Lexer, ModeId, PatternId, StateId};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

/// How many states may be written out, counting each copy. More would slow rustc down.
const MOST_STATES: usize = 300;
/// Few tokens are longer than this without a loop.
const DEEPEST: usize = 12;
/// A set of more ranges than this is slower to test in a word than a byte at a time.
const MOST_RANGES: usize = 4;

pub(super) struct FastPath {
    pub body: TokenStream,
    /// Those of the runtime that it calls.
    pub modules: SortedSet<&'static str>,
}

struct Unfolder<'a> {
    lexer: &'a Lexer,
    outcomes: &'a ById<PatternId, usize>,
    skip: usize,
    /// By state, once they have been asked for.
    edges: ById<StateId, Option<Edges>>,
    /// The states that enclose this place.
    path: Vec<Enclosing>,
    depth_limit: usize,
    /// The first bytes of this mode's short tokens.
    taken: AsciiSet,
    modules: SortedSet<&'static str>,
}

struct Enclosing {
    state: StateId,
    is_jumped_to: bool,
}

/// `outcomes` has that of each of the lexer's rules.
pub(super) fn code(
    plan: &Plan,
    lexer: &Lexer,
    outcomes: &ById<PatternId, usize>,
    short: &Short,
) -> FastPath {
    let mut unfolder = Unfolder {
        lexer,
        outcomes,
        skip: plan.skip(),
        edges: ById::filled(None, lexer.dfa.state_count()),
        path: Vec::new(),
        depth_limit: 0,
        taken: 0,
        modules: SortedSet::default(),
    };
    // Most text is read in `main`, so it does not share its budget with the other modes.
    let starts: Vec<StateId> = lexer.dfa.starts.iter().copied().collect();
    let main_depth = unfolder.deepest(&starts[..1]);
    let other_depth = unfolder.deepest(&starts[1..]);
    let mut bodies = Vec::new();
    for (mode, &start) in lexer.dfa.starts.entries() {
        unfolder.depth_limit = if mode.index() == 0 { main_depth } else { other_depth };
        unfolder.taken = short.first_bytes(mode);
        bodies.push(unfolder.state(start, mode));
    }
    let modes = (0..bodies.len()).map(number);
    let choice = match &bodies[..] {
        [only] => only.clone(),
        _ => quote!(match mode { #(#modes => { #bodies })* _ => None }),
    };
    let short = short.code();
    FastPath { body: quote!(#short let mut end = start; #choice), modules: unfolder.modules }
}

impl Unfolder<'_> {
    fn edges(&mut self, state: StateId) -> Edges {
        self.edges[state].get_or_insert_with(|| self.lexer.dfa.edges(state)).clone()
    }

    /// How far the modes with these first states can be unfolded together.
    fn deepest(&mut self, starts: &[StateId]) -> usize {
        (1..=DEEPEST).take_while(|&depth| self.fits(starts, depth)).count()
    }

    fn fits(&mut self, starts: &[StateId], depth: usize) -> bool {
        let mut paths: Vec<Vec<StateId>> = starts.iter().map(|&start| vec![start]).collect();
        for _ in 0..MOST_STATES {
            let Some(path) = paths.pop() else { return true };
            if path.len() < depth {
                let targets =
                    self.edges(path[path.len() - 1]).ascii.into_iter().map(|(target, _)| target);
                let unvisited = targets.filter(|target| !path.contains(target));
                paths.extend(unvisited.map(|target| [&path[..], &[target]].concat()));
            }
        }
        false
    }

    /// Code for a state that has been reached at `end`.
    fn state(&mut self, state: StateId, mode: ModeId) -> TokenStream {
        let label = syn::Lifetime::new(&format!("'state_{}", state.index()), Span::call_site());
        if let Some(enclosing) = self.path.iter_mut().find(|enclosing| enclosing.state == state) {
            enclosing.is_jumped_to = true;
            return quote!(continue #label);
        } else if self.path.len() >= self.depth_limit || state == DEAD {
            return quote!(None);
        }

        let Edges { ascii, stays, beyond } = self.edges(state);
        self.path.push(Enclosing { state, is_jumped_to: false });
        let mut arms = Vec::new();
        let mut is_beyond_covered = beyond == Some(DEAD) || beyond == Some(state);
        let taken = if self.path.len() == 1 { self.taken } else { 0 };
        for (target, bytes) in ascii.into_iter().filter(|&(_, bytes)| bytes & !taken != 0) {
            // The first byte of a character is enough, if the loop after it takes the others.
            let takes_beyond = beyond == Some(target) && self.edges(target).beyond == Some(target);
            is_beyond_covered |= takes_beyond;
            let pattern = pattern(bytes, takes_beyond);
            let rest = self.state(target, mode);
            arms.push(quote!(Some(#pattern) => { end += 1; #rest }));
        }
        let is_jumped_to = self.path.pop().is_some_and(|enclosing| enclosing.is_jumped_to);

        let winner = self.lexer.dfa.sure_winner(state);
        if winner.is_some() && !is_beyond_covered {
            arms.push(quote!(Some(0x80..) => None,));
        }
        let otherwise = winner.map_or(quote!(None), |rule| self.accept(rule, mode));
        let choice = match arms.is_empty() {
            true => otherwise,
            false => quote!(match bytes.get(end) { #(#arms)* _ => #otherwise }),
        };
        let is_skipped = winner.is_some_and(|rule| self.outcomes[rule] == self.skip);
        let stays_beyond = beyond == Some(state);
        let run = (stays != 0 || stays_beyond).then(|| self.run(stays, stays_beyond, is_skipped));
        if is_jumped_to {
            quote!(#label: loop { #run break #choice; })
        } else {
            quote!(#run #choice)
        }
    }

    fn accept(&self, rule: PatternId, mode: ModeId) -> TokenStream {
        let [outcome, mode] = [self.outcomes[rule], mode.index()].map(number);
        let found = quote!(Match { outcome: #outcome, start, end });
        match self.lexer.hosts_keywords(rule) {
            true => quote!(Some(self.keyword(bytes, #mode, #found))),
            false => quote!(Some(#found)),
        }
    }

    /// Moves `end` past the bytes on which a state stays.
    fn run(&mut self, bytes: AsciiSet, with_beyond: bool, is_skipped: bool) -> TokenStream {
        if is_skipped && bytes >> b' ' == 1 && !with_beyond {
            self.modules.insert("blank_runs");
            let blanks = Literal::u64_unsuffixed(bytes as u64);
            return quote!(end = super::blank_runs::run(bytes, end, #blanks););
        }
        let inside = ranges(bytes);
        let outside = ranges(!bytes);
        let is_outside =
            outside.len() < inside.len() || with_beyond && outside.len() == inside.len();
        let chosen = if is_outside { outside } else { inside };
        if chosen.len() > MOST_RANGES {
            self.modules.insert("byte_runs");
            let pattern = pattern(bytes, with_beyond);
            return quote!(end = super::byte_runs::run(bytes, end, |byte| core::matches!(byte, #pattern)););
        }
        self.modules.insert("range_runs");
        let bounds = chosen.into_iter().map(|(first, last)| {
            let [first, last] = [first, last].map(Literal::byte_character);
            quote!((#first, #last))
        });
        quote!(end = super::range_runs::run::<#is_outside, #with_beyond>(bytes, end, &[#(#bounds),*]);)
    }
}

/// The first and the last of each.
fn ranges(bytes: AsciiSet) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for byte in (0..0x80u8).filter(|byte| bytes >> byte & 1 != 0) {
        match ranges.last_mut() {
            Some((_, last)) if *last + 1 == byte => *last = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}

fn pattern(bytes: AsciiSet, with_beyond: bool) -> TokenStream {
    let range = |(first, last): (u8, u8)| {
        let [start, end] = [first, last].map(Literal::byte_character);
        if first == last { quote!(#start) } else { quote!(#start..=#end) }
    };
    let cases = ranges(bytes).into_iter().map(range).chain(with_beyond.then(|| quote!(0x80..)));
    quote!(#(#cases)|*)
}
