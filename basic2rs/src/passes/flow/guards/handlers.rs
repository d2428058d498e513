//! The code of each handler, and the copy of it that goes back to the statement that failed.
//!
//! RESUME NEXT becomes a RETURN, but only where a guard has called the handler. The program may also run into the same
//! lines, where RESUME is an error. So the states from which a handler may go back are copied:
//!
//! ```text
//! trap { x; resume next }      =>      trap { x; exit }      trap' { x; return }
//! ```

use std::collections::{BTreeSet, HashMap};

use super::super::graph::{indices, reach, reversed};
use super::super::outcomes::Outcomes;
use super::codes::{Resumptions, Ways};
use super::{Refusal, has};
use crate::ir::{
    Expr, Function, Intrinsic, Label, Node, NodeMut, Program, Resume, State, Stmt, StmtKind, Type, Visit,
};

/// How an error gets to its handler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    /// A call, from a guard in any routine or from the catch. `RESUME line` forgets the pending GOSUBs.
    Function,
    /// A jump from a guard in the main routine, for a handler that never goes back.
    Jump,
    /// A GOSUB from a guard in the main routine. `RESUME line` is `RETURN line`.
    Subroutine,
}

pub(super) struct Handler {
    pub label: Label,
    pub resumptions: Resumptions,
    /// The states that it runs before it resumes, and those of the subroutines that it calls.
    level: Vec<usize>,
    called: Vec<usize>,
    /// Those of `level` that lead to a RESUME or RESUME NEXT, and those that lead to any kind of RESUME.
    going_back: Vec<usize>,
    resuming: Vec<usize>,
    /// Whether it may come to a RETURN of the subroutine that failed.
    pub returns: bool,
}

fn resumes(state: &State, wanted: impl Fn(Resume) -> bool) -> bool {
    has(state, |stmt| matches!(stmt.kind, StmtKind::Resume(resume) if wanted(resume)))
}

fn goes_back(resume: Resume) -> bool {
    !matches!(resume, Resume::At(_))
}

pub(super) fn clears(state: &State) -> bool {
    state.body.any(|node| matches!(node, Node::Expr(call) if call.intrinsic() == Some(Intrinsic::Clear)))
}

fn targets(state: &State, pick: impl Fn(&StmtKind) -> bool) -> Vec<Label> {
    let mut labels = Vec::new();
    state.body.visit(&mut |node| match node {
        Node::Stmt(stmt) if pick(&stmt.kind) => labels.extend(stmt.target()),
        _ => {}
    });
    labels
}

impl Handler {
    pub fn all(program: &Program, states: &[State], labels: &[Label]) -> Result<Vec<Self>, Refusal> {
        let (index, outcomes) = (indices(states), Outcomes::new(states));
        let previous = reversed(&outcomes.next);
        let leading_to = |wanted: fn(Resume) -> bool| {
            let starts = (0..states.len()).filter(|&state| resumes(&states[state], wanted));
            reach(starts, |state| previous[state].clone())
        };
        let (going_back, resuming) = (leading_to(goes_back), leading_to(|_| true));
        let deeper = |state: usize| {
            Vec::from_iter(outcomes.next[state].iter().copied().chain(outcomes.callees(state)))
        };
        let is_return = |kind: &StmtKind| matches!(kind, StmtKind::PushReturn(_) | StmtKind::Return(_));
        let after_returns =
            states.iter().flat_map(|state| targets(state, is_return)).map(|label| index[&label]);
        let resumes_after_return =
            reach(after_returns, deeper).into_iter().any(|state| resumes(&states[state], |_| true));

        let handler = |&label: &Label| {
            let level = reach([index[&label]], |state| outcomes.next[state].clone());
            let called = reach(level.iter().flat_map(|&state| outcomes.callees(state)), deeper);
            let among = |all: &[usize]| {
                Vec::from_iter(level.iter().copied().filter(|state| all.binary_search(state).is_ok()))
            };
            let (going_back, resuming) = (among(&going_back), among(&resuming));
            let returns = !outcomes.of[index[&label]].is_empty();
            if returns && (resumes_after_return || !going_back.is_empty()) {
                return Err("the error handler may end by RETURN as well as by RESUME");
            }
            let returns_to =
                |state: usize| targets(&states[state], |kind| matches!(kind, StmtKind::Return(_)));
            let returns_into_copy =
                |state| returns_to(state).iter().any(|label| resuming.contains(&index[label]));
            if called.iter().any(|&state| resumes(&states[state], goes_back) || returns_into_copy(state)) {
                return Err("a subroutine of the error handler has a RESUME");
            }
            if going_back.iter().any(|&state| clears(&states[state])) {
                return Err("the error handler may RESUME after CLEAR");
            }
            let own = going_back.iter().map(|&state| (states[state].label, &states[state])).collect();
            let resumptions = Resumptions::new(program, &own, label);
            Ok(Self { label, resumptions, level, called, going_back, resuming, returns })
        };
        labels.iter().map(handler).collect()
    }

    /// All the handlers as one, which may do whatever any of the `states` does.
    pub fn unknown(label: Label, states: &[State]) -> Self {
        let has = |wanted| states.iter().any(|state| resumes(state, |resume| resume == wanted));
        let ways = Ways { retries: has(Resume::Retry), skips: has(Resume::Next) };
        let resumptions = Resumptions { computing: ways, unmatched_return: ways, anything: ways };
        let (level, called, going_back, resuming) = Default::default();
        Self { label, resumptions, level, called, going_back, resuming, returns: true }
    }

    /// The mode for a handler that cannot be a function, or need not.
    pub fn local_mode(&self, states: &[State]) -> Result<Mode, Refusal> {
        match self.going_back.is_empty() {
            true => Ok(Mode::Jump),
            false if self.called.iter().any(|&state| resumes(&states[state], |_| true)) => {
                Err("a subroutine of the error handler has a RESUME")
            }
            false => Ok(Mode::Subroutine),
        }
    }

    pub fn goes_back(&self) -> bool {
        !self.going_back.is_empty()
    }

    /// The places from which errors are trapped again: where it resumes, and where it has a CLEAR.
    pub fn reentries(&self, states: &[State]) -> Vec<Label> {
        let of = |state: &State| {
            let mut labels = targets(state, |kind| matches!(kind, StmtKind::Resume(_)));
            labels.extend(clears(state).then_some(state.label));
            labels
        };
        self.level.iter().chain(&self.called).flat_map(|&state| of(&states[state])).collect()
    }
}

/// The copies that the handlers of one mode share.
pub(super) struct Copies {
    mode: Mode,
    labels: HashMap<Label, Label>,
}

impl Copies {
    pub fn new<'a>(
        program: &mut Program,
        states: &[State],
        mode: Mode,
        handlers: impl Iterator<Item = &'a Handler>,
    ) -> Self {
        let copied = |handler: &'a Handler| {
            if mode == Mode::Function { &handler.going_back } else { &handler.resuming }
        };
        let originals: BTreeSet<usize> = handlers.flat_map(copied).copied().collect();
        let copy = |label: Label| (label, program.add_label(program[label].clone()));
        Self { mode, labels: originals.into_iter().map(|state| states[state].label).map(copy).collect() }
    }

    /// Where a handler goes in place of `label`.
    pub fn label(&self, label: Label) -> Label {
        self.labels.get(&label).copied().unwrap_or(label)
    }

    pub fn of(&self, state: &State) -> Option<State> {
        let (label, mut body) = (*self.labels.get(&state.label)?, state.body.clone());
        body.visit_mut(&mut |node| {
            if let NodeMut::Stmt(Stmt { kind: StmtKind::GoTo(to) | StmtKind::PushReturn(to), .. }) = node {
                *to = self.label(*to);
            }
        });
        ask_for_retries(&mut body);
        Stmt::rewrite(&mut body, &mut |stmt, out| {
            let kind = match stmt.kind {
                StmtKind::Resume(Resume::At(label)) if self.mode == Mode::Function => StmtKind::GoTo(label),
                StmtKind::Resume(Resume::At(label)) => StmtKind::Return(Some(label)),
                StmtKind::Resume(_) => StmtKind::Return(None),
                kind => kind,
            };
            out.push(Stmt { kind, ..stmt });
        });
        Some(State { label, origin: state.origin, body, resumes: None })
    }
}

/// Has each plain RESUME tell the guard to run its statement again.
pub(super) fn ask_for_retries(body: &mut Vec<Stmt>) {
    Stmt::rewrite(body, &mut |stmt, out| {
        if matches!(stmt.kind, StmtKind::Resume(Resume::Retry)) {
            let check =
                out.iter_mut().rfind(|earlier| !earlier.is_comment()).expect("a RESUME has its check");
            check.kind = StmtKind::Eval(Expr::runtime(
                Function::of_basic("retry").is(Intrinsic::Retry),
                [],
                Type::Unit,
            ));
        }
        out.push(stmt);
    });
}

/// Rewrites the RESUMEs of a state that is no copy. There, the check before one that goes back always ends the program.
pub(super) fn replace_resumes(body: &mut Vec<Stmt>) {
    Stmt::rewrite(body, &mut |stmt, out| {
        out.push(match stmt.kind {
            StmtKind::Resume(Resume::At(label)) => Stmt { kind: StmtKind::GoTo(label), ..stmt },
            StmtKind::Resume(_) => Stmt { kind: StmtKind::Exit, ..stmt },
            _ => stmt,
        })
    });
}
