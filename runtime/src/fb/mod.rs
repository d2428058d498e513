//! Everything that a converted FreeBASIC program uses.

use crate::dialect::Dialect;

/// FreeBASIC's rules for the console, files and errors.
pub const FREEBASIC: Dialect = Dialect::Fb;

/// The original's wording of error `code`.
pub(crate) fn message(code: u8) -> &'static str {
    crate::dialect::message(Dialect::Qb, code)
}
