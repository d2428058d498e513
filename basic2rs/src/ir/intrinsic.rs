//! What a function of the runtime means, where a pass may act on that.
//!
//! A pass never looks at a function's name. A front end marks a function with an intrinsic, and so
//! promises what is written here. Of a function without one, a pass knows only its declared effects.

use super::Operator;

/// What happens when a result does not fit its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overflow {
    /// A BASIC error.
    Raises,
    /// The low bits are kept.
    Wraps,
    /// GW-BASIC's way, also for a division by zero: a message, and then the largest number.
    Saturates,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Intrinsic {
    /// Rust's operator on two numbers of the result's type, wherever that is defined and fits.
    Arithmetic(Operator, Overflow),
    Negate(Overflow),
    Abs(Overflow),
    /// -1, 0 or 1. The operand may be a number of any type.
    Sign,
    Power,
    /// -1 for a condition that holds, and otherwise 0.
    Truth,
    /// A number of any type as an integer, rounded as `Target::round` does. One that does not fit is an error.
    Round,
    Floor,
    Truncate,
    /// A float in the result's type, checked for overflow.
    Finite,
    SquareRoot,
    /// The result lies between these, both included.
    Bounded(i64, i64),
    /// From 0 to 1. With an argument that is above 0, it is the same as this function without any.
    Random {
        without_argument: &'static str,
    },
    /// The selector of `ON … GOTO`, rounded. One outside 0 to 255 is an error.
    OnIndex,
    /// Whether a FOR loop goes on, given its counter, limit and step.
    ForTest(ZeroStep),
    /// Adds or takes 1, for a SINGLE that is kept as an integer.
    StepByOne,

    /// The length of a string, or a position in one: from 0 to `Target::longest_string`.
    Position,
    /// A string of one byte. A code outside 0 to 255 is an error.
    Character,
    /// The strings of a tuple, one after another.
    Concat,
    /// Changes bytes of the string variable that is its first argument, of whatever kind, but not its length.
    Overwrite,
    /// A literal in the program's character set.
    Encode,
    /// Writes numbers without a format, so that a whole number looks the same in every type.
    Print,
    /// Sets the format for the calls that are chained to it.
    PrintUsing,
    /// Ends a line of the console.
    NewLine,
    /// Reads, writes or lays out the record that FIELD variables are part of.
    Record,

    /// Gives its bounds to an array that has none, and elements that are 0.
    Dim,
    /// Gives an array other bounds, or none. Each element is 0 or keeps its value.
    Redim,
    /// An array with these bounds, and elements that are 0.
    NewArray,

    /// `ON ERROR GOTO line`.
    ArmHandler,
    /// `ON ERROR GOTO 0`. In a handler, it ends the program.
    DisarmHandler,
    /// Forgets the handler, and the error that is being handled.
    Clear,
    /// `ERR`, which only an error, `Clear` and `Resume` change.
    ErrorCode,
    /// `ERL`.
    ErrorLine,
    /// The check that comes before a RESUME. Its error is never trapped.
    Resume,
    /// Ends the program with an error that is never trapped.
    Fatal,
    /// As `Resume`, and has the guard run its statement again.
    Retry,
    /// Runs a closure, and says whether it raised an error for the handler.
    Fails,
    /// Runs a closure, and a handler if that fails. `Guarded` has its parts.
    Guard,
}

/// What a FOR loop does if its step is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ZeroStep {
    /// As if the step were positive.
    CountsUp,
    /// It runs unless the counter is at its limit.
    StopsAtLimit,
}
