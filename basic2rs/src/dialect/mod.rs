//! What each dialect has: keywords, built-ins and rules, as tables.

mod builtins;
mod detect;
mod keywords;
mod unsupported;

pub(crate) use builtins::{Builtin, Parameter, builtins};
pub(crate) use detect::detect;
pub(crate) use keywords::{Keyword, Vocabulary};
pub(crate) use unsupported::{unsupported_function, unsupported_statement};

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
}

impl std::fmt::Display for Dialect {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Self::Gw => "gw",
            Self::Qb => "qb",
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

/// What happens when integer arithmetic leaves the range of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IntegerOverflow {
    /// The result is a SINGLE.
    Widens,
    Raises,
    /// Arithmetic has 64 bits, and storing keeps the low ones.
    Wraps,
}

/// The rules that the checker makes explicit in the typed form.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub dialect: Dialect,
    /// The runtime's module, and the constant there that names the dialect.
    pub runtime_module: &'static str,
    pub runtime_dialect: &'static str,
    /// A listing is run line by line: its declarations are executed, and its mistakes are found when reached.
    pub is_listing: bool,
    pub integer_overflow: IntegerOverflow,
    pub rounds_halves_to_even: bool,
    /// Overflow and division by zero print a message and go on, so they need the console.
    pub has_soft_errors: bool,
    pub largest_single: f64,
    pub largest_double: f64,
}

impl Rules {
    pub fn new(dialect: Dialect, uses_qb64: bool) -> Self {
        let qb = Self {
            dialect,
            runtime_module: "qb",
            runtime_dialect: "QBASIC",
            is_listing: false,
            integer_overflow: IntegerOverflow::Raises,
            rounds_halves_to_even: true,
            has_soft_errors: false,
            largest_single: f32::MAX.into(),
            largest_double: f64::MAX,
        };
        match dialect {
            Dialect::Gw => Self {
                dialect,
                runtime_module: "gw",
                runtime_dialect: "GW_BASIC",
                is_listing: true,
                integer_overflow: IntegerOverflow::Widens,
                rounds_halves_to_even: false,
                has_soft_errors: true,
                largest_single: (f32::MAX / 2.0).into(),
                largest_double: (f32::MAX / 2.0).into(),
            },
            Dialect::Qb if uses_qb64 => {
                Self { runtime_module: "qb64", integer_overflow: IntegerOverflow::Wraps, ..qb }
            }
            Dialect::Qb => qb,
        }
    }

    pub fn is_qb64(&self) -> bool {
        self.integer_overflow == IntegerOverflow::Wraps
    }

    pub fn round(&self, value: f64) -> f64 {
        if self.rounds_halves_to_even { value.round_ties_even() } else { value.round() }
    }
}
