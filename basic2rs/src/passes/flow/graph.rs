//! States as a graph, and walks over it that do not recurse.

use std::collections::HashMap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::ir::{Label, Node, NodeMut, State, Stmt, StmtKind, Visit};

/// For each node, the nodes that it leads to.
pub(super) type Edges = Vec<Vec<usize>>;

pub(super) fn indices(states: &[State]) -> HashMap<Label, usize> {
    states.iter().enumerate().map(|(index, state)| (state.label, index)).collect()
}

/// The target of each GOTO in `body`, as often as it is named.
pub(super) fn jumps(body: &[Stmt]) -> Vec<Label> {
    let mut targets = Vec::new();
    body.visit(&mut |node| {
        if let Node::Stmt(Stmt { kind: StmtKind::GoTo(label), .. }) = node {
            targets.push(*label);
        }
    });
    targets
}

pub(super) fn retarget(body: &mut [Stmt], mut change: impl FnMut(Label) -> Label) {
    body.visit_mut(&mut |node| {
        if let NodeMut::Stmt(Stmt { kind: StmtKind::GoTo(label), .. }) = node {
            *label = change(*label);
        }
    });
}

/// The nodes that `starts` lead to, themselves included, in ascending order.
pub(super) fn reach<I: IntoIterator<Item = usize>>(
    starts: impl IntoIterator<Item = usize>,
    mut next: impl FnMut(usize) -> I,
) -> Vec<usize> {
    let (mut seen, mut pending) = (std::collections::BTreeSet::new(), Vec::from_iter(starts));
    while let Some(node) = pending.pop() {
        if seen.insert(node) {
            pending.extend(next(node));
        }
    }
    seen.into_iter().collect()
}

pub(super) fn reversed(edges: &Edges) -> Edges {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }
    reversed
}

pub(super) fn petgraph_of(edges: &Edges) -> DiGraph<(), ()> {
    let mut graph = DiGraph::with_capacity(edges.len(), edges.len());
    edges.iter().for_each(|_| _ = graph.add_node(()));
    for (from, targets) in edges.iter().enumerate() {
        graph.extend_with_edges(targets.iter().map(|&to| (NodeIndex::new(from), NodeIndex::new(to))));
    }
    graph
}

/// The sets of nodes that all lead to each other, each in ascending order.
pub(super) fn components(edges: &Edges) -> Vec<Vec<usize>> {
    let sorted = |component: Vec<NodeIndex>| {
        let mut nodes: Vec<usize> = component.into_iter().map(NodeIndex::index).collect();
        nodes.sort_unstable();
        nodes
    };
    kosaraju_scc(&petgraph_of(edges)).into_iter().map(sorted).collect()
}
