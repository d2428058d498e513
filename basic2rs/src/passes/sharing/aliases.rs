//! Calls in which one variable has two names.
//!
//! BYREF is `&mut`, which Rust allows only if the callee has no other way to the variable. Where it
//! has, because the variable is shared or passed twice, the call goes to a copy of the procedure
//! in which the parameter is replaced by that other way. Subscripts are passed by value, so that
//! `Exchange a(i), a(j)` is right when `i = j`. All other calls pay nothing.
//!
//! A FIELD variable has a second name too: its file's record. A procedure that may use both gets the variable itself.

use std::collections::{HashMap, HashSet};

use super::effects;
use super::specialise::{Binding, Root, call_of_copy, copy, lift_checks, shapes};
use crate::diagnostic::Problem;
use crate::ir::{
    Access, Argument, Expr, ExprKind, MAIN, Node, NodeMut, Origin, Place, ProcedureId, Program, Resume, Step,
    Stmt, StmtKind, Type, Visit,
};

const MOST_COPIES: usize = 4096;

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
    let copies: HashSet<ProcedureId> = resolver.copies.values().copied().collect();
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
    each_call(program, |program, call, _| {
        let ExprKind::Call(callee, arguments) = &mut call.kind else { return };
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
fn each_call(program: &mut Program, mut change: impl FnMut(&mut Program, &mut Expr, Origin)) {
    for id in program.procedure_ids() {
        if !program[id].effects.callees.is_empty()
            && program[id].body.any(|node| matches!(node, Node::Place(_, Access::Pass(..))))
        {
            let (mut body, mut origin) = (program[id].body.clone(), Origin::default());
            body.visit_mut(&mut |node| match node {
                NodeMut::Stmt(stmt) => origin = stmt.origin,
                NodeMut::Expr(call @ Expr { kind: ExprKind::Call(..), .. }) => change(program, call, origin),
                _ => {}
            });
            lift_checks(&mut body);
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

impl Resolver {
    /// Says whether any call was changed.
    fn redirect_calls(&mut self, program: &mut Program) -> bool {
        let (mut has_changed, known) = (false, program.procedures.len());
        each_call(program, |program, call, origin| {
            let ExprKind::Call(callee, arguments) = &call.kind else { return };
            // A copy made in this round has no effects worked out yet.
            let bindings =
                if callee.0 < known { self.bindings(program, *callee, arguments) } else { Vec::new() };
            if bindings.iter().any(Option::is_some) {
                let specialised = *self
                    .copies
                    .entry((*callee, bindings.clone()))
                    .or_insert_with(|| copy(program, *callee, &bindings));
                *call = call_of_copy(program, specialised, (arguments, &bindings), call.ty.clone(), origin);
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
            let group: Vec<_> = references().filter(|(_, other)| other.variable == place.variable).collect();
            // What is moved out for the call is as exclusive as what is written.
            let is_exclusive = |index, place| {
                program.writes_argument(callee, index) || must_move_out(program, callee, index, place)
            };
            let clashes = group.iter().any(|&(taken, first)| {
                group.iter().any(|&(other, second)| {
                    taken != other && is_exclusive(taken, first) && overlap(first, second)
                })
            });
            let is_seen = effects.writes.contains(&place.variable)
                || must_move_out(program, callee, index, place)
                    && (self.abandons_calls || effects.touches.contains(&place.variable));
            if is_seen || clashes && program[place.variable].is_shared {
                bindings[index] =
                    Some(Binding { root: Root::Shared(place.variable), steps: shapes(&place.steps) });
            } else if clashes {
                let is_common = |&depth: &usize| {
                    matches!(place.steps[depth], Step::Field(_))
                        && group.iter().all(|(_, other)| other.steps.get(depth) == Some(&place.steps[depth]))
                };
                let (common, remaining) =
                    place.steps.split_at((0..place.steps.len()).take_while(is_common).count());
                let ty = program.type_of(&Place { variable: place.variable, steps: common.to_vec() }).clone();
                bindings[index] =
                    Some(Binding { root: Root::Passed(group[0].0, ty), steps: shapes(remaining) });
            }
        }
        for (index, argument) in arguments.iter().enumerate() {
            let Argument::Copied(place) = argument else { continue };
            if *program.type_of(place) == Type::Field
                && (effects.uses_records || program.writes_argument(callee, index))
            {
                let variable = &program[place.variable];
                let root = if variable.is_shared {
                    Root::Shared(place.variable)
                } else {
                    Root::Passed(index, variable.ty.clone())
                };
                bindings[index] = Some(Binding { root, steps: shapes(&place.steps) });
            }
        }
        bindings
    }
}
