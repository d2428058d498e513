//! Which of a program's items its running code uses. rustc warns of the others.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::ir::{
    Access, ConstantId, EnumerationId, Expr, ExprKind, Intrinsic, Node, ProcedureId, Program, RecordId, Step,
    Stmt, StmtKind, Type, VariableId, Visit,
};

#[derive(Default)]
pub(super) struct Usage {
    /// Those that can be called, starting from the roots.
    pub procedures: HashSet<ProcedureId>,
    pub constants: HashSet<ConstantId>,
    pub records: HashSet<RecordId>,
    pub fields_read: HashSet<(RecordId, usize)>,
    pub shared_read: HashSet<VariableId>,
    pub variants_made: HashSet<(EnumerationId, i128)>,
    /// The handlers that guards call.
    pub guards: HashMap<ProcedureId, GuardUse>,
    /// Whether a handler may have its statement run again.
    pub retries: bool,
    /// What the code takes from the runtime's `control` module.
    pub control: BTreeSet<&'static str>,
}

#[derive(Default)]
pub(super) struct GuardUse {
    pub has_line: bool,
    pub has_fallback: bool,
}

impl Usage {
    pub fn new(program: &Program, mut roots: Vec<ProcedureId>) -> Self {
        let mut usage = Self::default();
        while let Some(id) = roots.pop() {
            if usage.procedures.insert(id) {
                roots.extend(&program[id].effects.callees);
            }
        }
        // rustc counts what an item that is allowed to be dead uses.
        for procedure in program.procedures.iter().filter(|procedure| !procedure.is_superseded) {
            procedure.body.visit(&mut |node| usage.note(program, node));
            procedure
                .parameters
                .iter()
                .for_each(|parameter| usage.note_type(program, &program[parameter.variable].ty));
        }
        usage
    }

    fn note_type(&mut self, program: &Program, ty: &Type) {
        match ty.element() {
            Type::Record(record) if self.records.insert(*record) => {
                program[*record].fields.iter().for_each(|field| self.note_type(program, &field.ty))
            }
            Type::Runtime(name @ "Abandoned") => _ = self.control.insert(name),
            _ => {}
        }
    }

    fn note(&mut self, program: &Program, node: Node<'_>) {
        match node {
            Node::Expr(Expr { kind: ExprKind::Constant(constant), .. }) => {
                _ = self.constants.insert(*constant)
            }
            Node::Expr(Expr { kind: ExprKind::Int(value), ty: Type::Enum(id), .. }) => {
                _ = self.variants_made.insert((*id, *value))
            }
            Node::Expr(Expr { kind: ExprKind::Runtime(function, _), .. })
                if function.intrinsic == Some(Intrinsic::StepByOne) =>
            {
                _ = self.control.insert(function.name)
            }
            Node::Expr(expr) if expr.intrinsic() == Some(Intrinsic::Guard) => {
                let Some(guard) = expr.as_guard() else { return };
                let used = self.guards.entry(guard.handler).or_default();
                used.has_line |= guard.line.is_some();
                used.has_fallback |= guard.fallback.is_some();
            }
            Node::Expr(expr) if expr.intrinsic() == Some(Intrinsic::Retry) => self.retries = true,
            Node::Expr(expr) => self.note_type(program, &expr.ty),
            Node::Stmt(Stmt { kind: StmtKind::For(counted), .. }) if counted.range_step().is_none() => {
                self.control.insert(if counted.step.literal() == Some(1.0) { "count" } else { "steps" });
            }
            Node::Place(place, access) => {
                let mut ty = &program[place.variable].ty;
                self.note_type(program, ty);
                // Indexing, and any call of a method, reads what comes before it.
                let is_read = access != Access::Assign || program.type_of(place).is_set_by_method();
                let read = if is_read {
                    Some(place.steps.len())
                } else {
                    place.steps.iter().rposition(|step| matches!(step, Step::Index(_)))
                };
                self.shared_read.extend(read.map(|_| place.variable));
                for step in &place.steps[..read.unwrap_or(0)] {
                    ty = match (step, ty) {
                        (Step::Field(index), Type::Record(record)) => {
                            self.fields_read.insert((*record, *index));
                            &program[*record].fields[*index].ty
                        }
                        _ => ty.element(),
                    };
                }
            }
            Node::Stmt(_) | Node::Reset(_) => {}
        }
    }
}
