//! Names that mean something in a related BASIC, and may be variables or SUBs in these two.

use super::keywords::is_coded_function;
use super::{Dialect, is_function};

const PDS: &str = "BASIC PDS 7.1";

#[rustfmt::skip]
const FUNCTIONS: &[(&str, &[&str])] = &[
    (PDS, &[
        "BOF", "CCUR", "CURDIR$", "CVC", "DIR$", "GETINDEX$", "MKC$", "SAVEPOINT", "SSEG", "SSEGADD", "STACK", "TEXTCOMP",
    ]),
    ("Visual Basic", &["ERROR$", "FORMAT$", "NOW"]),
    ("QB64", &["SHELL"]),
];

#[rustfmt::skip]
const PDS_STATEMENTS: &[&str] = &[
    "BEGINTRANS", "CHDRIVE", "CHECKPOINT", "COMMITTRANS", "CREATEINDEX", "DEFCUR", "DELETE", "DELETEINDEX",
    "DELETETABLE", "EVENT", "INSERT", "MOVEFIRST", "MOVELAST", "MOVENEXT", "MOVEPREVIOUS", "RETRIEVE", "ROLLBACK",
    "SEEKEQ", "SEEKGE", "SEEKGT", "SETINDEX", "STACK", "UPDATE",
];

/// The BASIC that has the function `name`, which is in capitals and has its `$`.
pub(crate) fn home_of_function(name: &str, dialect: Dialect) -> Option<&'static str> {
    let is_of_qbasic = dialect == Dialect::Gw
        && (is_function(name, Dialect::Qb) || is_coded_function(name, Dialect::Qb))
        && !matches!(name, "SPC" | "TAB");
    let listed = FUNCTIONS.iter().find(|list| list.1.contains(&name)).map(|list| list.0);
    listed.or(is_of_qbasic.then_some("QBasic"))
}

pub(crate) fn home_of_statement(name: &str) -> Option<&'static str> {
    PDS_STATEMENTS.contains(&name).then_some(PDS)
}
