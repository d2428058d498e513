//! Fields and elements as `Var` arguments.
//!
//! Rust cannot lend one mutably, since other references may reach it during the call. Such a call goes
//! to a copy of the function that takes the object, or the array and subscripts, in the parameter's place.
//!
//! ```text
//! Function Bump(n:Int Var)              fn bump_on_size(n_owner: &Ref<TShape>) {
//!   n :+ 1                      =>          n_owner.size.set(add(n_owner.size.get(), 1));
//! End Function                          }
//! Bump(shape.size)                      bump_on_size(&shape);
//! ```

use std::collections::HashMap;

use super::expression::Target;
use super::types::INT;
use super::{Checker, Reporter};
use crate::frontend::common::Builder;
use crate::ir::{
    Argument, Expr, ExprKind, FieldPath, NodeMut, ObjectOperation, Parameter, Procedure, ProcedureId,
    StmtKind, Type, VariableId, Visit,
};

const MOST_COPIES: usize = 4096;

/// The type of the object or array, and which field it is, if it is one.
type Shape = (Type, Option<FieldPath>);

type Copies = HashMap<(ProcedureId, Vec<Option<Shape>>), ProcedureId>;

/// If the argument reads a field or an element: its shape, and the operands that say where it is.
fn location(argument: &Argument) -> Option<(Shape, Vec<Argument>)> {
    let ExprKind::Object(operation, operands) = &argument.value()?.kind else { return None };
    let field = match operation {
        ObjectOperation::Field(path, _) => Some(*path),
        ObjectOperation::Runtime(_) => None,
        _ => return None,
    };
    let each = |operand: &Argument| {
        if let Argument::List(all) = operand { all.clone() } else { vec![operand.clone()] }
    };
    Some(((operands.first()?.value()?.ty.clone(), field), operands.iter().flat_map(each).collect()))
}

impl Checker<'_> {
    pub(super) fn pass_locations(&mut self) {
        let (originals, mut copies) = (self.program.procedures.clone(), Copies::new());
        let mut next = 0;
        while next < self.program.procedures.len() {
            if copies.len() > MOST_COPIES {
                self.error(
                    self.span,
                    format!("fields are passed as Var in more than {MOST_COPIES} kinds of call"),
                );
                return;
            }
            let mut body = std::mem::take(&mut self.program.procedures[next].body);
            body.visit_mut(&mut |node| {
                if let NodeMut::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) = node {
                    self.redirect(callee, arguments, &originals[callee.0], &mut copies);
                }
            });
            self.program.procedures[next].body = body;
            next += 1;
        }
        self.drop_replaced(copies.keys().map(|&(original, _)| original).collect());
    }

    fn redirect(
        &mut self,
        callee: &mut ProcedureId,
        arguments: &mut Vec<Argument>,
        procedure: &Procedure,
        copies: &mut Copies,
    ) {
        let pairs = arguments.iter().zip(&procedure.parameters);
        let locations: Vec<_> = pairs
            .map(|(given, parameter)| parameter.by_reference.then(|| location(given)).flatten())
            .collect();
        if locations.iter().all(Option::is_none) {
            return;
        }
        let shapes: Vec<_> =
            locations.iter().map(|place| place.as_ref().map(|(shape, _)| shape.clone())).collect();
        let given = arguments.drain(..).zip(locations);
        *arguments = given
            .flat_map(|(given, location)| location.map_or(vec![given], |(_, operands)| operands))
            .collect();
        *callee =
            *copies.entry((*callee, shapes)).or_insert_with_key(|(_, shapes)| self.copy(procedure, shapes));
    }

    fn copy(&mut self, original: &Procedure, shapes: &[Option<Shape>]) -> ProcedureId {
        let (mut copy, mut targets) =
            (Procedure { parameters: Vec::new(), ..original.clone() }, HashMap::new());
        for (&parameter, shape) in original.parameters.iter().zip(shapes) {
            let Some((ty, field)) = shape else {
                copy.parameters.push(parameter);
                continue;
            };
            let name = self.program[parameter.variable].name.clone();
            let mut add = |role: &str, ty: &Type| {
                let variable = self.local(format!("{name} {role}"), ty.clone());
                copy.parameters.push(Parameter { variable, by_reference: false });
                self.load(variable)
            };
            let target = match (field, super::types::array_parts(ty)) {
                (Some(path), _) => Target::Field(add("owner", ty), *path),
                (None, parts) => {
                    let array = add("array", ty);
                    Target::Element(
                        array,
                        (0..parts.map_or(1, |(_, dimensions)| dimensions))
                            .map(|_| add("index", &INT))
                            .collect(),
                    )
                }
            };
            targets.insert(parameter.variable, target);
        }
        copy.name += &match shapes.iter().flatten().next() {
            Some((_, Some(path))) => {
                format!(" on {}", self.program.classes.all[path.owner.0].fields[path.index].name)
            }
            _ => " in array".into(),
        };
        copy.body.visit_mut(&mut |node| self.substitute(node, &targets));
        self.program.add_procedure(copy)
    }

    fn substitute(&self, node: NodeMut<'_>, targets: &HashMap<VariableId, Target>) {
        let target = |place: &crate::ir::Place| targets.get(&place.variable).cloned();
        match node {
            NodeMut::Stmt(stmt) => {
                if let StmtKind::Assign(place, value) = &stmt.kind
                    && let Some(target) = target(place)
                {
                    stmt.kind =
                        StmtKind::Eval(target.call("set", Some(Argument::Exact(value.clone())), Type::Unit));
                }
            }
            NodeMut::Expr(Expr { kind: ExprKind::Call(_, arguments), .. }) => {
                for argument in arguments {
                    if let Some(target) = argument.place().and_then(target) {
                        *argument = Argument::Exact(self.fetch(target));
                    }
                }
            }
            NodeMut::Expr(expr) => {
                if let ExprKind::Load(place) = &expr.kind
                    && let Some(target) = target(place)
                {
                    *expr = self.fetch(target);
                }
            }
            NodeMut::Place(_) => {}
        }
    }

    /// Removes each of the `copied` procedures that the rest of the program no longer calls.
    fn drop_replaced(&mut self, mut copied: std::collections::HashSet<ProcedureId>) {
        let mut pending: Vec<_> = self.program.procedure_ids().filter(|id| !copied.contains(id)).collect();
        while let Some(id) = pending.pop() {
            self.program[id].body.visit(&mut |node| match node {
                crate::ir::Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. })
                    if copied.remove(callee) =>
                {
                    pending.push(*callee)
                }
                _ => {}
            });
        }
        let kept: Vec<_> = self.program.procedure_ids().filter(|id| !copied.contains(id)).collect();
        let mut procedures: Vec<_> = kept.iter().map(|&id| std::mem::take(&mut self.program[id])).collect();
        for procedure in &mut procedures {
            procedure.body.visit_mut(&mut |node| {
                if let NodeMut::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) = node {
                    callee.0 = kept.partition_point(|id| id < callee);
                }
            });
        }
        self.program.procedures = procedures;
    }
}
