//! Everything that a converted BlitzMax program uses.

use crate::dialect::Dialect;

/// BlitzMax's rules for the console, files and errors.
pub const BLITZMAX: Dialect = Dialect::BlitzMax;

/// The original's wording of error `code`.
pub(crate) fn message(code: u8) -> &'static str {
    crate::dialect::message(Dialect::Qb, code)
}
