//! BYREF arguments that Rust cannot lend as they are.
//!
//! fbc passes an integer for a parameter of the same size and the other sign. The call then goes to a
//! copy of the procedure, whose parameter has the variable's type:
//!
//! ```text
//! Sub bump(ByRef a As UInteger)       fn bump_2(a: &mut i64) {
//!   a += 1                                *a = add(*a as u64, 1) as i64;
//! ```
//!
//! A byte of a string, the result of a BYREF function and a `ZString` are passed as copies, which are
//! stored back. There is a warning where the procedure might tell.

use std::collections::HashMap;

use super::Checker;
use super::effects::{Summaries, overlap, references_of};
use crate::diagnostic::Problem;
use crate::frontend::common::Builder;
use crate::ir::{
    Argument, Expr, ExprKind, MAIN, NodeMut, Place, Procedure, ProcedureId, Stmt, StmtKind, Type, Variable,
    VariableId, Visit,
};
use crate::source::Span;

/// An argument that is a copy, where fbc passes the thing itself.
pub(super) struct CopiedArgument {
    pub index: usize,
    pub write_back: Vec<Stmt>,
    pub span: Span,
}

/// A call that has such arguments.
pub(super) struct CallWithCopies {
    caller: ProcedureId,
    callee: ProcedureId,
    arguments: Vec<Argument>,
    copies: Vec<CopiedArgument>,
}

impl Checker {
    pub(super) fn note_copies(
        &mut self,
        callee: ProcedureId,
        arguments: &[Argument],
        copies: Vec<CopiedArgument>,
    ) {
        if !copies.is_empty() {
            let caller = self.routine.procedure.as_ref().map_or(MAIN, |open| open.id);
            self.calls_with_copies.push(CallWithCopies {
                caller,
                callee,
                arguments: arguments.to_vec(),
                copies,
            });
        }
    }

    pub(super) fn warn_of_visible_copies(&mut self, summaries: &Summaries) {
        for CallWithCopies { caller, callee, arguments, copies } in
            std::mem::take(&mut self.calls_with_copies)
        {
            let (call, references) =
                (summaries.of_call(callee, &arguments), references_of(&self.program, caller));
            let is_visible = |copy: &&CopiedArgument| {
                let original = summaries.of(&copy.write_back[..]).writes;
                let reaches = |used| overlap(&self.program, &references, [&original, used]);
                reaches(&call.writes)
                    || summaries.writes_parameter(callee, copy.index) && reaches(&call.reads)
            };
            if let Some(copy) = copies.iter().find(is_visible) {
                let message =
                    "this argument is passed as a copy, and the procedure may reach the original another way";
                let help = "it would then see an old value, or have a change undone; pass a variable instead";
                self.problems.push(Problem::suspicion(copy.span, message).help(help));
            }
        }
    }

    /// Sends each call that passes an integer of the other sign to a procedure that takes it.
    pub(super) fn match_signs(&mut self) {
        if !self.passes_other_sign {
            return;
        }
        let originals = self.program.procedures.clone();
        let (mut made, mut next) = (HashMap::new(), 0);
        while next < self.program.procedures.len() {
            let mut body = std::mem::take(&mut self.program.procedures[next].body);
            body.visit_mut(&mut |node| {
                let NodeMut::Expr(Expr { kind: ExprKind::Call(callee, arguments), .. }) = node else {
                    return;
                };
                let original = &originals[callee.0];
                let retyped: Vec<_> = (original.parameters.iter().zip(arguments.iter()))
                    .filter_map(|(parameter, argument)| {
                        let ty = self.program.type_of(argument.place()?);
                        (ty.is_int() && *ty != self.program[parameter.variable].ty)
                            .then(|| (parameter.variable, ty.clone()))
                    })
                    .collect();
                if !retyped.is_empty() {
                    let key = (*callee, Vec::from_iter(retyped.iter().map(|&(parameter, _)| parameter)));
                    *callee = *made.entry(key).or_insert_with(|| self.retype(original.clone(), retyped));
                }
            });
            self.program.procedures[next].body = body;
            next += 1;
        }
    }

    /// Adds `procedure` with other types for some parameters. It converts wherever it uses one.
    fn retype(&mut self, mut procedure: Procedure, parameters: Vec<(VariableId, Type)>) -> ProcedureId {
        let mut renamed = HashMap::new();
        for (old, ty) in parameters {
            renamed.insert(old, self.program.add_variable(Variable { ty, ..self.program[old].clone() }));
        }
        for parameter in &mut procedure.parameters {
            parameter.variable = renamed.get(&parameter.variable).copied().unwrap_or(parameter.variable);
        }
        procedure.body.visit_mut(&mut |node| match node {
            NodeMut::Stmt(stmt) => match &mut stmt.kind {
                StmtKind::Assign(place, value) => {
                    if let Some(&new) = renamed.get(&place.variable) {
                        *value = value.clone().cast(self.program[new].ty.clone());
                    }
                }
                StmtKind::Swap(first, second)
                    if [&first, &second].iter().any(|side| renamed.contains_key(&side.variable)) =>
                {
                    self.origin = stmt.origin;
                    let steps =
                        self.nested(|checker| checker.swap_by_assignment(first.clone(), second.clone()));
                    stmt.kind = StmtKind::Block(self.new_label(), steps);
                }
                _ => {}
            },
            NodeMut::Expr(expr) => {
                if let Some(&new) = expr.variable().and_then(|old| renamed.get(&old)) {
                    *expr = self.program.load(new.into()).cast(expr.ty.clone());
                }
            }
            NodeMut::Place(place) => {
                place.variable = renamed.get(&place.variable).copied().unwrap_or(place.variable)
            }
        });
        self.program.add_procedure(Procedure { remarks: Vec::new(), ..procedure })
    }

    fn swap_by_assignment(&mut self, first: Place, second: Place) {
        let (first, second) = (self.pinned_place(first), self.pinned_place(second));
        let saved = self.keep("saved", self.program.load(first.clone()));
        self.assign(first, self.program.load(second.clone()));
        self.assign(second, saved);
    }
}
