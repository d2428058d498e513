//! What is declared `As Const`. That is not enforced, but it has a say in which overload is called.

use std::collections::HashSet;
use std::rc::Rc;

use super::Checker;
use super::value::Value;
use crate::frontend::freebasic::syntax::{Expr, ExprKind};
use crate::ir::{self, Place, RecordId, Step, Type, VariableId};

#[derive(Default)]
pub(super) struct ReadOnly {
    pub variables: HashSet<VariableId>,
    pub fields: HashSet<(RecordId, usize)>,
    /// The other names of `Const` types.
    pub aliases: HashSet<Rc<str>>,
}

impl Checker {
    /// Whether what follows an AS is `Const`.
    pub(super) fn is_const(&self, ty: Option<&Expr>) -> bool {
        ty.is_some_and(|ty| match &ty.kind {
            ExprKind::Name(name) | ExprKind::Member(_, name) => self.read_only.aliases.contains(&name.key),
            kind => matches!(kind, ExprKind::Const(_)),
        })
    }

    /// Whether `value` is a `Const` variable or field, or a part of one.
    pub(super) fn is_read_only(&self, value: &Value) -> bool {
        let last = if let ir::ExprKind::Block(_, Some(last)) = &value.expr.kind { last } else { &value.expr };
        let ir::ExprKind::Load(Place { variable, steps }) = &last.kind else { return false };
        let is_const_field = |(count, step): (usize, &Step)| {
            let whole = Place { variable: *variable, steps: steps[..count].to_vec() };
            match (self.program.type_of(&whole), step) {
                (Type::Record(record), Step::Field(index)) => {
                    self.read_only.fields.contains(&(*record, *index))
                }
                _ => false,
            }
        };
        self.read_only.variables.contains(variable)
            || !self.read_only.fields.is_empty() && steps.iter().enumerate().any(is_const_field)
    }
}
