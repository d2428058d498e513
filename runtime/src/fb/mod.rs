//! Everything that a converted FreeBASIC program uses.
//!
//! Integers wrap, and the library reports failure through `Err` or a result instead of stopping.
//! Only a bad subscript, an integer division by zero and the `Error` statement raise an error.
//!
//! ```
//! use basic2rs_runtime::fb::*;
//!
//! let mut screen = Vec::new();
//! Program::new(FREEBASIC).run(Host::new().output(&mut screen), |basic| {
//!     basic.console().println(("Wrapped:", add(i64::MAX, 1), Comma, 0.5));
//! })?;
//! assert_eq!(screen, b"Wrapped:-9223372036854775808               0.5\n");
//! # Ok::<(), Error>(())
//! ```

mod array;
mod calendar;
mod channel;
mod convert;
mod disk;
mod file;
mod format;
mod number;
mod print;
mod random;
mod session;
mod strings;
mod using;

use std::cell::{Cell, RefCell};

pub use array::{Array, Nth};
pub use calendar::*;
pub use channel::Channel;
pub use convert::*;
pub use disk::Disk;
pub use file::Mode;
pub use format::format;
pub use number::*;
pub use print::{Comma, Printer, Spc, Tab};
pub use session::Session;
pub use strings::*;

pub use crate::basic::Basic;
use crate::basic::OwnState;
pub use crate::charset::Charset;
pub use crate::control::Returns;
use crate::dialect::Dialect;
use crate::error::{Code, Fallible, Halt};
pub use crate::error::{Error, raise};
pub use crate::host::Host;
pub use crate::lines::Lines;
pub use crate::program::Program;
pub use crate::record::{Record, lset_record};
pub use crate::strings::{lset, rset};
pub use crate::text::{Fixed, Str, Text, text};

/// The dialect, for [`Program::new`].
pub const FREEBASIC: Dialect = Dialect::Fb;

// FreeBASIC's own error numbers.
const ILLEGAL_CALL: Code = Code(1);
const FILE_NOT_FOUND: Code = Code(2);
const FILE_IO: Code = Code(3);
const OUT_OF_MEMORY: Code = Code(4);
const OUT_OF_BOUNDS: Code = Code(6);
const DIVISION_BY_ZERO: Code = Code(11);

pub(crate) fn message(code: u8) -> &'static str {
    match Code(code) {
        ILLEGAL_CALL => "illegal function call",
        FILE_NOT_FOUND => "file not found",
        FILE_IO => "file I/O error",
        OUT_OF_MEMORY => "out of memory",
        OUT_OF_BOUNDS => "out of bounds array access",
        DIVISION_BY_ZERO => "division by zero",
        // The parts that all dialects share raise Microsoft's numbers.
        _ => crate::dialect::message(Dialect::Qb, code),
    }
}

/// Ends the program with an error that only FreeBASIC has.
#[cold]
#[track_caller]
fn abort(code: u8, message: String) -> ! {
    Halt::Fatal(Code(code), Some(message)).throw()
}

/// What a FreeBASIC program has beside [`Basic`].
#[derive(Default)]
struct State {
    files: RefCell<file::Table>,
    random: RefCell<random::Generator>,
    template: RefCell<using::Template>,
    /// What is left of the line that `Input` last read from the keyboard.
    reply: RefCell<std::collections::VecDeque<u8>>,
    /// The entries that `Dir` has yet to give, last first.
    listing: RefCell<Vec<(String, i64)>>,
    /// The attributes of the entry that it gave last.
    attributes: Cell<i64>,
    /// The foreground and background, once `Color` has been used.
    colours: Cell<Option<(i16, i16)>>,
    next_datum: Cell<usize>,
    err: Cell<i32>,
}

impl State {
    /// Sets `Err` from the outcome of a call, and gives it.
    fn note(&self, outcome: Fallible) -> i32 {
        self.err.set(outcome.map_or_else(|code| code.0.into(), |()| 0));
        self.err.get()
    }
}

impl OwnState for State {
    fn finish(&self) -> Fallible {
        self.files.borrow_mut().close_all()
    }
}
