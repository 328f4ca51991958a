//! The heads of rules, the parameters, the levels of precedence and the entry points.

use crate::resolve::lexicon::Role;
use crate::resolve::messages::{duplicate, refuse_duplicates, reserved};
use crate::resolve::names::Names;
use crate::rust::snake_case;
use crate::tree::{File, Name, Rule, TokenName};
use lrgen_collections::{ById, SortedMap};
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::Diagnostic;

pub(in crate::resolve) fn check(names: &Names, diagnostics: &mut Vec<Diagnostic>) {
    let file = names.file;
    for rule in &file.rules {
        diagnostics.extend(fault_of_head(names, rule));
        refuse_duplicates(&Vec::from_iter(&rule.parameters), "the parameter", diagnostics);
    }
    let mut variables: Vec<&Name> =
        file.interface.parameters.iter().map(|(name, _)| name).collect();
    variables.extend(file.interface.scanner.as_ref().map(|scanner| &scanner.name));
    refuse_duplicates(&variables, "the parameter", diagnostics);
    check_levels(names, diagnostics);
    check_entry_points(file, diagnostics);
    if file.glr.is_none() {
        advise_on_idle_glr_settings(file, diagnostics);
    }
}

fn advise_on_idle_glr_settings(file: &File, diagnostics: &mut Vec<Diagnostic>) {
    let mut first = None;
    for alternative in file.rules.iter().flat_map(|rule| &rule.alternatives) {
        alternative.each_alternative(&mut |inner| first = first.or(inner.dprec));
    }
    for (name, setting) in [("%dprec", first), ("%max_work", file.interface.max_work)] {
        if let Some((_, span)) = setting {
            let advice = Diagnostic::advice(format!("`{name}` does nothing without `%glr`"));
            diagnostics.push(advice.at(span).help("add `%glr;`"));
        }
    }
}

fn fault_of_head(names: &Names, rule: &Rule) -> Option<Diagnostic> {
    let Name { text, span } = &rule.name;
    let first = names.file.rules[names.rule(text)?].name.span;
    let error = if text == "error" {
        reserved(*span)
    } else if first != *span {
        duplicate(&format!("the rule `{text}`"), *span, first)
            .help("put all its alternatives in one rule")
    } else if let Some(token) = names.lexicon.symbol(text) {
        Diagnostic::error(format!("`{text}` is declared twice: as a token and as a rule"))
            .at(*span)
            .label(names.lexicon.terminals[token].span, "the token")
            .help("rename one of them")
    } else if rule.is_public && !can_be_entry_point(rule) {
        let what = if rule.is_inline { "be `#[inline]`" } else { "have parameters" };
        Diagnostic::error(format!("an entry point cannot {what}"))
            .at(*span)
            .help("make another rule `pub`, and use this one in it")
    } else {
        return None;
    };
    Some(error)
}

fn check_levels(names: &Names, diagnostics: &mut Vec<Diagnostic>) {
    let mut listed_at = ById::filled(None, names.lexicon.terminals.len());
    for name in names.file.levels.iter().flat_map(|level| &level.tokens) {
        let Some(terminal) = names.lexicon.find(name) else { continue };
        let is_made_up = names.lexicon.terminals[terminal].role == Role::PrecedenceOnly;
        if is_made_up && names.rule(&name.spelling).is_some() {
            diagnostics.push(rule_in_level(name));
        } else if let Some(first) = listed_at[terminal].replace(name.span) {
            let what = format!("the precedence of `{}`", name.spelling);
            let help = "for a second use of the token, make up a name here and write `%prec NAME` in its alternative";
            diagnostics.push(duplicate(&what, name.span, first).help(help));
        }
    }
}

fn rule_in_level(name: &TokenName) -> Diagnostic {
    Diagnostic::error(format!("`{}` is a rule, and only tokens have precedence", name.spelling))
        .at(name.span)
        .help("list its tokens here, and mark it `#[inline]` so that it passes their precedence on")
}

fn can_be_entry_point(rule: &Rule) -> bool {
    rule.parameters.is_empty() && !rule.is_inline
}

fn check_entry_points(file: &File, diagnostics: &mut Vec<Diagnostic>) {
    let mut functions: SortedMap<String, &Name> = SortedMap::default();
    for Rule { name, is_public, .. } in &file.rules {
        if !is_public {
            continue;
        }
        let function = format!("parse_{}", snake_case(&name.text));
        let earlier = *functions.get_or_insert(function.clone(), name);
        if earlier.text != name.text {
            let error = Diagnostic::error(format!("two entry points would both be `{function}`"));
            diagnostics.push(error.at(name.span).at(earlier.span).help("rename one of them"));
        }
    }
    if functions.is_empty() {
        diagnostics.push(no_entry_point(file));
    }
}

fn no_entry_point(file: &File) -> Diagnostic {
    let Some(first) = file.rules.first() else {
        return Diagnostic::error("the grammar is empty: it has no rules")
            .at(Span::default())
            .help("start with one such as `pub Greeting { \"hello\" }`");
    };
    let error = Diagnostic::error("the grammar has no entry point");
    match file.rules.iter().find(|rule| can_be_entry_point(rule)) {
        Some(Rule { name, .. }) => {
            let help = format!("write `pub` before a rule: `pub {}`", name.text);
            error.at(name.span).replace(help, name.span.before(), "pub ")
        }
        None => error
            .at(first.name.span)
            .help("add a `pub` rule that has no parameters and is not inlined"),
    }
}
