//! BASIC as a part of a Rust crate: through the macro, or through a build script.

mod build_script;
mod exports;
pub(crate) mod inline;
mod recorder;

pub use build_script::Build;
