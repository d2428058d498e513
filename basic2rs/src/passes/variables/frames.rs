//! Gathers into one struct the local variables that a procedure's subroutines share, if those are too many to pass.
//!
//! ```text
//! fn edit_draw(row, column, top, width, title, &mut cells)      =>      fn edit_draw(locals: &mut EditLocals)
//! ```
//!
//! A field lasts for the call, as the variable did, and starts with the same value. The variables that have a `let`
//! already, or that a procedure must get whole, stay as they are.

use std::collections::{BTreeMap, BTreeSet};

use super::unshare::passed_locals;
use crate::ir::{
    Access, Node, NodeMut, Owner, ProcedureId, Program, Record, Step, Stmt, StmtKind, Type, Variable,
    VariableId, Visit,
};

/// With `basic` and `shared`, one more would be too many for clippy.
const MOST_PASSED: usize = 5;
/// How many a subroutine may still be passed beside the struct.
const MOST_BESIDE: usize = 2;

pub(super) fn gather(program: &mut Program) {
    for (head, needs) in passed_locals(program) {
        let members = Vec::from_iter(needs.keys().copied().chain([head]));
        let mut wide = Vec::from_iter(needs.into_values());
        if wide.iter().all(|needed| needed.len() <= MOST_PASSED) {
            continue;
        }
        // The variables that most subroutines need go first, and those that several do go in any case.
        let (fixed, mut users) =
            (fixed_variables(program, head, &members), BTreeMap::<VariableId, usize>::new());
        wide.iter()
            .flatten()
            .filter(|needed| !fixed.contains(needed))
            .for_each(|&needed| *users.entry(needed).or_default() += 1);
        let mut order = Vec::from_iter(users);
        order.sort_by_key(|&(_, users)| std::cmp::Reverse(users));
        let mut fields = Vec::new();
        for (variable, users) in order {
            if users > 2 || wide.iter().any(|needed| needed.len() > MOST_BESIDE && needed.contains(&variable))
            {
                wide.iter_mut().for_each(|needed| _ = needed.remove(&variable));
                fields.push(variable);
            }
        }
        if fields.len() > 1 {
            fields.sort();
            replace(program, head, &members, &fields);
        }
    }
}

/// Those that cannot be fields.
fn fixed_variables(program: &Program, head: ProcedureId, members: &[ProcedureId]) -> BTreeSet<VariableId> {
    let signature =
        program[head].parameters.iter().map(|parameter| parameter.variable).chain(program[head].result);
    let mut fixed = BTreeSet::from_iter(signature);
    let mut note = |node: Node<'_>| match node {
        Node::Stmt(Stmt { kind: StmtKind::Declare(declaration), .. }) => {
            _ = fixed.insert(declaration.variable)
        }
        Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) => _ = fixed.insert(counted.counter),
        Node::Reset(variable) => _ = fixed.insert(*variable),
        Node::Place(place, access) => {
            let is_fixed = match program[place.variable].ty.element() {
                Type::Field => matches!(access, Access::Pass(..)),
                ty => !ty.is_number() && !ty.is_string() && !matches!(ty, Type::Record(_)),
            };
            fixed.extend(is_fixed.then_some(place.variable));
        }
        _ => {}
    };
    members.iter().for_each(|&id| program[id].body.visit(&mut note));
    fixed
}

fn replace(program: &mut Program, head: ProcedureId, members: &[ProcedureId], variables: &[VariableId]) {
    let fields = variables.iter().map(|&variable| program[variable].clone()).collect();
    let record = program.add_record(Record {
        name: format!("{} Locals", program[head].name),
        fields,
        has_layout: false,
    });
    let frame = program.add_variable(Variable::new("locals", Type::Record(record), Owner::Call));
    for &id in members {
        program[id].body.visit_mut(&mut |node| {
            if let NodeMut::Place(place) = node
                && let Ok(field) = variables.binary_search(&place.variable)
            {
                place.variable = frame;
                place.steps.insert(0, Step::Field(field));
            }
        });
    }
}
