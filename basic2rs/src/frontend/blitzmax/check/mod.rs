//! Names, scopes and types: from BlitzMax's syntax tree to the typed form.
//!
//! Functions, Types and constants are declared first, since they may be used above their text. Then
//! each file's own code is checked, and last the functions, which see every Global around them.

mod build;
mod built_in;
mod calls;
mod classes;
mod constants;
mod convert;
mod declare;
mod dispatch;
mod expression;
mod finish;
mod footprint;
mod jumps;
mod library;
mod loops;
mod members;
mod missing;
mod names;
mod operators;
mod order;
mod references;
mod scope;
mod statement;
mod types;
mod variables;

use std::collections::{HashMap, HashSet};

pub(crate) use library::all_builtins;

use super::syntax::Tree;
use super::syntax::ast::{self, Strictness};
use super::{Reported, Reporter};
use crate::diagnostic::Problem;
use crate::frontend::common::Builder;
use crate::ir::{ClassId, Expr, Label, MAIN, Origin, ProcedureId, Program, Stmt, StmtKind, Type, VariableId};
use crate::source::Span;

type CheckResult<T = ()> = Result<T, Reported>;

pub(super) fn check(tree: &Tree, program: Program, problems: &mut Vec<Problem>) -> Program {
    let mut checker = Checker {
        units: &tree.units,
        problems,
        program,
        scopes: scope::Scopes::new(tree),
        classes: Vec::new(),
        callables: Vec::new(),
        constants: Vec::new(),
        function_sets: dispatch::FunctionSets::default(),
        type_names: names::Namespace::of_types(),
        frame: Frame::default(),
        scope: 0,
        span: Span::default(),
        out: Vec::new(),
        folding: 0,
        whole: Whole::default(),
    };
    checker.declare_library();
    checker.declare_program();
    checker.check_units();
    checker.check_functions();
    checker.finish()
}

struct Checker<'a> {
    units: &'a [ast::Unit],
    problems: &'a mut Vec<Problem>,
    program: Program,
    scopes: scope::Scopes,
    classes: Vec<classes::Class<'a>>,
    callables: Vec<calls::Callable<'a>>,
    constants: Vec<variables::Constant<'a>>,
    function_sets: dispatch::FunctionSets,
    type_names: names::Namespace,
    frame: Frame,
    scope: usize,
    /// Of the statement that is being checked.
    span: Span,
    /// The statements of the block that is being checked.
    out: Vec<Stmt>,
    /// How many constant expressions are open. Inside one, a named constant is replaced by its value.
    folding: usize,
    whole: Whole,
}

/// The function that is being checked.
#[derive(Default)]
struct Frame {
    /// Its outermost scope.
    scope: usize,
    class: Option<ClassId>,
    this: Option<VariableId>,
    is_constructor: bool,
    result: Option<VariableId>,
    /// Whether `Return` needs a value, under SuperStrict.
    gives_value: bool,
    var_parameters: HashSet<VariableId>,
    /// The labels that a `Goto` names, each with whether it is in the body of a `Try`.
    labels: HashMap<String, (Label, bool)>,
    enclosing: Vec<jumps::Enclosing>,
}

/// What is learnt about the program as a whole.
#[derive(Default)]
struct Whole {
    /// Gives Globals the values that they have from the start.
    startup: Vec<Stmt>,
    data: Vec<Expr>,
    /// For each file, its labels, with the number of data items before each.
    data_labels: HashMap<(usize, String), usize>,
    data_unit: Option<usize>,
    reads_data: bool,
    /// The array of what `OnEnd` has been given.
    end_handlers: Option<VariableId>,
    library_globals: HashMap<&'static str, VariableId>,
    thrown: Vec<ClassId>,
    finalizers: Vec<Span>,
    collects_garbage: bool,
}

impl Reporter for Checker<'_> {
    fn problems(&mut self) -> &mut Vec<Problem> {
        self.problems
    }
}

impl Builder for Checker<'_> {
    fn program(&mut self) -> &mut Program {
        &mut self.program
    }

    fn output(&mut self) -> &mut Vec<Stmt> {
        &mut self.out
    }

    fn origin(&self) -> Origin {
        Origin { span: self.span, number: 0 }
    }

    /// `keep` stores every value, since even a literal string or object is made anew each time.
    fn is_constant(&self, _: &Expr) -> bool {
        false
    }

    /// Restores `span` afterwards, so that what follows the block has the line of the statement that opened it.
    fn nested(&mut self, build: impl FnOnce(&mut Self)) -> Vec<Stmt> {
        let span = self.span;
        let statements = self.capture(build).0;
        self.span = span;
        statements
    }
}

impl Checker<'_> {
    fn strictness(&self) -> Strictness {
        self.units[self.scopes.unit(self.scope)].strictness
    }

    fn is_strict(&self) -> bool {
        self.strictness() != Strictness::None
    }

    fn in_scope<T>(&mut self, scope: usize, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = check(self);
        self.scope = outer;
        result
    }

    fn load(&self, variable: VariableId) -> Expr {
        self.program.load(variable.into())
    }

    /// An imported file's own code is a procedure, which runs before the program's.
    fn check_units(&mut self) {
        let mut main = Vec::new();
        for (index, unit) in self.units.iter().enumerate() {
            self.scope = unit.body.scope;
            self.frame = Frame { scope: self.scope, ..Frame::default() };
            let body = self.nested(|checker| {
                checker.initialise_type_globals(index);
                checker.function_body(&unit.body);
            });
            if index + 1 == self.units.len() {
                main.extend(body);
            } else if let Some(first) = body.iter().find(|stmt| !matches!(stmt.kind, StmtKind::Comment(_))) {
                self.span = first.origin.span;
                let procedure = self.add_procedure(format!("import {}", unit.name), Vec::new(), None);
                self.program[procedure].body = body;
                main.push(self.stmt(StmtKind::Eval(self.call_procedure(procedure, Vec::new()))));
            }
        }
        self.program[MAIN].body = main;
    }

    /// Adds a procedure with no body yet. Each parameter has its name, its type and whether it is `Var`.
    fn add_procedure(
        &mut self,
        name: String,
        parameters: Vec<(String, Type, bool)>,
        result: Option<Type>,
    ) -> ProcedureId {
        let parameter = |(name, ty, by_reference): (String, Type, bool)| crate::ir::Parameter {
            variable: self.local(&name, ty),
            by_reference,
        };
        let parameters = parameters.into_iter().map(parameter).collect();
        let result = result.map(|ty| self.local("result", ty));
        self.program.add_procedure(crate::ir::Procedure { name, parameters, result, ..Default::default() })
    }
}
