//! What the grammar leaves unsaid about patterns. Most of it is that `_` is a name to the lexer.

use crate::Mistake;
use crate::ast::{ExpressionKind as Kind, *};

const WILDCARD: &str = "_";

/// The name that a pattern binds, if any.
pub fn capture(name: Identifier<'_>) -> Option<Identifier<'_>> {
    (name.text != WILDCARD).then_some(name)
}

/// The name after `as` or `**`.
pub fn target(name: Identifier<'_>) -> Result<Identifier<'_>, Mistake> {
    capture(name).ok_or(Mistake("`_` binds nothing, so it cannot follow `as` or `**`"))
}

pub fn literal(value: Expr<'_>) -> PatternKind<'_> {
    match value.kind {
        Kind::Constant(constant @ (Constant::None | Constant::Boolean(_))) => {
            PatternKind::Singleton(constant)
        }
        _ => PatternKind::Value(value),
    }
}

pub fn complex<'a>(
    left: Expr<'a>,
    operator: BinaryOperator,
    right: Expr<'a>,
) -> Result<Kind<'a>, Mistake> {
    if is_imaginary(left) || !is_imaginary(right) {
        return Err(Mistake("a complex pattern is a real number, then an imaginary one"));
    }
    Ok(Kind::BinOp { left, operator, right })
}

fn is_imaginary(number: Expr<'_>) -> bool {
    match number.kind {
        Kind::UnaryOp { operand, .. } => is_imaginary(operand),
        _ => matches!(number.kind, Kind::Constant(Constant::Imaginary(_))),
    }
}

/// A name or `a.b.c` that is looked up.
pub fn dotted(path: Expr<'_>) -> Result<Expr<'_>, Mistake> {
    let mut first = path;
    while let Kind::Attribute { value, .. } = first.kind {
        first = value;
    }
    match first.kind {
        Kind::Name { name: WILDCARD, .. } => {
            Err(Mistake("`_` matches anything, and is not looked up"))
        }
        _ => Ok(path),
    }
}

pub fn class<'a>(
    class: Expr<'a>,
    arguments: &'a [PatternArgument<'a>],
) -> Result<PatternKind<'a>, Mistake> {
    if !arguments.is_sorted_by_key(|argument| argument.keyword.is_some()) {
        return Err(Mistake("a positional pattern cannot follow a keyword pattern"));
    }
    Ok(PatternKind::Class { class: dotted(class)?, arguments })
}
