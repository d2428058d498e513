//! Finds the statements that need no guard because they cannot fail.
//!
//! Only `ranges` can show that, and it comes too late: by then a guard has kept its variables from being `let`s, and
//! its loop from being a `for`. So a copy of the program is taken that far first, with each guard marked by its state.
//!
//! ```text
//! FOR i = 1 TO 9: a(i) = i + 1: NEXT      =>      for i in 1..=9 { a[i] = i + 1 }      even under RESUME NEXT
//! ```

use std::collections::HashSet;

use super::super::{Context, Findings};
use crate::ir::{Argument, Expr, ExprKind, Intrinsic, Label, Node, Visit};
use crate::passes::Pass;

/// What `guards` knows of the trial.
#[derive(Clone)]
pub(in crate::passes::flow) enum Trial {
    /// This is it. A guard gives the label of its state in place of a line.
    Running,
    /// In these states, nothing that a handler covers can fail, though the procedures that they call may.
    Done(HashSet<Label>),
}

/// The state of a guard that may still fail.
fn doubtful_state(call: &Expr) -> Option<Label> {
    let ExprKind::Runtime(function, arguments) = &call.kind else { return None };
    let mark = match function.intrinsic.filter(|_| function.can_fail)? {
        Intrinsic::Guard => call.as_guard()?.line,
        Intrinsic::Fails => arguments.first().and_then(Argument::value),
        _ => None,
    };
    Some(Label(mark?.literal()? as usize))
}

pub(in crate::passes::flow) fn run(context: &Context<'_>) -> Trial {
    if !context.settings.runs(Pass::RANGES) {
        return Trial::Done(HashSet::new());
    }
    let (mut program, mut problems) = (context.program.clone(), Vec::new());
    let (flow, foreign) =
        (Findings { uncut: context.flow.uncut.clone(), ..Findings::default() }, context.foreign.clone());
    let mut copy = Context { program: &mut program, problems: &mut problems, flow, foreign, ..*context };
    let mut safe = super::super::write_guards(&mut copy, &Trial::Running);
    let later = Pass::all().skip_while(|&pass| pass != Pass::GUARDS).skip(1);
    for pass in later.filter(|&pass| context.settings.runs(pass)) {
        if safe.is_empty() || !copy.problems.is_empty() {
            return Trial::Done(HashSet::new());
        }
        pass.run(&mut copy);
        if pass == Pass::RANGES {
            break;
        }
    }
    for procedure in program.procedures.iter().filter(|procedure| !procedure.is_superseded) {
        procedure.body.visit(&mut |node| {
            if let Node::Expr(call) = node {
                doubtful_state(call).into_iter().for_each(|state| _ = safe.remove(&state));
            }
        });
    }
    Trial::Done(safe)
}
