//! Where every part starts with one token, as `{% elif` and `{% endif` do, the parser cannot tell
//! at that token which part comes. Moving it to the end of what precedes keeps the language, since
//! `(t A)* t B` is `t (A t)* B`, and lets the parser decide at the token after it.

use super::Trials;
use super::editing::{edited, has_conditions, insertion};
use super::inlining::can_inline;
use super::yacc_action::YaccAction;
use crate::Subject;
use crate::groups::Group;
use lrgen_collections::{SortedMap, SortedSet};
use lrgen_core::{Grammar, Nonterminal, Production, Symbol, Terminal};
use lrgen_model::Notation;
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::{Edit, Help, list};

/// Beyond this, the help would be a rewrite of the grammar.
const MOST_RULES: usize = 8;

struct Rotation<'a> {
    grammar: &'a Grammar,
    token: Symbol,
    /// The rules that are to end with the token, where they now start with it.
    rules: SortedSet<Nonterminal>,
}

pub(super) fn remedy(trials: &Trials, group: &Group) -> Option<Help> {
    let subject = trials.subject;
    let Subject { model, .. } = subject;
    let grammar = &model.grammar;
    let reductions = group.conflicts.iter().flat_map(|conflict| conflict.reductions());
    let reduced: SortedSet<Nonterminal> = reductions.map(|&case| grammar.left(case)).collect();
    if trials.are_spent() || reduced.len() > MOST_RULES || has_conditions(subject) {
        return None;
    }
    // A rule such as `Body { Node* }` has no token to move. Inlined, it need not end before one.
    let can_rotate = |&rule: &Nonterminal| {
        Rotation::around(grammar, group, [rule].into_iter().collect()).is_some()
    };
    let is_body = |rule: &Nonterminal| {
        model.notation == Notation::Grammar && can_inline(model, *rule) && !can_rotate(rule)
    };
    let bodies: SortedSet<Nonterminal> = reduced.iter().copied().filter(is_body).collect();
    let parts = reduced.iter().copied().filter(|rule| !bodies.contains(rule));
    let after_bodies = bodies.iter().flat_map(|&body| rules_after(grammar, body));
    let parts = parts.chain(after_bodies.filter(can_rotate));
    let rotation = Rotation::around(grammar, group, parts.collect())?;

    let mut edits = rotation.all_edits(subject, group.shown().terminal())?;
    if !rotation.leads_to(&edited(subject, &edits)?.grammar) {
        return None;
    }
    let name = |rule: &Nonterminal| format!("`{}`", grammar.name(*rule));
    let mut text = format!(
        "move {} from the start of {} to the end,\n\
         and where that is used, from after it to before it",
        subject.terminal_name(group.shown().terminal()),
        list(rotation.rules.iter().filter(|&&rule| subject.is_written(rule)).map(name), "and"),
    );
    for body in bodies.iter() {
        edits.push(insertion(model.rules[body.index()].inline_at?, "#[inline] ".into()));
        text += &format!(",\nand write `#[inline]` before {}", name(body));
    }
    text += "; the language stays the same";
    trials.of_edits(&edits, &group.conflicts)?.endorse(Help::new(text, edits))
}

/// Those that come right after `rule` in a production, or that end with it.
fn rules_after(grammar: &Grammar, rule: Nonterminal) -> impl Iterator<Item = Nonterminal> {
    grammar.productions().flat_map(move |user| {
        let right = grammar.right(user);
        let places = (0..right.len()).filter(move |&place| right[place] == rule.into());
        places.filter_map(move |place| match right.get(place + 1) {
            Some(&Symbol::Nonterminal(next)) => Some(next),
            Some(Symbol::Terminal(_)) => None,
            None => Some(grammar.left(user)),
        })
    })
}

impl<'a> Rotation<'a> {
    /// Of these rules, and of those that stand between them and the group's token.
    fn around(grammar: &'a Grammar, group: &Group, rules: SortedSet<Nonterminal>) -> Option<Self> {
        let mut rotation = Rotation { grammar, token: group.shown().terminal().into(), rules };
        while rotation.rules.len() <= MOST_RULES {
            let obstacles = grammar.productions().filter_map(|user| rotation.order(user).err());
            let obstacles: Vec<Symbol> = obstacles.collect();
            if obstacles.is_empty() {
                return Some(rotation);
            }
            for obstacle in obstacles {
                let Symbol::Nonterminal(rule) = obstacle else { return None };
                rotation.rules.insert(rule);
            }
        }
        None
    }

    /// The old places of a production's symbols, in their new order. The place past the end is
    /// that of the token which follows a rotated rule. The error is what stands in the way.
    fn order(&self, production: Production) -> Result<Vec<usize>, Symbol> {
        let left = self.grammar.left(production);
        let is_rotated = self.rules.contains(&left);
        if is_rotated && self.grammar.starts().contains(&left) {
            return Err(self.grammar.end().into());
        }
        let following = is_rotated.then_some(&self.token);
        let mut order = Vec::new();
        let mut run_start = is_rotated.then_some(0);
        for (place, &symbol) in self.grammar.right(production).iter().chain(following).enumerate() {
            if matches!(symbol, Symbol::Nonterminal(rule) if self.rules.contains(&rule)) {
                run_start.get_or_insert(place);
                order.push(place);
            } else if run_start.is_none() || symbol == self.token {
                order.insert(run_start.take().unwrap_or(place), place);
            } else {
                return Err(symbol);
            }
        }
        match run_start {
            Some(_) => Err(left.into()),
            // The token that a rotated rule started with is now its user's.
            None => Ok(order.split_off(usize::from(is_rotated))),
        }
    }

    fn all_edits(&self, subject: Subject, token: Terminal) -> Option<Vec<Edit>> {
        let spelling = &subject.model.terminals.get(token.index())?.spelling;
        // An alternative with `?` or `*` is several productions. The longest has all its symbols.
        let mut longest: SortedMap<Span, Production> = SortedMap::default();
        let length = |production| self.grammar.right(production).len();
        for production in self.grammar.productions() {
            let Some(origin) = subject.model.productions.get(production.index()) else { continue };
            let known = longest.get_or_insert(origin.span, production);
            if length(production) > length(*known) {
                *known = production;
            }
        }
        let mut edits = Vec::new();
        for production in longest.into_values() {
            edits.extend(self.edits(subject, production, spelling)?);
        }
        Some(edits)
    }

    fn edits(&self, subject: Subject, production: Production, token: &str) -> Option<Vec<Edit>> {
        let Subject { source, model, .. } = subject;
        let origin = &model.productions[production.index()];
        let spans = &origin.symbols;
        let order = self.order(production).ok()?;
        let mut edits = Vec::new();
        let mut stays = vec![false; spans.len()];
        let mut last_kept: Option<Span> = None;
        for (index, &place) in order.iter().enumerate() {
            let has_moved = order.get(index + 1).is_some_and(|&next| next < place);
            if let Some(&span) = spans.get(place).filter(|_| !has_moved) {
                stays[place] = true;
                last_kept = Some(span);
            } else {
                edits.push(match last_kept {
                    Some(before) => insertion(before.end, format!(" {token}")),
                    None => insertion(origin.span.start, format!("{token} ")),
                });
            }
        }
        for (&span, _) in spans.iter().zip(stays).filter(|&(_, stays)| !stays) {
            // Its value would be lost, and its name would pass to the next symbol.
            let before = source.text.get(origin.span.start..span.start)?;
            let after = &source.text[span.end..];
            if before.trim_end().ends_with(':') || after.starts_with('[') {
                return None;
            }
            let end = span.end + usize::from(after.starts_with(' '));
            edits.push(Edit { span: Span::new(span.start, end), text: String::new() });
        }
        if !edits.is_empty() {
            edits.extend(self.action_edit(subject, production, &order)?);
        }
        Some(edits)
    }

    /// The outer `None` says that the production's value would not stay what it is.
    fn action_edit(
        &self,
        subject: Subject,
        production: Production,
        order: &[usize],
    ) -> Option<Option<Edit>> {
        let Subject { model, .. } = subject;
        let is_typed = model.rules[self.grammar.left(production).index()].value_type.is_some();
        if model.notation != Notation::Yacc {
            let Symbol::Terminal(token) = self.token else { return None };
            let has_no_value = model.terminals.get(token.index())?.text.is_some();
            return (has_no_value || !is_typed).then_some(None);
        }
        let right = self.grammar.right(production);
        if right.iter().any(|&symbol| subject.is_shorthand(symbol)) {
            return None;
        }
        let Some(action) = YaccAction::of(subject, production)? else {
            return (!is_typed || order.first() == Some(&0)).then_some(None);
        };
        let new_place = |old: usize| {
            let place = order.iter().position(|&place| place == old);
            place.filter(|_| right.get(old) != Some(&self.token))
        };
        let span = model.productions[production.index()].action?;
        Some(Some(Edit { span, text: action.renumbered(new_place)?.text() }))
    }

    /// Whether the edited file has just the rotated productions, and so the same language.
    fn leads_to(&self, edited: &Grammar) -> bool {
        // The name of a group is its text, which changes. Its number does not.
        let key = |grammar: &Grammar, symbol: Symbol| match symbol {
            Symbol::Terminal(terminal) => Ok(grammar.name(terminal).to_owned()),
            Symbol::Nonterminal(rule) => Err(rule.index()),
        };
        let expected = self.grammar.productions().map(|production| {
            let right = self.grammar.right(production);
            let symbol = |place: usize| right.get(place).copied().unwrap_or(self.token);
            let order = self.order(production).unwrap_or_default();
            let right: Vec<_> = order.iter().map(|&at| key(self.grammar, symbol(at))).collect();
            (self.grammar.left(production).index(), right)
        });
        let found = edited.productions().map(|production| {
            let right = edited.right(production).iter().map(|&symbol| key(edited, symbol));
            (edited.left(production).index(), right.collect::<Vec<_>>())
        });
        expected.eq(found)
    }
}
