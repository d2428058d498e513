//! Values that are references: objects, and procedures held as values.

use super::{ProcedureId, Program};

/// A program's classes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Classes {}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ObjectType {}

/// Its operands are the arguments beside it in `ExprKind::Object`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ObjectOperation {}

impl ObjectOperation {
    pub fn can_fail(&self) -> bool {
        match *self {}
    }

    pub fn acts(&self) -> bool {
        match *self {}
    }

    /// Whether it runs a procedure, and so is passed `basic` and `shared`.
    pub fn calls(&self) -> bool {
        match *self {}
    }

    pub fn uses_basic(&self) -> bool {
        match *self {}
    }

    /// The procedures that it may run.
    pub fn callees(&self, _: &Program) -> Vec<ProcedureId> {
        match *self {}
    }
}
