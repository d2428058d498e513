//! Converts BASIC programs to Rust.
//!
//! ```
//! use basic2rs::{FileLoader, Options, translate};
//!
//! let translation = translate("hello.bas", b"10 PRINT \"HELLO\"", &Options::new(), &mut FileLoader::new());
//! assert!(translation.rust().unwrap().contains(r#"basic.println("HELLO");"#));
//! ```

mod blitzmax;
mod check;
mod diagnostic;
mod dialect;
mod emit;
mod error;
mod fault;
mod flow;
mod freebasic;
#[allow(dead_code)]
mod ir;
mod options;
mod parts;
mod sharing;
mod source;
mod stages;
mod syntax;
mod translation;
mod variables;

pub use diagnostic::{Diagnostic, Severity};
pub use dialect::Dialect;
pub use error::Error;
pub use options::{ControlFlow, Options};
pub use source::{Encoding, FileLoader, Loader, list};
pub use translation::{Translation, translate};
