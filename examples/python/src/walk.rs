//! Visits a tree without recursion.

use crate::ast::{ExpressionKind as Kind, *};

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Statement(Stmt<'a>),
    Expression(Expr<'a>),
}

/// Every statement and expression, each before its parts, and those in the order of the source.
/// An f-string has no parts here.
pub fn walk(module: Suite<'_>) -> impl Iterator<Item = Node<'_>> {
    let mut pending = Pending(module.iter().rev().copied().map(Node::Statement).collect());
    std::iter::from_fn(move || {
        let node = pending.0.pop()?;
        let first_part = pending.0.len();
        match node {
            Node::Statement(statement) => pending.parts_of_statement(statement),
            Node::Expression(expression) => pending.parts_of_expression(expression),
        }
        pending.0[first_part..].reverse();
        Some(node)
    })
}

impl Node<'_> {
    pub fn span(self) -> Span {
        match self {
            Node::Statement(statement) => statement.span.clone(),
            Node::Expression(expression) => expression.span.clone(),
        }
    }

    /// The name of its class in CPython's `ast`.
    pub fn class(self) -> &'static str {
        match self {
            Node::Statement(statement) => statement_class(&statement.kind),
            Node::Expression(expression) => expression_class(&expression.kind),
        }
    }
}

fn statement_class(kind: &StatementKind) -> &'static str {
    use StatementKind as Kind;
    match kind {
        Kind::FunctionDef(FunctionDef { is_async: true, .. }) => "AsyncFunctionDef",
        Kind::FunctionDef(_) => "FunctionDef",
        Kind::ClassDef(_) => "ClassDef",
        Kind::Return(_) => "Return",
        Kind::Delete(_) => "Delete",
        Kind::Assign { .. } => "Assign",
        Kind::TypeAlias { .. } => "TypeAlias",
        Kind::AugAssign { .. } => "AugAssign",
        Kind::AnnAssign { .. } => "AnnAssign",
        Kind::For { is_async: true, .. } => "AsyncFor",
        Kind::For { .. } => "For",
        Kind::While { .. } => "While",
        Kind::If { .. } => "If",
        Kind::With { is_async: true, .. } => "AsyncWith",
        Kind::With { .. } => "With",
        Kind::Match { .. } => "Match",
        Kind::Raise { .. } => "Raise",
        Kind::Try(Try { is_star: true, .. }) => "TryStar",
        Kind::Try(_) => "Try",
        Kind::Assert { .. } => "Assert",
        Kind::Import(_) => "Import",
        Kind::ImportFrom { .. } => "ImportFrom",
        Kind::Global(_) => "Global",
        Kind::Nonlocal(_) => "Nonlocal",
        Kind::Expr(_) => "Expr",
        Kind::Pass => "Pass",
        Kind::Break => "Break",
        Kind::Continue => "Continue",
    }
}

fn expression_class(kind: &Kind) -> &'static str {
    match kind {
        Kind::BoolOp { .. } => "BoolOp",
        Kind::NamedExpr { .. } => "NamedExpr",
        Kind::BinOp { .. } => "BinOp",
        Kind::UnaryOp { .. } => "UnaryOp",
        Kind::Lambda { .. } => "Lambda",
        Kind::IfExp { .. } => "IfExp",
        Kind::Dict(_) => "Dict",
        Kind::Set(_) => "Set",
        Kind::ListComp { .. } => "ListComp",
        Kind::SetComp { .. } => "SetComp",
        Kind::DictComp { .. } => "DictComp",
        Kind::GeneratorExp { .. } => "GeneratorExp",
        Kind::Await(_) => "Await",
        Kind::Yield(_) => "Yield",
        Kind::YieldFrom(_) => "YieldFrom",
        Kind::Compare { .. } => "Compare",
        Kind::Call { .. } => "Call",
        Kind::JoinedStr(_) => "JoinedStr",
        Kind::Constant(_) => "Constant",
        Kind::Attribute { .. } => "Attribute",
        Kind::Subscript { .. } => "Subscript",
        Kind::Starred { .. } => "Starred",
        Kind::Name { .. } => "Name",
        Kind::List { .. } => "List",
        Kind::Tuple { .. } => "Tuple",
        Kind::Slice { .. } => "Slice",
    }
}

/// The nodes that are still to come, the next one last.
struct Pending<'a>(Vec<Node<'a>>);

/// A field of a node, which may hold any number of statements and expressions.
trait Parts<'a> {
    fn add_to(&self, pending: &mut Pending<'a>);
}

/// Adds each of these fields in turn.
macro_rules! add {
    ($pending:expr, $($field:expr),+) => {{ $($field.add_to($pending);)+ }};
}

impl<'a> Pending<'a> {
    fn parts_of_statement(&mut self, statement: Stmt<'a>) {
        use StatementKind as Kind;
        match &statement.kind {
            Kind::FunctionDef(function) => {
                add!(self, function.decorators, function.type_parameters, function.parameters);
                add!(self, function.returns, function.body);
            }
            Kind::ClassDef(class) => {
                add!(self, class.decorators, class.type_parameters, class.arguments, class.body);
            }
            Kind::Return(value) => add!(self, value),
            Kind::Delete(targets) => add!(self, targets),
            Kind::Assign { targets, value } => add!(self, targets, value),
            Kind::TypeAlias { name, type_parameters, value } => {
                add!(self, name, type_parameters, value);
            }
            Kind::AugAssign { target, value, .. } => add!(self, target, value),
            Kind::AnnAssign { target, annotation, value } => add!(self, target, annotation, value),
            Kind::For { target, iterable, body, otherwise, .. } => {
                add!(self, target, iterable, body, otherwise);
            }
            Kind::While { test, body, otherwise } | Kind::If { test, body, otherwise } => {
                add!(self, test, body, otherwise);
            }
            Kind::With { items, body, .. } => add!(self, items, body),
            Kind::Match { subject, cases } => add!(self, subject, cases),
            Kind::Raise { exception, cause } => add!(self, exception, cause),
            Kind::Try(Try { body, handlers, otherwise, finally, .. }) => {
                add!(self, body, handlers, otherwise, finally);
            }
            Kind::Assert { test, message } => add!(self, test, message),
            Kind::Expr(value) => add!(self, value),
            Kind::Import(_) | Kind::ImportFrom { .. } | Kind::Global(_) | Kind::Nonlocal(_) => {}
            Kind::Pass | Kind::Break | Kind::Continue => {}
        }
    }

    fn parts_of_expression(&mut self, expression: Expr<'a>) {
        match &expression.kind {
            Kind::BoolOp { values, .. } => add!(self, values),
            Kind::NamedExpr { target, value } => add!(self, target, value),
            Kind::BinOp { left, right, .. } => add!(self, left, right),
            Kind::UnaryOp { operand, .. } => add!(self, operand),
            Kind::Lambda { parameters, body } => add!(self, parameters, body),
            Kind::IfExp { body, test, otherwise } => add!(self, body, test, otherwise),
            Kind::Dict(items) => add!(self, items),
            Kind::Set(elements) | Kind::List { elements, .. } | Kind::Tuple { elements, .. } => {
                add!(self, elements);
            }
            Kind::ListComp { element, clauses }
            | Kind::SetComp { element, clauses }
            | Kind::GeneratorExp { element, clauses } => add!(self, element, clauses),
            Kind::DictComp { key, value, clauses } => add!(self, key, value, clauses),
            Kind::Await(value) | Kind::YieldFrom(value) => add!(self, value),
            Kind::Yield(value) => add!(self, value),
            Kind::Compare { left, comparisons } => add!(self, left, comparisons),
            Kind::Call { function, arguments } => add!(self, function, arguments),
            Kind::Attribute { value, .. } | Kind::Starred { value, .. } => add!(self, value),
            Kind::Subscript { value, slice, .. } => add!(self, value, slice),
            Kind::Slice { lower, upper, step } => add!(self, lower, upper, step),
            Kind::JoinedStr(_) | Kind::Constant(_) | Kind::Name { .. } => {}
        }
    }
}

impl<'a> Parts<'a> for Stmt<'a> {
    fn add_to(&self, pending: &mut Pending<'a>) {
        pending.0.push(Node::Statement(self));
    }
}

impl<'a> Parts<'a> for Expr<'a> {
    fn add_to(&self, pending: &mut Pending<'a>) {
        pending.0.push(Node::Expression(self));
    }
}

impl<'a, T: Parts<'a>> Parts<'a> for Option<T> {
    fn add_to(&self, pending: &mut Pending<'a>) {
        self.as_slice().add_to(pending);
    }
}

impl<'a, T: Parts<'a>> Parts<'a> for [T] {
    fn add_to(&self, pending: &mut Pending<'a>) {
        self.iter().for_each(|item| item.add_to(pending));
    }
}

/// Says which fields of each of these types hold nodes.
macro_rules! parts {
    ($($name:ident { $($field:ident),+ })+) => {
        $(impl<'a> Parts<'a> for $name<'a> {
            fn add_to(&self, pending: &mut Pending<'a>) {
                add!(pending, $(self.$field),+);
            }
        })+
    };
}

parts! {
    Case { pattern, guard, body }
    Comparison { right }
    DictItem { key, value }
    ForClause { target, iterable, conditions }
    Handler { class, body }
    KeyPattern { key, pattern }
    Parameter { annotation, default }
    PatternArgument { pattern }
    WithItem { manager, target }
}

impl<'a> Parts<'a> for Argument<'a> {
    fn add_to(&self, pending: &mut Pending<'a>) {
        let (Self::Positional(value) | Self::Keyword(_, value) | Self::Unpacked(value)) = self;
        add!(pending, value);
    }
}

impl<'a> Parts<'a> for TypeParameter<'a> {
    fn add_to(&self, pending: &mut Pending<'a>) {
        if let TypeParameterKind::TypeVar { bound } = &self.kind {
            add!(pending, bound);
        }
        add!(pending, self.default);
    }
}

/// This recurses, but patterns nest only in brackets, whose depth the scanner limits.
impl<'a> Parts<'a> for Pat<'a> {
    fn add_to(&self, pending: &mut Pending<'a>) {
        match &self.kind {
            PatternKind::Value(value) => add!(pending, value),
            PatternKind::Sequence(patterns) | PatternKind::Or(patterns) => add!(pending, patterns),
            PatternKind::Mapping { items, .. } => add!(pending, items),
            PatternKind::Class { class, arguments } => add!(pending, class, arguments),
            PatternKind::As { pattern, .. } => add!(pending, pattern),
            PatternKind::Singleton(_) | PatternKind::Star(_) => {}
        }
    }
}
