//! Calls in which one variable has two names.
//!
//! BYREF is `&mut`, which Rust allows only if the callee has no other way to the variable. Where it
//! has, because the variable is shared or passed twice, the call goes to a copy of the procedure
//! in which the parameter is replaced by that other way. Subscripts are passed by value, so that
//! `Exchange a(i), a(j)` is right when `i = j`. All other calls pay nothing.

use std::collections::{HashMap, HashSet};

use super::effects;
use crate::diagnostic::Problem;
use crate::ir::{
    Argument, Expr, ExprKind, MAIN, Node, NodeMut, Owner, Parameter, Place, Procedure, ProcedureId, Program,
    Resume, Step, Stmt, StmtKind, Type, Variable, VariableId, Visit,
};

const MOST_COPIES: usize = 4096;

/// What a parameter of a copy stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Binding {
    root: Root,
    steps: Vec<StepShape>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Root {
    Shared(VariableId),
    /// A new parameter of this type, which takes the place of the one at this index.
    Passed(usize, Type),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum StepShape {
    Field(usize),
    /// The types of the subscripts.
    Index(Vec<Type>),
}

struct Resolver {
    copies: HashMap<(ProcedureId, Vec<Option<Binding>>), ProcedureId>,
    /// Whether an error can abandon a call and the program go on, so that a copy would not be stored back.
    abandons_calls: bool,
}

pub(super) fn resolve(program: &mut Program, problems: &mut Vec<Problem>) {
    let resumes_at =
        |node: Node<'_>| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Resume(Resume::At(_)), .. }));
    let traps = program.handler.is_some();
    let abandons_calls = traps && (!program.reenters_main() || program[MAIN].body.any(resumes_at));
    let mut resolver = Resolver { copies: HashMap::new(), abandons_calls };
    let called_at_first = called(program);
    while resolver.redirect_calls(program) {
        if resolver.copies.len() > MOST_COPIES {
            let span = program[MAIN].body.first().map(|first| first.origin.span).unwrap_or_default();
            return problems.push(Problem::error(
                span,
                format!("variables have two names in more than {MOST_COPIES} kinds of call"),
            ));
        }
        effects::compute(program);
    }
    let still_called = called(program);
    let copies: std::collections::HashSet<ProcedureId> = resolver.copies.values().copied().collect();
    for id in program.procedure_ids() {
        let is_copy = copies.contains(&id);
        program[id].is_superseded = !still_called.contains(&id) && (is_copy || called_at_first.contains(&id));
    }
    // A procedure that nothing calls is kept, and so must be all that it calls.
    let mut pending: Vec<_> = program.procedure_ids().filter(|&id| !program[id].is_superseded).collect();
    while let Some(id) = pending.pop() {
        pending.extend(
            program[id]
                .effects
                .callees
                .clone()
                .into_iter()
                .filter(|&callee| std::mem::take(&mut program[callee].is_superseded)),
        );
    }
    each_call(program, |program, callee, arguments| {
        for (index, argument) in arguments.iter_mut().enumerate() {
            if let Argument::Reference(place) = argument
                && must_move_out(program, *callee, index, place)
            {
                *argument = Argument::Copied(place.clone());
            }
        }
    });
}

/// The procedures that the main routine can get to.
fn called(program: &Program) -> HashSet<ProcedureId> {
    let (mut called, mut pending) = (HashSet::from([MAIN]), vec![MAIN]);
    while let Some(id) = pending.pop() {
        pending.extend(program[id].effects.callees.iter().filter(|&&callee| called.insert(callee)));
    }
    called
}

/// Lets `change` rewrite each call. It sees every procedure's body as it was before.
fn each_call(
    program: &mut Program,
    mut change: impl FnMut(&mut Program, &mut ProcedureId, &mut Vec<Argument>),
) {
    for id in program.procedure_ids() {
        if !program[id].effects.callees.is_empty()
            && program[id].body.any(|node| matches!(node, Node::Place(_, crate::ir::Access::Pass(..))))
        {
            let mut body = program[id].body.clone();
            body.visit_mut(&mut |node| {
                if let NodeMut::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) = node {
                    change(program, callee, arguments);
                }
            });
            program[id].body = body;
        }
    }
}

/// Whether a shared variable cannot stay borrowed while the callee has the struct that holds it.
fn must_move_out(program: &Program, callee: ProcedureId, index: usize, place: &Place) -> bool {
    let effects = &program[callee].effects;
    let is_costly_to_clone = program.type_of(place).is_array() && effects.changes_shared();
    program[place.variable].is_shared
        && effects.uses_shared()
        && (program.writes_argument(callee, index) || is_costly_to_clone)
}

/// Whether Rust would refuse to borrow both, if one is mutable.
fn overlap(first: &Place, second: &Place) -> bool {
    first.variable == second.variable && !first.is_other_field_than(second)
}

fn shapes(steps: &[Step]) -> Vec<StepShape> {
    let shape = |step: &Step| match step {
        Step::Field(index) => StepShape::Field(*index),
        Step::Index(subscripts) => {
            StepShape::Index(subscripts.iter().map(|subscript| subscript.ty.clone()).collect())
        }
    };
    steps.iter().map(shape).collect()
}

impl Resolver {
    /// Says whether any call was changed.
    fn redirect_calls(&mut self, program: &mut Program) -> bool {
        let (mut has_changed, known) = (false, program.procedures.len());
        each_call(program, |program, callee, arguments| {
            // A copy made in this pass has no effects worked out yet.
            let bindings =
                if callee.0 < known { self.bindings(program, *callee, arguments) } else { Vec::new() };
            if bindings.iter().any(Option::is_some) {
                *arguments = pass_for_copy(arguments, &bindings);
                *callee = *self
                    .copies
                    .entry((*callee, bindings))
                    .or_insert_with_key(|(original, bindings)| copy(program, *original, bindings));
                has_changed = true;
            }
        });
        has_changed
    }

    /// For each argument, what the parameter must be replaced by, if anything.
    fn bindings(
        &self,
        program: &Program,
        callee: ProcedureId,
        arguments: &[Argument],
    ) -> Vec<Option<Binding>> {
        let references = || {
            arguments.iter().enumerate().filter_map(|(index, argument)| {
                if let Argument::Reference(place) = argument { Some((index, place)) } else { None }
            })
        };
        let effects = &program[callee].effects;
        let mut bindings = vec![None; arguments.len()];
        for (index, place) in references() {
            let group: Vec<_> = references().filter(|other| other.1.variable == place.variable).collect();
            let is_written = |index| program.writes_argument(callee, index);
            let clashes = group
                .iter()
                .any(|a| group.iter().any(|b| a.0 != b.0 && is_written(a.0) && overlap(a.1, b.1)));
            let is_seen = effects.writes.contains(&place.variable)
                || must_move_out(program, callee, index, place)
                    && (self.abandons_calls || effects.touches.contains(&place.variable));
            if is_seen || clashes && program[place.variable].is_shared {
                bindings[index] =
                    Some(Binding { root: Root::Shared(place.variable), steps: shapes(&place.steps) });
            } else if clashes {
                let is_common = |&depth: &usize| {
                    matches!(place.steps[depth], Step::Field(_))
                        && group.iter().all(|other| other.1.steps.get(depth) == Some(&place.steps[depth]))
                };
                let (common, own) =
                    place.steps.split_at((0..place.steps.len()).take_while(is_common).count());
                let ty = program.type_of(&Place { variable: place.variable, steps: common.to_vec() }).clone();
                bindings[index] = Some(Binding { root: Root::Passed(group[0].0, ty), steps: shapes(own) });
            }
        }
        bindings
    }
}

fn pass_for_copy(arguments: &[Argument], bindings: &[Option<Binding>]) -> Vec<Argument> {
    let mut passed = Vec::new();
    for (index, (argument, binding)) in arguments.iter().zip(bindings).enumerate() {
        let (Some(binding), Some(place)) = (binding, argument.place()) else {
            passed.push(argument.clone());
            continue;
        };
        if matches!(binding.root, Root::Passed(first, _) if first == index) {
            let steps = place.steps[..place.steps.len() - binding.steps.len()].to_vec();
            passed.push(Argument::Reference(Place { variable: place.variable, steps }));
        }
        passed.extend(place.subscripts().cloned().map(Argument::Exact));
    }
    passed
}

fn copy(program: &mut Program, original: ProcedureId, bindings: &[Option<Binding>]) -> ProcedureId {
    let mut procedure = Procedure { method_of: None, ..program[original].clone() };
    let (mut replacements, mut roots) = (HashMap::new(), HashMap::new());
    for (parameter, binding) in std::mem::take(&mut procedure.parameters).into_iter().zip(bindings) {
        let Some(binding) = binding else {
            procedure.parameters.push(parameter);
            continue;
        };
        let name = program[parameter.variable].name.clone();
        let mut add_parameter = |program: &mut Program, name: String, ty: &Type, by_reference| {
            let variable = program.add_variable(Variable::new(name, ty.clone(), Owner::Call));
            procedure.parameters.push(Parameter { variable, by_reference });
            variable
        };
        let root = match &binding.root {
            Root::Shared(variable) => *variable,
            Root::Passed(first, ty) => *roots.entry(first).or_insert_with(|| {
                add_parameter(
                    program,
                    if binding.steps.is_empty() { name.clone() } else { "whole".into() },
                    ty,
                    true,
                )
            }),
        };
        let mut place = Place::from(root);
        for step in &binding.steps {
            let subscript = |ty| {
                let variable = add_parameter(program, format!("{name}_index"), ty, false);
                program.load(variable.into())
            };
            place.steps.push(match step {
                StepShape::Field(index) => Step::Field(*index),
                StepShape::Index(types) => Step::Index(types.iter().map(subscript).collect()),
            });
        }
        replacements.insert(parameter.variable, place);
    }
    procedure.name +=
        &bindings.iter().flatten().next().map_or_else(String::new, |binding| match binding.root {
            Root::Shared(variable) => format!("_on_{}", program[variable].name),
            Root::Passed(..) => "_aliased".into(),
        });
    procedure.body.visit_mut(&mut |node| {
        if let NodeMut::Place(place) = node
            && let Some(replacement) = replacements.get(&place.variable)
        {
            place.variable = replacement.variable;
            place.steps.splice(..0, replacement.steps.iter().cloned());
        }
    });
    program.add_procedure(procedure)
}
