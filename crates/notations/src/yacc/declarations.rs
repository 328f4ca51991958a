//! Parses the directives that stand before the rules, or between them.

use super::dialect::Extension;
use super::parser::{Parsed, Parser};
use super::settings::Definition;
use super::tokens::Kind;
use crate::written::{Expectation, Level, Name, Word};
use lrgen_core::Associativity;
use lrgen_model::Mention;
use lrgen_syntax::Span;
use lrgen_syntax::diagnostic::Diagnostic;

/// Directives that only shape the generated code, from Bison, byacc, goyacc and grmtools.
const FOR_THE_TARGET: &str = "actiontype avoid-insert code debug defines epp error-verbose \
    expect-unused file-prefix fixed-output-files grmtools header ident initial-action language \
    lex-param locations name-prefix no-lines output param parse-generics parse-param pure-parser \
    require token-table union verbose yacc";

/// Those that Bison allows between rules.
const ALLOWED_AMONG_RULES: &str = "binary code default-prec destructor left no-default-prec \
    nonassoc nterm precedence printer right start term token type union";

const DETERMINISTIC: &str = "only `%glr-parser` makes the parser follow every reading";

fn is_among(list: &str, directive: &str) -> bool {
    list.split(' ').any(|known| known == directive)
}

impl Parser<'_> {
    /// Parses the declaration that starts here, with the directive `name`.
    pub(super) fn declaration(&mut self, name: &str) -> Parsed {
        let head = self.advance();
        match name {
            "token" | "term" => self.token_declaration(head)?,
            "left" => self.level(head, Associativity::Left)?,
            "right" => self.level(head, Associativity::Right)?,
            "nonassoc" | "binary" => self.level(head, Associativity::Nonassociative)?,
            "precedence" => self.level(head, Associativity::Unspecified)?,
            "nterm" => self.nonterminal_declaration(head)?,
            "start" => self.starts()?,
            "type" => self.mentions(head)?,
            "destructor" | "printer" => self.symbol_code()?,
            "expect" => self.written.expect = Some(self.expectation(head)?),
            "expect-rr" => self.written.expect_rr = Some(self.expectation(head)?),
            "default-prec" => self.written.has_no_default_precedence = false,
            "no-default-prec" => self.written.has_no_default_precedence = true,
            "define" => self.definition(head)?,
            "glr-parser" => self.written.is_glr = true,
            "nondeterministic-parser" => self.unsupported(head, DETERMINISTIC),
            "skeleton" => self.skeleton(head),
            _ if is_among(FOR_THE_TARGET, name) => self.skip_arguments(),
            _ => {
                self.unsupported(head, "this is passed over");
                self.skip_arguments();
            }
        }
        if self.in_rules && !is_among(ALLOWED_AMONG_RULES, name) {
            self.dialect.note(Extension::LateDeclaration, head);
        } else if self.in_rules && *self.kind() != Kind::Punctuation(';') {
            self.dialect.note(Extension::MissingSemicolon, head.to(self.previous()));
        }
        Ok(())
    }

    /// The number after `%expect` or `%expect-rr`.
    pub(super) fn expectation(&mut self, head: Span) -> Parsed<Expectation> {
        let count = self.number()? as usize;
        Ok(Expectation { count, span: head.to(self.previous()) })
    }

    /// `<type> A B <type> C`. `after_symbol` parses what may follow each.
    fn symbol_list(
        &mut self,
        head: Span,
        after_symbol: fn(&mut Self, &Word) -> Parsed,
    ) -> Parsed<Vec<Word>> {
        let mut words = Vec::new();
        let mut tag = None;
        loop {
            if self.eat(&Kind::Tag) {
                tag = Some(self.previous());
                continue;
            }
            let Some(word) = self.symbol()? else { break };
            after_symbol(self, &word)?;
            if let Some(tag) = tag {
                self.written.types.insert(word.name.clone(), tag);
                self.symbols.typed.push(word.clone());
            }
            words.push(word);
        }
        if words.is_empty() {
            self.dialect.note(Extension::EmptyDeclaration, head);
        }
        for word in &words {
            self.note_mention(word, head.to(self.previous()));
        }
        Ok(words)
    }

    fn note_mention(&mut self, word: &Word, declaration: Span) {
        let mentions = self.written.mentions.entry(word.name.clone()).or_default();
        mentions.push(Mention { name: word.span, declaration });
    }

    fn token_declaration(&mut self, head: Span) -> Parsed {
        let tokens = self.symbol_list(head, Self::number_and_alias)?;
        self.written.tokens.extend(tokens);
        Ok(())
    }

    fn number_and_alias(&mut self, token: &Word) -> Parsed {
        self.token_number(token)?;
        if token.name.is_string() {
            self.dialect.note(Extension::StringAsToken, token.span);
        } else if matches!(self.kind(), Kind::Literal(name) if name.is_string())
            && let Some(alias) = self.symbol()?
        {
            self.token_number(&alias)?;
            self.warnings.extend(self.symbols.add_alias(token, &alias).err());
        }
        Ok(())
    }

    fn token_number(&mut self, token: &Word) -> Parsed {
        if *self.kind() == Kind::Number {
            if token.name.is_string() {
                self.dialect.note(Extension::NumberAfterString, self.span());
            }
            let number = self.number()?;
            let word = Word { name: token.name.clone(), span: token.span.to(self.previous()) };
            self.symbols.numbered.push((word, number));
        }
        Ok(())
    }

    /// Here a string after a name is a token of its own, and no alias.
    fn level(&mut self, head: Span, associativity: Associativity) -> Parsed {
        let members = self.symbol_list(head, Self::token_number)?;
        self.written.levels.push(Level { associativity, span: head.to(self.previous()), members });
        Ok(())
    }

    fn nonterminal_declaration(&mut self, head: Span) -> Parsed {
        let words = self.symbol_list(head, |_, word| match &word.name {
            Name::Bare(_) => Ok(()),
            Name::Character(_) | Name::String { .. } => {
                let error = Diagnostic::error("a literal cannot be a nonterminal").at(word.span);
                Err(error.help("declare it with `%token`"))
            }
        })?;
        self.written.nonterminals.extend(words);
        Ok(())
    }

    fn starts(&mut self) -> Parsed {
        let first = self.symbol()?.ok_or_else(|| self.expected("the name of a rule"))?;
        self.written.starts.push(first);
        while let Some(word) = self.symbol()? {
            self.written.starts.push(word);
        }
        Ok(())
    }

    /// `%type` makes a symbol neither a token nor a nonterminal.
    fn mentions(&mut self, head: Span) -> Parsed {
        let words = self.symbol_list(head, |_, _| Ok(()))?;
        self.symbols.mentioned.extend(words);
        Ok(())
    }

    /// `{ .. }`, and the symbols and types that it is for.
    fn symbol_code(&mut self) -> Parsed {
        if !self.eat(&Kind::Code) {
            return Err(self.expected("code in braces"));
        }
        loop {
            while self.eat(&Kind::Tag) {}
            let Some(word) = self.symbol()? else { return Ok(()) };
            self.note_mention(&word, word.span);
            self.symbols.mentioned.push(word);
        }
    }

    fn definition(&mut self, head: Span) -> Parsed {
        let variable = self.argument().ok_or_else(|| self.expected("the name of a variable"))?;
        let value = self.argument();
        let bare = |span| {
            let is_wrapping =
                |character: char| character.is_whitespace() || "\"{}".contains(character);
            self.source.slice(span).trim_matches(is_wrapping).replace('_', "-")
        };
        let definition = Definition {
            variable: bare(variable),
            value: value.map(bare).unwrap_or_default(),
            value_span: value.unwrap_or(variable),
            span: head.to(self.previous()),
        };
        self.settings.define(definition)
    }

    fn skeleton(&mut self, head: Span) {
        self.eat(&Kind::Punctuation('='));
        if let Some(file) = self.argument().filter(|&file| self.source.slice(file).contains("glr"))
        {
            self.unsupported(head.to(file), DETERMINISTIC);
        }
    }

    fn skip_arguments(&mut self) {
        while self.argument().is_some() {}
    }

    /// Takes one token, unless the declaration has ended.
    fn argument(&mut self) -> Option<Span> {
        let has_ended = match self.kind() {
            Kind::Directive | Kind::Separator | Kind::Prologue | Kind::End => true,
            Kind::Punctuation(';' | '|') => true,
            _ => self.at_rule(),
        };
        (!has_ended).then(|| self.advance())
    }
}
