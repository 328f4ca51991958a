//! The built-in lexer.
//!
//! Both take the longest match. At equal length LALRPOP prefers the earlier block of `match`, and in
//! one block a literal. So the patterns keep their order, and only a literal that a regex of an earlier
//! block matches needs more: LALRPOP never gives it.

use super::regexes;
use crate::lalrpop::draft::Draft;
use crate::lalrpop::survey::Survey;
use crate::lalrpop::tree::{Entry, Terminal};
use lrgen_syntax::{Span, quoted, raw_string};
use regex::Regex;
use std::collections::HashSet;

/// What LALRPOP skips unless the file skips something itself. It beats every token.
const BLANKS: &str = r"\s+";

const SOMETIMES_LEXED: &str = "This regex is now always in the lexer. LALRPOP leaves it out where `#[cfg]`, a \
    condition or an unused macro takes away all that has it. If that matters, put a `#[cfg]` on its `%token`, or \
    remove it.";

pub(super) fn rewrite(survey: &mut Survey, draft: &mut Draft) {
    let file = survey.file;
    let entries = || file.tiers.iter().flat_map(|tier| &tier.entries);
    let mut writer = Writer { survey, draft, stronger: Vec::new(), endings: Vec::new() };
    let mut lines = Vec::new();
    if entries().all(|entry| entry.pattern.is_none() || entry.terminal.is_some()) {
        lines.push(format!("%skip {};", raw_string(BLANKS)));
        writer.stronger.extend(regexes::whole(BLANKS));
    }

    if file.tiers.is_empty() {
        lines.extend(writer.others());
        let head = file.head.span;
        let gap = if file.head.parameters.is_empty() && writer.survey.error_type.is_none() {
            ""
        } else {
            "\n"
        };
        writer.draft.insert(head.end, format!("\n{gap}{}", lines.join("\n")));
    }
    for tier in &file.tiers {
        match lines.is_empty() {
            true => writer.draft.remove_with_blanks_after(tier.opening),
            false => writer.draft.replace(tier.opening, std::mem::take(&mut lines).join("\n")),
        }
        writer.draft.outdent(tier.opening.to(tier.closing), usize::MAX);
        writer.entries(&tier.entries);
        writer.draft.remove_with_blanks_before(tier.closing);
        if let Some(next) = file.tiers.iter().find(|next| next.opening.start > tier.closing.start) {
            writer.draft.replace(Span::new(tier.closing.end, next.opening.start), "\n\n");
        }
    }
    let end = writer.survey.source.text.len();
    writer.endings.iter().for_each(|text| writer.draft.insert(end, format!("\n{text}\n")));
}

struct Writer<'a, 'file, 'source> {
    survey: &'a mut Survey<'file>,
    draft: &'a mut Draft<'source>,
    /// The regexes of the blocks so far.
    stronger: Vec<Regex>,
    /// What goes at the end of the file.
    endings: Vec<String>,
}

impl Writer<'_, '_, '_> {
    fn entries(&mut self, entries: &[Entry]) {
        let source = self.survey.source;
        let mut patterns = Vec::new();
        let mut lines = Vec::new();
        for entry in entries {
            lines.push(match &entry.pattern {
                Some(pattern) => {
                    Vec::from_iter(self.declaration(pattern, entry.terminal.as_ref(), entry.span))
                }
                None => self.others(),
            });
            patterns.extend(entry.pattern.clone());
            if entry.pattern.is_none() {
                patterns.extend(self.undeclared().into_iter().map(|(terminal, _)| terminal));
            }
        }
        // Literals that share a line share a directive.
        let joins = |index: usize| {
            let is_bare =
                |lines: &[String]| matches!(lines, [only] if only.starts_with("%token \""));
            let between = || &source.text[entries[index - 1].span.end..entries[index].span.start];
            (1..entries.len()).contains(&index)
                && between().trim_matches(' ').is_empty()
                && is_bare(&lines[index - 1])
                && is_bare(&lines[index])
        };
        for (index, entry) in entries.iter().enumerate() {
            let text = lines[index].join("\n");
            let text = if joins(index) { &text["%token ".len()..] } else { &text };
            match if joins(index + 1) { text.trim_end_matches(';') } else { text } {
                "" => self.draft.remove_with_blanks_before(entry.span),
                text => self.draft.replace(entry.span, text),
            }
        }
        for pattern in patterns {
            if let Terminal::Regex(regex) = pattern {
                self.stronger.extend(regexes::whole(&regex));
            }
        }
    }

    /// The terminals of the rules that `match` does not list.
    fn undeclared(&self) -> Vec<(Terminal, Span)> {
        let entries = self.survey.file.tiers.iter().flat_map(|tier| &tier.entries);
        let listed: HashSet<&Terminal> = entries.flat_map(|entry| &entry.terminal).collect();
        self.survey
            .used
            .iter()
            .filter(|(terminal, _)| !listed.contains(terminal))
            .cloned()
            .collect()
    }

    /// What `_` stands for. A literal is declared by its use.
    fn others(&mut self) -> Vec<String> {
        let mut lines = Vec::new();
        for (terminal, span) in self.undeclared() {
            let line = self.declaration(&terminal, Some(&terminal), span);
            if self.survey.is_renamed(&terminal) {
                lines.extend(line);
                if !self.survey.reach.always_lexed.contains(&terminal) {
                    self.draft.task_at(span, SOMETIMES_LEXED);
                }
            }
        }
        lines
    }

    /// `None` for a pattern that never wins.
    fn declaration(
        &mut self,
        pattern: &Terminal,
        terminal: Option<&Terminal>,
        span: Span,
    ) -> Option<String> {
        let text = match pattern {
            Terminal::Regex(regex) => raw_string(&regexes::without_empty_match(regex)),
            Terminal::Quoted(text) | Terminal::Bare(text) => quoted(text),
        };
        let name = terminal.map(|terminal| self.survey.spelling(terminal));
        let line = match (name, terminal) {
            (None, _) => format!("%skip {text};"),
            (Some(name), _) if name == text => format!("%token {text};"),
            (Some(name), Some(Terminal::Quoted(shown))) => {
                format!("%token {name} {} = {text};", quoted(&quoted(shown)))
            }
            (Some(name), _) => format!("%token {name} = {text};"),
        };
        let Terminal::Quoted(literal) = pattern else { return Some(line) };
        if !self.stronger.iter().any(|regex| regex.is_match(literal)) {
            return Some(line);
        }
        let mode = self.survey.names.fresh("NeverEntered");
        self.endings.push(format!("%mode {mode} {{ {line} }}"));
        let task = format!(
            "LALRPOP never gives {text}, since a regex that ranks higher matches it. It is in a mode that is never \
             entered: remove it and what has it, or move it out."
        );
        self.draft.task_at(span, task);
        None
    }
}
