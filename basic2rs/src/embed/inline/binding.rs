//! Finds what the front end made of each of Rust's variables and functions, and hands it to the host.

use std::collections::HashSet;
use std::ops::Range;

use crate::emit::embedded::{Bound, Container, Scalar, Shape, written_name};
use crate::frontend::Dialect;
use crate::ir::{
    Argument, Expr, ExprKind, Function, Node, Owner, ProcedureId, Program, Stmt, StmtKind, Type, VariableId,
    Visit,
};

pub(super) struct Binder<'a> {
    program: &'a mut Program,
    dialect: Dialect,
    variables_used: HashSet<VariableId>,
    procedures_used: HashSet<ProcedureId>,
}

/// Whether a name in the typed form is `wanted`.
fn is_named(name: &str, wanted: &str) -> bool {
    written_name(name).replace('.', "_").eq_ignore_ascii_case(wanted)
}

impl<'a> Binder<'a> {
    /// `prelude` is where the declarations are in the first file.
    pub fn new(program: &'a mut Program, dialect: Dialect, prelude: Range<usize>) -> Self {
        let (mut variables_used, mut procedures_used) = (HashSet::new(), HashSet::new());
        for procedure in &mut program.procedures {
            // Drops the prelude's initialisers, which would overwrite the values that Rust gives.
            procedure.body.retain(|stmt| {
                let is_added = prelude.contains(&(stmt.origin.span.start as usize));
                dialect == Dialect::Gw
                    || !is_added
                    || stmt.has_call()
                    || !stmt.any(|node| node.variable().is_some())
            });
            procedure.body.visit(&mut |node| match node {
                Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) => {
                    _ = procedures_used.insert(*callee)
                }
                Node::Place(place, _) => _ = variables_used.insert(place.variable),
                _ => {}
            });
        }
        Self { program, dialect, variables_used, procedures_used }
    }

    pub fn bind(&mut self, name: &str, bound: &mut Bound) -> Result<(), String> {
        match bound.shape {
            Shape::Variable { element, container, .. } => {
                bound.variable =
                    Some(self.variable(name, element, container != Container::One, bound.is_result)?)
            }
            Shape::Function { .. } => bound.procedures = self.function(name),
        }
        Ok(())
    }

    /// Whether the program mentions what `bound` stands for.
    pub fn uses(&self, bound: &Bound) -> bool {
        bound.variable.is_some_and(|variable| self.variables_used.contains(&variable))
            || bound.procedures.iter().any(|procedure| self.procedures_used.contains(procedure))
    }

    fn variable(
        &mut self,
        name: &str,
        element: Scalar,
        is_array: bool,
        is_result: bool,
    ) -> Result<VariableId, String> {
        let program = &*self.program;
        let mut found: Vec<VariableId> = (0..program.variables.len()).map(VariableId).collect();
        found.retain(|&id| program[id].owner == Owner::Module && is_named(&program[id].name, name));
        if self.dialect == Dialect::Gw {
            let ty = |id: VariableId| program[id].ty.element();
            found.retain(|&id| {
                program[id].ty.is_array() == is_array && ty(id).is_string() == element.is_text()
            });
            if found.len() > 1 {
                let wanted = [("i16", Type::INTEGER), ("f32", Type::Single), ("f64", Type::Double)];
                found.retain(|&id| wanted.contains(&(element.rust(), ty(id).clone())));
                if found.is_empty() {
                    return Err(format!(
                        "the BASIC has `{name}` with several suffixes, and none is `{}`",
                        element.rust()
                    ));
                }
            }
        }
        let id = *found.first().ok_or_else(|| format!("the BASIC never uses `{name}`"))?;
        let variable = &mut self.program[id];
        if self.dialect == Dialect::Gw && is_array && !is_result && variable.bounds.take().is_none() {
            return Err(format!("`{name}` gets its size from Rust, so the BASIC must not DIM or ERASE it"));
        }
        variable.is_shared = true;
        Ok(id)
    }

    /// Replaces the body of each procedure of this name by an opaque call, of which no pass assumes anything.
    fn function(&mut self, name: &str) -> Vec<ProcedureId> {
        let name = if self.dialect == Dialect::Gw { format!("FN{name}") } else { name.into() };
        let program = &mut *self.program;
        let mut found: Vec<_> =
            program.procedure_ids().filter(|&id| is_named(&program[id].name, &name)).collect();
        // The prelude comes first, so any others are the user's own overloads.
        found.truncate(if self.dialect == Dialect::Gw { usize::MAX } else { 1 });
        for &id in &found {
            let arguments = program[id]
                .parameters
                .iter()
                .map(|parameter| Argument::Generic(program.load(parameter.variable.into())));
            let ty = program[id].result.map_or(Type::Unit, |result| program[result].ty.clone());
            let call = Expr::runtime(Function::of_basic("rust"), arguments, ty);
            let kind = match program[id].result {
                Some(result) => StmtKind::Assign(result.into(), call),
                None => StmtKind::Eval(call),
            };
            program[id].body = vec![Stmt::new(kind, Default::default())];
        }
        found
    }
}
