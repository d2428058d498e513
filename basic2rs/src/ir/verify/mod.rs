//! Checks that a program keeps the invariants of the typed form. A debug build does so after every pass,
//! so that a faulty pass is named, where otherwise its Rust might compile and do something else.

mod jumps;
#[cfg(test)]
mod tests;
mod types;
mod variables;

use super::Program;
use crate::source::Span;

/// How far a program has come. What holds at one stage holds at all later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    /// As a front end gives it.
    Typed,
    /// There are no labels, and BASIC's jumps stand only in a state machine.
    Lowered,
    /// The shared variables are marked, and no call gives a variable two names.
    Shared,
    /// Each local variable has a `let`, except in a state machine that traps errors.
    Declared,
}

/// An invariant that does not hold, and the statement where it was found.
#[derive(Debug)]
pub(crate) struct Violation {
    pub span: Span,
    pub message: String,
}

type Verdict = Result<(), Violation>;

pub(crate) fn verify(program: &Program, stage: Stage) -> Verdict {
    for id in program.procedure_ids().filter(|&id| !program[id].is_superseded) {
        types::check(program, id)?;
        jumps::check(program, id, stage)?;
        variables::check(program, id, stage)?;
    }
    Ok(())
}
