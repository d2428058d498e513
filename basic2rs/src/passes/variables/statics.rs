//! Makes plain locals of the STATIC variables whose values no later call reads, as most in a `SUB … STATIC` are.
//!
//! The variable must be dead on entry, used by one function, and that function not recursive, even through a handler.

use std::collections::HashMap;

use super::liveness::{Liveness, Tracked};
use crate::ir::{MAIN, Owner, ProcedureId, Program, Type, VariableId, Visit, bottom_up, machine_of};

pub(super) fn localise(program: &mut Program) {
    if program.variables.iter().all(|variable| variable.owner != Owner::Static) {
        return;
    }
    // `None` is a variable that several functions use.
    let mut users: HashMap<VariableId, Option<ProcedureId>> = HashMap::new();
    for id in program.procedure_ids() {
        program[id].body.visit(&mut |node| {
            let Some(variable) = node.variable_id().filter(|&used| program[used].owner == Owner::Static)
            else {
                return;
            };
            users.entry(variable).or_insert(Some(id)).take_if(|user| *user != id);
        });
    }
    let mut owned: HashMap<ProcedureId, Vec<VariableId>> = HashMap::new();
    for (variable, user) in users.into_iter().filter_map(|(variable, user)| Some((variable, user?))) {
        let declared = &program[variable];
        if !declared.is_shared && (declared.ty.is_number() || declared.ty == Type::String) {
            owned.entry(user).or_default().push(variable);
        }
    }
    let calls = super::call_graph(program);
    for group in bottom_up(&calls) {
        // A call that recurs shares them with its caller.
        let [id] = group[..] else { continue };
        let is_plain = id != MAIN && program[id].parent.is_none() && !calls[id.0].contains(&id);
        let Some(variables) =
            owned.remove(&id).filter(|_| is_plain && machine_of(&program[id].body).is_none())
        else {
            continue;
        };
        let (tracked, prefix) = (Tracked::new(variables), format!("{}.", program[id].name));
        let live = Liveness::of(&program[id].body, tracked.none(), &tracked, &HashMap::new(), None);
        for number in live.zeroes() {
            let variable = &mut program[tracked.variables[number]];
            (variable.owner, variable.name) =
                (Owner::Call, variable.name.strip_prefix(&prefix).unwrap_or(&variable.name).into());
        }
    }
}
