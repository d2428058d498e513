//! Ids by which an analysis keeps what it finds out about statements and expressions.

use super::{NodeMut, Stmt, Visit};

/// Tells a node from the others of its routine, from a call of [`number`] until the routine is next rewritten.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NodeId(u32);

impl NodeId {
    /// That of a new node. No table has anything for it.
    pub const NONE: Self = Self(u32::MAX);
}

/// Gives each statement and expression an id of its own. A rewrite may copy nodes, ids and all, so an analysis
/// that keeps a table calls this first.
pub(crate) fn number(body: &mut [Stmt]) {
    let mut count = 0;
    body.visit_mut(&mut |node| {
        match node {
            NodeMut::Stmt(stmt) => stmt.id = NodeId(count),
            NodeMut::Expr(expr) => expr.id = NodeId(count),
            NodeMut::Place(_) => return,
        }
        count += 1;
    });
}

/// Something for some of one routine's nodes.
pub(crate) struct NodeTable<T>(Vec<Option<T>>);

impl<T> Default for NodeTable<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> NodeTable<T> {
    pub fn insert(&mut self, id: NodeId, value: T) {
        assert!(id.0 != NodeId::NONE.0, "the routine has not been numbered");
        let index = id.0 as usize;
        if index >= self.0.len() {
            self.0.resize_with(index + 1, || None);
        }
        self.0[index] = Some(value);
    }

    pub fn get(&self, id: NodeId) -> Option<&T> {
        self.0.get(id.0 as usize)?.as_ref()
    }

    pub fn remove(&mut self, id: NodeId) -> Option<T> {
        self.0.get_mut(id.0 as usize)?.take()
    }
}
