//! Constructing, copying and destroying. Each is an explicit call, made wherever fbc makes one.
//!
//! Rust's `Drop` is not used: a destructor needs `basic` and the shared variables, and fbc runs none for locals at `End`.
//!
//! ```text
//! Scope                             let a = Item::default();
//!   Dim a As Item                   if done {
//!   If done Then Goto out     =>        a.destroy(basic);
//!   Print "in"                      } else {
//! End Scope                             println("in"); a.destroy(basic);
//! out:                              }
//! ```

use super::Checker;
use super::procedures::SignatureId;
use super::types::Ty;
use super::value::{Value, after, default};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::ir::{
    Argument, Expr, ExprKind, MAIN, NodeMut, Place, Procedure, ProcedureId, Step, Stmt, StmtKind, Type, Visit,
};
use crate::source::Span;

/// The definitions that are in scope, as the head of a linked list: the index of the latest one.
pub(super) type Live = Option<usize>;

/// A local array, string or object, which no jump may cross.
pub(super) struct Definition {
    pub name: String,
    pub place: Place,
    pub ty: Ty,
    pub previous: Live,
}

/// What runs around the module's own code.
#[derive(Default)]
pub(super) struct Module {
    /// Gives shared and static variables their first values.
    pub prologue: Vec<Stmt>,
    /// Destroys them; one list for each, in the order that they were made.
    pub epilogue: Vec<Vec<Stmt>>,
    /// The SUBs marked as constructors and as destructors, with their priorities.
    pub constructors: Vec<(u32, ProcedureId)>,
    pub destructors: Vec<(u32, ProcedureId)>,
    pub uses_random: bool,
    /// The variables declared COMMON, whose bounds a later DIM gives.
    pub common: Vec<crate::ir::VariableId>,
}

pub(super) fn procedure_call(id: ProcedureId, arguments: Vec<Argument>, ty: Type) -> Expr {
    Expr::new(ExprKind::Call(id, arguments), ty)
}

impl Checker {
    /// Whether a new value of the type is anything but zeros.
    pub(super) fn needs_construction(&self, ty: &Ty) -> bool {
        match ty.element() {
            ty @ Ty::Record(record) => {
                self.records[record.0].builder.is_some() || !self.members(ty, "constructor").is_empty()
            }
            ty => matches!(ty, Ty::Fixed(_)),
        }
    }

    pub(super) fn needs_destruction(&self, ty: &Ty) -> bool {
        let ty = ty.element();
        ty.as_record().is_some_and(|record| {
            self.records[record.0].destroyer.is_some() || !self.members(ty, "destructor").is_empty()
        })
    }

    /// A new value whose fields are set up, but on which no constructor of its own has run.
    pub(super) fn blank(&self, ty: &Ty) -> Expr {
        match ty.as_record().and_then(|record| self.records[record.0].builder) {
            Some(builder) => procedure_call(builder, Vec::new(), ty.lowered()),
            None if ty.is_string() => Expr::text(""),
            None => default(ty.lowered()),
        }
    }

    /// What a variable without an initialiser holds.
    pub(super) fn fresh(&mut self, ty: &Ty, span: Span) -> CheckResult<Expr> {
        let constructors = self.members(ty, "constructor");
        match self.nearest(&constructors, &[]) {
            Some(constructor) => Ok(self.call(constructor, None, Vec::new(), span)?.expr),
            None if constructors.is_empty() => Ok(self.blank(ty)),
            None => Err(Fault::invalid(
                span,
                format!("`{}` has no constructor without parameters", self.describe(ty)),
            )),
        }
    }

    /// Whether assignment must go field by field, since a field has an `Operator Let`.
    pub(super) fn assigns_by_field(&self, ty: &Ty) -> bool {
        ty.as_record().is_some_and(|record| self.records[record.0].assigns_by_field)
    }

    pub(super) fn has_operator_let(&self, ty: &Ty) -> bool {
        self.members(ty, "operator let").iter().any(|&id| self[id].parameters[0].ty == *ty)
    }

    pub(super) fn assign_fields(&mut self, place: Place, source: Value, span: Span) -> CheckResult {
        let (place, fields) = (
            self.pinned_place(place),
            source.ty.as_record().map(|record| self.records[record.0].fields.clone()),
        );
        for (index, ty) in fields.into_iter().flatten().enumerate() {
            let (target, value) = (
                place.clone().then(Step::Field(index)),
                self.part(source.clone(), Step::Field(index), ty.clone()),
            );
            match ty.as_array() {
                None => self.store(Value::variable(&self.program, target, ty), value, span)?,
                Some(array)
                    if self.has_operator_let(&array.element) || self.assigns_by_field(&array.element) =>
                {
                    return Err(Fault::unsupported(
                        span,
                        "copying an array field whose elements have an Operator Let",
                    ));
                }
                Some(_) => self.assign(target, value.expr),
            }
        }
        Ok(())
    }

    fn copy_constructor(&self, ty: &Ty) -> Option<SignatureId> {
        self.members(ty, "constructor").into_iter().find(|&id| match &self[id].parameters[..] {
            [first, others @ ..] => {
                first.ty == *ty && first.by_reference && others.iter().all(|other| other.default.is_some())
            }
            [] => false,
        })
    }

    /// Whether copying or dropping a value of the type runs any of the program's code.
    pub(super) fn has_lifetime(&self, ty: &Ty) -> bool {
        let copies_by_assignment =
            ty.as_record().is_some_and(|record| self.records[record.0].copies_by_assignment);
        copies_by_assignment || self.needs_destruction(ty) || self.copy_constructor(ty).is_some()
    }

    /// The value as something that a new variable may keep: a variable is copied, and a temporary moves.
    pub(super) fn owned(&mut self, value: Value, span: Span) -> CheckResult<Expr> {
        let ty = value.ty.clone();
        let Some(record) = ty.as_record().filter(|_| value.is_variable) else {
            return Ok(self.plain(value).expr);
        };
        if let Some(constructor) = self.copy_constructor(&ty) {
            return Ok(self.call(constructor, None, vec![Some((value, span))], span)?.expr);
        }
        if !self.records[record.0].copies_by_assignment {
            return Ok(value.expr);
        }
        let copy = self.temporary("copy", ty.lowered());
        let (statements, outcome) = self.capture(|checker| {
            checker.assign(copy.clone(), checker.blank(&ty));
            checker.store(Value::variable(&checker.program, copy.clone(), ty), value, span)
        });
        outcome.map(|()| after(statements, self.program.load(copy)))
    }

    pub(super) fn destroy(&mut self, place: Place, ty: &Ty) {
        if !self.needs_destruction(ty) {
            return;
        }
        let Ty::Record(record) = ty else {
            return self.destroy_elements(place, ty.element(), super::value::integer(0));
        };
        let destructor =
            self.members(ty, "destructor").first().map(|&id| self.procedure_of(id, Some(self.origin.span)));
        for procedure in destructor.into_iter().chain(self.records[record.0].destroyer) {
            self.run(procedure_call(procedure, vec![Argument::Reference(place.clone())], Type::Unit));
        }
    }

    /// Notes a local variable that has just been given its first value.
    pub(super) fn define(&mut self, name: &str, place: Place, ty: &Ty) {
        let holds_memory = |ty: &Ty| matches!(ty, Ty::String | Ty::Array(_));
        let is_object = ty.as_record().is_some_and(|record| {
            self.needs_construction(ty) || self.records[record.0].fields.contains(&Ty::String)
        });
        if self.needs_destruction(ty) || self.language.has_block_scope() && (holds_memory(ty) || is_object) {
            self.definitions.push(Definition {
                name: name.into(),
                place,
                ty: ty.clone(),
                previous: self.routine.live,
            });
            self.routine.live = Some(self.definitions.len() - 1);
        }
    }

    /// The definitions that `live` stands for and `kept` does not, latest first.
    pub(super) fn beyond(&self, live: Live, kept: Live) -> impl Iterator<Item = usize> {
        std::iter::successors(live, |&index| self.definitions[index].previous)
            .take_while(move |&index| Some(index) > kept)
    }

    pub(super) fn destroy_between(&mut self, live: Live, kept: Live) {
        for index in self.beyond(live.filter(|_| self.has_destructors), kept).collect::<Vec<_>>() {
            self.destroy(self.definitions[index].place.clone(), &self.definitions[index].ty.clone());
        }
    }

    /// Destroys what a jump out to where `kept` is live leaves behind.
    pub(super) fn destroy_down_to(&mut self, kept: Live) {
        self.destroy_between(self.routine.live, kept);
    }

    pub(super) fn destroy_temporaries(&mut self, kept: usize) {
        for (place, ty) in self.temporaries.split_off(kept).into_iter().rev() {
            self.destroy(place, &ty);
        }
    }

    /// Has an expression destroy the temporaries that it makes. That is needed where it may not run, or may run again.
    pub(super) fn full_expression(
        &mut self,
        work: impl FnOnce(&mut Self) -> CheckResult<Expr>,
    ) -> CheckResult<Expr> {
        let kept = self.temporaries.len();
        let value = work(self)?;
        if self.temporaries.len() == kept {
            return Ok(value);
        }
        let (statements, value) = self.capture(|checker| {
            let value = checker.keep("outcome", value);
            checker.destroy_temporaries(kept);
            value
        });
        Ok(after(statements, value))
    }

    /// Puts the prologue before the module's code, and the epilogue wherever the program ends.
    pub(super) fn surround_module(&mut self) {
        let Module { mut prologue, epilogue, mut constructors, mut destructors, uses_random, .. } =
            std::mem::take(&mut self.module);
        let origin = self.origin;
        let run = |call| Stmt::new(StmtKind::Eval(call), origin);
        let run_all = |procedures: Vec<(u32, ProcedureId)>| {
            procedures.into_iter().map(|(_, id)| run(procedure_call(id, Vec::new(), Type::Unit)))
        };
        constructors.sort();
        destructors.sort_by(|first, second| second.cmp(first));
        prologue.splice(..0, self.random_start().filter(|_| uses_random).map(run));
        self.program[MAIN].body.splice(..0, prologue.into_iter().chain(run_all(constructors)));
        let body: Vec<Stmt> = run_all(destructors).chain(epilogue.into_iter().rev().flatten()).collect();
        if body.is_empty() {
            return;
        }
        let finish = run(procedure_call(ProcedureId(self.program.procedures.len()), Vec::new(), Type::Unit));
        for procedure in &mut self.program.procedures {
            let mut is_inside = false;
            procedure.body.visit_mut(&mut |node| {
                if let NodeMut::Stmt(stmt) = node
                    && matches!(&stmt.kind, StmtKind::Eval(call) if call.ty == Type::Never)
                    && !std::mem::take(&mut is_inside)
                {
                    // The walk comes to the same statement again, inside the block.
                    is_inside = true;
                    self.program.labels.push(String::new());
                    stmt.kind = StmtKind::Block(
                        crate::ir::Label(self.program.labels.len() - 1),
                        vec![finish.clone(), stmt.clone()],
                    );
                }
            });
        }
        self.program[MAIN].body.push(finish);
        self.program.add_procedure(Procedure { name: "finish".into(), body, ..Procedure::default() });
    }
}
