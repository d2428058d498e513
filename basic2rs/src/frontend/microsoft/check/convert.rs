//! Conversions between types, and checks for floating-point overflow.

use super::Checker;
use crate::frontend::common::{CheckResult, Code};
use crate::frontend::microsoft::tables::IntegerOverflow;
use crate::ir::{Argument, Expr, ExprKind, Function, Intrinsic, Operator, Overflow, Type};
use crate::source::Span;

/// A SINGLE holds every whole number up to this.
const EXACT_IN_SINGLE: f64 = 16_777_216.0;

impl Checker<'_> {
    /// A function that raises an error, or in GW-BASIC may print its message and go on.
    pub(super) fn arithmetic_function(&self, name: &'static str) -> Function {
        if self.rules.has_soft_errors {
            Function::of_basic(name).checking()
        } else {
            Function::fallible(name)
        }
    }

    pub(super) fn largest(&self, ty: &Type) -> f64 {
        match ty {
            Type::Int(int) => (int.highest() as f64).max(-int.lowest() as f64),
            Type::Single => self.rules.largest_single,
            _ => self.rules.largest_double,
        }
    }

    /// `value` as assignment gives it to something of type `ty`.
    pub(super) fn convert(&self, value: Expr, ty: &Type, span: Span) -> CheckResult<Expr> {
        match (&value.ty, ty) {
            (from, to) if from.is_number() && to.is_number() => {
                Ok(self.finite(self.convert_number(value, ty)))
            }
            (from, to) if from == to || from.is_string() && to.is_string() => Ok(value),
            (from, to) => Err(Code::TypeMismatch
                .at(span, format!("expected {}, found {}", self.describe(to), self.describe(from)))),
        }
    }

    pub(super) fn describe(&self, ty: &Type) -> String {
        match ty {
            ty if ty.is_number() => "a number".into(),
            ty if ty.is_string() => "a string".into(),
            Type::Record(record) => format!("TYPE {}", self.program[*record].name),
            Type::Array(_) => "an array".into(),
            _ => "no value".into(),
        }
    }

    /// A condition as -1 or 0; any other number as it is.
    pub(super) fn numeric(&self, value: Expr) -> Expr {
        match value.kind {
            ExprKind::Bool(truth) => Expr::whole(-i128::from(truth), Type::INTEGER),
            _ if value.ty == Type::Bool => Expr::runtime(
                Function::pure("truth").is(Intrinsic::Truth),
                [Argument::Exact(value)],
                Type::INTEGER,
            ),
            _ => value,
        }
    }

    pub(super) fn convert_number(&self, value: Expr, ty: &Type) -> Expr {
        if *ty == Type::Bool {
            let value = self.exactly_whole(value);
            let zero = Expr::whole(0, value.ty.clone());
            return match value.literal() {
                _ if value.ty == Type::Bool => value,
                Some(number) => Expr::bool(number != 0.0),
                None => Expr::binary(value, Operator::NotEqual, zero),
            };
        }
        let value = self.numeric(value);
        match (&value.ty, ty) {
            (from, to) if from == to => value,
            (_, Type::Int(_)) => self.to_integer(value, ty),
            (Type::Single, Type::Double) => self.full_precision(self.finite(value)).cast(Type::Double),
            (Type::Double, _)
                if self.magnitude(&value) > self.rules.largest_single && !self.rules.has_soft_errors =>
            {
                Expr::runtime(
                    Function::fallible("csng").is(Intrinsic::Finite),
                    [Argument::Exact(value)],
                    Type::Single,
                )
            }
            _ => value.cast(ty.clone()),
        }
    }

    /// GW-BASIC's VAL is as precise as its text. It counts as a SINGLE, except where more is wanted.
    pub(super) fn full_precision(&self, value: Expr) -> Expr {
        match value.kind {
            ExprKind::Cast(inner) if self.rules.is_listing && inner.calls_named("val") => *inner,
            _ => value,
        }
    }

    fn to_integer(&self, value: Expr, ty: &Type) -> Expr {
        let Type::Int(int) = ty else { return value };
        if let Some(number) = value
            .literal()
            .filter(|_| value.ty.is_float())
            .map(|number| self.program.target.round(number) as i128)
            && int.holds(number)
        {
            return Expr::whole(number, ty.clone());
        }
        if let Some(checked) = self.as_checked_integer_operation(&value, ty) {
            return checked;
        }
        if let Some(division) = self.as_integer_division(&value).filter(|_| *ty == Type::INTEGER) {
            return division;
        }
        let value = self.exactly_whole(self.full_precision(value));
        let fits = match (&value.kind, value.ty.as_int()) {
            (ExprKind::Int(number), _) => int.holds(*number),
            (_, from) => from.is_some_and(|from| int.holds_all(from)),
        };
        let round = |name, value, ty| {
            Expr::runtime(Function::fallible(name).is(Intrinsic::Round), [Argument::Count(value)], ty)
        };
        match self.rules.integer_overflow {
            _ if fits => value.cast(ty.clone()),
            IntegerOverflow::Wraps if value.ty.is_float() => {
                round("cint64", value, Type::INT64).cast(ty.clone())
            }
            IntegerOverflow::Wraps => value.cast(ty.clone()),
            _ => round(if *ty == Type::INTEGER { "cint" } else { "clng" }, value, ty.clone()),
        }
    }

    /// GW-BASIC widens `a% + b%` to SINGLE, but to store that in an INTEGER is a checked addition.
    fn as_checked_integer_operation(&self, value: &Expr, ty: &Type) -> Option<Expr> {
        let ExprKind::Binary(operator, left, right) = &value.kind else { return None };
        if *ty != Type::INTEGER || value.ty != Type::Single || !operator.keeps_whole() {
            return None;
        }
        let operand = |side: &Expr| match &side.kind {
            ExprKind::Cast(inner) if inner.ty == Type::INTEGER => Some((**inner).clone()),
            ExprKind::Float(number) if number.fract() == 0.0 && number.abs() < 32768.0 => {
                Some(Expr::whole(*number as i16, Type::INTEGER))
            }
            _ => None,
        };
        Some(Expr::generic(Function::integer(*operator, Overflow::Raises), [operand(left)?, operand(right)?]))
    }

    /// `value` in integer arithmetic, if it is a SINGLE that is sure to be the same whole number.
    pub(super) fn exactly_whole(&self, value: Expr) -> Expr {
        self.as_long(&value).unwrap_or(value)
    }

    pub(super) fn as_long(&self, value: &Expr) -> Option<Expr> {
        if value.ty != Type::Single {
            return None;
        }
        let long = match &value.kind {
            ExprKind::Float(number) if number.fract() == 0.0 => Expr::long(*number as i128),
            ExprKind::Cast(inner) if inner.ty == Type::INTEGER => (**inner).clone().cast(Type::LONG),
            ExprKind::Negate(inner) => Expr::new(ExprKind::Negate(self.as_long(inner)?.into()), Type::LONG),
            ExprKind::Binary(operator, left, right) if operator.keeps_whole() => {
                Expr::binary(self.as_long(left)?, *operator, self.as_long(right)?)
            }
            _ => return None,
        };
        (self.magnitude(&long) <= EXACT_IN_SINGLE).then_some(long)
    }

    /// A bound on the absolute value of a number.
    fn magnitude(&self, value: &Expr) -> f64 {
        let largest = self.largest(&value.ty);
        match &value.kind {
            ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Constant(_) => {
                self.program.constant_number(value).map_or(largest, f64::abs)
            }
            ExprKind::Negate(inner) | ExprKind::Cast(inner) => self.magnitude(inner),
            ExprKind::Binary(Operator::Multiply, left, right) => self.magnitude(left) * self.magnitude(right),
            ExprKind::Binary(Operator::Divide, left, _) => self.magnitude(left),
            ExprKind::Binary(Operator::Add | Operator::Subtract, left, right) => {
                let (left, right) = (self.magnitude(left), self.magnitude(right));
                // A sum that overflows is caught when it is printed or converted, unless ON ERROR could tell.
                let is_checked = self.jumps.traps || left.max(right) < largest;
                if is_checked { left + right } else { left.max(right) }
            }
            ExprKind::Runtime(function, arguments) => {
                match (function.name, arguments.first().and_then(Argument::value)) {
                    ("rnd" | "rnd_with" | "sin" | "cos" | "sgn" | "truth", _) => 1.0,
                    ("atn", _) => 2.0,
                    ("log", _) => 750.0,
                    ("timer", _) => 86_400.0,
                    ("sqr", _) => largest.sqrt(),
                    ("int" | "fix" | "abs", Some(inner)) => self.magnitude(inner) + 1.0,
                    _ => largest,
                }
            }
            _ => largest,
        }
    }

    /// `value`, checked for overflow if its arithmetic could have left the range of its type.
    pub(super) fn finite(&self, value: Expr) -> Expr {
        if value.ty.is_float() && self.magnitude(&value) > self.largest(&value.ty) {
            return Expr::generic(self.arithmetic_function("finite").is(Intrinsic::Finite), [value]);
        }
        value
    }
}
