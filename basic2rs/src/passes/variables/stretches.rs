//! Finds the stretches of code that use a shared variable only for themselves, as a FOR loop uses `I`.
//!
//! A stretch is a live range within one list of statements: it starts with an assignment, ends where the value is
//! dead, and calls no function that the value flows through. It gets a local variable instead.
//!
//! ```text
//! 10 INPUT I: GOSUB 50: PRINT I, J              shared.i = input(); sub_50(shared); println(shared.i, shared.j);
//! 20 FOR I = 1 TO 3: PRINT I: NEXT: END   =>    for i in 1..=3 { println(i) }
//! 50 I = I + 1: J = I * 2: RETURN
//! ```

use super::liveness::{Facts, Set, Tracked};
use crate::ir::{Expr, ExprKind, Node, NodeMut, NodeTable, ProcedureId, Stmt, StmtKind, VariableId, Visit};

/// The most statements of one list that are searched for the end of a stretch.
const LONGEST: usize = 32;

/// What is live around each statement.
#[derive(Default)]
pub(super) struct Surroundings(NodeTable<Around>);

struct Around {
    /// The tracked variable that it assigns without reading its old value.
    starts: Option<usize>,
    after: Set,
    /// What is live where it jumps to.
    at_jumps: Set,
}

impl Surroundings {
    pub fn note(&mut self, stmt: &Stmt, facts: &Facts<'_>, tracked: &Tracked) {
        let assigned =
            if let StmtKind::Assign(place, _) = &stmt.kind { tracked.number(place.variable) } else { None };
        let starts = assigned.filter(|&number| !facts.before[number]);
        self.0
            .insert(stmt.id, Around { starts, after: facts.after.clone(), at_jumps: facts.at_jumps.clone() });
    }
}

pub(super) struct Stretches<'a> {
    pub surroundings: Surroundings,
    pub tracked: &'a Tracked,
    /// The variables to look for.
    pub wanted: &'a Set,
    /// Whether a value flows through this variable to or from this function.
    pub flows: &'a dyn Fn(usize, ProcedureId) -> bool,
    /// Gives the variable that a stretch uses instead.
    pub private: &'a mut dyn FnMut(VariableId) -> VariableId,
}

impl Stretches<'_> {
    pub fn rename(&mut self, body: &mut [Stmt]) {
        for first in 0..body.len() {
            if let Some((variable, length)) = self.stretch(&body[first..]) {
                let private = (self.private)(variable);
                body[first..first + length].visit_mut(&mut |node| match node {
                    NodeMut::Place(place) if place.variable == variable => place.variable = private,
                    _ => {}
                });
            }
            body[first].bodies_mut().into_iter().for_each(|inner| self.rename(inner));
        }
    }

    /// The variable that the first statement starts a stretch of, and the stretch's length.
    fn stretch(&self, rest: &[Stmt]) -> Option<(VariableId, usize)> {
        let around = |stmt: &Stmt| self.surroundings.0.get(stmt.id);
        let number = around(&rest[0])?.starts.filter(|&number| self.wanted[number])?;
        let variable = self.tracked.variables[number];
        // It may be inside a longer stretch, which has renamed it.
        if !matches!(&rest[0].kind, StmtKind::Assign(place, _) if place.variable == variable) {
            return None;
        }
        let known =
            rest.iter().enumerate().take(LONGEST).filter_map(|(index, stmt)| Some((index, around(stmt)?)));
        let mut staying = known.take_while(|(_, around)| !around.at_jumps[number]);
        let length = staying.find(|(_, around)| !around.after[number])?.0 + 1;
        let passes = rest[..length].any(|node| {
            let Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = node else { return false };
            (self.flows)(number, *callee)
        });
        (!passes).then_some((variable, length))
    }
}
