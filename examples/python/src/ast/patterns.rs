use super::{Constant, Expr, Identifier, Pat, Span, Suite};
use crate::Arena;

#[derive(Debug, PartialEq)]
pub struct Case<'a> {
    pub pattern: Pat<'a>,
    pub guard: Option<Expr<'a>>,
    pub body: Suite<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub struct Pattern<'a> {
    pub kind: PatternKind<'a>,
    pub span: Span,
}

/// CPython's names for these start with `Match`. Where a name is `None`, it was written `_`.
#[derive(Debug, PartialEq)]
pub enum PatternKind<'a> {
    Value(Expr<'a>),
    Singleton(Constant<'a>),
    Sequence(&'a [Pat<'a>]),
    Mapping { items: &'a [KeyPattern<'a>], rest: Option<Identifier<'a>> },
    Class { class: Expr<'a>, arguments: &'a [PatternArgument<'a>] },
    Star(Option<Identifier<'a>>),
    As { pattern: Option<Pat<'a>>, name: Option<Identifier<'a>> },
    Or(&'a [Pat<'a>]),
}

impl<'a> PatternKind<'a> {
    pub(crate) fn at(self, span: Span, arena: &'a Arena) -> Pat<'a> {
        arena.keep(Pattern { kind: self, span })
    }
}

#[derive(Debug, PartialEq)]
pub struct KeyPattern<'a> {
    pub key: Expr<'a>,
    pub pattern: Pat<'a>,
}

#[derive(Debug, PartialEq)]
pub struct PatternArgument<'a> {
    pub keyword: Option<Identifier<'a>>,
    pub pattern: Pat<'a>,
}
