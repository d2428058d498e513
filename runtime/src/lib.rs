//! The library that Rust converted from BASIC runs on.
//!
//! Code that *calls* a converted program needs [`Host`] and [`Error`]. The converted code itself
//! imports one of [`gw`], [`qb`] and [`qb64`], which hold that dialect's functions and types.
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
//! A BASIC error unwinds to [`Program::run`], which returns it. No panic hook runs, but the
//! executable must keep Rust's default of `panic = "unwind"`.

mod array;
mod basic;
pub mod blitzmax;
mod charset;
mod clock;
mod commands;
mod console;
pub mod control;
mod data;
mod dialect;
pub mod embed;
mod environment;
mod error;
pub mod fb;
mod field;
mod files;
mod fixed_array;
mod format;
mod graphics;
pub mod gw;
mod host;
mod input;
mod lines;
mod mbf;
mod number;
mod parts;
mod pc;
mod print;
mod program;
pub mod qb;
pub mod qb64;
mod random;
mod record;
mod shell;
mod sound;
#[cfg(feature = "source")]
mod source {
    include!(concat!(env!("OUT_DIR"), "/source.rs"));
}
mod strings;
mod text;
mod trap;
mod video;

pub use error::Error;
pub use host::Host;

/// What every dialect's module re-exports.
mod prelude {
    pub use crate::basic::Basic;
    pub use crate::charset::Charset;
    pub use crate::console::EventTrap;
    pub use crate::control::{Loops, Returns};
    pub use crate::error::{Error, raise, unsupported};
    pub use crate::field::FieldStr;
    pub use crate::files::Mode;
    pub use crate::graphics::{PutAction, Step};
    pub use crate::host::Host;
    pub use crate::lines::Lines;
    pub use crate::number::{abs, add, atn, cos, fix, int, log, mul, neg, sgn, sin, sqr, sub, tan, truth};
    pub use crate::parts::ProgramPart;
    pub use crate::print::{Spc, Tab, Zone};
    pub use crate::program::Program;
    pub use crate::strings::{asc, chr, cvi, lset, mki, on_index, rset};
    pub use crate::text::{Str, Text, text};
    pub use crate::trap::{Resume, Trapped};
}

/// Shared with the translator, which is released in step with this crate. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::charset::CP437;
    pub use crate::dialect::message;
    pub use crate::files::find_as_dos;
    pub use crate::parts::part_name;
    #[cfg(feature = "source")]
    pub use crate::source::{MANIFEST, SOURCE};
}
