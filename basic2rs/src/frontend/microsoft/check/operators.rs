//! The type and meaning of each operator.

use super::Checker;
use crate::frontend::common::{CheckResult, Code};
use crate::frontend::microsoft::syntax::BinaryOperator;
use crate::frontend::microsoft::tables::IntegerOverflow;
use crate::ir::{Argument, Expr, ExprKind, Function, Intrinsic, Operator, Overflow, Type};
use crate::source::Span;

fn comparison(operator: BinaryOperator) -> Option<Operator> {
    Some(match operator {
        BinaryOperator::Equal => Operator::Equal,
        BinaryOperator::NotEqual => Operator::NotEqual,
        BinaryOperator::Less => Operator::Less,
        BinaryOperator::LessOrEqual => Operator::LessOrEqual,
        BinaryOperator::Greater => Operator::Greater,
        BinaryOperator::GreaterOrEqual => Operator::GreaterOrEqual,
        _ => return None,
    })
}

/// The strings that `value` joins.
pub(super) fn pieces(value: Expr) -> Vec<Argument> {
    match value.kind {
        ExprKind::Runtime(function, mut arguments) if function.intrinsic == Some(Intrinsic::Concat) => {
            match arguments.pop() {
                Some(Argument::Tuple(pieces)) => pieces,
                other => other.into_iter().collect(),
            }
        }
        _ => vec![Argument::Exact(value)],
    }
}

impl Checker<'_> {
    pub(super) fn binary(
        &self,
        left: Expr,
        operator: BinaryOperator,
        right: Expr,
        span: Span,
    ) -> CheckResult<Expr> {
        use BinaryOperator::*;
        if left.ty.is_string() && right.ty.is_string() {
            return match comparison(operator) {
                Some(comparison) => Ok(Expr::binary(left, comparison, right)),
                None if operator == Add => {
                    let all = Argument::Tuple(pieces(left).into_iter().chain(pieces(right)).collect());
                    Ok(Expr::runtime(Function::fallible("concat").is(Intrinsic::Concat), [all], Type::String))
                }
                None => Err(Code::TypeMismatch.at(span, "strings can only be joined and compared")),
            };
        }
        if !left.ty.is_number() || !right.ty.is_number() {
            let (left, right) = (self.describe(&left.ty), self.describe(&right.ty));
            return Err(Code::TypeMismatch.at(span, format!("this operator cannot take {left} and {right}")));
        }
        Ok(match operator {
            And | Or | Xor | Eqv | Imp => self.logical(left, operator, right),
            Add => self.arithmetic(left, Operator::Add, right),
            Subtract => self.arithmetic(left, Operator::Subtract, right),
            Multiply => self.arithmetic(left, Operator::Multiply, right),
            Divide => self.divide(left, right),
            IntegerDivide => self.divide_whole(left, Operator::Divide, right),
            Modulo => self.divide_whole(left, Operator::Remainder, right),
            Power => self.power(left, right),
            _ => self.compare(left, comparison(operator).unwrap_or(Operator::Equal), right),
        })
    }

    /// Both operands, in the more precise of their types.
    fn balanced(&self, left: Expr, right: Expr) -> [Expr; 2] {
        let operands = [left, right].map(|operand| self.numeric(operand));
        let ty = match (&operands[0].ty, &operands[1].ty) {
            (Type::Int(left), Type::Int(right)) if left.holds_all(*right) => Type::Int(*left),
            (Type::Int(left), Type::Int(right)) if right.holds_all(*left) => Type::Int(*right),
            (Type::Int(_), Type::Int(_)) => Type::INT64,
            (left, right) if [left, right].iter().any(|ty| self.float_for(ty) == Type::Double) => {
                Type::Double
            }
            _ => Type::Single,
        };
        operands.map(|operand| self.convert_number(operand, &ty))
    }

    /// The floating-point type that holds every value of `ty`.
    pub(super) fn float_for(&self, ty: &Type) -> Type {
        match ty {
            Type::Int(int) if int.bits > 16 && !self.rules.is_listing => Type::Double,
            Type::Double => Type::Double,
            _ => Type::Single,
        }
    }

    pub(super) fn compare(&self, left: Expr, operator: Operator, right: Expr) -> Expr {
        let [left, right] = self.balanced(left, right);
        match (self.as_long(&left), self.as_long(&right)) {
            (Some(left), Some(right)) => Expr::binary(left, operator, right),
            _ => Expr::binary(left, operator, right),
        }
    }

    pub(super) fn arithmetic(&self, left: Expr, operator: Operator, right: Expr) -> Expr {
        let [left, right] = self.balanced(left, right);
        if left.ty.is_float() {
            return Expr::binary(left, operator, right);
        }
        let result = match self.rules.integer_overflow {
            IntegerOverflow::Widens => {
                return Expr::binary(left.cast(Type::Single), operator, right.cast(Type::Single));
            }
            IntegerOverflow::Raises => {
                Expr::generic(Function::integer(operator, Overflow::Raises), [left, right])
            }
            IntegerOverflow::Wraps => {
                let name = match operator {
                    Operator::Add => "i64::wrapping_add",
                    Operator::Subtract => "i64::wrapping_sub",
                    _ => "i64::wrapping_mul",
                };
                let ty = if left.ty == Type::int(64, false) { left.ty.clone() } else { Type::INT64 };
                let operands = [left, right].map(|operand| Argument::Exact(operand.cast(Type::INT64)));
                let function = Function { name, ..Function::integer(operator, Overflow::Wraps) };
                Expr::runtime(function, operands, Type::INT64).cast(ty)
            }
        };
        self.without_needless_check(result, operator)
    }

    /// Arithmetic on constants that fits is Rust's own.
    fn without_needless_check(&self, call: Expr, operator: Operator) -> Expr {
        match &call.kind {
            ExprKind::Runtime(_, operands) if self.program.evaluate(&call).is_some() => {
                match (operands[0].value(), operands[1].value()) {
                    (Some(left), Some(right)) => Expr::binary(left.clone(), operator, right.clone()),
                    _ => call,
                }
            }
            _ => call,
        }
    }

    fn floats(&self, left: Expr, right: Expr) -> [Expr; 2] {
        let [left, right] = self.balanced(left, right);
        let ty = self.float_for(&left.ty);
        [left, right].map(|operand| self.convert_number(operand, &ty))
    }

    fn division(&self, name: &'static str, operator: Operator) -> Function {
        let overflow = if self.rules.has_soft_errors { Overflow::Saturates } else { Overflow::Raises };
        self.arithmetic_function(name).is(Intrinsic::Arithmetic(operator, overflow))
    }

    fn divide(&self, left: Expr, right: Expr) -> Expr {
        let [left, right] = self.floats(left, right);
        if self.program.constant_number(&right).is_some_and(|divisor| divisor.abs() >= 1.0) {
            return Expr::binary(left, Operator::Divide, right);
        }
        Expr::generic(self.division("div", Operator::Divide), [left, right])
    }

    fn power(&self, base: Expr, exponent: Expr) -> Expr {
        let operands = match self.rules.is_listing {
            // GW-BASIC has no powers in double precision.
            true => [base, exponent].map(|operand| self.convert_number(operand, &Type::Single)),
            false => self.floats(base, exponent),
        };
        Expr::generic(self.arithmetic_function("pow").is(Intrinsic::Power), operands)
    }

    /// An operand of `\`, MOD or a logical operator.
    pub(super) fn whole(&self, value: Expr) -> Expr {
        let value = self.numeric(value);
        match self.rules.integer_overflow {
            IntegerOverflow::Widens => self.convert_number(value, &Type::INTEGER),
            _ if value.ty.is_int() => value,
            IntegerOverflow::Raises => self.convert_number(value, &Type::LONG),
            IntegerOverflow::Wraps => self.convert_number(value, &Type::INT64),
        }
    }

    fn divide_whole(&self, left: Expr, operator: Operator, right: Expr) -> Expr {
        let [left, right] = self.balanced(self.whole(left), self.whole(right));
        let divisor = self.program.constant_number(&right);
        if divisor.is_some_and(|divisor| divisor >= 1.0) {
            return Expr::binary(left, operator, right);
        }
        // GW-BASIC goes on after `7 \ 0` with the largest SINGLE, and `-32768 \ -1` is a SINGLE too.
        if self.rules.has_soft_errors && divisor.is_none_or(|divisor| divisor >= -1.0) {
            let name = if operator == Operator::Divide { "idiv_single" } else { "modulo_single" };
            let operands = [left, right].map(Argument::Exact);
            return Expr::runtime(self.arithmetic_function(name), operands, Type::Single);
        }
        self.integer_division(operator, [left, right])
    }

    fn integer_division(&self, operator: Operator, operands: [Expr; 2]) -> Expr {
        let name = if operator == Operator::Divide { "idiv" } else { "modulo" };
        Expr::generic(self.division(name, operator), operands)
    }

    /// GW-BASIC's `\` or MOD where an INTEGER is wanted, which then need not pass through a SINGLE.
    pub(super) fn as_integer_division(&self, value: &Expr) -> Option<Expr> {
        let ExprKind::Runtime(function, operands) = &value.kind else { return None };
        let operator = match function.name {
            "idiv_single" => Operator::Divide,
            "modulo_single" => Operator::Remainder,
            _ => return None,
        };
        Some(self.integer_division(operator, [operands[0].value()?.clone(), operands[1].value()?.clone()]))
    }

    /// BASIC works out both operands, so Rust may skip the second only if that cannot show.
    fn logical(&self, left: Expr, operator: BinaryOperator, right: Expr) -> Expr {
        let are_conditions = left.ty == Type::Bool && right.ty == Type::Bool;
        let [left, right] =
            if are_conditions { [left, right] } else { self.balanced(self.whole(left), self.whole(right)) };
        let (and, or) = match are_conditions && right.is_inert() {
            true => (Operator::AndThen, Operator::OrElse),
            false => (Operator::And, Operator::Or),
        };
        match operator {
            BinaryOperator::And => Expr::binary(left, and, right),
            BinaryOperator::Or => Expr::binary(left, or, right),
            BinaryOperator::Imp => Expr::binary(left.not(), or, right),
            BinaryOperator::Eqv => Expr::binary(left, Operator::Xor, right).not(),
            _ => Expr::binary(left, Operator::Xor, right),
        }
    }

    pub(super) fn negate(&self, value: Expr) -> Expr {
        let value = self.numeric(value);
        let ty = value.ty.clone();
        match (&value.kind, self.rules.integer_overflow) {
            (ExprKind::Int(number), _) if ty.as_int().is_some_and(|int| int.holds(-number)) => {
                Expr::whole(-number, ty)
            }
            (ExprKind::Float(number), _) => Expr::float(0.0 - number, ty),
            _ if ty.is_float() => Expr::new(ExprKind::Negate(value.into()), ty),
            (_, IntegerOverflow::Widens) => self.negate(value.cast(Type::Single)),
            (_, IntegerOverflow::Raises) => {
                Expr::generic(Function::fallible("neg").is(Intrinsic::Negate(Overflow::Raises)), [value])
            }
            (_, IntegerOverflow::Wraps) => Expr::runtime(
                Function::pure("i64::wrapping_neg").is(Intrinsic::Negate(Overflow::Wraps)),
                [Argument::Exact(value.cast(Type::INT64))],
                Type::INT64,
            ),
        }
    }
}
