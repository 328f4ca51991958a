//! Inlining for a yacc file, which has no `#[inline]`: the edits that write the alternatives out.

use super::editing::edited_slice;
use super::yacc_action::{Variable, YaccAction};
use crate::Subject;
use lrgen_collections::{SortedMap, SortedSet};
use lrgen_core::{Nonterminal, Production, Symbol};
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::Edit;

/// What shows that a file's values are not of C's `YYSTYPE`.
const OTHER_TARGETS: [&str; 6] =
    ["%language", "%skeleton", "api.value.type", "%grmtools", "%actiontype", "\npackage "];

/// An alternative on its way to having none of the rules in it.
struct Expansion<'a> {
    symbols: Vec<(Symbol, &'a str)>,
    action: Option<YaccAction<'a>>,
}

/// `None` if an action or a declaration needs a person's eye. The caller has seen that the
/// expansions are few.
pub(super) fn edits(subject: Subject, rules: &SortedSet<Nonterminal>) -> Option<Vec<Edit>> {
    let Subject { model, .. } = subject;
    let grammar = &model.grammar;
    let is_inlined = |symbol: &Symbol| rules.iter().any(|&rule| *symbol == rule.into());
    let mut edits = undeclare(subject, rules)?;
    for rule in rules.iter() {
        let definitions = &model.rules[rule.index()].definitions;
        let removal = |&span: &Span| Edit { span, text: comments(subject, *rule, span) };
        edits.extend(definitions.iter().map(removal));
    }
    for production in grammar.productions().filter(|&user| !rules.contains(&grammar.left(user))) {
        if grammar.right(production).iter().any(is_inlined) {
            edits.push(rewrite(subject, production, rules)?);
        }
    }
    Some(edits)
}

fn rewrite(subject: Subject, user: Production, rules: &SortedSet<Nonterminal>) -> Option<Edit> {
    let Subject { source, model, .. } = subject;
    let origin = &model.productions[user.index()];
    let between = source.slice(origin.span);
    if ["%dprec", "%merge", "%expect"].iter().any(|mark| between.contains(mark)) {
        return None;
    }
    let mut alternatives = Vec::new();
    let mut pending = vec![Expansion::of(subject, user)?];
    while let Some(expansion) = pending.pop() {
        // An inlined action goes before all that is there, so the last comes first.
        let last_use =
            expansion.symbols.iter().enumerate().rev().find_map(|(place, &(symbol, _))| {
                rules.iter().find(|&&rule| symbol == rule.into()).map(|&rule| (place, rule))
            });
        let Some((place, rule)) = last_use else {
            alternatives.push(expansion.text(subject, user)?);
            continue;
        };
        for &case in model.grammar.productions_of(rule).iter().rev() {
            pending.push(expansion.with(subject, user, place, case)?);
        }
    }
    let span = origin.with_action();
    let text = comments(subject, model.grammar.left(user), span) + &alternatives.join("\n    | ");
    Some(Edit { span, text })
}

/// Those in a stretch of a rule that are in no action, each on a line. The usual mark of an empty
/// alternative goes with it.
fn comments(Subject { source, model, .. }: Subject, rule: Nonterminal, span: Span) -> String {
    let origins = model.grammar.productions_of(rule).iter();
    let origins = origins.map(|production| &model.productions[production.index()]);
    let parts: Vec<&Span> =
        origins.flat_map(|origin| origin.symbols.iter().chain(&origin.action)).collect();
    let mut kept = String::new();
    let mut offset = span.start;
    while let Some(slash) = source.text.get(offset..span.end).and_then(|rest| rest.find('/')) {
        let start = offset + slash;
        let rest = &source.text[start..span.end];
        let length = match rest.as_bytes() {
            _ if parts.iter().any(|part| part.contains(Span::new(start, start + 1))) => None,
            [b'/', b'/', ..] => Some(rest.find('\n').unwrap_or(rest.len())),
            [b'/', b'*', ..] => rest[2..].find("*/").map(|end| end + 4),
            _ => None,
        };
        if let Some(comment) = length.map(|length| &rest[..length])
            && !comment.trim_matches(['/', '*', ' ']).eq_ignore_ascii_case("empty")
        {
            kept += &format!("{comment}\n");
        }
        offset = start + length.unwrap_or(1);
    }
    kept
}

impl<'a> Expansion<'a> {
    fn of(subject: Subject<'a>, production: Production) -> Option<Self> {
        let right = subject.model.grammar.right(production);
        let spans = &subject.model.productions[production.index()].symbols;
        let texts = spans.iter().map(|&span| subject.source.slice(span));
        let has_mid_rule_action = right.iter().any(|&symbol| subject.is_shorthand(symbol));
        let action = YaccAction::of(subject, production).filter(|_| !has_mid_rule_action)?;
        Some(Expansion { symbols: right.iter().copied().zip(texts).collect(), action })
    }

    /// With the symbols of `case` for the one at `place`.
    fn with(
        &self,
        subject: Subject<'a>,
        user: Production,
        place: usize,
        case: Production,
    ) -> Option<Self> {
        let inner = Expansion::of(subject, case)?;
        let Subject { source, model, .. } = subject;
        let origin = |production| &model.rules[model.grammar.left(production).index()];
        if inner.action.is_some() && OTHER_TARGETS.iter().any(|mark| source.text.contains(mark)) {
            return None;
        }
        let needs_preset = |action: &YaccAction| {
            action.has_result() && !action.sets_result() && !inner.symbols.is_empty()
        };
        if inner.action.as_ref().is_some_and(|action| action.may_jump() || needs_preset(action)) {
            return None;
        }
        let tag_of = |production| origin(production).value_type.map(|span| source.slice(span));
        let tag = tag_of(case);
        // With no action, yacc passes the first value on. Now that there is one, it must say so.
        let passes_it_on = inner.action.as_ref().is_some_and(|action| {
            origin(user).value_type.is_some() || place == 0 && tag.is_none() && action.has_result()
        });
        // It does so before an action too.
        let hides_first = place == 0
            && tag == tag_of(user)
            && inner.action.as_ref().is_some_and(YaccAction::has_result);
        let outer = match &self.action {
            Some(outer) if hides_first && !outer.sets_result() => Some(outer.with_preset()),
            Some(outer) => Some(outer.clone()),
            None => passes_it_on.then(YaccAction::passing_on_the_first),
        };
        let variable = Variable(source.slice(origin(case).span), place);
        let action = match (outer.as_ref(), inner.action.as_ref()) {
            (None, None) => None,
            (outer, action) => {
                Some(YaccAction::spliced(outer, action, inner.symbols.len(), variable, tag)?)
            }
        };
        let symbols = [&self.symbols[..place], &inner.symbols, &self.symbols[place + 1..]].concat();
        Some(Expansion { symbols, action })
    }

    /// It keeps the precedence of the alternative that it comes from.
    fn text(&self, subject: Subject, user: Production) -> Option<String> {
        let Subject { model, .. } = subject;
        let mut words: Vec<String> = self.symbols.iter().map(|&(_, text)| text.into()).collect();
        if words.is_empty() {
            words.push("%empty".to_owned());
        }
        let last_terminal = self.symbols.iter().rev().find_map(|&(symbol, _)| match symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        });
        let own = model.grammar.precedence_terminal(user);
        let level = |terminal: Option<_>| model.grammar.precedence(terminal?);
        if level(own) != level(last_terminal) {
            words.push(format!("%prec {}", model.terminals.get(own?.index())?.spelling));
        }
        words.extend(self.action.as_ref().map(YaccAction::text));
        Some(words.join(" "))
    }
}

/// Takes the rules out of each `%type`, and takes away one that is left with no symbol.
fn undeclare(subject: Subject, rules: &SortedSet<Nonterminal>) -> Option<Vec<Edit>> {
    let mut by_declaration: SortedMap<Span, Vec<Edit>> = SortedMap::default();
    for mention in rules.iter().flat_map(|rule| &subject.model.rules[rule.index()].mentions) {
        let before = subject.source.text[..mention.name.start].trim_end_matches(' ');
        let span = Span::new(before.len().max(mention.declaration.start), mention.name.end);
        let deletions = by_declaration.get_or_insert(mention.declaration, Vec::new());
        deletions.push(Edit { span, text: String::new() });
    }
    let edit = |(span, deletions): (Span, Vec<Edit>)| {
        let rest = edited_slice(subject.source, span, deletions)?;
        let rest = rest.trim_end();
        let has_bare_tag = rest.ends_with('>') || rest.replace(' ', "").contains("><");
        let text = match rest.matches('<').count() {
            _ if rest.is_empty() => return None,
            0 if !rest.contains(char::is_whitespace) => "",
            1 if has_bare_tag => "",
            _ if has_bare_tag => return None,
            _ => rest,
        };
        Some(Edit { span, text: text.to_owned() })
    };
    by_declaration.into_iter().map(edit).collect()
}
