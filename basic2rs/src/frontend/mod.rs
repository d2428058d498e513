//! From text to the typed form. Only a front end knows a dialect's rules, or reports a mistake in the BASIC.

pub(crate) mod blitzmax;
mod common;
mod computer;
mod dialect;
pub(crate) mod freebasic;
pub(crate) mod microsoft;

pub use common::builtins::chosen_builtins;
pub use computer::Computer;
pub use dialect::Dialect;

use crate::diagnostic::Problem;
use crate::ir::{Part, Program};
use crate::source::{Encoding, Loader, Sources};

/// Parses and checks the first of `sources`. If it has CHAIN or RUN, the programs that they reach come with it.
pub(crate) fn check(
    sources: &mut Sources,
    dialect: Dialect,
    computer: Option<Computer>,
    encoding: Option<Encoding>,
    loader: &mut dyn Loader,
    problems: &mut Vec<Problem>,
) -> (Program, Option<Vec<Part>>) {
    match dialect {
        Dialect::Gw | Dialect::Qb => microsoft::check(sources, dialect, computer, encoding, loader, problems),
        Dialect::Fb | Dialect::FbLite | Dialect::FbDeprecated => {
            (freebasic::check(sources, dialect, loader, problems), None)
        }
        Dialect::BlitzMax => (blitzmax::check(sources, loader, problems), None),
    }
}

/// Every row of the dialect's table of built-ins, as [`chosen_builtins`] names it.
pub fn all_builtins(dialect: Dialect) -> Vec<String> {
    match dialect {
        Dialect::Gw | Dialect::Qb => microsoft::all_builtins(dialect),
        Dialect::Fb | Dialect::FbLite | Dialect::FbDeprecated => freebasic::all_builtins(),
        Dialect::BlitzMax => blitzmax::all_builtins(),
    }
}
