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

mod diagnostic;
mod driver;
mod embed;
mod emit;
mod frontend;
mod ir;
mod passes;
mod source;

pub use diagnostic::{Diagnostic, Severity};
pub use driver::{Options, Translation, list, translate};
pub use embed::Build;
pub use frontend::{Computer, Dialect};
pub use passes::{Arithmetic, ControlFlow, Pass};
pub use source::{Encoding, Error, FileLoader, Loader};

/// Shared with the tests and with `basic-macro`, which is released in step with this crate. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::diagnostic::{printable, shown};
    pub use crate::driver::{Product, making, overflow_checks, products};
    pub use crate::embed::inline::{Binding, Expansion, Mistake, Place, Request, expand};
    pub use crate::frontend::{all_builtins, chosen_builtins};
}
