//! The `%` directives, but for those that declare tokens.

use super::cursor::{Parsed, Parser};
use crate::directive::Directive;
use crate::tokens::TokenKind;
use crate::tree::{Fragment as Rust, NodeKind};

impl Parser<'_> {
    pub(super) fn directive(&mut self) -> Parsed {
        let start = self.position;
        let name = self.text(1);
        let is_hyphenated = self.touches(2) && self.is_operator(2, "-");
        let Some(directive) = Directive::named(name).filter(|_| !is_hyphenated) else {
            return Err(self.unknown_directive());
        };
        self.position += 2;
        self.directive_arguments(directive)?;
        let has_block = matches!(directive, Directive::Mode | Directive::Extern);
        if !self.eat(';') && !has_block {
            self.missing_semicolon(start, name)?;
        }
        self.finish(NodeKind::Directive(directive), start);
        Ok(())
    }

    fn directive_arguments(&mut self, directive: Directive) -> Parsed {
        use Directive::*;
        match directive {
            Token => self.token_declaration(),
            Skip => self.skip_declaration(),
            Mode => self.mode(),
            Fragment => self.fragment(),
            Scanner => self.scanner(),
            Include => self.string(NodeKind::FileName, "the name of a file in quotes"),
            Extern => self.extern_block(),
            Left | Right | Nonassoc | Precedence | Contextual => self.token_list(),
            Fallback => {
                self.token_name()?;
                self.token_names()
            }
            Param => self.parameter(),
            Generics if !self.is('<') => {
                Err(self.expected("`<`").help("write `%generics <'a, T: Bound>;`"))
            }
            Generics => self.rust_until(Rust::Generics, &[]),
            ErrorType | LexerError => self.rust_until(Rust::Type, &[]),
            Algorithm => self.name(NodeKind::Name, "lr0, slr, lalr, ielr or lr1"),
            Expect | ExpectRr | MaxDepth | MaxWork => self.number(),
            Bytes | Glr | IgnoreCase | OnErrorReduce | Recover | Streaming | Tree => Ok(()),
        }
    }

    /// The directive is whole if what comes next could be another item.
    fn missing_semicolon(&mut self, start: usize, name: &str) -> Parsed {
        if self.starts_line() || self.at_end() || self.is('%') {
            self.report(start, self.missing(';', &format!("`%{name}`")));
            Ok(())
        } else if name == "token" && self.kind(0) == TokenKind::Name {
            Err(self
                .expected("`=` or `;`")
                .help("declare one token at a time: `%token A; %token B;`"))
        } else {
            Err(self.expected("`;`"))
        }
    }

    fn token_list(&mut self) -> Parsed {
        self.token_names()?;
        if matches!(self.kind(0), TokenKind::Punctuation(next) if !matches!(next, ';' | '%' | '#'))
        {
            let help = "tokens stand in quotes, with spaces between them: `%left \"+\" \"-\";`";
            return Err(self.expected("a token or `;`").help(help));
        }
        Ok(())
    }

    /// One or more. They stop before what looks like a rule, in case the `;` is missing.
    fn token_names(&mut self) -> Parsed {
        self.token_name()?;
        while matches!(self.kind(0), TokenKind::Name | TokenKind::Text) && !self.at_rule() {
            self.token_name()?;
        }
        Ok(())
    }

    fn at_rule(&self) -> bool {
        self.starts_line()
            && (matches!(self.text(0), "pub" | "use") || matches!(self.text(1), ":" | "<" | "{"))
    }

    fn parameter(&mut self) -> Parsed {
        self.name(NodeKind::Name, "the parameter's name")?;
        if !self.eat(':') {
            return Err(self.expected("`:`").help("a parameter is written `%param name: Type;`"));
        }
        self.rust_until(Rust::Type, &[])
    }

    fn scanner(&mut self) -> Parsed {
        let help = "write `%scanner name: Type;` or `%scanner name: Type = expression;`";
        self.name(NodeKind::Name, "the scanner's name").map_err(|error| error.help(help))?;
        if !self.is_single_colon(0) {
            return Err(self.expected("`:`").help(help));
        }
        self.advance();
        self.rust_until(Rust::Type, &["="])?;
        if self.eat('=') {
            self.expression_to_semicolon(Rust::Initial)?;
        }
        Ok(())
    }

    pub(super) fn number(&mut self) -> Parsed {
        if self.kind(0) != TokenKind::Number
            || self.text(0).replace('_', "").parse::<u32>().is_err()
        {
            return Err(self.expected("a whole number below 4294967296"));
        }
        self.take(NodeKind::Number, 1);
        Ok(())
    }
}
