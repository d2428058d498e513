//! RESUME needs to find a statement that failed, and RESUME NEXT the one after it. The start of
//! any other statement need not be marked.

use crate::ir::{Node, Stmt, StmtKind, Visit};

pub(super) fn drop_needless(body: &mut Vec<Stmt>) {
    // For each boundary: whether RESUME NEXT lands there, and whether its statement can fail.
    let mut statements: Vec<(bool, bool)> = Vec::new();
    body.visit(&mut |node| match (node, statements.last_mut()) {
        (Node::Stmt(Stmt { kind: StmtKind::Boundary { lands }, .. }), _) => statements.push((*lands, false)),
        (node, Some((_, can_fail))) => *can_fail |= node.can_fail(),
        (_, None) => {}
    });
    let mut awaits_landing = false;
    let mut needed = statements.into_iter().map(|(lands, can_fail)| {
        let is_needed = can_fail || lands && awaits_landing;
        awaits_landing = can_fail || awaits_landing && !lands;
        is_needed
    });
    retain(body, &mut needed);
}

pub(super) fn drop_all(body: &mut Vec<Stmt>) {
    retain(body, &mut std::iter::repeat(false));
}

fn retain(body: &mut Vec<Stmt>, needed: &mut impl Iterator<Item = bool>) {
    body.retain_mut(|stmt| {
        stmt.bodies_mut().into_iter().for_each(|inner| retain(inner, needed));
        !matches!(stmt.kind, StmtKind::Boundary { .. }) || needed.next().unwrap_or(true)
    });
}
