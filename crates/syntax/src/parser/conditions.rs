//! `#[cfg(..)]` and `#[when(..)]`.

use super::cursor::{Parsed, Parser};
use crate::tokens::TokenKind;
use crate::tree::NodeKind;

impl Parser<'_> {
    pub(super) fn is_attribute(&self, name: &str) -> bool {
        self.is('#') && self.kind(1) == TokenKind::Open('[') && self.text(2) == name
    }

    /// Any number of `#[cfg(..)]`, which must stand before something.
    pub(super) fn configurations(&mut self) -> Parsed {
        while self.is_attribute("cfg") {
            self.conditional_attribute(NodeKind::Cfg)?;
            if self.at_end() {
                return Err(self.expected("what the `#[cfg]` is for"));
            }
        }
        Ok(())
    }

    /// `attribute` is `Cfg` or `When`.
    pub(super) fn conditional_attribute(&mut self, attribute: NodeKind) -> Parsed {
        let start = self.position;
        self.position += 1;
        self.inside('[', |parser| {
            parser.position += 1;
            parser.only_condition(attribute, 0)?;
            parser.expect_end("`]`")
        })?;
        self.finish(attribute, start);
        Ok(())
    }

    fn only_condition(&mut self, attribute: NodeKind, depth: usize) -> Parsed {
        self.inside('(', |parser| {
            parser.condition(attribute, depth)?;
            parser.eat(',');
            parser
                .expect_end("`)`")
                .map_err(|error| error.help("join conditions with `all(..)` or `any(..)`"))
        })
    }

    fn condition(&mut self, attribute: NodeKind, depth: usize) -> Parsed {
        self.check_depth(depth)?;
        let start = self.position;
        let kind = match (self.text(0), self.kind(1)) {
            ("not", TokenKind::Open('(')) => NodeKind::Not,
            ("all", TokenKind::Open('(')) => NodeKind::All,
            ("any", TokenKind::Open('(')) => NodeKind::Any,
            _ if attribute == NodeKind::When => {
                return self.name(NodeKind::Flag, "a parameter of the rule");
            }
            _ => return self.feature(),
        };
        self.position += 1;
        match kind {
            NodeKind::Not => self.only_condition(attribute, depth + 1)?,
            _ => self.inside('(', |parser| parser.conditions(attribute, depth + 1))?,
        }
        self.finish(kind, start);
        Ok(())
    }

    fn conditions(&mut self, attribute: NodeKind, depth: usize) -> Parsed {
        while !self.at_end() {
            self.condition(attribute, depth)?;
            if !self.eat(',') {
                break;
            }
        }
        self.expect_end("`,` or `)`")
    }

    fn feature(&mut self) -> Parsed {
        let help = "a grammar can depend only on features: `#[cfg(feature = \"name\")]`";
        if !self.eat_word("feature") {
            return Err(self.expected("`feature`, `not`, `all` or `any`").help(help));
        } else if !self.eat('=') {
            return Err(self.expected("`=`").help(help));
        }
        self.string(NodeKind::Flag, "the feature's name in quotes")
    }

    pub(super) fn string(&mut self, kind: NodeKind, what: &str) -> Parsed {
        let is_string = matches!(self.kind(0), TokenKind::Text | TokenKind::RawString);
        if !is_string || !self.text(0).starts_with(['"', 'r']) {
            return Err(self.expected(what));
        }
        self.take(kind, 1);
        Ok(())
    }

    pub(super) fn expect_end(&self, what: &str) -> Parsed {
        if self.at_end() { Ok(()) } else { Err(self.expected(what)) }
    }
}
