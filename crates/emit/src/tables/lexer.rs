//! The tables of the built-in lexer, and the methods that read them.

use super::short::Short;
use super::{Parts, fast_path, keywords};
use crate::plan::Plan;
use crate::rules::declarations::{extender, extenders};
use crate::text::arrays::{array, matrix, narrow};
use crate::text::number;
use lrgen_collections::ById;
use lrgen_grammar::resolve::lexicon::TerminalId;
use lrgen_grammar::resolve::patterns::Patterns;
use lrgen_lexer::{Candidate, Dfa, Lookahead, ModeId, PatternId, Progress, StateId};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The number that stands for each of the lexer's rules, and the arms that tell what it does.
///
/// That is a token's column, or `skip`, or a number past it. A pattern that is extended and also
/// switches has two such numbers: the first leads to the second.
struct Outcomes {
    by_rule: ById<PatternId, usize>,
    switches: TokenStream,
    extensions: TokenStream,
    /// From the first number of skipped text that a tree has a name for, to its kind.
    skip_kinds: TokenStream,
}

fn matcher(plan: &Plan, dfa: &Dfa) -> &'static str {
    if plan.features.conditions {
        "conditions"
    } else if dfa.may_read_far() {
        "dead_ends"
    } else {
        "matcher"
    }
}

pub(super) fn write(plan: &Plan, parts: &mut Parts) {
    let Some(patterns) = &plan.resolved.patterns else { return };
    let lexer = &patterns.lexer;
    let Outcomes { by_rule, switches, extensions, skip_kinds } = Outcomes::new(plan, patterns);
    let matcher = matcher(plan, &lexer.dfa);
    parts.modules.push(matcher);
    parts.modules.extend((!extenders(plan).is_empty()).then_some("extension"));
    if let Some(tree) = &plan.tree {
        let unnamed = number(tree.skip_kind);
        let reach = if matcher == "matcher" { quote!(0) } else { quote!(matcher.reach()) };
        parts.items.extend(quote!(pub fn matcher_reach(matcher: &Matcher<'_>) -> usize { #reach }));
        parts.methods.extend(quote! {
            #[inline(always)] pub fn skip_kind(&self, outcome: usize) -> usize { match outcome { #skip_kinds _ => #unnamed } }
        });
    }
    let matcher = format_ident!("{matcher}");
    let modes = if plan.features.modes { quote!(super::modes::Modes) } else { quote!(()) };
    parts.items.extend(quote! {
        pub use super::{automaton::Match, #matcher::Matcher};
        pub type Modes = #modes;
    });

    let skip = number(plan.skip());
    let extend = match extensions.is_empty() {
        true => quote!(found),
        false => quote!(match found.outcome { ..=#skip => found, #extensions _ => found }),
    };
    parts.methods.extend(quote! {
        #[inline(always)] pub fn skip(&self) -> usize { #skip }
        #[inline(always)] pub fn extend(&self, source: &super::source::Source, found: Match) -> Match { #extend }
    });
    if plan.features.modes {
        parts.items.extend(quote!(
            use super::modes::Switch;
        ));
        parts.methods.extend(quote! {
            #[inline(always)] pub fn switch(&self, outcome: usize) -> Option<Switch> { match outcome { #switches _ => None } }
        });
    }
    if plan.features.scanner {
        let has_modes = plan.features.modes;
        parts
            .methods
            .extend(quote!(#[inline(always)] pub fn has_modes(&self) -> bool { #has_modes }));
    }
    automaton(plan, &lexer.dfa, &by_rule, parts);
    if plan.features.conditions {
        conditions(patterns, &by_rule, parts);
    }
    keywords::write(lexer, &by_rule, parts);

    let mut quick = quote!(None);
    if plan.optimisations.quick {
        let short = Short::new(plan, lexer, &by_rule);
        let fast_path = fast_path::code(plan, lexer, &by_rule, &short);
        quick = fast_path.body;
        parts.modules.extend(fast_path.modules);
        parts.arrays += &short.arrays();
    }
    parts.methods.extend(quote! {
        /// The longest match at `start` if it is a plain case, or `None` to ask the automaton.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn quick_match(&self, bytes: &[u8], start: usize, mode: usize) -> Option<Match> { #quick }
    });
}

impl Outcomes {
    fn new(plan: &Plan, patterns: &Patterns) -> Outcomes {
        let paths = extenders(plan);
        let mut outcomes = Outcomes {
            by_rule: ById::default(),
            switches: quote!(),
            extensions: quote!(),
            skip_kinds: quote!(),
        };
        let mut last = plan.skip();
        for (pattern, written) in patterns.actions.entries() {
            let mut outcome = written.terminal.map_or(plan.skip(), TerminalId::index);
            if written.pop || written.push.is_some() {
                last += 1;
                let must_close = patterns.must_close(written);
                let [case, plain] = [last, outcome].map(number);
                let pop = written.pop;
                let push =
                    optional(written.push.map(ModeId::index).map(number).map(|mode| quote!(#mode)));
                outcomes.switches.extend(quote! {
                    #case => Some(Switch { outcome: #plain, pop: #pop, push: #push, must_close: #must_close }),
                });
                outcome = last;
            }
            if let Some(function) =
                paths.iter().position(|&path| Some(path) == written.extend).map(extender)
            {
                last += 1;
                let [case, plain] = [last, outcome].map(number);
                outcomes.extensions.extend(quote! {
                    #case => super::extension::extended(self, source, Match { outcome: #plain, ..found }, super::super::#function),
                });
                outcome = last;
            }
            if let Some(kind) = plan.tree.as_ref().and_then(|tree| tree.named_skips[pattern]) {
                if outcome == plan.skip() {
                    last += 1;
                    let [case, plain] = [last, outcome].map(number);
                    outcomes
                        .extensions
                        .extend(quote!(#case => Match { outcome: #plain, ..found },));
                    outcome = last;
                }
                let [case, kind] = [outcome, kind].map(number);
                outcomes.skip_kinds.extend(quote!(#case => #kind,));
            }
            outcomes.by_rule.push(outcome);
        }
        outcomes
    }
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

fn automaton(plan: &Plan, dfa: &Dfa, outcomes: &ById<PatternId, usize>, parts: &mut Parts) {
    let starts = dfa.starts.iter().map(|start| number(start.index()));
    let (run_starts, run_classes): (Vec<u32>, Vec<u32>) =
        dfa.alphabet.beyond_ascii().iter().copied().unzip();
    let beyond = match run_classes[..] {
        [only] => {
            let class = number(only as usize);
            quote!(#class)
        }
        _ => {
            parts.arrays += &array(
                "Where each run of other characters of one class starts.",
                "RUN_START",
                &run_starts,
            );
            parts.arrays += &array("By run: its class.", "RUN_CLASS", &run_classes);
            quote!(
                RUN_CLASS[RUN_START.partition_point(|&first| first as u32 <= character as u32) - 1]
                    as usize
            )
        }
    };
    parts.methods.extend(quote! {
        #[inline(always)] pub fn first_state(&self, mode: usize) -> usize { [#(#starts),*][mode] }
        #[inline(always)] pub fn outcome(&self, state: usize) -> usize { OUTCOME[state] as usize }
        #[inline(always)] pub fn transition(&self, state: usize, character: char) -> usize {
            TRANSITION[state][ASCII_CLASS.get(character as usize).map_or_else(|| #beyond, |&class| class as usize)] as usize
        }
    });

    let states = dfa.states();
    let ascii = narrow(('\0'..='\x7f').map(|character| dfa.alphabet.class(character)));
    let rows: Vec<&[u32]> = states.clone().map(|state| dfa.row(state)).collect();
    let accepted = narrow(
        states.map(|state| dfa.sure_winner(state).map_or(plan.invalid(), |rule| outcomes[rule])),
    );
    let describe = |state: usize| match dfa.accepts[StateId::new(state)]
        .zip(plan.resolved.patterns.as_ref())
    {
        Some((rule, patterns)) => match patterns.actions[rule].terminal {
            Some(terminal) => {
                format!("lexer state {state}: {}", plan.resolved.lexicon.terminals[terminal].name())
            }
            None => format!("lexer state {state}: skipped text"),
        },
        None => format!("lexer state {state}"),
    };
    parts.arrays += &array("By ASCII character: its class.", "ASCII_CLASS", &ascii);
    parts.arrays += &matrix(
        "By state and class: the lexer's next state. State 0 is dead.",
        "TRANSITION",
        &rows,
        describe,
    );
    parts.arrays += &array("By state: the outcome if the match ends there.", "OUTCOME", &accepted);
}

fn conditions(patterns: &Patterns, outcomes: &ById<PatternId, usize>, parts: &mut Parts) {
    let dfa = &patterns.lexer.dfa;
    let candidate = |candidate: &Candidate| {
        let outcome = number(outcomes[candidate.rule]);
        let terminal = patterns.actions[candidate.rule]
            .terminal
            .filter(|_| candidate.is_contextual)
            .map(TerminalId::index);
        let contextual = optional(terminal.map(number).map(|column| quote!(#column)));
        let lookahead = optional(candidate.lookahead.map(|Lookahead { start, is_negated }| {
            let state = number(start.index());
            quote!(Lookahead { state: #state, is_negated: #is_negated })
        }));
        quote!(Candidate { outcome: #outcome, contextual: #contextual, lookahead: #lookahead })
    };
    let mut candidates = TokenStream::new();
    let mut progress = TokenStream::new();
    for id in dfa.states() {
        let state = number(id.index());
        if dfa.accepts[id].is_some() && dfa.sure_winner(id).is_none() {
            let list = dfa.candidates(id).iter().map(candidate);
            candidates.extend(quote!(#state => &[#(#list),*],));
        }
        progress.extend(match dfa.progress(id) {
            Progress::Pending => quote!(),
            Progress::Matched => quote!(#state => Progress::Matched,),
            Progress::MatchedAtEnd => quote!(#state => Progress::MatchedAtEnd,),
        });
    }
    parts.items.extend(quote!(
        use super::{
            conditions::Candidate,
            lookahead::{Lookahead, Progress},
        };
    ));
    parts.methods.extend(quote! {
        #[inline] pub fn candidates(&self, state: usize) -> &'static [Candidate] { match state { #candidates _ => &[] } }
        #[inline] pub fn progress(&self, state: usize) -> Progress { match state { #progress _ => Progress::Pending } }
    });
}
