//! The head of a rule, and the commas between its alternatives.

use super::cursor::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::tokens::TokenKind;
use crate::tree::{Fragment, NodeKind};

impl Parser<'_> {
    /// From `start` up to here there may be `#[cfg]`s.
    pub(super) fn rule(&mut self, start: usize) -> Parsed {
        let is_inline = self.attributes()?;
        let before_visibility = self.position;
        self.visibility()?;
        let is_declaration = is_inline || self.position > before_visibility;
        let name = self.span();
        self.name(NodeKind::Name, "a rule, a directive or `use`")?;
        if self.eat('<') {
            self.parameters().map_err(|error| self.rust_item(name).unwrap_or(error))?;
        }
        let before_description = self.position;
        if self.is_description_of_rule() {
            self.description();
        }
        if !self.is_operator(0, "+=") {
            self.rule_type(name)?;
        } else if is_declaration || self.position > before_description {
            return Err(only_alternatives_are_added().at(self.span_from(start)));
        } else {
            self.take(NodeKind::Addition, 2);
        }
        self.inside('{', |parser| parser.elements(Parser::alternative))?;
        if self.eat(';') {
            let error = Diagnostic::error("a rule ends at its `}`");
            self.errors.push(error.label(self.previous_span(), "remove this `;`"));
        }
        self.finish(NodeKind::Rule, start);
        Ok(())
    }

    /// Any other string after a name is likelier the rest of an alternative that has lost its rule.
    fn is_description_of_rule(&self) -> bool {
        let starts_body = self.kind(1) == TokenKind::Open('{') || self.is_single_colon(1);
        self.kind(0) == TokenKind::Text && (starts_body || self.is_operator(1, "+="))
    }

    fn rule_type(&mut self, name: Span) -> Parsed {
        self.refuse_foreign_rule(name)?;
        let start = self.position;
        if self.eat(':') {
            self.rust_until(Fragment::Type, &["{", "=", "where"])?;
            if self.is('=') && self.previous_text() == "+" {
                return Err(only_alternatives_are_added().at(self.span_from(start)));
            }
            self.refuse_foreign_rule(name)?;
        }
        Ok(())
    }

    /// Says whether `#[inline]` is among them.
    fn attributes(&mut self) -> Parsed<bool> {
        let mut is_inline = false;
        while self.is('#') {
            if [self.text(1), self.text(2), self.text(3)] == ["[", "inline", "]"] {
                self.take(NodeKind::Inline, 4);
                is_inline = true;
                continue;
            } else if self.is_attribute("cfg") {
                self.conditional_attribute(NodeKind::Cfg)?;
                continue;
            }
            let start = self.position;
            self.position += 1;
            let is_inner = self.eat('!');
            let is_attribute = self.kind(0) == TokenKind::Open('[');
            self.advance();
            let span = self.span_from(start);
            let error =
                Diagnostic::error("the only attributes of a rule are `#[inline]` and `#[cfg]`")
                    .at(span);
            return Err(match (is_attribute, is_inner) {
                (false, _) => error.help("a comment starts with `//`"),
                (true, false) => error.help("remove it"),
                (true, true) => Diagnostic::error("a grammar cannot hold a Rust inner attribute")
                    .at(span)
                    .help("put it on the module that includes the parser"),
            });
        }
        Ok(is_inline)
    }

    /// `pub` before anything but a name is itself a rule's name.
    fn visibility(&mut self) -> Parsed {
        if self.text(0) != "pub" {
            return Ok(());
        }
        let start = self.position;
        match self.kind(1) {
            TokenKind::Name => self.position += 1,
            TokenKind::Open('(') => self.position += 1 + self.token(1).extent,
            _ => return Ok(()),
        }
        let span = self.span_from(start);
        if self.text(0) == "use" && (self.kind(1) == TokenKind::Name || self.is_operator(1, "::")) {
            return Err(Diagnostic::error("a grammar's `use` cannot be `pub`").at(span).help(
                "remove `pub`, and export the name from the module that includes the parser",
            ));
        }
        if self.position > start + 1 {
            let message = format!("only `pub` is known, not `{}`", self.source.excerpt(span));
            let help =
                "write `pub`: the module that includes the parser decides how far it is seen";
            self.report(start, Diagnostic::error(message).at(span).replace(help, span, "pub"));
        }
        self.finish(NodeKind::Public, start);
        Ok(())
    }

    fn parameters(&mut self) -> Parsed {
        let help = "a rule's parameters are symbols; Rust's generics go in `%generics <..>;`";
        loop {
            self.name(NodeKind::Parameter, "a parameter").map_err(|error| error.help(help))?;
            let has_comma = self.eat(',');
            if self.eat('>') {
                return Ok(());
            } else if !has_comma {
                return Err(self.expected("`,` or `>`").help(help));
            }
        }
    }

    fn attributes_of_alternative(&mut self) -> Parsed {
        let mut is_named = false;
        loop {
            if self.is_attribute("cfg") {
                self.conditional_attribute(NodeKind::Cfg)?;
            } else if self.is_attribute("when") {
                self.conditional_attribute(NodeKind::When)?;
            } else if self.is_attribute("node") && !is_named {
                self.node_name()?;
                is_named = true;
            } else {
                return Ok(());
            }
        }
    }

    fn node_name(&mut self) -> Parsed {
        let start = self.position;
        let is_whole = self.text(3) == "(" && [self.text(5), self.text(6)] == [")", "]"];
        if !is_whole || self.kind(4) != TokenKind::Name {
            self.position += 1;
            self.advance();
            let error = Diagnostic::error("`#[node]` takes one name").at(self.span_from(start));
            return Err(error.help("write `#[node(Name)]`"));
        }
        self.position += 4;
        self.take(NodeKind::Name, 1);
        self.position += 2;
        self.finish(NodeKind::NodeName, start);
        Ok(())
    }

    /// Commas work as in a `match`: the last is optional, and so is one after a block.
    fn alternative(&mut self) -> Parsed {
        let start = self.position;
        self.attributes_of_alternative()?;
        self.sequence(0)?;
        let has_action = self.is_arrow();
        let mut needs_comma = true;
        if has_action {
            self.position += 2;
            self.refuse_foreign_action()?;
            needs_comma = !self.expression(Fragment::Action)?.ends_with_block;
        }
        if !self.eat(',') && !self.at_end() && needs_comma {
            if !has_action || self.is(';') {
                return Err(self.foreign_symbol());
            }
            let error = self.missing(',', "this alternative");
            if self.is_arrow() {
                return Err(error);
            }
            self.report(start, error);
        }
        self.finish(NodeKind::Alternative, start);
        Ok(())
    }
}

fn only_alternatives_are_added() -> Diagnostic {
    Diagnostic::error("`+=` adds only alternatives").help(
        "`pub`, `#[inline]`, the name for messages and the type stand where the rule is declared",
    )
}
