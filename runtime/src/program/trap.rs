//! ON ERROR and RESUME. An error unwinds to a guard, which says whether the handler must run:
//!
//! ```text
//! 10 ON ERROR GOTO 90      basic.on_error();
//! 20 KILL "OLD"            if basic.fails(20, || basic.kill("OLD")) {
//! 90 RESUME NEXT               basic.resume();
//!                          }
//! ```
//!
//! [`Basic::attempt`] does the same for a guard whose handler is a function, and for a catch round the whole program.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::Basic;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Halt, Unwind};

const NO_RESUME: Code = Code(19);

#[derive(Default)]
pub(crate) struct Trap {
    armed: Cell<bool>,
    /// The error whose handler is running. A second error is fatal meanwhile.
    handling: RefCell<Option<Unwind>>,
    code: Cell<u8>,
    line: Cell<u32>,
    /// The line to report in place of the one that raises the next error.
    pub(crate) reported_line: Cell<Option<u32>>,
    /// Whether the last RESUME asked for its statement to run again.
    retries: Cell<bool>,
    /// Whether the stack is unwinding for [`Basic::reenter`].
    is_reentering: Cell<bool>,
    /// How many calls of [`Basic::trap`] are under way.
    depth: Cell<u32>,
}

impl Trap {
    pub(crate) fn reset(&self) {
        self.armed.set(false);
        self.handling.take();
        self.code.set(0);
        self.line.set(0);
        self.reported_line.take();
        self.is_reentering.set(false);
    }

    /// GW-BASIC reports a bad DATA item at its own line, and a wrong NEXT when its FOR runs.
    pub(crate) fn report_at(&self, line: u32) {
        self.reported_line.set(Some(line));
    }

    pub(crate) fn is_armed(&self) -> bool {
        self.armed.get()
    }
}

/// How the code under [`Basic::trap`] stopped.
#[derive(Debug)]
pub enum Trapped<T, State> {
    /// It returned this.
    Done(T),
    /// It raised an error, and the handler must run.
    Error,
    /// The handler of an error in a procedure resumed at this place in the module.
    Transfer(State),
}

/// How a handler sends the program back into the procedure that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resume {
    /// `RESUME`.
    Retry,
    /// `RESUME NEXT`.
    Next,
}

impl Basic<'_> {
    /// Runs `body`, and catches an error if a handler is waiting for one.
    #[inline(always)]
    pub fn trap<T, State: Any>(&self, body: impl FnOnce() -> T) -> Trapped<T, State> {
        let depth = self.trap.depth.get();
        self.trap.depth.set(depth + 1);
        let result = catch_unwind(AssertUnwindSafe(body));
        self.trap.depth.set(depth);
        match result {
            Ok(value) => Trapped::Done(value),
            Err(payload) if depth == 0 && payload.is::<State>() => match payload.downcast() {
                Ok(state) => Trapped::Transfer(*state),
                Err(payload) => resume_unwind(payload),
            },
            Err(payload) => {
                self.begin_handling(payload);
                Trapped::Error
            }
        }
    }

    /// Runs one statement of line number `line`, and says whether it raised an error that the handler must now take.
    #[inline(always)]
    pub fn fails<T>(&self, line: u32, statement: impl FnOnce() -> T) -> bool {
        let Err(payload) = catch_unwind(AssertUnwindSafe(statement)) else { return false };
        self.begin_handling(payload);
        self.set_erl(line);
        true
    }

    /// Runs any amount of the program. `None` means that it raised an error that the handler must now take.
    ///
    /// In GW-BASIC, `ERL` is then the line that the error's message would have named.
    #[inline(always)]
    pub fn attempt<T>(&self, part: impl FnOnce() -> T) -> Option<T> {
        catch_unwind(AssertUnwindSafe(part)).map_err(|payload| self.begin_handling_by_table(payload)).ok()
    }

    #[cold]
    fn begin_handling_by_table(&self, payload: Box<dyn Any + Send>) {
        self.begin_handling(payload);
        let location = self.trap.handling.borrow().as_ref().map(|unwind| unwind.location);
        self.set_erl(location.filter(|_| self.dialect() == Dialect::Gw).map_or(0, |location| {
            self.part().lines.find(location).or(self.place.get()).map_or(location.line(), |(_, line)| line)
        }));
    }

    /// Runs `program`, and runs it again each time that a handler calls [`reenter`](Self::reenter).
    pub fn with_reentry(&self, mut program: impl FnMut()) {
        while let Err(payload) = catch_unwind(AssertUnwindSafe(&mut program)) {
            if !self.trap.is_reentering.take() {
                resume_unwind(payload)
            }
        }
    }

    /// Leaves every procedure and subroutine, for `RESUME line`.
    #[track_caller]
    pub fn reenter(&self) -> ! {
        self.trap.is_reentering.set(true);
        self.cannot_resume()
    }

    /// Ends a program whose handler has resumed at a place that it cannot get back to. No handler can trap this.
    ///
    /// ```
    /// use basic2rs_runtime::{Host, qb};
    ///
    /// let outcome = qb::Program::new(qb::QBASIC).run(Host::new(), |basic| {
    ///     basic.on_error();
    ///     assert_eq!((basic.attempt(|| qb::asc("")), basic.err()), (None, 5));
    ///     basic.resume();
    ///     basic.attempt(|| basic.cannot_resume());
    /// });
    /// assert_eq!(outcome.unwrap_err().message(), "RESUME cannot go back to this place");
    /// ```
    #[track_caller]
    pub fn cannot_resume(&self) -> ! {
        Halt::Fatal(Code::RESUME_WITHOUT_ERROR, Some("RESUME cannot go back to this place".into())).throw()
    }

    #[cold]
    fn begin_handling(&self, payload: Box<dyn Any + Send>) {
        let ready = self.trap.armed.get() && self.trap.handling.borrow().is_none();
        match payload.downcast_ref::<Unwind>() {
            Some(unwind @ Unwind { halt: Halt::Fault(code), .. }) if ready => {
                self.trap.code.set(code.0);
                self.trap.handling.replace(Some(unwind.clone()));
            }
            _ => resume_unwind(payload),
        }
    }

    /// Leaves every procedure, and goes on at `state` in the module.
    pub fn transfer<State: Any + Send>(&self, state: State) -> ! {
        resume_unwind(Box::new(state))
    }

    /// `ON ERROR GOTO line`.
    pub fn on_error(&self) {
        self.trap.armed.set(true);
    }

    /// `ON ERROR GOTO 0`. Inside a handler, this ends the program with the error being handled.
    pub fn on_error_off(&self) {
        self.trap.armed.set(false);
        if let Some(unwind) = self.trap.handling.take() {
            resume_unwind(Box::new(unwind))
        }
    }

    /// What every form of `RESUME` does before it jumps.
    #[track_caller]
    pub fn resume(&self) {
        if self.trap.handling.take().is_none() {
            Halt::Fatal(Code::RESUME_WITHOUT_ERROR, None).throw()
        }
        self.trap.code.set(0);
        self.trap.reported_line.take();
        self.trap.retries.set(false);
    }

    /// As [`resume`](Self::resume), for a `RESUME` that runs the failed statement again.
    #[track_caller]
    pub fn retry(&self) {
        self.resume();
        self.trap.retries.set(true);
    }

    /// Whether the handler that has just returned did so by [`retry`](Self::retry).
    pub fn retries(&self) -> bool {
        self.trap.retries.get()
    }

    /// The end of the program's text, which a handler must not run into.
    #[track_caller]
    pub fn run_off_end(&self) -> ! {
        if self.trap.handling.borrow().is_some() { NO_RESUME.raise() } else { self.end() }
    }

    /// Raises error `code` as the fault of another line than the one that is running.
    #[track_caller]
    pub fn raise_in(&self, code: impl Into<i64>, line: u32) -> ! {
        self.trap.report_at(line);
        crate::core::error::raise(code)
    }

    /// Records the line number of the error just trapped.
    pub fn set_erl(&self, line: u32) {
        self.trap.line.set(self.trap.reported_line.get().unwrap_or(line));
    }

    /// `ERR`.
    pub fn err(&self) -> i16 {
        self.trap.code.get().into()
    }

    /// `ERL`.
    pub fn erl(&self) -> i32 {
        self.trap.line.get() as i32
    }
}
