//! The part of the runtime that a program is built on, and what its front end promises of that.

use super::Origin;
use crate::source::Sources;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    /// The module that the program imports, and the constant there that names its dialect. No pass reads these.
    pub module: &'static str,
    pub dialect: &'static str,
    /// Whether errors name a line by its number, not by its place in the file.
    pub counts_line_numbers: bool,
    /// How `Intrinsic::Round` rounds.
    pub rounds_halves_to_even: bool,
    /// Whether floating-point arithmetic goes on with infinities and NaN, where the older dialects stop with an error.
    pub has_nan: bool,
    pub longest_string: u64,
    /// No array has a bound above this, or below its complement.
    pub largest_bound: i64,
    /// Whether an array that is not automatic is never used before a DIM of it has been reached.
    pub dims_before_use: bool,
    /// Whether the module has a type for arrays whose bounds are constants.
    pub has_fixed_arrays: bool,
}

impl Target {
    /// More than any address space holds.
    pub const ANY_LENGTH: u64 = 1 << 52;

    /// The line as the program's errors name it.
    pub fn line_of(self, origin: Origin, sources: &Sources) -> u32 {
        if self.counts_line_numbers { origin.number } else { sources.line_of(origin.span) }
    }

    pub fn round(self, value: f64) -> f64 {
        if self.rounds_halves_to_even { value.round_ties_even() } else { value.round() }
    }
}
