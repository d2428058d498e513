//! Statements, other than loops and jumps.

use std::collections::HashSet;

use super::build::{any_of, as_text, basic, fixed_text, int, join, operation, property, runtime, text};
use super::convert::{cast_number, handle_call};
use super::expression::{Meaning, Target};
use super::types::{INT, NULL, OBJECT, STRING, class_of, is_reference};
use super::{CheckResult, Checker, Reported, Reporter};
use crate::frontend::blitzmax::syntax::ast::{self, Block, Name, Operator, StatementKind as Kind, Storage};
use crate::frontend::common::Builder;
use crate::ir::{
    self, Argument, Arm, Branch, Expr, ExprKind, Function, ObjectOperation, Origin, Stmt, StmtKind, Type,
    Visit,
};

impl Checker<'_> {
    pub(super) fn statements(&mut self, block: &Block) {
        self.in_scope(block.scope, |checker| {
            for statement in &block.statements {
                checker.span = statement.span;
                _ = checker.statement(&statement.kind);
            }
        });
    }

    pub(super) fn block(&mut self, block: &Block) -> Vec<Stmt> {
        self.nested(|checker| checker.statements(block))
    }

    pub(super) fn push_guarded(&mut self, condition: Expr, build: impl FnOnce(&mut Self)) {
        match condition.kind {
            ExprKind::Bool(true) => build(self),
            ExprKind::Bool(false) => {}
            _ => {
                let branch = Branch { condition, origin: self.origin(), body: self.nested(build) };
                self.push(StmtKind::If(vec![branch], Vec::new()));
            }
        }
    }

    fn statement(&mut self, statement: &Kind) -> CheckResult {
        match statement {
            Kind::Remark(remark) => self.push(StmtKind::Comment(remark.clone())),
            Kind::Declare(Storage::Local, all) => {
                all.iter().for_each(|declarator| _ = self.declare_local(declarator))
            }
            Kind::Declare(Storage::Global, all) => {
                all.iter().for_each(|declarator| _ = self.declare_global(declarator))
            }
            Kind::Declare(..) | Kind::Function(_) | Kind::Type(_) => {}
            Kind::Exporting(is_exporting) => self.scopes.is_exporting = *is_exporting,
            Kind::Assign(target, operator, value) => self.assignment(target, *operator, value)?,
            Kind::Evaluate(call) => self.evaluate(call)?,
            Kind::If(branches, otherwise) => self.conditional(branches, otherwise.as_ref())?,
            Kind::Select(selector, cases, default) => self.select(selector, cases, default.as_ref())?,
            Kind::Loop(label, looping, body) => self.looping(label.as_ref(), looping, body),
            Kind::Exit(label) => self.leave_loop(label.as_ref(), false)?,
            Kind::Continue(label) => self.leave_loop(label.as_ref(), true)?,
            Kind::Label(name) => self.place_label(name),
            Kind::Goto(name) => self.goto(name)?,
            Kind::Return(value) => self.leave_function(value.as_ref())?,
            Kind::End => self.push(StmtKind::Eval(Expr::runtime(Function::of_basic("end"), [], Type::Never))),
            Kind::Try(body, catches) => self.attempt(body, catches),
            Kind::Throw(exception) => self.throw(exception)?,
            Kind::Release(handle) => self.release(handle)?,
            Kind::Assert(condition, message) => self.assert(condition, message.as_deref())?,
            Kind::DefData(items) => self.define_data(items)?,
            Kind::ReadData(targets) => targets.iter().for_each(|target| _ = self.read_data(target)),
            Kind::RestoreData(label) => self.restore_data(label)?,
        }
        Ok(())
    }

    fn assignment(
        &mut self,
        written: &ast::Expr,
        operator: Option<Operator>,
        value: &ast::Expr,
    ) -> CheckResult {
        let target = self.target(written)?;
        let ty = self.type_of(&target);
        let (target, value) = match operator {
            None => (target, self.value_as(value, &ty)?),
            Some(operator) => {
                let (target, operand) = (self.pin(target), self.value(value)?);
                let result =
                    self.binary(self.fetch(target.clone()), operator, operand, written.span.to(value.span))?;
                (target, self.convert(result, &ty, value.span)?)
            }
        };
        match self.appended(&target, &value) {
            Some(rest) => self.push(StmtKind::Eval(target.call("append", Some(as_text(rest)), Type::Unit))),
            None => self.store(target, value),
        }
        Ok(())
    }

    /// What `value` adds to the string in `target`, if that can be done in place.
    fn appended(&self, target: &Target, value: &Expr) -> Option<Expr> {
        let ExprKind::Object(ObjectOperation::Join, pieces) = &value.kind else { return None };
        let [Argument::Generic(first), rest @ ..] = &pieces[..] else { return None };
        let is_safe = match target {
            Target::Variable(variable) => {
                let is_private = self.program[*variable].owner == ir::Owner::Call;
                !self.frame.var_parameters.contains(variable)
                    && !rest.mentions(*variable)
                    && (is_private || !rest.has_call())
            }
            Target::Field(object, _) => super::build::is_repeatable(object) && !rest.has_call(),
            Target::Element(..) => false,
        };
        (is_safe && !rest.is_empty() && *first == self.fetch(target.clone())).then(|| join(rest.into()))
    }

    fn evaluate(&mut self, expr: &ast::Expr) -> CheckResult {
        let value = match self.meaning(expr)? {
            Meaning::Value(value) => value,
            _ => return Err(self.error(expr.span, "this does nothing: expected an assignment or a call")),
        };
        self.discard(value);
        Ok(())
    }

    /// Works `value` out for what it does.
    pub(super) fn discard(&mut self, value: Expr) {
        match value.kind {
            ExprKind::Block(ir::Block(statements), rest) => {
                for stmt in statements {
                    match stmt.kind {
                        StmtKind::Eval(inner) => self.discard(inner),
                        _ => self.out.push(stmt),
                    }
                }
                rest.into_iter().for_each(|rest| self.discard(*rest));
            }
            _ if value.is_inert() => {}
            ExprKind::Object(ObjectOperation::Runtime(function), _)
                if function.acts() && value.ty != Type::Never =>
            {
                self.push(StmtKind::Eval(Expr { ty: Type::Unit, ..value }))
            }
            _ => self.push(StmtKind::Eval(value)),
        }
    }

    fn conditional(&mut self, branches: &[(ast::Expr, Block)], otherwise: Option<&Block>) -> CheckResult {
        let branch = |(condition, body): &(ast::Expr, Block)| {
            let origin = Origin { span: condition.span, number: 0 };
            let (condition, body) = (self.condition(condition), self.block(body));
            Ok(Branch { condition: condition?, origin, body })
        };
        let branches: Vec<CheckResult<Branch>> = branches.iter().map(branch).collect();
        let otherwise = otherwise.map(|block| self.block(block)).unwrap_or_default();
        self.push(StmtKind::If(branches.into_iter().collect::<CheckResult<_>>()?, otherwise));
        Ok(())
    }

    fn select(
        &mut self,
        selector: &ast::Expr,
        cases: &[(Vec<ast::Expr>, Block)],
        default: Option<&Block>,
    ) -> CheckResult {
        let selector = self
            .plain_value(selector)
            .map(|value| if value.ty == NULL { super::build::default(OBJECT) } else { value });
        let mut checked = Vec::new();
        for (values, body) in cases {
            let values: Vec<_> = match &selector {
                Ok(selector) => values.iter().map(|value| self.value_as(value, &selector.ty)).collect(),
                Err(_) => Vec::new(),
            };
            checked.push((values, self.block(body)));
        }
        let otherwise = default.map(|block| self.block(block)).unwrap_or_default();
        let complete = |(values, body): (Vec<CheckResult<Expr>>, _)| {
            Ok((values.into_iter().collect::<CheckResult<_>>()?, body))
        };
        let (selector, checked): (_, Vec<(Vec<Expr>, _)>) =
            (selector?, checked.into_iter().map(complete).collect::<CheckResult<_>>()?);
        let values = || checked.iter().flat_map(|(values, _)| values);
        if checked.is_empty() {
            self.discard(selector);
            self.out.extend(otherwise);
            return Ok(());
        }
        let mut seen = HashSet::new();
        if values().all(|value| matches!(value.kind, ExprKind::Int(number) if seen.insert(number))) {
            self.push(StmtKind::Switch(selector, arms(checked), otherwise));
            return Ok(());
        }
        let is_invariant = super::build::is_constant(&selector)
            || matches!(selector.kind, ExprKind::Load(_)) && !values().any(Visit::has_call);
        let selector = if is_invariant { selector } else { self.keep("selector", selector) };
        let mut branches = Vec::new();
        for ((values, body), (written, _)) in checked.into_iter().zip(cases) {
            let span = written[0].span;
            let tests = values
                .into_iter()
                .map(|value| self.compare(selector.clone(), ir::Operator::Equal, value, span));
            let condition = any_of(tests.collect::<CheckResult<_>>()?);
            branches.push(Branch { condition, origin: Origin { span, number: 0 }, body });
        }
        self.push(StmtKind::If(branches, otherwise));
        Ok(())
    }

    fn throw(&mut self, written: &ast::Expr) -> CheckResult {
        let exception = self.value(written)?;
        if !is_reference(&exception.ty) {
            return Err(self.error(written.span, "only an object, a string or an array can be thrown"));
        }
        self.whole.thrown.extend(class_of(&exception.ty));
        let exception = self.widen(exception, &OBJECT);
        self.push(StmtKind::Eval(runtime(Function::fallible("throw"), [basic(), exception], Type::Never)));
        Ok(())
    }

    fn release(&mut self, written: &ast::Expr) -> CheckResult {
        let target = self.target(written)?;
        if self.type_of(&target) != INT {
            return Err(self.error(written.span, "Release needs an Int variable"));
        }
        let target = self.pin(target);
        self.push(StmtKind::Eval(handle_call("release", self.fetch(target.clone()), Type::Unit)));
        self.store(target, int(0));
        Ok(())
    }

    fn assert(&mut self, condition: &ast::Expr, message: Option<&ast::Expr>) -> CheckResult {
        let condition = self.condition(condition);
        let message = message.map_or(Ok(text("Assert failed")), |message| self.value_as(message, &STRING))?;
        let fail = ObjectOperation::Runtime(Function::fallible("runtime_error"));
        let fail = operation(fail, [Argument::Exact(basic()), as_text(message)], Type::Never);
        self.push_guarded(super::build::opposite(condition?), |checker| checker.push(StmtKind::Eval(fail)));
        Ok(())
    }

    /// Gives the current file, which must be the only one with data: in BlitzMax each file has its own.
    fn claim_data(&mut self) -> CheckResult<usize> {
        let unit = self.scopes.unit(self.scope);
        if *self.whole.data_unit.get_or_insert(unit) != unit {
            return Err(self.unsupported(self.span, "DefData or ReadData in more than one imported file"));
        }
        Ok(unit)
    }

    fn define_data(&mut self, items: &[ast::Expr]) -> CheckResult {
        self.claim_data()?;
        if !self.scopes.is_outermost(self.frame.scope) {
            return Err(self.error(self.span, "DefData must be outside all functions"));
        }
        for item in items {
            let value = self.constant(item, None, "an item of DefData")?;
            let value = match fixed_text(&value) {
                Some(text) => text,
                None if value.ty.is_int() => value.cast(INT),
                None if value.ty.is_float() => value,
                None => return Err(self.error(item.span, "an item of DefData must be a number or a string")),
            };
            self.whole.data.push(value);
        }
        Ok(())
    }

    fn read_data(&mut self, written: &ast::Expr) -> CheckResult {
        self.claim_data()?;
        self.whole.reads_data = true;
        let target = self.target(written)?;
        let (ty, table) =
            (self.type_of(&target), operation(ObjectOperation::Data, [], Type::Runtime("Data")));
        let read = Function::fallible("read_data").acting();
        let item = runtime(read, [basic(), table], Type::Runtime("Datum"));
        let value = match ty {
            STRING => property(item, "to_text", STRING),
            Type::Int(_) => cast_number(property(item, "to_int", INT), &ty),
            Type::Single | Type::Double => cast_number(property(item, "to_double", Type::Double), &ty),
            _ => return Err(self.error(written.span, "ReadData can read only numbers and strings")),
        };
        self.store(target, value);
        Ok(())
    }

    fn restore_data(&mut self, label: &Name) -> CheckResult {
        let unit = self.claim_data()?;
        let Some(&index) = self.whole.data_labels.get(&(unit, label.key())) else {
            return Err(self.no_label(label));
        };
        let restore = Function::pure("restore_data").acting();
        self.push(StmtKind::Eval(runtime(restore, [basic(), int(index as i128)], Type::Unit)));
        Ok(())
    }

    pub(super) fn no_label(&mut self, label: &Name) -> Reported {
        self.error(label.span, format!("the label {} is not declared", label.text))
    }
}

fn arms(cases: Vec<(Vec<Expr>, Vec<Stmt>)>) -> Vec<Arm> {
    let arm = |(values, body): (Vec<Expr>, _)| {
        let numbers = values
            .iter()
            .filter_map(|value| if let ExprKind::Int(number) = value.kind { Some(number) } else { None });
        Arm { values: numbers.map(|number| (number, number)).collect(), body }
    };
    cases.into_iter().map(arm).collect()
}
