//! From GW-BASIC and QBasic to the typed form.

mod check;
mod detect;
mod parts;
mod syntax;
mod tables;

pub(crate) use detect::{ComputerChoice, Difference, Evidence, with_evidence};
pub(crate) use parts::check;
pub(crate) use tables::all_builtins;
