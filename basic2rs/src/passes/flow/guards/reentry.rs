//! Guards for the procedures of a program whose main routine stays a state machine.
//!
//! Nothing is then assumed of the handlers. Each statement that can fail has a guard, whose handler runs the main
//! routine's machine from its handler's state, as a procedure that is a machine itself would.
//!
//! ```text
//! machine that traps { state a (resume a, next b) { x?(); goto b } … }      =>      guard(|| x?(), || handler()); …
//! ```

use std::collections::HashSet;

use super::arming::Arming;
use super::handlers::{self, Handler, Mode};
use super::statements::{Targets, Writer};
use super::trial::Trial;
use super::{Choices, Replaced, Routines, Survey, codes, install};
use crate::ir::{MAIN, Machine, Procedure, ProcedureId, Program, Role, State};

pub(in crate::passes::flow) fn guard_procedures(
    program: &mut Program,
    machines: &mut [(ProcedureId, Machine)],
    trial: &Trial,
) -> Replaced {
    let all = Routines::new(program, machines);
    let (routines, traps) = all.with(machines);
    let (Some(entry), true) = (program.handler, traps[1..].contains(&true)) else {
        return Replaced::default();
    };
    let handler = Handler::unknown(entry, routines[MAIN.0]);
    let role = Role::Handler { skips: handler.resumptions.anything.skips, runs_main: true };
    let survey = Survey {
        routines: &routines,
        entries: routines.iter().map(|states| vec![1; states.len()]).collect(),
        traps,
        arming: Arming::unknown(program, entry),
        handlers: vec![handler],
        table_gives_lines: codes::table_gives_lines(program, &routines),
        has_host: false,
        trial,
    };
    let choices = Choices { modes: vec![Mode::Function], thorough: 1, unmatched: 0 };
    let function = program.add_procedure(Procedure { name: "handler".into(), role, ..Procedure::default() });
    let targets = Targets { labels: vec![entry], functions: vec![Some(function)], dispatcher: None };

    let (mut guarded, mut covered) = (vec![None; routines.len()], HashSet::new());
    for id in (1..routines.len()).filter(|&id| survey.traps[id]) {
        let (routine, covered) = (ProcedureId(id), &mut covered);
        let mut writer = Writer {
            program,
            survey: &survey,
            choices: &choices,
            targets: &targets,
            routine,
            count: 0,
            covered,
        };
        let states: Vec<State> = routines[id].iter().map(|state| writer.state(state, 1)).collect();
        guarded[id] = (writer.count > 0).then_some(states);
    }
    if guarded.iter().all(Option::is_none) {
        program.procedures.pop();
    }
    machines[0].1.states.iter_mut().for_each(|state| handlers::ask_for_retries(&mut state.body));
    Replaced { unguarded: install(&mut machines[1..], guarded), covered, ..Replaced::default() }
}
