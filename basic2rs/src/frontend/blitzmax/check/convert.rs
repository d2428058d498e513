//! Conversions between types, and the truth of values.

use basic2rs_runtime::blitzmax::{self as runtime, Str};

use super::build::{default, int, join, literal_text, operation, opposite, property, text};
use super::expression::Meaning;
use super::types::{
    INT, LONG, NULL, OBJECT, STRING, UNKNOWN, array_parts, class_of, function_set_of, is_reference,
};
use super::{CheckResult, Checker, Reported, Reporter};
use crate::frontend::blitzmax::syntax::ast;
use crate::ir::{Argument, Expr, ExprKind, Function, ObjectOperation, Operator, Type};
use crate::source::Span;

/// A condition as the `Int` that BlitzMax takes it for. Any other value stays as it is.
pub(super) fn plain(value: Expr) -> Expr {
    match value.kind {
        ExprKind::Bool(truth) => int(truth),
        _ if value.ty == Type::Bool => value.cast(INT),
        _ => value,
    }
}

pub(super) fn cast_number(value: Expr, ty: &Type) -> Expr {
    let value = plain(value);
    if !(value.ty.is_float() && ty.is_int()) {
        return value.cast(ty.clone());
    }
    let (name, whole) = if *ty == LONG { ("long", LONG) } else { ("int", INT) };
    let truncated = match value.literal() {
        Some(number) if whole == LONG => Expr::whole(runtime::long(number), LONG),
        Some(number) => int(runtime::int(number)),
        None => Expr::runtime(Function::pure(name), [Argument::Generic(value)], whole),
    };
    truncated.cast(ty.clone())
}

pub(super) fn number_text(number: Expr) -> Expr {
    let number = plain(number);
    match number.kind {
        ExprKind::Int(value) => text(value.to_string()),
        ExprKind::Float(value) if number.ty == Type::Single => text(Str::concat(value as f32).to_string()),
        ExprKind::Float(value) => text(Str::concat(value).to_string()),
        _ => join(vec![Argument::Count(number)]),
    }
}

fn parse_number(string: Expr, ty: &Type) -> Expr {
    if let Some(known) = literal_text(&string).map(|known| Str::from(&*known)) {
        let number = if ty.is_float() {
            Expr::float(known.to_double(), Type::Double)
        } else {
            Expr::whole(known.to_long(), LONG)
        };
        return number.cast(ty.clone());
    }
    match ty {
        Type::Single => property(string, "to_float", Type::Single),
        Type::Double => property(string, "to_double", Type::Double),
        &LONG => property(string, "to_long", LONG),
        _ => property(string, "to_int", INT).cast(ty.clone()),
    }
}

fn with_type(value: Expr, name: &'static str, argument: &Type, ty: Type) -> Expr {
    operation(ObjectOperation::WithType(name, argument.clone()), [Argument::Exact(value)], ty)
}

/// A call of one of the runtime's functions for the integers that stand for objects.
pub(super) fn handle_call(name: &'static str, operand: Expr, ty: Type) -> Expr {
    super::build::runtime(Function::pure(name).acting(), [super::build::basic(), operand], ty)
}

/// Whether `object` is a string or an array of type `ty`.
pub(super) fn holds(object: Expr, ty: &Type) -> Expr {
    with_type(object, "holds", ty, Type::Bool)
}

/// Whether a value counts as true.
pub(super) fn truth(value: Expr) -> Expr {
    if let Some(known) =
        value.literal().map(|number| number != 0.0).or(literal_text(&value).map(|text| !text.is_empty()))
    {
        return Expr::bool(known);
    }
    match value.kind {
        ExprKind::Default => Expr::bool(false),
        ExprKind::Cast(inner) if inner.ty == Type::Bool => *inner,
        _ if value.ty == Type::Bool => value,
        _ if class_of(&value.ty).is_some() => opposite(property(value, "is_null", Type::Bool)),
        _ if is_reference(&value.ty) => opposite(property(value, "is_empty", Type::Bool)),
        _ => {
            let zero = default(value.ty.clone());
            Expr::binary(value, Operator::NotEqual, zero)
        }
    }
}

impl Checker<'_> {
    /// An upcast: `value` as a type that its own type extends.
    pub(super) fn widen(&self, value: Expr, ty: &Type) -> Expr {
        match (class_of(&value.ty).and(class_of(ty)), array_parts(ty)) {
            _ if value.ty == *ty => value,
            _ if value.ty == Type::Bool => plain(value),
            (Some(_), _) if matches!(value.kind, ExprKind::Default) => default(ty.clone()),
            (Some(class), _) if *ty != OBJECT => {
                operation(ObjectOperation::WithClass("upcast", class), [Argument::Exact(value)], ty.clone())
            }
            (_, Some((element, _))) => with_type(value, "view", element, ty.clone()),
            _ => property(value, "to_object", OBJECT),
        }
    }

    /// A downcast. The result is `Null` or empty if the object is no such thing.
    pub(super) fn narrow(&self, value: Expr, ty: &Type) -> Expr {
        match class_of(ty) {
            _ if value.ty == *ty => value,
            Some(class) => {
                operation(ObjectOperation::WithClass("cast", class), [Argument::Exact(value)], ty.clone())
            }
            None => with_type(self.widen(value, &OBJECT), "unbox", ty, ty.clone()),
        }
    }

    /// The conversion that an assignment makes.
    pub(super) fn convert(&mut self, value: Expr, ty: &Type, span: Span) -> CheckResult<Expr> {
        Ok(match &value.ty {
            from if *from == UNKNOWN || *ty == UNKNOWN => return Err(Reported),
            from if *from == NULL => default(ty.clone()),
            from if from.is_number() && ty.is_number() => cast_number(value, ty),
            from if from.is_number() && *ty == STRING => number_text(value),
            from if self.extends(from, ty) => self.widen(value, ty),
            from if !self.is_strict() && class_of(from).is_some() && *ty == INT => {
                handle_call("handle_from_object", self.widen(value, &OBJECT), INT)
            }
            from if !self.is_strict() && *from == INT && class_of(ty).is_some() => {
                self.narrow(handle_call("handle_to_object", value, OBJECT), ty)
            }
            from if function_set_of(from).zip(function_set_of(ty)).is_some_and(|(given, wanted)| {
                self.is_callable_as(self.signature_of_set(given), self.signature_of_set(wanted))
            }) =>
            {
                return Err(self.unsupported(span, "converting a function value to another signature"));
            }
            from => return Err(self.mismatch(&self.describe(from), ty, span)),
        })
    }

    pub(super) fn mismatch(&mut self, from: &str, ty: &Type, span: Span) -> Reported {
        self.error(span, format!("cannot convert {from} to {}", self.describe(ty)))
    }

    /// `Type(value)`.
    pub(super) fn cast(&mut self, value: Expr, ty: &Type, span: Span) -> CheckResult<Expr> {
        if value.ty == STRING && ty.is_number() {
            Ok(parse_number(value, ty))
        } else if self.extends(ty, &value.ty) {
            Ok(self.narrow(value, ty))
        } else {
            self.convert(value, ty, span)
        }
    }

    pub(super) fn value_as(&mut self, expr: &ast::Expr, ty: &Type) -> CheckResult<Expr> {
        let value = match (self.meaning(expr)?, function_set_of(ty)) {
            (Meaning::Callable(callee), Some(set)) => {
                return self.function_value(callee, Some(set), expr.span);
            }
            (meaning, _) => self.value_of(meaning, expr.span)?,
        };
        self.convert(value, ty, expr.span)
    }

    /// A value that is not a `Bool`.
    pub(super) fn plain_value(&mut self, expr: &ast::Expr) -> CheckResult<Expr> {
        self.value(expr).map(plain)
    }

    /// The type that both operands of an operator are converted to.
    pub(super) fn balance(&mut self, first: &Type, second: &Type, span: Span) -> CheckResult<Type> {
        let either = |ty: &Type| first == ty || second == ty;
        Ok(if first.is_number() && second.is_number() {
            [Type::Double, Type::Single, LONG].into_iter().find(either).unwrap_or(INT)
        } else if either(&STRING) && (first.is_number() || second.is_number()) {
            STRING
        } else if *second == NULL || self.extends(second, first) {
            first.clone()
        } else if *first == NULL || self.extends(first, second) {
            second.clone()
        } else {
            let (first, second) = (self.describe(first), self.describe(second));
            return Err(self.error(span, format!("{first} and {second} are unrelated types")));
        })
    }
}
