//! OPEN's clauses for sharing a file.

use crate::ir::{Expr, Function, Type};

/// What follows ACCESS or LOCK.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Directions {
    Read,
    Write,
    ReadWrite,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sharing {
    Shared,
    Lock(Directions),
}

impl Sharing {
    /// The runtime's `FileLock` for a clause, or for none.
    pub fn value(clause: Option<Self>) -> Expr {
        let path = match clause {
            None => "FileLock::Default",
            Some(Self::Shared) => "FileLock::Shared",
            Some(Self::Lock(Directions::Read)) => "FileLock::Read",
            Some(Self::Lock(Directions::Write)) => "FileLock::Write",
            Some(Self::Lock(Directions::ReadWrite)) => "FileLock::ReadWrite",
        };
        Expr::runtime(Function::path(path), [], Type::Runtime("FileLock"))
    }
}
