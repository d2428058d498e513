//! What can be assigned to without being a place: a byte of a string, and the result of a BYREF function.
//!
//! Such a function gets a twin, its setter, which stores a value where the function would have
//! returned a reference. To change a part of the result takes a call of each, so that is allowed
//! only if the function does nothing but choose the variable.
//!
//! ```text
//! Function item(i As Long) ByRef As Long        fn item(i: i32, shared: &Shared) -> i32 { shared.a[i] }
//!   Return a(i)                           =>    fn set_item(i: i32, value: i32, shared: &mut Shared) {
//! End Function                                      shared.a[i] = value;
//!                                               }
//! item(2) = 5                                   set_item(2, 5, shared);
//! ```

use super::Checker;
use super::procedures::SignatureId;
use super::value::{Value, change};
use crate::frontend::common::{Builder, Fault};
use crate::ir::{
    Access, Argument, Block, Expr, ExprKind, Node, NodeMut, Owner, Parameter, Place, Procedure, ProcedureId,
    Stmt, StmtKind, Type, Variable, VariableId, Visit,
};
use crate::source::Span;

/// A value that has been put where it can be worked on.
pub(super) struct Located {
    pub setup: Vec<Stmt>,
    pub place: Place,
    /// What makes a change to `place` a change to the value.
    pub write_back: Vec<Stmt>,
}

impl Checker {
    /// The value's own place, or else a temporary that holds it.
    pub(super) fn locate(&mut self, value: Value) -> Located {
        let Value { expr, ty, is_variable, mut write_back } = value;
        let (mut setup, expr) = match expr.kind {
            ExprKind::Block(Block(statements), Some(last)) if is_variable => (statements, *last),
            _ => (Vec::new(), expr),
        };
        if let (ExprKind::Load(place), true) = (&expr.kind, is_variable) {
            return Located { setup, place: place.clone(), write_back };
        }
        let place = self.temporary("temporary", ty.lowered());
        let (pinning, expr) =
            self.capture(|checker| if is_variable { checker.with_pinned_operands(expr) } else { expr });
        setup.extend(pinning);
        if is_variable {
            let (statements, _) = self
                .capture(|checker| checker.store_through(&expr, checker.program.load(place.clone()), true));
            write_back.splice(..0, statements);
        } else if self.needs_destruction(&ty) {
            self.temporaries.push((place.clone(), ty));
        }
        setup.push(self.stmt(StmtKind::Assign(place.clone(), expr)));
        Located { setup, place, write_back }
    }

    /// A byte or a call that means the same however often, and whenever, it is worked out.
    fn with_pinned_operands(&mut self, mut expr: Expr) -> Expr {
        if let ExprKind::Runtime(_, arguments) | ExprKind::Call(_, arguments) = &mut expr.kind {
            for argument in arguments {
                match argument {
                    Argument::Exact(value) if value.ty.is_number() => {
                        *value = self.keep("index", value.clone())
                    }
                    Argument::Exact(Expr { kind: ExprKind::Load(place), .. })
                    | Argument::Reference(place) => *place = self.pinned_place(place.clone()),
                    _ => {}
                }
            }
        }
        expr
    }

    /// The place, with its subscripts worked out now and not again.
    pub(super) fn pinned_place(&mut self, mut place: Place) -> Place {
        place.subscripts_mut().for_each(|subscript| *subscript = self.keep("index", subscript.clone()));
        place
    }

    /// Stores `value` in a byte or through a BYREF result, and says whether `target` is one.
    pub(super) fn store_through(&mut self, target: &Expr, value: Expr, was_read: bool) -> bool {
        match &target.kind {
            ExprKind::Runtime(_, operands) => {
                let [Argument::Exact(text), index] = &operands[..] else { return false };
                let text = self.locate(Value {
                    is_variable: true,
                    ..Value::new(text.clone(), super::types::Ty::String)
                });
                self.out.extend(text.setup);
                self.run(change("set_byte", text.place, [index.clone(), Argument::Exact(value)]));
                self.out.extend(text.write_back);
            }
            ExprKind::Call(getter, arguments) => {
                let Some(index) = self.signatures.iter().position(|signature| signature.id == Some(*getter))
                else {
                    return false;
                };
                let setter = self.signatures[index]
                    .setter
                    .unwrap_or_else(|| self.program.add_procedure(Procedure::default()));
                self.signatures[index].setter = Some(setter);
                self.signatures[index].is_reread |= was_read;
                let arguments = arguments.iter().cloned().chain([Argument::Exact(value)]).collect();
                self.run(Expr::new(ExprKind::Call(setter, arguments), Type::Unit));
            }
            _ => return false,
        }
        true
    }

    /// Where `setter` is called, if it is.
    fn use_of(&self, setter: ProcedureId) -> Option<Span> {
        let (mut current, mut found) = (Span::default(), None);
        self.program.procedures.iter().for_each(|procedure| {
            procedure.body.visit(&mut |node| match node {
                Node::Stmt(stmt) => current = stmt.origin.span,
                Node::Expr(Expr { kind: ExprKind::Call(callee, _), .. }) if *callee == setter => {
                    found = found.or(Some(current))
                }
                _ => {}
            });
        });
        found
    }

    pub(super) fn build_setters(&mut self) {
        for id in (0..self.signatures.len()).map(SignatureId) {
            let Some((getter, setter)) = self[id].id.zip(self[id].setter) else { continue };
            let mut twin = self.program[getter].clone();
            let (Some(result), Some(span)) = (twin.result.take(), self.use_of(setter)) else {
                self.program[setter].name = format!("set_{}", twin.name);
                continue;
            };
            let is_outer = |variable: VariableId| {
                self.program[variable].owner != Owner::Call
                    || twin
                        .parameters
                        .iter()
                        .any(|parameter| parameter.by_reference && parameter.variable == variable)
            };
            let acts = twin.body.any(|node| match node {
                Node::Expr(Expr { kind: ExprKind::Runtime(function, _), ty, .. }) => {
                    function.acts() && *ty != Type::Never
                }
                Node::Place(place, access) => access != Access::Read && is_outer(place.variable),
                node => node.is_call(),
            });
            let value = self.program.add_variable(Variable::new(
                "value",
                self.program[result].ty.clone(),
                Owner::Call,
            ));
            let mut returns_places = true;
            twin.body.visit_mut(&mut |node| {
                if let NodeMut::Stmt(Stmt { kind: StmtKind::Assign(target, source), .. }) = node
                    && target.variable == result
                {
                    match &source.kind {
                        ExprKind::Load(place) => {
                            (*target, *source) = (place.clone(), self.program.load(value.into()))
                        }
                        _ => returns_places = false,
                    }
                }
            });
            if !returns_places || acts && self[id].is_reread {
                self.report(Fault::unsupported(
                    span,
                    "changing the result of a BYREF function that does more than choose a variable",
                ));
            }
            twin.parameters.push(Parameter { variable: value, by_reference: false });
            self.program[setter] =
                Procedure { name: format!("set_{}", twin.name), remarks: Vec::new(), ..twin };
        }
    }
}
