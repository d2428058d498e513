//! Where control can go in structured code.

use super::{Label, Stmt, StmtKind};

/// A jump that Rust has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Jump {
    Break(Label),
    Continue(Label),
    Exit,
}

impl Jump {
    pub fn of(stmt: &Stmt) -> Option<Self> {
        match stmt.kind {
            StmtKind::Break(label) => Some(Self::Break(label)),
            StmtKind::Continue(label) => Some(Self::Continue(label)),
            StmtKind::Exit => Some(Self::Exit),
            _ => None,
        }
    }

    pub fn kind(self) -> StmtKind {
        match self {
            Self::Break(label) => StmtKind::Break(label),
            Self::Continue(label) => StmtKind::Continue(label),
            Self::Exit => StmtKind::Exit,
        }
    }

    pub fn is_in(self, body: &[Stmt]) -> bool {
        body.iter().any(|stmt| {
            Self::of(stmt) == Some(self) || stmt.bodies().into_iter().any(|inner| self.is_in(inner))
        })
    }

    pub fn replace(self, body: &mut [Stmt], other: Self) {
        for stmt in body {
            if Self::of(stmt) == Some(self) {
                stmt.kind = other.kind();
            }
            stmt.bodies_mut().into_iter().for_each(|inner| self.replace(inner, other));
        }
    }
}

/// Whether control can reach the end of `body`, as rustc judges it.
pub(crate) fn falls_through(body: &[Stmt]) -> bool {
    body.iter().rfind(|stmt| !stmt.is_comment()).is_none_or(completes)
}

/// Whether control can go on to the statement after this one.
pub(crate) fn completes(stmt: &Stmt) -> bool {
    let is_left = |label: Label| Jump::Break(label).is_in(std::slice::from_ref(stmt));
    match &stmt.kind {
        StmtKind::If(..) | StmtKind::Switch(..) => stmt.bodies().into_iter().any(|body| falls_through(body)),
        StmtKind::Loop(label, _) => is_left(*label),
        StmtKind::Block(label, body) => falls_through(body) || is_left(*label),
        StmtKind::Machine(_) => false,
        _ => !stmt.is_jump(),
    }
}

/// How many statements there are, at any depth.
pub(crate) fn statement_count(body: &[Stmt]) -> usize {
    let counts = |stmt: &Stmt| usize::from(!stmt.is_comment() && !matches!(stmt.kind, StmtKind::GoTo(_)));
    body.iter()
        .map(|stmt| {
            counts(stmt) + stmt.bodies().into_iter().map(|inner| statement_count(inner)).sum::<usize>()
        })
        .sum()
}
