//! The lowering that is right for any jump: a state machine.
//!
//! The routine is cut at each place where control can arrive other than by its structure: a label,
//! the return from a GOSUB, or a statement that RESUME may pick. Each piece is a state, and ends
//! by naming the next. A block with no such place inside it stays whole within its state.
//!
//! ```text
//! gosub 'sub; x; label 'sub; y; return
//!     =>  start { push back; goto sub }   back { x; goto sub }   sub { y; return }
//! ```

use std::collections::{HashMap, HashSet};

use super::tidy::{drop_unreachable, has_entry, mark_unreachable};
use crate::ir::{
    Label, MAIN, Machine, Node, NodeMut, Origin, ProcedureId, Program, Resume, State, Stmt, StmtKind, Visit,
};

struct Builder<'a> {
    program: &'a mut Program,
    states: Vec<State>,
    /// Where `Break` and `Continue` go, for the loops and blocks that were cut.
    exits: HashMap<Label, (Label, Label)>,
    /// The state in which the latest statement starts.
    statement: Option<Label>,
    /// The states whose RESUME NEXT has not been found yet, with the start of their statement.
    awaiting: Vec<(usize, Label)>,
}

pub(super) fn build(program: &mut Program, id: ProcedureId, mut body: Vec<Stmt>, traps: bool) -> Machine {
    let (origin, last) =
        (body.first().map_or(Origin::default(), |first| first.origin), body.last().map(|last| last.origin));
    body.push(Stmt::new(StmtKind::Exit, last.unwrap_or(origin).made_up()));
    let start = program.add_label("Start".into());
    let mut builder =
        Builder { program, states: Vec::new(), exits: HashMap::new(), statement: None, awaiting: Vec::new() };
    builder.begin(start, origin);
    builder.states[0].body = builder.cut(body, start);

    let Builder { mut states, exits, .. } = builder;
    for state in &mut states {
        state.body.visit_mut(&mut |node| {
            let NodeMut::Stmt(stmt) = node else { return };
            match stmt.kind {
                StmtKind::Break(label) => {
                    stmt.kind =
                        exits.get(&label).map_or(StmtKind::Break(label), |&(after, _)| StmtKind::GoTo(after))
                }
                StmtKind::Continue(label) => {
                    stmt.kind =
                        exits.get(&label).map_or(StmtKind::Continue(label), |&(_, top)| StmtKind::GoTo(top))
                }
                _ => {}
            }
        });
        drop_unreachable(&mut state.body);
        state.resumes = state.resumes.filter(|_| state.body.can_fail());
    }
    let mut handler = program.handler.filter(|_| id == MAIN);
    skip_empty_states(program, &mut states, &mut handler);
    program.handler = handler.or(program.handler);
    let starts = handler.into_iter().chain([states[0].label]).collect();
    let states = reachable(states, starts);
    Machine { states, traps }
}

impl Builder<'_> {
    fn new_label(&mut self) -> Label {
        self.program.add_label(String::new())
    }

    fn begin(&mut self, label: Label, origin: Origin) -> usize {
        self.awaiting.extend(self.statement.map(|statement| (self.states.len(), statement)));
        self.states.push(State { label, origin, body: Vec::new(), resumes: None });
        self.states.len() - 1
    }

    /// Cuts `statements` into states, the last of which goes to `after`. Gives those before the first cut.
    fn cut(&mut self, statements: Vec<Stmt>, after: Label) -> Vec<Stmt> {
        let (mut head, mut run, mut state) = (None, Vec::new(), None);
        let mut origin = Origin::default();
        let mut finish = |builder: &mut Self, run: &mut Vec<Stmt>, state: Option<usize>| match state {
            Some(state) => builder.states[state].body = std::mem::take(run),
            None => head = Some(std::mem::take(run)),
        };
        for mut stmt in statements {
            origin = stmt.origin;
            if !has_entry(&stmt) {
                run.push(stmt);
                continue;
            }
            let next = if let StmtKind::Label(label) = stmt.kind { label } else { self.new_label() };
            let (mut goes_to, mut heading) = (next, Vec::new());
            match stmt.kind {
                // The remarks just above a label are about what follows it.
                StmtKind::Label(_) => {
                    heading = run.split_off(
                        run.iter()
                            .rposition(|earlier| !earlier.is_comment())
                            .map_or(run.len(), |last| last + 1),
                    )
                }
                StmtKind::Boundary { lands } => {
                    for (waiting, statement) in self.awaiting.extract_if(.., |_| lands) {
                        self.states[waiting].resumes = Some((statement, next));
                    }
                    self.statement = Some(next);
                }
                StmtKind::GoSub(subroutine) => {
                    run.push(Stmt::new(StmtKind::PushReturn(next), origin));
                    goes_to = subroutine;
                }
                StmtKind::Loop(label, body) => {
                    goes_to = self.new_label();
                    self.exits.insert(label, (next, goes_to));
                    let top = self.begin(goes_to, origin);
                    self.states[top].body = self.cut(body, goes_to);
                }
                StmtKind::Block(label, body) => {
                    self.exits.insert(label, (next, next));
                    run.extend(self.cut(body, next));
                }
                _ => {
                    for body in stmt.bodies_mut().into_iter().filter(|body| body.iter().any(has_entry)) {
                        *body = self.cut(std::mem::take(body), next);
                    }
                    run.push(stmt);
                }
            }
            run.push(Stmt::new(StmtKind::GoTo(goes_to), origin.made_up()));
            finish(self, &mut run, state);
            (state, run) = (Some(self.begin(next, origin)), heading);
        }
        run.push(Stmt::new(StmtKind::GoTo(after), origin.made_up()));
        finish(self, &mut run, state);
        head.unwrap_or_default()
    }
}

/// Sends each jump to a state that does nothing but jump straight to where that leads.
fn skip_empty_states(program: &mut Program, states: &mut [State], handler: &mut Option<Label>) {
    let mut leads_to: HashMap<Label, Label> = HashMap::new();
    let follow = |leads_to: &HashMap<Label, Label>, label: Label| {
        std::iter::successors(Some(label), |label| leads_to.get(label).copied()).last().unwrap_or(label)
    };
    for state in states.iter().rev() {
        if let Some(&Stmt { kind: StmtKind::GoTo(next), .. }) =
            state.body.iter().find(|stmt| !stmt.is_comment())
        {
            let last = follow(&leads_to, next);
            if last != state.label {
                leads_to.insert(state.label, last);
                if program[last].is_empty() {
                    program[last] = program[state.label].clone();
                }
            }
        }
    }
    let redirect = |label: &mut Label| *label = follow(&leads_to, *label);
    handler.iter_mut().for_each(redirect);
    for state in states {
        state.resumes.iter_mut().flat_map(|(retry, next)| [retry, next]).for_each(redirect);
        state.body.visit_mut(&mut |node| {
            use StmtKind::*;
            if let NodeMut::Stmt(Stmt {
                kind: GoTo(label) | PushReturn(label) | Return(Some(label)) | Resume(self::Resume::At(label)),
                ..
            }) = node
            {
                redirect(label);
            }
        });
    }
}

/// The labels of the states that `pending` lead to.
pub(super) fn reached<'a>(
    states: impl Iterator<Item = &'a State>,
    mut pending: Vec<Label>,
) -> HashSet<Label> {
    let by_label: HashMap<Label, &State> = states.map(|state| (state.label, state)).collect();
    let mut reached = HashSet::new();
    while let Some(label) = pending.pop() {
        let Some(state) = by_label.get(&label).filter(|_| reached.insert(label)) else { continue };
        pending.extend(state.resumes.into_iter().flat_map(<[Label; 2]>::from));
        state.body.visit(&mut |node| {
            pending.extend(if let Node::Stmt(stmt) = node { stmt.target() } else { None })
        });
    }
    reached
}

/// The states that can run. The comments of the others go to the next one that can.
pub(super) fn reachable(states: Vec<State>, starts: Vec<Label>) -> Vec<State> {
    let reached = reached(states.iter(), starts);
    let (mut kept, mut comments) = (Vec::<State>::new(), Vec::new());
    for mut state in states {
        if reached.contains(&state.label) {
            state.body.splice(..0, comments.drain(..));
            let end = state.body.iter().rposition(|stmt| !stmt.is_comment()).map_or(0, |last| last + 1);
            comments.extend(state.body.drain(end..));
            kept.push(state);
        } else {
            let is_only_jump =
                state.body.iter().all(|stmt| stmt.is_comment() || matches!(stmt.kind, StmtKind::GoTo(_)));
            state
                .body
                .into_iter()
                .filter(|stmt| stmt.is_comment() || !is_only_jump)
                .for_each(|stmt| mark_unreachable(stmt, &mut comments));
        }
    }
    kept.last_mut().into_iter().for_each(|last| last.body.append(&mut comments));
    kept
}
