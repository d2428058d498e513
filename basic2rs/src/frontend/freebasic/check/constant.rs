//! The functions of the library that fbc works out as it compiles, and constants as expressions.

use basic2rs_runtime::fb;

use super::Checker;
use super::types::Ty;
use super::value::call;
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::syntax;
pub(super) use crate::ir::Value as Constant;
use crate::ir::Value::{Bool, Float, Int, Text};
use crate::ir::{Argument, Expr, Function, Intrinsic, Type};

/// No constant string is longer, however often constants double each other.
const LONGEST_TEXT: usize = 1 << 20;

/// As `Str` writes it.
pub(super) fn text_of(value: &Constant, ty: &Type) -> Vec<u8> {
    match *value {
        Bool(value) => value.to_string().into(),
        Int(value) => value.to_string().into(),
        Float(value) if *ty == Type::Single => fb::str_of(value as f32).as_ref().into(),
        Float(value) => fb::str_of(value).as_ref().into(),
        Text(ref bytes) => bytes.clone(),
    }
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
        self.program.evaluate_with(expr, &|function, values, first| {
            self.constant_call(function.name.rsplit("::").next()?, values, first)
        })
    }

    /// `first` is the type of the first argument.
    fn constant_call(&self, name: &str, values: &[Constant], first: &Type) -> Option<Constant> {
        let shift = |count: &i128| Some(count.rem_euclid(first.as_int()?.bits.into()));
        Some(match (name, values) {
            ("shl", [Int(value), Int(count)]) => Int(((*value as i64) << shift(count)?).into()),
            ("shr", [Int(value), Int(count)]) => Int(value >> shift(count)?),
            ("abs", [Int(value)]) => Int(value.abs()),
            ("sgn", [Int(value)]) => Int(value.signum()),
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
            ("str_of", [value]) => Text(text_of(value, first)),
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
                    values
                        .iter()
                        .flat_map(|value| text_of(value, first))
                        .take(LONGEST_TEXT)
                        .collect::<Vec<_>>(),
                )
                .filter(|text| text.len() < LONGEST_TEXT)?,
            ),
            (_, [Float(value)]) => Float(maths(name, *value)?),
            _ => return None,
        })
    }

    /// An expression for a constant: a literal, unless Rust has none for it.
    pub(super) fn literal(&self, value: Constant, ty: Type) -> Expr {
        let named = |name| Expr::runtime(Function::path(name), [], Type::Double).cast(ty.clone());
        match value {
            Bool(value) => Expr::bool(value),
            Int(value) => Expr::whole(value, ty),
            Float(value) if value.is_nan() => named("f64::NAN"),
            Float(value) if value.is_infinite() => {
                if value < 0.0 {
                    Expr::negated(named("f64::INFINITY"))
                } else {
                    named("f64::INFINITY")
                }
            }
            Float(value) if value == 0.0 && value.is_sign_negative() => Expr::negated(Expr::float(0.0, ty)),
            Float(value) => Expr::float(value, ty),
            Text(bytes) if !bytes.is_ascii() && !self.upper_half.is_empty() => {
                let character = |&byte: &u8| {
                    self.upper_half.get(usize::from(byte).wrapping_sub(128)).copied().unwrap_or(byte.into())
                };
                let text = Expr::text(bytes.iter().map(character).collect::<String>());
                Expr::runtime(
                    Function::of_basic("encode").is(Intrinsic::Encode).reading(),
                    [Argument::Exact(text)],
                    ty,
                )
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
