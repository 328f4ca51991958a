use super::{Expr, Identifier, Parameter, Span};
use crate::Arena;

/// Parentheses around an expression make no node, and are not in its span.
#[derive(Debug, PartialEq)]
pub struct Expression<'a> {
    pub kind: ExpressionKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum ExpressionKind<'a> {
    BoolOp { operator: BoolOperator, values: &'a [Expr<'a>] },
    NamedExpr { target: Expr<'a>, value: Expr<'a> },
    BinOp { left: Expr<'a>, operator: BinaryOperator, right: Expr<'a> },
    UnaryOp { operator: UnaryOperator, operand: Expr<'a> },
    Lambda { parameters: &'a [Parameter<'a>], body: Expr<'a> },
    IfExp { body: Expr<'a>, test: Expr<'a>, otherwise: Expr<'a> },
    Dict(&'a [DictItem<'a>]),
    Set(&'a [Expr<'a>]),
    ListComp { element: Expr<'a>, clauses: &'a [ForClause<'a>] },
    SetComp { element: Expr<'a>, clauses: &'a [ForClause<'a>] },
    DictComp { key: Expr<'a>, value: Expr<'a>, clauses: &'a [ForClause<'a>] },
    GeneratorExp { element: Expr<'a>, clauses: &'a [ForClause<'a>] },
    Await(Expr<'a>),
    Yield(Option<Expr<'a>>),
    YieldFrom(Expr<'a>),
    Compare { left: Expr<'a>, comparisons: &'a [Comparison<'a>] },
    Call { function: Expr<'a>, arguments: &'a [Argument<'a>] },
    JoinedStr(&'a [Part<'a>]),
    Constant(Constant<'a>),
    Attribute { value: Expr<'a>, name: Identifier<'a>, context: Context },
    Subscript { value: Expr<'a>, slice: Expr<'a>, context: Context },
    Starred { value: Expr<'a>, context: Context },
    Name { name: &'a str, context: Context },
    List { elements: &'a [Expr<'a>], context: Context },
    Tuple { elements: &'a [Expr<'a>], context: Context },
    Slice { lower: Option<Expr<'a>>, upper: Option<Expr<'a>>, step: Option<Expr<'a>> },
}

impl<'a> ExpressionKind<'a> {
    #[inline]
    pub(crate) fn at(self, span: Span, arena: &'a Arena) -> Expr<'a> {
        arena.keep(Expression { kind: self, span })
    }

    pub(crate) fn tuple(elements: &'a [Expr<'a>]) -> Self {
        ExpressionKind::Tuple { elements, context: Context::Load }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant<'a> {
    None,
    Ellipsis,
    Boolean(bool),
    Integer(u64),
    /// One that needs more than 64 bits, as it is written.
    LargeInteger(&'a str),
    Float(f64),
    Imaginary(f64),
    /// A surrogate, which a `str` cannot hold, is U+FFFD here.
    String(&'a str),
    Bytes(&'a [u8]),
}

/// Whether an expression is read, assigned to or deleted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Context {
    Load,
    Store,
    Del,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BoolOperator {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOperator {
    Add,
    Sub,
    Mult,
    MatMult,
    Div,
    FloorDiv,
    Mod,
    Pow,
    LShift,
    RShift,
    BitOr,
    BitXor,
    BitAnd,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOperator {
    Invert,
    Not,
    UAdd,
    USub,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparator {
    Eq,
    NotEq,
    Lt,
    LtE,
    Gt,
    GtE,
    Is,
    IsNot,
    In,
    NotIn,
}

#[derive(Debug, PartialEq)]
pub struct Comparison<'a> {
    pub operator: Comparator,
    pub right: Expr<'a>,
}

#[derive(Debug, PartialEq)]
pub enum Argument<'a> {
    /// `value`, or `*value` as a `Starred`.
    Positional(Expr<'a>),
    Keyword(Identifier<'a>, Expr<'a>),
    /// `**value`.
    Unpacked(Expr<'a>),
}

/// `key: value`, or with no key, `**value`.
#[derive(Debug, PartialEq)]
pub struct DictItem<'a> {
    pub key: Option<Expr<'a>>,
    pub value: Expr<'a>,
}

/// A `for` in a comprehension, with the `if`s after it.
#[derive(Debug, PartialEq)]
pub struct ForClause<'a> {
    pub is_async: bool,
    pub target: Expr<'a>,
    pub iterable: Expr<'a>,
    pub conditions: &'a [Expr<'a>],
}

/// A part of an f-string. No text is empty, or follows another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part<'a> {
    Text(&'a str),
    Field(&'a Field<'a>),
}

/// `{value=!conversion:format}`.
#[derive(Clone, Debug, PartialEq)]
pub struct Field<'a> {
    pub value: Expr<'a>,
    /// Whether it has the `=` that prints its own source.
    pub is_echoed: bool,
    pub conversion: Option<Conversion>,
    pub format: Option<&'a [Part<'a>]>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Conversion {
    Str,
    Repr,
    Ascii,
}
