//! Lists that the grammar reads flat: what order their items must have, and what they become.

use crate::ast::*;
use crate::{Arena, Mistake};

pub fn prepend<T>(first: T, mut rest: Vec<T>) -> Vec<T> {
    rest.insert(0, first);
    rest
}

/// An `if` or an `elif`.
pub struct Branch<'a> {
    pub test: Expr<'a>,
    pub body: Suite<'a>,
    pub span: Span,
}

/// Nests each `elif` in the one before. The span of `first` is that of the whole statement.
pub fn branches<'a>(
    first: Branch<'a>,
    others: Vec<Branch<'a>>,
    otherwise: Option<Suite<'a>>,
    arena: &'a Arena,
) -> Stmt<'a> {
    let end = first.span.end;
    let statement = |Branch { test, body, span }, otherwise| {
        StatementKind::If { test, body, otherwise }.at(span.start..end, arena)
    };
    let mut otherwise = otherwise.unwrap_or_default();
    for branch in others.into_iter().rev() {
        otherwise = arena.list([statement(branch, otherwise)]);
    }
    statement(first, otherwise)
}

pub fn arguments<'a>(
    arguments: Vec<Argument<'a>>,
    arena: &'a Arena,
) -> Result<&'a [Argument<'a>], Mistake> {
    let mut follows_keyword = false;
    let mut follows_unpacking = false;
    for argument in &arguments {
        match argument {
            Argument::Keyword(..) => follows_keyword = true,
            Argument::Unpacked(_) => follows_unpacking = true,
            Argument::Positional(_) if follows_unpacking => {
                return Err(Mistake("a positional argument cannot follow a `**` argument"));
            }
            Argument::Positional(value)
                if follows_keyword && !matches!(value.kind, ExpressionKind::Starred { .. }) =>
            {
                return Err(Mistake("a positional argument cannot follow a keyword argument"));
            }
            Argument::Positional(_) => {}
        }
    }
    Ok(arena.list(arguments))
}

/// What may stand between the commas of a list of parameters.
pub enum Entry<'a> {
    Parameter(Parameter<'a>),
    Slash,
    Star,
}

pub fn parameter<'a>(
    kind: ParameterKind,
    name: Identifier<'a>,
    annotation: Option<Expr<'a>>,
    default: Option<Expr<'a>>,
    span: Span,
) -> Entry<'a> {
    Entry::Parameter(Parameter { kind, name, annotation, default, span })
}

/// Checks their order, and turns `/` and `*` into the kinds of the parameters around them.
pub fn parameters<'a>(
    entries: Vec<Entry<'a>>,
    arena: &'a Arena,
) -> Result<&'a [Parameter<'a>], Mistake> {
    let mut list = Parameters::default();
    for entry in entries {
        list.add(entry)?;
    }
    list.check_bare_star()?;
    Ok(arena.list(list.parameters))
}

#[derive(Default)]
struct Parameters<'a> {
    parameters: Vec<Parameter<'a>>,
    has_slash: bool,
    has_star: bool,
    /// Whether the last entry was a `*` with no name.
    ends_in_bare_star: bool,
}

impl<'a> Parameters<'a> {
    fn add(&mut self, entry: Entry<'a>) -> Result<(), Mistake> {
        if self.parameters.last().is_some_and(|last| last.kind == ParameterKind::Keywords) {
            return Err(Mistake("nothing can follow a `**` parameter"));
        }
        match entry {
            Entry::Parameter(parameter) => self.add_parameter(parameter),
            Entry::Slash => self.add_slash(),
            Entry::Star => {
                self.ends_in_bare_star = true;
                self.add_star()
            }
        }
    }

    fn add_parameter(&mut self, mut parameter: Parameter<'a>) -> Result<(), Mistake> {
        let follows_default = self.parameters.last().is_some_and(|last| last.default.is_some());
        if parameter.kind == ParameterKind::Variadic {
            self.add_star()?;
        } else if parameter.kind == ParameterKind::Keywords {
            self.check_bare_star()?;
        } else if self.has_star {
            parameter.kind = ParameterKind::KeywordOnly;
        } else if follows_default && parameter.default.is_none() {
            return Err(Mistake("a parameter without a default cannot follow one with a default"));
        }
        self.ends_in_bare_star = false;
        self.parameters.push(parameter);
        Ok(())
    }

    fn add_slash(&mut self) -> Result<(), Mistake> {
        if self.has_slash || self.has_star || self.parameters.is_empty() {
            return Err(Mistake("`/` can come once, after a parameter and before any `*`"));
        }
        self.has_slash = true;
        for parameter in &mut self.parameters {
            parameter.kind = ParameterKind::PositionalOnly;
        }
        Ok(())
    }

    fn add_star(&mut self) -> Result<(), Mistake> {
        if self.has_star {
            return Err(Mistake("`*` can come only once among the parameters"));
        }
        self.has_star = true;
        Ok(())
    }

    fn check_bare_star(&self) -> Result<(), Mistake> {
        if self.ends_in_bare_star {
            return Err(Mistake("a named parameter must follow a bare `*`"));
        }
        Ok(())
    }
}
