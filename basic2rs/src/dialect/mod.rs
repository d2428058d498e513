//! What each dialect has: keywords, built-ins and rules, as tables.

mod builtins;
mod detect;
mod keywords;
mod rules;
mod unsupported;

pub(crate) use builtins::{Builtin, Parameter, builtins};
pub(crate) use detect::detect;
pub(crate) use keywords::{Keyword, Vocabulary};
pub(crate) use rules::{IntegerOverflow, Rules};
pub(crate) use unsupported::{unsupported_function, unsupported_statement};

/// Whether `name`, in capitals and with its `$`, is that of a built-in function.
pub(crate) fn is_function(name: &str, dialect: Dialect) -> bool {
    builtins(name, dialect).any(|row| row.result != Parameter::Nothing) || unsupported_function(name, dialect)
}

/// A kind of BASIC.
///
/// ```
/// assert_eq!(basic2rs::Dialect::Gw.to_string(), "gw");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Dialect {
    /// GW-BASIC, and the classic Microsoft listings.
    Gw,
    /// QBasic 1.1 and QuickBASIC 4.5, with QB64's numeric types.
    Qb,
    /// FreeBASIC 1.20, 64-bit.
    Fb,
    /// FreeBASIC with `-lang fblite`.
    #[cfg_attr(feature = "cli", value(name = "fblite"))]
    FbLite,
    /// FreeBASIC with `-lang deprecated`.
    #[cfg_attr(feature = "cli", value(name = "deprecated"))]
    FbDeprecated,
    /// BlitzMax 1.50.
    #[cfg_attr(feature = "cli", value(name = "blitzmax"))]
    BlitzMax,
}

impl std::fmt::Display for Dialect {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Self::Gw => "gw",
            Self::Qb => "qb",
            Self::Fb => "fb",
            Self::FbLite => "fblite",
            Self::FbDeprecated => "deprecated",
            Self::BlitzMax => "blitzmax",
        })
    }
}

/// The dialects that a row of a table holds for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialects(u8);

const GW: Dialects = Dialects(1 << Dialect::Gw as u8);
const QB: Dialects = Dialects(1 << Dialect::Qb as u8);
const BOTH: Dialects = Dialects(GW.0 | QB.0);

impl Dialects {
    fn has(self, dialect: Dialect) -> bool {
        self.0 & 1 << dialect as u8 != 0
    }
}
