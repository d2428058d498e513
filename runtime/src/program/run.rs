//! Starting a program, and turning the way it stopped into a result.

use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::process::ExitCode;

use super::Basic;
use super::parts::ProgramPart;
use crate::core::charset::Charset;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Error, Halt, Unwind};
use crate::core::host::{Host, Job};
use crate::core::lines::Lines;
use crate::core::messages::message;
use crate::devices::console::Settings;
use crate::devices::signals;

/// The stack of a program that is the whole process. Only what is used is ever mapped.
const MAIN_STACK: usize = 256 << 20;

/// The parts of a program that are not code.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Program {
    pub(crate) dialect: Dialect,
    pub(crate) charset: Charset,
    pub(crate) data: &'static [(u32, &'static str)],
    pub(super) lines: Lines,
    /// What its parts call it.
    pub(crate) name: &'static str,
    pub(crate) parts: &'static [ProgramPart],
    pub(super) drives: &'static [&'static str],
}

impl Program {
    /// A program in code page 437, without DATA.
    ///
    /// # Panics
    ///
    /// With `panic = "abort"`. Converted code calls this in a constant, and so does not compile then.
    pub const fn new(dialect: Dialect) -> Self {
        if !cfg!(panic = "unwind") {
            panic!(
                "a converted BASIC program needs `panic = \"unwind\"`: END and BASIC's errors unwind, so with \
                 `panic = \"abort\"` they would stop the process with no message and lose what it had written to \
                 its files. Take that setting out of the profile in Cargo.toml, or out of RUSTFLAGS"
            );
        }
        Self {
            dialect,
            charset: Charset::CP437,
            data: &[],
            lines: Lines::NONE,
            name: "",
            parts: &[],
            drives: &[],
        }
    }

    /// Sets the characters that the bytes of strings stand for.
    pub const fn charset(mut self, charset: Charset) -> Self {
        self.charset = charset;
        self
    }

    /// Sets the DATA statements: each one's line, and its text as written.
    pub const fn data(mut self, data: &'static [(u32, &'static str)]) -> Self {
        self.data = data;
        self
    }

    /// Sets the table of BASIC lines.
    pub const fn lines(mut self, lines: Lines) -> Self {
        self.lines = lines;
        self
    }

    /// Sets the programs that CHAIN and RUN can reach, and the `name` by which they come back to this one.
    pub const fn parts(mut self, name: &'static str, parts: &'static [ProgramPart]) -> Self {
        (self.name, self.parts) = (name, parts);
        self
    }

    /// Sets the drives that the program's text names, such as `"B:"`, with `""` if it may also use the current one,
    /// and `"?:"` if that must be another drive.
    /// With several, the user must map them before the program may change a file that it did not make.
    pub const fn drives(mut self, drives: &'static [&'static str]) -> Self {
        self.drives = drives;
        self
    }

    /// Runs `body` to its end, END, STOP or an untrapped error, then closes its files.
    pub fn run(&self, host: Host<'_>, mut body: impl FnMut(&Basic<'_>)) -> Result<(), Error> {
        self.run_to_status(host, &mut body).map(drop)
    }

    /// Runs `body` as the whole process: an error goes to standard error, with exit status 1.
    /// Ctrl-C, SIGTERM and SIGHUP end the process once its output is written.
    pub fn main(&self, body: fn(&Basic<'_>)) -> ExitCode {
        let status = signals::while_catching(|| self.run_as_process(body));
        signals::resume_default();
        status
    }

    fn run_as_process(&self, body: fn(&Basic<'_>)) -> ExitCode {
        let run = |host: Host<'_>| self.run_to_status(host, &mut { body });
        let result = std::thread::scope(|scope| {
            let roomy = std::thread::Builder::new().name("main".into()).stack_size(MAIN_STACK);
            let (sender, jobs) = std::sync::mpsc::channel::<Job>();
            let host = move || Host { main_thread: Some(sender), ..Host::new() }.stack(MAIN_STACK / 8 * 7);
            match roomy.spawn_scoped(scope, move || run(host())) {
                Ok(thread) => {
                    jobs.into_iter().for_each(|job| job());
                    thread.join().unwrap_or_else(|panic| resume_unwind(panic))
                }
                Err(_) => run(Host::new()),
            }
        });
        result.map(ExitCode::from).unwrap_or_else(|error| {
            _ = writeln!(std::io::stderr(), "{error}");
            ExitCode::FAILURE
        })
    }

    fn run_to_status(&self, host: Host<'_>, body: &mut dyn FnMut(&Basic<'_>)) -> Result<u8, Error> {
        let settings = Settings::for_host(&host)
            .map_err(|message| Error { message, ..self.error(Code::ILLEGAL_CALL) })?;
        let basic = Basic::new(*self, host, settings);
        let stopped = loop {
            let part = basic.chain_state.borrow().part;
            match catch_halt(|| part.map_or_else(|| body(&basic), |part| (part.body)(&basic))) {
                Err(Unwind { halt: Halt::Restart, .. }) => basic.reset(),
                stopped => break stopped.err(),
            }
        };
        self.finish(&basic, stopped).and_then(|()| basic.tape.require_played()).map(|()| basic.status.get())
    }

    /// Closes the program's files and reports what stopped it.
    pub(crate) fn finish(&self, basic: &Basic<'_>, stopped: Option<Unwind>) -> Result<(), Error> {
        if basic.tape.is_on() { self.close_recorded(basic, stopped) } else { self.close(basic, stopped) }
    }

    pub(super) fn close(&self, basic: &Basic<'_>, mut stopped: Option<Unwind>) -> Result<(), Error> {
        if let Some(interruption) = basic.console.borrow().interruption() {
            basic.status.set(interruption.exit_status());
            // A terminal that has gone also fails to be read or written.
            let is_effect =
                |unwind: &&mut Unwind| matches!(unwind.halt, Halt::End | Halt::Fatal(Code::DEVICE_IO, None));
            stopped.iter_mut().filter(is_effect).for_each(|unwind| unwind.halt = Halt::Stop);
        }
        let closed = basic.dialect_states.finish();
        let has_failed = matches!(stopped, Some(Unwind { halt: Halt::Fault(_) | Halt::Fatal(..), .. }));
        let flushed = basic.console.borrow_mut().finish(has_failed);
        let saved = basic.console.borrow().save_screenshot();
        let in_part =
            basic.chain_state.borrow().part.map(|part| format!(" of {}", part.name)).unwrap_or_default();
        if let Some(Unwind { halt, location, reason }) = stopped {
            let is_reported_elsewhere = matches!(halt, Halt::Fault(Code::SYNTAX | Code::NEXT_WITHOUT_FOR));
            let reported_line =
                basic.trap.reported_line.get().filter(|_| is_reported_elsewhere).map(|line| ("", line));
            let (line, place) =
                match reported_line.or(basic.part().lines.find(location)).or(basic.place.get()) {
                    Some(("", line)) => (Some(line), format!(" in {line}{in_part}")),
                    Some((file, line)) => (Some(line), format!(" in line {line} of {file}")),
                    None => (None, format!(" at {}:{}", location.file(), location.line())),
                };
            let place = place + &reason.map(|reason| format!(": {reason}")).unwrap_or_default();
            match halt {
                Halt::Fault(code) | Halt::Fatal(code, None) => {
                    return Err(Error { line, place, ..self.error(code) });
                }
                Halt::Fatal(code, Some(message)) => return Err(Error { code: code.0, message, line, place }),
                Halt::Stop => _ = writeln!(std::io::stderr(), "Break{place}"),
                Halt::End | Halt::Restart => {}
            }
        }
        closed.and(flushed).map_err(|code| self.error(code))?;
        saved.map_err(|message| Error { message, ..self.error(Code::DEVICE_IO) })
    }

    fn error(&self, Code(code): Code) -> Error {
        Error { code, message: message(self.dialect, code).into(), line: None, place: String::new() }
    }
}

/// Runs `body` until it returns or halts. A Rust panic passes through.
pub(crate) fn catch_halt<T>(body: impl FnOnce() -> T) -> Result<T, Unwind> {
    catch_unwind(AssertUnwindSafe(body))
        .map_err(|payload| *payload.downcast().unwrap_or_else(|panic| resume_unwind(panic)))
}
