//! What each procedure reads and writes, together with all that it calls.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::ir::{
    Access, Effects, Expr, ExprKind, MAIN, Node, ProcedureId, Program, Receiver, Visit, machine_of,
};

/// The procedures that `id` calls. One that traps errors calls the main routine, for its handler.
pub(crate) fn callees(program: &Program, id: ProcedureId) -> Vec<ProcedureId> {
    let body = &program[id].body;
    let mut callees =
        Vec::from_iter((id != MAIN && machine_of(body).is_some_and(|machine| machine.traps)).then_some(MAIN));
    body.visit(&mut |node| {
        if let Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = node {
            callees.push(*callee)
        }
    });
    callees.sort();
    callees.dedup();
    callees
}

/// Groups of procedures that call each other, each after all that it calls.
pub(crate) fn bottom_up(calls: &[Vec<ProcedureId>]) -> Vec<Vec<ProcedureId>> {
    let mut graph = DiGraph::<(), ()>::new();
    calls.iter().for_each(|_| _ = graph.add_node(()));
    for (caller, callees) in calls.iter().enumerate() {
        graph.extend_with_edges(
            callees.iter().map(|callee| (NodeIndex::new(caller), NodeIndex::new(callee.0))),
        );
    }
    let ids = |group: Vec<NodeIndex>| group.into_iter().map(|node| ProcedureId(node.index())).collect();
    kosaraju_scc(&graph).into_iter().map(ids).collect()
}

pub(crate) fn compute(program: &mut Program) {
    let calls: Vec<Vec<ProcedureId>> = program.procedure_ids().map(|id| callees(program, id)).collect();
    program.procedures.iter_mut().for_each(|procedure| procedure.effects = Effects::default());
    // Callees come first, so only procedures that call each other need more than one pass.
    for ids in bottom_up(&calls) {
        let is_recursive = ids.len() > 1 || calls[ids[0].0].contains(&ids[0]);
        loop {
            let mut has_changed = false;
            for &id in &ids {
                let effects = effects_of(program, id, &calls[id.0], is_recursive);
                has_changed |= program[id].effects != effects;
                program[id].effects = effects;
            }
            if !is_recursive || !has_changed {
                break;
            }
        }
    }
}

fn effects_of(program: &Program, id: ProcedureId, callees: &[ProcedureId], is_recursive: bool) -> Effects {
    let body = &program[id].body;

    let uses_basic = is_recursive || machine_of(body).is_some_and(|machine| machine.traps);
    let mut effects = Effects { is_recursive, uses_basic, ..Effects::default() };
    for callee in callees.iter().map(|&callee| &program[callee].effects) {
        effects.touches.extend(&callee.touches);
        effects.writes.extend(&callee.writes);
        effects.uses_basic |= callee.uses_basic;
    }
    body.visit(&mut |node| {
        if let Node::Expr(Expr { kind: ExprKind::Runtime(function, _), .. }) = node {
            effects.uses_basic |= function.receiver == Receiver::Basic;
        }
        if let Node::Expr(Expr { kind: ExprKind::Object(operation, _), .. }) = node {
            effects.uses_basic |= operation.uses_basic();
        }
        let Some((variable, access)) = node.variable() else { return };
        let is_shared = program[variable].is_shared;
        effects.touches.extend(is_shared.then_some(variable));
        let is_written = match access {
            Access::Read => false,
            Access::Assign | Access::Modify => true,
            Access::Pass(callee, index) => program.writes_argument(callee, index),
        };
        if is_shared { &mut effects.writes } else { &mut effects.writes_own }
            .extend(is_written.then_some(variable));
    });
    effects
}
