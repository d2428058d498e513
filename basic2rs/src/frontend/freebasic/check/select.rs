//! SELECT CASE. It is a `match` if its cases are constant integers that do not overlap, and otherwise a chain of tests.

use super::Checker;
use super::blocks::Kind;
use super::constant::Constant;
use super::convert::nonzero;
use super::types::Ty;
use super::value::Value;
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{self, BlockKind, CaseTest, Operator};
use crate::ir::{self, Arm, Branch, Expr, Label, Origin, Stmt, StmtKind};
use crate::source::Span;

/// The values of a case, if they are constant.
type Ranges = Option<Vec<(i128, i128)>>;

pub(super) struct Select {
    pub whole: Label,
    /// `None` after an error.
    selector: Option<Value>,
    is_const: bool,
    /// The last has no body yet, unless CASE ELSE has come.
    cases: Vec<(Branch, Ranges)>,
    has_else: bool,
    /// The remarks before the first case.
    remarks: Vec<Stmt>,
    /// How many scopes stay open after it.
    scopes: usize,
}

impl Checker {
    pub(super) fn open_select(&mut self, expr: &syntax::Expr, is_const: bool) {
        let scopes = self.routine.scopes.len();
        if self.language.has_block_scope() {
            self.open_scope();
        }
        let selector = self.value(expr).and_then(|value| {
            let value = if is_const && value.ty.as_int().is_none() {
                self.convert(value, &Ty::INTEGER, expr.span)?
            } else {
                value
            };
            // As in fbc, a plain variable is read again for each case.
            Ok(match value.place() {
                Some(place) if place.steps.is_empty() => value,
                _ if value.ty.as_record().is_some() => self.materialised(value),
                _ if matches!(value.ty, Ty::Array(_) | Ty::Void) => {
                    return Err(self.mismatch("a value", &value.ty, expr.span));
                }
                _ => {
                    let value = self.plain(value);
                    Value::new(self.keep("selector", value.expr), value.ty)
                }
            })
        });
        std::mem::take(&mut self.temporaries)
            .into_iter()
            .for_each(|(place, ty)| self.define("Select", place, &ty));
        let (selector, whole) = (self.reported(selector), self.new_label());
        self.open_block(Kind::Select(Select {
            whole,
            selector,
            is_const,
            cases: Vec::new(),
            has_else: false,
            remarks: Vec::new(),
            scopes,
        }));
    }

    /// Whether statements would now stand between a SELECT and its first CASE.
    pub(super) fn awaits_case(&self) -> bool {
        let Some(Kind::Select(select)) = self.blocks.last().map(|block| &block.kind) else { return false };
        select.cases.is_empty() && !select.has_else
    }

    /// CASE, or without `tests` CASE ELSE.
    pub(super) fn case(&mut self, tests: Option<&[CaseTest]>, span: Span) -> CheckResult {
        let Kind::Select(select) = self.reach(BlockKind::Select, "case", span)? else { return Ok(()) };
        let (selector, is_const) = (select.selector.clone(), select.is_const);
        if select.has_else {
            return Err(Fault::invalid(span, "`case else` must be the last case"));
        }
        let body = self.next_branch();
        let case = tests.map(|tests| {
            let tested = selector
                .ok_or(super::follow_on_fault(span))
                .and_then(|selector| self.case_tests(&selector, tests, is_const));
            let (condition, ranges) = self.reported(tested).unwrap_or((Expr::bool(false), None));
            (Branch { condition, origin: self.origin, body: Vec::new() }, ranges)
        });
        if let Kind::Select(select) = self.reach(BlockKind::Select, "case", span)? {
            *select.cases.last_mut().map_or(&mut select.remarks, |(last, _)| &mut last.body) = body;
            select.has_else = case.is_none();
            select.cases.extend(case);
        }
        Ok(())
    }

    fn case_tests(
        &mut self,
        selector: &Value,
        tests: &[CaseTest],
        is_const: bool,
    ) -> CheckResult<(Expr, Ranges)> {
        let int = selector.ty.as_int().map(|int| int.shape());
        let (mut conditions, mut ranges) = (Vec::new(), int.map(|_| Vec::new()));
        for test in tests {
            let comparisons = match test {
                CaseTest::Range(low, high) => {
                    vec![(Operator::GreaterOrEqual, low), (Operator::LessOrEqual, high)]
                }
                CaseTest::Is(operator, value) => vec![(*operator, value)],
            };
            let (mut range, mut parts) = (int.map(|int| (int.lowest(), int.highest())), Vec::new());
            for (operator, expr) in comparisons {
                parts.push(self.full_expression(|checker| {
                    let mut value = checker.value_for(expr, Some(&selector.ty))?;
                    if is_const {
                        value = checker.convert(value, &Ty::INTEGER, expr.span)?;
                        checker
                            .constant(&value.expr)
                            .ok_or_else(|| Fault::invalid(expr.span, "expected a constant"))?;
                    }
                    range = match (range, checker.constant(&value.expr), operator) {
                        (_, Some(Constant::Int(known)), _) if int.is_some_and(|int| !int.holds(known)) => {
                            None
                        }
                        (Some(_), Some(Constant::Int(known)), Operator::Equal) => Some((known, known)),
                        (Some((_, high)), Some(Constant::Int(known)), Operator::GreaterOrEqual) => {
                            Some((known, high))
                        }
                        (Some((low, _)), Some(Constant::Int(known)), Operator::LessOrEqual) => {
                            Some((low, known))
                        }
                        _ => None,
                    };
                    // A named constant says more than its number would in a pattern.
                    range =
                        range.filter(|_| is_const || !matches!(value.expr.kind, ir::ExprKind::Constant(_)));
                    let result = checker.binary(selector.clone(), operator, value, expr.span)?;
                    Ok(nonzero(checker.number(result, expr.span)?.expr))
                })?);
            }
            conditions.push(joined(parts, ir::Operator::AndThen));
            ranges = ranges.zip(range.filter(|(low, high)| low <= high)).map(|(mut ranges, range)| {
                ranges.push(range);
                ranges
            });
        }
        Ok((joined(conditions, ir::Operator::OrElse), ranges))
    }

    pub(super) fn close_select(&mut self, mut select: Select, mut otherwise: Vec<Stmt>, origin: Origin) {
        if let Some((last, _)) = select.cases.last_mut().filter(|_| !select.has_else) {
            last.body = std::mem::take(&mut otherwise);
        }
        let mut body = select.remarks;
        match select.selector {
            _ if select.cases.is_empty() => body.extend(otherwise),
            Some(selector)
                if select.cases.iter().all(|(_, ranges)| ranges.is_some())
                    && Arm::are_disjoint(
                        select.cases.iter().flat_map(|(_, ranges)| ranges.iter().flatten().copied()),
                    ) =>
            {
                let arms = select
                    .cases
                    .into_iter()
                    .map(|(branch, ranges)| Arm { values: ranges.unwrap_or_default(), body: branch.body });
                body.push(Stmt::new(StmtKind::Switch(selector.expr, arms.collect(), otherwise), origin));
            }
            _ => body.push(Stmt::new(
                StmtKind::If(select.cases.into_iter().map(|(branch, _)| branch).collect(), otherwise),
                origin,
            )),
        }
        self.out.push(Stmt::new(StmtKind::Block(select.whole, body), origin));
        self.close_scopes(select.scopes);
    }
}

/// Joins conditions in order. A long list is halved, so that the tree stays shallow.
fn joined(mut conditions: Vec<Expr>, operator: ir::Operator) -> Expr {
    if conditions.len() > 32 {
        let later = conditions.split_off(conditions.len() / 2);
        return Expr::binary(joined(conditions, operator), operator, joined(later, operator));
    }
    conditions
        .into_iter()
        .reduce(|left, right| Expr::binary(left, operator, right))
        .unwrap_or(Expr::bool(false))
}
