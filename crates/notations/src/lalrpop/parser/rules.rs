//! Rules, alternatives and symbols.

use super::cursor::{Parsed, Parser};
use crate::lalrpop::tree::{
    Action, ActionKind, Alternative, Condition, Item, Mark, Rule, Side, Symbol, SymbolKind, Test,
};
use lrgen_syntax::{TokenKind, too_deep};

impl Parser<'_> {
    pub(super) fn rule(&mut self) -> Parsed<Rule> {
        let attributes = self.attributes()?;
        let start = self.span();
        if self.eat("pub") && self.is("(") {
            self.position += self.token(0).extent;
        }
        let visibility = Some(self.since(start)).filter(|span| span.start < span.end);
        let name_span = self.span();
        let name = self.name("a rule")?;
        let mut parameters = Vec::new();
        if self.eat("<") {
            parameters = self.list(">", |parser| parser.name("a parameter"))?;
        }
        let declared_type = self.eat(":").then(|| self.rust_until(&["="], true));

        let equals = self.span();
        self.expect("=")?;
        let has_braces = self.eat("{");
        let opening = self.since(equals);
        let mut alternatives = Vec::new();
        while if has_braces { !self.at_end() } else { alternatives.is_empty() } {
            alternatives.push(self.alternative(has_braces)?);
        }
        let end = self.span();
        self.expect(if has_braces { "}" } else { ";" })?;
        self.eat(";");
        Ok(Rule {
            attributes,
            visibility,
            name,
            name_span,
            parameters,
            declared_type,
            opening,
            has_braces,
            alternatives,
            closing: self.since(end),
        })
    }

    fn alternative(&mut self, has_braces: bool) -> Parsed<Alternative> {
        let start = self.span();
        let attributes = self.attributes()?;
        let first_item = self.span();
        let mut items = Vec::new();
        while !self.at_end() && !["if", "=>", ",", ";"].iter().any(|stop| self.is(stop)) {
            items.push(self.item(0)?);
        }
        let items_span = self.since(first_item);
        let condition = if self.is("if") { Some(self.condition()?) } else { None };
        let action = self.action();
        if items.is_empty() && action.is_none() {
            return Err(self.expected("a symbol or `=>`"));
        }
        let has_comma = has_braces && !self.at_end();
        if has_comma {
            self.expect(",")?;
        }
        let span = self.since(start);
        Ok(Alternative { span, attributes, items, items_span, condition, action, has_comma })
    }

    fn condition(&mut self) -> Parsed<Condition> {
        let start = self.span();
        self.expect("if")?;
        let parameter = self.name("a parameter")?;
        let operator = ["==", "!=", "~~", "!~"].into_iter().find(|operator| self.eat(operator));
        let operator = operator.ok_or_else(|| self.expected("`==`, `!=`, `~~` or `!~`"))?;
        let text = self.string().ok_or_else(|| self.expected("a string"))?;
        let test = Test { text, is_regex: operator.ends_with('~') };
        Ok(Condition {
            span: self.since(start),
            parameter,
            test,
            is_negated: operator.starts_with('!'),
        })
    }

    fn action(&mut self) -> Option<Action> {
        let start = self.span();
        let kind = if self.eat("=>@L") {
            ActionKind::Location(Side::Left)
        } else if self.eat("=>@R") {
            ActionKind::Location(Side::Right)
        } else if self.eat("=>?") {
            ActionKind::Fallible
        } else {
            self.eat("=>").then_some(ActionKind::Plain)?
        };
        let arrow = self.since(start);
        let code = self.rust_until(&[",", ";"], false);
        Some(Action {
            arrow,
            kind,
            code: if code.start == code.end { arrow.after() } else { code },
        })
    }

    fn item(&mut self, depth: usize) -> Parsed<Item> {
        let start = self.span();
        if !self.eat("<") {
            let symbol = self.symbol(depth)?;
            return Ok(Item { span: symbol.span, mark: Mark::None, symbol });
        }
        let length = if self.is("mut") { 2 } else { self.token(0).extent };
        let mut mark = Mark::Chosen;
        if self.text(length) == ":" {
            let first = self.span();
            self.position += length;
            mark = Mark::Bound(self.since(first));
            self.position += 1;
        }
        let symbol = self.symbol(depth)?;
        self.expect(">")?;
        Ok(Item { span: self.since(start), mark, symbol })
    }

    fn symbol(&mut self, mut depth: usize) -> Parsed<Symbol> {
        let start = self.span();
        self.descend(&mut depth)?;
        let kind = self.atom(depth)?;
        let mut symbol = Symbol { span: self.since(start), kind };
        while let TokenKind::Punctuation(mark @ ('?' | '*' | '+')) = self.token(0).kind {
            self.descend(&mut depth)?;
            self.position += 1;
            symbol = Symbol {
                span: self.since(start),
                kind: SymbolKind::Repeat(Box::new(symbol), mark),
            };
        }
        Ok(symbol)
    }

    fn descend(&self, depth: &mut usize) -> Parsed {
        *depth += 1;
        if *depth > self.nesting_limit {
            Err(too_deep(self.span(), self.nesting_limit))
        } else {
            Ok(())
        }
    }

    fn atom(&mut self, depth: usize) -> Parsed<SymbolKind> {
        if matches!(self.token(0).kind, TokenKind::Text | TokenKind::RawString) {
            self.terminal().map(SymbolKind::Terminal)
        } else if self.eat("@L") {
            Ok(SymbolKind::Location(Side::Left))
        } else if self.eat("@R") {
            Ok(SymbolKind::Location(Side::Right))
        } else if self.eat("!") {
            Ok(SymbolKind::Error)
        } else if self.eat("(") {
            let mut items = Vec::new();
            while !self.eat(")") {
                items.push(self.item(depth)?);
            }
            Ok(SymbolKind::Group(items))
        } else {
            // `A<B>` is a macro, and `A <B>` is two symbols.
            let is_macro = self.text(1) == "<" && self.token(1).span.start == self.span().end;
            let name = self.name("a symbol")?;
            let mut arguments = Vec::new();
            if is_macro {
                self.position += 1;
                arguments = self.list(">", |parser| Ok(parser.item(depth)?.symbol))?;
            }
            Ok(SymbolKind::Name(name, arguments))
        }
    }
}
