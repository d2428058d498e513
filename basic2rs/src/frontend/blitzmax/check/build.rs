//! Small pieces of the typed form.

use super::types::{INT, STRING};
use crate::ir::{
    Argument, Block, Expr, ExprKind, Function, Node, ObjectOperation, Operator, Stmt, Type, Visit,
};

pub(super) fn operation(operation: ObjectOperation, operands: impl Into<Vec<Argument>>, ty: Type) -> Expr {
    Expr::new(ExprKind::Object(operation, operands.into()), ty)
}

/// A call of the runtime with operands that it takes as they are.
pub(super) fn runtime(function: Function, operands: impl IntoIterator<Item = Expr>, ty: Type) -> Expr {
    operation(
        ObjectOperation::Runtime(function),
        Vec::from_iter(operands.into_iter().map(Argument::Exact)),
        ty,
    )
}

/// A method that depends on nothing but its receiver's value.
pub(super) fn property(receiver: Expr, name: &'static str, ty: Type) -> Expr {
    runtime(Function::method(name).reading(), [receiver], ty)
}

pub(super) fn basic() -> Expr {
    operation(ObjectOperation::Basic, [], Type::Runtime("Basic"))
}

pub(super) fn int(value: impl Into<i128>) -> Expr {
    Expr::whole(value, INT)
}

/// Zero, empty or `Null`.
pub(super) fn default(ty: Type) -> Expr {
    if ty.is_number() { Expr::whole(0, ty) } else { Expr::new(ExprKind::Default, ty) }
}

pub(super) fn text(text: impl Into<String>) -> Expr {
    let text = text.into();
    if text.is_empty() { default(STRING) } else { join(vec![Argument::Generic(Expr::text(text))]) }
}

pub(super) fn join(pieces: Vec<Argument>) -> Expr {
    operation(ObjectOperation::Join, pieces, STRING)
}

/// What a string is joined from.
pub(super) fn pieces(string: Expr) -> Vec<Argument> {
    match string.kind {
        ExprKind::Object(ObjectOperation::Join, pieces) => pieces,
        ExprKind::Default => Vec::new(),
        _ => vec![Argument::Generic(string)],
    }
}

/// A string for a parameter that takes any `Text`.
pub(super) fn as_text(string: Expr) -> Argument {
    Argument::Generic(if matches!(string.kind, ExprKind::Default) { Expr::text("") } else { string })
}

/// The literal or named constant that is the whole of a string.
pub(super) fn fixed_text(string: &Expr) -> Option<Expr> {
    match &string.kind {
        ExprKind::Default if string.ty == STRING => Some(Expr::text("")),
        ExprKind::Object(ObjectOperation::Join, pieces) => match &pieces[..] {
            [Argument::Generic(only)] if only.ty == Type::String => Some(only.clone()),
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn literal_text(string: &Expr) -> Option<String> {
    if let ExprKind::Text(text) = fixed_text(string)?.kind { Some(text) } else { None }
}

/// Whether it is a literal, `Null` or a function.
pub(super) fn is_constant(value: &Expr) -> bool {
    value.is_literal()
        || literal_text(value).is_some()
        || matches!(value.kind, ExprKind::Default | ExprKind::Object(ObjectOperation::Function(_), _))
}

/// Whether it has one value wherever it stands.
pub(super) fn is_fixed(value: &Expr) -> bool {
    value.is_inert() && !value.any(|node| node.variable().is_some())
}

/// Whether working it out twice in a row is the same as once.
pub(super) fn is_repeatable(value: &Expr) -> bool {
    !value.any(|node| match node {
        Node::Expr(Expr { kind: ExprKind::Object(ObjectOperation::Make(_), _), .. }) => true,
        Node::Expr(Expr {
            kind: ExprKind::Runtime(function, _) | ExprKind::Object(ObjectOperation::Runtime(function), _),
            ..
        }) => function.acts(),
        node => node.is_call(),
    })
}

pub(super) fn block(statements: Vec<Stmt>, value: Option<Expr>) -> Expr {
    let ty = value.as_ref().map_or(Type::Unit, |value| value.ty.clone());
    Expr::new(ExprKind::Block(Block(statements), value.map(Box::new)), ty)
}

pub(super) fn choose(condition: Expr, first: Expr, second: Expr) -> Expr {
    match condition.kind {
        ExprKind::Bool(true) => first,
        ExprKind::Bool(false) => second,
        _ => Expr::choose(condition, first, second),
    }
}

/// The opposite of a condition. Since a float may be NaN, `Not (a < b)` is not `a >= b`.
pub(super) fn opposite(condition: Expr) -> Expr {
    let orders_floats = |node: Node<'_>| {
        let Node::Expr(Expr { kind: ExprKind::Binary(operator, left, _), .. }) = node else { return false };
        left.ty.is_float() && operator.is_ordering()
    };
    if !matches!(condition.kind, ExprKind::Not(_)) && condition.any(orders_floats) {
        return Expr::new(ExprKind::Not(condition.into()), Type::Bool);
    }
    condition.not()
}

/// Whether any of the `conditions` holds. They nest only as deep as the logarithm of a long list.
pub(super) fn any_of(mut conditions: Vec<Expr>) -> Expr {
    let either = |first, second| Expr::binary(first, Operator::OrElse, second);
    if conditions.len() > 16 {
        let later = conditions.split_off(conditions.len() / 2);
        return either(any_of(conditions), any_of(later));
    }
    conditions.into_iter().reduce(either).unwrap_or(Expr::bool(false))
}
