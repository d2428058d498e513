//! DATA and RESTORE.

use std::collections::HashMap;

use super::Checker;
use super::jumps::key_of;
use super::value::{facility, integer, method};
use crate::frontend::common::{Builder, CheckResult, Fault};
use crate::frontend::freebasic::syntax::{self, ExprKind, Name};
use crate::ir::{self, Argument, ConstantId, Expr, Intrinsic, MAIN, ProcedureId, Type};

#[derive(Default)]
pub(super) struct Data {
    /// For each label, the routines that have it, and how many items come before it there.
    starts: HashMap<String, Vec<(ProcedureId, usize)>>,
    /// The constant that will hold that, for each label that RESTORE names in each routine.
    restored: Vec<(Name, ProcedureId, ConstantId)>,
}

impl Checker {
    fn routine_id(&self) -> ProcedureId {
        self.routine.procedure.as_ref().map_or(MAIN, |open| open.id)
    }

    pub(super) fn note_data_label(&mut self, label: &Name) {
        let start = (self.routine_id(), self.program.data.len());
        self.data.starts.entry(key_of(label)).or_default().push(start);
    }

    pub(super) fn add_data(&mut self, item: &syntax::Expr) -> CheckResult {
        let text = match &item.kind {
            ExprKind::Omitted => Vec::new(),
            ExprKind::Name(name) if self.language == crate::frontend::freebasic::language::Language::Qb => {
                name.spelling.as_bytes().into()
            }
            _ => {
                let value = self.value(item)?.expr;
                match self.constant(&value).ok_or_else(|| Fault::invalid(item.span, "expected a constant"))? {
                    super::constant::Constant::Bool(holds) => (-i32::from(holds)).to_string().into(),
                    known => super::constant::text_of(&known, &value.ty),
                }
            }
        };
        let literal = self.literal(super::constant::Constant::Text(text), Type::String);
        let literal = literal
            .arguments_of(Intrinsic::Encode)
            .and_then(|arguments| arguments[0].value())
            .unwrap_or(&literal);
        let ir::ExprKind::Text(text) = &literal.kind else {
            return Err(Fault::unsupported(item.span, "DATA that is not text in the file's encoding"));
        };
        self.program.data.push((self.origin.number, text.clone()));
        Ok(())
    }

    pub(super) fn restore(&mut self, label: Option<Name>) {
        let index = label.map_or(integer(0), |label| {
            // A procedure sees its own label only once that is defined, and otherwise the module's.
            let is_own = |starts: &Vec<(ProcedureId, usize)>| {
                starts.iter().any(|(routine, _)| *routine == self.routine_id())
            };
            let routine = if self.data.starts.get(&key_of(&label)).is_some_and(is_own) {
                self.routine_id()
            } else {
                MAIN
            };
            let mut restored = self.data.restored.iter();
            let known = restored
                .find(|(name, at, _)| key_of(name) == key_of(&label) && *at == routine)
                .map(|&(.., constant)| constant);
            let constant = known.unwrap_or_else(|| {
                self.program.add_constant(ir::Constant {
                    name: format!("data_{}", label.spelling),
                    value: integer(0),
                })
            });
            self.data.restored.extend(known.is_none().then_some((label, routine, constant)));
            Expr::new(ir::ExprKind::Constant(constant), Type::INT64)
        });
        self.run(method(facility("session"), "restore", [Argument::Exact(index)], Type::Unit));
    }

    pub(super) fn resolve_data(&mut self) {
        for (label, routine, constant) in std::mem::take(&mut self.data.restored) {
            let starts = self.data.starts.get(&key_of(&label)).map_or(&[][..], Vec::as_slice);
            match starts.iter().find(|(at, _)| *at == routine).or(starts.first()) {
                Some(&(_, start)) => self.program[constant].value = integer(start as i64),
                None => self.report(self.undefined_label(&label, self.data.starts.keys())),
            }
        }
    }
}
