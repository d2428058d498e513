//! Declares what may be used above its own text: functions, Types, constants and the labels of data.

use std::rc::Rc;

use super::calls::{Body, Callable};
use super::names::stem;
use super::scope::Entity;
use super::types::{INT, Signature, instance};
use super::variables::Constant;
use super::{Checker, Frame, Reporter};
use crate::frontend::blitzmax::syntax::ast::{self, Block, StatementKind as Kind, Storage};
use crate::frontend::common::Builder;
use crate::ir::{ClassId, StmtKind};

impl<'a> Checker<'a> {
    pub(super) fn declare_program(&mut self) {
        let mut item_count = 0;
        for (index, unit) in self.units.iter().enumerate() {
            self.scopes.is_exporting = true;
            self.declare_block(&unit.body, None, index, None);
            unit.body.walk(&mut |statement| match &statement.kind {
                Kind::Label(name) => _ = self.whole.data_labels.insert((index, name.key()), item_count),
                Kind::DefData(items) => item_count += items.len(),
                _ => {}
            });
        }
        self.link_classes();
        (0..self.callables.len()).for_each(|callable| self.declare_procedure(callable));
        (0..self.classes.len()).for_each(|class| self.declare_fields(ClassId(class)));
        (0..self.callables.len()).for_each(|callable| self.note_override(callable));
        self.plan_constructors();
        (0..self.constants.len()).for_each(|constant| _ = self.constant_value(constant));
        (0..self.callables.len()).for_each(|callable| self.check_defaults(callable));
    }

    fn declare_block(&mut self, block: &'a Block, outer: Option<usize>, unit: usize, class: Option<ClassId>) {
        let scope = block.scope;
        self.scopes.open(scope, outer, unit, class);
        for statement in &block.statements {
            match &statement.kind {
                Kind::Exporting(is_exporting) => self.scopes.is_exporting = *is_exporting,
                Kind::Declare(Storage::Const, declarators) => {
                    for declarator in declarators {
                        _ = self.declare(scope, &declarator.name, Entity::Constant(self.constants.len()));
                        self.constants.push(Constant::new(declarator, scope));
                    }
                }
                Kind::Function(function) => {
                    self.declare_function(function, scope, class);
                    if !function.is_abstract {
                        self.declare_block(&function.body, Some(scope), unit, None);
                    }
                }
                Kind::Type(declaration) => {
                    let class = self.add_class(declaration.name.text.clone(), Some(declaration));
                    _ = self.declare(scope, &declaration.name, Entity::Class(class));
                    self.declare_block(&declaration.members, Some(scope), unit, Some(class));
                }
                _ => {}
            }
            statement
                .blocks()
                .into_iter()
                .for_each(|inner| self.declare_block(inner, Some(scope), unit, None));
        }
    }

    fn declare_function(&mut self, function: &'a ast::Function, scope: usize, class: Option<ClassId>) {
        let (name, id) = (&function.name, self.callables.len());
        if class.is_none() && (function.is_final || function.is_abstract) {
            self.error(name.span, "only the functions of a Type can be Final or Abstract");
        }
        match (&*name.key(), class) {
            ("new", Some(class)) => {
                let is_second = self.classes[class.0].new.replace(id).is_some();
                if is_second || !function.signature.parameters.is_empty() {
                    self.unsupported(name.span, "BlitzMax NG's New with parameters");
                }
            }
            ("delete", _) => self.whole.finalizers.push(name.span),
            _ => _ = self.declare(scope, name, Entity::Callable(id)),
        }
        let parameters = function.signature.parameters.iter();
        self.callables.push(Callable {
            name: name.text.clone(),
            signature: Rc::new(Signature { parameters: Vec::new(), result: INT }),
            parameter_names: parameters.map(|parameter| parameter.declarator.name.text.to_string()).collect(),
            defaults: Vec::new(),
            body: Body::Abstract,
            class,
            is_method: function.is_method,
            declaration: Some((function, scope)),
            overriders: Vec::new(),
            dispatcher: None,
        });
    }

    /// The name of the procedure for a function, or for a method of `class`.
    pub(super) fn procedure_name(&self, class: Option<ClassId>, name: &str) -> String {
        class.map_or(name.into(), |class| format!("{} {name}", stem(&self.classes[class.0].name)))
    }

    fn declare_procedure(&mut self, id: usize) {
        let Some((function, scope)) = self.callables[id].declaration else { return };
        let signature = self.in_scope(scope, |checker| checker.resolve_signature(&function.signature));
        self.callables[id].signature = signature.clone();
        if function.is_abstract || function.name.key() == "new" {
            return;
        }
        let mut gives_value = false;
        function.body.walk(&mut |statement| gives_value |= matches!(statement.kind, Kind::Return(Some(_))));
        let callable = &self.callables[id];
        let parameters = callable.parameters(callable.class.filter(|_| callable.is_method).map(instance));
        let name = self.procedure_name(callable.class, &callable.name);
        let procedure = self.add_procedure(name, parameters, gives_value.then(|| signature.result.clone()));
        self.program[procedure].remarks.clone_from(&function.remarks);
        self.callables[id].body = Body::Procedure(procedure);
    }

    fn check_defaults(&mut self, id: usize) {
        let Some((function, scope)) = self.callables[id].declaration else { return };
        let signature = self.callables[id].signature.clone();
        for (parameter, (ty, _)) in function.signature.parameters.iter().zip(&signature.parameters) {
            let default = parameter.declarator.value.as_ref().map(|value| {
                let value =
                    self.in_scope(scope, |checker| checker.constant(value, Some(ty), "a default value"));
                value.unwrap_or_else(|_| super::build::default(ty.clone()))
            });
            self.callables[id].defaults.push(default);
        }
    }

    pub(super) fn check_functions(&mut self) {
        // A function's scope is around those of the Types and functions inside it, so it goes first.
        let mut pending: Vec<_> = (0..self.classes.len())
            .filter_map(|class| Some((self.classes[class].scope()?, Err(ClassId(class)))))
            .collect();
        for (id, callable) in self.callables.iter().enumerate() {
            if let (Some((function, _)), Body::Procedure(procedure)) = (callable.declaration, callable.body) {
                pending.push((function.body.scope, Ok((id, function, procedure))));
            }
        }
        pending.sort_by_key(|&(scope, _)| scope);
        for (scope, function) in pending {
            self.scope = scope;
            match function {
                Ok((id, function, procedure)) => self.check_function(id, function, procedure),
                Err(class) => self.check_constructor(class),
            }
        }
    }

    fn check_function(&mut self, id: usize, function: &'a ast::Function, procedure: crate::ir::ProcedureId) {
        let mut parameters = self.program[procedure].parameters.clone().into_iter();
        self.frame = Frame {
            scope: self.scope,
            class: self.callables[id].class,
            this: function.is_method.then(|| parameters.next()).flatten().map(|this| this.variable),
            result: self.program[procedure].result,
            gives_value: function.signature.result.is_some(),
            ..Frame::default()
        };
        for (parameter, written) in parameters.zip(&function.signature.parameters) {
            _ = self.declare(
                self.scope,
                &written.declarator.name,
                Entity::Local(parameter.variable, self.scope),
            );
            self.frame.var_parameters.extend(parameter.by_reference.then_some(parameter.variable));
        }
        let mut body = self.nested(|checker| checker.function_body(&function.body));
        body.pop_if(|last| matches!(last.kind, StmtKind::Exit));
        self.program[procedure].body = body;
    }
}
