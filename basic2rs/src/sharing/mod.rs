//! Decides how procedures get at variables that are not their own, so that Rust's rule against
//! aliasing holds and BASIC's aliasing is kept.

mod aliases;
mod effects;

pub(crate) use effects::{bottom_up, callees, compute as compute_effects};

use crate::diagnostic::Problem;
use crate::ir::{MAIN, Owner, Program, VariableId, Visit};

pub(crate) fn settle(program: &mut Program, problems: &mut Vec<Problem>) {
    mark_shared(program);
    effects::compute(program);
    aliases::resolve(program, problems);
}

/// A variable is shared if it outlives a call of a procedure that uses it.
fn mark_shared(program: &mut Program) {
    let mut shared = Vec::new();
    for id in program.procedure_ids() {
        program[id].body.visit(&mut |node| {
            let outlives = |&variable: &VariableId| match program[variable].owner {
                Owner::Module => id != MAIN,
                Owner::Static => true,
                Owner::Call => false,
            };
            shared.extend(node.variable().map(|used| used.0).filter(outlives));
        });
    }
    shared.into_iter().for_each(|variable| program[variable].is_shared = true);
}
