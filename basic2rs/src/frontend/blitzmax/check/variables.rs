//! Locals, Globals and constants.

use super::build::{default, fixed_text, is_constant, is_fixed, join, literal_text, operation};
use super::scope::Entity;
use super::types::{INT, STRING, UNKNOWN};
use super::{CheckResult, Checker, Reported, Reporter};
use crate::frontend::blitzmax::syntax::ast::{self, Declarator, Name};
use crate::frontend::common::Builder;
use crate::ir::{
    self, Argument, ConstantId, Expr, ExprKind, ObjectOperation, Owner, StmtKind, Type, Variable, VariableId,
};

/// How many constants may each wait for the value of a later one.
const DEEPEST_FORWARD_USE: usize = 8;

/// Constants that each repeat the last could otherwise fill the memory.
const LONGEST_CONSTANT: usize = 1 << 20;

pub(super) struct Constant<'a> {
    declarator: &'a Declarator,
    scope: usize,
    is_pending: bool,
    value: Option<CheckResult<Expr>>,
    /// Given once the Rust names it.
    id: Option<ConstantId>,
}

impl<'a> Constant<'a> {
    pub fn new(declarator: &'a Declarator, scope: usize) -> Self {
        Self { declarator, scope, is_pending: false, value: None, id: None }
    }
}

impl Checker<'_> {
    /// The literal that `value` must be. `role` says what it is for.
    pub(super) fn constant(&mut self, value: &ast::Expr, ty: Option<&Type>, role: &str) -> CheckResult<Expr> {
        self.folding += 1;
        let folded = match ty {
            Some(ty) => self.value_as(value, ty),
            None => self.plain_value(value),
        };
        self.folding -= 1;
        let folded = folded?;
        if literal_text(&folded).is_some_and(|text| text.len() > LONGEST_CONSTANT) {
            return Err(self.error(value.span, format!("{role} may hold only {LONGEST_CONSTANT} bytes")));
        }
        if is_constant(&folded) {
            Ok(folded)
        } else {
            Err(self.error(value.span, format!("{role} must be constant")))
        }
    }

    pub(super) fn constant_value(&mut self, index: usize) -> CheckResult<Expr> {
        let Constant { declarator, scope, is_pending, ref value, .. } = self.constants[index];
        if let Some(value) = value {
            return value.clone();
        }
        if is_pending || self.folding > DEEPEST_FORWARD_USE {
            let name = &declarator.name;
            return Err(self.error(name.span, format!("{} is used before its value is known", name.text)));
        }
        self.constants[index].is_pending = true;
        let value = self.in_scope(scope, |checker| {
            let ty = checker.resolve(&declarator.ty);
            checker.constant(declarator.value.as_ref().ok_or(Reported)?, Some(&ty), "the value of a Const")
        });
        self.constants[index].value.insert(value).clone()
    }

    /// A use of a constant, by its name wherever Rust can have one like it.
    pub(super) fn named_constant(&mut self, index: usize) -> CheckResult<Expr> {
        let value = self.constant_value(index)?;
        let is_plain = |number: f64| number.is_finite() && (number != 0.0 || number.is_sign_positive());
        let literal =
            fixed_text(&value).or_else(|| value.literal().is_some_and(is_plain).then(|| value.clone()));
        let Some(literal) = literal.filter(|_| self.folding == 0) else { return Ok(value) };
        let (ty, constant) = (literal.ty.clone(), &self.constants[index]);
        let name = self.procedure_name(self.scopes.class(constant.scope), &constant.declarator.name.text);
        let id =
            constant.id.unwrap_or_else(|| self.program.add_constant(ir::Constant { name, value: literal }));
        self.constants[index].id = Some(id);
        let named = Expr::new(ExprKind::Constant(id), ty);
        Ok(if value.ty == STRING { join(vec![Argument::Generic(named)]) } else { named })
    }

    pub(super) fn new_array(&mut self, sizes: &[ast::Expr], ty: Type) -> CheckResult<Expr> {
        let sizes = self.subscripts(sizes)?;
        Ok(operation(ObjectOperation::Make("new"), [super::expression::subscript_list(sizes)], ty))
    }

    pub(super) fn subscripts<'b>(
        &mut self,
        values: impl IntoIterator<Item = &'b ast::Expr>,
    ) -> CheckResult<Vec<Expr>> {
        values.into_iter().map(|value| self.value_as(value, &INT)).collect()
    }

    pub(super) fn initial_value(&mut self, declarator: &Declarator, ty: &Type) -> CheckResult<Expr> {
        match &declarator.value {
            _ if *ty == UNKNOWN => Err(Reported),
            Some(value) => self.value_as(value, ty),
            None if declarator.sizes.is_empty() => Ok(default(ty.clone())),
            None => self.new_array(&declarator.sizes, ty.clone()),
        }
    }

    /// Without Strict, a Local belongs to its whole function, and not to `scope`.
    pub(super) fn add_local(&mut self, name: &Name, ty: Type, scope: usize) -> CheckResult<VariableId> {
        let (variable, scope) =
            (self.local(&*name.text, ty), if self.is_strict() { scope } else { self.frame.scope });
        self.declare(scope, name, Entity::Local(variable, self.frame.scope)).map(|()| variable)
    }

    pub(super) fn declare_local(&mut self, declarator: &Declarator) -> CheckResult {
        let ty = self.resolve(&declarator.ty);
        let value = self.initial_value(declarator, &ty);
        let variable = self.add_local(&declarator.name, ty, self.scope)?;
        self.push(StmtKind::Assign(variable.into(), value?));
        Ok(())
    }

    pub(super) fn global(&mut self, name: &str, ty: Type) -> VariableId {
        // One in a function keeps its value between calls, as any variable of the module does.
        self.program.add_variable(Variable::new(name, ty, Owner::Module))
    }

    /// A constant first value is there from the start. Any other is worked out once, when it is reached.
    pub(super) fn declare_global(&mut self, declarator: &Declarator) -> CheckResult {
        let (ty, class) = (self.resolve(&declarator.ty), self.scopes.class(self.scope));
        let value = self.initial_value(declarator, &ty);
        let name = self.procedure_name(class, &declarator.name.text);
        let variable = self.global(&name, ty.clone());
        self.declare(self.scope, &declarator.name, Entity::Global(variable))?;
        let value = value?;
        let runs_once =
            class.is_some() || self.scopes.is_outermost(self.scope) && self.frame.labels.is_empty();
        if is_fixed(&value) {
            let is_needed = declarator.value.is_some();
            self.whole
                .startup
                .extend(is_needed.then_some(self.stmt(StmtKind::Assign(variable.into(), value))));
        } else if runs_once {
            self.push(StmtKind::Assign(variable.into(), value));
        } else {
            let is_set = self.global(&format!("{name} is set"), Type::Bool);
            self.push_guarded(self.load(is_set).not(), |checker| {
                checker.push(StmtKind::Assign(variable.into(), value));
                checker.push(StmtKind::Assign(is_set.into(), Expr::bool(true)));
            });
        }
        Ok(())
    }
}
