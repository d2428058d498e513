//! Operators. Those whose operands are literals are worked out here.

use basic2rs_runtime::blitzmax as runtime;

use super::build::{
    block, choose, default, fixed_text, int, is_fixed, join, literal_text, operation, opposite, pieces,
    property, text,
};
use super::convert::{cast_number, plain, truth};
use super::types::{INT, LONG, NULL, OBJECT, STRING, array, array_parts, class_of, is_reference};
use super::{CheckResult, Checker, Reporter};
use crate::frontend::blitzmax::syntax::ast::{self, Operator, Prefix};
use crate::frontend::common::Builder;
use crate::ir::{
    self, Argument, Expr, ExprKind, Function, Intrinsic, ObjectOperation, Overflow, Type, Visit,
};
use crate::source::Span;

fn relation(operator: Operator) -> Option<ir::Operator> {
    Some(match operator {
        Operator::Equal => ir::Operator::Equal,
        Operator::NotEqual => ir::Operator::NotEqual,
        Operator::Less => ir::Operator::Less,
        Operator::LessOrEqual => ir::Operator::LessOrEqual,
        Operator::Greater => ir::Operator::Greater,
        Operator::GreaterOrEqual => ir::Operator::GreaterOrEqual,
        _ => return None,
    })
}

fn is_related<T: PartialOrd>(first: T, operator: ir::Operator, second: T) -> bool {
    match operator {
        ir::Operator::Equal => first == second,
        ir::Operator::NotEqual => first != second,
        ir::Operator::Less => first < second,
        ir::Operator::LessOrEqual => first <= second,
        ir::Operator::Greater => first > second,
        _ => first >= second,
    }
}

/// The relation that holds with its operands exchanged.
fn mirrored(operator: ir::Operator) -> ir::Operator {
    match operator {
        ir::Operator::Less => ir::Operator::Greater,
        ir::Operator::LessOrEqual => ir::Operator::GreaterOrEqual,
        ir::Operator::Greater => ir::Operator::Less,
        ir::Operator::GreaterOrEqual => ir::Operator::LessOrEqual,
        operator => operator,
    }
}

fn fold_integers(first: i128, operator: Operator, second: i128, ty: &Type) -> Option<Expr> {
    let width = ty.as_int()?;
    let places = second & i128::from(width.bits - 1);
    let value = match operator {
        Operator::Add => first + second,
        Operator::Subtract => first - second,
        Operator::Multiply => first * second,
        Operator::Divide => first.checked_div(second)?,
        Operator::Mod => first.checked_rem(second)?,
        Operator::BitAnd => first & second,
        Operator::BitOr => first | second,
        Operator::BitXor => first ^ second,
        Operator::Shl => first << places,
        Operator::Shr => first.rem_euclid(1 << width.bits) >> places,
        Operator::Sar => first >> places,
        Operator::Min => first.min(second),
        _ => first.max(second),
    };
    Some(Expr::whole(width.wrap(value), ty.clone()))
}

fn fold_floats(first: f64, operator: Operator, second: f64) -> f64 {
    match operator {
        Operator::Add => first + second,
        Operator::Subtract => first - second,
        Operator::Multiply => first * second,
        Operator::Divide => first / second,
        Operator::Mod => first % second,
        Operator::Power => first.powf(second),
        Operator::Min => runtime::min(first, second),
        _ => runtime::max(first, second),
    }
}

fn concatenate(first: Expr, second: Expr) -> Expr {
    let mut all = pieces(first);
    for piece in pieces(second) {
        match (all.last_mut(), &piece) {
            (
                Some(Argument::Generic(Expr { kind: ExprKind::Text(last), .. })),
                Argument::Generic(Expr { kind: ExprKind::Text(next), .. }),
            ) => *last += next,
            _ => all.push(piece),
        }
    }
    match &all[..] {
        [] => default(STRING),
        [Argument::Generic(only)] if only.ty == STRING => only.clone(),
        _ => join(all),
    }
}

fn connect(first: Expr, operator: Operator, second: Expr) -> Expr {
    match first.kind {
        ExprKind::Bool(known) if known == (operator == Operator::And) => second,
        ExprKind::Bool(_) => first,
        _ if second.kind == ExprKind::Bool(operator == Operator::And) => first,
        _ if operator == Operator::And => Expr::binary(first, ir::Operator::AndThen, second),
        _ => Expr::binary(first, ir::Operator::OrElse, second),
    }
}

impl Checker<'_> {
    /// Whether `expr` is true. Here, unlike in a value, And and Or need not give one of their operands.
    pub(super) fn condition(&mut self, expr: &ast::Expr) -> CheckResult<Expr> {
        match &expr.kind {
            ast::ExprKind::Chain(first, links) if matches!(links[0].0, Operator::And | Operator::Or) => {
                let first = self.condition(first)?;
                links.iter().try_fold(first, |all, (operator, next)| {
                    Ok(connect(all, *operator, self.condition(next)?))
                })
            }
            _ => self.value(expr).map(truth),
        }
    }

    pub(super) fn binary(
        &mut self,
        first: Expr,
        operator: Operator,
        second: Expr,
        span: Span,
    ) -> CheckResult<Expr> {
        use Operator::*;
        if let Some(relation) = relation(operator) {
            return self.compare(first, relation, second, span);
        }
        if matches!(operator, And | Or) {
            return Ok(self.logical_value(first, operator, second));
        }
        let (first, second) = (plain(first), plain(second));
        let ty = match (array_parts(&first.ty), array_parts(&second.ty)) {
            _ if operator == Power => Type::Double,
            (Some((element, 1)), Some((other, 1)))
                if is_reference(element)
                    && is_reference(other)
                    && !self.extends(element, other)
                    && !self.extends(other, element) =>
            {
                array(OBJECT, 1)
            }
            _ => self.balance(&first.ty, &second.ty, span)?,
        };
        let is_allowed = match operator {
            Add => {
                ty.is_number()
                    || ty == STRING
                    || array_parts(&ty).is_some_and(|(_, dimensions)| dimensions == 1)
            }
            Shl | Shr | Sar | BitAnd | BitOr | BitXor => ty.is_int(),
            _ => ty.is_number(),
        };
        if !is_allowed {
            return Err(self.error(span, format!("this operator cannot be used with {}", self.describe(&ty))));
        }
        let (first, second) = (self.convert(first, &ty, span)?, self.convert(second, &ty, span)?);
        // Between constants a shift takes its whole count, and not only the low bits that the processor would.
        if let (Shl | Sar, &INT, Some(32.0..64.0)) = (operator, &ty, self.program.constant_number(&second))
            && let Some(value) = self.program.constant_number(&first)
        {
            return Ok(int(-i32::from(operator == Sar && value < 0.0)));
        }
        if ty == STRING {
            return Ok(concatenate(first, second));
        }
        if !ty.is_number() {
            return Ok(super::build::runtime(Function::method("concat"), [first, second], ty));
        }
        match (&first.kind, &second.kind) {
            (&ExprKind::Int(first), &ExprKind::Int(second)) => fold_integers(first, operator, second, &ty)
                .ok_or_else(|| self.error(span, "Integer division by zero")),
            (&ExprKind::Float(first), &ExprKind::Float(second)) => {
                Ok(Expr::float(fold_floats(first, operator, second), ty))
            }
            _ => Ok(self.arithmetic(first, operator, second)),
        }
    }

    /// Both operands have one numeric type.
    pub(super) fn arithmetic(&self, first: Expr, operator: Operator, second: Expr) -> Expr {
        use Operator::*;
        let is_float = first.ty.is_float();
        let is_safe_divisor = || self.program.constant_number(&second).is_some_and(|divisor| divisor > 1.0);
        let rust_operator =
            match operator {
                Add if is_float => Ok(ir::Operator::Add),
                Subtract if is_float => Ok(ir::Operator::Subtract),
                Multiply if is_float => Ok(ir::Operator::Multiply),
                Divide if is_float || is_safe_divisor() => Ok(ir::Operator::Divide),
                Mod if is_float || is_safe_divisor() => Ok(ir::Operator::Remainder),
                BitAnd => Ok(ir::Operator::And),
                BitOr => Ok(ir::Operator::Or),
                BitXor => Ok(ir::Operator::Xor),
                Power => {
                    return Expr::runtime(
                        Function::pure("f64::powf"),
                        [first, second].map(Argument::Exact),
                        Type::Double,
                    );
                }
                Add => Err(Function::integer(ir::Operator::Add, Overflow::Wraps)),
                Subtract => Err(Function::integer(ir::Operator::Subtract, Overflow::Wraps)),
                Multiply => Err(Function::integer(ir::Operator::Multiply, Overflow::Wraps)),
                Divide => Err(Function::fallible("div")
                    .is(Intrinsic::Arithmetic(ir::Operator::Divide, Overflow::Wraps))),
                Mod => Err(Function::fallible("modulo")
                    .is(Intrinsic::Arithmetic(ir::Operator::Remainder, Overflow::Wraps))),
                Shl => Err(Function::pure("shl")),
                Shr => Err(Function::pure("shr")),
                Sar => Err(Function::pure("sar")),
                Min => Err(Function::pure("min")),
                _ => Err(Function::pure("max")),
            };
        match rust_operator {
            Ok(operator) => Expr::binary(first, operator, second),
            Err(function) => Expr::generic(function, [first, second]),
        }
    }

    pub(super) fn compare(
        &mut self,
        first: Expr,
        operator: ir::Operator,
        second: Expr,
        span: Span,
    ) -> CheckResult<Expr> {
        let (first, second) = (plain(first), plain(second));
        let ty = self.balance(&first.ty, &second.ty, span)?;
        let is_equality = matches!(operator, ir::Operator::Equal | ir::Operator::NotEqual);
        if !is_equality && !ty.is_number() && ty != STRING {
            return Err(
                self.error(span, format!("{} can be compared only with = and <>", self.describe(&ty)))
            );
        }
        let (first, second) = (self.convert(first, &ty, span)?, self.convert(second, &ty, span)?);
        let units = |string: &Expr| Some(literal_text(string)?.encode_utf16().collect::<Vec<_>>());
        let known = match (&first.kind, &second.kind) {
            (ExprKind::Int(first), ExprKind::Int(second)) => Some(is_related(first, operator, second)),
            (ExprKind::Float(first), ExprKind::Float(second)) => Some(is_related(first, operator, second)),
            _ => units(&first).zip(units(&second)).map(|(first, second)| is_related(first, operator, second)),
        };
        if let Some(known) = known {
            return Ok(Expr::bool(known));
        }
        let is_swapped =
            is_fixed(&first) && !is_fixed(&second) && (ty == INT && is_equality || !ty.is_number());
        let (first, operator, second) =
            if is_swapped { (second, mirrored(operator), first) } else { (first, operator, second) };
        let is_condition = matches!(&first.kind, ExprKind::Cast(inner) if inner.ty == Type::Bool);
        let wanted = match second.kind {
            ExprKind::Default if is_equality => false,
            ExprKind::Int(number @ 0..=1) if is_equality && is_condition => number == 1,
            _ => return Ok(relate(first, operator, second)),
        };
        Ok(if wanted == (operator == ir::Operator::Equal) { truth(first) } else { opposite(truth(first)) })
    }

    /// What an operand of And or Or gives as its value: itself, its size, or 0 or 1.
    fn logical_operand(&self, value: Expr) -> Expr {
        match array_parts(&value.ty) {
            _ if value.ty.as_int().is_some() && value.ty != LONG => cast_number(value, &INT),
            _ if value.ty == STRING => length(value),
            Some(_) => self.size_of(value),
            None => truth(value),
        }
    }

    fn logical_value(&mut self, first: Expr, operator: Operator, second: Expr) -> Expr {
        let (first, second) = (self.logical_operand(first), self.logical_operand(second));
        if second.ty == Type::Bool && (first.ty == Type::Bool || operator == Operator::And) {
            return connect(truth(first), operator, second);
        }
        if operator == Operator::And {
            return choose(truth(first), plain(second), int(0));
        }
        if first.ty == Type::Bool {
            return choose(first, int(1), second);
        }
        if first.is_literal() || matches!(first.kind, ExprKind::Load(_) | ExprKind::Constant(_)) {
            return choose(truth(first.clone()), first, plain(second));
        }
        let mut kept = int(0);
        let statements = self.nested(|checker| kept = checker.keep("first", first));
        block(statements, Some(choose(truth(kept.clone()), kept, plain(second))))
    }

    /// How many bytes a value takes in a 32-bit BlitzMax, as a field or an element.
    fn bytes(ty: &Type) -> i32 {
        ty.as_int().map_or(if *ty == Type::Double { 8 } else { 4 }, |width| i32::from(width.bits / 8))
    }

    pub(super) fn size_of_type(&self, ty: &Type) -> Expr {
        let Some(class) = class_of(ty) else { return int(Self::bytes(ty)) };
        let lineage: Vec<_> = self.lineage(class).collect();
        let fields = lineage.iter().rev().flat_map(|class| &self.program.classes.all[class.0].fields);
        let sizes = fields.map(|field| Self::bytes(&field.ty) as u32);
        int(sizes.fold(0_u32, |end, size| end.next_multiple_of(size) + size))
    }

    fn size_of(&self, value: Expr) -> Expr {
        let unit = match array_parts(&value.ty) {
            Some((element, _)) => Self::bytes(element),
            None if value.ty == STRING => 2,
            None => return self.size_of_type(&value.ty),
        };
        let count = length(value);
        count.literal().map_or_else(
            || self.arithmetic(count, Operator::Multiply, int(unit)),
            |count| int(count as i32 * unit),
        )
    }

    pub(super) fn prefix(&mut self, prefix: Prefix, operand: &ast::Expr, span: Span) -> CheckResult<Expr> {
        match prefix {
            Prefix::Not => self.condition(operand).map(opposite),
            Prefix::Chr => {
                let code = self.value_as(operand, &INT)?;
                let known = code.literal().and_then(|code| char::from_u32((code as i32 as u16).into()));
                Ok(known.map_or_else(
                    || Expr::runtime(Function::pure("chr"), [Argument::Exact(code)], STRING),
                    text,
                ))
            }
            Prefix::Asc => {
                let string = self.value_as(operand, &STRING)?;
                let known = literal_text(&string).map(|known| runtime::Str::from(&*known).asc());
                Ok(known.map_or_else(|| property(string, "asc", INT), int))
            }
            Prefix::Len => {
                let value = self.value(operand)?;
                Ok(if value.ty == STRING || array_parts(&value.ty).is_some() {
                    length(value)
                } else {
                    int(1)
                })
            }
            Prefix::SizeOf => match self.meaning(operand)? {
                super::expression::Meaning::Type(ty) => Ok(self.size_of_type(&ty)),
                meaning => self.value_of(meaning, span).map(|value| self.size_of(value)),
            },
            _ => {
                let value = self.plain_value(operand)?;
                if !value.ty.is_number() || prefix == Prefix::Complement && !value.ty.is_int() {
                    let ty = self.describe(&value.ty);
                    return Err(self.error(span, format!("this operator cannot be used with {ty}")));
                }
                Ok(numeric_prefix(prefix, value))
            }
        }
    }
}

/// A comparison of two values of one type.
fn relate(mut first: Expr, operator: ir::Operator, second: Expr) -> Expr {
    if first.ty == NULL {
        return Expr::bool(operator == ir::Operator::Equal);
    }
    // Rust would keep the variable borrowed while the call may change it.
    if is_reference(&first.ty) && matches!(first.kind, ExprKind::Load(_)) && second.has_call() {
        let ty = first.ty.clone();
        first = operation(ObjectOperation::Copy, [Argument::Exact(first)], ty);
    }
    let fixed = fixed_text(&second);
    Expr::binary(first, operator, fixed.unwrap_or(second))
}

/// Of a string or an array.
pub(super) fn length(value: Expr) -> Expr {
    let known = literal_text(&value).map(|known| known.encode_utf16().count() as i128);
    known.map_or_else(|| property(value, "length", INT), int)
}

fn numeric_prefix(prefix: Prefix, value: Expr) -> Expr {
    let ty = value.ty.clone();
    let widened = |value: Expr| if ty.is_int() && ty != LONG { value.cast(INT) } else { value };
    let whole =
        |number: i128| Expr::whole(ty.as_int().map_or(number, |width| width.wrap(number)), ty.clone());
    match (prefix, &value.kind) {
        (Prefix::Minus, &ExprKind::Int(number)) => whole(-number),
        (Prefix::Abs, &ExprKind::Int(number)) => whole(number.abs()),
        (Prefix::Sgn, &ExprKind::Int(number)) => whole(number.signum()),
        (Prefix::Complement, &ExprKind::Int(number)) => Expr::whole(!number, widened(value).ty),
        (Prefix::Minus, &ExprKind::Float(number)) => Expr::float(-number, ty),
        (Prefix::Abs, &ExprKind::Float(number)) => Expr::float(number.abs(), ty),
        (Prefix::Sgn, &ExprKind::Float(number)) => Expr::float(runtime::sgn(number), ty),
        (Prefix::Minus, _) if ty.is_float() => Expr::new(ExprKind::Negate(value.into()), ty),
        (Prefix::Abs, _) if ty.is_float() => {
            let name = if ty == Type::Single { "f32::abs" } else { "f64::abs" };
            Expr::runtime(Function::pure(name), [Argument::Exact(value)], ty)
        }
        (Prefix::Minus, _) => {
            Expr::generic(Function::pure("neg").is(Intrinsic::Negate(Overflow::Wraps)), [value])
        }
        (Prefix::Abs, _) => Expr::generic(Function::pure("abs").is(Intrinsic::Abs(Overflow::Wraps)), [value]),
        (Prefix::Sgn, _) => Expr::generic(Function::pure("sgn").is(Intrinsic::Sign), [widened(value)]),
        (Prefix::Complement, _) => widened(value).not(),
        _ => value,
    }
}
