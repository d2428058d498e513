//! Gives each variable the smallest home that it can have.
//!
//! BASIC's variables last as long as their program. Liveness shows where their values really flow,
//! and so which can be parameters and results (`unshare`), which are `let`s and where (`scopes`),
//! and which loops are `for` loops (`counting`).

mod counting;
mod literals;
mod liveness;
mod mutability;
mod results;
mod scopes;
mod statics;
mod stretches;
mod unshare;

pub(crate) use mutability::mark_mutable;
pub(crate) use unshare::unshare;

use crate::ir::{Program, machine_of};
use crate::passes::flow::polish;

/// Declares the local variables of each routine.
pub(crate) fn declare(program: &mut Program) {
    for id in program.procedure_ids() {
        // After an error, a machine that traps may go on anywhere, with any variable's value.
        if program[id].is_superseded || machine_of(&program[id].body).is_some_and(|machine| machine.traps) {
            continue;
        }
        let mut body = std::mem::take(&mut program[id].body);
        if let Some(result) = program[id].result {
            results::give(program, &program[id].parameters, &mut body, result);
        }
        scopes::declare(program, id, &mut body);
        if program[id].result.is_some() {
            results::give_without_let(program, &mut body);
        }
        literals::inline(program, &mut body);
        counting::find_counted_loops(program, id, &mut body);
        polish(&mut body);
        program[id].body = body;
    }
}
