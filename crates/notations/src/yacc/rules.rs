//! Parses a rule: its alternatives, with their actions and modifiers.

use super::dialect::Extension;
use super::parser::{Parsed, Parser};
use super::tokens::Kind;
use crate::written::{Alternative, Name, Word};
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::Diagnostic;

/// An alternative that is being read.
struct Draft {
    /// Its action is the last one seen, which becomes a mid-rule action if more follows.
    alternative: Alternative,
    /// From its first symbol, `%prec` or `%empty` to its last.
    extent: Option<Span>,
    empty_mark: Option<Span>,
}

impl Draft {
    fn cover(&mut self, span: Span) {
        let extent = self.extent.unwrap_or(span);
        self.extent = Some(Span::new(extent.start.min(span.start), extent.end.max(span.end)));
    }

    fn push(&mut self, word: Word) {
        self.cover(word.span);
        self.alternative.right.push(word);
    }
}

impl Parser<'_> {
    /// Parses the rule that starts here.
    pub(super) fn rule(&mut self) -> Parsed {
        let left = self.identifier()?;
        while !self.eat(&Kind::Punctuation(':')) {
            self.advance();
        }
        let mut bar_before: Option<Span> = None;
        loop {
            let mut alternative = self.alternative(&left)?;
            let last = self.previous();
            // yacc lets a rule go on after its `;`.
            while self.eat(&Kind::Punctuation(';')) {}
            let bar_after = self.eat(&Kind::Punctuation('|')).then(|| self.previous());
            alternative.with_bar = match bar_before {
                Some(bar) => Some(bar.to(last)),
                None => bar_after.map(|bar| alternative.span.to(bar)),
            };
            self.written.alternatives.push(alternative);
            if bar_after.is_none() {
                let whole = left.span.to(self.previous());
                self.written.definitions.entry(left.name).or_default().push(whole);
                return Ok(());
            }
            bar_before = bar_after;
        }
    }

    fn alternative(&mut self, left: &Word) -> Parsed<Alternative> {
        let alternative = Alternative::empty(left.clone(), Span::at(self.previous().end));
        let mut draft = Draft { alternative, extent: None, empty_mark: None };
        while self.part(&mut draft)? {}

        let Draft { mut alternative, extent, empty_mark } = draft;
        if let (Some(mark), Some(first)) = (empty_mark, alternative.right.first()) {
            return Err(Diagnostic::error("this alternative is not empty")
                .at(mark)
                .label(first.span, "it has this")
                .help("remove `%empty`, or put a `|` between the two"));
        }
        alternative.span = extent.unwrap_or(alternative.span);
        Ok(alternative)
    }

    /// Parses one symbol, action or modifier. It gives false at the end of the alternative.
    fn part(&mut self, draft: &mut Draft) -> Parsed<bool> {
        if let Some(word) = self.symbol()? {
            self.finish_mid_rule_action(draft);
            draft.push(word);
            self.eat(&Kind::Reference);
            return Ok(true);
        }
        if let Some(name) = self.directive() {
            return self.modifier(&name, draft);
        }
        match self.kind() {
            Kind::Code => self.action(draft)?,
            Kind::Tag => {
                self.advance();
                self.action(draft)?;
            }
            Kind::Punctuation('=') => {
                let span = self.advance();
                self.dialect.note(Extension::EqualsBeforeAction, span);
                self.action(draft)?;
            }
            Kind::Punctuation('|' | ';') | Kind::Identifier | Kind::Prologue | Kind::End => {
                return Ok(false);
            }
            _ => return Err(self.expected("a symbol, an action, `|` or `;`")),
        }
        Ok(true)
    }

    fn action(&mut self, draft: &mut Draft) -> Parsed {
        if *self.kind() != Kind::Code {
            return Err(self.expected("an action"));
        }
        self.finish_mid_rule_action(draft);
        draft.alternative.action = Some(self.advance());
        self.eat(&Kind::Reference);
        Ok(())
    }

    /// It gives false for a directive that is no part of a rule, and so ends it.
    fn modifier(&mut self, name: &str, draft: &mut Draft) -> Parsed<bool> {
        let head = self.span();
        let repeated = || {
            Diagnostic::error(format!("this alternative has a `%{name}` already"))
                .at(head)
                .help("keep one of them")
        };
        if !matches!(name, "prec" | "empty" | "expect" | "expect-rr" | "dprec" | "merge" | "?") {
            return Ok(false);
        }
        self.advance();
        let alternative = &mut draft.alternative;
        match name {
            "prec" if alternative.precedence.is_some() => return Err(repeated()),
            "prec" => {
                let token = self.symbol()?.ok_or_else(|| self.expected("a token"))?;
                alternative.precedence = Some(token);
                draft.cover(head.to(self.previous()));
            }
            "empty" if draft.empty_mark.is_some() => return Err(repeated()),
            "empty" => {
                draft.empty_mark = Some(head);
                draft.cover(head);
            }
            "expect" => alternative.expected.shift_reduce = Some(self.expectation(head)?),
            "expect-rr" => alternative.expected.reduce_reduce = Some(self.expectation(head)?),
            _ => self.glr_modifier(name, head, draft)?,
        }
        Ok(true)
    }

    fn glr_modifier(&mut self, name: &str, head: Span, draft: &mut Draft) -> Parsed {
        match name {
            "dprec" => {
                let rank = self.number()? as usize;
                // To Bison, 0 stands for none.
                draft.alternative.dprec = (rank > 0).then(|| (rank, head.to(self.previous())));
                Ok(())
            }
            "merge" if self.eat(&Kind::Tag) => {
                self.written.has_merge = true;
                self.unsupported(head, "where readings meet, `%dprec` must choose one of them");
                Ok(())
            }
            "merge" => Err(self.expected("a function, as in `<merge>`")),
            // A predicate takes the place of an action, in the middle of a rule too.
            _ => {
                self.written.has_predicate = true;
                self.unsupported(head, "this is taken as an action, and ends no reading");
                self.action(draft)
            }
        }
    }

    /// An action with more after it is an empty rule, which Bison numbers before the one that
    /// holds it. Any `%expect` so far is that rule's.
    fn finish_mid_rule_action(&mut self, draft: &mut Draft) {
        let Some(code) = draft.alternative.action.take() else { return };
        self.mid_rule_actions += 1;
        let first_line = Span::new(code.start, code.end.min(self.source.line_span(code.start).end));
        let word = Word { name: Name::mid_rule(self.mid_rule_actions), span: first_line };
        self.written.alternatives.push(Alternative {
            action: Some(code),
            expected: std::mem::take(&mut draft.alternative.expected),
            ..Alternative::empty(word.clone(), first_line)
        });
        draft.push(word);
    }
}
