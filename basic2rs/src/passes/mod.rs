//! From the typed form as a front end gives it to the one that is emitted.

mod flow;
mod ranges;
mod settings;
mod sharing;
mod variables;

pub use settings::ControlFlow;
pub(crate) use settings::Settings;

use crate::diagnostic::Problem;
use crate::ir::{Program, VariableId};
use crate::source::Sources;

/// Makes a program that has no errors ready to be emitted. Gives a note for each state machine left in it.
pub(crate) fn run(
    program: &mut Program,
    sources: &Sources,
    options: &Settings,
    problems: &mut Vec<Problem>,
) -> Vec<Problem> {
    // Only a host that gives variables their values has marked any yet.
    let foreign: Vec<_> =
        (0..program.variables.len()).map(VariableId).filter(|&id| program[id].is_shared).collect();
    let machines = flow::lower(program, sources, options);
    if let Some(problem) = flow::oversized_machine(program) {
        problems.push(problem);
        return Vec::new();
    }
    variables::unshare(program);
    sharing::settle(program, problems);
    variables::declare(program);
    sharing::compute_effects(program);
    sharing::pass_by_value(program);
    ranges::apply_ranges(program, &foreign, options.is_library);
    program.procedures.iter_mut().for_each(|procedure| flow::match_on_chains(&mut procedure.body));
    sharing::compute_effects(program);
    variables::mark_mutable(program);
    machines
}
