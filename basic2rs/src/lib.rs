//! Converts BASIC programs to Rust.
//!
//! ```
//! use basic2rs::{FileLoader, Options, translate};
//!
//! let translation = translate("hello.bas", b"10 PRINT \"HELLO\"", &Options::new(), &mut FileLoader::new());
//! assert!(translation.rust().unwrap().contains(r#"basic.println("HELLO");"#));
//! ```
//!
//! In a build script, use [`Build`]. For BASIC inside Rust, use the crate `basic-macro`.

mod blitzmax;
mod build_script;
mod check;
mod diagnostic;
mod dialect;
mod embedding;
mod emit;
mod error;
mod fault;
mod flow;
mod freebasic;
mod inline;
mod ir;
mod options;
mod parts;
mod sharing;
mod source;
mod stages;
mod syntax;
mod translation;
mod variables;

pub use build_script::Build;
pub use diagnostic::{Diagnostic, Severity};
pub use dialect::Dialect;
pub use error::Error;
pub use options::{ControlFlow, Options};
pub use source::{Encoding, FileLoader, Loader, list};
pub use translation::{Translation, translate};

/// Shared with `basic-macro`, which is released in step with this crate. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::inline::{Binding, Expansion, Mistake, Place, Request, expand};
}
