//! Which handlers ON ERROR may have set at each place in the main routine.

use std::collections::HashMap;

use super::graph::indices;
use crate::ir::{
    Expr, ExprKind, Label, Node, ProcedureId, Program, Resume, State, Stmt, StmtKind, VariableId, Visit,
};

/// A set of handlers, by their places in [`Handlers::labels`].
pub(super) type Armed = u64;

pub(super) struct Handlers {
    /// Where a trapped error goes; from there, if there are several handlers, a `Switch` picks one.
    pub entry: Label,
    pub labels: Vec<Label>,
    /// The variable that the `Switch` looks at.
    chosen: Option<VariableId>,
    /// Whether a procedure has an ON ERROR, so that any call may set any handler.
    pub is_set_by_calls: bool,
}

pub(super) fn calls_runtime(stmt: &Stmt, name: &str) -> bool {
    matches!(&stmt.kind, StmtKind::Eval(call) if call.arguments_of(name).is_some())
}

pub(super) fn callee(node: Node<'_>) -> Option<ProcedureId> {
    if let Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = node { Some(*callee) } else { None }
}

impl Handlers {
    pub fn new(program: &Program, main: &[State], is_set_by_calls: bool) -> Option<Self> {
        let entry = program.handler?;
        let mut handlers = Self { entry, labels: vec![entry], chosen: None, is_set_by_calls };
        let body = &main.iter().find(|state| state.label == entry)?.body;
        if program[entry] == "Trapped"
            && let Some(StmtKind::Switch(Expr { kind: ExprKind::Load(chosen), .. }, arms, first)) =
                body.iter().find(|stmt| !stmt.is_comment()).map(|stmt| &stmt.kind)
        {
            handlers.labels = [first]
                .into_iter()
                .chain(arms.iter().map(|arm| &arm.body))
                .map(|body| body.first()?.target())
                .collect::<Option<_>>()?;
            handlers.chosen = Some(chosen.variable);
        }
        (handlers.labels.len() < Armed::BITS as usize).then_some(handlers)
    }

    pub fn all(&self) -> Armed {
        (1 << self.labels.len()) - 1
    }

    /// Where an error goes while these handlers may be set.
    pub fn target(&self, armed: Armed) -> Label {
        if armed.is_power_of_two() { self.labels[armed.trailing_zeros() as usize] } else { self.entry }
    }

    /// The handlers that may be set after a statement that has no others inside it.
    pub fn after(&self, stmt: &Stmt, armed: Armed) -> Armed {
        match &stmt.kind {
            StmtKind::Assign(place, Expr { kind: ExprKind::Int(index), .. })
                if Some(place.variable) == self.chosen =>
            {
                1 << index
            }
            _ if calls_runtime(stmt, "on_error") && self.chosen.is_none() => 1,
            _ if calls_runtime(stmt, "on_error_off") || calls_runtime(stmt, "clear") => 0,
            _ if self.is_set_by_calls && stmt.has_call() => self.all(),
            _ => armed,
        }
    }

    /// Walks `body` from `armed`, and tells `visit` what may be set before each statement.
    pub fn walk<'a>(
        &self,
        body: &'a [Stmt],
        mut armed: Armed,
        visit: &mut dyn FnMut(&'a Stmt, Armed),
    ) -> Armed {
        for stmt in body {
            if let StmtKind::Loop(..) | StmtKind::Block(..) = stmt.kind {
                // Any pass, and any way out, may see what any statement inside has set.
                stmt.visit(&mut |node| {
                    armed |= if let Node::Stmt(inner) = node { self.after(inner, 0) } else { 0 }
                });
            }
            visit(stmt, armed);
            let (before, bodies) = (armed, stmt.bodies());
            armed = match stmt.kind {
                _ if bodies.is_empty() => self.after(stmt, before),
                StmtKind::Loop(..) | StmtKind::Block(..) => before | self.walk(bodies[0], before, visit),
                _ => bodies.into_iter().fold(self.after(stmt, 0), |after, inner| {
                    after | self.walk(inner, before | self.after(stmt, 0), visit)
                }),
            };
        }
        armed
    }

    /// What may be set on entry to each state. While a handler runs nothing is, since an error then is fatal.
    pub fn at_entries(&self, states: &[State]) -> Vec<Armed> {
        let (index, mut entries): (HashMap<_, _>, _) = (indices(states), vec![0; states.len()]);
        // What any RETURN may leave set, and what may be set when any handler resumes.
        let (mut returned, mut trapped, mut set_in_subroutines): (Armed, Armed, Armed) = (0, 0, 0);
        let called = called_states(states);
        loop {
            let earlier = (entries.clone(), returned, trapped, set_in_subroutines);
            for (own, state) in states.iter().enumerate() {
                self.walk(&state.body, entries[own], &mut |stmt, armed| {
                    trapped |= armed;
                    set_in_subroutines |= if called[own] { self.after(stmt, 0) } else { 0 };
                    match stmt.kind {
                        StmtKind::GoTo(label) | StmtKind::Return(Some(label)) => {
                            entries[index[&label]] |= armed
                        }
                        StmtKind::PushReturn(back) => {
                            entries[index[&back]] |= armed | returned & set_in_subroutines
                        }
                        StmtKind::Return(None) => returned |= armed,
                        _ => {}
                    }
                    if let Some((retry, next)) = state.resumes.filter(|_| armed != 0 && stmt.can_fail()) {
                        [retry, next].iter().for_each(|label| {
                            entries[index[label]] |= armed | self.set_by_handler(states, &index, armed)
                        });
                    }
                });
            }
            for (number, handler) in
                self.labels.iter().enumerate().filter(|(number, _)| trapped >> number & 1 == 1)
            {
                let own = 1 << number;
                for state in handler_states(states, &index, *handler) {
                    self.walk(&states[state].body, own, &mut |stmt, armed| {
                        if let StmtKind::Resume(Resume::At(label)) = stmt.kind {
                            entries[index[&label]] |= armed | entries[state];
                        }
                    });
                }
            }
            if (&entries, returned, trapped, set_in_subroutines)
                == (&earlier.0, earlier.1, earlier.2, earlier.3)
            {
                return entries;
            }
        }
    }

    /// What the handlers in `armed` may set before they resume.
    fn set_by_handler(&self, states: &[State], index: &HashMap<Label, usize>, armed: Armed) -> Armed {
        let mut set = 0;
        for (_, handler) in self
            .labels
            .iter()
            .enumerate()
            .filter(|(number, _)| self.chosen.is_some() && armed >> number & 1 == 1)
        {
            for state in handler_states(states, index, *handler) {
                self.walk(&states[state].body, 0, &mut |stmt, _| set |= self.after(stmt, 0));
            }
        }
        set
    }
}

fn targets(state: &State, index: &HashMap<Label, usize>) -> Vec<usize> {
    let mut targets = Vec::new();
    state.body.visit(&mut |node| match node {
        Node::Stmt(stmt) if !matches!(stmt.kind, StmtKind::Resume(_)) => {
            targets.extend(stmt.target().map(|label| index[&label]))
        }
        _ => {}
    });
    targets
}

/// The states that a handler can get to before it resumes.
fn handler_states(states: &[State], index: &HashMap<Label, usize>, handler: Label) -> Vec<usize> {
    super::graph::reach([index[&handler]], |state| targets(&states[state], index))
}

/// Marks the states that can run inside a subroutine.
fn called_states(states: &[State]) -> Vec<bool> {
    let (index, mut entries, mut called) = (indices(states), Vec::new(), vec![false; states.len()]);
    for state in states {
        super::outcomes::each_call(&state.body, &mut |subroutine, _| entries.push(index[&subroutine]));
    }
    super::graph::reach(entries, |state| targets(&states[state], &index))
        .into_iter()
        .for_each(|state| called[state] = true);
    called
}
