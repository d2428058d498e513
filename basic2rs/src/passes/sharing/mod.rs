//! Decides how procedures get at variables that are not their own, so that Rust's rule against
//! aliasing holds and BASIC's aliasing is kept.

mod aliases;
mod effects;
mod specialise;

pub(super) use effects::compute as compute_effects;

use super::Context;
use crate::ir::{Access, Argument, Expr, ExprKind, MAIN, NodeMut, Owner, VariableId, Visit};

pub(super) fn resolve_aliases(context: &mut Context<'_>) {
    aliases::resolve(context.program, context.problems);
}

/// A variable is shared if it outlives a call of a procedure that uses it.
pub(super) fn mark_shared(context: &mut Context<'_>) {
    let program = &mut *context.program;
    let mut shared = Vec::new();
    for id in program.procedure_ids() {
        program[id].body.visit(&mut |node| {
            let outlives = |&variable: &VariableId| match program[variable].owner {
                Owner::Module => id != MAIN,
                Owner::Static => true,
                Owner::Call => false,
            };
            shared.extend(node.variable_id().filter(outlives));
        });
    }
    shared.into_iter().for_each(|variable| program[variable].is_shared = true);
}

/// A number that is passed by reference, and that nothing changes meanwhile, is passed as its value.
pub(super) fn pass_by_value(context: &mut Context<'_>) {
    let program = &mut *context.program;
    for id in program.procedure_ids() {
        if program[id].effects.callees.is_empty() {
            continue;
        }
        let mut body = std::mem::take(&mut program[id].body);
        body.visit_mut(&mut |node| {
            let NodeMut::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) = node else { return };
            let may_change = |arguments: &[Argument], variable: VariableId| {
                arguments.any(|node| match node.variable() {
                    Some((used, Access::Pass(callee, index))) => {
                        used == variable && program.writes_argument(callee, index)
                    }
                    Some((used, access)) => used == variable && access != Access::Read,
                    None => node.is_call() && program[variable].is_shared,
                })
            };
            for index in 0..arguments.len() {
                let (Argument::Reference(place) | Argument::Copied(place)) = &arguments[index] else {
                    continue;
                };
                let is_read_only =
                    program.type_of(place).is_number() && !program.writes_argument(*callee, index);
                if is_read_only && !may_change(&arguments[index + 1..], place.variable) {
                    arguments[index] = Argument::Exact(program.load(place.clone()));
                }
            }
        });
        program[id].body = body;
    }
}
