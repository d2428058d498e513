//! Takes variables out of the struct that functions share.
//!
//! A subroutine sees all of its routine's variables, but few values really pass in or out. Where
//! that is few enough, they become parameters and a result. A variable that has to stay shared
//! is still private to each function that only uses it for itself, as most use `I`.
//!
//! ```text
//! a = 2; sub_30(); print(b)      fn sub_30() { b = -a }
//!     =>  let b = sub_30(2); print(b)      fn sub_30(a) -> f32 { -a }
//! ```
//!
//! It assumes that once an error has left a subroutine, the program reads only variables that are marked as shared
//! already, or that it has assigned since. `catch` sees to that, and a state machine that traps is left alone.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::call_graph;
use super::liveness::{Facts, Liveness, Set, Summary, Tracked};
use super::stretches::{Stretches, Surroundings};
use crate::ir::{
    Access, Argument, Expr, ExprKind, MAIN, Node, NodeMut, Owner, Parameter, ProcedureId, Program, Stmt,
    StmtKind, Type, Variable, VariableId, Visit, bottom_up,
};

const MOST_PARAMETERS: usize = 4;

/// A routine and the functions that share its variables, callees first, and what flows between them.
struct Family {
    members: Vec<ProcedureId>,
    calls: HashMap<ProcedureId, Vec<ProcedureId>>,
    tracked: Tracked,
    inputs: HashMap<ProcedureId, Set>,
    outputs: HashMap<ProcedureId, Set>,
    summaries: HashMap<ProcedureId, Summary>,
    live_after: HashMap<ProcedureId, Set>,
}

/// Each routine that has subroutines, or DEF FNs, with those and itself, callees first.
fn families(program: &Program, calls: &[Vec<ProcedureId>]) -> BTreeMap<ProcedureId, Vec<ProcedureId>> {
    let mut families: BTreeMap<ProcedureId, Vec<ProcedureId>> = BTreeMap::new();
    for id in bottom_up(calls).into_iter().flatten() {
        families
            .entry(program[id].parent.unwrap_or(if program[id].is_formula { MAIN } else { id }))
            .or_default()
            .push(id);
    }
    families.retain(|_, members| members.len() > 1);
    families
}

/// Gives each subroutine a way to the local variables of the routine that it was part of.
pub(super) fn link_subroutines(program: &mut Program) {
    if program.procedures.iter().all(|procedure| procedure.parent.is_none()) {
        return;
    }
    let calls = call_graph(program);
    for (head, members) in families(program, &calls) {
        if head == MAIN {
            keep_in_module(program, &members)
        } else {
            pass_locals(program, head, members, &calls)
        }
    }
}

/// The main routine has one call, so its locals may as well last as long as the program.
fn keep_in_module(program: &mut Program, members: &[ProcedureId]) {
    let in_signatures = signature_variables(program, members, MAIN);
    let in_subroutines =
        members.iter().filter(|&&id| program[id].parent.is_some()).flat_map(|&id| mentioned(program, id));
    for variable in Vec::from_iter(in_subroutines) {
        if program[variable].owner == Owner::Call && !in_signatures.contains(&variable) {
            program[variable].owner = Owner::Module;
        }
    }
}

pub(super) fn unshare(program: &mut Program) {
    for id in program.procedure_ids() {
        spell_out_resets(program, id);
    }
    let calls = call_graph(program);
    if let Some(members) = families(program, &calls).remove(&MAIN) {
        unshare_module(program, members, &calls);
    }
}

fn is_scalar(ty: &Type) -> bool {
    ty.is_number() || matches!(ty, Type::String | Type::Enum(_))
}

/// Whether the choice tests one call's result, and reads no variable.
fn is_whole_test(choice: &Stmt) -> bool {
    let mut uses = 0;
    choice.visit_shallow(&mut |node| uses += usize::from(node.is_call() || node.variable().is_some()));
    uses == 1
}

/// CLEAR assigns each variable, and most of those values are never read.
fn spell_out_resets(program: &mut Program, id: ProcedureId) {
    let mut body = std::mem::take(&mut program[id].body);
    Stmt::rewrite(&mut body, &mut |mut stmt, out| {
        if let StmtKind::Reset(variables) = &mut stmt.kind {
            for variable in variables.extract_if(.., |variable| {
                program[*variable].bounds.is_none() && !program[*variable].ty.is_set_by_method()
            }) {
                let value = Expr::new(ExprKind::Default, program[variable].ty.clone());
                out.push(Stmt::new(StmtKind::Assign(variable.into(), value), stmt.origin));
            }
        }
        out.push(stmt);
    });
    program[id].body = body;
}

fn mentioned(program: &Program, id: ProcedureId) -> BTreeSet<VariableId> {
    let mut variables = BTreeSet::new();
    program[id].body.visit(&mut |node| variables.extend(node.variable_id()));
    variables
}

/// The parameters and results of the members other than `head`.
fn signature_variables(
    program: &Program,
    members: &[ProcedureId],
    head: ProcedureId,
) -> BTreeSet<VariableId> {
    let others = members.iter().filter(|&&id| id != head).map(|&id| &program[id]);
    others
        .flat_map(|procedure| {
            procedure.parameters.iter().map(|parameter| parameter.variable).chain(procedure.result)
        })
        .collect()
}

fn unshare_module(program: &mut Program, members: Vec<ProcedureId>, calls: &[Vec<ProcedureId>]) {
    // What a real procedure can get at stays where it is, and so does all that it calls.
    let is_member =
        |id: ProcedureId| id == MAIN || program[id].is_formula || program[id].parent == Some(MAIN);
    let (mut outside, mut pending) =
        (BTreeSet::new(), Vec::from_iter(program.procedure_ids().filter(|&id| !is_member(id))));
    while let Some(id) = pending.pop() {
        if outside.insert(id) {
            pending.extend(&calls[id.0]);
        }
    }
    let used_outside: BTreeSet<VariableId> = outside.iter().flat_map(|&id| mentioned(program, id)).collect();
    let is_free = |variable: &VariableId| {
        let declared = &program[*variable];
        declared.owner == Owner::Module
            && !declared.is_shared
            && is_scalar(&declared.ty)
            && !used_outside.contains(variable)
    };
    let tracked = Tracked::new(
        members.iter().filter(|&&id| id != MAIN).flat_map(|&id| mentioned(program, id)).filter(is_free),
    );
    if program.traps_in_machine() {
        return;
    }
    let family = Family::new(program, MAIN, members, calls, tracked.none(), tracked);
    let passed = family.choose_passed(program);
    family.privatize(program, &passed);
    passed.ones().for_each(|number| program[family.tracked.variables[number]].owner = Owner::Call);
    family.pass(program, MAIN, &passed, |_| false);
}

/// For each procedure that has subroutines, the variables that `link_subroutines` would pass to each of those.
pub(super) fn passed_locals(
    program: &Program,
) -> Vec<(ProcedureId, BTreeMap<ProcedureId, BTreeSet<VariableId>>)> {
    if program.procedures.iter().all(|procedure| procedure.parent.is_none_or(|parent| parent == MAIN)) {
        return Vec::new();
    }
    let calls = call_graph(program);
    let passed = |(head, members): (ProcedureId, Vec<ProcedureId>)| {
        let family = local_family(program, head, members, &calls);
        let variables = |id| {
            family.inputs[id]
                .union(&family.outputs[id])
                .map(|number| family.tracked.variables[number])
                .collect()
        };
        (head, family.inputs.keys().map(|id| (*id, variables(id))).collect())
    };
    families(program, &calls).into_iter().filter(|(head, _)| *head != MAIN).map(passed).collect()
}

/// A procedure's variables last for one call, so its subroutines get all that they use as parameters.
fn pass_locals(
    program: &mut Program,
    head: ProcedureId,
    members: Vec<ProcedureId>,
    calls: &[Vec<ProcedureId>],
) {
    let (family, aliases) = (local_family(program, head, members, calls), references(program, head));
    family.pass(program, head, &family.tracked.all(), |variable| aliases.contains(&variable));
}

fn references(program: &Program, id: ProcedureId) -> Vec<VariableId> {
    program[id]
        .parameters
        .iter()
        .filter(|parameter| parameter.by_reference)
        .map(|parameter| parameter.variable)
        .collect()
}

fn local_family(
    program: &Program,
    head: ProcedureId,
    members: Vec<ProcedureId>,
    calls: &[Vec<ProcedureId>],
) -> Family {
    let in_signatures = signature_variables(program, &members, head);
    let used = members.iter().filter(|&&id| id != head).flat_map(|&id| mentioned(program, id));
    let tracked = Tracked::new(
        used.filter(|variable| program[*variable].owner == Owner::Call && !in_signatures.contains(variable)),
    );
    let by_reference = references(program, head);
    let mut at_exit = tracked.none();
    at_exit.extend(
        program[head].result.iter().chain(&by_reference).filter_map(|&variable| tracked.number(variable)),
    );
    let mut family = Family::new(program, head, members, calls, at_exit, tracked);
    // A parameter may be another name for a shared variable, so every access must go to the caller's.
    let lasting: Set = family
        .tracked
        .variables
        .iter()
        .enumerate()
        .filter_map(|(number, variable)| by_reference.contains(variable).then_some(number))
        .collect();
    for (id, touched) in family.closure(program, |_| true) {
        family.outputs.entry(id).and_modify(|outputs| outputs.extend(touched.intersection(&lasting)));
    }
    family
}

impl Family {
    fn new(
        program: &Program,
        head: ProcedureId,
        members: Vec<ProcedureId>,
        calls: &[Vec<ProcedureId>],
        at_exit: Set,
        tracked: Tracked,
    ) -> Self {
        let known: BTreeSet<ProcedureId> = members.iter().copied().filter(|&id| id != head).collect();
        let calls = members
            .iter()
            .map(|&id| (id, calls[id.0].iter().copied().filter(|callee| known.contains(callee)).collect()))
            .collect();
        let (inputs, outputs, summaries, live_after) = Default::default();
        let mut family = Self { members, calls, tracked, inputs, outputs, summaries, live_after };
        let (tracked, others) = (&family.tracked, || family.members.iter().copied().filter(|&id| id != head));

        let mut summaries: HashMap<_, _> =
            others().map(|id| (id, Summary { uses: tracked.none(), keeps: tracked.none() })).collect();
        to_fixed_point(others(), |id| {
            let [uses, keeps] = [tracked.none(), tracked.all()]
                .map(|at_exit| Liveness::of(&program[id].body, at_exit, tracked, &summaries, None));
            let summary = Summary { uses, keeps };
            summaries.insert(id, summary.clone()) != Some(summary)
        });
        let mut live_after: HashMap<_, _> =
            others().map(|id| (id, tracked.none())).chain([(head, at_exit)]).collect();
        to_fixed_point(family.members.iter().rev().copied(), |id| {
            let (at_exit, mut has_grown) = (live_after[&id].clone(), false);
            let mut note_calls = |stmt: &Stmt, facts: Facts<'_>| {
                stmt.visit_shallow(&mut |node| {
                    let Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = node else { return };
                    let Some(live) = live_after.get_mut(callee).filter(|_| *callee != head) else { return };
                    let before = live.count_ones(..);
                    match (&stmt.kind, facts.past_test.filter(|_| is_whole_test(stmt))) {
                        (StmtKind::Eval(call), _) if call.ty == Type::Never => {}
                        (StmtKind::Eval(call), _) if call.as_guard().is_none() => {
                            live.union_with(facts.after)
                        }
                        (_, Some(past_test)) => live.union_with(past_test),
                        // The call is part of a statement, which may go on to read or to jump.
                        _ => [facts.before, facts.after].into_iter().for_each(|more| live.union_with(more)),
                    }
                    has_grown |= live.count_ones(..) > before;
                });
            };
            Liveness::of(&program[id].body, at_exit, tracked, &summaries, Some(&mut note_calls));
            has_grown
        });
        for (id, mut outputs) in family.closure(program, |access| access != Access::Read) {
            let Some(summary) = summaries.get(&id) else { continue };
            outputs.intersect_with(&live_after[&id]);
            family.inputs.insert(id, &summary.uses | &(&outputs & &summary.keeps));
            family.outputs.insert(id, outputs);
        }
        Self { summaries, live_after, ..family }
    }

    /// For each member, the variables that it or its callees access in a way that is `wanted`.
    fn closure(&self, program: &Program, wanted: impl Fn(Access) -> bool) -> HashMap<ProcedureId, Set> {
        let direct = |&id: &ProcedureId| {
            let mut set = self.tracked.none();
            program[id].body.visit(&mut |node| {
                set.extend(
                    node.variable()
                        .filter(|&(_, access)| wanted(access))
                        .and_then(|(variable, _)| self.tracked.number(variable)),
                )
            });
            (id, set)
        };
        let mut sets: HashMap<_, _> = self.members.iter().map(direct).collect();
        to_fixed_point(self.members.iter().copied(), |id| {
            let grown = self.calls[&id].iter().fold(sets[&id].clone(), |set, callee| &set | &sets[callee]);
            sets.insert(id, grown.clone()) != Some(grown)
        });
        sets
    }

    /// The variables that can be parameters and results everywhere. Those that fewest functions need go first.
    fn choose_passed(&self, program: &Program) -> Set {
        let mut needs = vec![(Vec::new(), Vec::new()); self.tracked.variables.len()];
        for &id in self.members.iter().filter(|&&id| id != MAIN) {
            self.inputs[&id].ones().for_each(|number| needs[number].0.push(id));
            self.outputs[&id].ones().for_each(|number| needs[number].1.push(id));
        }
        let mut order = Vec::from_iter(0..needs.len());
        order.sort_by_key(|&number| needs[number].0.len() + needs[number].1.len());
        let mut room: HashMap<_, _> = self
            .members
            .iter()
            .map(|&id| {
                let procedure = &program[id];
                if procedure.role.is_handler() {
                    return (id, (0, false));
                }
                // A function with many inputs takes the struct anyway.
                let parameters =
                    if self.inputs.get(&id).is_some_and(|inputs| inputs.count_ones(..) > 2 * MOST_PARAMETERS)
                    {
                        0
                    } else {
                        MOST_PARAMETERS
                    };
                (
                    id,
                    (
                        parameters.saturating_sub(procedure.parameters.len()),
                        procedure.result.is_none()
                            && self.outputs.get(&id).is_some_and(|outputs| outputs.count_ones(..) == 1),
                    ),
                )
            })
            .collect();
        let mut passed = self.tracked.none();
        for number in order {
            let (readers, writers) = &needs[number];
            if readers.iter().all(|id| room[id].0 > 0) && writers.iter().all(|id| room[id].1) {
                readers
                    .iter()
                    .for_each(|id| _ = room.entry(*id).and_modify(|(parameters, _)| *parameters -= 1));
                passed.insert(number);
            }
        }
        passed
    }

    /// Gives a function its own variable in place of a shared one wherever nothing flows through that to another.
    fn privatize(&self, program: &mut Program, passed: &Set) {
        for &id in &self.members {
            let mut flowing = passed.clone();
            for function in self.calls[&id].iter().chain([&id]).filter(|&&function| function != MAIN) {
                flowing |= &self.inputs[function] | &self.outputs[function];
            }
            let (mut body, mut privates) = (std::mem::take(&mut program[id].body), HashMap::new());
            let mut private = |shared: VariableId| {
                let copy = |program: &Program| Variable { owner: Owner::Call, ..program[shared].clone() };
                *privates.entry(shared).or_insert_with(|| program.add_variable(copy(program)))
            };
            let (tracked, wanted) = (&self.tracked, &flowing ^ passed);
            if !wanted.is_clear() {
                crate::ir::number(&mut body);
                let mut surroundings = Surroundings::default();
                let mut note = |stmt: &Stmt, facts: Facts<'_>| surroundings.note(stmt, &facts, tracked);
                Liveness::of(&body, self.live_after[&id].clone(), tracked, &self.summaries, Some(&mut note));
                let flows = &|number: usize, callee: ProcedureId| {
                    [&self.inputs, &self.outputs]
                        .iter()
                        .any(|all| all.get(&callee).is_some_and(|set| set[number]))
                };
                Stretches { surroundings, tracked, wanted: &wanted, flows, private: &mut private }
                    .rename(&mut body);
            }
            body.visit_mut(&mut |node| {
                if let NodeMut::Place(place) = node
                    && tracked.number(place.variable).is_some_and(|number| !flowing[number])
                {
                    place.variable = private(place.variable);
                }
            });
            program[id].body = body;
        }
    }

    /// Makes parameters and results of the variables in `passed`. Each function knows one by the same id.
    fn pass(
        &self,
        program: &mut Program,
        head: ProcedureId,
        passed: &Set,
        is_alias: impl Fn(VariableId) -> bool,
    ) {
        let mut added: HashMap<ProcedureId, (Vec<Parameter>, Option<VariableId>)> = HashMap::new();
        for &id in self.members.iter().filter(|&&id| id != head) {
            let (inputs, outputs, variables) =
                (&self.inputs[&id] & passed, &self.outputs[&id] & passed, &self.tracked.variables);
            let is_plain = |variable: &VariableId| is_scalar(&program[*variable].ty) && !is_alias(*variable);
            let only =
                outputs.ones().next().map(|number| variables[number]).filter(|_| outputs.count_ones(..) == 1);
            let result = only.filter(|only| program[id].result.is_none() && is_plain(only));
            let parameter = |number: usize| {
                let variable = variables[number];
                let by_reference = Some(variable) != result && (outputs[number] || !is_plain(&variable));
                (by_reference || inputs[number]).then_some(Parameter { variable, by_reference })
            };
            let parameters: Vec<Parameter> =
                inputs.union(&outputs).collect::<BTreeSet<_>>().into_iter().filter_map(parameter).collect();
            program[id].parameters.extend(&parameters);
            program[id].result = program[id].result.or(result);
            added.insert(id, (parameters, result));
        }
        for &id in &self.members {
            let mut body = std::mem::take(&mut program[id].body);
            body.visit_mut(&mut |node| match node {
                NodeMut::Stmt(stmt) => {
                    if let StmtKind::Eval(Expr { kind: kind @ ExprKind::Call(..), ty: Type::Unit, .. }) =
                        &stmt.kind
                        && let ExprKind::Call(callee, _) = kind
                        && let Some(&(_, Some(result))) = added.get(callee)
                    {
                        stmt.kind = StmtKind::Assign(
                            result.into(),
                            Expr::new(kind.clone(), program[result].ty.clone()),
                        );
                    }
                }
                NodeMut::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) => {
                    arguments.extend(
                        added.get(callee).into_iter().flat_map(|(parameters, _)| parameters).map(
                            |parameter| match parameter.by_reference {
                                true => Argument::Reference(parameter.variable.into()),
                                false => Argument::Exact(program.load(parameter.variable.into())),
                            },
                        ),
                    );
                }
                _ => {}
            });
            program[id].body = body;
        }
    }
}

/// Updates each in turn, round after round, until `update` reports no change for any.
fn to_fixed_point(
    order: impl Iterator<Item = ProcedureId> + Clone,
    mut update: impl FnMut(ProcedureId) -> bool,
) {
    while order.clone().filter(|&id| update(id)).count() > 0 {}
}
