//! The statements and functions of GW-BASIC, QBasic and QB64. Converted programs import [`gw`], [`qb`] or [`qb64`].

mod arithmetic;
mod chain;
mod clock;
mod command_strings;
mod console;
mod data;
mod environment;
pub(crate) mod field;
mod files;
mod format;
mod graphics;
pub mod gw;
mod input;
mod mbf;
mod pc;
mod print;
pub mod qb;
pub mod qb64;
mod random;
mod shell;
mod sound;
mod strings;
mod trace;

use std::cell::{Cell, RefCell};

use crate::core::error::Fallible;
use crate::program::{Basic, DialectState};

/// What a program in one of these dialects keeps beside its devices.
struct State {
    files: RefCell<files::Files>,
    data: Cell<data::DataCursor>,
    pc: RefCell<pc::Pc>,
    named_values: RefCell<command_strings::NamedValues>,
    music: RefCell<sound::Music>,
    is_tracing: Cell<bool>,
}

impl DialectState for State {
    fn new(_: &Basic<'_>) -> Self {
        Self {
            files: RefCell::new(files::Files::new()),
            data: Cell::default(),
            pc: RefCell::default(),
            named_values: RefCell::default(),
            music: RefCell::default(),
            is_tracing: Cell::default(),
        }
    }

    fn reset(&self) {
        self.data.take();
    }

    fn finish(&self) -> Fallible {
        self.files.borrow_mut().close_all()
    }
}

impl Basic<'_> {
    #[inline]
    fn microsoft(&self) -> &State {
        self.dialect_state()
    }
}
