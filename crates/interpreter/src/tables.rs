//! A grammar as data for the runtime, where a generated parser has constants.
//!
//! The parser's cells are those of the [`Table`], with no default reductions and nothing bypassed.
//! A column is the index of a terminal, and a reduction that of a production.

use crate::patterns;
use lrgen_collections::{ById, bits};
use lrgen_core::pack::Split;
use lrgen_core::{self as core, Production, Table, Terminal};
use lrgen_frontend::Checked;
use lrgen_grammar::resolve::lexicon::TerminalId;
use lrgen_grammar::resolve::patterns::Patterns;
use lrgen_grammar::wording::{Cue, Wording};
use lrgen_lexer::{self as lexer, Dfa, Keyword, ModeId, PatternId, StateId};
use lrgen_model::ProductionOrigin;
use lrgen_runtime::automaton::Match;
use lrgen_runtime::conditions::Candidate;
use lrgen_runtime::driver::{Action, Column, Reduction, State};
use lrgen_runtime::grammar::{self as runtime, Definition};
use lrgen_runtime::lookahead::{Lookahead, Progress};
use lrgen_runtime::modes::Switch;
use lrgen_runtime::script::Rank;
use lrgen_syntax::Span;
use std::collections::HashMap;

pub(crate) struct Tables {
    /// `None` where only the lexer is run.
    table: Option<Table>,
    lexer: Option<LexerTables>,
    end: Column,
    /// By column: whether an input can have it.
    is_token: Vec<bool>,
    fallbacks: HashMap<Column, Column>,
    /// The actions of the cells that `%glr` splits at.
    splits: HashMap<(State, Column), Vec<core::Action>>,
    /// By production, if there are any such cells: its ranks and its line.
    origins: Vec<(Vec<Rank>, usize)>,
    /// With the text of each phrase.
    wording: Option<(Wording, Vec<&'static str>)>,
}

struct LexerTables {
    dfa: Dfa,
    /// By their text in lower case.
    keywords: HashMap<Vec<u8>, Vec<Keyword>>,
    /// By rule.
    outcomes: ById<PatternId, usize>,
    /// By state: what may win there, if that depends. Otherwise it is empty.
    candidates: Vec<Vec<Candidate>>,
    /// By outcome, from the one after `skip`.
    effects: Vec<Effect>,
}

/// What a pattern does besides giving a token or being skipped.
struct Effect {
    switch: Switch,
    /// Where the grammar names its `%extend` function.
    extend: Option<Span>,
}

impl Tables {
    pub(crate) fn new(checked: &Checked, table: Option<Table>) -> Tables {
        let model = &checked.model;
        let is_token = |terminal| model.is_token(terminal) && Some(terminal) != model.error;
        let splits = table.iter().flat_map(|table| model.splits(table));
        let cell = |split: Split| ((split.state.index(), split.terminal.index()), split.actions);
        let splits: HashMap<_, _> = splits.map(cell).collect();
        let origin = |origin: &ProductionOrigin| {
            let ranks =
                origin.ranks.iter().map(|it| Rank { alternative: it.alternative, dprec: it.dprec });
            (ranks.collect(), checked.source.line(origin.span.start))
        };
        let specification = checked.specification().zip(table.as_ref());
        let wording =
            specification.and_then(|(specification, table)| Wording::new(specification, table));
        let with_texts = |wording: Wording| {
            let texts = wording.phrases.iter().map(|phrase| forever(&phrase.text)).collect();
            (wording, texts)
        };
        let mut tables = Tables {
            wording: wording.map(with_texts),
            origins: model.productions.iter().filter(|_| !splits.is_empty()).map(origin).collect(),
            splits,
            table,
            lexer: None,
            end: model.grammar.end().index(),
            is_token: model.grammar.terminals().map(is_token).collect(),
            fallbacks: crate::fallbacks(checked).into_iter().collect(),
        };
        tables.lexer = patterns(checked).map(|patterns| LexerTables::new(patterns, tables.skip()));
        tables
    }

    pub(crate) fn table(&self) -> &Table {
        self.table.as_ref().expect("a parser is run only with a table")
    }

    pub(crate) fn split_actions(&self, state: State, column: Column) -> Option<&[core::Action]> {
        self.splits.get(&(state, column)).map(Vec::as_slice)
    }

    fn lexer(&self) -> &LexerTables {
        self.lexer.as_ref().expect("text is lexed only with patterns")
    }

    fn effect(&self, outcome: usize) -> Option<&Effect> {
        self.lexer().effects.get(outcome.checked_sub(self.skip() + 1)?)
    }

    pub(crate) fn outcome_of(&self, pattern: PatternId) -> usize {
        self.lexer().outcomes[pattern]
    }

    /// The function that must run before a match with this outcome is a token.
    pub(crate) fn extension(&self, outcome: usize) -> Option<Span> {
        self.effect(outcome)?.extend
    }
}

impl LexerTables {
    fn new(patterns: &Patterns, skip: usize) -> LexerTables {
        let mut outcomes = ById::default();
        let mut effects = Vec::new();
        for written in patterns.actions.iter() {
            let plain = written.terminal.map_or(skip, TerminalId::index);
            let switches = written.pop || written.push.is_some();
            if !switches && written.extend.is_none() && written.skip_name.is_none() {
                outcomes.push(plain);
                continue;
            }
            let own = skip + 1 + effects.len();
            outcomes.push(own);
            let switch = Switch {
                // An extended match keeps its own outcome, so that the lexer stops at it.
                outcome: if written.extend.is_some() { own } else { plain },
                pop: written.pop,
                push: written.push.map(ModeId::index),
                must_close: patterns.must_close(written),
            };
            effects.push(Effect { switch, extend: written.extend });
        }

        let mut keywords: HashMap<_, Vec<_>> = HashMap::new();
        for keyword in &patterns.lexer.keywords {
            let lower_case = keyword.text.as_bytes().to_ascii_lowercase();
            keywords.entry(lower_case).or_default().push(keyword.clone());
        }
        let dfa = patterns.lexer.dfa.clone();
        let candidates = dfa.states().map(|state| candidates(patterns, &outcomes, state));
        LexerTables { dfa, keywords, candidates: candidates.collect(), outcomes, effects }
    }
}

/// The runtime's texts are `&'static str`, so these are never freed.
pub(crate) fn forever(text: &str) -> &'static str {
    String::from(text).leak()
}

fn candidates(
    patterns: &Patterns,
    outcomes: &ById<PatternId, usize>,
    state: StateId,
) -> Vec<Candidate> {
    let ranked = patterns.lexer.dfa.candidates(state);
    if !ranked.iter().any(lexer::Candidate::is_conditional) {
        return Vec::new();
    }
    let translate =
        |&lexer::Candidate { rule, is_contextual, lookahead }: &lexer::Candidate| Candidate {
            outcome: outcomes[rule],
            contextual: patterns.actions[rule]
                .terminal
                .filter(|_| is_contextual)
                .map(TerminalId::index),
            lookahead: lookahead.map(|lexer::Lookahead { start, is_negated }| Lookahead {
                state: start.index(),
                is_negated,
            }),
        };
    ranked.iter().map(translate).collect()
}

fn translate(action: core::Action) -> Action {
    match action {
        core::Action::Shift(target) => Action::Shift(target.index()),
        core::Action::Reduce(production) => Action::Reduce(production.index()),
        core::Action::Accept => Action::Accept,
        core::Action::Error => Action::Refuse,
    }
}

impl Definition for Tables {
    fn action(&self, state: State, column: Column) -> Action {
        if column > self.end || self.split_actions(state, column).is_some() {
            return Action::Refuse;
        }
        translate(self.table().action(core::State::from_index(state), Terminal::from_index(column)))
    }

    fn split(&self, state: State, column: Column, index: usize) -> Option<Action> {
        self.split_actions(state, column)?.get(index).copied().map(translate)
    }

    fn ranks(&self, reduction: Reduction) -> &[Rank] {
        &self.origins[reduction].0
    }

    fn rule_name(&self, reduction: Reduction) -> &str {
        let grammar = self.table().grammar();
        grammar.name(grammar.left(Production::from_index(reduction)))
    }

    fn line(&self, reduction: Reduction) -> usize {
        self.origins[reduction].1
    }

    fn goto(&self, reduction: Reduction, uncovered: State) -> State {
        let left = self.table().grammar().left(Production::from_index(reduction));
        let target = self.table().goto(core::State::from_index(uncovered), left);
        target.expect("the uncovered state predicted the production").index()
    }

    fn length(&self, reduction: Reduction) -> usize {
        self.table().grammar().right(Production::from_index(reduction)).len()
    }

    fn end(&self) -> Column {
        self.end
    }

    /// The runtime's messages are not shown, so it needs no name.
    fn terminal(&self, column: Column) -> Option<runtime::Terminal> {
        let is_end = column == self.end;
        let terminal = runtime::Terminal { column, name: "", is_closing: false, is_end };
        self.is_token[column].then_some(terminal)
    }

    fn cues(&self, state: State, column: Column) -> Vec<runtime::Cue> {
        let Some((wording, texts)) = &self.wording else { return Vec::new() };
        let cues = wording.cues(self.table(), core::State::from_index(state)).iter();
        cues.filter(|cue| bits::contains(&wording.phrases[cue.phrase].first, column))
            .map(|&Cue { phrase, distance }| runtime::Cue {
                text: texts[phrase],
                distance,
                rank: phrase,
            })
            .collect()
    }

    fn fallback(&self, column: Column) -> Option<Column> {
        self.fallbacks.get(&column).copied()
    }

    fn first_state(&self, mode: usize) -> usize {
        self.lexer().dfa.starts[ModeId::new(mode)].index()
    }

    fn transition(&self, state: usize, character: char) -> usize {
        self.lexer().dfa.next(StateId::new(state), character).index()
    }

    fn outcome(&self, state: usize) -> usize {
        let lexer = self.lexer();
        let certain =
            lexer.dfa.accepts[StateId::new(state)].filter(|_| lexer.candidates[state].is_empty());
        certain.map_or(self.invalid(), |rule| lexer.outcomes[rule])
    }

    fn candidates(&self, state: usize) -> &[Candidate] {
        &self.lexer().candidates[state]
    }

    fn progress(&self, state: usize) -> Progress {
        match self.lexer().dfa.progress(StateId::new(state)) {
            lexer::Progress::Pending => Progress::Pending,
            lexer::Progress::MatchedAtEnd => Progress::MatchedAtEnd,
            lexer::Progress::Matched => Progress::Matched,
        }
    }

    fn keyword(&self, bytes: &[u8], mode: usize, found: Match) -> Match {
        let lexer = self.lexer();
        let text = &bytes[found.start..found.end];
        let is_spelt = |keyword: &&Keyword| {
            keyword.mode.index() == mode && (keyword.ignore_case || keyword.text.as_bytes() == text)
        };
        let mut alike = lexer.keywords.get(&text.to_ascii_lowercase()).into_iter().flatten();
        match alike.find(is_spelt) {
            Some(keyword) => Match { outcome: lexer.outcomes[keyword.rule], ..found },
            None => found,
        }
    }

    fn switch(&self, outcome: usize) -> Option<Switch> {
        Some(self.effect(outcome)?.switch)
    }
}
