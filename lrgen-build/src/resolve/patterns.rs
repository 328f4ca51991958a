//! The built-in lexer: its patterns are checked, and its automaton is built.

use super::duplicate;
use super::lexicon::{Input, Lexicon, Terminal};
use super::modes::{MAIN, Modes, members, where_tokens_come};
use crate::diagnostic::{Diagnostic, list, nearest};
use crate::limits::how_to_raise;
use crate::source::{Span, quoted};
use crate::syntax::tree::{self, File, Name, TokenDeclaration};
use lrgen_core::lexer::{Lexer, Options, Pattern, Rule, Shadowed};
use std::collections::{HashMap, HashSet};

pub struct Patterns {
    pub lexer: Lexer,
    /// Beside the lexer's rules.
    pub outcomes: Vec<Outcome>,
}

/// What happens when a pattern wins.
pub struct Outcome {
    /// Of the pattern.
    pub span: Span,
    /// `None` for text that is skipped.
    pub terminal: Option<usize>,
    pub pop: bool,
    /// The mode to enter, after any pop.
    pub push: Option<usize>,
    /// The path of the function that takes more text.
    pub extend: Option<Span>,
}

impl Patterns {
    /// A literal that no reachable rule uses is left out, or it would steal a word from names.
    pub(super) fn new(
        file: &File,
        lexicon: &Lexicon,
        grammar: (&[super::Rule], &[usize]),
        is_used: &[bool],
        options: Options,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Patterns> {
        if lexicon.input != Input::Text {
            return None;
        }
        let modes = modes(file, diagnostics);
        let (mut rules, mut outcomes) = (Vec::new(), Vec::new());
        for token in &file.tokens {
            let Some(written) = &token.pattern else { continue };
            let push = token.push.as_ref().and_then(|name| find_mode(name, &modes, diagnostics));
            diagnostics.extend(
                meant_as_regex(written)
                    .filter(|_| token.name.as_ref().is_none_or(|it| !it.is_literal)),
            );
            match pattern(written, file.ignore_case.is_some()) {
                Ok(pattern) => {
                    rules.push(Rule {
                        pattern,
                        mode: token.mode.as_deref().map_or(0, |it| modes[it]),
                    });
                    let TokenDeclaration { pop, extend, .. } = *token;
                    let terminal = token.name.as_ref().and_then(|name| lexicon.find(name));
                    outcomes.push(Outcome { span: written.span, terminal, pop, push, extend });
                }
                Err(diagnostic) => diagnostics.push(diagnostic),
            }
        }
        let declared: Vec<_> = rules.iter().map(|rule| rule.mode).zip(&outcomes).collect();
        let follow = || where_tokens_come(grammar, &declared, lexicon.terminals.len());
        let come = (modes.len() > 1).then(follow).flatten();
        let mut homes = vec![Vec::new(); lexicon.terminals.len()];
        for (mode, terminal) in declared.iter().filter_map(|it| Some((it.0, it.1.terminal?))) {
            homes[terminal].push(mode);
        }
        for (index, terminal) in lexicon.terminals.iter().enumerate().filter(|it| is_used[it.0]) {
            // Where it could only be an error, a token of another mode stays out of the way.
            let may_come_in_main = come.as_ref().is_none_or(|come| come[index] & MAIN != 0);
            let is_implied = match terminal.declared_name {
                None => homes[index].is_empty(),
                Some(_) => terminal.is_quoted && may_come_in_main && !homes[index].contains(&0),
            };
            if let Some(text) = terminal.literal.as_ref().filter(|it| is_implied && !it.is_empty())
            {
                let pattern = Pattern::literal(text, file.ignore_case.is_some());
                rules.push(Rule { pattern, mode: 0 });
                homes[index].push(0);
                let (span, terminal) = (terminal.span, Some(index));
                outcomes.push(Outcome { span, terminal, pop: false, push: None, extend: None });
            }
        }
        diagnostics.extend(come.iter().flat_map(|come| misplaced(come, &homes, &modes, lexicon)));

        let lexer = Lexer::new(&rules, modes.len(), options).map_err(|too_large| {
            let message = format!("the lexer passes the limit of {} states", options.state_limit);
            diagnostics.push(
                Diagnostic::error(message)
                    .label(outcomes[too_large.rule].span, "chiefly through this pattern")
                    .help("use `+` or `*` in place of a counted repetition, and check the length in an action")
                    .help(how_to_raise("lexer_states")),
            );
        });
        let lexer = lexer.ok()?;
        diagnostics.extend(lexer.shadowed.iter().map(|it| shadowed(it, &outcomes, lexicon)));
        Some(Patterns { lexer, outcomes })
    }
}

fn modes<'a>(file: &'a File, diagnostics: &mut Vec<Diagnostic>) -> HashMap<&'a str, usize> {
    let (mut modes, mut spans) = (HashMap::from([("main", 0)]), HashMap::new());
    let pushed: HashSet<&str> =
        file.tokens.iter().filter_map(|token| Some(&*token.push.as_ref()?.text)).collect();
    for Name { text, span } in file.modes.iter().filter(|mode| mode.text != "main") {
        let next = modes.len();
        modes.entry(text).or_insert(next);
        if let Some(first) = spans.insert(text, *span) {
            diagnostics
                .push(duplicate(&format!("the mode `{text}`"), *span, first).help("join the two"));
        } else if !pushed.contains(&**text) {
            let warning =
                Diagnostic::warning(format!("the mode `{text}` is never entered")).at(*span);
            diagnostics
                .push(warning.help(format!("end a token with `%push {text}`, or remove the mode")));
        }
    }
    modes
}

/// Warns of tokens that the lexer cannot find in any place where the rules have them.
fn misplaced(
    come: &[Modes],
    homes: &[Vec<usize>],
    modes: &HashMap<&str, usize>,
    lexicon: &Lexicon,
) -> Vec<Diagnostic> {
    let mut by_modes: Vec<(Modes, Vec<&Terminal>)> = Vec::new();
    for ((&come, homes), terminal) in come.iter().zip(homes).zip(&lexicon.terminals) {
        if come != 0 && !homes.is_empty() && !members(come).any(|mode| homes.contains(&mode)) {
            match by_modes.iter_mut().find(|group| group.0 == come) {
                Some(group) => group.1.push(terminal),
                None => by_modes.push((come, vec![terminal])),
            }
        }
    }
    let warning = |(come, terminals): (Modes, Vec<&Terminal>)| {
        let name = |mode| modes.iter().find(|it| *it.1 == mode).map(|it| format!("`{}`", it.0));
        let mode = list(members(come).filter_map(name), "or");
        let names: Vec<String> = terminals.iter().map(|terminal| terminal.name()).collect();
        let help = match terminals.iter().all(|terminal| terminal.declared_name.is_none()) {
            true => format!("add `%token {};` to that mode", names.join(" ")),
            false => "declare each token in every mode in which it can come".to_owned(),
        };
        let names = list(names.iter().map(|name| format!("`{name}`")), "and");
        Diagnostic::warning(format!("the lexer can never find {names}"))
            .label(terminals[0].span, format!("it comes only in the mode {mode}, which lacks it"))
            .help(help)
    };
    by_modes.into_iter().map(warning).collect()
}

fn find_mode(
    name: &Name,
    modes: &HashMap<&str, usize>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<usize> {
    let mode = modes.get(&*name.text).copied();
    if mode.is_none() {
        let help = match nearest(&name.text, modes.keys().copied()) {
            Some(known) => format!("did you mean `{known}`?"),
            None => format!("declare it with `%mode {} {{ .. }}`", name.text),
        };
        diagnostics.push(
            Diagnostic::error(format!("unknown mode `{}`", name.text)).at(name.span).help(help),
        );
    }
    mode
}

fn pattern(written: &tree::Pattern, ignore_case: bool) -> Result<Pattern, Diagnostic> {
    let pattern = match written.is_regex {
        false => Pattern::literal(&written.text, ignore_case),
        true => Pattern::regex(&written.text).map_err(|error| {
            // `r`, then as many hashes before the text as after it, each side with a quote.
            let quoting = written.span.end - written.span.start - written.text.len();
            let start = written.span.start + quoting.div_ceil(2);
            let span = Span::new(start + error.span.start, start + error.span.end);
            Diagnostic::error(error.message).at(span).help(error.help)
        })?,
    };
    if pattern.matches_empty() {
        return Err(Diagnostic::error("this pattern matches the empty string")
            .label(written.span, "the lexer would find it for ever, without moving on")
            .help("make it take at least one character, with `+` in place of `*`; a rule can make it optional"));
    }
    Ok(pattern)
}

/// A class that is repeated, as in `"[0-9]+"`, is hardly meant as fixed text.
fn meant_as_regex(written: &tree::Pattern) -> Option<Diagnostic> {
    let text = &written.text;
    let has_class =
        text.find('[').zip(text.rfind(']')).is_some_and(|(open, close)| open + 2 < close);
    let is_repeated = text.contains("]+") || text.contains("]*");
    let is_regex = has_class && is_repeated || ["\\s+", "\\d+", "\\w+"].contains(&&**text);
    (!written.is_regex && is_regex).then(|| {
        Diagnostic::warning("this looks like a regex, but a plain string is fixed text")
            .at(written.span)
            .help("write a raw string, `r\"..\"`")
    })
}

fn shadowed(shadowed: &Shadowed, outcomes: &[Outcome], lexicon: &Lexicon) -> Diagnostic {
    let name = |rule: usize| match outcomes[rule].terminal {
        Some(terminal) => format!("`{}`", lexicon.terminals[terminal].name()),
        None => "`%skip`".to_owned(),
    };
    let error = Diagnostic::error(format!("{} can never win", name(shadowed.rule)));
    let span = outcomes[shadowed.rule].span;
    match &shadowed.loss {
        None => error.label(span, "no text matches this").help("mend the pattern, or remove it"),
        Some((text, winner)) => error
            .label(span, "all that this matches goes to other patterns")
            .label(outcomes[*winner].span, format!("for example, {} goes to {}", quoted(text), name(*winner)))
            .help("at equal length a literal beats a regex, then the earlier declaration wins: move it up, or remove it"),
    }
}
