//! Native arithmetic: Rust's own operators in place of the functions that carry a dialect's checks.
//!
//! ```text
//! sub(mul(count, 12), 1)      =>      count * 12 - 1
//! ```
//!
//! This is the one pass that changes what a program may do, so it runs only on request. It comes after every pass
//! that trusts `Binary` never to overflow.
//!
//! rustc refuses an operation that it can see must overflow or divide by zero, so such a one keeps its function.
//! rustc sees no further than the last value that the text assigns to a place, and so that is what is tracked here.

use super::{Arithmetic, Context};
use crate::ir::{
    Argument, Declaration, Expr, ExprKind, Intrinsic, NodeMut, Operator, Place, Program, Stmt, StmtKind,
    Type, Value, Visit,
};

struct Rewriter<'a> {
    program: &'a Program,
    /// The integer places whose last assignment was of a constant.
    known: Vec<(Place, i128)>,
}

impl Rewriter<'_> {
    fn value(&self, expr: &Expr) -> Option<i128> {
        let mut expr = Some(expr).filter(|expr| expr.ty.is_int())?.clone();
        expr.visit_mut(&mut |node| {
            if let NodeMut::Expr(part) = node
                && let ExprKind::Load(place) = &part.kind
                && let Some((_, value)) = self.known.iter().find(|(known, _)| known == place)
            {
                part.kind = ExprKind::Int(*value);
            }
        });
        if let Value::Int(value) = self.program.evaluate(&expr)? { Some(value) } else { None }
    }

    fn must_fail(&self, operator: Operator, left: Option<i128>, right: &Expr) -> bool {
        let fits = |result: Option<i128>| {
            result.zip(right.ty.as_int()).is_some_and(|(result, int)| int.holds(result))
        };
        match (operator, left, self.value(right)) {
            (Operator::Divide | Operator::Remainder, _, Some(0)) => true,
            (Operator::Add, Some(left), Some(right)) => !fits(left.checked_add(right)),
            (Operator::Subtract, Some(left), Some(right)) => !fits(left.checked_sub(right)),
            (Operator::Multiply, Some(left), Some(right)) => !fits(left.checked_mul(right)),
            (Operator::Divide | Operator::Remainder, Some(left), Some(right)) => {
                !fits(left.checked_div(right))
            }
            _ => false,
        }
    }

    fn native(&self, expr: &Expr) -> Option<Expr> {
        let ExprKind::Runtime(function, arguments) = &expr.kind else { return None };
        let operands: Vec<&Expr> = arguments.iter().map(Argument::value).collect::<Option<_>>()?;
        let is_signed = |ty: &Type| ty.as_int().is_none_or(|int| int.signed);
        match (function.intrinsic?, &operands[..]) {
            (Intrinsic::Arithmetic(operator, _), &[left, right])
                if !self.must_fail(operator, self.value(left), right) =>
            {
                Some(Expr::binary(left.clone(), operator, right.clone()))
            }
            (Intrinsic::Negate(_), &[value])
                if is_signed(&value.ty) && !self.must_fail(Operator::Subtract, Some(0), value) =>
            {
                Some(Expr::new(ExprKind::Negate(value.clone().into()), expr.ty.clone()))
            }
            (Intrinsic::Finite, &[value]) => Some(value.clone().cast(expr.ty.clone())),
            _ => None,
        }
    }

    fn assign(&mut self, place: Place, value: Option<i128>) {
        self.known.retain(|(known, _)| *known != place);
        self.known.extend(value.map(|value| (place, value)));
    }

    fn statements(&mut self, body: &mut [Stmt]) {
        for stmt in body {
            stmt.visit_shallow_mut(&mut |node| {
                let NodeMut::Expr(expr) = node else { return };
                if let ExprKind::Block(block, _) = &mut expr.kind {
                    self.statements(&mut block.0);
                }
                while let Some(native) = self.native(expr) {
                    *expr = native;
                }
            });
            match &stmt.kind {
                StmtKind::Assign(place, value) if !place.is_indexed() => {
                    self.assign(place.clone(), self.value(value))
                }
                StmtKind::Declare(Declaration { variable, has_default, .. })
                    if self.program[*variable].ty.is_int() =>
                {
                    self.assign((*variable).into(), has_default.then_some(0));
                }
                _ => {}
            }
            stmt.bodies_mut().into_iter().for_each(|inner| self.statements(inner));
        }
    }
}

pub(super) fn use_operators(context: &mut Context<'_>) {
    if context.settings.arithmetic == Arithmetic::Native {
        context.each_body(|program, _, body| Rewriter { program, known: Vec::new() }.statements(body));
    }
}
