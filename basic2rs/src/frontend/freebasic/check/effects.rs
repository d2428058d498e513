//! Which variables a piece of code reads and writes, through all the procedures that it calls.
//!
//! A procedure may be defined after its use, so this is worked out once the whole program is checked.

use fixedbitset::FixedBitSet;

use crate::ir::{
    Access, Argument, Expr, ExprKind, Node, Owner, ProcedureId, Program, Type, VariableId, Visit, bottom_up,
    callees,
};

#[derive(Clone, Default, PartialEq)]
pub(super) struct Effects {
    pub reads: FixedBitSet,
    pub writes: FixedBitSet,
    /// Whether it does something besides, such as printing or drawing a random number.
    pub acts: bool,
}

impl Effects {
    pub fn extend(&mut self, other: &Self) {
        self.reads.union_with(&other.reads);
        self.writes.union_with(&other.writes);
        self.acts |= other.acts;
    }
}

/// What a procedure does that its callers can tell.
#[derive(Clone, Default, PartialEq)]
struct Summary {
    effects: Effects,
    /// The indices of the BYREF parameters that it writes.
    written: FixedBitSet,
}

pub(super) struct Summaries(Vec<Summary>);

impl Summaries {
    pub fn new(program: &Program) -> Self {
        let mut summaries = Self(vec![Summary::default(); program.procedures.len()]);
        let calls: Vec<_> = program.procedure_ids().map(|id| callees(program, id)).collect();
        let lasting: FixedBitSet = (0..program.variables.len())
            .filter(|&index| program.variables[index].owner != Owner::Call)
            .collect();
        for group in bottom_up(&calls) {
            let is_recursive = group.len() > 1 || calls[group[0].0].contains(&group[0]);
            loop {
                let mut has_grown = false;
                for &id in &group {
                    let summary = summaries.summarise(program, id, &lasting);
                    has_grown |= std::mem::replace(&mut summaries.0[id.0], summary) != summaries.0[id.0];
                }
                if !has_grown || !is_recursive {
                    break;
                }
            }
        }
        summaries
    }

    fn summarise(&self, program: &Program, id: ProcedureId, lasting: &FixedBitSet) -> Summary {
        let mut effects = self.of(&program[id].body[..]);
        let parameters = program[id].parameters.iter().enumerate();
        let written = parameters
            .filter(|(_, parameter)| parameter.by_reference && effects.writes.contains(parameter.variable.0))
            .map(|(index, _)| index)
            .collect();
        effects.reads = effects.reads.intersection(lasting).collect();
        effects.writes = effects.writes.intersection(lasting).collect();
        Summary { effects, written }
    }

    pub fn writes_parameter(&self, callee: ProcedureId, index: usize) -> bool {
        self.0[callee.0].written.contains(index)
    }

    pub fn of(&self, code: &(impl Visit + ?Sized)) -> Effects {
        let mut effects = Effects::default();
        code.visit(&mut |node| match node {
            Node::Place(place, access) => self.note(&mut effects, place.variable, access),
            Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => {
                effects.extend(&self.0[callee.0].effects)
            }
            // A function that takes a variable first, such as `append`, does nothing but change it.
            Node::Expr(Expr { kind: ExprKind::Runtime(function, arguments), .. }) => {
                effects.acts |= function.acts() && !matches!(arguments.first(), Some(Argument::Mutable(_)))
            }
            _ => {}
        });
        effects
    }

    /// What the callee does once its arguments are worked out.
    pub fn of_call(&self, callee: ProcedureId, arguments: &[Argument]) -> Effects {
        let mut effects = self.0[callee.0].effects.clone();
        for (index, argument) in arguments.iter().enumerate() {
            if let Some(place) = argument.place() {
                self.note(&mut effects, place.variable, Access::Pass(callee, index));
            }
        }
        effects
    }

    fn note(&self, effects: &mut Effects, variable: VariableId, access: Access) {
        let is_written = match access {
            Access::Read => false,
            Access::Pass(callee, index) => self.writes_parameter(callee, index),
            Access::Assign | Access::Modify => true,
        };
        if is_written {
            effects.writes.grow_and_insert(variable.0);
        }
        if access != Access::Assign {
            effects.reads.grow_and_insert(variable.0);
        }
    }
}

/// Whether a variable of the first set may be one of the second, inside a procedure with these BYREF parameters.
pub(super) fn overlap(program: &Program, references: &[VariableId], sets: [&FixedBitSet; 2]) -> bool {
    let may_refer_into = |from: &FixedBitSet, into: &FixedBitSet| {
        references.iter().filter(|reference| from.contains(reference.0)).any(|&reference| {
            into.ones().map(VariableId).any(|other| {
                (program[other].owner != Owner::Call || references.contains(&other))
                    && holds(program, &program[other].ty, &program[reference].ty)
            })
        })
    };
    !sets[0].is_disjoint(sets[1]) || may_refer_into(sets[0], sets[1]) || may_refer_into(sets[1], sets[0])
}

/// Whether `part` is the type `whole`, or that of one of its elements or fields.
fn holds(program: &Program, whole: &Type, part: &Type) -> bool {
    match whole {
        _ if whole == part => true,
        Type::Array(array) => holds(program, &array.element, part),
        Type::Record(record) => program[*record].fields.iter().any(|field| holds(program, &field.ty, part)),
        _ => false,
    }
}

pub(super) fn references_of(program: &Program, id: ProcedureId) -> Vec<VariableId> {
    let references = program[id].parameters.iter().filter(|parameter| parameter.by_reference);
    references.map(|parameter| parameter.variable).collect()
}
