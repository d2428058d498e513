//! Which DEFtype statements may have run before each statement.
//!
//! The types of the 26 letters make a table. A program reaches few tables, so the analysis numbers
//! them, and finds for each statement the set of those that it may run under.
//!
//! ```text
//! 10 IF X THEN DEFINT A      =>      if x != 0.0 { default_types = 1 }
//! 20 A = 1.5                         if default_types == 0 { a = 1.5 } else { a_int = 2 }
//! ```
//!
//! Nearly always a statement has one table, and then no such variable is made.

use std::collections::{BTreeSet, HashMap};

use super::graph::{Edge, Graph};
use crate::diagnostic::Problem;
use crate::frontend::microsoft::check::DefaultTypes;
use crate::frontend::microsoft::check::declarations::set_default_types;
use crate::frontend::microsoft::syntax::{Name, Primitive, StatementKind as Kind};

const INITIAL: DefaultTypes = [Primitive::Single; 26];

/// A set of tables.
type Tables = u128;

fn members(tables: Tables) -> impl Iterator<Item = usize> {
    (0..(Tables::BITS - tables.leading_zeros()) as usize).filter(move |table| tables >> table & 1 == 1)
}

#[derive(Default)]
pub(super) struct TypeFlow {
    tables: Vec<DefaultTypes>,
    /// For each node. Empty if the listing has no DEFtype.
    before: Vec<Tables>,
    /// The table that each DEFtype statement makes of each table.
    changes: HashMap<(usize, usize), usize>,
    /// The letters of the names in the bodies of DEF FN, as bits. They are typed when called.
    function_letters: u32,
    /// Whether the types in some statement depend on the way there.
    pub is_ever_ambiguous: bool,
}

fn letter_bit(name: &Name) -> u32 {
    let is_builtin = crate::frontend::microsoft::tables::Vocabulary::of(crate::frontend::Dialect::Gw)
        .is_reserved(&name.key);
    if name.suffix.is_some() || is_builtin { 0 } else { 1 << name.function_letter() }
}

impl TypeFlow {
    pub fn new(graph: &Graph<'_>, problems: &mut Vec<Problem>) -> Self {
        let mut flow = Self { tables: vec![INITIAL], ..Self::default() };
        let Some(first) = graph.indices().find(|&node| matches!(graph.kind(node), Kind::DefType(..))) else {
            return flow;
        };
        if flow.propagate(graph).is_none() {
            let message = format!(
                "the DEFINT, DEFSNG, DEFDBL and DEFSTR statements combine in more than {} ways",
                Tables::BITS
            );
            problems.push(Problem::error(graph.nodes[first].statement.span, message));
        }
        for node in graph.indices() {
            if let Kind::DefFn(signature, body) = graph.kind(node) {
                signature
                    .parameters
                    .iter()
                    .flatten()
                    .for_each(|parameter| flow.function_letters |= letter_bit(&parameter.name));
                body.each_name(&mut |name, _| flow.function_letters |= letter_bit(name));
            }
        }
        flow.is_ever_ambiguous = graph.indices().any(|node| flow.variants(graph, node).len() > 1);
        flow
    }

    /// `None` if there are too many tables.
    fn propagate(&mut self, graph: &Graph<'_>) -> Option<()> {
        let is_direct = |_, edge| !matches!(edge, Edge::Handler | Edge::Transfer);
        let changers: Vec<usize> = graph
            .indices()
            .filter(|&node| graph.clears(node) || matches!(graph.kind(node), Kind::DefType(..)))
            .collect();
        let leads_to_change = leading_to(graph, &changers);
        let handlers: Vec<(usize, usize)> = graph
            .indices()
            .flat_map(|node| {
                graph.nodes[node]
                    .edges
                    .iter()
                    .filter(|(edge, _)| *edge == Edge::Handler)
                    .map(move |&(_, handler)| (node, handler))
            })
            .collect();
        let armed =
            graph.reach(handlers.iter().map(|&(on_error, _)| on_error), |node, _| !graph.clears(node));
        let in_handler = graph.reach(handlers.iter().map(|&(_, handler)| handler), is_direct);
        let changed_in_handler =
            graph.reach(changers.iter().copied().filter(|&node| in_handler[node]), is_direct);

        self.before = vec![0; graph.nodes.len()];
        self.before[0] = 1;
        // The tables at any RETURN, at any statement that may fail, and at a RESUME after a DEFtype.
        let (mut returned, mut failed, mut resumed): (Tables, Tables, Tables) = (0, 0, 0);
        loop {
            let (old_before, old_tables) = (self.before.clone(), [returned, failed, resumed]);
            for node in graph.indices() {
                self.before[node] |= if armed[node] { resumed } else { 0 };
                let after = self.after(graph, node)?;
                returned |= if matches!(graph.kind(node), Kind::Return(None)) { after } else { 0 };
                failed |= if armed[node] && !graph.clears(node) { after } else { 0 };
                resumed |= if changed_in_handler[node] && graph.resumes_back(node) { after } else { 0 };
                let edges = &graph.nodes[node].edges;
                let callee_changes =
                    edges.iter().any(|&(edge, to)| edge == Edge::Call && leads_to_change[to]);
                for &(edge, to) in edges.iter().filter(|_| after != 0) {
                    self.before[to] |= match edge {
                        Edge::AfterCall if callee_changes => returned,
                        Edge::Handler => failed,
                        _ => after,
                    };
                }
            }
            if self.before == old_before && [returned, failed, resumed] == old_tables {
                return Some(());
            }
        }
    }

    fn after(&mut self, graph: &Graph<'_>, node: usize) -> Option<Tables> {
        let before = self.before[node];
        let Kind::DefType(primitive, ranges) = graph.kind(node) else {
            return Some(if graph.clears(node) { before.min(1) } else { before });
        };
        members(before).try_fold(0, |after, old| {
            let mut table = self.tables[old];
            _ = set_default_types(&mut table, *primitive, ranges);
            let new = self.tables.iter().position(|known| *known == table).unwrap_or_else(|| {
                self.tables.push(table);
                self.tables.len() - 1
            });
            self.changes.insert((node, old), new);
            Some(after | Tables::checked_shl(1, new as u32)?)
        })
    }

    pub fn table(&self, index: usize) -> DefaultTypes {
        self.tables.get(index).copied().unwrap_or(INITIAL)
    }

    /// The tables that the statement may run under. One that cannot be reached has none.
    pub fn tables_at(&self, node: usize) -> impl Iterator<Item = usize> + use<> {
        members(self.before.get(node).copied().unwrap_or(1))
    }

    pub fn changes_at(&self, node: usize) -> Vec<(usize, usize)> {
        self.tables_at(node).filter_map(|old| Some((old, *self.changes.get(&(node, old))?))).collect()
    }

    /// The types that `name` may have in the statement.
    pub fn primitives(&self, node: usize, name: &Name) -> BTreeSet<Primitive> {
        self.tables_at(node)
            .map(|table| name.suffix.unwrap_or(self.table(table)[name.function_letter()]))
            .collect()
    }

    /// The statement's tables, in groups that give its names the same types.
    pub fn variants(&self, graph: &Graph<'_>, node: usize) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        if self.tables_at(node).nth(1).is_none() {
            return groups;
        }
        let mut letters = 0;
        graph.nodes[node].statement.each_name(&mut |name, _| {
            let is_call = name.key.starts_with("FN") && !matches!(graph.kind(node), Kind::DefFn(..));
            letters |= letter_bit(name) | if is_call { self.function_letters } else { 0 };
        });
        let agree = |a: usize, b: usize| {
            (0..26)
                .all(|letter| letters >> letter & 1 == 0 || self.tables[a][letter] == self.tables[b][letter])
        };
        for table in self.tables_at(node) {
            match groups.iter_mut().find(|group| agree(group[0], table)) {
                Some(group) => group.push(table),
                None => groups.push(vec![table]),
            }
        }
        groups
    }
}

/// Marks the nodes from which a subroutine can get to one of `goals`.
fn leading_to(graph: &Graph<'_>, goals: &[usize]) -> Vec<bool> {
    let (predecessors, mut leads, mut pending) =
        (graph.predecessors(), vec![false; graph.nodes.len()], goals.to_vec());
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut leads[node], true) {
            pending.extend(
                predecessors[node].iter().filter(|(edge, _)| *edge != Edge::Handler).map(|&(_, node)| node),
            );
        }
    }
    leads
}
