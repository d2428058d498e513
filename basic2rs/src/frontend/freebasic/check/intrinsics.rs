//! The built-in functions whose types or forms depend on their arguments.

use super::Checker;
use super::constant::Constant;
use super::expression::{Entity, object_first};
use super::types::{Int, Ty};
use super::value::{Value, call, channel, facility, generic_call, integer, method};
use crate::frontend::common::{Builder, CheckResult};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{self, ExprKind, Operator};
use crate::ir::{self, Argument, Block, Expr, Function, Intrinsic, Overflow, Type};
use crate::source::Span;

const WORDS: &str = "true false len sizeof typeof cast iif lbound ubound arraylen arraysize abs sgn csign cunsg str chr string hex oct bin \
    instr instrrev trim ltrim rtrim bit bitset bitreset lobyte hibyte loword hiword get put randomize assert assertwarn __function__";

/// The functions of one float, and Rust's for a Single and for a Double.
#[rustfmt::skip]
const MATHS: &[(&str, &str, &str)] = &[
    ("abs", "f32::abs", "f64::abs"), ("int", "f32::floor", "f64::floor"), ("fix", "f32::trunc", "f64::trunc"), ("frac", "f32::fract", "f64::fract"),
    ("sqr", "f32::sqrt", "f64::sqrt"), ("sin", "f32::sin", "f64::sin"), ("cos", "f32::cos", "f64::cos"), ("tan", "f32::tan", "f64::tan"),
    ("asin", "f32::asin", "f64::asin"), ("acos", "f32::acos", "f64::acos"), ("atn", "f32::atan", "f64::atan"), ("log", "f32::ln", "f64::ln"),
    ("exp", "f32::exp", "f64::exp"),
];

/// For each type: the function that converts to it, that reads it from digits, and that packs and unpacks it.
#[rustfmt::skip]
const BY_TYPE: &[(&str, [&str; 4])] = &[
    ("boolean", ["cbool", "", "", ""]), ("byte", ["cbyte", "", "", ""]), ("ubyte", ["cubyte", "", "", ""]),
    ("short", ["cshort", "", "mkshort", "cvshort"]), ("ushort", ["cushort", "", "", ""]), ("long", ["clng", "valint", "mkl", "cvl"]),
    ("ulong", ["culng", "valuint", "", ""]), ("integer", ["cint", "", "mki", "cvi"]), ("uinteger", ["cuint", "", "", ""]),
    ("longint", ["clngint", "vallng", "mklongint", "cvlongint"]), ("ulongint", ["culngint", "valulng", "", ""]),
    ("single", ["csng", "", "mks", "cvs"]), ("double", ["cdbl", "", "mkd", "cvd"]),
];

/// For spaces, for a pattern, and for ANY.
const TRIMS: [[&str; 3]; 3] = [
    ["trim", "trim_each", "trim_any"],
    ["ltrim", "ltrim_each", "ltrim_any"],
    ["rtrim", "rtrim_each", "rtrim_any"],
];

fn string(expr: Expr) -> Value {
    Value::new(expr, Ty::String)
}

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    let by_type = BY_TYPE.iter().flat_map(|row| row.1).filter(|name| !name.is_empty());
    WORDS.split_ascii_whitespace().chain(MATHS.iter().map(|row| row.0)).chain(by_type)
}

/// Whether `word` is `Cast`, or a function such as `CInt` that stands for one.
pub(super) fn is_cast(word: &str) -> bool {
    matches!(word, "cast" | "csign" | "cunsg") || BY_TYPE.iter().any(|row| row.1[0] == word)
}

impl Checker {
    pub(super) fn is_intrinsic(&self, word: &str) -> bool {
        names().any(|known| known == word) || self.c_constant(word).is_some()
    }

    fn c_constant(&self, word: &str) -> Option<f64> {
        use std::f64::consts::{E, FRAC_PI_2, FRAC_PI_4, LN_2, LN_10, PI, SQRT_2};
        let known = [
            ("m_pi", PI),
            ("m_pi_2", FRAC_PI_2),
            ("m_pi_4", FRAC_PI_4),
            ("m_e", E),
            ("m_ln2", LN_2),
            ("m_ln10", LN_10),
            ("m_sqrt2", SQRT_2),
            ("infinity", f64::INFINITY),
            ("huge_val", f64::INFINITY),
            ("nan_", f64::NAN),
        ];
        known
            .into_iter()
            .find(|row| row.0 == word && self.headers.contains(&super::library::Header::Crt))
            .map(|row| row.1)
    }

    /// `None` if `word` is not such a function, or cannot take that many arguments.
    pub(super) fn intrinsic(
        &mut self,
        word: &str,
        arguments: &[syntax::Expr],
        span: Span,
    ) -> CheckResult<Option<Value>> {
        let by_type = BY_TYPE.iter().find_map(|row| {
            Some((Ty::named(row.0, self.language)?, row.1.iter().position(|known| *known == word)?))
        });
        Ok(Some(match (word, arguments, by_type) {
            (_, [argument], Some((ty, column))) => {
                self.value(argument).and_then(|value| self.by_type(value, ty, column, span))?
            }
            (_, [argument], _) if word == "sgn" || MATHS.iter().any(|row| row.0 == word) => {
                self.value(argument).and_then(|value| self.maths(word, value, span))?
            }
            ("true" | "false", [], _) => Value::new(Expr::bool(word == "true"), Ty::Bool),
            ("__function__", [], _) => string(Expr::text(
                self.routine
                    .procedure
                    .as_ref()
                    .map_or("__FB_MAINPROC__".into(), |open| self[open.signature].name.to_uppercase()),
            )),
            ("sizeof", [argument], _) => {
                Value::integer(self.type_of(argument).map(|ty| self.measure(&ty).0)?)
            }
            ("len", [argument], _) => self.len(argument)?,
            ("cast", [ty, argument], _) => {
                let (ty, value) = (self.ty(ty)?, self.value(argument)?);
                self.explicit(value, ty, span)?
            }
            ("csign" | "cunsg", [argument], _) => {
                let value = self.value(argument)?;
                let int = value.ty.as_int().ok_or_else(|| self.mismatch("an integer", &value.ty, span))?;
                self.explicit(value, Ty::Int(int.with_sign(word == "csign")), span)?
            }
            ("iif", [condition, first, second], _) => self.iif(condition, [first, second], None)?,
            ("lbound" | "ubound" | "arraylen" | "arraysize", [array, rest @ ..], _) if rest.len() <= 1 => {
                self.about_array(word, array, rest.first())?
            }
            (
                "bit" | "bitset" | "bitreset" | "lobyte" | "hibyte" | "loword" | "hiword",
                [value, rest @ ..],
                _,
            ) if rest.len() == usize::from(word.starts_with("bit")) => {
                self.bits(word, value, rest.first(), span)?
            }
            ("get" | "put", ..) => match syntax::Transfer::from_arguments(arguments) {
                Some(transfer) => self.transfer(word == "put", &transfer, span)?,
                None => return Ok(None),
            },
            ("input", [count, number], _) => {
                let (count, number) = (self.typed(count, &Ty::INTEGER)?, self.typed(number, &Ty::INTEGER)?);
                string(method(channel(Some(number)), "input_bytes", [Argument::Exact(count)], Type::String))
            }
            ("randomize", [] | [_] | [_, _], _) => {
                let mut operands = [Expr::float(-1.0, Type::Double), integer(0)];
                for ((operand, argument), ty) in operands
                    .iter_mut()
                    .zip(arguments)
                    .zip([Ty::Double, Ty::INTEGER])
                    .filter(|((_, argument), _)| !argument.is_omitted())
                {
                    *operand = self.typed(argument, &ty)?;
                }
                if self.known_integer(&operands[1]) == Some(0) {
                    operands[1] = integer(self.language.random_algorithm());
                }
                self.module.uses_random = true;
                Value::new(
                    method(facility("session"), "randomize", operands.map(Argument::Exact), Type::Unit),
                    Ty::Void,
                )
            }
            // These only choose how the cursor looks, or are there for QBasic's sake.
            ("locate", [_, _, _, ..], _) | ("color", [_, _, _], _) | ("cls" | "pos", [_], _)
                if arguments.iter().all(|argument| {
                    argument.is_omitted()
                        || matches!(argument.kind, ExprKind::Number(_))
                        || arguments.len() > 1
                }) =>
            {
                let kept = if arguments.len() > 1 { &arguments[..2] } else { &[] };
                // The cursor's shape and the border have no effect here, but a call among them still has.
                let mut calls = Vec::new();
                for ignored in arguments[kept.len()..].iter().rev().filter(|argument| !argument.is_omitted())
                {
                    let value = self.typed(ignored, &Ty::INTEGER)?;
                    calls.extend((!value.is_inert()).then(|| self.stmt(ir::StmtKind::Eval(value))));
                }
                let value = self.builtin(&syntax::Name::new(word, span), kept, span)?;
                Value { expr: super::value::after(calls, value.expr), ..value }
            }
            ("sleep", [seconds], _) if self.language == Language::Qb => {
                let time = Expr::generic(
                    Function::integer(ir::Operator::Multiply, Overflow::Wraps),
                    [self.typed(seconds, &Ty::INTEGER)?, integer(1000)],
                );
                Value::new(
                    method(facility("session"), "sleep", [time, integer(0)].map(Argument::Exact), Type::Unit),
                    Ty::Void,
                )
            }
            // fbc leaves these out unless it is asked for a debug build.
            ("assert" | "assertwarn", [_], _) => {
                Value::new(Expr::new(ir::ExprKind::Block(Block(Vec::new()), None), Type::Unit), Ty::Void)
            }
            _ => match self.c_constant(word) {
                Some(value) if arguments.is_empty() => {
                    Value::new(self.literal(Constant::Float(value), Type::Double), Ty::Double)
                }
                _ => {
                    return Ok(self.string_function(word, arguments)?.map(|expr| {
                        if expr.ty == Type::String { string(expr) } else { Value::new(expr, Ty::INTEGER) }
                    }));
                }
            },
        }))
    }

    /// The conversion that CAST and CINT make, which also reads a number from a string.
    fn explicit(&mut self, value: Value, ty: Ty, span: Span) -> CheckResult<Value> {
        // A variable that is cast to its own type is still a variable.
        if value.is_variable && (ty.is_number() || ty == Ty::String) && value.ty.lowered() == ty.lowered() {
            return Ok(Value { ty, ..value });
        }
        if !value.ty.is_string() || !ty.is_number() {
            return self.convert(value, &ty, span);
        }
        let text = [self.plain(value).expr];
        let number = match ty {
            Ty::Bool => call("val_bool", text, Type::Bool),
            Ty::Single | Ty::Double => call("val", text, Type::Double),
            _ => call("val_whole", text, Type::INT64),
        };
        Ok(Value::new(self.cast(number, &ty), ty))
    }

    fn by_type(&mut self, value: Value, ty: Ty, column: usize, span: Span) -> CheckResult<Value> {
        let pack = |number: Value| generic_call("pack", number.expr, Type::String);
        match column {
            0 => self.explicit(value, ty, span),
            1 => self.convert(value, &Ty::String, span).and_then(|text| self.explicit(text, ty, span)),
            2 => Ok(string(pack(self.convert(value, &ty, span)?))),
            _ => {
                // Given a number, it takes the bits of the other kind of number of the same size.
                let twin = match (ty.is_float(), self.measure(&ty).0) {
                    (true, 8) => Ty::INTEGER,
                    (true, _) => Ty::LONG,
                    (false, 8) => Ty::Double,
                    (false, _) => Ty::Single,
                };
                let bytes = if value.ty.is_number() {
                    pack(self.convert(value, &twin, span)?)
                } else {
                    self.convert(value, &Ty::String, span)?.expr
                };
                Ok(Value::new(
                    Expr::runtime(
                        Function::pure("unpack").inferred(),
                        [Argument::Exact(bytes)],
                        ty.lowered(),
                    ),
                    ty,
                ))
            }
        }
    }

    fn maths(&mut self, word: &str, value: Value, span: Span) -> CheckResult<Value> {
        if let Some(value) = self.overloaded(word, &[&value], span)? {
            return Ok(value);
        }
        let value = self.number(value, span)?;
        let int = (!value.ty.is_float()).then(|| self.promoted(value.ty.as_int().unwrap_or(Int::Integer)));
        let whole = |int| (self.cast(value.expr.clone(), &Ty::Int(int)), Ty::Int(int));
        let generic = |function, (operand, ty): (Expr, Ty)| (Expr::generic(function, [operand]), ty);
        let (abs, sgn) = (
            Function::pure("abs").is(Intrinsic::Abs(Overflow::Wraps)),
            Function::pure("sgn").is(Intrinsic::Sign),
        );
        let (expr, ty) = match (word, int) {
            // Both take an unsigned integer's top bit for a sign.
            ("abs", Some(int)) => {
                (self.cast(generic(abs, whole(int.with_sign(true))).0, &Ty::Int(int)), Ty::Int(int))
            }
            ("sgn", Some(int)) => generic(sgn, whole(int.with_sign(true))),
            ("sgn", None) => generic(sgn, (value.expr, value.ty)),
            ("int" | "fix", Some(int)) => whole(int),
            ("frac", Some(int)) => (
                Expr::binary(whole(int).0, ir::Operator::And, Expr::whole(0, Type::Int(int.shape()))),
                Ty::Int(int),
            ),
            _ => {
                let (ty, row) = (
                    if int.is_some() { Ty::Double } else { value.ty },
                    MATHS.iter().find(|row| row.0 == word).unwrap_or(&MATHS[0]),
                );
                (
                    call(
                        if ty == Ty::Single { row.1 } else { row.2 },
                        [self.cast(value.expr, &ty)],
                        ty.lowered(),
                    ),
                    ty,
                )
            }
        };
        Ok(Value::new(expr, ty))
    }

    fn len(&mut self, argument: &syntax::Expr) -> CheckResult<Value> {
        let value = match self.entity(argument, false)? {
            Entity::Type(ty) => return Ok(Value::integer(self.measure(&ty).0)),
            entity => self.value_of(entity, argument.span)?,
        };
        Ok(match self.overloaded("len", &[&value], argument.span)? {
            Some(length) => length,
            None if value.ty.is_string() => Value::new(
                self.computed("len", [self.plain(value).expr], Type::INT64).meaning(Intrinsic::Position),
                Ty::INTEGER,
            ),
            None => Value::integer(self.measure(value.ty.element()).0),
        })
    }

    /// `wanted` is the type that a bare `Type(…)` has.
    pub(super) fn iif(
        &mut self,
        condition: &syntax::Expr,
        branches: [&syntax::Expr; 2],
        wanted: Option<&Ty>,
    ) -> CheckResult<Value> {
        let condition = self.condition(condition)?;
        // With a constant condition it is the chosen operand, whatever the other's type.
        if let Some(Constant::Bool(holds)) = self.constant(&condition) {
            let made = self.temporaries.len();
            self.value_for(branches[usize::from(holds)], wanted)?;
            self.temporaries.truncate(made);
            return self.value_for(branches[usize::from(!holds)], wanted);
        }
        let mut values = Vec::<Value>::new();
        for branch in branches {
            let mut ty = values.first().map_or(Ty::Void, |first| first.ty.clone());
            let expr = self.full_expression(|checker| {
                let value = checker.value_for(branch, Some(object_first(&ty, wanted)))?;
                ty = if value.ty.is_string() { Ty::String } else { value.ty.clone() };
                checker.owned(value, branch.span)
            })?;
            values.push(Value::new(expr, ty));
        }
        let (second, first) = (values.remove(1), values.remove(0));
        let ty = if first.ty.is_number() && second.ty.is_number() {
            Self::common_type(&first.ty, &second.ty)
        } else {
            first.ty.clone()
        };
        let (first, second) = (
            self.convert(first, &ty, branches[0].span)?.expr,
            self.convert(second, &ty, branches[1].span)?.expr,
        );
        Ok(Value::new(Expr::new(ir::ExprKind::Choose([condition, first, second].into()), ty.lowered()), ty))
    }

    fn about_array(
        &mut self,
        word: &str,
        array: &syntax::Expr,
        dimension: Option<&syntax::Expr>,
    ) -> CheckResult<Value> {
        let value = self.value(array)?;
        let shape =
            value.ty.as_array().cloned().ok_or_else(|| self.mismatch("an array", &value.ty, array.span))?;
        if word.starts_with("array") {
            let count = Value::new(self.ask_array(value, "count", None), Ty::INTEGER);
            let size = Value::integer(if word == "arraylen" { 1 } else { self.measure(&shape.element).0 });
            return self
                .binary(count, Operator::Multiply, size, array.span)
                .and_then(|total| self.convert(total, &Ty::UINTEGER, array.span));
        }
        let dimension = dimension.map_or(Ok(integer(1)), |dimension| self.typed(dimension, &Ty::INTEGER))?;
        let known = self
            .known_integer(&dimension)
            .zip(shape.bounds)
            .and_then(|(dimension, bounds)| bounds.get(dimension.wrapping_sub(1) as usize).copied());
        Ok(match known {
            Some((lower, upper)) => Value::integer(if word == "lbound" { lower } else { upper }),
            None => Value::new(
                self.ask_array(value, if word == "lbound" { "lbound" } else { "ubound" }, Some(dimension)),
                Ty::INTEGER,
            ),
        })
    }

    fn bits(
        &mut self,
        word: &str,
        value: &syntax::Expr,
        position: Option<&syntax::Expr>,
        span: Span,
    ) -> CheckResult<Value> {
        let Some(position) = position else {
            let (value, width) = (
                Value::new(self.typed(value, &Ty::UINTEGER)?, Ty::UINTEGER),
                if word.ends_with("byte") { 8 } else { 16 },
            );
            let value = if word.starts_with("hi") {
                self.binary(value, Operator::ShiftRight, Value::integer(width), span)?
            } else {
                value
            };
            return self.binary(value, Operator::And, Value::integer((1 << width) - 1), span);
        };
        let (value, position) = (self.value(value)?, self.value(position)?);
        let one = self.convert(Value::integer(1), &value.ty, span)?;
        let mut mask = self.binary(one, Operator::ShiftLeft, position, span)?;
        if word == "bitreset" {
            mask = self.unary(Operator::Not, mask, span)?;
        }
        let result =
            self.binary(value, if word == "bitset" { Operator::Or } else { Operator::And }, mask, span)?;
        if word == "bit" {
            self.binary(result, Operator::NotEqual, Value::integer(0), span)
        } else {
            Ok(result)
        }
    }

    /// A string argument that may have ANY before it, and whether it does.
    fn pattern(&mut self, argument: &syntax::Expr) -> CheckResult<(Expr, bool)> {
        let (text, is_any) =
            if let ExprKind::Any(Some(set)) = &argument.kind { (&**set, true) } else { (argument, false) };
        Ok((self.typed(text, &Ty::String)?, is_any))
    }

    fn string_function(&mut self, word: &str, arguments: &[syntax::Expr]) -> CheckResult<Option<Expr>> {
        let or_integer = |checker: &mut Self, argument: Option<&syntax::Expr>, usual| {
            argument.map_or(Ok(integer(usual)), |argument| checker.typed(argument, &Ty::INTEGER))
        };
        let borrowing = |name, operands: Vec<Expr>| {
            Expr::runtime(
                Function::pure(name).borrowing(),
                operands.into_iter().map(Argument::Exact),
                Type::String,
            )
        };
        Ok(Some(match (word, arguments) {
            ("str", [argument]) => match self.value(argument)? {
                value if value.ty.is_number() && self.language == Language::Qb => {
                    generic_call("str_padded", value.expr, Type::String)
                }
                value => self.as_text(value, argument.span)?,
            },
            ("chr", [code]) => borrowing("chr", vec![self.typed(code, &Ty::INTEGER)?]),
            ("chr", [_, ..]) => {
                let codes = arguments
                    .iter()
                    .map(|code| self.typed(code, &Ty::UBYTE).map(Argument::Exact))
                    .collect::<CheckResult<_>>()?;
                Expr::runtime(Function::pure("chars"), [Argument::List(codes)], Type::String)
            }
            ("string", [count, filler]) => {
                let (count, value) = (self.typed(count, &Ty::INTEGER)?, self.value(filler)?);
                let (name, ty) =
                    if value.ty.is_number() { ("string", Ty::INTEGER) } else { ("string_of", Ty::String) };
                Expr::runtime(
                    Function::fallible(name),
                    [count, self.convert(value, &ty, filler.span)?.expr].map(Argument::Exact),
                    Type::String,
                )
            }
            ("hex" | "oct" | "bin", [number, count @ ..]) if count.len() <= 1 => {
                let value = self.value(number).and_then(|value| self.number(value, number.span))?;
                let unsigned = Ty::Int(value.ty.as_int().unwrap_or(Int::Integer).with_sign(false));
                let operands = [
                    self.cast(self.cast(value.expr, &unsigned), &Ty::UINTEGER),
                    or_integer(self, count.first(), 0)?,
                ];
                call(
                    ["hex", "oct", "bin"].into_iter().find(|name| *name == word).unwrap_or("hex"),
                    operands,
                    Type::String,
                )
            }
            ("instr", [start @ .., text, wanted]) if start.len() <= 1 => {
                let (start, text, (wanted, is_any)) = (
                    or_integer(self, start.first(), 1)?,
                    self.typed(text, &Ty::String)?,
                    self.pattern(wanted)?,
                );
                call(if is_any { "instr_any" } else { "instr" }, [start, text, wanted], Type::INT64)
                    .meaning(Intrinsic::Position)
            }
            ("instrrev", [text, wanted, start @ ..]) if start.len() <= 1 => {
                let (text, (wanted, is_any), start) = (
                    self.typed(text, &Ty::String)?,
                    self.pattern(wanted)?,
                    or_integer(self, start.first(), -1)?,
                );
                call(if is_any { "instr_rev_any" } else { "instr_rev" }, [text, wanted, start], Type::INT64)
            }
            ("trim" | "ltrim" | "rtrim", [text, unwanted @ ..]) if unwanted.len() <= 1 => {
                let text = self.typed(text, &Ty::String)?;
                let unwanted = unwanted.first().map(|unwanted| self.pattern(unwanted)).transpose()?;
                let form = unwanted.as_ref().map_or(0, |&(_, is_any)| 1 + usize::from(is_any));
                let name = TRIMS.iter().find(|names| names[0] == word).unwrap_or(&TRIMS[0])[form];
                borrowing(name, [text].into_iter().chain(unwanted.map(|(pattern, _)| pattern)).collect())
            }
            _ => return Ok(None),
        }))
    }
}
