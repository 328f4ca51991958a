//! From tokens to a [`File`]. It stops at the first error, since these files are not edited here.

mod cursor;
mod rules;

use super::tree::{Attribute, Conversion, Entry, Extern, File, Head, Terminal, Tier, TokenEnum};
use cursor::{Parsed, Parser};
use lrgen_syntax::diagnostic::Diagnostic;
use lrgen_syntax::{Source, Token, TokenKind};

pub(super) fn parse(source: &Source, tokens: &[Token], nesting_limit: usize) -> Parsed<File> {
    let mut parser = Parser { source, tokens, position: 0, nesting_limit };
    let mut file = File::default();
    while parser.is("#") || parser.is("use") {
        file.attributes.extend(parser.attributes()?);
        parser.uses(&mut file)?;
    }
    file.head = parser.head()?;
    while parser.token(0).kind != TokenKind::End {
        if parser.is("use") {
            parser.uses(&mut file)?;
        } else if parser.is("extern") && file.outside.is_none() {
            file.outside = Some(parser.outside()?);
        } else if parser.is("match") && file.tiers.is_empty() {
            file.tiers.push(parser.tier()?);
            while parser.is("else") {
                file.tiers.push(parser.tier()?);
            }
        } else {
            file.rules.push(parser.rule()?);
        }
    }
    if let (Some(tier), Some(tokens)) = (file.tiers.first(), file.token_enum()) {
        let error = Diagnostic::error("`match` is for the built-in lexer").at(tier.opening);
        return Err(error.label(tokens.token_type, "but the tokens come from outside"));
    }
    Ok(file)
}

impl Parser<'_> {
    fn uses(&mut self, file: &mut File) -> Parsed {
        while self.is("use") {
            let start = self.rust_until(&[";"], false);
            self.expect(";")?;
            file.uses.push(self.since(start));
        }
        Ok(())
    }

    fn attributes(&mut self) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.is("#") {
            let start = self.span();
            self.position += 1;
            self.eat("!");
            let end = self.position + self.token(0).extent;
            self.expect("[")?;
            let name = self.name("the name of an attribute")?;
            let mut value = None;
            while self.position < end && value.is_none() {
                value = self.string();
                self.position += 1;
            }
            self.position = end;
            attributes.push(Attribute { span: self.since(start), name, value });
        }
        Ok(attributes)
    }

    fn head(&mut self) -> Parsed<Head> {
        let start = self.span();
        self.expect("grammar")?;
        let mut head = Head::default();
        if self.eat("<") {
            head.generics = self.list(">", |parser| Ok(parser.rust_until(&[",", ">"], true)))?;
        }
        if self.eat("(") {
            head.parameters = self.list(")", |parser| Ok(parser.rust_until(&[","], true)))?;
        }
        if self.is("where") {
            head.bounds = Some(self.rust_until(&[";"], false));
        }
        self.expect(";")?;
        Ok(Head { span: self.since(start), ..head })
    }

    fn outside(&mut self) -> Parsed<Extern> {
        let mut outside = Extern { span: self.span(), location: None, error: None, tokens: None };
        self.expect("extern")?;
        self.expect("{")?;
        while !self.eat("}") {
            if outside.tokens.is_none() && self.eat("enum") {
                let token_type = self.rust_until(&["{"], true);
                let start = self.span();
                self.expect("{")?;
                let conversions = self.list("}", Self::conversion)?;
                outside.tokens =
                    Some(TokenEnum { token_type, body: self.since(start), conversions });
                continue;
            }
            self.expect("type")?;
            let associated = match self.text(0) {
                "Location" => &mut outside.location,
                "Error" => &mut outside.error,
                _ => return Err(self.expected("`Location` or `Error`")),
            };
            self.position += 1;
            self.expect("=")?;
            *associated = Some(self.rust_until(&[";"], false));
            self.expect(";")?;
        }
        Ok(Extern { span: self.since(outside.span), ..outside })
    }

    fn conversion(&mut self) -> Parsed<Conversion> {
        self.attributes()?;
        let start = self.span();
        let terminal = self.terminal()?;
        self.expect("=>")?;
        let head = self.since(start);
        let mut conversion =
            Conversion { terminal, head, payloads: Vec::new(), wildcards: Vec::new() };
        let first = self.position;
        self.rust_until(&[","], true);
        let end = std::mem::replace(&mut self.position, first);
        while self.position < end {
            let start = self.span();
            if self.eat("<") {
                self.rust_until(&[">"], true);
                self.expect(">")?;
                conversion.payloads.push(self.since(start));
            } else {
                conversion.wildcards.extend(self.is("_").then_some(start));
                self.position += 1;
            }
        }
        Ok(conversion)
    }

    fn terminal(&mut self) -> Parsed<Terminal> {
        let is_regex = self.token(0).kind == TokenKind::RawString;
        match self.string() {
            Some(regex) if is_regex => Ok(Terminal::Regex(regex)),
            Some(text) => Ok(Terminal::Quoted(text)),
            None => self.name("a terminal").map(Terminal::Bare),
        }
    }

    fn tier(&mut self) -> Parsed<Tier> {
        let start = self.span();
        self.position += 1;
        self.expect("{")?;
        let opening = self.since(start);
        let mut entries = Vec::new();
        while !self.at_end() {
            entries.push(self.entry()?);
        }
        let closing = self.span();
        self.expect("}")?;
        Ok(Tier { opening, entries, closing })
    }

    fn entry(&mut self) -> Parsed<Entry> {
        let start = self.span();
        if self.token(0).kind == TokenKind::Name && !self.is("_") {
            return Err(self.expected("a string, a regex or `_`"));
        }
        let pattern = if self.eat("_") { None } else { Some(self.terminal()?) };
        let mut terminal = pattern.clone();
        if pattern.is_some() && self.eat("=>") {
            terminal = match self.eat("{") {
                true => self.expect("}").map(|()| None)?,
                false => Some(self.terminal()?),
            };
        }
        if !self.at_end() {
            self.expect(",")?;
        }
        Ok(Entry { span: self.since(start), pattern, terminal })
    }
}
