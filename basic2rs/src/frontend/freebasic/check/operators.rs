//! The operators. Integers are first widened to 64 bits, except in `qb`.

use super::Checker;
use super::convert::{narrowed, nonzero};
use super::symbols::GLOBAL;
use super::types::{Int, Ty};
use super::value::{Value, call, opposite, truth, truth_of};
use crate::frontend::common::{CheckResult, Fault};
use crate::frontend::freebasic::language::Language;
use crate::frontend::freebasic::syntax::{self, Operator};
use crate::ir::{self, Argument, Expr, ExprKind, Function, Intrinsic, Overflow, Type};
use crate::source::Span;

/// The strings that `expr` joins.
pub(super) fn pieces(expr: Expr) -> Vec<Argument> {
    match expr.kind {
        ExprKind::Runtime(function, mut arguments) if function.intrinsic == Some(Intrinsic::Concat) => {
            match arguments.pop() {
                Some(Argument::Tuple(members)) => members,
                _ => Vec::new(),
            }
        }
        _ => vec![Argument::Exact(expr)],
    }
}

fn concatenate(left: Expr, right: Expr) -> Value {
    let mut members = pieces(left);
    members.extend(pieces(right));
    Value::new(
        Expr::runtime(
            Function::pure("concat").is(Intrinsic::Concat),
            [Argument::Tuple(members)],
            Type::String,
        ),
        Ty::String,
    )
}

fn comparison(operator: Operator) -> ir::Operator {
    match operator {
        Operator::Equal => ir::Operator::Equal,
        Operator::Less => ir::Operator::Less,
        Operator::LessOrEqual => ir::Operator::LessOrEqual,
        Operator::Greater => ir::Operator::Greater,
        Operator::GreaterOrEqual => ir::Operator::GreaterOrEqual,
        _ => ir::Operator::NotEqual,
    }
}

/// Compares in the type that the operands had before they were widened, if that holds both.
fn compare(left: Expr, operator: ir::Operator, right: Expr) -> Expr {
    if let (ExprKind::Cast(inner), Some(wide)) = (&left.kind, left.ty.as_int())
        && let Some(int) = inner.ty.as_int().filter(|&int| wide.holds_all(int))
        && (matches!(right.kind, ExprKind::Cast(_))
            || matches!(right.kind, ExprKind::Int(value) if int.lowest() < value && value < int.highest()))
        && let Some(right) = narrowed(&right, &inner.ty)
    {
        return Expr::binary((**inner).clone(), operator, right);
    }
    Expr::binary(left, operator, right)
}

/// AND and its kin, on conditions or on integers.
fn logic(left: Expr, operator: Operator, right: Expr) -> Expr {
    let is_condition = left.ty == Type::Bool;
    let not = |expr: Expr| if is_condition { opposite(expr) } else { expr.not() };
    // fbc checks no subscripts, so programs count on `i <= last And a(i) > 0` being harmless.
    let may_skip = is_condition && !right.acts();
    let (and, or) = if may_skip {
        (ir::Operator::AndThen, ir::Operator::OrElse)
    } else {
        (ir::Operator::And, ir::Operator::Or)
    };
    match operator {
        Operator::And => Expr::binary(left, and, right),
        Operator::Or => Expr::binary(left, or, right),
        Operator::Imp => Expr::binary(not(left), or, right),
        Operator::Eqv => not(Expr::binary(left, ir::Operator::Xor, right)),
        _ => Expr::binary(left, ir::Operator::Xor, right),
    }
}

impl Checker {
    pub(super) fn promoted(&self, int: Int) -> Int {
        match int {
            _ if self.language == Language::Qb => int,
            Int::ULongInt | Int::UInteger => Int::UInteger,
            _ => Int::Integer,
        }
    }

    /// The type that two numbers are brought to.
    pub(super) fn common_type(left: &Ty, right: &Ty) -> Ty {
        match (left.as_int(), right.as_int()) {
            _ if left == right => left.clone(),
            _ if *left == Ty::Double || *right == Ty::Double => Ty::Double,
            _ if left.is_float() || right.is_float() => Ty::Single,
            (left, right) => left.max(right).map_or(Ty::Bool, Ty::Int),
        }
    }

    /// A call of the program's own operator, if it has one for these operands.
    pub(super) fn overloaded(
        &mut self,
        symbol: &str,
        operands: &[&Value],
        span: Span,
    ) -> CheckResult<Option<Value>> {
        if !operands.iter().any(|operand| matches!(operand.ty, Ty::Record(_) | Ty::Enum(_))) {
            return Ok(None);
        }
        let arguments: Vec<_> = operands.iter().map(|&operand| Some((operand.clone(), span))).collect();
        let mut candidates = self.procedures_in(GLOBAL, &format!("operator {symbol}"));
        // An enum is a number too, so it is not made into an object to suit an operator.
        let has_object = operands.iter().any(|operand| operand.ty.as_record().is_some());
        candidates.retain(|&id| {
            has_object
                || self[id].parameters.iter().zip(operands).any(|(parameter, operand)| {
                    parameter.ty == operand.ty && !matches!(operand.ty, Ty::Int(_))
                })
        });
        self.nearest(&candidates, &arguments).map(|id| self.call(id, None, arguments, span)).transpose()
    }

    pub(super) fn unary(&mut self, operator: Operator, operand: Value, span: Span) -> CheckResult<Value> {
        if let Some(value) = self.overloaded(operator.spelling(), &[&operand], span)? {
            return Ok(value);
        }
        let Value { expr, ty, .. } = self.number(operand, span)?;
        let (is_literal, int) = (expr.is_literal(), self.promoted(ty.as_int().unwrap_or(Int::Integer)));
        let value = match (operator, truth_of(&expr)) {
            (Operator::Not, _) if ty == Ty::Bool => Value::new(opposite(expr), ty),
            (_, _) if ty == Ty::Bool => return Err(self.mismatch("a number", &ty, span)),
            (Operator::Not, Some(condition)) => Value::truth(opposite(condition.clone())),
            (Operator::Not, None) => Value::new(self.cast(expr, &Ty::Int(int)).not(), Ty::Int(int)),
            (Operator::Negate, _) if ty.is_float() => Value::new(expr.negated(), ty),
            (Operator::Negate, _) => {
                let ty = Ty::Int(int.with_sign(true));
                Value::new(
                    Expr::generic(
                        Function::pure("neg").is(Intrinsic::Negate(Overflow::Wraps)),
                        [self.cast(expr, &ty)],
                    ),
                    ty,
                )
            }
            _ if ty.is_float() => Value::new(expr, ty),
            _ => Value::new(self.cast(expr, &Ty::Int(int)), Ty::Int(int)),
        };
        Ok(if is_literal { Value::new(self.folded(value.expr), value.ty) } else { value })
    }

    pub(super) fn short_circuit(
        &mut self,
        operator: Operator,
        [left, right]: &[syntax::Expr; 2],
    ) -> CheckResult<Value> {
        let first = self.value(left)?;
        let first = self.number(first, left.span)?;
        let mut is_boolean = first.ty == Ty::Bool;
        let second = self.full_expression(|checker| {
            let second = checker.value(right)?;
            let second = checker.number(second, right.span)?;
            is_boolean &= second.ty == Ty::Bool;
            Ok(nonzero(second.expr))
        })?;
        let operator =
            if operator == Operator::AndAlso { ir::Operator::AndThen } else { ir::Operator::OrElse };
        let condition = Expr::binary(nonzero(first.expr), operator, second);
        Ok(if is_boolean { Value::new(condition, Ty::Bool) } else { Value::truth(condition) })
    }

    pub(super) fn binary(
        &mut self,
        left: Value,
        operator: Operator,
        right: Value,
        span: Span,
    ) -> CheckResult<Value> {
        if let Some(value) = self.overloaded(operator.spelling(), &[&left, &right], span)? {
            return Ok(value);
        }
        if operator == Operator::Concatenate {
            return Ok(concatenate(self.as_text(left, span)?, self.as_text(right, span)?));
        }
        let left =
            self.scalar(left, if right.ty.as_record().is_some() { &Ty::Double } else { &right.ty }, span)?;
        let right = self.scalar(right, &left.ty, span)?;
        let is_logic =
            matches!(operator, Operator::And | Operator::Or | Operator::Xor | Operator::Eqv | Operator::Imp);
        let takes_booleans = is_logic || matches!(operator, Operator::Equal | Operator::NotEqual);
        match (&left.ty, &right.ty) {
            (Ty::String, Ty::String) if operator == Operator::Add => Ok(concatenate(left.expr, right.expr)),
            (Ty::String, Ty::String) if operator.is_comparison() => {
                Ok(Value::truth(Expr::binary(left.expr, comparison(operator), right.expr)))
            }
            (Ty::Bool, Ty::Bool) if is_logic => {
                Ok(Value::new(logic(left.expr, operator, right.expr), Ty::Bool))
            }
            (Ty::Bool, Ty::Bool) if takes_booleans => {
                Ok(Value::new(Expr::binary(left.expr, comparison(operator), right.expr), Ty::Bool))
            }
            (first, second)
                if [first, second]
                    .iter()
                    .any(|&ty| *ty == Ty::String || *ty == Ty::Bool && !takes_booleans) =>
            {
                let (symbol, first, second) =
                    (operator.spelling(), self.describe(first), self.describe(second));
                Err(Fault::invalid(
                    span,
                    format!("Type mismatch: `{symbol}` cannot take {first} and {second}"),
                ))
            }
            _ => {
                let is_literal = left.expr.is_literal() && right.expr.is_literal();
                let value = self.arithmetic(left, operator, right, span)?;
                // A fraction such as 1/3 reads better as it is written.
                let folded = is_literal
                    .then(|| self.folded(value.expr.clone()))
                    .filter(|folded| !value.ty.is_float() || !folded.is_literal());
                Ok(Value::new(folded.unwrap_or(value.expr), value.ty))
            }
        }
    }

    fn arithmetic(&self, left: Value, operator: Operator, right: Value, span: Span) -> CheckResult<Value> {
        use Operator::*;
        let widened = |ty: &Ty| match operator {
            Power => Ty::Double,
            Divide if !ty.is_float() => Ty::Double,
            _ if ty.is_float()
                && (operator.is_comparison() || matches!(operator, Add | Subtract | Multiply | Divide)) =>
            {
                ty.clone()
            }
            _ => Ty::Int(self.promoted(ty.as_int().unwrap_or(Int::Integer))),
        };
        let (first, second) = (widened(&left.ty), widened(&right.ty));
        let ty = Self::common_type(&first, &second);
        let (left, right) = (self.cast(self.cast(left.expr, &first), &ty), self.cast(right.expr, &second));
        if matches!(operator, ShiftLeft | ShiftRight) {
            let operands = [Argument::Generic(left), Argument::Exact(self.cast(right, &Ty::INTEGER))];
            return Ok(Value::new(
                Expr::runtime(
                    Function::pure(if operator == ShiftLeft { "shl" } else { "shr" }),
                    operands,
                    ty.lowered(),
                ),
                ty,
            ));
        }
        let right = self.cast(right, &ty);
        let on_numbers = |operator, left, right| {
            if ty.is_float() {
                Expr::binary(left, operator, right)
            } else {
                Expr::generic(Function::integer(operator, Overflow::Wraps), [left, right])
            }
        };
        let expr = match operator {
            _ if operator.is_comparison() => {
                return Ok(Value::truth(compare(left, comparison(operator), right)));
            }
            Add => on_numbers(ir::Operator::Add, left, right),
            Subtract => on_numbers(ir::Operator::Subtract, left, right),
            Multiply => on_numbers(ir::Operator::Multiply, left, right),
            Divide => Expr::binary(left, ir::Operator::Divide, right),
            Power => call("pow", [left, right], Type::Double).meaning(Intrinsic::Power),
            IntegerDivide | Modulo => {
                let (name, operator) = if operator == Modulo {
                    ("modulo", ir::Operator::Remainder)
                } else {
                    ("idiv", ir::Operator::Divide)
                };
                let function = Function::fallible(name).is(Intrinsic::Arithmetic(operator, Overflow::Wraps));
                match self.known_integer(&right) {
                    Some(0) => return Err(Fault::invalid(span, "Division by zero")),
                    known => Expr::generic(Function { can_fail: known.is_none(), ..function }, [left, right]),
                }
            }
            _ => match (truth_of(&left), truth_of(&right)) {
                (Some(first), Some(second)) => truth(logic(first.clone(), operator, second.clone())),
                _ => logic(left, operator, right),
            },
        };
        Ok(Value::new(expr, ty))
    }
}
