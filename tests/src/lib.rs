//! What the end-to-end tests share: reading cases, and running many programs as one crate.

pub mod case;
pub mod crate_of_cases;
