//! Holds the messages and the hints of a parser to what the reference allows.

use crate::coverage::{Feature, Features};
use crate::outcome::Said;
use crate::reference::Words;

/// `is_exact` is false where the stack's height is not the reference's, or depends on the reading.
pub fn check(words: &Words, said: &Said, is_exact: bool) -> Result<Features, String> {
    let mut features = Features::new();
    let innermost = words.hints.iter().map(|hint| hint.nesting).max();
    let allowed = words.hints.iter().filter(|hint| !is_exact || Some(hint.nesting) == innermost);
    let allowed: Vec<&String> = allowed.map(|hint| &hint.text).collect();
    if !said.hint.as_ref().map_or(allowed.is_empty(), |hint| allowed.contains(&hint)) {
        return Err(format!("reference: {:?}\nparser:    {:?}", words.hints, said.hint));
    }
    features.extend(said.hint.as_ref().map(|_| Feature::Hint));
    features.extend((allowed.len() < words.hints.len()).then_some(Feature::InnermostHint));

    // Other messages list nothing, or not all.
    let listed = said.message.strip_prefix("expected ").and_then(|it| it.rsplit_once(", found "));
    let Some((listed, _)) = listed.filter(|(listed, _)| !listed.ends_with(" others")) else {
        return Ok(features);
    };
    let mut rest = listed.replace(" or ", ", ") + ", ";
    let mut tokens = String::new();
    for (terminal, rules) in &words.terminals {
        if rules.iter().any(|rule| listed.contains(rule)) {
            features.insert(Feature::RuleNamed);
            rest = rules.iter().fold(rest, |rest, rule| rest.replacen(&format!("{rule}, "), "", 1));
        } else if rules.is_empty() {
            tokens += &format!("{terminal}, ");
        } else {
            tokens += "a rule, ";
        }
    }
    if rest != tokens {
        return Err(format!("reference: {:?}\nparser:    {listed}", words.terminals));
    }
    Ok(features)
}
