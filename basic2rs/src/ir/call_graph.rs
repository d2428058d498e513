//! Which procedures call which.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Expr, ExprKind, MAIN, Node, ProcedureId, Program, Role, Visit, machine_of};

/// A procedure that traps errors calls the main routine, for its handler.
pub(crate) fn handler_host(program: &Program, id: ProcedureId) -> Option<ProcedureId> {
    let traps = id != MAIN && machine_of(&program[id].body).is_some_and(|machine| machine.traps);
    (traps || matches!(program[id].role, Role::Handler { runs_main: true, .. })).then_some(MAIN)
}

/// The procedures that `id` calls, for a stage that cannot rely on its effects.
pub(crate) fn callees(program: &Program, id: ProcedureId) -> Vec<ProcedureId> {
    let body = &program[id].body;
    let mut callees = Vec::from_iter(handler_host(program, id));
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
