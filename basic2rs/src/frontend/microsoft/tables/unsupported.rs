//! Valid BASIC that is not converted. It is reported by name, never as a syntax error.

use super::{BOTH, Dialect, Dialects, GW, QB};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Statement,
    Function,
}

#[rustfmt::skip]
pub(super) const UNSUPPORTED: &[(Dialects, Role, &[&str])] = &[
    (BOTH, Role::Statement, &["CALLS", "IOCTL"]),
    (GW, Role::Statement, &[
        "AUTO", "CONT", "DELETE", "EDIT", "LCOPY", "LIST", "LLIST", "LOAD", "MERGE", "MOTOR", "NEW", "RENUM", "SAVE",
    ]),
    (QB, Role::Statement, &["UEVENT"]),
    (BOTH, Role::Function, &["ERDEV", "ERDEV$", "IOCTL$"]),
    (GW, Role::Function, &[
        "EXTERR", "USR", "USR0", "USR1", "USR2", "USR3", "USR4", "USR5", "USR6", "USR7", "USR8", "USR9",
    ]),
    (QB, Role::Function, &["SETMEM"]),
];

fn is_listed(name: &str, wanted: Role, dialect: Dialect) -> bool {
    // QB64 keeps the leading underscore for itself.
    let is_of_qb64 = name.starts_with('_') && super::builtins(name, dialect).next().is_none();
    is_of_qb64
        || UNSUPPORTED
            .iter()
            .any(|&(dialects, role, names)| dialects.has(dialect) && role == wanted && names.contains(&name))
}

pub(crate) fn unsupported_statement(name: &str, dialect: Dialect) -> bool {
    is_listed(name, Role::Statement, dialect)
}

pub(crate) fn unsupported_function(name: &str, dialect: Dialect) -> bool {
    is_listed(name, Role::Function, dialect)
}
