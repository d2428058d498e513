//! Which variables of one name in BASIC can have one name in Rust.
//!
//! `scopes` splits a variable into one for each use. Where those are not needed at the same time, each `let`
//! shadows the one before, and no name needs a number. `A$` is another variable, and so gets another name.
//!
//! ```text
//! INPUT a: PRINT a              let a: f32 = basic.input("? ");       basic.println(a);
//! INPUT a: PRINT a      =>      let a: f32 = basic.input("? ");       basic.println(a);
//! INPUT a$: PRINT a$            let a_text: Str = basic.input("? ");  basic.println(&a_text);
//! ```

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::ir::{Node, Program, Stmt, StmtKind, Type, VariableId, Visit};

/// `A`, `A$` and `A()` are different names.
fn name_of(program: &Program, variable: VariableId) -> (&str, bool, bool) {
    let declared = &program[variable];
    (
        &declared.name,
        declared.ty.is_array(),
        declared.ty.element().is_number() || matches!(declared.ty, Type::Object(_)),
    )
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
    // Whether a variable is only the counter of loops that mention no other variable of its name.
    let mut is_lone_counter: HashMap<VariableId, bool> = HashMap::new();
    body.visit(&mut |node| {
        position += 1;
        let declared = match node {
            Node::Stmt(Stmt { kind: StmtKind::Declare(declaration), .. }) => {
                Some((declaration.variable, false))
            }
            Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => {
                let name = &program[counted.counter].name;
                let is_other = |other: VariableId| other != counted.counter && program[other].name == *name;
                Some((counted.counter, !counted.body.any(|node| node.variable_id().is_some_and(is_other))))
            }
            _ => None,
        };
        if let Some((variable, is_alone)) = declared {
            starts.entry(variable).or_insert(position);
            *is_lone_counter.entry(variable).or_insert(true) &= is_alone;
        }
        ends.extend(
            declared
                .map(|(variable, _)| variable)
                .or(node.variable_id())
                .map(|variable| (variable, position)),
        );
    });
    let is_lone_counter = |variable: &VariableId| is_lone_counter.get(variable) == Some(&true);

    let mut spans: BTreeMap<VariableId, (usize, usize)> = BTreeMap::new();
    for variable in used.iter().filter(|variable| !is_lone_counter(variable)) {
        let [start, end] = [&starts, &ends].map(|all| all.get(variable).copied().unwrap_or(0));
        let (first, last) = spans.entry(original(*variable)).or_insert((start, end));
        (*first, *last) = (start.min(*first), end.max(*last));
    }
    let mut spans = Vec::from_iter(spans);
    spans.sort_by_key(|&(_, (start, _))| start);
    // For each name, the variables that keep it, and how far each is needed.
    let mut holders: HashMap<_, Vec<(VariableId, usize)>> = HashMap::new();
    let mut takes = HashMap::new();
    for (variable, (start, end)) in spans {
        let holders = holders.entry(name_of(program, variable)).or_default();
        match holders.iter_mut().find(|(_, needed_until)| *needed_until < start) {
            Some((holder, needed_until)) => {
                *needed_until = end;
                takes.insert(variable, *holder);
            }
            None => holders.push((variable, end)),
        }
    }
    let holder = |&variable: &VariableId| match is_lone_counter(&variable) {
        true => (
            variable,
            holders.entry(name_of(program, variable)).or_insert_with(|| vec![(original(variable), 0)])[0].0,
        ),
        false => (variable, takes.get(&original(variable)).copied().unwrap_or(original(variable))),
    };
    used.iter().map(holder).collect()
}
