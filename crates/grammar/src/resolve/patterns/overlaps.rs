//! The messages about patterns that match the same text.

use super::entry::Entry;
use crate::literal::Literal;
use crate::resolve::lexicon::Lexicon;
use crate::tree::File;
use lrgen_collections::{ById, SortedSet};
use lrgen_lexer::{Lexer, PatternId, Shadowed, Swallowed};
use lrgen_syntax::Source;
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::{Diagnostic, Edit, list};

pub(super) struct Overlaps<'a> {
    pub(super) source: &'a Source,
    pub(super) file: &'a File,
    pub(super) lexicon: &'a Lexicon,
    pub(super) entries: &'a ById<PatternId, Entry>,
}

impl Overlaps<'_> {
    pub(super) fn check(&self, lexer: &Lexer, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.extend(lexer.shadowed.iter().map(|loser| self.never_wins(loser)));

        let is_skip: ById<_, _> =
            self.entries.iter().map(|entry| entry.action.terminal.is_none()).collect();
        let mut reported = SortedSet::default();
        for Swallowed { skip, token } in lexer.swallowed(&is_skip) {
            let skip = &self.entries[skip];
            let token = &self.entries[token];
            // A mode may well skip what its parent takes as a token.
            let is_overridden = skip.rule.inheritance_depth < token.rule.inheritance_depth;
            if !is_overridden && reported.insert((skip.action.span, token.action.span)) {
                diagnostics.push(self.can_swallow(skip, token));
            }
        }
    }

    fn spelling(&self, entry: &Entry) -> Option<String> {
        Some(self.lexicon.terminals[entry.action.terminal?].name())
    }

    fn name(&self, entry: &Entry) -> String {
        format!("`{}`", self.spelling(entry).as_deref().unwrap_or("%skip"))
    }

    fn can_swallow(&self, skip: &Entry, token: &Entry) -> Diagnostic {
        Diagnostic::advice(format!("this `%skip` can swallow {}", self.name(token)))
            .label(skip.action.span, "the longest match wins, and this can run over the token")
            .label(token.action.span, "the parser then never sees this")
            .help("leave the token's characters out of the skipped pattern")
    }

    fn never_wins(&self, shadowed: &Shadowed) -> Diagnostic {
        let loser = &self.entries[shadowed.rule];
        let error = Diagnostic::error(format!("{} can never win", self.name(loser)));
        let Some(example) = shadowed.example.clone() else {
            return error
                .label(loser.action.span, "no text matches this")
                .help("mend the pattern, or remove it");
        };
        let winners: Vec<&Entry> =
            shadowed.winners.iter().map(|&rule| &self.entries[rule]).collect();
        let names = list(winners.iter().map(|winner| self.name(winner)), "and");
        let loses_to_literals =
            !loser.is_literal() && winners.iter().all(|winner| winner.is_literal());
        let takers = match winners.len() {
            _ if !loses_to_literals => names,
            1 => format!("the literal {names}"),
            _ => format!("the literals {names}"),
        };
        let example = Literal::new(example, self.lexicon.encoding).spelling();
        let mut error = error
            .label(loser.action.span, format!("all that this matches goes to {takers}"))
            .label(
                winners[0].action.span,
                format!("for example, {example} goes to {}", self.name(winners[0])),
            );

        if loses_to_literals {
            error = error
                .note("at equal length a literal beats a regex, wherever either is declared")
                .help("make it a rule that lists the literals, or let the pattern match more");
        } else {
            error = error.note(
                "at equal length a literal beats a regex, and then the earlier declaration wins",
            );
            error = self.offer_move(error, loser, &winners);
            error = error.help("let the patterns differ, or keep only one");
        }
        self.offer_features(error, loser, &winners)
    }

    fn offer_move(&self, error: Diagnostic, loser: &Entry, winners: &[&Entry]) -> Diagnostic {
        let rivals = winners.iter().filter(|winner| winner.is_literal() == loser.is_literal());
        let Some(rival) = rivals.min_by_key(|rival| rival.action.span) else { return error };
        let (Some(from), Some(to)) = (loser.declaration, rival.declaration) else { return error };
        let edits = vec![
            Edit { span: to.before(), text: format!("{}\n", self.source.slice(from)) },
            Edit { span: from, text: String::new() },
        ];
        error.fix(format!("move it before {}", self.name(rival)), edits)
    }

    /// The ways to tell two tokens apart by more than their text.
    fn offer_features(
        &self,
        mut error: Diagnostic,
        loser: &Entry,
        winners: &[&Entry],
    ) -> Diagnostic {
        if loser.action.terminal.is_none() || self.file.streaming.is_some() {
            return error;
        }
        let tokens: Vec<String> =
            winners.iter().filter_map(|winner| self.spelling(winner)).collect();
        if !tokens.is_empty() {
            let directive = format!("%contextual {};", tokens.join(" "));
            let help =
                format!("if the parser never expects both at once, let it choose: `{directive}`");
            error = error.replace(help, Span::at(0), directive + "\n");
        }
        error.help("if only your code can tell them apart, declare it with no pattern, and let a `%scanner` give it")
    }
}
