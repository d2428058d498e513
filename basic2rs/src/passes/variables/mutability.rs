//! Which `let`s need `mut`.

use std::collections::HashMap;

use crate::ir::{Access, Expr, ExprKind, Label, Node, NodeMut, Program, Stmt, StmtKind, VariableId, Visit};

/// For each variable, how often it is assigned whole, and whether it is changed in any other way.
type Writes = HashMap<VariableId, (usize, bool)>;

fn writes_in(program: &Program, code: &(impl Visit + ?Sized)) -> Writes {
    let mut writes = Writes::new();
    code.visit(&mut |node| {
        let Some((variable, access)) = node.variable() else { return };
        let (assignments, is_changed) = writes.entry(variable).or_default();
        match (node, access) {
            (Node::Place(place, _), Access::Assign)
                if place.steps.is_empty() && !program[variable].ty.is_set_by_method() =>
            {
                *assignments += 1
            }
            (_, Access::Read) => {}
            (_, Access::Pass(callee, index)) => *is_changed |= program.writes_argument(callee, index),
            _ => *is_changed = true,
        }
    });
    writes
}

pub(super) fn mark_mutable(program: &mut Program) {
    for id in program.procedure_ids() {
        let mut body = std::mem::take(&mut program[id].body);
        let writes = writes_in(program, &body[..]);
        mark(program, &mut body, &writes);
        body.visit_mut(&mut |node| {
            if let NodeMut::Expr(Expr { kind: ExprKind::Block(block, _), .. }) = node {
                mark(program, &mut block.0, &writes);
            }
        });
        program[id].body = body;
    }
}

fn mark(program: &Program, body: &mut [Stmt], writes: &Writes) {
    for index in 0..body.len() {
        body[index].bodies_mut().into_iter().for_each(|inner| mark(program, inner, writes));
        let StmtKind::Declare(mut declaration) = body[index].kind else { continue };
        let variable = declaration.variable;
        let (assigned, is_changed) = writes.get(&variable).copied().unwrap_or_default();
        let later = if declaration.has_default { &[] } else { &body[index..] };
        let first = later.iter().find(|stmt| stmt.mentions(variable));
        let first_writes = first.map_or(0, |first| {
            writes_in(program, first).get(&variable).map_or(0, |&(assignments, _)| assignments)
        });
        let mut paths = Paths { variable, assigns_twice: false, jumps: Vec::new() };
        first.into_iter().for_each(|first| _ = paths.statement(first, false));
        declaration.is_mutable = is_changed || assigned > first_writes || paths.assigns_twice;
        body[index].kind = StmtKind::Declare(declaration);
    }
}

/// Follows whether a variable may have been assigned, as rustc does.
struct Paths {
    variable: VariableId,
    assigns_twice: bool,
    /// Each `break` (true) and `continue` so far, and whether the variable may be assigned there.
    jumps: Vec<(Label, bool, bool)>,
}

impl Paths {
    /// `None` if control does not get to the end.
    fn list(&mut self, body: &[Stmt], is_assigned: bool) -> Option<bool> {
        body.iter().try_fold(is_assigned, |is_assigned, stmt| self.statement(stmt, is_assigned))
    }

    fn arrivals(&mut self, label: Label, is_break: bool) -> Option<bool> {
        self.jumps
            .extract_if(.., |&mut (target, breaks, _)| (target, breaks) == (label, is_break))
            .map(|(.., is_assigned)| is_assigned)
            .max()
    }

    fn statement(&mut self, stmt: &Stmt, mut is_assigned: bool) -> Option<bool> {
        let variable = self.variable;
        stmt.visit_shallow(&mut |node| {
            if node.variable() == Some((variable, Access::Assign)) {
                self.assigns_twice |= std::mem::replace(&mut is_assigned, true);
            }
        });
        let (label, body) = match &stmt.kind {
            StmtKind::Loop(label, body) | StmtKind::Block(label, body) => (*label, body),
            StmtKind::For(counted) => (counted.label, &counted.body),
            StmtKind::If(..) | StmtKind::Switch(..) => {
                return stmt.bodies().into_iter().filter_map(|body| self.list(body, is_assigned)).max();
            }
            StmtKind::Break(label) | StmtKind::Continue(label) => {
                self.jumps.push((*label, matches!(stmt.kind, StmtKind::Break(_)), is_assigned));
                return None;
            }
            _ => return (!stmt.is_jump()).then_some(is_assigned),
        };
        let at_end = self.list(body, is_assigned).max(self.arrivals(label, false));
        if at_end == Some(true) && !is_assigned && !matches!(stmt.kind, StmtKind::Block(..)) {
            self.list(body, true);
        }
        let runs_out = match stmt.kind {
            StmtKind::Loop(..) => None,
            StmtKind::For(_) => at_end.max(Some(is_assigned)),
            _ => at_end,
        };
        runs_out.max(self.arrivals(label, true))
    }
}
