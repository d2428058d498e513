//! What the caller decides about the passes.

use super::Pass;

/// How jumps become Rust.
///
/// ```
/// let options = basic2rs::Options::new().control_flow(basic2rs::ControlFlow::StateMachine);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum ControlFlow {
    /// Loops, branches and functions, with a state machine only where the jumps have no structure.
    #[default]
    Structured,
    /// Every routine that jumps is one loop around a `match`.
    StateMachine,
}

/// What `+`, `*` and the other operators become.
///
/// ```
/// let options = basic2rs::Options::new().arithmetic(basic2rs::Arithmetic::Native);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Arithmetic {
    /// Overflow and division by zero do what they did in the dialect.
    #[default]
    Checked,
    /// Rust's own operators, with Rust's panics and infinities.
    Native,
}

impl std::fmt::Display for Arithmetic {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Self::Checked => "checked",
            Self::Native => "native",
        })
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub arithmetic: Arithmetic,
    pub control_flow: ControlFlow,
    pub annotate: bool,
    pub is_library: bool,
    /// Whether every optional pass is skipped.
    pub is_plain: bool,
    pub skipped: Vec<Pass>,
    /// The pass after which the typed form is printed.
    pub printed_after: Option<Pass>,
}

impl Settings {
    pub fn runs(&self, pass: Pass) -> bool {
        // What `guards` leaves is of use only to `structure`.
        if [Pass::GUARDS, Pass::STRUCTURE].contains(&pass) && self.reason_for_machines().is_some() {
            return false;
        }
        !pass.is_optional() || !self.is_plain && !self.skipped.contains(&pass)
    }

    /// Why every routine that jumps is to stay a state machine.
    pub fn reason_for_machines(&self) -> Option<&'static str> {
        match self.control_flow {
            _ if self.is_plain => Some("--plain asks for one"),
            ControlFlow::StateMachine => Some("--control-flow asks for one"),
            _ => self.skipped.contains(&Pass::STRUCTURE).then_some("the pass `structure` is skipped"),
        }
    }
}
