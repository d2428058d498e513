//! What the front ends share.

mod builder;
pub(crate) mod builtins;
mod fault;
mod sharing;

pub(crate) use builder::Builder;
pub(crate) use fault::{CheckResult, Code, Fault, FaultKind};
pub(crate) use sharing::{Directions, Sharing};
