//! What the Rust around an embedded program calls: the expansion of `basic!`, and the interface
//! of a module from `basic2rs::Build`. Code that only *uses* those needs nothing from here.
//!
//! ```
//! use basic2rs_runtime::{Host, embed, qb};
//!
//! let mut machine = embed::Machine::<i16>::new(qb::Program::new(qb::QBASIC), Host::new());
//! machine.run(|basic, count| *count = embed::value(basic, &41_usize))?;
//! let next: u8 = machine.call(|basic, count| embed::value(basic, &qb::add(*count, 1)))?;
//! assert_eq!(next, 42);
//! # Ok::<(), basic2rs_runtime::Error>(())
//! ```

mod lists;
mod machine;
mod values;

pub use lists::{List, store};
pub use machine::{Line, Machine, call_rust};
pub use values::value;

/// Whether this crate has its `graphics` feature, without which graphics modes show no text.
pub const HAS_GRAPHICS: bool = cfg!(feature = "graphics");

/// Stops the program over a value that cannot cross between the languages.
#[cold]
#[track_caller]
fn abort(code: crate::core::error::Code, message: String) -> ! {
    crate::core::error::Halt::Fatal(code, Some(message)).throw()
}
