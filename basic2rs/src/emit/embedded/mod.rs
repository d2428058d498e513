//! A program that is part of a Rust crate: its public interface, and the expansion of a macro.

mod expansion;
mod exports;
mod shapes;

pub(crate) use expansion::{LineShift, expansion};
pub(crate) use shapes::{Container, Scalar, Shape};

use crate::ir::{ObjectType, ProcedureId, Type, VariableId};

/// Something of Rust's that the program uses, or a result of the program's.
pub(crate) struct Bound {
    pub shape: Shape,
    pub is_result: bool,
    pub variable: Option<VariableId>,
    /// The procedures that stand for a function.
    pub procedures: Vec<ProcedureId>,
}

/// The type of the elements, if `ty` is an array that can have one dimension.
pub(crate) fn element_of(ty: &Type) -> Option<&Type> {
    match ty {
        Type::Array(array) => Some(&array.element),
        Type::Object(ObjectType::Array(element, 1)) => Some(element),
        _ => None,
    }
}

/// The name of a procedure or variable as the source has it. BlitzMax marks one that its runtime has too.
pub(crate) fn written_name(name: &str) -> &str {
    name.trim_start_matches("own ")
}
