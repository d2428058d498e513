//! The library's calls: they find the dialect, and take a program through the stages.

mod detect;
mod error;
mod limits;
mod list;
mod options;
mod other_dialects;
mod stages;
mod translation;

pub use error::Error;
pub(crate) use limits::with_deep_stack;
pub use list::list;
pub use options::Options;
pub(crate) use stages::{Input, run_passes};
pub use translation::{Translation, translate};
