//! Statements that store values.

use super::Checker;
use super::expression::Entity;
use super::intrinsics::is_cast;
use super::operators::pieces;
use super::procedures::SignatureId;
use super::symbols::Symbol;
use super::types::Ty;
use super::value::{Value, change, facility, integer, method};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{Expr, ExprKind, Name, Operator, ProcedureKind, Side};
use crate::ir::{self, Argument, Block, Function, Intrinsic, Place, Step, StmtKind, Type, Visit};
use crate::source::Span;

impl Checker {
    pub(super) fn assignment(
        &mut self,
        target: &Expr,
        operator: Option<Operator>,
        source: &Expr,
    ) -> CheckResult {
        let (head, arguments) = target.as_call();
        if let Some(name) = head.as_name() {
            if arguments.is_none() && operator.is_none() && self.names_result(name) {
                return self.set_result(source, false);
            }
            let is_variable = match self.find(name, false) {
                Some(Symbol::Variable(_, ty)) => ty.as_array().is_some() || arguments.is_none(),
                _ => false,
            };
            if !is_variable && operator.is_none() && self.assign_to_keyword(name, arguments, source)? {
                return Ok(());
            }
        }
        if let Some((candidates, this)) = self.property(head)? {
            return self.set_property(&candidates, this, arguments.unwrap_or_default(), operator, source);
        }
        let variable = self.variable(target)?;
        let value = self.value_for(source, Some(&variable.ty))?;
        match operator {
            Some(operator) => self.update(variable, operator, value, source.span),
            None => self.store(variable, value, source.span),
        }
    }

    /// `Let(a, b) = record`.
    pub(super) fn unpack(&mut self, targets: &[Expr], source: &Expr) -> CheckResult {
        let whole = self.value(source)?;
        let fields = whole
            .ty
            .as_record()
            .map(|record| self.records[record.0].fields.clone())
            .filter(|fields| fields.len() >= targets.len());
        let fields = fields
            .ok_or_else(|| self.mismatch("a TYPE with a field for each variable", &whole.ty, source.span))?;
        let whole = self.materialised(whole);
        for (index, target) in targets.iter().enumerate().filter(|(_, target)| !target.is_omitted()) {
            let (variable, field) =
                (self.variable(target)?, self.part(whole.clone(), Step::Field(index), fields[index].clone()));
            self.store(variable, field, target.span)?;
        }
        Ok(())
    }

    /// `Mid(…) =` and `Err =`. Says whether it is one of them.
    fn assign_to_keyword(
        &mut self,
        name: &Name,
        arguments: Option<&[Expr]>,
        source: &Expr,
    ) -> CheckResult<bool> {
        match (&*name.key, arguments) {
            ("mid", Some([text, start, count @ ..])) if count.len() <= 1 => {
                let text = self.variable(text)?;
                let count = count.first().map_or(Ok(integer(-1)), |count| self.typed(count, &Ty::INTEGER))?;
                let operands = [self.typed(start, &Ty::INTEGER)?, count, self.typed(source, &Ty::String)?];
                self.overwrite("set_mid", text, operands, name.span)?;
            }
            ("err", None) if self.find(name, false).is_none() => {
                let code = self.typed(source, &Ty::LONG)?;
                self.run(method(facility("session"), "set_err", [Argument::Exact(code)], Type::Unit));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Changes a string in place with one of the runtime's functions.
    pub(super) fn overwrite(
        &mut self,
        function: &'static str,
        text: Value,
        operands: impl IntoIterator<Item = ir::Expr>,
        span: Span,
    ) -> CheckResult {
        let ty = text.ty.clone();
        if !ty.is_string() {
            return Err(self.mismatch("a string", &ty, span));
        }
        if matches!(ty, Ty::ZString(_)) {
            let (text, copy) = (self.materialised(text), self.temporary("text", Ty::String.lowered()));
            self.assign(copy.clone(), self.plain(text.clone()).expr);
            self.run(change(function, copy.clone(), operands.into_iter().map(Argument::Exact)));
            return self.store(text, Value::variable(&self.program, copy, Ty::String), span);
        }
        self.modify(text, |checker, place| {
            checker.run(change(function, place, operands.into_iter().map(Argument::Exact)));
            Ok(())
        })
    }

    /// Lets `work` change a variable through its place.
    pub(super) fn modify<T>(
        &mut self,
        variable: Value,
        work: impl FnOnce(&mut Self, Place) -> CheckResult<T>,
    ) -> CheckResult<T> {
        let located = self.locate(variable);
        self.out.extend(located.setup);
        let given = work(self, located.place);
        self.out.extend(located.write_back);
        given
    }

    pub(super) fn variable(&mut self, expr: &Expr) -> CheckResult<Value> {
        let value = self.value(expr)?;
        match expr.as_call() {
            _ if value.is_variable => Ok(value),
            (callee, Some(_))
                if callee.as_name().is_some_and(|name| is_cast(self.language.keyword(&name.key))) =>
            {
                Err(Fault::unsupported(expr.span, "a conversion in place of a variable"))
            }
            _ => Err(Fault::invalid(expr.span, "expected a variable")),
        }
    }

    /// The value as a place that can be used again without anything being run again.
    pub(super) fn materialised(&mut self, value: Value) -> Value {
        let ty = value.ty.clone();
        let located = self.locate(value);
        self.out.extend(located.setup);
        let acts = located.place.subscripts().any(ir::Expr::acts);
        let place = if acts { self.pinned_place(located.place) } else { located.place };
        Value { write_back: located.write_back, ..Value::variable(&self.program, place, ty) }
    }

    /// The overloads, if `expr` names a property.
    fn property(&mut self, expr: &Expr) -> CheckResult<Option<(Vec<SignatureId>, Option<Value>)>> {
        let (ExprKind::Name(name) | ExprKind::With(name) | ExprKind::Member(_, name)) = &expr.kind else {
            return Ok(None);
        };
        if !self.properties.contains(&*name.key) {
            return Ok(None);
        }
        let made = self.temporaries.len();
        if let Entity::Procedures(candidates, this) = self.entity(expr, false)?
            && self[candidates[0]].kind == ProcedureKind::Property
        {
            return Ok(Some((candidates, this)));
        }
        self.temporaries.truncate(made);
        Ok(None)
    }

    fn set_property(
        &mut self,
        candidates: &[SignatureId],
        this: Option<Value>,
        index: &[Expr],
        operator: Option<Operator>,
        source: &Expr,
    ) -> CheckResult {
        let (setters, getters): (Vec<_>, Vec<_>) =
            candidates.iter().partition(|&&id| self[id].result == Ty::Void);
        let this = this.map(|this| self.materialised(this));
        let mut arguments = self.arguments(&setters, &[index, std::slice::from_ref(source)].concat())?;
        if operator.is_some() || setters.is_empty() {
            let (value, span) = arguments.pop().flatten().ok_or(super::follow_on_fault(source.span))?;
            for (index, _) in arguments.iter_mut().flatten().filter(|(index, _)| index.expr.acts()) {
                *index = self.materialised(index.clone());
            }
            let old = self.call_nearest(&getters, this.clone(), arguments.clone(), span)?;
            match (operator, setters.is_empty()) {
                (_, true) if !old.is_variable => {
                    return Err(Fault::invalid(self.origin.span, "this property cannot be set"));
                }
                (None, _) => return self.store(old, value, span),
                (Some(operator), true) => return self.update(old, operator, value, span),
                (Some(operator), false) => {
                    arguments.push(Some((self.binary(old, operator, value, span)?, span)))
                }
            }
        }
        let call = self.call_nearest(&setters, this, arguments, source.span)?;
        self.discard(call);
        Ok(())
    }

    /// `variable += value` and the like.
    fn update(&mut self, variable: Value, operator: Operator, value: Value, span: Span) -> CheckResult {
        let arguments = vec![Some((value.clone(), span))];
        if let Some(overload) = self
            .nearest(&self.members(&variable.ty, &format!("operator {}=", operator.spelling())), &arguments)
        {
            return self.call(overload, Some(variable), arguments, span).map(|call| self.discard(call));
        }
        let variable = self.materialised(variable);
        let result = self.binary(variable.clone(), operator, value, span)?;
        self.store(variable, result, span)
    }

    pub(super) fn store(&mut self, variable: Value, value: Value, span: Span) -> CheckResult {
        let ty = variable.ty.clone();
        if ty.as_array().is_some() {
            return Err(Fault::invalid(self.origin.span, "a whole array cannot be assigned to"));
        }
        let operators = self.members(&ty, "operator let");
        let arguments = if operators.is_empty() { Vec::new() } else { vec![Some((value.clone(), span))] };
        let applies = |&id: &SignatureId| value.ty != ty || self[id].parameters[0].ty == ty;
        if let Some(overload) = self.nearest(&operators, &arguments).filter(applies) {
            return self.call(overload, Some(variable), arguments, span).map(|call| self.discard(call));
        }
        let mut value = self.convert(value, &ty, span)?;
        if self.needs_destruction(&ty) || self.assigns_by_field(&ty) {
            value = self.materialised(value);
        }
        if self.assigns_by_field(&ty) {
            return self.modify(variable, |checker, place| checker.assign_fields(place, value, span));
        }
        let (setup, target) = match variable.expr.kind {
            ir::ExprKind::Block(Block(statements), Some(last)) => (statements, *last),
            _ => (Vec::new(), variable.expr),
        };
        self.out.extend(setup);
        match target.kind {
            ir::ExprKind::Load(place) => {
                self.note_assignment(&place, &ty);
                self.store_plain(place, &ty, value.expr)
            }
            _ if self.store_through(&target, value.expr, false) => {}
            _ => return Err(Fault::invalid(self.origin.span, "expected a variable")),
        }
        self.out.extend(variable.write_back);
        Ok(())
    }

    /// Stores a value of the right type, and runs nothing of the program's.
    pub(super) fn store_plain(&mut self, place: Place, ty: &Ty, value: ir::Expr) {
        let starts_with_itself = |members: &[Argument]| match members {
            [Argument::Tuple(members)] => {
                members[0]
                    .value()
                    .is_some_and(|first| first.kind == ir::ExprKind::Load(place.clone()) && !first.acts())
                    && !members[1..].has_call()
            }
            _ => false,
        };
        match ty {
            Ty::ZString(_) => self.run(change("set_terminated", place, [Argument::Exact(value)])),
            Ty::String if value.arguments_of(Intrinsic::Concat).is_some_and(starts_with_itself) => {
                self.run(change("append", place, [Argument::Tuple(pieces(value).split_off(1))]));
            }
            _ => self.assign(place, value),
        }
    }

    /// Runs a call for its effects.
    pub(super) fn discard(&mut self, value: Value) {
        match value.expr.kind {
            ir::ExprKind::Block(Block(statements), None) => self.out.extend(statements),
            _ if self.needs_destruction(&value.ty) && !value.is_variable => _ = self.materialised(value),
            _ => {
                self.run(value.expr);
                self.out.extend(value.write_back);
            }
        }
    }

    pub(super) fn swap(&mut self, first: &Expr, second: &Expr) -> CheckResult {
        let (left, right) = (self.variable(first)?, self.variable(second)?);
        if left.ty.as_array().is_some() || self.distance(&left.ty, &right.ty).is_none() {
            return Err(self.mismatch(&self.describe(left.ty.element()), &right.ty, second.span));
        }
        let is_plain = left.ty == right.ty
            && left.write_back.is_empty()
            && right.write_back.is_empty()
            && self.members(&left.ty, "operator let").is_empty();
        if let (Some(left), Some(right), true) = (left.place(), right.place(), is_plain) {
            self.push(StmtKind::Swap(left.clone(), right.clone()));
            return Ok(());
        }
        let (mut left, mut right) = (self.materialised(left), self.materialised(right));
        for side in [&mut left, &mut right] {
            if let ir::ExprKind::Load(place) = &mut side.expr.kind {
                *place = self.pinned_place(place.clone());
            }
        }
        let saved = Value::new(self.owned(left.clone(), first.span)?, self.plain(left.clone()).ty);
        let saved = self.materialised(saved);
        self.store(left, right.clone(), second.span)?;
        self.store(right, saved, first.span)
    }

    /// LSET and RSET.
    pub(super) fn justify(&mut self, side: Side, target: &Expr, source: &Expr) -> CheckResult {
        let function = if side == Side::Left { "lset" } else { "rset" };
        let (variable, value) = (self.variable(target)?, self.value(source)?);
        if side == Side::Right || variable.ty.as_record().is_none() || value.ty.as_record().is_none() {
            let value = self.convert(value, &Ty::String, source.span)?;
            return self.overwrite(function, variable, [value.expr], target.span);
        }
        for (ty, span) in [(&variable.ty, target.span), (&value.ty, source.span)] {
            if !self.layout(ty, span)?.is_empty() {
                return Err(Fault::unsupported(span, "LSet of a TYPE with padding between its fields"));
            }
        }
        let source = self.materialised(value).place().cloned().map(Argument::Borrow);
        self.modify(variable, |checker, place| {
            checker.run(ir::Expr::runtime(
                Function::pure("lset_record").acting(),
                [Argument::Mutable(place)].into_iter().chain(source),
                Type::Unit,
            ));
            Ok(())
        })
    }
}
