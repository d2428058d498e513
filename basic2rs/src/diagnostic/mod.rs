//! Errors and warnings: as the stages report them, and as the caller gets them.

mod printable;
mod problem;
mod rendering;

pub use printable::{printable, shown};
pub(crate) use problem::{Level, Problem, did_you_mean, unsupported_feature};
pub use rendering::{Diagnostic, Severity};
