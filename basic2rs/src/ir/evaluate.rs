//! Constant folding, for every front end and pass.
//!
//! It knows the operators and the intrinsics. `add(32767, 1)` has no value if that function raises an
//! error, and is -32768 if it wraps. A front end whose constants may call its library supplies those functions.

use super::{Argument, Expr, ExprKind, Function, Intrinsic, Operator, Overflow, Program, Type};

#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub(crate) enum Value {
    Bool(bool),
    Int(i128),
    Float(f64),
    Text(Vec<u8>),
}

use Value::{Bool, Float, Int, Text};

/// The value of a call with constant arguments, given the type of the first. `None` leaves it to the intrinsic.
pub(crate) type Library<'a> = &'a dyn Fn(Function, &[Value], &Type) -> Option<Value>;

impl Value {
    pub fn number(&self) -> Option<f64> {
        match *self {
            Int(value) => Some(value as f64),
            Float(value) => Some(value),
            Bool(_) | Text(_) => None,
        }
    }

    /// The value as Rust's `as` gives it in `ty`.
    fn cast(self, ty: &Type) -> Self {
        match (self, ty) {
            (Int(value), Type::Int(int)) => Int(int.wrap(value)),
            (Bool(value), Type::Int(_)) => Int(value.into()),
            (Float(value), Type::Int(int)) => Int((value as i128).clamp(int.lowest(), int.highest())),
            (Int(value), Type::Single) => Float((value as f32).into()),
            (Int(value), Type::Double) => Float(value as f64),
            (Float(value), Type::Single) => Float((value as f32).into()),
            (value, _) => value,
        }
    }
}

impl Program {
    /// `None` unless `expr` is made of constants, operators and intrinsics, and raises no error.
    pub fn evaluate(&self, expr: &Expr) -> Option<Value> {
        self.evaluate_with(expr, &|_, _, _| None)
    }

    pub fn evaluate_with(&self, expr: &Expr, library: Library<'_>) -> Option<Value> {
        let evaluate = |part: &Expr| self.evaluate_with(part, library);
        let value = match &expr.kind {
            ExprKind::Bool(value) => Bool(*value),
            ExprKind::Int(value) => Int(*value),
            ExprKind::Float(value) => Float(*value),
            ExprKind::Text(text) => Text(text.clone().into()),
            ExprKind::Constant(constant) => evaluate(&self[*constant].value)?,
            ExprKind::Negate(inner) => self.negate(evaluate(inner)?)?,
            ExprKind::Not(inner) => match evaluate(inner)? {
                Bool(value) => Bool(!value),
                Int(value) => Int(!value).cast(&expr.ty),
                Float(_) | Text(_) => return None,
            },
            ExprKind::Binary(operator, left, right) => operate(*operator, evaluate(left)?, evaluate(right)?)?,
            ExprKind::Cast(inner) => evaluate(inner)?.cast(&expr.ty),
            ExprKind::Runtime(function, arguments) if !function.acts() => {
                let members = match &arguments[..] {
                    [Argument::Tuple(members) | Argument::List(members)] => members,
                    _ => arguments,
                };
                let values: Vec<_> =
                    members.iter().map(|member| evaluate(member.value()?)).collect::<Option<_>>()?;
                let first = members.first().and_then(Argument::value).map_or(&expr.ty, |first| &first.ty);
                match library(*function, &values, first) {
                    Some(value) => value.cast(&expr.ty),
                    None => self.apply(function.intrinsic?, &values, &expr.ty)?,
                }
            }
            ExprKind::Choose(parts) => {
                evaluate(&parts[if evaluate(&parts[0])? == Bool(true) { 1 } else { 2 }])?
            }
            ExprKind::Runtime(..)
            | ExprKind::Load(_)
            | ExprKind::Call(..)
            | ExprKind::Default
            | ExprKind::Block(..)
            | ExprKind::Object(..) => return None,
        };
        match (value, &expr.ty) {
            (Int(value), Type::Int(int)) => int.holds(value).then_some(Int(value)),
            (value, ty) => match value.cast(ty) {
                Float(value) if !value.is_finite() && !self.target.has_nan => None,
                value => Some(value),
            },
        }
    }

    /// `expr` as a literal, if it is constant and Rust has a literal for it.
    pub fn folded(&self, expr: &Expr) -> Option<Expr> {
        let kind = match self.evaluate(expr)? {
            Bool(value) => ExprKind::Bool(value),
            Int(value) => ExprKind::Int(value),
            Float(value) => value.is_finite().then_some(ExprKind::Float(value))?,
            Text(bytes) => ExprKind::Text(String::from_utf8(bytes).ok()?),
        };
        Some(Expr::new(kind, expr.ty.clone()))
    }

    /// The value of a constant that is a finite number.
    pub fn constant_number(&self, expr: &Expr) -> Option<f64> {
        self.evaluate(expr)?.number().filter(|number| number.is_finite())
    }

    fn apply(&self, intrinsic: Intrinsic, values: &[Value], ty: &Type) -> Option<Value> {
        // A result that does not fit, and does not wrap, is refused by the caller.
        let stored =
            |value: Value, overflow| if overflow == Overflow::Wraps { value.cast(ty) } else { value };
        Some(match (intrinsic, values) {
            (Intrinsic::Arithmetic(Operator::Multiply, Overflow::Wraps), [Int(left), Int(right)]) => {
                Int(left.wrapping_mul(*right) & i128::from(u64::MAX)).cast(ty)
            }
            (Intrinsic::Arithmetic(operator, overflow), [left, right]) => {
                stored(operate(operator, left.clone(), right.clone())?, overflow)
            }
            (Intrinsic::Negate(overflow), [value]) => stored(self.negate(value.clone())?, overflow),
            (Intrinsic::Power, [base, exponent]) => Float(base.number()?.powf(exponent.number()?)),
            (Intrinsic::Truth, [Bool(value)]) => Int(-i128::from(*value)),
            (Intrinsic::Round, [value]) => Int(self.target.round(value.number()?) as i128),
            (Intrinsic::Finite | Intrinsic::Encode, [value]) => value.clone(),
            (Intrinsic::Concat, _) => {
                // Every dialect holds this much, however often constants double each other.
                let longest = self.target.longest_string.min(i16::MAX as u64) as usize;
                let mut joined = Vec::new();
                for value in values {
                    let Text(bytes) = value else { return None };
                    joined.extend(bytes);
                }
                (joined.len() <= longest).then_some(Text(joined))?
            }
            _ => return None,
        })
    }

    /// A dialect without NaN has no negative zero either.
    fn negate(&self, value: Value) -> Option<Value> {
        match value {
            Int(value) => Some(Int(-value)),
            Float(value) => Some(Float(if self.target.has_nan { -value } else { 0.0 - value })),
            Bool(_) | Text(_) => None,
        }
    }
}

fn operate(operator: Operator, left: Value, right: Value) -> Option<Value> {
    use Operator::*;
    Some(match (operator, &left, &right) {
        (Equal, ..) => Bool(left == right),
        (NotEqual, ..) => Bool(left != right),
        (Less, ..) => Bool(left < right),
        (LessOrEqual, ..) => Bool(left <= right),
        (Greater, ..) => Bool(left > right),
        (GreaterOrEqual, ..) => Bool(left >= right),
        (And | AndThen, Bool(left), Bool(right)) => Bool(left & right),
        (Or | OrElse, Bool(left), Bool(right)) => Bool(left | right),
        (Xor, Bool(left), Bool(right)) => Bool(left ^ right),
        (And, Int(left), Int(right)) => Int(left & right),
        (Or, Int(left), Int(right)) => Int(left | right),
        (Xor, Int(left), Int(right)) => Int(left ^ right),
        (Add, Int(left), Int(right)) => Int(left + right),
        (Subtract, Int(left), Int(right)) => Int(left - right),
        (Multiply, Int(left), Int(right)) => Int(left.checked_mul(*right)?),
        (Divide, Int(left), Int(right)) => Int(left.checked_div(*right)?),
        (Remainder, Int(left), Int(right)) => Int(left.checked_rem(*right)?),
        (Add, Float(left), Float(right)) => Float(left + right),
        (Subtract, Float(left), Float(right)) => Float(left - right),
        (Multiply, Float(left), Float(right)) => Float(left * right),
        (Divide, Float(left), Float(right)) => Float(left / right),
        _ => return None,
    })
}
