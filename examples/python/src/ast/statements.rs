use super::{Argument, BinaryOperator, Case, Expr, Identifier, Span, Stmt, Suite};
use crate::Arena;

/// The span of a definition starts after its decorators.
#[derive(Debug, PartialEq)]
pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

/// A block that is left out is empty. An `elif` is an `If` that is alone in `otherwise`.
#[derive(Debug, PartialEq)]
pub enum StatementKind<'a> {
    FunctionDef(&'a FunctionDef<'a>),
    ClassDef(&'a ClassDef<'a>),
    Return(Option<Expr<'a>>),
    Delete(&'a [Expr<'a>]),
    Assign {
        targets: &'a [Expr<'a>],
        value: Expr<'a>,
    },
    TypeAlias {
        name: Expr<'a>,
        type_parameters: &'a [TypeParameter<'a>],
        value: Expr<'a>,
    },
    AugAssign {
        target: Expr<'a>,
        operator: BinaryOperator,
        value: Expr<'a>,
    },
    AnnAssign {
        target: Expr<'a>,
        annotation: Expr<'a>,
        value: Option<Expr<'a>>,
    },
    For {
        is_async: bool,
        target: Expr<'a>,
        iterable: Expr<'a>,
        body: Suite<'a>,
        otherwise: Suite<'a>,
    },
    While {
        test: Expr<'a>,
        body: Suite<'a>,
        otherwise: Suite<'a>,
    },
    If {
        test: Expr<'a>,
        body: Suite<'a>,
        otherwise: Suite<'a>,
    },
    With {
        is_async: bool,
        items: &'a [WithItem<'a>],
        body: Suite<'a>,
    },
    Match {
        subject: Expr<'a>,
        cases: &'a [Case<'a>],
    },
    Raise {
        exception: Option<Expr<'a>>,
        cause: Option<Expr<'a>>,
    },
    Try(&'a Try<'a>),
    Assert {
        test: Expr<'a>,
        message: Option<Expr<'a>>,
    },
    Import(&'a [Alias<'a>]),
    ImportFrom {
        level: usize,
        module: &'a [Identifier<'a>],
        names: ImportedNames<'a>,
    },
    Global(&'a [Identifier<'a>]),
    Nonlocal(&'a [Identifier<'a>]),
    Expr(Expr<'a>),
    Pass,
    Break,
    Continue,
}

impl<'a> StatementKind<'a> {
    #[inline]
    pub(crate) fn at(self, span: Span, arena: &'a Arena) -> Stmt<'a> {
        arena.keep(Statement { kind: self, span })
    }
}

#[derive(Debug, PartialEq)]
pub struct FunctionDef<'a> {
    pub decorators: &'a [Expr<'a>],
    pub is_async: bool,
    pub name: Identifier<'a>,
    pub type_parameters: &'a [TypeParameter<'a>],
    pub parameters: &'a [Parameter<'a>],
    pub returns: Option<Expr<'a>>,
    pub body: Suite<'a>,
}

#[derive(Debug, PartialEq)]
pub struct ClassDef<'a> {
    pub decorators: &'a [Expr<'a>],
    pub name: Identifier<'a>,
    pub type_parameters: &'a [TypeParameter<'a>],
    pub arguments: &'a [Argument<'a>],
    pub body: Suite<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Parameter<'a> {
    pub kind: ParameterKind,
    pub name: Identifier<'a>,
    pub annotation: Option<Expr<'a>>,
    pub default: Option<Expr<'a>>,
    pub span: Span,
}

/// In the order in which they may come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParameterKind {
    PositionalOnly,
    Ordinary,
    /// `*name`.
    Variadic,
    KeywordOnly,
    /// `**name`.
    Keywords,
}

#[derive(Debug, PartialEq)]
pub struct TypeParameter<'a> {
    pub kind: TypeParameterKind<'a>,
    pub name: Identifier<'a>,
    pub default: Option<Expr<'a>>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum TypeParameterKind<'a> {
    TypeVar { bound: Option<Expr<'a>> },
    TypeVarTuple,
    ParamSpec,
}

#[derive(Debug, PartialEq)]
pub struct WithItem<'a> {
    pub manager: Expr<'a>,
    pub target: Option<Expr<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Try<'a> {
    pub body: Suite<'a>,
    /// Whether the handlers are written `except*`.
    pub is_star: bool,
    pub handlers: &'a [Handler<'a>],
    pub otherwise: Suite<'a>,
    pub finally: Suite<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Handler<'a> {
    pub class: Option<Expr<'a>>,
    pub name: Option<Identifier<'a>>,
    pub body: Suite<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum ImportedNames<'a> {
    Listed(&'a [Alias<'a>]),
    /// `*`.
    All,
}

/// `a.b as alias`.
#[derive(Debug, PartialEq)]
pub struct Alias<'a> {
    pub path: &'a [Identifier<'a>],
    pub alias: Option<Identifier<'a>>,
    pub span: Span,
}
