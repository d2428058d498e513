//! The stages between source text and the typed form that is emitted.

use crate::diagnostic::Problem;
use crate::dialect::Dialect;
use crate::ir::{Program, VariableId};
use crate::options::Options;
use crate::parts::{self, Part};
use crate::source::{Loader, Sources};
use crate::{blitzmax, flow, freebasic, sharing, variables};

/// Parses and checks the first of `sources`. If it has CHAIN or RUN, the programs that they reach come with it.
pub(crate) fn front_end(
    sources: &mut Sources,
    dialect: Dialect,
    options: &Options,
    loader: &mut dyn Loader,
    problems: &mut Vec<Problem>,
) -> (Program, Option<Vec<Part>>) {
    match dialect {
        Dialect::Gw | Dialect::Qb => parts::check(sources, dialect, options.encoding, loader, problems),
        Dialect::Fb | Dialect::FbLite | Dialect::FbDeprecated => {
            (freebasic::check(sources, dialect, loader, problems), None)
        }
        Dialect::BlitzMax => (blitzmax::check(sources, loader, problems), None),
    }
}

/// Makes a program that has no errors ready to be emitted. Gives a note for each state machine left in it.
pub(crate) fn refine(
    program: &mut Program,
    sources: &Sources,
    options: &Options,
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
    variables::apply_ranges(program, &foreign, options.is_library);
    program.procedures.iter_mut().for_each(|procedure| flow::match_on_chains(&mut procedure.body));
    sharing::compute_effects(program);
    variables::mark_mutable(program);
    machines
}
