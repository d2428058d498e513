//! What can be done only once the whole program has been checked.

use std::collections::{HashMap, HashSet};

use heck::ToSnakeCase;

use super::build::{basic, block, runtime};
use super::convert::truth;
use super::jumps::{attempt, thunk};
use super::scope::Entity;
use super::types::{function_set_of, instance};
use super::{Checker, Frame, Reporter};
use crate::diagnostic::{Level, Problem};
use crate::frontend::common::Builder;
use crate::ir::{
    ClassId, Expr, ExprKind, Function, MAIN, Node, NodeMut, ObjectOperation, Program, ROOT_CLASS, Receiver,
    StmtKind, Type, Visit,
};

impl Checker<'_> {
    pub(super) fn finish(mut self) -> Program {
        self.frame = Frame::default();
        self.report_finalizers();
        if self.problems.iter().any(|problem| problem.level == Level::Error) {
            return self.program;
        }
        self.report_early_dispatch();
        let startup = std::mem::take(&mut self.whole.startup);
        let main = &mut self.program[MAIN].body;
        let heading = main.iter().take_while(|stmt| matches!(stmt.kind, StmtKind::Comment(_))).count();
        main.splice(heading..heading, startup);
        self.describe_unhandled();
        self.complete_end_handlers();
        self.complete_callers();
        self.pass_locations();
        super::order::order_operands(&mut self.program);
        self.program.classes.data = self.whole.reads_data.then_some(self.whole.data);
        spell_special_floats(&mut self.program);
        avoid_runtime_names(&mut self.program);
        self.program
    }

    /// BlitzMax promises to run `Delete` only when the program asks for a collection.
    fn report_finalizers(&mut self) {
        for span in std::mem::take(&mut self.whole.finalizers) {
            if self.whole.collects_garbage {
                self.unsupported(span, "a Delete method in a program that calls GCCollect");
            } else {
                let help = "BlitzMax runs it only if its garbage collector happens to find the object";
                self.problems.push(Problem::warning(span, "this Delete method will never run").help(help));
            }
        }
    }

    /// While a base Type's `New` runs, BlitzMax calls that Type's methods, not their overrides. The Rust does so
    /// only for calls in `New` itself, so this warns of any that `New` may make through another function.
    fn report_early_dispatch(&mut self) {
        let dispatched: HashMap<_, _> =
            self.callables.iter().filter_map(|callable| Some((callable.dispatcher?, callable))).collect();
        for (index, class) in self.classes.iter().enumerate().filter(|(_, class)| !class.children.is_empty())
        {
            let (Some(initialiser), Some(declaration)) = (class.initialiser, class.declaration) else {
                continue;
            };
            let is_below = |subclass: Option<ClassId>| {
                subclass.is_some_and(|subclass| self.lineage(subclass).skip(1).any(|base| base.0 == index))
            };
            let (mut pending, mut seen, mut found) = (vec![initialiser], HashSet::new(), None);
            while let Some(procedure) = pending.pop() {
                let method = dispatched.get(&procedure);
                found = found.or(method.filter(|callable| {
                    callable.overriders.iter().any(|&id| is_below(self.callables[id].class))
                }));
                // Only a call that is given the object can pass it on.
                let this = self.program[procedure].parameters.iter().map(|parameter| parameter.variable);
                self.program[procedure].body.visit(&mut |node| match node {
                    Node::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. })
                        if this.clone().any(|variable| arguments.mentions(variable))
                            && seen.insert(*callee) =>
                    {
                        pending.push(*callee)
                    }
                    _ => {}
                });
            }
            if let Some(method) = found {
                let message = format!(
                    "the New of {} may lead to a call of {}, which is overridden",
                    class.name, method.name
                );
                let help = format!(
                    "on the new object, BlitzMax would call the version that {} has; the Rust calls the overriding one",
                    class.name
                );
                self.problems.push(Problem::warning(declaration.name.span, message).help(help));
            }
        }
    }

    /// Moves the program's own code to a procedure, and gives a call of it.
    fn move_main(&mut self, name: &str) -> Expr {
        let procedure = self.add_procedure(name.into(), Vec::new(), None);
        self.program[procedure].body = std::mem::take(&mut self.program[MAIN].body);
        block(vec![self.stmt(StmtKind::Eval(self.call_procedure(procedure, Vec::new())))], None)
    }

    /// An exception that nothing catches is shown by its `ToString`, which may be the program's own.
    fn describe_unhandled(&mut self) {
        let has_custom_text = |&class| match self.member_of(class, "tostring") {
            Some(Entity::Callable(id)) => {
                self.callables[id].class != Some(ROOT_CLASS) || self.is_overridden(id, &instance(class))
            }
            _ => false,
        };
        if !self.whole.thrown.iter().any(has_custom_text) {
            return;
        }
        let call = self.move_main("main code");
        self.program[MAIN].body = self.nested(|checker| {
            let thrown = checker.keep("thrown", attempt(call));
            let text = checker.call_protocol(thrown.clone(), "tostring").map(thunk);
            let report = runtime(
                Function::fallible("report_unhandled"),
                [basic()].into_iter().chain(text),
                Type::Never,
            );
            checker.push_guarded(truth(thrown), |checker| checker.push(StmtKind::Eval(report)));
        });
    }

    fn complete_end_handlers(&mut self) {
        let Some(handlers) = self.whole.end_handlers else { return };
        let (call, label) = (self.move_main("main code"), self.new_label());
        self.program[MAIN].body = self.nested(|checker| {
            let run = Function::fallible("run_until_end").acting();
            checker.push(StmtKind::Eval(runtime(run, [thunk(call)], Type::Unit)));
            let (mut body, handler, step) = checker.each_element(checker.load(handlers), label);
            let set = function_set_of(&handler.ty).unwrap_or_default();
            let call = StmtKind::Eval(checker.call_value(handler, set, Vec::new()));
            body.extend([call].into_iter().chain(step).map(|kind| checker.stmt(kind)));
            checker.push(StmtKind::Loop(label, body));
        });
    }
}

/// Rust has no literals for infinity and NaN, and writes minus zero as a negation.
fn spell_special_floats(program: &mut Program) {
    let spell = |expr: &mut Expr| {
        let ExprKind::Float(value) = expr.kind else { return };
        let names = match value {
            _ if value.is_nan() => ["f32::NAN", "f64::NAN"],
            f64::INFINITY => ["f32::INFINITY", "f64::INFINITY"],
            f64::NEG_INFINITY => ["f32::NEG_INFINITY", "f64::NEG_INFINITY"],
            0.0 if value.is_sign_negative() => {
                return expr.kind = ExprKind::Negate(Expr::whole(0, expr.ty.clone()).into());
            }
            _ => return,
        };
        expr.kind =
            ExprKind::Runtime(Function::path(names[usize::from(expr.ty == Type::Double)]), Vec::new());
    };
    for procedure in &mut program.procedures {
        procedure.body.visit_mut(&mut |node| {
            if let NodeMut::Expr(expr) = node {
                spell(expr);
            }
        });
    }
}

/// Renames what would hide a function of the runtime that the program calls, or a closure's parameter.
fn avoid_runtime_names(program: &mut Program) {
    let mut taken = HashSet::from(["blitzmax"]);
    for procedure in &program.procedures {
        procedure.body.visit(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Object(ObjectOperation::Runtime(function), _), .. })
                if function.receiver != Receiver::First =>
            {
                taken.insert(function.name);
            }
            Node::Expr(Expr { kind: ExprKind::Object(ObjectOperation::Comparison, _), .. }) => {
                taken.extend(["lhs", "rhs"])
            }
            _ => {}
        });
    }
    let variables = program.variables.iter_mut().map(|variable| &mut variable.name);
    let constants = program
        .constants
        .iter_mut()
        .map(|constant| &mut constant.name)
        .filter(|name| name.eq_ignore_ascii_case("blitzmax"));
    for name in
        variables.chain(constants).chain(program.procedures.iter_mut().map(|procedure| &mut procedure.name))
    {
        if taken.contains(&*name.to_snake_case()) {
            name.insert_str(0, "own ");
        }
    }
}
