//! A running program: [`Basic`], which holds its devices, and how it starts, stops and traps errors.
//!
//! Each dialect's folder adds its statements to `Basic` as methods.

mod basic;
pub mod control;
mod dialect_state;
mod files;
pub(crate) mod parts;
mod recording;
mod run;
pub(crate) mod trap;

pub use basic::Basic;
pub(crate) use dialect_state::DialectState;
pub use run::Program;
pub(crate) use run::catch_halt;
