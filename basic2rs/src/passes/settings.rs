//! What the caller decides about the passes.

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

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub control_flow: ControlFlow,
    pub annotate: bool,
    pub is_library: bool,
}
