//! CHAIN, RUN and CLEAR.

use std::any::Any;

use super::field::FieldStr;
use crate::core::error::{Code, Halt, OrRaise};
use crate::devices::file_system::Intent;
use crate::program::Basic;
use crate::program::parts::{ChainState, part_name};
use crate::values::record::{Record, bytes_of};
use crate::values::text::Str;

impl Basic<'_> {
    /// `RUN`: starts the program again.
    #[track_caller]
    pub fn restart(&self) -> ! {
        self.close_all();
        self.chain_state.borrow_mut().forget();
        Halt::Restart.throw()
    }

    /// The part of `CLEAR` that is not variables: files, DATA, RND and ON ERROR.
    #[track_caller]
    pub fn clear(&self) {
        self.microsoft().files.borrow_mut().close_all().or_raise();
        self.reset();
    }

    /// Hands a COMMON variable to the part that is chained to next.
    pub fn pass<T: Any + Clone>(&self, name: impl AsRef<[u8]>, variable: &T) {
        self.chain_state.borrow_mut().outgoing.push((self.decode(name), Box::new(variable.clone())));
    }

    /// As `pass`, for a string.
    pub fn pass_text(&self, name: impl AsRef<[u8]>, text: impl AsRef<[u8]>) {
        self.pass(name, &Str::from(text.as_ref()));
    }

    /// As `pass`, for a TYPE, which each part defines for itself.
    pub fn pass_record(&self, name: impl AsRef<[u8]>, variable: &impl Record) {
        self.pass(name, &bytes_of(variable));
    }

    /// For `CHAIN …, ALL`: hands on the variables that this part was given and has no use for.
    pub fn pass_rest(&self) {
        let chain_state = &mut *self.chain_state.borrow_mut();
        chain_state.outgoing.append(&mut chain_state.incoming);
    }

    /// Gives `variable` the value that the last part passed under `name`, if it passed one.
    #[track_caller]
    pub fn receive<T: Any>(&self, name: impl AsRef<[u8]>, variable: &mut T) {
        let (name, incoming) = (self.decode(name), &mut self.chain_state.borrow_mut().incoming);
        let Some(index) = incoming.iter().position(|pair| pair.0 == name) else { return };
        let value = incoming.swap_remove(index).1;
        if let Some((field, text)) =
            (variable as &mut dyn Any).downcast_mut::<FieldStr>().zip(value.downcast_ref::<Str>())
        {
            return field.set(text);
        }
        let Ok(value) = value.downcast() else { Code::TYPE_MISMATCH.raise() };
        *variable = *value;
    }

    /// As `receive`, for a TYPE.
    #[track_caller]
    pub fn receive_record(&self, name: impl AsRef<[u8]>, variable: &mut impl Record) {
        let mut bytes = bytes_of(variable);
        let size = bytes.len();
        self.receive(name, &mut bytes);
        if bytes.len() != size {
            Code::TYPE_MISMATCH.raise()
        }
        variable.load(&mut &bytes[..]);
    }

    /// The line at which CHAIN has asked this part to start, or 0.
    pub fn first_line(&self) -> i32 {
        self.chain_state.borrow().line
    }

    /// `CHAIN name, line`. Files stay open. A `line` of 0 is the first.
    #[track_caller]
    pub fn chain(&self, name: impl AsRef<[u8]>, line: i32) -> ! {
        let (path, mut chain_state) = (self.decode(&name), self.chain_state.borrow_mut());
        let (wanted, passed) = (part_name(&path), std::mem::take(&mut chain_state.outgoing));
        let part = self.program.parts.iter().find(|part| part.name == wanted);
        if part.is_none() && wanted != self.program.name {
            if self.path_of_image(name.as_ref(), Intent::Look).is_ok_and(|path| path.is_file()) {
                Halt::Fatal(Code::UNAVAILABLE, Some(format!("{path} was not converted with this program")))
                    .throw()
            }
            Code::FILE_NOT_FOUND.raise()
        }
        *chain_state = ChainState { part, line, incoming: passed, outgoing: Vec::new() };
        Halt::Restart.throw()
    }

    /// `RUN name`, which closes all files.
    #[track_caller]
    pub fn run(&self, name: impl AsRef<[u8]>) -> ! {
        self.close_all();
        self.chain(name, 0)
    }
}
