//! The directives that declare tokens: `%token`, `%skip`, `%fragment`, `%mode` and `%extern`.

use super::cursor::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::text::raw_string;
use crate::tokens::{TokenKind, literal_bytes};
use crate::tree::{Fragment, NodeKind};

const TOKEN_FORMS: &str = "write `%token NAME = r\"regex\";` or `%token NAME = \"text\";`";

impl Parser<'_> {
    /// What follows `%token`.
    pub(super) fn token_declaration(&mut self) -> Parsed {
        let name = self.span();
        let is_literal = self.kind(0) == TokenKind::Text;
        self.token_name().map_err(|error| error.help(TOKEN_FORMS))?;
        // Further strings are more literals after a literal, and a description after a name.
        while is_literal && self.kind(0) == TokenKind::Text {
            self.token_name()?;
        }
        self.description();
        if self.kind(0) == TokenKind::RawString {
            return Err(self.expected("`=`").help(TOKEN_FORMS));
        }
        let has_pattern = self.eat('=');
        if has_pattern {
            self.pattern()?;
        }
        match (is_literal, has_pattern) {
            (true, true) => Err(Diagnostic::error("a token with a pattern needs a name")
                .at(name)
                .help(TOKEN_FORMS)),
            (false, false) => Ok(()),
            _ => self.lexer_actions(),
        }
    }

    /// What follows `%skip`.
    pub(super) fn skip_declaration(&mut self) -> Parsed {
        if self.kind(0) == TokenKind::Name && self.text(1) == "=" {
            self.take(NodeKind::Name, 1);
            self.position += 1;
        }
        self.pattern()?;
        self.lexer_actions()
    }

    /// What follows `%fragment`.
    pub(super) fn fragment(&mut self) -> Parsed {
        let help = "write `%fragment NAME = r\"regex\";`";
        self.name(NodeKind::Name, "the fragment's name").map_err(|error| error.help(help))?;
        if !self.eat('=') {
            return Err(self.expected("`=`").help(help));
        }
        self.pattern()
    }

    /// `%push`, `%pop` and `%extend`, each at most once.
    fn lexer_actions(&mut self) -> Parsed {
        let mut left = vec!["push", "pop", "extend"];
        while let Some(place) = left.iter().position(|name| self.is_directive(name)) {
            let start = self.position;
            self.position += 2;
            match left.remove(place) {
                "push" => {
                    self.name(NodeKind::Name, "a mode")?;
                    self.finish(NodeKind::Push, start);
                }
                "extend" => self.rust_until(Fragment::Path, &[])?,
                _ => self.finish(NodeKind::Pop, start),
            }
        }
        Ok(())
    }

    pub(super) fn mode(&mut self) -> Parsed {
        self.name(NodeKind::Name, "the mode's name")?;
        if self.eat(':') {
            self.name(NodeKind::Parent, "the mode that it inherits from")?;
            if self.is(',') || self.is('+') {
                return Err(self.expected("`{`").help("a mode inherits from one other mode"));
            }
        }
        self.inside('{', |parser| {
            parser.items(|parser| {
                parser.configurations()?;
                if parser.is_directive("token") || parser.is_directive("skip") {
                    parser.directive()
                } else {
                    Err(parser.expected("`%token` or `%skip`").help("a mode holds nothing else"))
                }
            });
            Ok(())
        })
    }

    pub(super) fn extern_block(&mut self) -> Parsed {
        self.rust_until(Fragment::Type, &["{"])?;
        self.inside('{', |parser| parser.elements(Parser::extern_token))
    }

    fn extern_token(&mut self) -> Parsed {
        self.configurations()?;
        let start = self.position;
        self.token_name()?;
        self.description();
        if self.eat(':') {
            self.rust_until(Fragment::Type, &["=", ","])?;
        }
        if self.is_arrow() || !self.eat('=') {
            let help = "write `\"+\" = Token::Plus,` or `NUM: i64 = Token::Number(_),`";
            return Err(self.expected("`=`").help(help));
        }
        self.rust_until(Fragment::TokenPattern, &[",", "if"])?;
        if self.eat_word("if") {
            self.expression(Fragment::Guard)?;
        }
        if !self.eat(',') && !self.at_end() {
            return Err(self.expected("`,`"));
        }
        self.finish(NodeKind::ExternToken, start);
        Ok(())
    }

    pub(super) fn token_name(&mut self) -> Parsed {
        if self.kind(0) != TokenKind::Text {
            return self.name(NodeKind::TokenName, "a token");
        }
        self.literal(NodeKind::TokenName);
        Ok(())
    }

    pub(super) fn description(&mut self) {
        if self.kind(0) == TokenKind::Text && !self.text(0).starts_with('b') {
            self.literal(NodeKind::Description);
        }
    }

    fn pattern(&mut self) -> Parsed {
        if let Some(regex) =
            self.text(0).strip_prefix('b').filter(|_| self.kind(0) == TokenKind::OtherLiteral)
        {
            let help = "a regex has no `b`: with `%bytes;` every regex matches bytes";
            return Err(self.expected("a pattern").replace(help, self.span(), regex));
        }
        if !matches!(self.kind(0), TokenKind::Text | TokenKind::RawString) {
            let help = "a raw string, `r\"[0-9]+\"`, is a regex; a plain one is fixed text";
            return Err(self.expected("a pattern").help(help));
        }
        self.literal(NodeKind::Pattern);
        Ok(())
    }

    /// Makes a node of the next token, which is in quotes, and checks its escapes.
    pub(super) fn literal(&mut self, kind: NodeKind) {
        let text = self.text(0);
        if text.starts_with('b') && !text.is_ascii() {
            let error = Diagnostic::error("a byte literal holds only ASCII").at(self.span());
            let help = "write a byte as `\\xE9`, or leave out the `b` to match the text's UTF-8";
            self.report(self.position, error.help(help));
        } else if text.contains('\\') && literal_bytes(text).is_none() {
            let error = self.unknown_escape(kind);
            self.report(self.position, error);
        }
        self.take(kind, 1);
    }

    fn unknown_escape(&self, kind: NodeKind) -> Diagnostic {
        let span = self.span();
        let error =
            Diagnostic::error("this literal has an escape that Rust does not know").at(span);
        let text = self.text(0);
        if !text.starts_with('b') && literal_bytes(&format!("b{text}")).is_some() {
            return error.help(format!(
                "a byte past `\\x7F` needs `%bytes;` and a byte literal: `b{text}`"
            ));
        }
        let text = text.trim_start_matches('b');
        let regex = raw_string(&text[1..text.len() - 1]);
        let error = match kind {
            NodeKind::Pattern => {
                error.replace(format!("a regex is a raw string: `{regex}`"), span, regex)
            }
            NodeKind::Literal => {
                error.help(format!("a regex needs a name: `%token NAME = {regex};`"))
            }
            _ => error,
        };
        error.help("a plain backslash is `\\\\`")
    }
}
