//! The values of constant expressions.

use super::{Expr, ExprKind, Operator, Program, Type};

#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub(crate) enum Value {
    Bool(bool),
    Int(i128),
    Float(f64),
    Text(String),
}

impl Value {
    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Int(value) => Some(value as f64),
            Self::Float(value) => Some(value),
            Self::Bool(_) | Self::Text(_) => None,
        }
    }

    /// The value as `ty` holds it, if it fits.
    fn fitted(self, ty: &Type) -> Option<Self> {
        match (self, ty) {
            (Self::Int(value), Type::Int(int)) => int.holds(value).then_some(Self::Int(value)),
            (value, Type::Single) => value
                .number()
                .map(|value| f64::from(value as f32))
                .filter(|value| value.is_finite())
                .map(Self::Float),
            (value, Type::Double) => value.number().filter(|value| value.is_finite()).map(Self::Float),
            (value, _) => Some(value),
        }
    }
}

impl Program {
    /// `None` unless `expr` is made of constants, operators and conversions, and raises no error.
    pub fn evaluate(&self, expr: &Expr) -> Option<Value> {
        let value = match &expr.kind {
            ExprKind::Bool(value) => Value::Bool(*value),
            ExprKind::Int(value) => Value::Int(*value),
            ExprKind::Float(value) => Value::Float(*value),
            ExprKind::Text(text) => Value::Text(text.clone()),
            ExprKind::Constant(constant) => self.evaluate(&self[*constant].value)?,
            ExprKind::Negate(inner) => negate(self.evaluate(inner)?)?,
            ExprKind::Not(inner) => match self.evaluate(inner)? {
                Value::Bool(value) => Value::Bool(!value),
                Value::Int(value) => Value::Int(expr.ty.as_int()?.wrap(!value)),
                _ => return None,
            },
            ExprKind::Binary(operator, left, right) => {
                operate(*operator, self.evaluate(left)?, self.evaluate(right)?)?
            }
            ExprKind::Cast(inner) => match (self.evaluate(inner)?, expr.ty.as_int()) {
                (Value::Int(value), Some(int)) => Value::Int(int.wrap(value)),
                (value, _) => value,
            },
            ExprKind::Runtime(function, arguments) => {
                let members =
                    if let [super::Argument::Tuple(members)] = &arguments[..] { members } else { arguments };
                let values = members.iter().map(|argument| self.evaluate(argument.value()?));
                self.call(function.name, &values.collect::<Option<Vec<_>>>()?)?
            }
            ExprKind::Choose(parts) => {
                self.evaluate(&parts[if self.evaluate(&parts[0])? == Value::Bool(true) { 1 } else { 2 }])?
            }
            ExprKind::Load(_)
            | ExprKind::Call(..)
            | ExprKind::Default
            | ExprKind::Block(..)
            | ExprKind::Object(..) => return None,
        };
        value.fitted(&expr.ty)
    }

    /// `expr` as a literal, if it is constant.
    pub fn folded(&self, expr: &Expr) -> Option<Expr> {
        let kind = match self.evaluate(expr)? {
            Value::Bool(value) => ExprKind::Bool(value),
            Value::Int(value) => ExprKind::Int(value),
            Value::Float(value) => ExprKind::Float(value),
            Value::Text(text) => ExprKind::Text(text),
        };
        Some(Expr { kind, ty: expr.ty.clone() })
    }

    pub fn constant_number(&self, expr: &Expr) -> Option<f64> {
        self.evaluate(expr)?.number()
    }

    fn call(&self, name: &str, values: &[Value]) -> Option<Value> {
        let binary = |operator| operate(operator, values.first()?.clone(), values.get(1)?.clone());
        match (name, values) {
            ("add" | "i64::wrapping_add", _) => binary(Operator::Add),
            ("sub" | "i64::wrapping_sub", _) => binary(Operator::Subtract),
            ("mul" | "i64::wrapping_mul", _) => binary(Operator::Multiply),
            ("div" | "idiv", _) => binary(Operator::Divide),
            ("modulo", _) => binary(Operator::Remainder),
            ("pow", [base, exponent]) => Some(Value::Float(base.number()?.powf(exponent.number()?))),
            ("neg" | "i64::wrapping_neg", [value]) => negate(value.clone()),
            ("truth", [Value::Bool(value)]) => Some(Value::Int(-i128::from(*value))),
            ("cint" | "clng" | "cint64", [value]) => {
                Some(Value::Int(self.target.round(value.number()?) as i128))
            }
            ("finite" | "csng" | "encode", [value]) => Some(value.clone()),
            ("concat", _) => values
                .iter()
                .map(|value| if let Value::Text(text) = value { Some(&**text) } else { None })
                .collect::<Option<String>>()
                .filter(|text| text.len() <= i16::MAX as usize)
                .map(Value::Text),
            _ => None,
        }
    }
}

fn negate(value: Value) -> Option<Value> {
    match value {
        Value::Int(value) => Some(Value::Int(-value)),
        value => value.number().map(|value| Value::Float(0.0 - value)),
    }
}

fn operate(operator: Operator, left: Value, right: Value) -> Option<Value> {
    use Operator::*;
    use Value::{Bool, Float, Int};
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
