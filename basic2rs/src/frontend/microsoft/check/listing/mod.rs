//! What is particular to a GW-BASIC listing, whose declarations are executed like any statement.
//!
//! FOR pairs with NEXT, DEFINT takes effect, and arrays and functions come to exist, in the order in
//! which the program runs. Analyses of the listing's flow graph decide each of these where they
//! can, which is nearly everywhere. Where they cannot, the program keeps the state in a variable.

mod default_types;
mod existence;
mod flat_loops;
mod frames;
mod functions;
mod graph;
mod pairing;

use std::collections::HashMap;

use super::{Checker, Links};
use crate::diagnostic::{Level, Problem};
use crate::frontend::common::{Builder, Code};
use crate::frontend::microsoft::syntax::{Name, Primitive, Statement, StatementKind as Kind};
use crate::ir::{
    self, Argument, Arm, ArrayType, Expr, Function, Owner, StmtKind, Type, Variable, VariableId,
};
use crate::source::Span;
use graph::Graph;

#[derive(Default)]
pub(super) struct Listing<'a> {
    graph: Graph<'a>,
    pairing: pairing::Pairing,
    /// Marks the GOSUBs and RETURNs that start and end a frame on the run-time stack of FOR loops.
    changes_frame: Vec<bool>,
    /// The statement being checked.
    current: usize,
    types: default_types::TypeFlow,
    existence: existence::Existence,
    loops: flat_loops::FlatLoops,
    functions: functions::Functions,
    /// The index of the table of default types that the statement is being checked under.
    table: usize,
    /// The variables that hold what the analyses could not decide, by name.
    hidden: HashMap<String, VariableId>,
}

impl<'a> Listing<'a> {
    pub fn analyse(
        statements: &'a [Statement],
        traps: bool,
        links: &Links,
        problems: &mut Vec<Problem>,
    ) -> Self {
        let mut graph = Graph::new(statements, &links.entries);
        let mut pairing = pairing::Pairing::new(&mut graph, traps);
        let types = default_types::TypeFlow::new(&graph, problems);
        pairing.respect_types(&graph, &types);
        let existence = existence::Existence::new(&graph, &types);
        let changes_frame = frames::frame_changes(&graph, &pairing.dynamic);
        Self { graph, pairing, changes_frame, types, existence, ..Self::default() }
    }

    /// An array's type, and its lower bound if it exists from the start. One that `is_passed`
    /// between programs may or may not.
    pub fn array_type(&self, name: &Name, primitive: Primitive, is_passed: bool) -> (Type, Option<i32>) {
        let (base, subject) = (self.base_of(name, primitive), self.existence.subject(name, primitive));
        let automatic = (is_passed || subject.is_some_and(|subject| subject.is_uncertain)).then_some(base);
        let is_never_declared = !is_passed
            && subject.is_none_or(|subject| subject.definitions.is_empty() && !subject.is_uncertain);
        (
            Type::Array(ArrayType { element: primitive.into(), automatic }.into()),
            is_never_declared.then_some(base),
        )
    }

    /// The lower bound of the arrays that the DIM at `span` makes.
    pub fn base_at(&self, span: Span) -> i32 {
        let is_early =
            self.graph.find(span).is_some_and(|node| self.existence.precede_option.get(node) == Some(&true));
        if is_early { 0 } else { self.existence.base }
    }

    fn base_of(&self, name: &Name, primitive: Primitive) -> i32 {
        if self.existence.subject(name, primitive).is_some_and(|subject| subject.precedes_option) {
            0
        } else {
            self.existence.base
        }
    }

    /// Whether the statement runs only before any that uses a variable.
    pub fn is_before_all_variables(&self, span: Span) -> bool {
        self.graph.find(span).is_some_and(|node| node < self.existence.prologue)
    }
}

impl<'a> Checker<'a> {
    fn hidden_variable(&mut self, name: &str, ty: Type) -> ir::Place {
        let add = || self.program.add_variable(Variable::new(name, ty, Owner::Module));
        (*self.listing.hidden.entry(name.into()).or_insert_with(add)).into()
    }

    /// Checks `statement`, and gives the part of `rest` that it has not taken in as a loop's body.
    pub(super) fn listing_statement(
        &mut self,
        statement: &'a Statement,
        rest: &'a [Statement],
    ) -> &'a [Statement] {
        let Some(node) = self.listing.graph.find(statement.span) else { return rest };
        self.listing.current = node;
        self.use_table(self.listing.types.tables_at(node).next().unwrap_or(self.listing.table));
        self.boundary();
        let is_dim = matches!(statement.kind, Kind::Declare { .. });
        if !is_dim {
            self.note_arrays(node);
        }
        match &statement.kind {
            Kind::Begin(opener) => return self.listing_opener(node, opener, rest),
            Kind::Close(closer) => self.listing_closer(node, closer),
            Kind::If(branches) => self.choose(branches, |checker, test| {
                test.as_ref().map_or(Expr::bool(true), |test| checker.listing_condition(node, test))
            }),
            Kind::DefFn(signature, _) => {
                self.under_each_table(node, |checker| checker.execute_def(node, signature))
            }
            Kind::DefType(..) => {
                self.attempt(|checker| checker.statement(statement));
                self.change_table(node);
            }
            Kind::Option(name, _) => {
                _ = self.attempt(|checker| {
                    checker.statement(statement).map(|()| checker.execute_option(node, name))
                })
            }
            _ => self.under_each_table(node, |checker| {
                _ = checker.attempt(|checker| checker.statement(statement))
            }),
        }
        // A DIM that fails has made no array.
        if is_dim {
            self.note_arrays(node);
        }
        rest
    }

    fn note_arrays(&mut self, node: usize) {
        if self.listing.existence.marks_arrays.contains(&node) {
            let has_arrays = self.hidden_variable("has_arrays", Type::Bool);
            self.push(StmtKind::Assign(has_arrays, Expr::bool(true)));
        }
    }

    fn use_table(&mut self, table: usize) {
        self.listing.table = table;
        self.modes.default_types = self.listing.types.table(table);
    }

    /// Appends what `build` does, once for each way in which the statement's names can be typed.
    fn under_each_table(&mut self, node: usize, mut build: impl FnMut(&mut Self)) {
        let variants = self.listing.types.variants(&self.listing.graph, node);
        if variants.len() < 2 {
            return build(self);
        }
        let (earlier, mut all_fail) = (self.problems.len(), true);
        let cannot_run = |problem: &Problem| problem.level == Level::CannotRun;
        let arms = variants.into_iter().map(|tables| {
            self.use_table(tables[0]);
            let (start, body) = (self.problems.len(), self.nested(&mut build));
            all_fail &= self.problems[start..].iter().any(cannot_run);
            (tables, body)
        });
        let arms = arms.collect();
        // The analysis also finds ways that the program never takes, so a fault under some types proves nothing.
        if !all_fail {
            let found = self.problems.split_off(earlier);
            self.problems.extend(found.into_iter().filter(|problem| !cannot_run(problem)));
        }
        self.switch_on_table(arms);
    }

    fn switch_on_table(&mut self, arms: Vec<(Vec<usize>, Vec<ir::Stmt>)>) {
        let values =
            |tables: Vec<usize>| tables.into_iter().map(|table| (table as i128, table as i128)).collect();
        let mut arms: Vec<Arm> =
            arms.into_iter().map(|(tables, body)| Arm { values: values(tables), body }).collect();
        let otherwise = arms.pop().map(|last| last.body).unwrap_or_default();
        if arms.is_empty() {
            return self.output.extend(otherwise);
        }
        let current = self.hidden_variable("default_types", Type::INTEGER);
        self.push(StmtKind::Switch(self.program.load(current), arms, otherwise));
    }

    /// Records which table of default types is now in force, if some statement depends on that at run time.
    fn change_table(&mut self, node: usize) {
        if !self.listing.types.is_ever_ambiguous {
            return;
        }
        let current = self.hidden_variable("default_types", Type::INTEGER);
        let mut arms = Vec::new();
        for (before, after) in self.listing.types.changes_at(node) {
            let value = Expr::whole(after as i128, Type::INTEGER);
            arms.push((
                vec![before],
                self.nested(|checker| checker.push(StmtKind::Assign(current.clone(), value))),
            ));
        }
        self.switch_on_table(arms);
    }

    fn listing_condition(&mut self, node: usize, test: &crate::frontend::microsoft::syntax::Expr) -> Expr {
        if self.listing.types.variants(&self.listing.graph, node).len() < 2 {
            return self.condition(test);
        }
        let holds = self.temporary("holds", Type::Bool);
        self.under_each_table(node, |checker| {
            let value = checker.condition(test);
            checker.push(StmtKind::Assign(holds.clone(), value));
        });
        self.program.load(holds)
    }

    /// The base cannot change once it is set, and the first array sets it to 0.
    fn execute_option(&mut self, node: usize, name: &Name) {
        if self.modes.base != self.listing.existence.base {
            return self.fail(Code::Duplicate.at(name.span, "another OPTION BASE gives another base"));
        }
        if self.listing.existence.options_after_arrays.contains(&node) {
            let has_arrays = self.hidden_variable("has_arrays", Type::Bool);
            let body = self.nested(|checker| checker.raise(Code::Duplicate));
            self.push_if(self.program.load(has_arrays), body);
        }
    }

    pub(super) fn raise(&mut self, code: Code) {
        self.halt(Function::fallible("raise"), [Argument::Count(Expr::long(code as u8))]);
    }
}
