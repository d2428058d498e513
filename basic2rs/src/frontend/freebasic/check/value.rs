//! A checked expression, and the making of runtime calls.

use super::types::Ty;
use crate::ir::{Argument, Expr, ExprKind, Function, Intrinsic, Operator, Place, Program, Stmt, Type};

#[derive(Clone)]
pub(super) struct Value {
    pub expr: Expr,
    pub ty: Ty,
    /// Whether it is an lvalue: it can be assigned to, and keeping it takes a copy.
    pub is_variable: bool,
    /// If `expr` is part of a copy of such a variable, what stores the copy back.
    pub write_back: Vec<Stmt>,
}

impl Value {
    pub fn new(expr: Expr, ty: Ty) -> Self {
        Self { expr, ty, is_variable: false, write_back: Vec::new() }
    }

    pub fn variable(program: &Program, place: Place, ty: Ty) -> Self {
        Self { is_variable: true, ..Self::new(program.load(place), ty) }
    }

    pub fn integer(value: i64) -> Self {
        Self::new(integer(value), Ty::INTEGER)
    }

    /// A condition as -1 or 0.
    pub fn truth(condition: Expr) -> Self {
        Self::new(truth(condition), Ty::INTEGER)
    }

    pub fn place(&self) -> Option<&Place> {
        if let ExprKind::Load(place) = &self.expr.kind { Some(place) } else { None }
    }
}

pub(super) fn integer(value: i64) -> Expr {
    Expr::whole(value, Type::INT64)
}

pub(super) fn default(ty: Type) -> Expr {
    Expr::new(ExprKind::Default, ty)
}

pub(super) fn truth(condition: Expr) -> Expr {
    match condition.kind {
        ExprKind::Bool(holds) => integer(-i64::from(holds)),
        _ => call("truth", [condition], Type::INT64).meaning(Intrinsic::Truth),
    }
}

/// The condition that `expr` is the number of, if it is one.
pub(super) fn truth_of(expr: &Expr) -> Option<&Expr> {
    expr.arguments_of(Intrinsic::Truth)?.first()?.value()
}

/// As `Expr::not`, but `a >= b` is not the opposite of `a < b` when either is NaN.
pub(super) fn opposite(condition: Expr) -> Expr {
    match condition.kind {
        ExprKind::Binary(Operator::AndThen, left, right) => {
            Expr::binary(opposite(*left), Operator::OrElse, opposite(*right))
        }
        ExprKind::Binary(Operator::OrElse, left, right) => {
            Expr::binary(opposite(*left), Operator::AndThen, opposite(*right))
        }
        ExprKind::Binary(operator, ref left, _)
            if left.ty.is_float() && !matches!(operator, Operator::Equal | Operator::NotEqual) =>
        {
            Expr::new(ExprKind::Not(condition.into()), Type::Bool)
        }
        _ => condition.not(),
    }
}

/// `value`, after `statements`.
pub(super) fn after(statements: Vec<Stmt>, value: Expr) -> Expr {
    if statements.is_empty() {
        return value;
    }
    Expr::block(statements, Some(value))
}

/// A call of a function that cannot fail, and whose parameters have the arguments' types.
pub(super) fn call(name: &'static str, arguments: impl IntoIterator<Item = Expr>, ty: Type) -> Expr {
    Expr::runtime(Function::pure(name), arguments.into_iter().map(Argument::Exact), ty)
}

/// A call of a function that takes a value of any type.
pub(super) fn generic_call(name: &'static str, argument: Expr, ty: Type) -> Expr {
    Expr::runtime(Function::pure(name), [Argument::Generic(argument)], ty)
}

/// A call of a function that changes the variable that it is given first.
pub(super) fn change(name: &'static str, place: Place, rest: impl IntoIterator<Item = Argument>) -> Expr {
    let function = Function::fallible(name).acting();
    Expr::runtime(function, [Argument::Mutable(place)].into_iter().chain(rest), Type::Unit)
}

/// `receiver.name(arguments)`.
pub(super) fn method(
    receiver: Expr,
    name: &'static str,
    arguments: impl IntoIterator<Item = Argument>,
    ty: Type,
) -> Expr {
    Expr::runtime(Function::method(name), [Argument::Exact(receiver)].into_iter().chain(arguments), ty)
}

/// `basic.disk()` or `basic.session()`.
pub(super) fn facility(name: &'static str) -> Expr {
    Expr::runtime(
        Function::of_basic(name).reading(),
        [],
        Type::Runtime(if name == "disk" { "Disk" } else { "Session" }),
    )
}

/// The file with this number, or else the console.
pub(super) fn channel(number: Option<Expr>) -> Expr {
    let function = Function::of_basic(if number.is_some() { "channel" } else { "console" }).reading();
    Expr::runtime(function, number.map(Argument::Exact), Type::Runtime("Channel"))
}
