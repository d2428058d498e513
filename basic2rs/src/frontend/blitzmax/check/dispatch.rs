//! Calls whose function is known only when the program runs.
//!
//! The whole program is at hand, so each is a call of a small procedure that chooses among all the
//! candidates: by the class of an object, or by a function value, which is an enum.
//!
//! ```text
//! Print shape.Area()      =>      print(basic, any_shape_area(&shape.non_null()));
//!
//!                                 fn any_shape_area(this: &Ref<TShape>) -> i32 {
//!                                     let class = this.class();
//!                                     if class.is::<TSquare>() { square_area(&this.cast::<TSquare>()) }
//!                                     else { shape_area(this) }
//!                                 }
//! ```

use std::collections::HashMap;
use std::rc::Rc;

use super::build::{any_of, is_repeatable, operation, property, runtime};
use super::calls::{Body, Callee};
use super::expression::Meaning;
use super::names::{Namespace, stem};
use super::scope::Entity;
use super::types::{COMPARISON, INT, OBJECT, Signature, UNKNOWN, function_set_of, instance};
use super::{CheckResult, Checker, Reporter};
use crate::frontend::blitzmax::syntax::ast;
use crate::frontend::common::Builder;
use crate::ir::{
    self, Argument, Branch, ClassId, Expr, ExprKind, Function, ObjectOperation, ObjectType, Operator,
    ProcedureId, ROOT_CLASS, Stmt, StmtKind, Type,
};
use crate::source::Span;

#[derive(Default)]
pub(super) struct FunctionSets {
    all: Vec<FunctionSet>,
    by_signature: HashMap<Rc<Signature>, usize>,
}

struct FunctionSet {
    signature: Rc<Signature>,
    /// The callables, by variant of the enum, and the variant of each.
    members: Vec<usize>,
    places: HashMap<usize, usize>,
    names: Namespace,
    caller: Option<(ProcedureId, Span)>,
}

fn member(set: usize, place: usize) -> Expr {
    operation(ObjectOperation::Function(place), [], Type::Object(ObjectType::Function(set)))
}

fn compared() -> Vec<Argument> {
    (0..2).map(|index| Argument::Exact(operation(ObjectOperation::Compared(index), [], OBJECT))).collect()
}

fn comparison(body: Expr) -> Expr {
    operation(ObjectOperation::Comparison, [Argument::Exact(body)], COMPARISON)
}

impl Checker<'_> {
    pub(super) fn signature_of_set(&self, set: usize) -> &Rc<Signature> {
        &self.function_sets.all[set].signature
    }

    pub(super) fn function_type(&mut self, signature: Rc<Signature>) -> Type {
        if signature.result == UNKNOWN || signature.parameters.iter().any(|(ty, _)| *ty == UNKNOWN) {
            return UNKNOWN;
        }
        let FunctionSets { all, by_signature } = &mut self.function_sets;
        let set = by_signature.entry(signature.clone()).or_insert_with(|| {
            let name = self.type_names.camel("Callback");
            self.program.classes.function_sets.push(ir::FunctionSet { name, members: Vec::new() });
            let (members, places, names) = (Vec::new(), HashMap::new(), Namespace::with("Null"));
            all.push(FunctionSet { signature, members, places, names, caller: None });
            all.len() - 1
        });
        Type::Object(ObjectType::Function(*set))
    }

    /// A function as a member of `set`, or else of the set of its own signature.
    pub(super) fn function_value(
        &mut self,
        callee: Callee,
        set: Option<usize>,
        span: Span,
    ) -> CheckResult<Expr> {
        let callable = &self.callables[callee.id];
        let (signature, name) =
            (callable.signature.clone(), self.procedure_name(callable.class, &callable.name));
        if callable.is_method {
            return Err(self.error(span, format!("the method {} needs brackets to be called", callable.name)));
        }
        let is_chosen = callee
            .receiver
            .is_some_and(|object| self.is_overridden(callee.id, &object.ty) || !is_repeatable(&object));
        if is_chosen || signature.parameters.iter().any(|(ty, _)| matches!(ty, Type::Runtime(_))) {
            return Err(self.unsupported(span, &format!("{} as a function value", callable.name)));
        }
        let set =
            set.or_else(|| function_set_of(&self.function_type(signature.clone()))).ok_or(super::Reported)?;
        if !self.is_callable_as(&signature, self.signature_of_set(set)) {
            return Err(self.mismatch(&self.describe_signature(&signature), &member(set, 0).ty, span));
        }
        let known = &mut self.function_sets.all[set];
        let place = known.places.entry(callee.id).or_insert_with(|| {
            self.program.classes.function_sets[set].members.push(known.names.camel(&name));
            known.members.push(callee.id);
            known.members.len() - 1
        });
        Ok(member(set, *place))
    }

    pub(super) fn call_value(&mut self, function: Expr, set: usize, mut arguments: Vec<Argument>) -> Expr {
        let caller = self.function_sets.all[set].caller.unwrap_or_else(|| {
            let Signature { parameters, result } = (**self.signature_of_set(set)).clone();
            let declared = parameters.into_iter().map(|(ty, is_var)| ("argument".into(), ty, is_var));
            let parameters =
                [("function".into(), function.ty.clone(), false)].into_iter().chain(declared).collect();
            let name = format!("call {}", self.program.classes.function_sets[set].name);
            (self.add_procedure(name, parameters, Some(result)), self.span)
        });
        self.function_sets.all[set].caller = Some(caller);
        // The check is made here, so that the error names this line.
        let ty = function.ty.clone();
        arguments.insert(0, Argument::Exact(runtime(Function::fallible("callable"), [function], ty)));
        self.call_procedure(caller.0, arguments)
    }

    /// Gives the procedures that call function values their bodies, now that all members are known.
    pub(super) fn complete_callers(&mut self) {
        for set in 0..self.function_sets.all.len() {
            let Some((caller, span)) = self.function_sets.all[set].caller else { continue };
            let function = self.load(self.program[caller].parameters[0].variable);
            self.span = span;
            let mut cases = Vec::new();
            for (place, id) in self.function_sets.all[set].members.clone().into_iter().enumerate() {
                let condition = Expr::binary(function.clone(), Operator::Equal, member(set, place));
                cases.push((condition, self.forward(caller, id, None)));
            }
            let failure = Expr::runtime(Function::fallible("null_function_error"), [], Type::Never);
            self.program[caller].body = self.choice(cases, vec![self.stmt(StmtKind::Eval(failure))]);
        }
    }

    fn choice(&self, cases: Vec<(Expr, Vec<Stmt>)>, otherwise: Vec<Stmt>) -> Vec<Stmt> {
        let branches: Vec<_> = cases
            .into_iter()
            .map(|(condition, body)| Branch { condition, origin: self.origin(), body })
            .collect();
        if branches.is_empty() { otherwise } else { vec![self.stmt(StmtKind::If(branches, otherwise))] }
    }

    /// Passes the parameters of `chooser`, after its first, to the callable `id`.
    fn forward(&mut self, chooser: ProcedureId, id: usize, receiver: Option<Expr>) -> Vec<Stmt> {
        let declared =
            self.program[chooser].parameters[1..].iter().zip(&self.callables[id].signature.parameters);
        let arguments = declared.map(|(parameter, (ty, is_var))| match is_var {
            true => Argument::Reference(parameter.variable.into()),
            false => Argument::Exact(self.widen(self.load(parameter.variable), ty)),
        });
        let call = self.call_body(id, receiver, arguments.collect());
        vec![self.stmt(match self.program[chooser].result {
            Some(result) if !matches!(call.ty, Type::Unit | Type::Never) => {
                StmtKind::Assign(result.into(), self.widen(call, &self.program[result].ty))
            }
            _ => StmtKind::Eval(call),
        })]
    }

    /// Starts the body of a procedure whose first parameter is an object. Gives the object and its class.
    fn read_class(&mut self, procedure: ProcedureId) -> (Expr, Expr) {
        let this = self.load(self.program[procedure].parameters[0].variable);
        (this.clone(), self.keep("class", property(this, "class", Type::Runtime("ClassId"))))
    }

    /// The procedure that calls whichever version of the callable `id` its first argument has.
    pub(super) fn dispatcher(&mut self, id: usize) -> ProcedureId {
        let callable = &self.callables[id];
        if let Some(dispatcher) = callable.dispatcher {
            return dispatcher;
        }
        let (owner, overriders) = (callable.class.unwrap_or(ROOT_CLASS), callable.overriders.clone());
        let gives_value = overriders.iter().chain([&id]).any(|&version| self.gives_value(version));
        let (key, is_method) = (callable.name.to_lowercase(), callable.is_method);
        let name = self.procedure_name(Some(owner), &callable.name);
        let name = if matches!(callable.body, Body::Procedure(_)) { format!("any {name}") } else { name };
        let result = gives_value.then(|| callable.signature.result.clone());
        let dispatcher = self.add_procedure(name, callable.parameters(Some(instance(owner))), result);
        self.callables[id].dispatcher = Some(dispatcher);
        self.program[dispatcher].body = self.nested(|checker| {
            let (this, class) = checker.read_class(dispatcher);
            let mut cases = Vec::new();
            for overrider in overriders {
                let owner = checker.callables[overrider].class.unwrap_or(ROOT_CLASS);
                let has_it = |&subclass: &ClassId| {
                    !checker.classes[subclass.0].is_abstract()
                        && checker.member_of(subclass, &key) == Some(Entity::Callable(overrider))
                };
                let tests: Vec<_> = checker
                    .family(owner)
                    .into_iter()
                    .filter(has_it)
                    .map(|subclass| is_class(&class, subclass))
                    .collect();
                if !tests.is_empty() {
                    let receiver = is_method.then(|| checker.narrow(this.clone(), &instance(owner)));
                    cases.push((any_of(tests), checker.forward(dispatcher, overrider, receiver)));
                }
            }
            let otherwise = checker.forward(dispatcher, id, is_method.then_some(this));
            if cases.is_empty() {
                // No object can have an overrider, so its class does not matter.
                checker.out.clear();
            }
            checker.out.extend(checker.choice(cases, otherwise));
        });
        dispatcher
    }

    /// `New model`: a new object of the class that `model` was made as.
    pub(super) fn new_like(&mut self, model: Expr, class: ClassId) -> Expr {
        let ty = instance(class);
        let maker_from_model = self.classes[class.0].maker_from_model.unwrap_or_else(|| {
            let name = format!("new like {}", stem(&self.classes[class.0].name));
            let maker_from_model = self.add_procedure(name, vec![("model".into(), ty.clone(), false)], None);
            let result = self.local("result", ty.clone());
            let body = self.nested(|checker| {
                let (_, class_id) = checker.read_class(maker_from_model);
                let mut cases = Vec::new();
                for subclass in checker.family(class) {
                    let known = &checker.classes[subclass.0];
                    if !known.is_abstract()
                        && (known.declaration.is_some() || super::library::can_be_made(&known.name))
                    {
                        let made = checker.make(subclass);
                        let made = StmtKind::Assign(result.into(), checker.widen(made, &ty));
                        cases.push((is_class(&class_id, subclass), vec![checker.stmt(made)]));
                    }
                }
                let failure = Expr::runtime(Function::fallible("null_object_error"), [], Type::Never);
                checker.out.extend(checker.choice(cases, vec![checker.stmt(StmtKind::Eval(failure))]));
            });
            (self.program[maker_from_model].result, self.program[maker_from_model].body) =
                (Some(result), body);
            maker_from_model
        });
        self.classes[class.0].maker_from_model = Some(maker_from_model);
        self.call_procedure(maker_from_model, vec![Argument::Exact(model)])
    }

    /// `first.Compare(second)`, if the program has a `Compare` of its own.
    pub(super) fn call_compare(&mut self, arguments: Vec<Argument>) -> Option<Expr> {
        let Entity::Callable(id) = self.member_of(ROOT_CLASS, "compare")? else { return None };
        let dispatcher = self.is_overridden(id, &OBJECT).then(|| self.dispatcher(id))?;
        Some(self.call_procedure(dispatcher, arguments))
    }

    /// What the runtime compares objects with.
    pub(super) fn default_comparison(&mut self) -> Expr {
        self.call_compare(compared())
            .map_or(runtime(Function::path("compare_objects"), [], COMPARISON), comparison)
    }

    /// The function that a sort is given, as a closure.
    pub(super) fn comparison_by(&mut self, function: &ast::Expr) -> CheckResult<Expr> {
        let wanted = Rc::new(Signature { parameters: vec![(OBJECT, false); 2], result: INT });
        let value = match self.meaning(function)? {
            Meaning::Callable(Callee { id, .. })
                if self.callables[id].signature == wanted && !self.callables[id].is_method =>
            {
                let call = self.call_body(id, None, compared());
                return Ok(comparison(self.as_value(call, &INT)));
            }
            meaning => self.value_of(meaning, function.span)?,
        };
        let ty = self.function_type(wanted);
        let value = self.convert(value, &ty, function.span)?;
        if !is_repeatable(&value) || matches!(value.kind, ExprKind::Default) {
            return Err(
                self.unsupported(function.span, "sorting by a function that is not named or in a variable")
            );
        }
        Ok(comparison(self.call_value(value, function_set_of(&ty).unwrap_or_default(), compared())))
    }
}

fn is_class(class: &Expr, wanted: ClassId) -> Expr {
    operation(ObjectOperation::WithClass("is", wanted), [Argument::Exact(class.clone())], Type::Bool)
}
