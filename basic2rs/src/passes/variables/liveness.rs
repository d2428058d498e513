//! Which variables hold a value that may still be read, found by walking statements backwards.
//!
//! It judges paths as rustc does, so a variable that is dead at its declaration needs no first value.
//!
//! ```text
//! a = 1; b = a + c; print(b)      =>      {c} a = 1; {a, c} b = a + c; {b} print(b) {}
//! ```

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use crate::ir::{Expr, ExprKind, Label, Node, Place, ProcedureId, Stmt, StmtKind, VariableId, Visit};

pub(super) type Set = FixedBitSet;

/// The variables that an analysis follows, numbered from 0.
#[derive(Default)]
pub(super) struct Tracked {
    pub variables: Vec<VariableId>,
    numbers: HashMap<VariableId, usize>,
}

impl Tracked {
    pub fn new(variables: impl IntoIterator<Item = VariableId>) -> Self {
        let mut variables = Vec::from_iter(variables);
        variables.sort_unstable();
        variables.dedup();
        Self { numbers: variables.iter().copied().zip(0..).collect(), variables }
    }

    pub fn number(&self, variable: VariableId) -> Option<usize> {
        self.numbers.get(&variable).copied()
    }

    pub fn none(&self) -> Set {
        Set::with_capacity(self.variables.len())
    }

    pub fn all(&self) -> Set {
        let mut all = self.none();
        all.insert_range(..);
        all
    }
}

/// What a call does to the tracked variables.
#[derive(Clone, PartialEq)]
pub(super) struct Summary {
    /// Those that it may read before it assigns them.
    pub uses: Set,
    /// Those whose values may still be there when it returns.
    pub keeps: Set,
}

pub(super) struct Facts<'a> {
    pub before: &'a Set,
    pub after: &'a Set,
    /// For a choice that has one test, what is live once that is worked out.
    pub past_test: Option<&'a Set>,
    /// What is live wherever the statement jumps to.
    pub at_jumps: &'a Set,
    /// What is live wherever control leaves this statement and the rest of its list.
    pub beyond: &'a Set,
}

type Observer<'a> = &'a mut dyn FnMut(&Stmt, Facts<'_>);

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Exit,
    /// Any state of the machine.
    State,
    Break(Label),
    Continue(Label),
}

pub(super) struct Liveness<'a> {
    tracked: &'a Tracked,
    summaries: &'a HashMap<ProcedureId, Summary>,
    /// Where a jump can go from here, with what is live there.
    targets: Vec<(Target, Set)>,
    /// The targets that the statement being walked jumps to.
    taken: Vec<usize>,
    at_jumps: Set,
    past_test: Set,
    observer: Option<Observer<'a>>,
}

impl<'a> Liveness<'a> {
    /// What is live at the start of a routine, given what is at its exit.
    pub fn of(
        body: &[Stmt],
        at_exit: Set,
        tracked: &'a Tracked,
        summaries: &'a HashMap<ProcedureId, Summary>,
        observer: Option<Observer<'a>>,
    ) -> Set {
        Self {
            tracked,
            summaries,
            targets: vec![(Target::Exit, at_exit.clone())],
            taken: Vec::new(),
            at_jumps: tracked.none(),
            past_test: tracked.none(),
            observer,
        }
        .list(body, at_exit)
    }

    fn list(&mut self, body: &[Stmt], mut live: Set) -> Set {
        let mut beyond = self
            .observer
            .is_some()
            .then(|| if crate::ir::falls_through(body) { live.clone() } else { self.tracked.none() });
        let mut all_taken = std::mem::take(&mut self.taken);
        for stmt in body.iter().rev().filter(|stmt| !stmt.is_comment()) {
            let after = beyond.is_some().then(|| live.clone());
            live = self.statement(stmt, live);
            self.taken.retain(|&taken| taken < self.targets.len());
            if let (Some(observer), Some(after), Some(beyond)) = (&mut self.observer, &after, &mut beyond) {
                self.at_jumps.clear();
                self.taken.iter().for_each(|&taken| self.at_jumps.union_with(&self.targets[taken].1));
                beyond.union_with(&self.at_jumps);
                let has_one_test = matches!(&stmt.kind, StmtKind::If(branches, _) if branches.len() == 1)
                    || matches!(stmt.kind, StmtKind::Switch(..));
                let past_test = has_one_test.then_some(&self.past_test);
                observer(stmt, Facts { before: &live, after, past_test, at_jumps: &self.at_jumps, beyond });
            }
            for taken in self.taken.drain(..) {
                all_taken.extend((!all_taken.contains(&taken)).then_some(taken));
            }
        }
        self.taken = all_taken;
        live
    }

    fn jump(&mut self, target: Target) -> Set {
        let Some(index) = self.targets.iter().rposition(|(open, _)| *open == target) else {
            return self.tracked.all();
        };
        self.taken.push(index);
        self.targets[index].1.clone()
    }

    fn read(&self, code: &(impl Visit + ?Sized), live: &mut Set) {
        code.visit(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => {
                self.summaries.get(callee).into_iter().for_each(|summary| live.union_with(&summary.uses))
            }
            node => live.extend(node.variable_id().and_then(|used| self.tracked.number(used))),
        });
    }

    fn store(&self, place: &Place, live: &mut Set) {
        self.tracked
            .number(place.variable)
            .into_iter()
            .for_each(|number| live.set(number, !place.steps.is_empty()));
        place.subscripts().for_each(|subscript| self.read(subscript, live));
    }

    /// Runs `pass` until `target`, which leads back to its start, has all that is live there.
    /// One pass finds that; a second is only for the observer.
    fn repeat(&mut self, target: Target, mut pass: impl FnMut(&mut Self, Set) -> Set) -> Set {
        let (observer, index) = (self.observer.take(), self.targets.len());
        self.targets.push((target, self.tracked.none()));
        let at_start = pass(self, self.tracked.none());
        if observer.is_some() {
            (self.observer, self.targets[index].1) = (observer, at_start.clone());
            pass(self, at_start.clone());
        }
        self.targets.pop();
        at_start
    }

    fn leavable(&mut self, label: Label, after: Set, walk: impl FnOnce(&mut Self, Set) -> Set) -> Set {
        self.targets.push((Target::Break(label), after.clone()));
        let live = walk(self, after);
        self.targets.pop();
        live
    }

    fn statement(&mut self, stmt: &Stmt, mut live: Set) -> Set {
        match &stmt.kind {
            StmtKind::Assign(place, value) => {
                self.store(place, &mut live);
                self.read(value, &mut live);
            }
            StmtKind::AssignEach(places, value) => {
                places.iter().rev().for_each(|place| self.store(place, &mut live));
                self.read(value, &mut live);
            }
            StmtKind::If(branches, otherwise) => {
                let after = live.clone();
                live = self.list(otherwise, live);
                for branch in branches {
                    live.union_with(&self.list(&branch.body, after.clone()));
                    self.past_test.clone_from(&live);
                    self.read(&branch.condition, &mut live);
                }
            }
            StmtKind::Switch(selector, arms, otherwise) => {
                let after = live.clone();
                live = self.list(otherwise, live);
                arms.iter().for_each(|arm| live.union_with(&self.list(&arm.body, after.clone())));
                self.past_test.clone_from(&live);
                self.read(selector, &mut live);
            }
            StmtKind::Block(label, body) => {
                live = self.leavable(*label, live, |liveness, after| liveness.list(body, after))
            }
            StmtKind::Loop(label, body) => {
                live = self.leavable(*label, live, |liveness, _| {
                    liveness
                        .repeat(Target::Continue(*label), |liveness, at_start| liveness.list(body, at_start))
                })
            }
            StmtKind::Machine(machine) => {
                let any_state = |liveness: &mut Self, _| {
                    machine.states.iter().fold(liveness.tracked.none(), |live, state| {
                        &live | &liveness.list(&state.body, liveness.tracked.none())
                    })
                };
                live = self.repeat(Target::State, any_state);
            }
            StmtKind::Break(label) => live = self.jump(Target::Break(*label)),
            StmtKind::Continue(label) => live = self.jump(Target::Continue(*label)),
            StmtKind::GoTo(_) | StmtKind::Return(_) | StmtKind::Resume(_) => live = self.jump(Target::State),
            StmtKind::Exit | StmtKind::Give(_) => {
                live = self.jump(Target::Exit);
                self.read(stmt, &mut live);
            }
            _ => {
                match &stmt.kind {
                    _ if stmt.is_jump() => live.clear(),
                    StmtKind::Eval(Expr { kind: ExprKind::Call(callee, _), .. }) => self
                        .summaries
                        .get(callee)
                        .into_iter()
                        .for_each(|summary| live.intersect_with(&summary.keeps)),
                    _ => {}
                }
                self.read(stmt, &mut live);
            }
        }
        live
    }
}
