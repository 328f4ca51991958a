//! The regexes of LALRPOP's lexer. One that is not valid is left for the reader of `.grammar`s to refuse.

use regex::Regex;
use regex_syntax::hir::{Hir, HirKind, Repetition};

/// It matches a text only as a whole.
pub(super) fn whole(regex: &str) -> Option<Regex> {
    Regex::new(&format!("^(?:{})$", regex_syntax::parse(regex).ok()?)).ok()
}

/// LALRPOP allows `\s*`, and takes an empty match for none.
pub(super) fn without_empty_match(regex: &str) -> String {
    let Some(parsed) = regex_syntax::parse(regex).ok().filter(is_nullable) else {
        return regex.to_owned();
    };
    let wanted = not_empty(&parsed);
    // The usual case keeps its spelling.
    let with_plus = regex.strip_suffix('*').map(|repeated| format!("{repeated}+"));
    let is_right = |text: &String| regex_syntax::parse(text).is_ok_and(|parsed| parsed == wanted);
    with_plus.filter(is_right).unwrap_or_else(|| wanted.to_string())
}

fn is_nullable(regex: &Hir) -> bool {
    regex.properties().minimum_len() == Some(0)
}

fn not_empty(regex: &Hir) -> Hir {
    match regex.kind() {
        _ if !is_nullable(regex) => regex.clone(),
        HirKind::Capture(capture) => not_empty(&capture.sub),
        HirKind::Alternation(cases) => Hir::alternation(cases.iter().map(not_empty).collect()),
        HirKind::Repetition(repetition) => {
            Hir::repetition(Repetition { min: 1, ..repetition.with(not_empty(&repetition.sub)) })
        }
        // By the first part that is not empty.
        HirKind::Concat(parts) => {
            let from = |first: usize| {
                Hir::concat([&[not_empty(&parts[first])], &parts[first + 1..]].concat())
            };
            Hir::alternation((0..parts.len()).map(from).collect())
        }
        HirKind::Empty | HirKind::Look(_) | HirKind::Literal(_) | HirKind::Class(_) => Hir::fail(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_empty_match_is_lost() {
        assert_eq!(without_empty_match(r"\s*"), r"\s+");
        for regex in ["a*b*", "(a|b?)*", "a?|bb", "(a*b?){2}", "(ab)*", "a+"] {
            let [old, new] = [regex, &without_empty_match(regex)].map(|text| whole(text).unwrap());
            for bits in 1..128_u32 {
                let text = format!("{bits:b}")[1..].replace('0', "a").replace('1', "b");
                assert_eq!(
                    new.is_match(&text),
                    old.is_match(&text) && !text.is_empty(),
                    "{regex} {text}"
                );
            }
        }
    }
}
