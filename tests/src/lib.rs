//! What the end-to-end tests share: reading cases, making programs up, and running many as one crate.

pub mod batch;
pub mod case;
pub mod comparison;
pub mod crate_of_cases;
pub mod random;
