//! Gives each variable the smallest home that it can have.
//!
//! BASIC's variables last as long as their program. Liveness shows where their values really flow,
//! and so which can be parameters and results (`unshare`), which are `let`s and where (`scopes`),
//! and which loops are `for` loops (`counting`).
//!
//! ```text
//! i = 1; loop { if i > 3 { break }; t = i * i; print(t); i = add(i, 1) }
//!     =>  for i in 1..=3 { let t = i * i; print(t) }
//! ```

mod counting;
mod frames;
mod literals;
mod liveness;
mod mutability;
mod results;
mod scopes;
mod statics;
mod stretches;
mod unshare;

use super::Context;
use super::flow::polish;
use crate::ir::{Intrinsic, Node, ProcedureId, Program, Stmt, Visit, callees, machine_of};

/// Whether the routine can have `let`s. After an error, a machine that traps may go on anywhere, with any variable's value.
fn has_scopes(program: &Program, id: ProcedureId) -> bool {
    !program[id].is_superseded && !machine_of(&program[id].body).is_some_and(|machine| machine.traps)
}

fn each_scoped(
    context: &mut Context<'_>,
    mut rewrite: impl FnMut(&mut Program, ProcedureId, &mut Vec<Stmt>),
) {
    for id in context.program.procedure_ids() {
        if has_scopes(context.program, id) {
            context.program.with_body(id, |program, body| rewrite(program, id, body));
        }
    }
}

fn call_graph(program: &Program) -> Vec<Vec<ProcedureId>> {
    program.procedure_ids().map(|id| callees(program, id)).collect()
}

pub(super) fn localise_statics(context: &mut Context<'_>) {
    statics::localise(context.program);
}

pub(super) fn gather_frames(context: &mut Context<'_>) {
    frames::gather(context.program);
}

pub(super) fn link_subroutines(context: &mut Context<'_>) {
    unshare::link_subroutines(context.program);
}

pub(super) fn unshare(context: &mut Context<'_>) {
    unshare::unshare(context.program);
}

pub(super) fn give_results(context: &mut Context<'_>) {
    each_scoped(context, |program, id, body| {
        if let Some(result) = program[id].result {
            results::give(program, &program[id].parameters, body, result);
        }
    });
}

pub(super) fn add_returns(context: &mut Context<'_>) {
    each_scoped(context, |program, id, body| {
        if let Some(result) = program[id].result {
            results::give_at_exits(program, body, result);
        }
    });
}

pub(super) fn declare(context: &mut Context<'_>) {
    each_scoped(context, |program, id, body| {
        scopes::declare(program, id, body);
        if program[id].result.is_some() {
            results::give_without_let(program, body);
        }
    });
}

pub(super) fn inline_literals(context: &mut Context<'_>) {
    each_scoped(context, |program, _, body| literals::inline(program, body));
}

pub(super) fn find_for_loops(context: &mut Context<'_>) {
    let is_erl =
        |node: Node<'_>| matches!(node, Node::Expr(call) if call.intrinsic() == Some(Intrinsic::ErrorLine));
    let reads_erl = context.program.procedures.iter().any(|procedure| procedure.body.any(is_erl));
    each_scoped(context, |program, id, body| counting::find_counted_loops(program, id, body, reads_erl));
}

pub(super) fn polish_scoped(context: &mut Context<'_>) {
    each_scoped(context, |_, _, body| polish(body));
}

pub(super) fn mark_mutable(context: &mut Context<'_>) {
    mutability::mark_mutable(context.program);
}
