//! Remedies that make a new rule out of some alternatives of an old one.

use super::Trials;
use super::editing::{edited_slice, fresh_name, has_conditions, insertion};
use crate::Subject;
use crate::groups::Group;
use lrgen_collections::{SortedMap, SortedSet};
use lrgen_core::explain::Example;
use lrgen_core::{Nonterminal, Production, Symbol};
use lrgen_model::{Model, Notation};
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::{Edit, Help};

/// In `a BETWEEN b AND c`, gives `b` a rule with only the operators that bind tighter than `AND`.
pub(super) fn tighter_operand(trials: &Trials, group: &Group, ambiguity: &Example) -> Option<Help> {
    let subject = trials.subject;
    let Subject { model, .. } = subject;
    let grammar = &model.grammar;
    let reductions = group.shown().reductions().iter().copied();
    let short = reductions.clone().min_by_key(|&production| grammar.right(production).len())?;
    let long = reductions.max_by_key(|&production| grammar.right(production).len())?;
    let rule = grammar.left(short);
    let operand = Symbol::from(rule);
    let [left, Symbol::Terminal(separator), _] = *grammar.right(short) else { return None };
    let place = grammar.right(long).len().checked_sub(3).filter(|&place| place > 0)?;
    if left != operand || !grammar.right(long).ends_with(grammar.right(short)) {
        return None;
    }

    let level = |terminal| Some(grammar.precedence(terminal)?.level);
    let is_tighter = |production| {
        let own = grammar.precedence_terminal(production).and_then(level);
        own.is_some() && own > level(separator)
    };
    let suffix = if model.notation == Notation::Yacc { "_operand" } else { "Operand" };
    let name = format!("{}{suffix}", grammar.name(rule));
    // An operand that comes with an inlined rule is written elsewhere.
    let renaming = |span: Span| {
        (subject.source.slice(span) == grammar.name(rule))
            .then(|| Edit { span, text: name.clone() })
    };
    let mut alternatives = Vec::new();
    for (_, productions) in written_alternatives(subject, rule) {
        let edges: SortedSet<Span> =
            productions.iter().flat_map(|&case| operands_at_edges(model, case)).collect();
        if edges.is_empty() || productions.iter().copied().all(is_tighter) {
            let edits = edges.into_iter().map(renaming).collect::<Option<_>>()?;
            alternatives.push(copy(subject, productions[0], edits)?);
        } else if productions.iter().copied().any(is_tighter) {
            return None;
        }
    }
    // `NOT BETWEEN` finds the rule that `BETWEEN` has been given.
    let has_those_alternatives = |other: Nonterminal| {
        let productions = written_alternatives(subject, other).into_values();
        let texts = productions.map(|productions| copy(subject, productions[0], Vec::new()));
        texts.eq(alternatives.iter().cloned().map(Some))
    };
    let mut edits = match grammar.nonterminal(&name) {
        Some(other) => has_those_alternatives(other).then(Vec::new)?,
        None => definition(subject, rule, &name, &alternatives)?,
    };
    edits.push(renaming(model.productions[long.index()].symbols[place])?);
    let text = format!(
        "give the operand before {separator} in {} a rule of its own, `{name}`,\n\
         with the alternatives of `{}` that bind tighter than {separator}",
        subject.cite(subject.origin(long)?),
        grammar.name(rule),
        separator = subject.terminal_name(separator),
    );
    trials.verified(Help::new(text, edits), group, ambiguity)
}

/// Where a production starts or ends with its own rule.
fn operands_at_edges(model: &Model, production: Production) -> impl Iterator<Item = Span> {
    let rule = Symbol::from(model.grammar.left(production));
    let right = model.grammar.right(production);
    let edges = [0, right.len().saturating_sub(1)].into_iter();
    let operands = edges.filter(move |&edge| right.get(edge) == Some(&rule));
    operands.map(move |edge| model.productions[production.index()].symbols[edge])
}

/// A list that starts from an empty alternative cannot be inlined. Once the alternatives that
/// lengthen it are a rule of their own, it can.
pub(super) fn nonempty_list(trials: &Trials, group: &Group) -> Option<Help> {
    let subject = trials.subject;
    let Subject { model, .. } = subject;
    let grammar = &model.grammar;
    let mut reductions = group.shown().reductions().iter();
    let rule = grammar.left(*reductions.find(|&&case| grammar.right(case).is_empty())?);
    let inline_at = model.rules[rule.index()].inline_at?;
    let name = fresh_name(grammar, &format!("Some{}", grammar.name(rule)));

    let mut edits = vec![insertion(inline_at, "#[inline] ".into())];
    let mut alternatives = Vec::new();
    for (_, productions) in written_alternatives(subject, rule) {
        if productions.iter().any(|&case| grammar.right(case).contains(&rule.into())) {
            let text = if alternatives.is_empty() { format!("{name},") } else { String::new() };
            edits.push(Edit { span: model.productions[productions[0].index()].whole?, text });
            alternatives.push(copy(subject, productions[0], Vec::new())?);
        }
    }
    edits.extend(definition(subject, rule, &name, &alternatives)?);
    let text = format!(
        "move the alternatives of `{old}` that hold `{old}` to a new rule, `{name}`, \
         and write `#[inline]` before `{old}`,\n\
         so that the parser need not know of an empty list before it goes on",
        old = grammar.name(rule),
    );
    trials.of_edits(&edits, &group.conflicts)?.endorse(Help::new(text, edits))
}

/// By its place: the productions that an alternative stands for.
fn written_alternatives(subject: Subject, rule: Nonterminal) -> SortedMap<Span, Vec<Production>> {
    let mut alternatives: SortedMap<Span, Vec<Production>> = SortedMap::default();
    for &production in subject.model.grammar.productions_of(rule) {
        let span = subject.model.productions[production.index()].span;
        alternatives.get_or_insert(span, Vec::new()).push(production);
    }
    alternatives
}

/// An alternative's text, with its action and these edits.
fn copy(subject: Subject, production: Production, edits: Vec<Edit>) -> Option<String> {
    let origin = &subject.model.productions[production.index()];
    let span = match subject.model.notation {
        Notation::Grammar => origin.whole?,
        Notation::Yacc | Notation::Textbook => origin.with_action(),
    };
    Some(edited_slice(subject.source, span, edits)?.trim_end_matches(',').to_owned())
}

/// Defines a rule after `old`, with its type.
fn definition(
    subject: Subject,
    old: Nonterminal,
    name: &str,
    alternatives: &[String],
) -> Option<Vec<Edit>> {
    let Subject { source, model, .. } = subject;
    if alternatives.is_empty() || has_conditions(subject) {
        return None;
    }
    let origin = &model.rules[old.index()];
    let end = origin.definitions.last()?.end;
    let value_type = origin.value_type.map(|span| source.slice(span));
    if model.notation == Notation::Grammar {
        let typed = value_type.map(|value_type| format!(": {value_type}")).unwrap_or_default();
        let body = alternatives.join(",\n    ");
        return Some(vec![insertion(end, format!("\n\n{name}{typed} {{\n    {body},\n}}"))]);
    }
    let body = alternatives.join("\n    | ");
    let mut edits = vec![insertion(end, format!("\n\n{name}\n    : {body}\n    ;"))];
    edits.extend(
        value_type.map(|tag| insertion(model.declarations_end, format!("%type {tag} {name}\n"))),
    );
    Some(edits)
}
