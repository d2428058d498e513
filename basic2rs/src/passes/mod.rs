//! From the typed form as a front end gives it to the one that is emitted.
//!
//! `list` orders the passes. The required ones alone give the plain translation, which is the reference:
//! an optional pass may change how the Rust reads and how fast it runs, but never what it does.

mod flow;
mod list;
mod operators;
mod ranges;
mod settings;
mod sharing;
mod variables;

pub use list::Pass;
pub(crate) use settings::Settings;
pub use settings::{Arithmetic, ControlFlow};

use crate::diagnostic::{Level, Problem};
use crate::ir::{self, ProcedureId, Program, Stage, Stmt, VariableId};
use crate::source::Sources;

/// What a pass works on.
struct Context<'a> {
    program: &'a mut Program,
    sources: &'a Sources,
    settings: &'a Settings,
    /// A pass reports only that a program is too large for it.
    problems: &'a mut Vec<Problem>,
    stage: Stage,
    /// The variables that Rust code outside the program can change.
    foreign: Vec<VariableId>,
    flow: flow::Findings,
}

impl Context<'_> {
    fn each_body(&mut self, mut rewrite: impl FnMut(&mut Program, ProcedureId, &mut Vec<Stmt>)) {
        for id in self.program.procedure_ids() {
            self.program.with_body(id, |program, body| rewrite(program, id, body));
        }
    }
}

/// What the passes have to say of one program.
#[derive(Default)]
pub(crate) struct Report {
    /// A note for each state machine that is left.
    pub machines: Vec<Problem>,
    /// The typed form, if the settings ask for it.
    pub printed: Option<String>,
}

/// Makes a program that has no errors ready to be emitted.
pub(crate) fn run(
    program: &mut Program,
    sources: &Sources,
    settings: &Settings,
    problems: &mut Vec<Problem>,
) -> Report {
    // Only a host that gives variables their values has marked any yet.
    let foreign = (0..program.variables.len()).map(VariableId).filter(|&id| program[id].is_shared).collect();
    let (stage, flow) = (Stage::Typed, flow::Findings::default());
    let mut context = Context { program, sources, settings, problems, stage, foreign, flow };
    let mut printed = None;
    for pass in Pass::all() {
        if settings.runs(pass) {
            pass.run(&mut context);
            if context.problems.iter().any(|problem| problem.level == Level::Error) {
                return Report::default();
            }
            if cfg!(debug_assertions)
                && let Err(fault) = ir::verify(context.program, context.stage)
            {
                let file = sources.file_of(fault.span);
                panic!(
                    "after the pass `{pass}`, at {}:{}: {}",
                    file.name,
                    file.line_of(fault.span),
                    fault.message
                );
            }
        }
        if settings.printed_after == Some(pass) {
            printed = Some(ir::print(context.program));
        }
    }
    Report { machines: context.flow.machines, printed }
}
