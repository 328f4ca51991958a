//! From each `%token` and `%skip` to a rule of the lexer.

use super::entry::{Entry, LexerAction};
use super::fragments::{Fragments, regex_error};
use super::modes::Modes;
use crate::resolve::lexicon::Lexicon;
use crate::tree::{self, File, PatternKind, TokenName};
use lrgen_lexer::{Pattern, Rule};
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::raw_string;

/// The declarations whose patterns have no fault.
pub(super) fn declarations(
    file: &File,
    lexicon: &Lexicon,
    modes: &Modes,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Entry> {
    let mut fragments = Fragments::new(file, diagnostics);
    let mut entries = Vec::new();
    for token in &file.tokens {
        let Some(written) = &token.pattern else { continue };
        let push = token.push.as_ref().and_then(|name| modes.find(name, diagnostics));
        if !token.name.as_ref().is_some_and(TokenName::is_literal) {
            diagnostics.extend(meant_as_regex(written));
        }
        let Some(pattern) = pattern(written, file, &mut fragments, diagnostics) else { continue };
        let terminal = token.name.as_ref().and_then(|name| lexicon.find(name));
        let is_contextual =
            terminal.is_some_and(|terminal| lexicon.terminals[terminal].is_contextual);
        entries.push(Entry {
            rule: Rule { is_contextual, ..Rule::new(pattern, modes.of(token)) },
            action: LexerAction {
                span: written.span,
                terminal,
                skip_name: token.skip_name.as_ref().map(|name| name.text.clone()),
                pop: token.pop,
                push,
                extend: token.extend,
            },
            declaration: Some(token.whole),
        });
    }
    diagnostics
        .extend(file.fragments.iter().filter_map(|fragment| meant_as_regex(&fragment.pattern)));
    fragments.report_unused(diagnostics);
    entries
}

fn pattern(
    written: &tree::Pattern,
    file: &File,
    fragments: &mut Fragments,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Pattern> {
    let pattern = match &written.kind {
        PatternKind::Literal(literal) => literal.pattern(file.ignore_case.is_some()),
        PatternKind::Regex(_) => {
            let regex = fragments.expand(written, diagnostics)?;
            let pattern = Pattern::from_regex(&regex, file.encoding());
            pattern.map_err(|error| diagnostics.push(regex_error(written, error))).ok()?
        }
    };
    if pattern.matches_empty() {
        let mut error = Diagnostic::error("this pattern matches the empty string")
            .label(written.span, "the lexer would find it for ever, without moving on")
            .help("make it take at least one character, with `+` in place of `*`; a rule can make it optional");
        if pattern.looks_ahead() {
            error =
                error.help("what it looks at does not count. For an empty token, use a `%scanner`");
        }
        diagnostics.push(error);
        return None;
    }
    Some(pattern)
}

/// A class that is repeated, as in `"[0-9]+"`, is hardly meant as fixed text.
fn meant_as_regex(written: &tree::Pattern) -> Option<Diagnostic> {
    let text = written.literal()?.as_str()?;
    let has_class =
        text.find('[').zip(text.rfind(']')).is_some_and(|(open, close)| open + 2 < close);
    let is_repeated = text.contains("]+") || text.contains("]*");
    let is_regex = has_class && is_repeated || ["\\s+", "\\d+", "\\w+"].contains(&text);
    is_regex.then(|| {
        Diagnostic::warning("this looks like a regex, but a plain string is fixed text")
            .at(written.span)
            .replace("write a raw string, `r\"..\"`", written.span, raw_string(text))
    })
}
