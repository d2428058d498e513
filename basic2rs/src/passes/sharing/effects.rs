//! What each procedure reads and writes, together with all that it calls.

use crate::ir::{
    Access, Effects, ExprKind, Intrinsic, Node, ProcedureId, Program, Receiver, Type, VariableId, Visit,
    bottom_up, handler_host, machine_of,
};

pub(crate) fn compute(program: &mut Program) {
    let (direct, passes): (Vec<_>, Vec<_>) =
        program.procedure_ids().map(|id| direct_effects(program, id)).unzip();
    let calls: Vec<Vec<ProcedureId>> = direct.iter().map(|effects| effects.callees.clone()).collect();
    program.procedures.iter_mut().zip(direct).for_each(|(procedure, effects)| procedure.effects = effects);
    // Callees come first, so only procedures that call each other need more than one pass.
    for ids in bottom_up(&calls) {
        let is_recursive = ids.len() > 1 || calls[ids[0].0].contains(&ids[0]);
        loop {
            let grown = ids.iter().filter(|id| add_calls(program, **id, &passes[id.0], is_recursive)).count();
            if !is_recursive || grown == 0 {
                break;
            }
        }
    }
}

/// A variable that is passed by reference, as this argument of this procedure.
type Loan = (VariableId, ProcedureId, usize);

impl Effects {
    fn note_write(&mut self, variable: VariableId, is_shared: bool) {
        if is_shared { self.writes.insert(variable) } else { _ = self.local_writes.insert(variable) }
    }

    fn size(&self) -> usize {
        self.touches.len()
            + self.writes.len()
            + self.local_writes.len()
            + usize::from(self.uses_basic)
            + usize::from(self.uses_records)
    }
}

/// What the procedure does apart from its calls, and what it lends to those.
fn direct_effects(program: &Program, id: ProcedureId) -> (Effects, Vec<Loan>) {
    let (body, mut passes) = (&program[id].body, Vec::new());
    let uses_basic = machine_of(body).is_some_and(|machine| machine.traps);
    let mut effects =
        Effects { uses_basic, callees: Vec::from_iter(handler_host(program, id)), ..Effects::default() };
    body.visit(&mut |node| match node {
        Node::Expr(expr) => match &expr.kind {
            ExprKind::Call(callee, _) => effects.callees.push(*callee),
            ExprKind::Runtime(function, _) => {
                effects.uses_basic |= function.receiver == Receiver::Basic;
                effects.uses_records |= function.intrinsic == Some(Intrinsic::Record);
            }
            ExprKind::Object(operation, _) => effects.uses_basic |= operation.uses_basic(),
            _ => {}
        },
        node => {
            let Some((variable, access)) = node.variable() else { return };
            let is_shared = program[variable].is_shared;
            let ty =
                if let Node::Place(place, _) = node { program.type_of(place) } else { &program[variable].ty };
            effects.uses_records |= *ty.element() == Type::Field;
            if is_shared {
                effects.touches.insert(variable);
            }
            match access {
                Access::Read => {}
                Access::Assign | Access::Modify => effects.note_write(variable, is_shared),
                Access::Pass(callee, index) => passes.push((variable, callee, index)),
            }
        }
    });
    effects.callees.sort_unstable();
    effects.callees.dedup();
    (effects, passes)
}

/// Adds what the procedure's callees are known to do. Says whether that was anything new.
fn add_calls(program: &mut Program, id: ProcedureId, passes: &[Loan], is_recursive: bool) -> bool {
    let written = passes.iter().filter(|(_, callee, index)| program.writes_argument(*callee, *index));
    let written: Vec<VariableId> = written.map(|&(variable, ..)| variable).collect();
    let mut effects = std::mem::take(&mut program[id].effects);
    let size = effects.size();
    written.into_iter().for_each(|variable| effects.note_write(variable, program[variable].is_shared));
    (effects.is_recursive, effects.uses_basic) = (is_recursive, effects.uses_basic || is_recursive);
    for callee in effects.callees.iter().map(|&callee| &program[callee].effects) {
        effects.touches.extend(&callee.touches);
        effects.writes.extend(&callee.writes);
        effects.uses_basic |= callee.uses_basic;
        effects.uses_records |= callee.uses_records;
    }
    // A guard lends the shared variables to its handler and to its statement alike, so always mutably.
    if program[id].role.is_handler() {
        effects.writes.extend(&effects.touches);
    }
    program[id].effects = effects;
    program[id].effects.size() > size
}
