//! The library's calls: they find the dialect, and take a program through the stages.

mod caller;
mod detect;
mod hazards;
mod limits;
mod list;
mod names;
mod options;
mod other_dialects;
mod stages;
mod translation;

pub(crate) use caller::Caller;
pub(crate) use limits::with_deep_stack;
pub use list::list;
pub use options::{Options, Product, making};
pub(crate) use stages::{Analysis, Input, run_passes};
pub use translation::{Translation, overflow_checks, products, translate};
