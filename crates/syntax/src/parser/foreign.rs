//! Spellings from yacc, LALRPOP, pest and plain Rust, each answered with lrgen's own.

use super::cursor::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, nearest};
use crate::directive::DIRECTIVES;
use crate::span::Span;
use crate::text::quoted;
use crate::tokens::TokenKind;

const SPANS_HELP: &str = "an action gets places from `span!()` and `span!(name)`";

impl Parser<'_> {
    /// The error for the `%` that is next.
    pub(super) fn unknown_directive(&self) -> Diagnostic {
        let percent = self.span();
        let rest = &self.source.text[percent.end..];
        let length = rest.find(|next: char| !next.is_alphanumeric() && next != '_' && next != '-');
        let name = &rest[..length.unwrap_or(rest.len())];
        let span = match name {
            "" if self.kind(1) == TokenKind::End => percent,
            "" => percent.to(self.token(1).span),
            _ => percent.part(0..1 + name.len()),
        };
        let error = Diagnostic::error(format!("unknown directive `{}`", self.source.excerpt(span)))
            .at(span);
        let help = match name {
            "" if rest.starts_with('%') => {
                "there are no sections: remove `%%`. To convert a yacc file, run `lrgen import`"
            }
            "" if rest.starts_with('{') => "there is no prologue: bring names in with `use`",
            "start" => "mark an entry point with `pub`: `pub Expr: Type { .. }`",
            "type" | "nterm" | "union" => "a rule's type follows its name: `Expr: Type { .. }`",
            "parse-param" | "parse_param" => "write `%param name: Type;`",
            "glr-parser" => "write `%glr;`",
            "prec" | "dprec" | "empty" => "it belongs inside an alternative",
            "push" | "pop" | "extend" => "it belongs after a token's pattern, before the `;`",
            _ => match nearest(name, DIRECTIVES.map(|(known, _)| known)) {
                Some(known) => return error.did_you_mean(span, &format!("%{known}")),
                None => "the directives are listed in the grammar reference",
            },
        };
        error.help(help)
    }

    /// Refuses what other generators, or Rust, write after a rule's name or type.
    pub(super) fn refuse_foreign_rule(&self, name: Span) -> Parsed {
        let is_type = self.is(':') && !self.is_operator(0, "::=") && !self.is_yacc_body();
        if self.kind(0) == TokenKind::Open('{') || is_type {
            return Ok(());
        }
        if let Some(error) = self.rust_item(name) {
            return Err(error);
        }
        let rule = self.source.slice(name);
        let spelling = &*format!("write `{rule}: Type {{ A B => action, C => action }}`");
        let (message, help) = match (rule, self.text(0)) {
            (_, ":") => {
                ("a rule's alternatives stand in braces, with commas between them", spelling)
            }
            ("grammar", _) if self.previous_span() == name => (
                "there is no `grammar` line",
                "remove it; for parameters, write `%param name: Type;`",
            ),
            ("extern" | "match", _) => {
                ("this is not how tokens are declared", "use `%token`, `%skip` or `%extern`")
            }
            (_, "=") => ("a rule has no `=` before its braces", spelling),
            (_, "-" | "→") => ("a rule has no `->`", spelling),
            (_, "where") => {
                ("a rule has no `where` clause", "bounds go in `%generics <T: Bound>;`")
            }
            _ => return Err(self.expected("`{`").help(spelling)),
        };
        Err(Diagnostic::error(message).at(self.span()).help(help))
    }

    /// The error for a rule that failed to parse, if its name shows that it is a Rust item.
    pub(super) fn rust_item(&self, name: Span) -> Option<Diagnostic> {
        let keyword = self.source.slice(name);
        let after_keyword = self.source.text[name.end..].trim_start();
        // `type = { .. }` and `type : A | B ;` are rules, in another generator's spelling.
        if after_keyword.starts_with(['=', ':', '-', '→']) {
            return None;
        }
        let item = match keyword {
            "fn" | "async" => "function",
            "const" | "unsafe" if self.text(0) == "fn" => "function",
            "struct" => "struct",
            "enum" => "enum",
            "union" => "union",
            "trait" => "trait",
            "impl" | "unsafe" => "`impl` block",
            "type" => "type alias",
            "const" => "constant",
            "static" => "static",
            "mod" => "module",
            "let" => "`let` statement",
            "extern" if self.text(0) == "crate" || self.kind(0) == TokenKind::Text => {
                "`extern` item"
            }
            "macro_rules" => "macro definition",
            _ if self.is('!') => "macro call",
            _ => return None,
        };
        let error = Diagnostic::error(format!("a grammar cannot hold a Rust {item}")).at(name);
        Some(error.help("move it to a `.rs` file, and bring what the actions need in with `use`"))
    }

    /// Whether what follows the colon ends with `;` or holds what no type does.
    fn is_yacc_body(&self) -> bool {
        let mut ahead = 1;
        loop {
            let after = ahead + self.token(ahead).extent;
            match self.kind(ahead) {
                TokenKind::Open('{') => {
                    let has_value = || (ahead..after).any(|inside| self.text(inside) == "$");
                    return self.text(after) == "|" || self.text(after) == ";" && has_value();
                }
                TokenKind::Punctuation('=') => return false,
                // `extern "C" fn()` and `Separator<','>` are types.
                TokenKind::Text if matches!(self.text(ahead - 1), "extern" | "<" | ",") => {}
                TokenKind::Punctuation(';' | '|' | '%')
                | TokenKind::Text
                | TokenKind::Close
                | TokenKind::End => return true,
                _ => {}
            }
            ahead = after;
        }
    }

    /// The error for what stands where a symbol, a comma or `=>` should.
    pub(super) fn foreign_symbol(&self) -> Diagnostic {
        let error = self.expected("a symbol, `,` or `=>`");
        let help = match self.kind(0) {
            TokenKind::Punctuation('|' | '/') => {
                "put a comma between alternatives; `|` is for groups, as in `(A | B)`"
            }
            TokenKind::Punctuation(';') => "put a comma between alternatives",
            TokenKind::Punctuation('<') if self.is_single_colon(2) && self.text(4) == ">" => {
                let binding = format!("{}:{}", self.text(1), self.text(3));
                let help = format!("a binding has no angle brackets: `{binding}`");
                return error.replace(
                    help,
                    self.span().to(self.token(4).span),
                    format!(" {binding} "),
                );
            }
            TokenKind::Punctuation('<') => "a binding has no angle brackets: `name:Symbol`",
            TokenKind::Punctuation('-' | '=' | '→') => "an action follows `=>`",
            TokenKind::Open('{') => "an action follows `=>`, at the end of its alternative",
            TokenKind::Open('[') => "what is optional is written `X?`, and a binding `name:X`",
            TokenKind::Punctuation('~') => "symbols follow one another with only a space: `A B`",
            TokenKind::Punctuation('@') => SPANS_HELP,
            TokenKind::Punctuation('!') => "the recovery symbol is `error`",
            TokenKind::Punctuation('#') if self.text(2) == "node" => {
                "`#[node(Name)]` stands once, at the start of a rule's alternative"
            }
            TokenKind::Punctuation('#') if matches!(self.text(2), "cfg" | "when") => {
                "a condition stands at the start of a rule's alternative"
            }
            TokenKind::Punctuation('#') => {
                "precedence is declared with `%left`, `%right` and `%prec`"
            }
            TokenKind::Punctuation('%') => {
                "an alternative can hold one `%empty`, one `%prec` and one `%dprec`"
            }
            TokenKind::Punctuation('$') => {
                "a rule cannot hold the end of the input: every entry point reads up to it"
            }
            TokenKind::RawString => {
                &format!("name the regex with `%token NAME = {};`", self.text(0))
            }
            TokenKind::OtherLiteral => "a token is a plain string, or with `%bytes;` a byte string",
            TokenKind::Close | TokenKind::End => "add a token or a rule",
            _ => {
                let literal = quoted(self.text(0));
                let help = format!("a token stands in quotes: `{literal}`");
                return error.replace(help, self.span(), format!("{literal} "));
            }
        };
        error.help(help)
    }

    pub(super) fn refuse_foreign_action(&self) -> Parsed {
        let help = match self.kind(0) {
            TokenKind::Punctuation('?') => "declare `%error_type E;`, and any action can use `?`",
            TokenKind::Punctuation('@') => SPANS_HELP,
            _ => return Ok(()),
        };
        Err(self.expected("an action").help(help))
    }
}
