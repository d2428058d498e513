//! Which variables of one name in BASIC can have one name in Rust.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::ir::{Node, Program, Stmt, StmtKind, Type, VariableId, Visit};

/// `A`, `A$` and `A()` are different names.
fn name_of(program: &Program, variable: VariableId) -> (&str, bool, bool) {
    let own = &program[variable];
    (&own.name, own.ty.is_array(), own.ty.element().is_number() || matches!(own.ty, Type::Object(_)))
}

/// For each of the `used` variables of a function, the one whose name it takes.
pub(super) fn find(
    program: &Program,
    body: &[Stmt],
    used: &BTreeSet<VariableId>,
) -> HashMap<VariableId, VariableId> {
    // The variables that were split from one count as that one.
    let original = |variable: VariableId| program.split_from.get(&variable).copied().unwrap_or(variable);
    // How far into the text each has its `let` and its last use. Without a `let`, it is there from the start.
    let (mut starts, mut ends, mut position) = (HashMap::new(), HashMap::new(), 0);
    // The counters that have no other `let`, and whether their loops leave their namesakes alone.
    let mut is_apart: HashMap<VariableId, bool> = HashMap::new();
    body.visit(&mut |node| {
        position += 1;
        let declared = match node {
            Node::Stmt(Stmt { kind: StmtKind::Declare(own), .. }) => Some((own.variable, false)),
            Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => {
                let name = &program[counted.counter].name;
                let is_other = |other: VariableId| other != counted.counter && program[other].name == *name;
                Some((
                    counted.counter,
                    !counted.body.any(|node| node.variable().is_some_and(|used| is_other(used.0))),
                ))
            }
            _ => None,
        };
        if let Some((variable, is_alone)) = declared {
            starts.entry(variable).or_insert(position);
            *is_apart.entry(variable).or_insert(true) &= is_alone;
        }
        ends.extend(
            declared.map(|own| own.0).or(node.variable().map(|used| used.0)).map(|own| (own, position)),
        );
    });
    let is_apart = |variable: &VariableId| is_apart.get(variable) == Some(&true);

    let mut spans: BTreeMap<VariableId, (usize, usize)> = BTreeMap::new();
    for variable in used.iter().filter(|variable| !is_apart(variable)) {
        let [start, end] = [&starts, &ends].map(|all| all.get(variable).copied().unwrap_or(0));
        let span = spans.entry(original(*variable)).or_insert((start, end));
        *span = (span.0.min(start), span.1.max(end));
    }
    let mut spans = Vec::from_iter(spans);
    spans.sort_by_key(|(_, span)| span.0);
    // For each name, the variables that keep it, and how far each is needed.
    let mut holders: HashMap<_, Vec<(VariableId, usize)>> = HashMap::new();
    let mut takes = HashMap::new();
    for (variable, (start, end)) in spans {
        let holders = holders.entry(name_of(program, variable)).or_default();
        match holders.iter_mut().find(|holder| holder.1 < start) {
            Some(holder) => {
                holder.1 = end;
                takes.insert(variable, holder.0);
            }
            None => holders.push((variable, end)),
        }
    }
    let holder = |&variable: &VariableId| match is_apart(&variable) {
        true => (
            variable,
            holders.entry(name_of(program, variable)).or_insert_with(|| vec![(original(variable), 0)])[0].0,
        ),
        false => (variable, takes.get(&original(variable)).copied().unwrap_or(original(variable))),
    };
    used.iter().map(holder).collect()
}
