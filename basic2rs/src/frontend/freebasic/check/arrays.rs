//! Bounds, REDIM and ERASE, and loops over elements that need constructing or destroying.

use super::Checker;
use super::types::Ty;
use super::value::{Value, call, integer};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{self, ExprKind};
use crate::ir::{Argument, Expr, Function, Intrinsic, Operator, Overflow, Place, Step, StmtKind, Type};
use crate::source::Span;

const MOST_DIMENSIONS: usize = 8;

pub(super) type Bounds = Vec<(Expr, Expr)>;

/// The element that is `offset` from the first in memory.
pub(super) fn nth(array: &Place, offset: Expr) -> Place {
    array.clone().then(Step::Index(vec![call("Nth", [offset], Type::Runtime("Nth"))]))
}

fn arithmetic(operator: Operator, left: Expr, right: Expr) -> Expr {
    Expr::generic(Function::integer(operator, Overflow::Wraps), [left, right])
}

fn count(array: &Place) -> Expr {
    Expr::runtime(Function::method("count").reading(), [Argument::Borrow(array.clone())], Type::INT64)
}

/// `array.name(arguments);`
pub(super) fn array_method(
    array: &Place,
    name: &'static str,
    arguments: impl IntoIterator<Item = Argument>,
) -> Expr {
    let intrinsic = matches!(name, "redim" | "redim_preserve" | "erase").then_some(Intrinsic::Redim);
    Expr::runtime(
        Function { intrinsic, ..Function::method(name) },
        [Argument::Mutable(array.clone())].into_iter().chain(arguments),
        Type::Unit,
    )
}

impl Checker {
    pub(super) fn check_rank(&self, array: &Ty, rank: usize, span: Span) -> CheckResult {
        match array.as_array().and_then(|array| array.rank) {
            Some(declared) if declared != rank => {
                Err(Fault::invalid(span, format!("Wrong number of dimensions: the array has {declared}")))
            }
            _ if rank > MOST_DIMENSIONS => {
                Err(Fault::invalid(span, format!("an array has at most {MOST_DIMENSIONS} dimensions")))
            }
            _ => Ok(()),
        }
    }

    /// `initialiser` gives the length of a dimension that ends in `...`.
    pub(super) fn bounds(
        &mut self,
        dimensions: &[syntax::Expr],
        mut initialiser: Option<&syntax::Expr>,
    ) -> CheckResult<Bounds> {
        let mut bounds = Vec::new();
        for dimension in dimensions {
            let (lower, upper) = match &dimension.kind {
                ExprKind::Range(ends) => (self.typed(&ends[0], &Ty::INTEGER)?, &ends[1]),
                _ => (integer(self.options.base), dimension),
            };
            let items = initialiser
                .and_then(|list| if let ExprKind::Braces(items) = &list.kind { Some(items) } else { None });
            let upper = match (&upper.kind, items.zip(self.known_integer(&lower))) {
                (ExprKind::Ellipsis, Some((items, lower))) => {
                    integer(lower.wrapping_add(items.len() as i64 - 1))
                }
                (ExprKind::Ellipsis, None) => {
                    return Err(Fault::invalid(upper.span, "`...` needs an initialiser to count"));
                }
                _ => self.typed(upper, &Ty::INTEGER)?,
            };
            bounds.push((lower, upper));
            initialiser = items.and_then(|items| items.first());
        }
        Ok(bounds)
    }

    /// The bounds as numbers, if all are constant.
    pub(super) fn known_bounds(&self, bounds: &Bounds, span: Span) -> CheckResult<Option<Vec<(i64, i64)>>> {
        let known: Option<Vec<_>> = bounds
            .iter()
            .map(|(lower, upper)| self.known_integer(lower).zip(self.known_integer(upper)))
            .collect();
        match known
            .iter()
            .flatten()
            .find(|&&(lower, upper)| lower > upper || i32::try_from(lower).and(i32::try_from(upper)).is_err())
        {
            Some((lower, upper)) => {
                Err(Fault::invalid(span, format!("an array cannot have the bounds {lower} To {upper}")))
            }
            None => Ok(known),
        }
    }

    /// A loop whose counter starts at `first`. `body` gets the counter, and must move it.
    fn count_from(&mut self, first: Expr, stop: Operator, limit: Expr, body: impl FnOnce(&mut Self, Place)) {
        let (counter, label) = (self.temporary("element", Ty::INTEGER.lowered()), self.new_label());
        self.assign(counter.clone(), first);
        let (statements, ()) = self.capture(|checker| {
            checker.leave_if(Expr::binary(checker.program.load(counter.clone()), stop, limit), label);
            body(checker, counter);
        });
        self.push(StmtKind::Loop(label, statements));
    }

    /// Constructs the elements from `first` up to `end`, or to the last.
    pub(super) fn construct_elements(
        &mut self,
        array: &Place,
        element: &Ty,
        first: Expr,
        end: Option<Expr>,
        span: Span,
    ) -> CheckResult {
        if self.needs_construction(element) {
            let fresh = self.fresh(element, span)?;
            self.count_from(
                first,
                Operator::GreaterOrEqual,
                end.unwrap_or_else(|| count(array)),
                |checker, counter| {
                    let offset = checker.program.load(counter.clone());
                    checker.assign(nth(array, offset.clone()), fresh);
                    checker.assign(counter, Expr::binary(offset, Operator::Add, integer(1)));
                },
            );
        }
        Ok(())
    }

    /// Destroys all but the first `kept` elements, last first.
    pub(super) fn destroy_elements(&mut self, array: Place, element: &Ty, kept: Expr) {
        if self.needs_destruction(element) {
            self.count_from(count(&array), Operator::LessOrEqual, kept, |checker, counter| {
                let offset = checker.program.load(counter.clone());
                checker.assign(counter, arithmetic(Operator::Subtract, offset.clone(), integer(1)));
                checker.destroy(nth(&array, offset), element);
            });
        }
    }

    pub(super) fn resize(
        &mut self,
        array: Value,
        mut bounds: Bounds,
        preserves: bool,
        span: Span,
    ) -> CheckResult {
        self.check_rank(&array.ty, bounds.len(), span)?;
        let Some(shape) = array.ty.as_array().filter(|shape| shape.bounds.is_none()).cloned() else {
            return Err(Fault::invalid(span, "only an array of variable length can be resized"));
        };
        let (array, element) = (self.materialised(array), &shape.element);
        self.modify(array, |checker, array| {
            let (mut kept, mut old) = (integer(0), integer(0));
            if preserves && checker.needs_destruction(element) {
                bounds = bounds
                    .into_iter()
                    .map(|(lower, upper)| (checker.keep("lower", lower), checker.keep("upper", upper)))
                    .collect();
                let lengths = bounds.iter().map(|(lower, upper)| {
                    arithmetic(
                        Operator::Add,
                        arithmetic(Operator::Subtract, upper.clone(), lower.clone()),
                        integer(1),
                    )
                });
                kept = lengths
                    .reduce(|product, length| arithmetic(Operator::Multiply, product, length))
                    .unwrap_or(kept);
            }
            checker.destroy_elements(array.clone(), element, kept);
            if preserves && checker.needs_construction(element) {
                old = checker.keep("kept", count(&array));
            }
            checker.run(array_method(
                &array,
                if preserves { "redim_preserve" } else { "redim" },
                [Argument::Bounds(bounds)],
            ));
            checker.construct_elements(&array, element, old, None, span)
        })
    }

    pub(super) fn erase(&mut self, expr: &syntax::Expr) -> CheckResult {
        let array = self.variable(expr)?;
        let shape =
            array.ty.as_array().cloned().ok_or_else(|| self.mismatch("an array", &array.ty, expr.span))?;
        let array = self.materialised(array);
        self.modify(array, |checker, array| {
            checker.destroy_elements(array.clone(), &shape.element, integer(0));
            checker.run(array_method(&array, "erase", []));
            checker.construct_elements(&array, &shape.element, integer(0), None, expr.span)
        })
    }
}
