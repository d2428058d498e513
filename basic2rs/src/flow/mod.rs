//! Turns labels, jumps and error handlers into control flow that Rust has.

mod boundaries;
mod machine;
mod tidy;

use std::collections::{HashMap, HashSet};

pub(crate) use tidy::falls_through;

use crate::ir::{Label, MAIN, Node, Program, Resume, Stmt, StmtKind, Visit, machine_of};
use crate::options::ControlFlow;

pub(crate) fn lower(program: &mut Program, _: ControlFlow) {
    for id in program.procedure_ids() {
        let mut body = std::mem::take(&mut program[id].body);
        let handler = program.handler.filter(|_| id == MAIN);
        boundaries::drop_needless(&mut body);
        tidy::simplify(&mut body, handler);
        let traps = handler.is_some()
            || body.any(|node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Boundary { .. }, .. })));
        if traps || body.any(|node| matches!(node, Node::Stmt(stmt) if is_unstructured(stmt))) {
            body = machine::build(program, id, body, traps);
        }
        program[id].body = body;
    }
    if program.reenters_main() {
        share_handler_variables(program);
    }
}

fn is_unstructured(stmt: &Stmt) -> bool {
    use StmtKind::*;
    matches!(stmt.kind, Label(_) | GoTo(_) | GoSub(_) | Return(_) | Resume(_))
}

/// The label that a statement passes control to, now or at a later RETURN.
fn target(stmt: &Stmt) -> Option<Label> {
    use StmtKind::*;
    match stmt.kind {
        GoTo(label)
        | GoSub(label)
        | PushReturn(label)
        | Return(Some(label))
        | Resume(self::Resume::At(label)) => Some(label),
        _ => None,
    }
}

/// An error in a procedure runs the handler in a second call of the main routine, which must see
/// the first call's values of the variables that the handler can use before it resumes.
fn share_handler_variables(program: &mut Program) {
    let Some(machine) = machine_of(&program[MAIN].body) else { return };
    let states: HashMap<_, _> = machine.states.iter().map(|state| (state.label, state)).collect();
    let (mut pending, mut seen, mut used) = (Vec::from_iter(program.handler), HashSet::new(), Vec::new());
    while let Some(label) = pending.pop() {
        let Some(state) = states.get(&label).filter(|_| seen.insert(label)) else { continue };
        state.body.visit(&mut |node| match node {
            Node::Stmt(stmt) if !matches!(stmt.kind, StmtKind::Resume(_)) => pending.extend(target(stmt)),
            node => used.extend(node.variable().map(|used| used.0)),
        });
    }
    used.into_iter().for_each(|variable| program[variable].is_shared = true);
}
