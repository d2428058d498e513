//! First values: of variables, of arrays from `{…}`, and of TYPEs from `(…)` and `Type(…)`.

use super::Checker;
use super::arrays::{array_method, nth};
use super::types::{Array, Ty};
use super::value::{Value, after, default, integer};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{Expr, ExprKind};
use crate::ir::{self, Argument, Place, Step, StmtKind};
use crate::source::Span;

impl Checker {
    /// Gives a first value to `place`, which holds zeros if `is_zeroed`. An array already has its bounds.
    pub(super) fn initialise(
        &mut self,
        place: Place,
        ty: &Ty,
        initialiser: Option<&Expr>,
        is_zeroed: bool,
        span: Span,
    ) -> CheckResult {
        match (
            ty.as_array(),
            initialiser.filter(|initialiser| !matches!(initialiser.kind, ExprKind::Any(None))),
        ) {
            (Some(array), Some(list)) => self.initialise_array(&place, array, list)?,
            (Some(array), None) if array.bounds.is_some() => {
                self.construct_elements(&place, &array.element, integer(0), None, span)?
            }
            (None, Some(initialiser)) => {
                let value = self.first_value(ty, initialiser)?;
                self.store_plain(place, ty, value);
            }
            (None, None) if self.needs_construction(ty) => {
                let fresh = self.fresh(ty, span)?;
                self.assign(place, fresh);
            }
            (None, None) if !is_zeroed && matches!(ty, Ty::ZString(_)) => {
                self.run(super::value::change("clear_terminated", place, []))
            }
            (None, None) if !is_zeroed => self.assign(place, self.blank(ty)),
            _ => {}
        }
        Ok(())
    }

    fn first_value(&mut self, ty: &Ty, initialiser: &Expr) -> CheckResult<ir::Expr> {
        let span = initialiser.span;
        let value = match &initialiser.kind {
            ExprKind::Group(fields) if ty.as_record().is_some() => self.construct(ty, fields, span)?,
            _ => self.value_for(initialiser, Some(ty))?,
        };
        self.kept_as(value, ty, span)
    }

    /// `value` as the first value of a variable of type `ty`.
    pub(super) fn kept_as(&mut self, value: Value, ty: &Ty, span: Span) -> CheckResult<ir::Expr> {
        let assigns =
            || self.nearest(&self.members(ty, "operator let"), &[Some((value.clone(), span))]).is_some();
        // Inside an `Operator Cast`, using that same operator would never end.
        let current = self.routine.procedure.as_ref().map(|open| open.signature);
        let is_circular = current.is_some()
            && self.cast_operator(&value.ty, ty) == current
            && self.converting_constructor(&value.ty, ty).is_none();
        if (is_circular || self.distance(&value.ty, ty).is_none()) && assigns() {
            let (made, fresh) = (self.temporary("made", ty.lowered()), self.fresh(ty, span)?);
            let (statements, outcome) = self.capture(|checker| {
                checker.assign(made.clone(), fresh);
                checker.store(Value::variable(&checker.program, made.clone(), ty.clone()), value, span)
            });
            return outcome.map(|()| after(statements, self.program.load(made)));
        }
        let value = self.convert(value, ty, span)?;
        self.owned(value, span)
    }

    /// `Type<ty>(arguments)`: by a constructor if it has any, and otherwise field by field.
    pub(super) fn construct(&mut self, ty: &Ty, arguments: &[Expr], span: Span) -> CheckResult<Value> {
        let Some(record) = ty.as_record() else {
            let [only] = arguments else { return Err(Fault::invalid(span, "expected one value")) };
            return Ok(Value::new(
                self.typed(only, ty)?,
                if ty.is_string() { Ty::String } else { ty.clone() },
            ));
        };
        let (constructors, fields) = (self.members(ty, "constructor"), self.records[record.0].fields.clone());
        if !constructors.is_empty() {
            let mut given = self.arguments(&constructors, arguments)?;
            return match given
                .pop_if(|last| arguments.len() == 1 && last.as_ref().is_some_and(|(only, _)| only.ty == *ty))
                .flatten()
            {
                Some((original, _)) => Ok(Value::new(self.owned(original, span)?, ty.clone())),
                None => self.call_nearest(&constructors, None, given, span),
            };
        }
        if let Some(extra) = arguments.get(fields.len()) {
            return Err(Fault::invalid(
                extra.span,
                format!("`{}` has only {} fields", self.describe(ty), fields.len()),
            ));
        }
        let made = self.temporary(self.program[record].name.clone(), ty.lowered());
        let (statements, outcome) = self.capture(|checker| {
            checker.assign(made.clone(), checker.blank(ty));
            for (index, argument) in
                arguments.iter().enumerate().filter(|(_, argument)| !argument.is_omitted())
            {
                let (field, field_type) = (made.clone().then(Step::Field(index)), &fields[index]);
                if arguments.len() > 1 || matches!(argument.kind, ExprKind::Group(_) | ExprKind::Braces(_)) {
                    checker.initialise(field, field_type, Some(argument), true, span)?;
                    continue;
                }
                // A single value may be the whole, or its first field.
                let value = checker.value_for(argument, Some(field_type))?;
                let (place, ty) = if value.ty == *ty { (made.clone(), ty) } else { (field, field_type) };
                let value = checker.kept_as(value, ty, argument.span)?;
                checker.store_plain(place, ty, value);
            }
            Ok(())
        });
        outcome.map(|()| Value::new(after(statements, self.program.load(made)), ty.clone()))
    }

    fn initialise_array(&mut self, place: &Place, array: &Array, list: &Expr) -> CheckResult {
        let Some(bounds) = &array.bounds else {
            return Err(Fault::invalid(list.span, "an array of variable length cannot have an initialiser"));
        };
        let mut items = Vec::new();
        gather(list, bounds, 0, &mut items)?;
        let (element, mut done) = (&array.element, 0);
        for run in items.chunk_by(|(offset, _), (next, _)| offset + 1 == *next) {
            let first = run[0].0;
            if first > done {
                self.construct_elements(place, element, integer(done), Some(integer(first)), list.span)?;
            }
            let values = run
                .iter()
                .map(|(_, item)| self.first_value(element, item))
                .collect::<CheckResult<Vec<_>>>()?;
            let are_texts = *element == Ty::String
                && values.iter().all(|value| matches!(value.kind, ir::ExprKind::Text(_)));
            if are_texts || element.is_number() {
                let arguments = [
                    Argument::Exact(integer(first)),
                    Argument::List(values.into_iter().map(Argument::Exact).collect()),
                ];
                self.run(array_method(
                    place,
                    if are_texts { "initialise_texts" } else { "initialise" },
                    arguments,
                ));
            } else {
                (first..).zip(values).for_each(|(offset, value)| {
                    self.store_plain(nth(place, integer(offset)), element, value)
                });
            }
            done = first + run.len() as i64;
        }
        if array.count() > Some(done) {
            self.construct_elements(place, element, integer(done), None, list.span)?;
        }
        Ok(())
    }

    /// Gives an array its bounds where it is declared. One without any is emptied.
    pub(super) fn allocate(&mut self, place: Place, ty: &Ty, bounds: super::arrays::Bounds) {
        let is_fixed = ty.as_array().is_some_and(|array| array.bounds.is_some());
        let function =
            ir::Function::fallible(if is_fixed { "Array::new" } else { "Array::resizable" }).inferred();
        let array = if bounds.is_empty() {
            default(ty.lowered())
        } else {
            ir::Expr::runtime(function, [Argument::Bounds(bounds)], ty.lowered())
        };
        self.push(StmtKind::Assign(place, array));
    }
}

/// Adds each value of nested braces, with its place in memory. `start` counts the rows before them.
fn gather<'a>(
    list: &'a Expr,
    bounds: &[(i64, i64)],
    start: i64,
    items: &mut Vec<(i64, &'a Expr)>,
) -> CheckResult {
    let Some((&(lower, upper), inner)) = bounds.split_first() else {
        items.push((start, list));
        return Ok(());
    };
    let ExprKind::Braces(parts) = &list.kind else {
        return Err(Fault::invalid(list.span, "Syntax error: expected `{`"));
    };
    let length = upper - lower + 1;
    if let Some(extra) = parts.get(length as usize) {
        return Err(Fault::invalid(extra.span, format!("Too many values: this dimension holds {length}")));
    }
    (0..).zip(parts).try_for_each(|(index, part)| gather(part, inner, start * length + index, items))
}
