//! Precedence that makes the parser go on, so that an `else` belongs to the nearest `if`.

use super::Trials;
use super::editing::{fresh_name, insertion, new_levels};
use super::inlining::can_inline;
use crate::Subject;
use crate::groups::{Cause, Group};
use lrgen_collections::SortedSet;
use lrgen_core::explain::Example;
use lrgen_core::{Conflict, Nonterminal, Production, Symbol, Terminal};
use lrgen_model::Model;
use lrgen_syntax::diagnostic::{Help, list};

pub(super) fn remedy(trials: &Trials, group: &Group, ambiguity: &Example) -> Option<Help> {
    let conflicts = group.conflicts.iter().copied().filter(|conflict| conflict.shifts());
    let mut help = going_on(trials.subject, group, &Vec::from_iter(conflicts), None)?;
    help.text = format!("for the second reading, in which the parser goes on, {}", help.text);
    trials.verified(help, group, ambiguity)
}

/// For a keyword that is an optional prefix, and also a name. With the prefix inlined, the parser
/// takes it by going on.
pub(super) fn after_inlining(trials: &Trials, group: &Group, ambiguity: &Example) -> Option<Help> {
    let Subject { model, .. } = trials.subject;
    let grammar = &model.grammar;
    let &[first, second] = group.shown().reductions() else { return None };
    let [Symbol::Terminal(keyword)] = *grammar.right(first) else { return None };
    // The rule of names is the one that also has a token with no fixed text.
    let is_name = |&case: &Production| match *grammar.right(case) {
        [Symbol::Terminal(token)] => {
            model.terminals.get(token.index()).is_some_and(|origin| origin.text.is_none())
        }
        _ => false,
    };
    let is_names = |rule| grammar.productions_of(rule).iter().any(is_name);
    let prefix = match [first, second].map(|case| grammar.left(case)) {
        [prefix, names] | [names, prefix] if is_names(names) && !is_names(prefix) => prefix,
        _ => return None,
    };
    let inline_at = model.rules[prefix.index()].inline_at.filter(|_| can_inline(model, prefix))?;
    let mut help = going_on(trials.subject, group, &group.conflicts, Some(prefix))?;
    help.edits.push(insertion(inline_at, "#[inline] ".into()));
    help.text = format!(
        "to take {} as a keyword here, write `#[inline]` before `{}`, {}",
        trials.subject.terminal_name(keyword),
        grammar.name(prefix),
        help.text
    );
    trials.verified(help, group, ambiguity)
}

/// Precedence under which every reduction of these conflicts loses, but for those of one rule.
fn going_on(
    subject: Subject,
    group: &Group,
    conflicts: &[&Conflict],
    spared: Option<Nonterminal>,
) -> Option<Help> {
    let model = subject.model;
    let conflicts = || conflicts.iter();
    let spelling = |terminal: Terminal| Some(&*model.terminals.get(terminal.index())?.spelling);

    // An alternative that has its `%prec` needs only a level for that name.
    let name = name_for_ending(model, group)?;
    let mut losers: SortedSet<&str> = SortedSet::default();
    let mut without_prec = SortedSet::default();
    let reductions = conflicts().flat_map(|conflict| conflict.reductions());
    for &production in reductions.filter(|&&case| Some(model.grammar.left(case)) != spared) {
        let span = subject.origin(production)?;
        let has_prec = subject.source.slice(span).contains("%prec");
        if let Some(named) = model.grammar.precedence_terminal(production).filter(|_| has_prec) {
            losers.insert(spelling(named)?);
        } else {
            losers.insert(&name);
            without_prec.insert(span);
        }
    }
    let lookaheads: SortedSet<Terminal> = conflicts().map(|conflict| conflict.terminal()).collect();
    let is_unranked = |&terminal: &Terminal| model.grammar.precedence(terminal).is_none();
    let winners: Vec<&str> =
        lookaheads.into_iter().filter(is_unranked).filter_map(spelling).collect();

    let level = |names: &[&str]| subject.directive(&format!("%precedence {}", names.join(" ")));
    let mut lines = vec![level(&Vec::from_iter(losers))];
    if !winners.is_empty() {
        lines.push(level(&winners));
    }
    let (levels, place) = new_levels(subject, 0, &lines);
    let mut edits = vec![levels];
    let mut text = format!("add{place}\n    {}", lines.join("\n    "));
    if !without_prec.is_empty() {
        edits.extend(without_prec.iter().map(|span| insertion(span.end, format!(" %prec {name}"))));
        let cited = list(without_prec.iter().map(|&span| subject.cite(span)), "and");
        text += &format!("\nand write `%prec {name}` after {cited}");
    }
    Some(Help::new(text, edits))
}

/// The name for the `%prec` of an alternative that ends early, such as `NO_ELSE`.
fn name_for_ending(model: &Model, group: &Group) -> Option<String> {
    let lookahead = model.terminals.get(group.shown().terminal().index())?;
    let word = lookahead.text.as_ref().unwrap_or(&lookahead.spelling).to_ascii_uppercase();
    let is_keyword = word.bytes().all(|byte| byte.is_ascii_alphabetic());
    let wanted = if group.cause == Cause::DanglingPart && is_keyword {
        format!("NO_{word}")
    } else {
        "SHORTER".to_owned()
    };
    Some(fresh_name(&model.grammar, &wanted))
}
