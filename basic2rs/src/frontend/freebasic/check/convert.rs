//! Conversions, and how well a value fits a type.

use super::Checker;
use super::procedures::SignatureId;
use super::types::{Int, Ty};
use super::value::{Value, generic_call, truth, truth_of};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::syntax;
use crate::ir::{Argument, Expr, ExprKind, Function, Intrinsic, Operator, Type};
use crate::source::Span;

/// The distance of a conversion that runs a constructor or an operator.
const BY_PROCEDURE: u32 = 1000;

/// `expr` worked out in the narrower type `ty`, if its operands came from that type and wrapping gives the same.
pub(super) fn narrowed(expr: &Expr, ty: &Type) -> Option<Expr> {
    match &expr.kind {
        ExprKind::Int(_) => Some(expr.clone().cast(ty.clone())),
        ExprKind::Cast(inner) if inner.ty == *ty => Some((**inner).clone()),
        ExprKind::Binary(operator @ (Operator::And | Operator::Or | Operator::Xor), left, right) => {
            Some(Expr::binary(narrowed(left, ty)?, *operator, narrowed(right, ty)?))
        }
        ExprKind::Runtime(function, operands) if keeps_whole(*function) => Some(Expr::generic(
            *function,
            [narrowed(operands[0].value()?, ty)?, narrowed(operands[1].value()?, ty)?],
        )),
        _ => None,
    }
}

/// Unsigned arithmetic on widened operands as the same with signs, which gives the same bits with fewer
/// conversions. It is common, as in `digit = s[i] - Asc("0")`.
fn signed(expr: &Expr) -> Option<Expr> {
    match &expr.kind {
        ExprKind::Int(_) => Some(expr.clone().cast(Type::INT64)),
        ExprKind::Cast(inner) if inner.ty.is_int() => Some((**inner).clone().cast(Type::INT64)),
        ExprKind::Runtime(function, operands) if keeps_whole(*function) => {
            Some(Expr::generic(*function, [signed(operands[0].value()?)?, signed(operands[1].value()?)?]))
        }
        _ => None,
    }
}

/// Whether it is `+`, `-` or `*`.
fn keeps_whole(function: Function) -> bool {
    matches!(function.intrinsic, Some(Intrinsic::Arithmetic(operator, _)) if operator.keeps_whole())
}

/// Whether a number is not zero.
pub(super) fn nonzero(expr: Expr) -> Expr {
    match (truth_of(&expr), expr.literal()) {
        _ if expr.ty == Type::Bool => expr,
        (Some(condition), _) => condition.clone(),
        (_, Some(value)) => Expr::bool(value != 0.0),
        _ => {
            let zero = Expr::whole(0, expr.ty.clone());
            Expr::binary(expr, Operator::NotEqual, zero)
        }
    }
}

impl Checker {
    pub(super) fn mismatch(&self, wanted: &str, found: &Ty, span: Span) -> Fault {
        Fault::invalid(span, format!("Type mismatch: expected {wanted}, found {}", self.describe(found)))
    }

    /// The value with every kind of string a `String`, and an enum an `Integer`.
    pub(super) fn plain(&self, value: Value) -> Value {
        match value.ty {
            Ty::ZString(_) => Value::new(
                Expr::runtime(
                    Function::pure("terminated").borrowing(),
                    [Argument::Exact(value.expr)],
                    Type::String,
                ),
                Ty::String,
            ),
            Ty::Fixed(_) => Value::new(value.expr, Ty::String),
            Ty::Enum(_) => Value::new(value.expr, Ty::INTEGER),
            _ => value,
        }
    }

    /// From one numeric type to another. A float is rounded, and an integer wraps.
    pub(super) fn cast(&self, expr: Expr, ty: &Ty) -> Expr {
        let to = ty.lowered();
        let drops_unsigned = expr.ty == Ty::UINTEGER.lowered() && to.is_int() && to != expr.ty;
        let expr = if drops_unsigned { signed(&expr).unwrap_or(expr) } else { expr };
        match (&expr.ty, &to) {
            _ if expr.ty == to => expr,
            (_, Type::Bool) => nonzero(expr),
            (Type::Bool, _) => truth(expr).cast(to),
            (Type::Single | Type::Double, _) if expr.is_literal() && to != Type::Double => {
                let exact = if to.is_int() {
                    self.cast(self.folded(rounded(expr, &to)), ty)
                } else {
                    Expr::new(ExprKind::Cast(expr.into()), to)
                };
                self.folded(exact)
            }
            (Type::Single | Type::Double, Type::Int(_)) => rounded(expr, &to).cast(to),
            (Type::Int(from), Type::Int(int)) if int.bits < from.bits => {
                narrowed(&expr, &to).unwrap_or_else(|| expr.cast(to))
            }
            _ => expr.cast(to),
        }
    }

    pub(super) fn typed(&mut self, expr: &syntax::Expr, ty: &Ty) -> CheckResult<Expr> {
        let value = self.value_for(expr, Some(ty))?;
        Ok(self.convert(value, ty, expr.span)?.expr)
    }

    /// The conversion that assignment makes. Any string type is taken as `String`.
    pub(super) fn convert(&mut self, value: Value, ty: &Ty, span: Span) -> CheckResult<Value> {
        if value.ty.is_string() && ty.is_string() {
            return Ok(self.plain(value));
        }
        if value.ty.is_number() && ty.is_number() {
            return Ok(Value::new(self.cast(value.expr, ty), ty.clone()));
        }
        if value.ty == *ty && ty.as_record().is_some() {
            return Ok(value);
        }
        if let Some(constructor) = self.converting_constructor(&value.ty, ty) {
            return self.call(constructor, None, vec![Some((value, span))], span);
        }
        let Some(operator) = self.cast_operator(&value.ty, ty) else {
            return Err(self.mismatch(&self.describe(ty), &value.ty, span));
        };
        let cast = self.call(operator, Some(value), Vec::new(), span)?;
        if cast.ty == *ty { Ok(cast) } else { self.convert(cast, ty, span) }
    }

    /// A number or a string. An object is cast to `preferred`, or failing that to the other.
    pub(super) fn scalar(&mut self, value: Value, preferred: &Ty, span: Span) -> CheckResult<Value> {
        if value.ty.is_number() || value.ty.is_string() {
            return Ok(self.plain(value));
        }
        let Some(operator) = [preferred, &Ty::Double, &Ty::String]
            .into_iter()
            .find_map(|ty| self.cast_operator(&value.ty, ty))
        else {
            return Err(self.mismatch("a number or a string", &value.ty, span));
        };
        let cast = self.call(operator, Some(value), Vec::new(), span)?;
        Ok(self.plain(cast))
    }

    pub(super) fn number(&mut self, value: Value, span: Span) -> CheckResult<Value> {
        let value = self.scalar(value, &Ty::Double, span)?;
        if value.ty.is_number() { Ok(value) } else { Err(self.mismatch("a number", &value.ty, span)) }
    }

    /// A value as `&` takes it.
    pub(super) fn as_text(&mut self, value: Value, span: Span) -> CheckResult<Expr> {
        let value = self.scalar(value, &Ty::String, span)?;
        Ok(if value.ty.is_string() { value.expr } else { generic_call("str_of", value.expr, Type::String) })
    }

    /// Its temporaries are gone by the time it is acted on.
    pub(super) fn condition(&mut self, expr: &syntax::Expr) -> CheckResult<Expr> {
        self.full_expression(|checker| {
            let value = checker.value(expr)?;
            Ok(nonzero(checker.number(value, expr.span)?.expr))
        })
    }

    /// How far `from` is from `to` without running a procedure, if it converts so at all.
    fn plain_distance(&self, from: &Ty, to: &Ty) -> Option<u32> {
        match (from, to) {
            _ if from == to => Some(0),
            (Ty::Array(from), Ty::Array(to)) => {
                let ranks_agree = from.rank.zip(to.rank).is_none_or(|(from, to)| from == to);
                let is_alike = from.element.lowered() == to.element.lowered() && !from.element.is_string();
                (ranks_agree && (from.element == to.element || is_alike))
                    .then_some((from.element != to.element).into())
            }
            _ if from.is_string() && to.is_string() => Some(1),
            (_, Ty::Enum(_) | Ty::Bool) | (Ty::Bool, _) => {
                (from.is_number() && to.is_number()).then_some(300)
            }
            _ if from.is_number() && to.is_number() => {
                let (size, wanted) = (self.measure(from).0 as u32, self.measure(to).0 as u32);
                let is_signed = |ty: &Ty| ty.as_int().is_none_or(|int| int.shape().signed);
                let kind = u32::from(from.is_float() != to.is_float()) * 100 + u32::from(wanted < size) * 50;
                let sign = u32::from(is_signed(from) != is_signed(to)) * 2;
                Some(
                    kind + size.abs_diff(wanted) * 4
                        + sign
                        + 1
                        + u32::from(!matches!(to, Ty::Int(Int::Integer | Int::UInteger))),
                )
            }
            _ => None,
        }
    }

    /// How far `from` is from `to`. Among overloads the nearest wins.
    pub(super) fn distance(&self, from: &Ty, to: &Ty) -> Option<u32> {
        let by_procedure = || self.converting_constructor(from, to).or_else(|| self.cast_operator(from, to));
        self.plain_distance(from, to).or_else(|| by_procedure().map(|_| BY_PROCEDURE))
    }

    pub(super) fn converting_constructor(&self, from: &Ty, to: &Ty) -> Option<SignatureId> {
        let distance = |&id: &SignatureId| {
            let (first, others) = self[id].parameters.split_first()?;
            others
                .iter()
                .all(|other| other.default.is_some())
                .then(|| Some((self.plain_distance(from, &first.ty)?, id)))?
        };
        self.members(to, "constructor").iter().filter_map(distance).min().map(|(_, id)| id)
    }

    pub(super) fn cast_operator(&self, from: &Ty, to: &Ty) -> Option<SignatureId> {
        let distance = |&id: &SignatureId| Some((self.plain_distance(&self[id].result, to)?, id));
        self.members(from, "operator cast").iter().filter_map(distance).min().map(|(_, id)| id)
    }
}

fn rounded(float: Expr, to: &Type) -> Expr {
    let unsigned = Ty::UINTEGER.lowered();
    if *to == unsigned {
        generic_call("cuint", float, unsigned)
    } else {
        generic_call("cint", float, Type::INT64)
    }
}
