//! Finds the GOSUBs and RETURNs that must start and end a frame on the run-time stack of FOR loops.
//!
//! In GW-BASIC a NEXT cannot see a loop that was opened before the latest GOSUB, and RETURN ends the loops that
//! the subroutine left open. That costs something only for a subroutine that has a loop on the stack (see `pairing`):
//!
//! ```text
//! 10 GOSUB 50: GOSUB 70: END                  loops.enter_subroutine(); sub_50(); sub_70();
//! 50 IF RND < .5 THEN FOR J = 1 TO 2    =>
//! 60 NEXT J: RETURN                           fn sub_50() { …; loops.leave_subroutine(); }
//! 70 PRINT J: RETURN                          fn sub_70() { println(j); }
//! ```

use std::collections::HashSet;

use petgraph::unionfind::UnionFind;

use super::graph::{Edge, Graph};
use crate::frontend::microsoft::syntax::StatementKind as Kind;

/// Marks the GOSUBs and RETURNs of the subroutines that may use the stack, and of all that share code with them.
pub(super) fn frame_changes(graph: &Graph<'_>, dynamic: &HashSet<usize>) -> Vec<bool> {
    let edges = |node: usize| graph.nodes[node].edges.iter().copied();
    let is_unforeseen = |node: usize| {
        matches!(graph.kind(node), Kind::OnEvent(..))
            || edges(node).any(|(edge, _)| matches!(edge, Edge::Handler | Edge::Transfer))
    };
    if dynamic.is_empty() || graph.indices().any(is_unforeseen) {
        return vec![!dynamic.is_empty(); graph.nodes.len()];
    }
    let callees = |node: usize| edges(node).filter(|(edge, _)| *edge == Edge::Call).map(|(_, callee)| callee);
    let is_called = graph.reach(graph.indices().flat_map(callees), |_, edge| edge != Edge::Call);
    let mut groups = UnionFind::new(graph.nodes.len());
    for node in graph.indices() {
        for (_, next) in edges(node).filter(|(edge, _)| is_called[node] && *edge != Edge::Call) {
            groups.union(node, next);
        }
        callees(node).zip(callees(node).skip(1)).for_each(|(first, second)| _ = groups.union(first, second));
    }
    let used: HashSet<usize> = dynamic.iter().map(|&node| groups.find(node)).collect();
    graph.indices().map(|node| used.contains(&groups.find(callees(node).next().unwrap_or(node)))).collect()
}
