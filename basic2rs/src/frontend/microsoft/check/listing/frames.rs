//! Which GOSUBs and RETURNs the stack of open loops must hear of.

use std::collections::HashSet;

use petgraph::unionfind::UnionFind;

use super::graph::{Edge, Graph};
use crate::frontend::microsoft::syntax::StatementKind as Kind;

/// Marks the GOSUBs and RETURNs of the subroutines that may use the stack, and of all that share code with them.
pub(super) fn framed(graph: &Graph<'_>, dynamic: &HashSet<usize>) -> Vec<bool> {
    let edges = |node: usize| graph.nodes[node].edges.iter().copied();
    let is_unforeseen = |node: usize| {
        matches!(graph.kind(node), Kind::OnEvent(..))
            || edges(node).any(|edge| matches!(edge.0, Edge::Handler | Edge::Transfer))
    };
    if dynamic.is_empty() || graph.indices().any(is_unforeseen) {
        return vec![!dynamic.is_empty(); graph.nodes.len()];
    }
    let callees = |node: usize| edges(node).filter(|edge| edge.0 == Edge::Call).map(|edge| edge.1);
    let is_called = graph.reach(graph.indices().flat_map(callees), |_, edge| edge != Edge::Call);
    let mut groups = UnionFind::new(graph.nodes.len());
    for node in graph.indices() {
        for (_, next) in edges(node).filter(|edge| is_called[node] && edge.0 != Edge::Call) {
            groups.union(node, next);
        }
        callees(node).zip(callees(node).skip(1)).for_each(|(first, second)| _ = groups.union(first, second));
    }
    let used: HashSet<usize> = dynamic.iter().map(|&node| groups.find(node)).collect();
    graph.indices().map(|node| used.contains(&groups.find(callees(node).next().unwrap_or(node)))).collect()
}
