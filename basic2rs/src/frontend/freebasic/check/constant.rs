//! The values of constant expressions, in which integers wrap and the maths functions count.

use basic2rs_runtime::fb;

use super::Checker;
use super::types::Ty;
use super::value::call;
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::syntax;
use crate::ir::{Argument, Expr, ExprKind, Function, Operator, Type};

/// No constant string is longer, however often constants double each other.
const LONGEST_TEXT: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub(super) enum Constant {
    Bool(bool),
    Int(i128),
    Float(f64),
    Text(Vec<u8>),
}

use Constant::{Bool, Float, Int, Text};

impl Constant {
    /// As `Str` writes it.
    pub fn text(&self, ty: &Type) -> Vec<u8> {
        match *self {
            Bool(value) => value.to_string().into(),
            Int(value) => value.to_string().into(),
            Float(value) if *ty == Type::Single => fb::str_of(value as f32).as_ref().into(),
            Float(value) => fb::str_of(value).as_ref().into(),
            Text(ref bytes) => bytes.clone(),
        }
    }

    fn fitted(self, ty: &Type) -> Self {
        match (self, ty) {
            (Int(value), Type::Int(int)) => Int(int.wrap(value)),
            (Int(value), Type::Single) => Float((value as f32).into()),
            (Int(value), Type::Double) => Float(value as f64),
            (Float(value), Type::Single) => Float((value as f32).into()),
            (Bool(value), Type::Int(_)) => Int(value.into()),
            (value, _) => value,
        }
    }
}

fn operate(operator: Operator, left: Constant, right: Constant) -> Option<Constant> {
    use Operator::*;
    Some(match (operator, &left, &right) {
        (Equal, ..) => Bool(left == right),
        (NotEqual, ..) => Bool(left != right),
        (Less, ..) => Bool(left < right),
        (LessOrEqual, ..) => Bool(left <= right),
        (Greater, ..) => Bool(left > right),
        (GreaterOrEqual, ..) => Bool(left >= right),
        (_, &Bool(left), &Bool(right)) => {
            return operate(operator, Int(left.into()), Int(right.into())).map(|bit| Bool(bit != Int(0)));
        }
        (And | AndThen, Int(left), Int(right)) => Int(left & right),
        (Or | OrElse, Int(left), Int(right)) => Int(left | right),
        (Xor, Int(left), Int(right)) => Int(left ^ right),
        (Add, Float(left), Float(right)) => Float(left + right),
        (Subtract, Float(left), Float(right)) => Float(left - right),
        (Multiply, Float(left), Float(right)) => Float(left * right),
        (Divide, Float(left), Float(right)) => Float(left / right),
        _ => return None,
    })
}

fn maths(name: &str, value: f64) -> Option<f64> {
    Some(match name {
        "abs" => value.abs(),
        "floor" => value.floor(),
        "trunc" => value.trunc(),
        "fract" => value.fract(),
        "sqrt" => value.sqrt(),
        "sin" => value.sin(),
        "cos" => value.cos(),
        "tan" => value.tan(),
        "asin" => value.asin(),
        "acos" => value.acos(),
        "atan" => value.atan(),
        "ln" => value.ln(),
        "exp" => value.exp(),
        "sgn" => fb::sgn(value),
        _ => return None,
    })
}

impl Checker {
    /// `None` unless fbc too would work `expr` out as it compiles.
    pub(super) fn constant(&self, expr: &Expr) -> Option<Constant> {
        let value = match &expr.kind {
            ExprKind::Bool(value) => Bool(*value),
            ExprKind::Int(value) => Int(*value),
            ExprKind::Float(value) => Float(*value),
            ExprKind::Text(text) => Text(text.clone().into()),
            ExprKind::Constant(constant) => self.constant(&self.program[*constant].value)?,
            ExprKind::Cast(inner) => self.constant(inner)?,
            ExprKind::Negate(inner) | ExprKind::Not(inner) => match self.constant(inner)? {
                Bool(value) => Bool(!value),
                Int(value) => Int(!value),
                Float(value) => Float(-value),
                Text(_) => return None,
            },
            ExprKind::Binary(operator, left, right) => {
                operate(*operator, self.constant(left)?, self.constant(right)?)?
            }
            ExprKind::Choose(parts) => {
                self.constant(&parts[if self.constant(&parts[0])? == Bool(true) { 1 } else { 2 }])?
            }
            ExprKind::Runtime(function, arguments) if !function.acts => {
                let members = if let [Argument::Tuple(members) | Argument::List(members)] = &arguments[..] {
                    members
                } else {
                    arguments
                };
                let values: Option<Vec<_>> =
                    members.iter().map(|member| self.constant(member.value()?)).collect();
                let first = members.first().and_then(Argument::value).map_or(&expr.ty, |first| &first.ty);
                self.constant_call(function.name.rsplit("::").next()?, &values?, first)?
            }
            _ => return None,
        };
        Some(value.fitted(&expr.ty))
    }

    /// `first` is the type of the first argument.
    fn constant_call(&self, name: &str, values: &[Constant], first: &Type) -> Option<Constant> {
        let shift = |count: &i128| Some(count.rem_euclid(first.as_int()?.bits.into()));
        Some(match (name, values) {
            ("add", [Int(left), Int(right)]) => Int(left + right),
            ("sub", [Int(left), Int(right)]) => Int(left - right),
            ("mul", [Int(left), Int(right)]) => Int((*left as i64).wrapping_mul(*right as i64).into()),
            ("idiv", [Int(left), Int(right)]) => Int(left.checked_div(*right)?),
            ("modulo", [Int(left), Int(right)]) => Int(left.checked_rem(*right)?),
            ("shl", [Int(value), Int(count)]) => Int(((*value as i64) << shift(count)?).into()),
            ("shr", [Int(value), Int(count)]) => Int(value >> shift(count)?),
            ("neg", [Int(value)]) => Int(-value),
            ("abs", [Int(value)]) => Int(value.abs()),
            ("sgn", [Int(value)]) => Int(value.signum()),
            ("truth", [Bool(value)]) => Int(-i128::from(*value)),
            ("cint", [Float(value)]) => Int(fb::cint(*value).into()),
            ("cuint", [Float(value)]) => Int(fb::cuint(*value).into()),
            ("pow", [Float(base), Float(exponent)]) => Float(base.powf(*exponent)),
            ("atan2", [Float(rise), Float(run)]) => Float(rise.atan2(*run)),
            ("INFINITY", []) => Float(f64::INFINITY),
            ("NAN", []) => Float(f64::NAN),
            ("rgba", &[Int(red), Int(green), Int(blue), Int(alpha)]) => {
                Int(fb::rgba(red as i64, green as i64, blue as i64, alpha as i64).into())
            }
            ("len", [Text(bytes)]) => Int(bytes.len() as i128),
            ("asc", [Text(bytes), Int(position)]) => Int(fb::asc(bytes, *position as i64).into()),
            ("ucase", [Text(bytes)]) => Text(bytes.to_ascii_uppercase()),
            ("lcase", [Text(bytes)]) => Text(bytes.to_ascii_lowercase()),
            ("str_of", [value]) => Text(value.text(first)),
            ("encode", [Text(text)]) => Text(syntax::unquote(
                &format!("\"{}\"", String::from_utf8_lossy(text).replace('"', "\"\"")),
                false,
                &self.upper_half,
            )),
            ("chr" | "chars", _) => Text(
                values
                    .iter()
                    .map(|code| if let Int(code) = code { Some(*code as u8) } else { None })
                    .collect::<Option<_>>()?,
            ),
            ("concat", _) => Text(
                Some(
                    values.iter().flat_map(|value| value.text(first)).take(LONGEST_TEXT).collect::<Vec<_>>(),
                )
                .filter(|text| text.len() < LONGEST_TEXT)?,
            ),
            (_, [Float(value)]) => Float(maths(name, *value)?),
            _ => return None,
        })
    }

    /// An expression for a constant: a literal, unless Rust has none for it.
    pub(super) fn literal(&self, value: Constant, ty: Type) -> Expr {
        let negated = |inner: Expr| Expr { ty: inner.ty.clone(), kind: ExprKind::Negate(inner.into()) };
        let named = |name| Expr::runtime(Function::path(name), [], Type::Double).cast(ty.clone());
        match value {
            Bool(value) => Expr::bool(value),
            Int(value) => Expr::whole(value, ty),
            Float(value) if value.is_nan() => named("f64::NAN"),
            Float(value) if value.is_infinite() => {
                if value < 0.0 {
                    negated(named("f64::INFINITY"))
                } else {
                    named("f64::INFINITY")
                }
            }
            Float(value) if value == 0.0 && value.is_sign_negative() => negated(Expr::float(0.0, ty)),
            Float(value) => Expr::float(value, ty),
            Text(bytes) if !bytes.is_ascii() && !self.upper_half.is_empty() => {
                let character = |&byte: &u8| {
                    self.upper_half.get(usize::from(byte).wrapping_sub(128)).copied().unwrap_or(byte.into())
                };
                let text = Expr::text(bytes.iter().map(character).collect::<String>());
                Expr::runtime(Function::of_basic("encode").reading(), [Argument::Exact(text)], ty)
            }
            Text(bytes) => String::from_utf8(bytes).map(Expr::text).unwrap_or_else(|error| {
                let codes = error
                    .as_bytes()
                    .iter()
                    .map(|&code| Argument::Exact(Expr::whole(code, Ty::UBYTE.lowered())));
                Expr::runtime(Function::pure("chars"), [Argument::List(codes.collect())], ty)
            }),
        }
    }

    /// `expr` as a literal, if it is constant.
    pub(super) fn folded(&self, expr: Expr) -> Expr {
        self.constant(&expr).map_or(expr.clone(), |value| self.literal(value, expr.ty))
    }

    /// A call on numbers, worked out now if all are literals.
    pub(super) fn computed<const COUNT: usize>(
        &self,
        name: &'static str,
        operands: [Expr; COUNT],
        ty: Type,
    ) -> Expr {
        let is_literal = operands.iter().all(Expr::is_literal);
        let expr = call(name, operands, ty);
        if is_literal { self.folded(expr) } else { expr }
    }

    pub(super) fn known_integer(&self, expr: &Expr) -> Option<i64> {
        if let Int(value) = self.constant(expr)? { Some(value as i64) } else { None }
    }

    pub(super) fn constant_integer(&mut self, expr: &syntax::Expr) -> CheckResult<i64> {
        let value = self.typed(expr, &Ty::INTEGER)?;
        self.known_integer(&value).ok_or_else(|| Fault::invalid(expr.span, "expected a constant"))
    }
}
