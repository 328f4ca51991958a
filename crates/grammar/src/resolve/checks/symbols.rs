//! Each name in an alternative must be known, and have the right number of arguments.

use crate::resolve::names::{Meaning, Names};
use crate::tree::{Name, Rule, Symbol, SymbolKind, TokenName};
use lrgen_syntax::diagnostic::{Diagnostic, count, nearest};

/// Looking for the nearest name reads them all, so it is done only for the first faults.
const MOST_SUGGESTIONS: usize = 100;

/// What other tools call the end of the input, in lower case and without underscores.
const END_NAMES: [&str; 6] = ["eof", "eoi", "yyeof", "endoffile", "endofinput", "endmarker"];

pub(in crate::resolve) fn check(names: &Names, diagnostics: &mut Vec<Diagnostic>) {
    for rule in &names.file.rules {
        for alternative in &rule.alternatives {
            let flags = alternative.when.iter().flat_map(|when| &when.flags);
            diagnostics.extend(flags.filter_map(|flag| fault_of_flag(rule, flag)));
            alternative.each_symbol(&mut |symbol| check_symbol(names, rule, symbol, diagnostics));
            alternative.each_alternative(&mut |inner| {
                if let Some(name) = &inner.precedence {
                    diagnostics.extend(fault_of_precedence(names, rule, name));
                }
            });
        }
    }
}

fn check_symbol(names: &Names, rule: &Rule, symbol: &Symbol, diagnostics: &mut Vec<Diagnostic>) {
    let SymbolKind::Named(name, arguments) = &symbol.kind else { return };
    let error = match names.meaning(rule, &name.text) {
        Some(meaning) if names.arity(meaning) == arguments.len() => return,
        Some(meaning) => wrong_arity(names, meaning, name, symbol, arguments.len()),
        None if END_NAMES.contains(&&*name.text.replace('_', "").to_lowercase()) => {
            end_in_rule(name)
        }
        None if diagnostics.len() < MOST_SUGGESTIONS => {
            unknown(name, nearest(&name.text, names.visible_in(rule)))
        }
        None => unknown(name, None),
    };
    diagnostics.push(error);
}

fn unknown(Name { text, span }: &Name, nearest: Option<&str>) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown name `{text}`")).at(*span);
    match nearest {
        Some(known) => error.did_you_mean(*span, known),
        None => error.help(format!(
            "declare it as a rule or with `%token`, or write \"{text}\" for the word itself"
        )),
    }
}

fn end_in_rule(Name { text, span }: &Name) -> Diagnostic {
    Diagnostic::error(format!("unknown name `{text}`: a rule cannot hold the end of the input"))
        .label(*span, "every entry point reads up to the end by itself")
        .help("where it ends an entry point, remove it")
        .help("where it stands for a last separator, use `SepTrail<Item, Separator>`, or make the last token optional with `?`")
}

fn wrong_arity(
    names: &Names,
    meaning: Meaning,
    name: &Name,
    symbol: &Symbol,
    given: usize,
) -> Diagnostic {
    let text = &name.text;
    let takes = count(names.arity(meaning), "argument");
    let error =
        Diagnostic::error(format!("`{text}` takes {takes}, but is given {given}")).at(symbol.span);
    let parameters: Vec<&str> = match meaning {
        Meaning::Rule(id) => {
            names.file.rules[id].parameters.iter().map(|parameter| &*parameter.text).collect()
        }
        Meaning::BuiltIn(_) => vec!["Item", "\",\""],
        Meaning::Parameter(_) | Meaning::Terminal(_) | Meaning::Flag(_) => Vec::new(),
    };
    if parameters.is_empty() {
        error.replace(format!("write it as `{text}`"), symbol.span, text)
    } else {
        error.help(format!("write it as `{text}<{}>`", parameters.join(", ")))
    }
}

/// `name` stands after `%prec`.
fn fault_of_precedence(names: &Names, rule: &Rule, name: &TokenName) -> Option<Diagnostic> {
    if rule.parameter(&name.spelling).is_some() {
        return None;
    }
    let Some(terminal) = names.lexicon.find(name) else {
        return Some(names.lexicon.unknown_token(name));
    };
    if names.lexicon.terminals[terminal].has_precedence {
        return None;
    }
    let warning = Diagnostic::warning(format!("`{}` has no precedence to give", name.spelling));
    Some(
        warning.at(name.span).help("list it after `%left`, `%right`, `%nonassoc` or `%precedence`"),
    )
}

/// `flag` stands in `#[when(..)]`.
fn fault_of_flag(rule: &Rule, flag: &Name) -> Option<Diagnostic> {
    let (name, rule_name) = (&flag.text, &rule.name.text);
    if rule.parameter(name).is_some() {
        return None;
    }
    let error = Diagnostic::error(format!("`{rule_name}` has no parameter `{name}`")).at(flag.span);
    Some(match nearest(name, rule.parameters.iter().map(|parameter| &*parameter.text)) {
        Some(known) => error.did_you_mean(flag.span, known),
        None => error.help(format!(
            "declare it as `{rule_name}<{name}>`, and use it as `{rule_name}<true>`"
        )),
    })
}
