//! Which modes have each token: the literals that `main` gets by use, what modes inherit, and the
//! warning for a token that is missing wherever it can come.

use super::entry::{Entry, LexerAction};
use super::flow::{self, ModeSet};
use super::modes::Modes;
use crate::resolve::lexicon::{Lexicon, Terminal, TerminalId};
use crate::resolve::rules::{Rule, RuleId};
use crate::tree::File;
use lrgen_collections::{ById, SortedMap, sort_by_key};
use lrgen_lexer::ModeId;
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::{Diagnostic, list};

/// How the rules use the tokens.
#[derive(Clone, Copy)]
pub(in crate::resolve) struct Usage<'a> {
    pub(in crate::resolve) rules: &'a ById<RuleId, Rule>,
    /// The `pub` rules.
    pub(in crate::resolve) entries: &'a [RuleId],
    /// A literal that is not used is left out, or it would steal a word from names.
    pub(in crate::resolve) is_used: &'a ById<TerminalId, bool>,
}

/// The declared entries, then those of `main` that are declared by use, then the inherited ones.
pub(super) fn complete(
    declared: Vec<Entry>,
    file: &File,
    lexicon: &Lexicon,
    modes: &Modes,
    usage: Usage,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Entry> {
    let inherited = modes.inherited(&declared);
    let so_far: Vec<&Entry> = declared.iter().chain(&inherited).collect();
    let comes_in = flow::where_tokens_come(
        usage.rules,
        usage.entries,
        &so_far,
        modes.count(),
        lexicon.terminals.len(),
    );
    let lexed_in = modes_by_terminal(so_far, lexicon);
    // `%token ",";` outside any mode has no pattern, since it may be for a parser with no lexer.
    let without_pattern = file.tokens.iter().filter(|token| token.pattern.is_none());
    let declared_in_main: SortedMap<TerminalId, Span> = without_pattern
        .filter_map(|token| Some((lexicon.find(token.name.as_ref()?)?, token.whole)))
        .collect();

    let is_implied_in_main = |id: TerminalId| {
        let terminal = &lexicon.terminals[id];
        // Where it could only be an error, a token of another mode stays out of the way.
        let can_come = comes_in.as_ref().is_none_or(|modes| modes[id].contains(ModeId::MAIN));
        let inherits_main =
            |&mode: &ModeId| modes.lineage(mode).any(|ancestor| ancestor == ModeId::MAIN);
        if !usage.is_used[id] || lexed_in[id].contains(&ModeId::MAIN) {
            false
        } else if terminal.declared_name.is_some() {
            terminal.is_quoted && can_come
        } else if lexed_in[id].is_empty() || declared_in_main.get(&id).is_some() {
            true
        } else {
            // A mode that inherits from `main` overrides its literal, and does not take it away.
            can_come && lexed_in[id].iter().all(inherits_main)
        }
    };
    let implied = lexicon.terminals.ids().filter(|&id| is_implied_in_main(id));
    let mut entries = declared;
    entries.extend(implied.filter_map(|id| literal_in_main(id, lexicon, file)));
    // The earlier declaration wins a tie, whether or not it has a pattern.
    sort_by_key(&mut entries, |entry| {
        let without_pattern = || declared_in_main.get(&entry.action.terminal?).copied();
        entry.declaration.or_else(without_pattern).map_or(usize::MAX, |span| span.start)
    });
    entries.extend(modes.inherited(&entries));

    // A scanner can give any token in any mode.
    if let Some(comes_in) = comes_in.filter(|_| file.interface.scanner.is_none()) {
        let lexed_in = modes_by_terminal(&entries, lexicon);
        for (comes_in, terminals) in misplaced(&comes_in, &lexed_in, lexicon) {
            diagnostics.push(never_found(&terminals, comes_in, modes, file));
        }
    }
    entries
}

fn modes_by_terminal<'a>(
    entries: impl IntoIterator<Item = &'a Entry>,
    lexicon: &Lexicon,
) -> ById<TerminalId, Vec<ModeId>> {
    let mut modes = ById::filled(Vec::new(), lexicon.terminals.len());
    for entry in entries {
        if let Some(terminal) = entry.action.terminal {
            modes[terminal].push(entry.rule.mode);
        }
    }
    modes
}

fn literal_in_main(id: TerminalId, lexicon: &Lexicon, file: &File) -> Option<Entry> {
    let terminal = &lexicon.terminals[id];
    let literal = terminal.literal.as_ref().filter(|literal| !literal.as_bytes().is_empty())?;
    let rule = lrgen_lexer::Rule::new(literal.pattern(file.ignore_case.is_some()), ModeId::MAIN);
    Some(Entry {
        rule: lrgen_lexer::Rule { is_contextual: terminal.is_contextual, ..rule },
        action: LexerAction {
            skip_name: None,
            span: terminal.span,
            terminal: Some(id),
            pop: false,
            push: None,
            extend: None,
        },
        declaration: None,
    })
}

/// The tokens that are missing wherever they come, grouped by those modes.
fn misplaced<'a>(
    comes_in: &ById<TerminalId, ModeSet>,
    lexed_in: &ById<TerminalId, Vec<ModeId>>,
    lexicon: &'a Lexicon,
) -> Vec<(ModeSet, Vec<&'a Terminal>)> {
    let mut groups: Vec<(ModeSet, Vec<&Terminal>)> = Vec::new();
    for (id, terminal) in lexicon.terminals.entries() {
        let is_found = lexed_in[id].iter().any(|&mode| comes_in[id].contains(mode));
        if is_found || lexed_in[id].is_empty() || comes_in[id] == ModeSet::EMPTY {
            continue;
        }
        match groups.iter_mut().find(|(known, _)| *known == comes_in[id]) {
            Some((_, terminals)) => terminals.push(terminal),
            None => groups.push((comes_in[id], vec![terminal])),
        }
    }
    groups
}

fn never_found(
    terminals: &[&Terminal],
    comes_in: ModeSet,
    modes: &Modes,
    file: &File,
) -> Diagnostic {
    let mode_names: Vec<&str> = comes_in.members().map(|mode| modes.name(mode)).collect();
    let names: Vec<String> = terminals.iter().map(|terminal| terminal.name()).collect();
    let tokens = list(names.iter().map(|name| format!("`{name}`")), "and");
    let mode = list(mode_names.iter().map(|name| format!("`{name}`")), "or");
    let warning = Diagnostic::warning(format!("the lexer can never find {tokens}"))
        .label(terminals[0].span, format!("it comes only in the mode {mode}, which lacks it"));
    if terminals.iter().any(|terminal| terminal.declared_name.is_some()) {
        return warning.help("declare each token in every mode in which it can come");
    }
    let directive = format!("%token {};", names.join(" "));
    let block = file.modes.iter().find(|mode| mode.name.text == mode_names[0]);
    let place = block.map_or(Span::default(), |mode| mode.opening.after());
    warning.replace(format!("add `{directive}` to that mode"), place, format!(" {directive} "))
}
