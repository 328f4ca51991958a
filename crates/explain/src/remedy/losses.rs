//! What a remedy costs. Precedence decides a cell for every sentence that passes through it, and not
//! only for the ambiguous one, so it can refuse text that had just one reading.
//!
//! Whether it does cannot be decided in general. This tries the shortest sentences.

use lrgen_core::{Action, Grammar, Nonterminal, Production, Symbol, Table, Terminal};
use lrgen_model::Model;

/// Nobody would read a longer example, and few grammars get this far within the steps.
const MOST_TOKENS: usize = 10;
/// The derivation steps for all the sentences. Each of those is parsed once for each remedy.
const MOST_STEPS: usize = 10_000;
/// Each finds the shortest derivations that are one level deeper. Real grammars need a few dozen.
const MOST_ROUNDS: usize = 100;

pub(super) struct Sentence {
    pub(super) start: Nonterminal,
    pub(super) tokens: Vec<Terminal>,
}

/// A leftmost derivation on its way.
#[derive(Clone)]
struct Form {
    tokens: Vec<Terminal>,
    /// The next is last.
    pending: Vec<Symbol>,
    /// Of the shortest sentence that it derives.
    length: usize,
}

/// From the shortest, without those that the table already refuses.
pub(super) fn short_sentences(model: &Model, table: &Table) -> Vec<Sentence> {
    let grammar = &model.grammar;
    let lengths = Lengths::new(model);
    let mut sentences = Vec::new();
    let mut steps = 0;
    for wanted in 0..=MOST_TOKENS {
        for &start in grammar.starts() {
            let length = lengths.of(start.into());
            let mut forms = vec![Form { tokens: Vec::new(), pending: vec![start.into()], length }];
            while let Some(mut form) = forms.pop().filter(|_| steps < MOST_STEPS) {
                steps += 1;
                match form.pending.pop() {
                    Some(Symbol::Terminal(terminal)) => {
                        form.tokens.push(terminal);
                        forms.push(form);
                    }
                    Some(Symbol::Nonterminal(rule)) => {
                        for &production in grammar.productions_of(rule).iter().rev() {
                            forms.extend(form.expanded(grammar, &lengths, production, wanted));
                        }
                    }
                    None if form.length == wanted => {
                        sentences.push(Sentence { start, tokens: form.tokens });
                    }
                    None => {}
                }
            }
        }
    }
    sentences.retain(|sentence| !sentence.is_refused(grammar, table));
    sentences
}

impl Form {
    /// For a production of the rule that has just been popped. `None` if it would grow too long.
    fn expanded(
        &self,
        grammar: &Grammar,
        lengths: &Lengths,
        production: Production,
        most_tokens: usize,
    ) -> Option<Form> {
        let right = grammar.right(production);
        let others = self.length - lengths.of(grammar.left(production).into());
        let length = others + lengths.of_all(right);
        if length > most_tokens {
            return None;
        }
        let mut form = Form { length, ..self.clone() };
        form.pending.extend(right.iter().rev());
        Some(form)
    }
}

/// The fewest tokens that each symbol derives, or more than [`MOST_TOKENS`].
struct Lengths {
    by_rule: Vec<usize>,
    error: Option<Terminal>,
}

impl Lengths {
    const TOO_LONG: usize = MOST_TOKENS + 1;

    fn new(model: &Model) -> Lengths {
        let grammar = &model.grammar;
        let by_rule = vec![Self::TOO_LONG; grammar.nonterminals().len()];
        let mut lengths = Lengths { by_rule, error: model.error };
        // A derivation that is deeper than the rounds only makes a sentence be missed.
        for _ in 0..MOST_ROUNDS {
            let before = lengths.by_rule.clone();
            for production in grammar.productions().rev() {
                let length = lengths.of_all(grammar.right(production));
                let known = &mut lengths.by_rule[grammar.left(production).index()];
                *known = length.min(*known);
            }
            if lengths.by_rule == before {
                break;
            }
        }
        lengths
    }

    fn of(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) if Some(terminal) == self.error => Self::TOO_LONG,
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(rule) => self.by_rule[rule.index()],
        }
    }

    fn of_all(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().map(|&symbol| self.of(symbol)).sum()
    }
}

impl Sentence {
    /// Whether the table refuses it before any conflict, whose cure might yet save it. The sentence is
    /// of `grammar`, and the table may be of a changed copy.
    pub(super) fn is_refused(&self, grammar: &Grammar, table: &Table) -> bool {
        self.verdict(grammar, table) == Some(false)
    }

    fn verdict(&self, old: &Grammar, table: &Table) -> Option<bool> {
        let new = table.grammar();
        let mut states = vec![table.start(new.nonterminal(old.name(self.start))?)?];
        let mut rest = &self.tokens[..];
        // A table with conflicts may reduce for ever.
        for _ in 0..MOST_STEPS {
            let next = rest.first().map_or(Some(new.end()), |&token| new.terminal(old.name(token)));
            let Some(lookahead) = next else { return Some(false) };
            match table.actions(*states.last()?, lookahead)[..] {
                [] => return Some(false),
                [Action::Accept] => return Some(true),
                [Action::Shift(state)] => {
                    states.push(state);
                    rest = rest.get(1..)?;
                }
                [Action::Reduce(production)] => {
                    states.truncate(states.len() - new.right(production).len());
                    states.push(table.goto(*states.last()?, new.left(production))?);
                }
                _ => return None,
            }
        }
        None
    }
}
