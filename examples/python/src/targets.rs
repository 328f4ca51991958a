//! Turns expressions into what is assigned to or deleted, or refuses them.
//!
//! The recursion here follows brackets, whose depth the scanner limits.

use crate::ast::{Context, Expr, ExpressionKind as Kind};
use crate::{Arena, Mistake};

pub fn stored<'a>(target: Expr<'a>, arena: &'a Arena) -> Result<Expr<'a>, Mistake> {
    let mistake = "only names, attributes, subscripts and lists of them can be assigned to";
    in_context(target, Context::Store, arena).ok_or(Mistake(mistake))
}

pub fn stored_each<'a>(
    mut targets: Vec<Expr<'a>>,
    arena: &'a Arena,
) -> Result<&'a [Expr<'a>], Mistake> {
    for target in &mut targets {
        *target = stored(target, arena)?;
    }
    Ok(arena.list(targets))
}

/// The target of an assignment that does not unpack, such as `+=`.
pub fn single<'a>(target: Expr<'a>, arena: &'a Arena) -> Result<Expr<'a>, Mistake> {
    match target.kind {
        Kind::Name { .. } | Kind::Attribute { .. } | Kind::Subscript { .. } => {
            stored(target, arena)
        }
        _ => Err(Mistake("the target here must be one name, attribute or subscript")),
    }
}

pub fn deleted_each<'a>(
    targets: Vec<Expr<'a>>,
    arena: &'a Arena,
) -> Result<&'a [Expr<'a>], Mistake> {
    let mistake = "only names, attributes, subscripts and lists of them can be deleted";
    each_in_context(&targets, Context::Del, arena).ok_or(Mistake(mistake))
}

fn in_context<'a>(target: Expr<'a>, context: Context, arena: &'a Arena) -> Option<Expr<'a>> {
    let kind = match target.kind {
        Kind::Name { name, .. } => Kind::Name { name, context },
        Kind::Attribute { value, ref name, .. } => {
            Kind::Attribute { value, name: name.clone(), context }
        }
        Kind::Subscript { value, slice, .. } => Kind::Subscript { value, slice, context },
        Kind::Starred { value, .. } if context == Context::Store => {
            Kind::Starred { value: in_context(value, context, arena)?, context }
        }
        Kind::List { elements, .. } => {
            Kind::List { elements: each_in_context(elements, context, arena)?, context }
        }
        Kind::Tuple { elements, .. } => {
            Kind::Tuple { elements: each_in_context(elements, context, arena)?, context }
        }
        _ => return None,
    };
    Some(kind.at(target.span.clone(), arena))
}

fn each_in_context<'a>(
    targets: &[Expr<'a>],
    context: Context,
    arena: &'a Arena,
) -> Option<&'a [Expr<'a>]> {
    let targets = targets.iter().map(|target| in_context(target, context, arena));
    Some(arena.list(targets.collect::<Option<Vec<_>>>()?))
}
