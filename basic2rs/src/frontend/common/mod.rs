//! What the front ends share.

mod fault;

pub(crate) use fault::{CheckResult, Code, Fault, FaultKind};
