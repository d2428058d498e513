//! The library that Rust converted from BASIC runs on.
//!
//! Code that *calls* a converted program needs [`Host`] and [`Error`]. The converted code itself
//! imports one of [`gw`], [`qb`], [`qb64`], [`fb`] and [`blitzmax`], which hold that dialect's
//! functions and types.
//!
//! ```
//! use basic2rs_runtime::qb::*;
//!
//! let mut screen = Vec::new();
//! let host = Host::new().input("6\n".as_bytes()).output(&mut screen);
//! Program::new(QBASIC).run(host, |basic| {
//!     let side: i16 = basic.input("Side? ");
//!     basic.println(("Area:", mul(side, side)));
//! })?;
//! assert_eq!(screen, b"Side? 6\nArea: 36 \n");
//! # Ok::<(), Error>(())
//! ```
//!
//! A BASIC error unwinds to [`Program::run`](qb::Program::run), which returns it. No panic hook runs, but the
//! executable must keep Rust's default of `panic = "unwind"`. With `"abort"`, converted code does not compile.

// Each folder uses only those before it: core, values, devices, program, microsoft, freebasic, blitzmax, embed.
pub mod blitzmax;
mod core;
mod devices;
pub mod embed;
mod freebasic;
mod microsoft;
mod program;
#[cfg(feature = "source")]
mod source {
    include!(concat!(env!("OUT_DIR"), "/source.rs"));
}
mod values;

pub use crate::core::error::Error;
pub use crate::core::host::Host;
pub use crate::freebasic::fb;
pub use crate::microsoft::{gw, qb, qb64};
pub use crate::program::control;

/// Shared with the translator, which is released in step with this crate. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::core::charset::CP437;
    pub use crate::core::messages::message;
    pub use crate::devices::file_system::find_as_dos;
    pub use crate::devices::replace::{replace_file, replaced_bytes};
    pub use crate::freebasic::array::LARGEST_BOUND as LARGEST_FB_BOUND;
    pub use crate::program::parts::part_name;
    #[cfg(feature = "source")]
    pub use crate::source::{LICENCES, MANIFEST, SOURCE};
}
