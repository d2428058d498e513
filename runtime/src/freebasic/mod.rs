//! FreeBASIC's library. Converted programs import [`fb`].
//!
//! Its console grew out of QBasic's, and calls some of Microsoft's statements.

pub(crate) mod array;
mod calendar;
mod channel;
mod convert;
mod disk;
pub mod fb;
mod file;
mod format;
mod number;
mod print;
mod random;
mod session;
mod strings;
mod using;

use std::cell::{Cell, RefCell};

use crate::core::error::{Code, Fallible, Halt};
use crate::program::{Basic, DialectState};

// FreeBASIC's own error numbers.
const ILLEGAL_CALL: Code = Code(1);
const FILE_NOT_FOUND: Code = Code(2);
const FILE_IO: Code = Code(3);
const OUT_OF_MEMORY: Code = Code(4);
const OUT_OF_BOUNDS: Code = Code(6);
const NO_PRIVILEGES: Code = Code(8);
const DIVISION_BY_ZERO: Code = Code(11);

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

impl DialectState for State {
    fn new(_: &Basic<'_>) -> Self {
        Self::default()
    }

    fn finish(&self) -> Fallible {
        self.files.borrow_mut().close_all()
    }
}
