//! Calls of functions and methods.

use std::rc::Rc;

use super::build::{block, default, is_repeatable, runtime};
use super::built_in::{HANDLER, URL};
use super::expression::{Meaning, Target};
use super::library::{Row, Wrapper};
use super::types::{COMPARISON, Signature, UNKNOWN, array_parts, class_of, function_set_of, instance};
use super::{CheckResult, Checker, Reported, Reporter};
use crate::frontend::blitzmax::syntax::ast;
use crate::frontend::common::Builder;
use crate::frontend::common::builtins::note_choice;
use crate::ir::{Argument, ClassId, Expr, ExprKind, Function, ObjectOperation, ProcedureId, StmtKind, Type};
use crate::source::Span;

/// A function or a method, of the program or of the library.
pub(super) struct Callable<'a> {
    pub name: Rc<str>,
    pub signature: Rc<Signature>,
    pub parameter_names: Vec<String>,
    pub defaults: Vec<Option<Expr>>,
    pub body: Body,
    pub class: Option<ClassId>,
    pub is_method: bool,
    /// Its text and the scope around that, unless it is of the library.
    pub declaration: Option<(&'a ast::Function, usize)>,
    /// All that override it, directly or not.
    pub overriders: Vec<usize>,
    pub dispatcher: Option<ProcedureId>,
}

#[derive(Clone, Copy)]
pub(super) enum Body {
    Procedure(ProcedureId),
    BuiltIn(&'static Row),
    /// A call of this method on the first argument.
    Wrapper(usize, &'static Wrapper),
    Abstract,
}

impl Callable<'_> {
    /// The name, type and `Var` of each parameter of its procedure. Given a type for `this`, that comes first.
    pub fn parameters(&self, this: Option<Type>) -> Vec<(String, Type, bool)> {
        let declared = self.parameter_names.iter().zip(&self.signature.parameters);
        let declared = declared.map(|(name, (ty, is_var))| (name.clone(), ty.clone(), *is_var));
        this.map(|ty| ("this".into(), ty, false)).into_iter().chain(declared).collect()
    }
}

/// A callable, as an expression names it.
pub(super) struct Callee {
    pub id: usize,
    pub receiver: Option<Expr>,
    /// Whether the receiver's own class chooses among the overriders.
    pub is_virtual: bool,
}

impl Checker<'_> {
    pub(super) fn call_procedure(&self, procedure: ProcedureId, arguments: Vec<Argument>) -> Expr {
        let ty = self.program[procedure].result.map_or(Type::Unit, |result| self.program[result].ty.clone());
        Expr::new(ExprKind::Call(procedure, arguments), ty)
    }

    /// A call as a value of type `ty`, although it may give none.
    pub(super) fn as_value(&self, call: Expr, ty: &Type) -> Expr {
        match call.ty {
            Type::Unit | Type::Never => {
                block(vec![self.stmt(StmtKind::Eval(call))], Some(default(ty.clone())))
            }
            _ => call,
        }
    }

    pub(super) fn invoke(
        &mut self,
        callee: &ast::Expr,
        arguments: &[Option<ast::Expr>],
        span: Span,
    ) -> CheckResult<Meaning> {
        let value = match (self.meaning_without_declaring(callee)?, arguments) {
            (Meaning::Type(ty), [Some(value)]) => {
                let value = self.plain_value(value)?;
                return self.cast(value, &ty, span).map(Meaning::Value);
            }
            (Meaning::Type(_), _) => return Err(self.error(span, "a cast needs one value")),
            (Meaning::Callable(callee), _) => {
                let result = self.callables[callee.id].signature.result.clone();
                let call = self.call(callee, arguments, span)?;
                return Ok(Meaning::Value(self.as_value(call, &result)));
            }
            (meaning, _) => self.value_of(meaning, callee.span)?,
        };
        if let Some(set) = function_set_of(&value.ty) {
            let signature = self.signature_of_set(set).clone();
            let arguments = self.arguments(&signature, &[], arguments, span)?;
            return Ok(Meaning::Value(self.call_value(value, set, arguments)));
        }
        match (&callee.kind, arguments) {
            (ast::ExprKind::New(_), []) => Ok(Meaning::Value(value)),
            (ast::ExprKind::New(_), _) => Err(self.unsupported(span, "BlitzMax NG's New with parameters")),
            _ if array_parts(&value.ty).is_some() && !self.is_strict() => {
                self.index(value, arguments.iter().flatten(), span)
            }
            _ => {
                Err(self.error(callee.span, format!("this is {}, not a function", self.describe(&value.ty))))
            }
        }
    }

    pub(super) fn call(
        &mut self,
        callee: Callee,
        arguments: &[Option<ast::Expr>],
        span: Span,
    ) -> CheckResult<Expr> {
        let callable = &self.callables[callee.id];
        let (signature, defaults) = (callable.signature.clone(), callable.defaults.clone());
        let arguments = self.arguments(&signature, &defaults, arguments, span)?;
        Ok(self.call_with(callee, arguments))
    }

    fn arguments(
        &mut self,
        signature: &Signature,
        defaults: &[Option<Expr>],
        given: &[Option<ast::Expr>],
        span: Span,
    ) -> CheckResult<Vec<Argument>> {
        let count = signature.parameters.len();
        if given.len() > count {
            return Err(self.error(span, format!("too many arguments: the function takes {count}")));
        }
        let argument = |(index, (ty, is_var)): (usize, &(Type, bool))| match (
            given.get(index).and_then(Option::as_ref),
            defaults.get(index).cloned().flatten(),
        ) {
            (Some(given), _) if *is_var => self.var_argument(given, ty),
            (Some(given), _) if *ty == COMPARISON => self.comparison_by(given).map(Argument::Exact),
            (Some(given), _) if *ty == URL => self.url(given).map(Argument::Exact),
            (Some(given), _) if *ty == HANDLER => {
                let ty = self.handler_type();
                self.value_as(given, &ty).map(Argument::Exact)
            }
            (Some(given), _) => self.value_as(given, ty).map(Argument::Exact),
            (None, Some(default)) => Ok(Argument::Exact(default)),
            (None, None) => Err(self.error(span, format!("argument {} is missing", index + 1))),
        };
        signature.parameters.iter().enumerate().map(argument).collect::<Vec<_>>().into_iter().collect()
    }

    /// A field or an element is passed as the expression that reads it, which `references` then replaces.
    fn var_argument(&mut self, given: &ast::Expr, ty: &Type) -> CheckResult<Argument> {
        let target = self.target(given)?;
        match (self.type_of(&target), target) {
            (actual, Target::Variable(variable)) if actual == *ty => Ok(Argument::Reference(variable.into())),
            (actual, target) if actual == *ty => Ok(Argument::Exact(self.fetch(target))),
            _ if *ty == UNKNOWN => Err(Reported),
            (actual, _) if self.extends(&actual, ty) => {
                Err(self.unsupported(given.span, "a Var argument whose type extends the parameter's"))
            }
            (actual, _) => {
                let (actual, ty) = (self.describe(&actual), self.describe(ty));
                Err(self.error(
                    given.span,
                    format!("a Var parameter of type {ty} cannot take a variable of type {actual}"),
                ))
            }
        }
    }

    pub(super) fn is_this(&self, value: &Expr) -> bool {
        self.frame.this.is_some_and(|this| value.kind == ExprKind::Load(this.into()))
    }

    /// The arguments have the types of the parameters already.
    pub(super) fn call_with(&mut self, mut callee: Callee, mut arguments: Vec<Argument>) -> Expr {
        let Some(receiver) = callee.receiver.take() else {
            return self.call_body(callee.id, None, arguments);
        };
        // While an object is being made, its class is the one whose `New` is running.
        let is_virtual = callee.is_virtual && !(self.frame.is_constructor && self.is_this(&receiver));
        let callable = &self.callables[callee.id];
        let is_overridden = is_virtual
            && (matches!(callable.body, Body::Abstract) || self.is_overridden(callee.id, &receiver.ty));
        if !is_overridden && !callable.is_method {
            let call = self.call_body(callee.id, None, arguments);
            let effect = (!is_repeatable(&receiver)).then(|| vec![self.stmt(StmtKind::Eval(receiver))]);
            return match effect {
                Some(effect) => block(effect, Some(call)),
                None => call,
            };
        }
        // The library's methods find out by themselves that their receiver is Null.
        let is_checked = self.is_this(&receiver)
            || matches!(receiver.kind, ExprKind::Object(ObjectOperation::Make(_), _))
            || matches!(callable.body, Body::BuiltIn(_)) && !is_overridden;
        let ty = receiver.ty.clone();
        let receiver = if is_checked {
            receiver
        } else {
            runtime(Function::method("non_null").checking(), [receiver], ty)
        };
        if !is_overridden {
            return self.call_body(callee.id, Some(receiver), arguments);
        }
        let this = callable.class.map_or(UNKNOWN, instance);
        arguments.insert(0, Argument::Exact(self.widen(receiver, &this)));
        let dispatcher = self.dispatcher(callee.id);
        self.call_procedure(dispatcher, arguments)
    }

    /// Whether an object that a variable of type `ty` holds may have another version of the callable.
    pub(super) fn is_overridden(&self, id: usize, ty: &Type) -> bool {
        let is_below = |&overrider: &usize| {
            self.callables[overrider]
                .class
                .is_some_and(|class| self.lineage(class).any(|class| Some(class) == class_of(ty)))
        };
        self.callables[id].overriders.iter().any(is_below)
    }

    /// A direct call, which does not look for an override. A method has a receiver.
    pub(super) fn call_body(
        &mut self,
        id: usize,
        receiver: Option<Expr>,
        mut arguments: Vec<Argument>,
    ) -> Expr {
        let Callable { body, class, .. } = self.callables[id];
        // All references have the methods of `Object`.
        let class = class.filter(|&class| class != crate::ir::ROOT_CLASS);
        let receiver = receiver.map(|object| match class {
            Some(class) => self.widen(object, &instance(class)),
            None => object,
        });
        match body {
            Body::Procedure(procedure) => {
                arguments.splice(..0, receiver.map(Argument::Exact));
                self.call_procedure(procedure, arguments)
            }
            Body::BuiltIn(row) => self.call_built_in(row, receiver, arguments),
            Body::Wrapper(id, wrapper) => {
                note_choice(wrapper);
                let receiver = arguments.remove(0).value().cloned();
                let call = self.call_with(Callee { id, receiver, is_virtual: true }, arguments);
                if wrapper.gives_value { call } else { block(vec![self.stmt(StmtKind::Eval(call))], None) }
            }
            Body::Abstract => Expr::runtime(Function::fallible("null_method_error"), [], Type::Never),
        }
    }

    /// A call of the method `name`, which takes no arguments, if `object` has one.
    pub(super) fn call_protocol(&mut self, object: Expr, name: &str) -> Option<Expr> {
        let super::scope::Entity::Callable(id) = self.member_of(class_of(&object.ty)?, name)? else {
            return None;
        };
        let Callable { is_method, signature, .. } = &self.callables[id];
        let result = (*is_method && signature.parameters.is_empty()).then(|| signature.result.clone())?;
        let call = self.call_with(Callee { id, receiver: Some(object), is_virtual: true }, Vec::new());
        Some(self.as_value(call, &result))
    }
}
