//! How the example of an ambiguity is read, once a remedy has been applied.

use super::trials::Trial;
use crate::Subject;
use lrgen_core::explain::Example;
use lrgen_core::{Action, Symbol};

/// What the parser has made of some tokens, drawn in two ways.
#[derive(Default)]
struct Phrase {
    /// With brackets around each phrase of several parts.
    grouped: String,
    has_brackets: bool,
    /// With the name of every rule, for where no grouping tells the readings apart.
    named: String,
    parts: usize,
}

/// It runs the changed table on the example, so it says what a parser would do.
pub(super) fn of(subject: Subject, trial: &Trial, ambiguity: &Example) -> Option<String> {
    let reading = ambiguity.readings[0].as_ref()?;
    let (old, new) = (&subject.model.grammar, &trial.model.grammar);
    let root = reading.nodes[*reading.spine.last()?].children.first()?;
    let start = new.nonterminal(old.name(reading.nodes[*root].symbol))?;
    let words: Vec<String> = reading.sentence.iter().map(|&token| subject.word(token)).collect();
    let mut states = vec![trial.table.start(start)?];
    let mut phrases: Vec<Phrase> = Vec::new();
    let mut position = 0;
    loop {
        let lookahead = match reading.sentence.get(position) {
            Some(&token) => new.terminal(old.name(token))?,
            None => new.end(),
        };
        match trial.table.action(*states.last()?, lookahead) {
            Action::Shift(state) => {
                let word = words.get(position)?;
                phrases.push(Phrase {
                    grouped: word.clone(),
                    named: word.clone(),
                    ..Phrase::default()
                });
                states.push(state);
                position += 1;
            }
            Action::Reduce(production) => {
                let rule = new.left(production);
                let kept = phrases.len() - new.right(production).len();
                let parts = phrases.split_off(kept);
                phrases.push(Phrase::of(new.name(Symbol::from(rule)), parts));
                states.truncate(kept + 1);
                states.push(trial.table.goto(states[kept], rule)?);
            }
            Action::Accept => {
                let whole = phrases.pop()?;
                let drawing = if whole.has_brackets { whole.grouped } else { whole.named };
                return Some(format!("the example is read as `{drawing}`"));
            }
            Action::Error => return Some(format!("`{}` is refused", words.join(" "))),
        }
    }
}

impl Phrase {
    fn of(rule: &str, mut parts: Vec<Phrase>) -> Phrase {
        let names: Vec<&str> = parts.iter().map(|part| part.named.as_str()).collect();
        let named = format!("{rule}[{}]", names.join(" "));
        parts.retain(|part| !part.grouped.is_empty());
        if parts.len() < 2 {
            return Phrase { named, ..parts.pop().unwrap_or_default() };
        }
        let bracketed = |part: &Phrase| match part.parts {
            0 => part.grouped.clone(),
            _ => format!("[{}]", part.grouped),
        };
        Phrase {
            grouped: parts.iter().map(bracketed).collect::<Vec<_>>().join(" "),
            has_brackets: parts.iter().any(|part| part.parts > 0),
            named,
            parts: parts.len(),
        }
    }
}
