//! Recursive descent over logos, with a function for each level.

use super::{leaf, node};
use logos::{Lexer, Logos};

#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"[ \n]+")]
pub enum Token<'input> {
    #[regex("[a-z_][a-z0-9_]*")]
    Name(&'input str),
    #[regex("[0-9]+")]
    Number(&'input str),
    #[token("let")]
    Let,
    #[token("return")]
    Return,
    #[token("while")]
    While,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("=")]
    Assign,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("||")]
    Or,
    #[token("&&")]
    And,
    #[token("==")]
    Equal,
    #[token("!=")]
    Unequal,
    #[token("<")]
    Less,
    #[token("<=")]
    AtMost,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("!")]
    Not,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    End,
    Invalid,
}

struct Parser<'input> {
    lexer: Lexer<'input, Token<'input>>,
    next: Token<'input>,
}

/// Takes the next token, which must be this one.
macro_rules! expect {
    ($parser:ident, $token:ident) => {
        matches!($parser.advance(), Token::$token).then_some(())?
    };
}

/// A function that folds the operators of one level over the level below.
macro_rules! level {
    ($name:ident, $below:ident, $($operator:ident => $kind:literal),*) => {
        fn $name(&mut self) -> Option<u64> {
            let mut left = self.$below()?;
            loop {
                let kind = match self.next {
                    $(Token::$operator => $kind,)*
                    _ => return Some(left),
                };
                self.advance();
                left = node(kind, left, self.$below()?);
            }
        }
    };
}

pub fn parse(text: &str) -> Option<u64> {
    let mut parser = Parser { lexer: Token::lexer(text), next: Token::End };
    parser.advance();
    let value = parser.statements()?;
    expect!(parser, End);
    Some(value)
}

impl<'input> Parser<'input> {
    fn advance(&mut self) -> Token<'input> {
        let next = self.lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Invalid));
        std::mem::replace(&mut self.next, next)
    }

    fn statements(&mut self) -> Option<u64> {
        let mut value = 0;
        while !matches!(self.next, Token::End | Token::CloseBrace) {
            value = node(1, value, self.statement()?);
        }
        Some(value)
    }

    fn block(&mut self) -> Option<u64> {
        expect!(self, OpenBrace);
        let value = self.statements()?;
        expect!(self, CloseBrace);
        Some(value)
    }

    fn name(&mut self) -> Option<u64> {
        match self.advance() {
            Token::Name(name) => Some(leaf(name)),
            _ => None,
        }
    }

    fn statement(&mut self) -> Option<u64> {
        let value = match self.next {
            Token::Let => {
                self.advance();
                let name = self.name()?;
                expect!(self, Assign);
                node(2, name, self.or()?)
            }
            Token::Return => {
                self.advance();
                node(4, self.or()?, 0)
            }
            Token::While => {
                self.advance();
                return Some(node(5, self.or()?, self.block()?));
            }
            Token::If => return self.conditional(),
            _ => {
                let left = self.or()?;
                if matches!(self.next, Token::Assign) {
                    self.advance();
                    node(3, left, self.or()?)
                } else {
                    left
                }
            }
        };
        expect!(self, Semicolon);
        Some(value)
    }

    fn conditional(&mut self) -> Option<u64> {
        self.advance();
        let value = node(6, self.or()?, self.block()?);
        if !matches!(self.next, Token::Else) {
            return Some(value);
        }
        self.advance();
        Some(node(7, value, self.block()?))
    }

    level!(or, and, Or => 8);
    level!(and, equality, And => 9);
    level!(equality, order, Equal => 10, Unequal => 11);
    level!(order, sum, Less => 12, AtMost => 13);
    level!(sum, product, Plus => 14, Minus => 15);
    level!(product, unary, Star => 16, Slash => 17);

    fn unary(&mut self) -> Option<u64> {
        let atom = match self.advance() {
            Token::Minus => return Some(node(18, self.unary()?, 0)),
            Token::Not => return Some(node(19, self.unary()?, 0)),
            Token::Name(text) | Token::Number(text) => leaf(text),
            Token::Open => {
                let inner = self.or()?;
                expect!(self, Close);
                inner
            }
            _ => return None,
        };
        self.suffixes(atom)
    }

    fn suffixes(&mut self, mut value: u64) -> Option<u64> {
        loop {
            match self.next {
                Token::Open => {
                    self.advance();
                    value = node(20, value, self.arguments()?);
                    expect!(self, Close);
                }
                Token::OpenBracket => {
                    self.advance();
                    value = node(21, value, self.or()?);
                    expect!(self, CloseBracket);
                }
                Token::Dot => {
                    self.advance();
                    value = node(22, value, self.name()?);
                }
                _ => return Some(value),
            }
        }
    }

    level!(arguments, or, Comma => 23);
}
