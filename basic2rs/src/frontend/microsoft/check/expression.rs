//! Expressions.

use super::Checker;
use crate::frontend::common::{CheckResult, Code};
use crate::frontend::microsoft::syntax::{self, ExprKind, Reference};
use crate::ir::{Argument, Expr, Type};

impl Checker<'_> {
    pub(super) fn expression(&mut self, expr: &syntax::Expr) -> CheckResult<Expr> {
        match &expr.kind {
            ExprKind::Number(number) => self.number_literal(number, expr.span),
            ExprKind::Text(text) => Ok(self.text_literal(text)),
            ExprKind::Reference(reference) => self.reference_value(reference),
            ExprKind::Parenthesized(inner) => self.expression(inner),
            ExprKind::Negate(inner) => match self.expression(inner)? {
                // GW-BASIC lets a minus pass before a string.
                value if value.ty.is_string() && self.rules.is_listing => Ok(value),
                value => Ok(self.negate(self.require_number(value, inner)?)),
            },
            ExprKind::Not(inner) => match self.expression(inner)? {
                value if value.ty == Type::Bool => Ok(value.not()),
                value => Ok(self.whole(self.require_number(value, inner)?).not()),
            },
            ExprKind::Binary(operator, left, right) => {
                let (left, right) = (self.expression(left)?, self.expression(right)?);
                self.binary(left, *operator, right, expr.span)
            }
            ExprKind::FileNumber(_) => Err(Code::Syntax.at(expr.span, "a file number does not belong here")),
            ExprKind::Omitted => Err(Code::Syntax.at(expr.span, "a value is missing")),
            ExprKind::Invalid(fault) => Err(fault.clone()),
        }
    }

    fn reference_value(&mut self, reference: &Reference) -> CheckResult<Expr> {
        if let Some(value) = self.non_variable(reference) {
            return value;
        }
        let place = self.target(reference)?;
        Ok(self.program.load(place))
    }

    /// The value of a reference that is to a constant or a function.
    pub(super) fn non_variable(&mut self, reference: &Reference) -> Option<CheckResult<Expr>> {
        if reference.arguments.is_none()
            && let Some(constant) = self.find_constant(&reference.name)
        {
            return Some(Ok(constant));
        }
        let is_result = self.result_variable(reference).is_some();
        if self.names_variable(reference) || is_result && !self.program[self.routine.id].parameters.is_empty()
        {
            return None;
        }
        let value = self.function_call(reference).or_else(|| self.builtin_function(reference))?;
        Some(match reference.members.first() {
            Some((member, _)) => Err(Code::TypeMismatch.at(member.span, "a function's value has no fields")),
            None => value,
        })
    }

    fn require_number(&self, value: Expr, source: &syntax::Expr) -> CheckResult<Expr> {
        if value.ty.is_number() {
            Ok(self.numeric(value))
        } else {
            self.convert(value, &Type::Single, source.span)
        }
    }

    /// A number of any type.
    pub(super) fn number(&mut self, expr: &syntax::Expr) -> CheckResult<Expr> {
        let value = self.expression(expr)?;
        self.require_number(value, expr)
    }

    pub(super) fn typed(&mut self, expr: &syntax::Expr, ty: &Type) -> CheckResult<Expr> {
        let value = self.expression(expr)?;
        self.convert(value, ty, expr.span)
    }

    pub(super) fn string(&mut self, expr: &syntax::Expr) -> CheckResult<Expr> {
        self.typed(expr, &Type::String)
    }

    /// A condition that has a fault is reported, raises its error first, and counts as false.
    pub(super) fn condition(&mut self, expr: &syntax::Expr) -> Expr {
        self.attempt(|checker| checker.typed(expr, &Type::Bool)).unwrap_or(Expr::bool(false))
    }

    /// An argument that may be left out.
    pub(super) fn optional(&mut self, expr: &Option<syntax::Expr>, ty: &Type) -> CheckResult<Argument> {
        expr.as_ref().map(|expr| self.typed(expr, ty)).transpose().map(Argument::Optional)
    }

    /// A count, position or code for the runtime.
    pub(super) fn count(&mut self, expr: &syntax::Expr) -> CheckResult<Argument> {
        let value = self.number(expr)?;
        Ok(self.as_count(value))
    }

    pub(super) fn as_count(&self, value: Expr) -> Argument {
        Argument::Count(
            self.convert_number(value, &if self.rules.is_qb64() { Type::INT64 } else { Type::INTEGER }),
        )
    }
}
