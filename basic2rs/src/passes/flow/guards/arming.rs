//! Which handlers ON ERROR may have set at each place in the program.
//!
//! It is a forward analysis of what may hold, so a handler too many only costs a guard. It assumes that nothing but
//! `ArmHandler`, `DisarmHandler`, `Clear` and an assignment to `Program::chosen_handler` changes the handler.
//!
//! ```text
//! 10 A = 1 / X                    none
//! 20 ON ERROR GOTO 90       =>    none
//! 30 IF X THEN ON ERROR GOTO 95   90
//! 40 B = 1 / X                    90 or 95
//! ```

use std::collections::{BTreeSet, HashMap};

use super::super::graph::indices;
use crate::ir::{
    Arm, Expr, ExprKind, Intrinsic, Label, Node, Origin, ProcedureId, Program, Resume, State, Stmt, StmtKind,
    VariableId, Visit,
};

/// A set of handlers, by their places in [`Arming::labels`].
pub(super) type Armed = u64;

pub(super) struct Arming {
    pub labels: Vec<Label>,
    /// The variable that says which is set, if there are several.
    chosen: Option<VariableId>,
    /// For each procedure, the handlers that it may set and that are still set when it returns.
    left_by: Vec<Armed>,
    /// For each procedure, those that it or its callees may set at any time.
    set_in: Vec<Armed>,
    /// What each handler may set before it resumes.
    set_by: Vec<Armed>,
}

pub(super) fn members(armed: Armed) -> impl Iterator<Item = usize> {
    (0..Armed::BITS as usize).filter(move |handler| armed >> handler & 1 == 1)
}

fn calls_runtime(stmt: &Stmt, intrinsic: Intrinsic) -> bool {
    matches!(&stmt.kind, StmtKind::Eval(call) if call.intrinsic() == Some(intrinsic))
}

pub(super) fn callee(node: Node<'_>) -> Option<ProcedureId> {
    if let Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = node { Some(*callee) } else { None }
}

impl Arming {
    pub fn new(program: &Program, main: &[State]) -> Option<Self> {
        let entry = program.handler?;
        let mut handlers = Self {
            labels: vec![entry],
            chosen: None,
            left_by: vec![0; program.procedures.len()],
            set_in: vec![0; program.procedures.len()],
            set_by: Vec::new(),
        };
        let body = &main.iter().find(|state| state.label == entry)?.body;
        if let Some(chosen) = program.chosen_handler {
            let first = body.iter().find(|stmt| !stmt.is_comment())?;
            let StmtKind::Switch(selector, arms, first) = &first.kind else { return None };
            selector.variable().filter(|&tested| tested == chosen)?;
            handlers.labels = [first]
                .into_iter()
                .chain(arms.iter().map(|arm| &arm.body))
                .map(|body| body.first()?.target())
                .collect::<Option<_>>()?;
            handlers.chosen = Some(chosen);
        }
        (handlers.labels.len() < Armed::BITS as usize).then_some(handlers)
    }

    /// All the handlers as one, which any call may set.
    pub fn unknown(program: &Program, entry: Label) -> Self {
        let any = vec![1; program.procedures.len()];
        Self { labels: vec![entry], chosen: None, left_by: any.clone(), set_in: any, set_by: vec![1] }
    }

    /// What may be set on entry to each state of each routine. `routines` has the states of them all, by id.
    pub fn analyse(&mut self, routines: &[&[State]]) -> Vec<Vec<Armed>> {
        loop {
            let old = [&self.left_by, &self.set_in, &self.set_by].map(Vec::clone);
            self.set_by =
                self.labels.iter().map(|&handler| self.set_by_handler(routines[0], handler)).collect();
            for (id, states) in routines.iter().enumerate().skip(1).rev() {
                let (mut left, mut set) = (0, 0);
                self.walk_all(states, &self.at_entries(states, 0), &mut |stmt, armed| {
                    left |= if matches!(stmt.kind, StmtKind::Exit) { armed } else { 0 };
                    set |= self.during(stmt, armed);
                });
                self.left_by[id] |= left;
                self.set_in[id] |= set;
            }
            if [&self.left_by, &self.set_in, &self.set_by] == old.each_ref() {
                break;
            }
        }
        // Rust may call a procedure that the program does not, after any other.
        let mut at_calls = vec![self.left_by.iter().fold(0, |all, left| all | left); routines.len()];
        for state in routines.iter().copied().flatten() {
            state.body.visit(&mut |node| callee(node).into_iter().for_each(|callee| at_calls[callee.0] = 0));
        }
        at_calls[0] = 0;
        let (mut entries, mut pending) =
            (vec![Vec::new(); routines.len()], BTreeSet::from_iter(0..routines.len()));
        while let Some(id) = pending.pop_first() {
            entries[id] = self.at_entries(routines[id], at_calls[id]);
            self.walk_all(routines[id], &entries[id], &mut |stmt, armed| {
                let mut called = Vec::new();
                stmt.visit_shallow(&mut |node| called.extend(callee(node)));
                // One of several calls may see what another has left.
                let armed = if called.len() > 1 { armed | self.after(stmt, 0) } else { armed };
                for callee in called {
                    pending.extend((armed & !at_calls[callee.0] != 0).then_some(callee.0));
                    at_calls[callee.0] |= armed;
                }
            });
        }
        entries
    }

    /// Tells `visit` what may be set before each statement of a routine.
    pub fn walk_all<'a>(
        &self,
        states: &'a [State],
        entries: &[Armed],
        visit: &mut dyn FnMut(&'a Stmt, Armed),
    ) {
        states.iter().zip(entries).for_each(|(state, &armed)| _ = self.walk(&state.body, armed, visit));
    }

    /// The handlers that may be set when a part of the statement itself fails.
    pub fn around(&self, stmt: &Stmt, mut armed: Armed) -> Armed {
        stmt.visit_shallow(&mut |node| {
            armed |=
                callee(node).map_or(0, |callee| self.left_by[callee.0] | self.set_by_handlers(Armed::MAX))
        });
        armed
    }

    /// The handlers that may be set when the statement, or a procedure that it calls, fails.
    pub fn during(&self, stmt: &Stmt, armed: Armed) -> Armed {
        let mut armed = self.around(stmt, armed);
        stmt.visit_shallow(&mut |node| armed |= callee(node).map_or(0, |callee| self.set_in[callee.0]));
        armed
    }

    /// Runs the statements for the handler that is set, which is one of those given.
    pub fn choose(&self, program: &Program, mut cases: Vec<(usize, Vec<Stmt>)>, origin: Origin) -> Vec<Stmt> {
        let last = cases.pop().map(|(_, body)| body).unwrap_or_default();
        let Some(chosen) = self.chosen.filter(|_| !cases.is_empty()) else { return last };
        let arm =
            |(handler, body): (usize, _)| Arm { values: vec![(handler as i128, handler as i128)], body };
        let arms = cases.into_iter().map(arm).collect();
        vec![Stmt::new(StmtKind::Switch(program.load(chosen.into()), arms, last), origin)]
    }

    /// The handlers that may be set after a statement that has no others inside it.
    pub fn after(&self, stmt: &Stmt, armed: Armed) -> Armed {
        match &stmt.kind {
            StmtKind::Assign(place, Expr { kind: ExprKind::Int(index), .. })
                if Some(place.variable) == self.chosen =>
            {
                1 << index
            }
            _ if calls_runtime(stmt, Intrinsic::ArmHandler) && self.chosen.is_none() => 1,
            _ if calls_runtime(stmt, Intrinsic::DisarmHandler) || calls_runtime(stmt, Intrinsic::Clear) => 0,
            _ => {
                let (mut armed, in_handlers) = (armed, self.set_by_handlers(Armed::MAX));
                stmt.visit(&mut |node| {
                    armed |= callee(node).map_or(0, |callee| self.left_by[callee.0] | in_handlers)
                });
                armed
            }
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
    fn at_entries(&self, states: &[State], at_start: Armed) -> Vec<Armed> {
        let (index, mut entries): (HashMap<_, _>, _) = (indices(states), vec![0; states.len()]);
        entries[0] = at_start;
        // What any RETURN may leave set, and what any subroutine may set.
        let (mut returned, mut set_in_subroutines): (Armed, Armed) = (0, 0);
        let called = called_states(states);
        loop {
            let (old_entries, old_sets) = (entries.clone(), [returned, set_in_subroutines]);
            for (number, state) in states.iter().enumerate() {
                self.walk(&state.body, entries[number], &mut |stmt, armed| {
                    set_in_subroutines |= if called[number] { self.after(stmt, 0) } else { 0 };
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
                    let armed = self.around(stmt, armed);
                    if let Some((retry, next)) = state.resumes.filter(|_| armed != 0 && stmt.can_fail()) {
                        [retry, next]
                            .iter()
                            .for_each(|label| entries[index[label]] |= armed | self.set_by_handlers(armed));
                    }
                });
            }
            for (number, handler) in
                self.labels.iter().enumerate().filter(|(_, handler)| index.contains_key(handler))
            {
                let handler_bit = 1 << number;
                for state in handler_states(states, &index, *handler) {
                    self.walk(&states[state].body, handler_bit, &mut |stmt, armed| {
                        if let StmtKind::Resume(Resume::At(label)) = stmt.kind {
                            entries[index[&label]] |= armed | entries[state];
                        }
                    });
                }
            }
            if entries == old_entries && [returned, set_in_subroutines] == old_sets {
                return entries;
            }
        }
    }

    /// What the handlers in `armed` may set before they resume.
    fn set_by_handlers(&self, armed: Armed) -> Armed {
        self.set_by
            .iter()
            .enumerate()
            .filter(|(handler, _)| armed >> handler & 1 == 1)
            .fold(0, |all, (_, set)| all | set)
    }

    fn set_by_handler(&self, main: &[State], handler: Label) -> Armed {
        let mut set = 0;
        for state in
            handler_states(main, &indices(main), handler).into_iter().filter(|_| self.chosen.is_some())
        {
            self.walk(&main[state].body, 0, &mut |stmt, _| set |= self.after(stmt, 0));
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
    super::super::graph::reach([index[&handler]], |state| targets(&states[state], index))
}

/// Marks the states that can run inside a subroutine.
fn called_states(states: &[State]) -> Vec<bool> {
    let (index, mut entries, mut called) = (indices(states), Vec::new(), vec![false; states.len()]);
    for state in states {
        super::super::outcomes::each_call(&state.body, &mut |subroutine, _| entries.push(index[&subroutine]));
    }
    super::super::graph::reach(entries, |state| targets(&states[state], &index))
        .into_iter()
        .for_each(|state| called[state] = true);
    called
}
