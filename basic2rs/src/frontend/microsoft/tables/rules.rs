//! Where the arithmetic and the checking of `gw` and `qb` differ.

use super::Dialect;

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
            _ if uses_qb64 => Self { runtime_module: "qb64", integer_overflow: IntegerOverflow::Wraps, ..qb },
            _ => qb,
        }
    }

    pub fn is_qb64(&self) -> bool {
        self.integer_overflow == IntegerOverflow::Wraps
    }
}
