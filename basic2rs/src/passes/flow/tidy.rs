//! Removes what the checker made in case it was needed, and code that cannot run.

use std::collections::HashSet;

use crate::ir::{ExprKind, Label, Node, NodeMut, Stmt, StmtKind, Visit, completes};

/// Drops unused labels and blocks, and unreachable statements.
pub(super) fn simplify(body: &mut Vec<Stmt>, handler: Option<Label>) {
    let mut used: HashSet<Label> = handler.into_iter().collect();
    body.visit(&mut |node| match node {
        Node::Stmt(Stmt { kind: StmtKind::Break(label), .. }) => _ = used.insert(*label),
        Node::Stmt(stmt) => used.extend(stmt.target()),
        _ => {}
    });
    drop_unused(body, &used);
    drop_unreachable(body);
}

fn drop_unused(body: &mut Vec<Stmt>, used: &HashSet<Label>) {
    let room = Vec::with_capacity(body.len());
    for mut stmt in std::mem::replace(body, room) {
        stmt.bodies_mut().into_iter().for_each(|inner| drop_unused(inner, used));
        if let StmtKind::Loop(loop_label, inner) = &mut stmt.kind {
            continue_in_place_of_block(*loop_label, inner);
        }
        match stmt.kind {
            StmtKind::Label(label) if !used.contains(&label) => {}
            StmtKind::Block(label, inner) if !used.contains(&label) => body.extend(inner),
            StmtKind::If(branches, otherwise) if otherwise.is_empty() && is_vacuous(&branches) => {}
            _ => body.push(stmt),
        }
    }
}

/// Whether this is `if false { break }`, which is what the test of `WHILE 1` becomes.
fn is_vacuous(branches: &[crate::ir::Branch]) -> bool {
    let [only] = branches else { return false };
    only.condition.kind == ExprKind::Bool(false)
        && matches!(only.body[..], [Stmt { kind: StmtKind::Break(_), .. }])
}

/// Leaving a block that is the whole of a loop's body is to continue the loop.
fn continue_in_place_of_block(loop_label: Label, body: &mut Vec<Stmt>) {
    let [Stmt { kind: StmtKind::Block(label, inner), .. }] = &mut body[..] else { return };
    let (label, mut inner) = (*label, std::mem::take(inner));
    inner.visit_mut(&mut |node| match node {
        NodeMut::Stmt(stmt) if matches!(stmt.kind, StmtKind::Break(left) if left == label) => {
            stmt.kind = StmtKind::Continue(loop_label)
        }
        _ => {}
    });
    *body = inner;
}

/// Whether control can start in the middle of the statement, or just after it.
pub(super) fn has_entry(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Label(_) | StmtKind::Boundary { .. } | StmtKind::GoSub(_))
        || stmt.bodies().into_iter().flatten().any(has_entry)
}

pub(super) fn drop_unreachable(body: &mut Vec<Stmt>) {
    let (mut reachable, room) = (true, Vec::with_capacity(body.len()));
    for mut stmt in std::mem::replace(body, room) {
        if !stmt.is_comment() && (reachable || has_entry(&stmt)) {
            stmt.bodies_mut().into_iter().for_each(drop_unreachable);
            reachable = completes(&stmt);
            body.push(stmt);
        } else {
            mark_unreachable(stmt, body);
        }
    }
}

/// Appends what is kept of a statement that cannot run: its comments, and marks where its code was.
pub(super) fn mark_unreachable(mut stmt: Stmt, out: &mut Vec<Stmt>) {
    let inner: Vec<Stmt> = stmt.bodies_mut().into_iter().flat_map(std::mem::take).collect();
    match stmt.kind {
        _ if stmt.is_comment() => out.push(stmt),
        StmtKind::Label(_) | StmtKind::Boundary { .. } => {}
        _ if stmt.origin.is_made_up() => {}
        _ => out.push(Stmt { kind: StmtKind::Unreachable, ..stmt }),
    }
    inner.into_iter().for_each(|inner| mark_unreachable(inner, out));
}
