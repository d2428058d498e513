//! A program's state, kept between calls from Rust.

use crate::core::error::{Code, Error, Halt, Unwind};
use crate::core::host::Host;
use crate::devices::console::Settings;
use crate::program::{Basic, Program, catch_halt};

/// A [`Basic`], and the variables `S` that the program's procedures share. See the [module](super)'s example.
pub struct Machine<'a, S> {
    basic: Result<Basic<'a>, Error>,
    shared: S,
    /// Whether a call may have left files or a window open.
    is_open: bool,
}

fn error(code: u8, message: String) -> Error {
    Error { code, message, line: None, place: String::new() }
}

impl<'a, S> Machine<'a, S> {
    /// A machine on which nothing has run.
    pub fn new(program: Program, host: Host<'a>) -> Self
    where
        S: Default,
    {
        let basic = Settings::for_host(&host)
            .map(|settings| Basic::new(program, host, settings))
            .map_err(|message| error(Code::ILLEGAL_CALL.0, message));
        Self { basic, shared: S::default(), is_open: false }
    }

    /// Runs the code outside procedures with new variables, as [`Program::run`] does.
    pub fn run(&mut self, mut body: impl FnMut(&Basic<'a>, &mut S)) -> Result<(), Error>
    where
        S: Default,
    {
        self.close_files()?;
        let basic = self.basic.as_ref().map_err(Error::clone)?;
        let stopped = loop {
            basic.reset();
            let part = basic.chain_state.borrow().part;
            let start = || {
                self.shared = S::default();
                part.map_or_else(|| body(basic, &mut self.shared), |part| (part.body)(basic))
            };
            match catch_halt(start) {
                Err(Unwind { halt: Halt::Restart, .. }) => {}
                stopped => break stopped.err(),
            }
        };
        finish(basic, stopped)
    }

    /// Runs a procedure. If that ends the program, it has no result, and the error's code is 0.
    pub fn call<T>(&mut self, body: impl FnOnce(&Basic<'a>, &mut S) -> T) -> Result<T, Error> {
        let basic = self.basic.as_ref().map_err(Error::clone)?;
        basic.place.set(None);
        let outcome = catch_halt(|| {
            let result = body(basic, &mut self.shared);
            basic.console.borrow_mut().flush();
            result
        });
        self.is_open = outcome.is_ok();
        outcome.or_else(|stopped| {
            finish(basic, Some(stopped))?;
            Err(error(0, "The program ended before the procedure returned".into()))
        })
    }

    /// Gives what `read` makes of the variables. It runs no BASIC.
    pub fn read<T>(mut self, read: impl FnOnce(&Basic<'a>, &mut S) -> T) -> Result<T, Error> {
        let result = self.call(read);
        self.is_open = false;
        result
    }

    /// Closes the files that calls have left open. Dropping the machine does too, but cannot report failure.
    /// A replay fails here if its recording goes on.
    pub fn close(&mut self) -> Result<(), Error> {
        self.close_files()?;
        self.basic.as_ref().map_or(Ok(()), |basic| basic.tape.require_played())
    }

    fn close_files(&mut self) -> Result<(), Error> {
        match &self.basic {
            Ok(basic) if std::mem::take(&mut self.is_open) => finish(basic, None),
            _ => Ok(()),
        }
    }
}

/// Reports what stopped the program, and leaves nothing of it to catch the errors of a later call.
fn finish(basic: &Basic<'_>, stopped: Option<Unwind>) -> Result<(), Error> {
    let result = basic.program.finish(basic, stopped);
    basic.chain_state.take();
    basic.trap.reset();
    result
}

impl<S> Drop for Machine<'_, S> {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            _ = self.close();
        }
    }
}

/// Calls the host's `function`, after sending what the program has printed so far.
#[track_caller]
pub fn call_rust<T>(basic: &Basic<'_>, function: impl FnOnce() -> T) -> T {
    basic.console.borrow_mut().flush();
    function()
}

/// Puts back the line of [`Basic::at`] when a procedure returns, for errors in the rest of its caller's statement.
pub struct Line<'a, 'b> {
    basic: &'a Basic<'b>,
    place: Option<(&'static str, u32)>,
}

impl<'a, 'b> Line<'a, 'b> {
    /// The line that is running now.
    #[inline]
    pub fn keep(basic: &'a Basic<'b>) -> Self {
        Self { basic, place: basic.place.get() }
    }
}

impl Drop for Line<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.basic.place.set(self.place);
        }
    }
}
