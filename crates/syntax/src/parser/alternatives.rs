//! Sequences of symbols, with their bindings.

use super::cursor::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::limits::too_deep;
use crate::tokens::TokenKind;
use crate::tree::{Fragment, NodeKind};

impl Parser<'_> {
    /// The symbols, `%prec` and `%dprec` of an alternative. `depth` counts the symbols around it.
    pub(super) fn sequence(&mut self, depth: usize) -> Parsed {
        let start = self.position;
        let mut empty = None;
        let mut has_precedence = false;
        let mut has_rank = false;
        let mut has_symbol = false;
        loop {
            let part = self.position;
            if empty.is_none() && self.is_directive("empty") {
                self.take(NodeKind::Empty, 2);
                empty = Some(self.span_from(part));
            } else if !has_precedence && self.is_directive("prec") {
                self.position += 2;
                self.token_name()?;
                self.finish(NodeKind::Precedence, part);
                has_precedence = true;
            } else if !has_rank && self.is_directive("dprec") {
                self.position += 2;
                self.number()?;
                self.finish(NodeKind::Rank, part);
                has_rank = true;
            } else if self.is_attribute("hint") {
                self.hint()?;
            } else if let Some(pattern_length) = self.binding_ahead() {
                self.binding(pattern_length, depth)?;
                has_symbol = true;
            } else if self.starts_symbol() {
                self.symbol(depth)?;
                has_symbol = true;
            } else {
                break;
            }
        }
        match empty {
            Some(span) if has_symbol => {
                return Err(Diagnostic::error("`%empty` stands beside other symbols")
                    .at(span)
                    .help(
                        "remove it, or put a comma after it to make it an alternative of its own",
                    ));
            }
            None if !has_symbol => return Err(self.no_symbol(depth)),
            _ => self.finish(NodeKind::Sequence, start),
        }
        Ok(())
    }

    fn hint(&mut self) -> Parsed {
        let start = self.position;
        self.position += 1;
        let text = |parser: &mut Self| {
            parser.string(NodeKind::Description, "the hint's text in quotes")?;
            parser.eat(',');
            parser.expect_end("`)`")
        };
        let parsed = self.inside('[', |parser| {
            parser.position += 1;
            parser.inside('(', text)?;
            parser.expect_end("`]`")
        });
        parsed.map_err(|error| error.help("write `#[hint(\"what to do\")]`"))?;
        if !self.starts_symbol() && self.binding_ahead().is_none() {
            let help =
                "a hint stands before a symbol and its binding, and a symbol has at most one";
            return Err(self.expected("the symbol that the hint is for").help(help));
        }
        self.finish(NodeKind::Hint, start);
        Ok(())
    }

    pub(super) fn starts_symbol(&self) -> bool {
        matches!(self.kind(0), TokenKind::Name | TokenKind::Text | TokenKind::Open('('))
    }

    fn no_symbol(&self, depth: usize) -> Diagnostic {
        if self.at_end() || self.is(',') || self.is_arrow() || self.is('|') && depth > 0 {
            self.expected("a symbol").help("an alternative with nothing in it is written `%empty`")
        } else {
            self.foreign_symbol()
        }
    }

    /// If a pattern and a colon come next, how many tokens the pattern has.
    fn binding_ahead(&self) -> Option<usize> {
        let is_name = |ahead| self.kind(ahead) == TokenKind::Name;
        let mut ahead = 0;
        while self.is_operator(ahead, "&")
            || matches!(self.text(ahead), "mut" | "ref") && is_name(ahead + 1)
            || is_name(ahead) && self.is_operator(ahead + 1, "@")
            || ahead > 0 && self.is_operator(ahead, "@")
        {
            ahead += 1;
        }
        let has_path = is_name(ahead);
        while is_name(ahead) {
            ahead += 1;
            if !self.is_operator(ahead, "::") {
                break;
            }
            ahead += 2;
        }
        match self.kind(ahead) {
            // `Pair(a, b):S` is one pattern, and `Name (a, b):S` is a symbol before one.
            TokenKind::Open('(') if has_path && !self.touches(ahead) => return None,
            TokenKind::Open(_) => ahead += self.token(ahead).extent,
            _ if !has_path => return None,
            _ => {}
        }
        self.is_single_colon(ahead).then_some(ahead)
    }

    fn binding(&mut self, pattern_length: usize, depth: usize) -> Parsed {
        let start = self.position;
        self.take(NodeKind::Rust(Fragment::Pattern), pattern_length);
        if depth > 0 {
            return Err(not_in_a_group().at(self.span_from(start)));
        }
        self.position += 1;
        self.symbol(depth)?;
        self.finish(NodeKind::Binding, start);
        Ok(())
    }

    fn symbol(&mut self, mut depth: usize) -> Parsed {
        let start = self.position;
        self.check_depth(depth)?;
        match self.kind(0) {
            TokenKind::Text => self.literal(NodeKind::Literal),
            TokenKind::Name => {
                self.take(NodeKind::Name, 1);
                self.arguments(depth + 1)?;
                self.finish(NodeKind::Reference, start);
            }
            TokenKind::Open('(') => {
                self.inside('(', |parser| parser.choices(depth + 1))?;
                self.finish(NodeKind::Group, start);
            }
            _ if self.is_attribute("hint") => {
                let help = "put it before the binding, or in a group: `(#[hint(\"..\")] Symbol)`";
                return Err(self.expected("a symbol").help(help));
            }
            _ => return Err(self.foreign_symbol()),
        }
        while matches!(self.kind(0), TokenKind::Punctuation('?' | '*' | '+')) {
            depth += 1;
            self.check_depth(depth)?;
            self.position += 1;
            self.finish(NodeKind::Repeat, start);
        }
        Ok(())
    }

    pub(super) fn check_depth(&self, depth: usize) -> Parsed {
        if depth >= self.nesting_limit {
            return Err(too_deep(self.span(), self.nesting_limit));
        }
        Ok(())
    }

    fn arguments(&mut self, depth: usize) -> Parsed {
        // `A <b:B>` is LALRPOP's binding, which the caller explains.
        if !self.is('<') || !self.touches(0) && self.is_single_colon(2) {
            return Ok(());
        }
        self.position += 1;
        loop {
            self.symbol(depth)?;
            let has_comma = self.eat(',');
            if self.eat('>') {
                return Ok(());
            } else if !has_comma {
                let help = "an argument is one symbol; put several in a group: `(A B)`";
                return Err(self.expected("`,` or `>`").help(help));
            }
        }
    }

    fn choices(&mut self, depth: usize) -> Parsed {
        loop {
            self.sequence(depth)?;
            if self.at_end() {
                return Ok(());
            } else if self.is_arrow() {
                return Err(not_in_a_group().at(self.span().to(self.token(1).span)));
            } else if self.is(',') {
                return Err(self.expected("`|` or `)`").help("a group is written `(A B | C D)`"));
            } else if !self.eat('|') {
                return Err(self.foreign_symbol());
            }
        }
    }
}

fn not_in_a_group() -> Diagnostic {
    Diagnostic::error("a group has no bindings or actions of its own")
        .help("bind the whole group, as in `(a, b):(A \",\" B)`, or make it a rule")
}
