//! A listing's statements as a flow graph.

use std::collections::{BTreeSet, HashMap};

use crate::frontend::microsoft::syntax::{Resume, Statement, StatementKind as Kind};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edge {
    /// On to the next statement, or a jump.
    Flow,
    /// From a GOSUB to its subroutine.
    Call,
    /// From a GOSUB to where its subroutine returns.
    AfterCall,
    /// From a FOR whose body does not run, to after its NEXT.
    Skip,
    /// From a NEXT or WEND back into its loop.
    Repeat,
    /// From ON ERROR to its handler.
    Handler,
    /// `RESUME n`, `RETURN n` or `RUN n`: a jump that also changes which loops are open.
    Transfer,
}

pub(super) struct Node<'a> {
    pub statement: &'a Statement,
    /// The statement after it, unless the program ends there.
    pub next: Option<usize>,
    pub edges: Vec<(Edge, usize)>,
}

/// The nodes are in the order of the lines.
#[derive(Default)]
pub(super) struct Graph<'a> {
    pub nodes: Vec<Node<'a>>,
    by_span: HashMap<Span, usize>,
}

impl<'a> Graph<'a> {
    /// The program may also start at the lines of `entries`.
    pub fn new(statements: &'a [Statement], entries: &BTreeSet<u32>) -> Self {
        let (mut graph, mut lines) = (Self::default(), HashMap::new());
        Statement::each(statements, &mut |statement| {
            if let Kind::Label(label) = &statement.kind {
                lines.insert(&*label.key, graph.nodes.len());
            }
            graph.by_span.insert(statement.span, graph.nodes.len());
            graph.nodes.push(Node { statement, next: None, edges: Vec::new() });
        });
        graph.link(statements, None, &lines);
        for &entry in entries.iter().filter_map(|line| lines.get(&*line.to_string())) {
            graph.nodes[0].edges.push((Edge::Flow, entry));
        }
        graph
    }

    pub fn find(&self, span: Span) -> Option<usize> {
        self.by_span.get(&span).copied()
    }

    fn first(&self, statements: &[Statement], otherwise: Option<usize>) -> Option<usize> {
        statements.first().map_or(otherwise, |first| self.find(first.span))
    }

    fn link(&mut self, statements: &[Statement], after: Option<usize>, lines: &HashMap<&str, usize>) {
        for (index, statement) in statements.iter().enumerate() {
            let next = self.first(&statements[index + 1..], after);
            let (to_targets, to_next) = match &statement.kind {
                Kind::GoTo(_) => (Edge::Flow, None),
                Kind::GoSub(_) => (Edge::Call, Some(Edge::AfterCall)),
                Kind::On { is_gosub: true, .. } | Kind::OnEvent(..) => (Edge::Call, Some(Edge::Flow)),
                Kind::OnError(_) => (Edge::Handler, Some(Edge::Flow)),
                Kind::Return(_) | Kind::Resume(_) | Kind::Run(_) | Kind::End(_) => (Edge::Transfer, None),
                Kind::Stop => (Edge::Flow, None),
                Kind::If(branches) if branches.len() > 1 => (Edge::Flow, None),
                _ => (Edge::Flow, Some(Edge::Flow)),
            };
            let targets = statement.targets();
            let mut edges: Vec<_> = targets
                .iter()
                .filter_map(|label| lines.get(&*label.key))
                .map(|&target| (to_targets, target))
                .collect();
            // After the error of a missing line, a handler may resume at the next statement.
            edges.extend(
                if edges.len() < targets.len() { to_next.or(Some(Edge::AfterCall)) } else { to_next }
                    .zip(next),
            );
            match &statement.kind {
                Kind::On { is_gosub: true, .. } | Kind::OnEvent(..) => {
                    edges.extend(next.map(|next| (Edge::AfterCall, next)))
                }
                Kind::If(branches) => {
                    for branch in branches {
                        edges.extend(self.first(&branch.body, next).map(|first| (Edge::Flow, first)));
                        self.link(&branch.body, next, lines);
                    }
                }
                _ => {}
            }
            if let Some(node) = self.find(statement.span) {
                (self.nodes[node].next, self.nodes[node].edges) = (next, edges);
            }
        }
    }

    pub fn kind(&self, node: usize) -> &'a Kind {
        &self.nodes[node].statement.kind
    }

    pub fn line_number(&self, node: usize) -> Option<u32> {
        (0..node)
            .rev()
            .find_map(|node| if let Kind::Label(label) = self.kind(node) { label.number() } else { None })
    }

    pub fn indices(&self) -> std::ops::Range<usize> {
        0..self.nodes.len()
    }

    /// Marks the nodes that `starts` lead to, themselves included, along the edges that `follows` allows.
    pub fn reach(
        &self,
        starts: impl IntoIterator<Item = usize>,
        follows: impl Fn(usize, Edge) -> bool,
    ) -> Vec<bool> {
        let mut reached = vec![false; self.nodes.len()];
        let mut pending: Vec<usize> = starts.into_iter().filter(|&start| start < reached.len()).collect();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                pending.extend(
                    self.nodes[node]
                        .edges
                        .iter()
                        .filter(|(edge, _)| follows(node, *edge))
                        .map(|&(_, node)| node),
                );
            }
        }
        reached
    }

    /// For each node, the edges into it from nodes that can run.
    pub fn predecessors(&self) -> Vec<Vec<(Edge, usize)>> {
        let reached = self.reach([0], |_, _| true);
        let mut predecessors = vec![Vec::new(); self.nodes.len()];
        for from in self.indices().filter(|&from| reached[from]) {
            self.nodes[from].edges.iter().for_each(|&(edge, to)| predecessors[to].push((edge, from)));
        }
        predecessors
    }

    /// Whether the statement forgets all variables, functions and default types.
    pub fn clears(&self, node: usize) -> bool {
        matches!(self.kind(node), Kind::Run(Some(_)) | Kind::Clear(..))
    }

    pub fn resumes_back(&self, node: usize) -> bool {
        matches!(self.kind(node), Kind::Resume(Resume::Retry | Resume::Next))
    }
}
