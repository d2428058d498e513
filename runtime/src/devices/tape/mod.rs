//! Recording what a program learns and shows, and replaying it as a test.
//!
//! ```text
//! 10 INPUT "Name"; N$          print "Name? "
//!                              line -> "Ada"            A replay gives the program this,
//!                              print "Ada\n"
//! 20 PRINT N$; TIMER           timer -> 43200.5
//!                              print "Ada 43200.5 \n"   and compares this with what it does.
//!                              end 0
//! ```
//!
//! Whatever may differ between two runs must reach the program through [`observe`]. Comparing output only notes a
//! difference, so that it can be done anywhere. The program stops at the next [`Tape::check`], which knows its line.

mod file_use;
mod files;
mod format;
mod mirror;
mod reader;
mod record;
mod replay;
mod writer;

use std::fmt::Display;
use std::io::Write;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::file_system::absolute;
use super::write_buffer::WriteBuffers;
use crate::core::error::{Code, Error, Halt};
use crate::core::host::{Host, TapeUse};
pub(crate) use format::{Answer, Quoted};
use record::Record;
use replay::Replay;

/// The lines of a run that was stopped from outside: where it was, and then its last.
const WAITING: &str = "interrupted while waiting";
const BUSY: &str = "interrupted while busy";
const INTERRUPTED: &str = "end interrupted";

/// Gives `$live`, and records it as the answer to `$question`. A replay gives the recorded answer instead.
///
/// A closure would hide the program's line from `#[track_caller]`.
macro_rules! observe {
    ($tape:expr, $question:expr, $live:expr) => {{
        let answer = match $tape.ask($question) {
            Some(answer) => answer,
            None => $live,
        };
        $tape.answered($question, answer)
    }};
}
pub(crate) use observe;

enum Side {
    Record(Box<Record>),
    Replay(Box<Replay>),
}

struct Session {
    side: Side,
    /// Whether the program is between a question and its answer. What is printed then is the user's editing.
    is_waiting: bool,
    /// Whether it is embedded BASIC that has only computed so far, which the environment leaves alone.
    is_dormant: bool,
    /// How often it has checked for an event since the last one.
    checks: u64,
}

/// The recording that a program writes or follows. Most have none, and then every method does nothing.
#[derive(Clone, Default)]
pub(crate) struct Tape(Option<Arc<Mutex<Session>>>);

/// Deletes a replay's files when it is dropped. Other threads may keep the tape itself until the process ends.
pub(crate) struct TapeGuard(pub Tape);

impl Drop for TapeGuard {
    fn drop(&mut self) {
        self.0.if_replay(|replay| replay.files = Default::default());
    }
}

impl Tape {
    pub fn open(wanted: &TapeUse, is_sandboxed: bool, is_dormant: bool) -> Result<Self, String> {
        let side = match wanted {
            TapeUse::Replay(path) => Side::Replay(Replay::open(path)?.into()),
            TapeUse::Record(path) => {
                let mut record = Record::new(absolute(path));
                if is_sandboxed {
                    record.line("sandbox".into());
                }
                if !is_dormant {
                    record.flush()?;
                }
                Side::Record(record.into())
            }
        };
        Ok(Self(Some(Arc::new(Mutex::new(Session { side, is_waiting: false, is_dormant, checks: 0 })))))
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    /// Runs `work` if there is a recording.
    #[inline]
    fn peek<T: Default>(&self, work: impl FnOnce(&mut Session) -> T) -> T {
        #[cold]
        fn locked<T>(session: &Mutex<Session>, work: impl FnOnce(&mut Session) -> T) -> T {
            work(&mut session.lock().unwrap_or_else(PoisonError::into_inner))
        }
        self.0.as_ref().map_or_else(T::default, |session| locked(session, work))
    }

    /// As `peek`, for something that the program does.
    #[inline]
    fn with<T: Default>(&self, work: impl FnOnce(&mut Session) -> T) -> T {
        self.peek(|session| {
            session.is_dormant = false;
            work(session)
        })
    }

    #[inline]
    fn if_replay<T: Default>(&self, work: impl FnOnce(&mut Replay) -> T) -> T {
        self.peek(
            |session| if let Side::Replay(replay) = &mut session.side { work(replay) } else { T::default() },
        )
    }

    #[inline]
    fn if_record<T: Default>(&self, work: impl FnOnce(&mut Record) -> T) -> T {
        self.peek(
            |session| if let Side::Record(record) = &mut session.side { work(record) } else { T::default() },
        )
    }

    #[inline]
    pub fn is_replay(&self) -> bool {
        self.if_replay(|_| true)
    }

    /// Cuts a replay off from the user. Its output goes only to a host that has asked for it.
    pub fn isolate(&self, host: &mut Host<'_>) {
        if let Some(is_sandboxed) = self.if_replay(|replay| Some(replay.is_sandboxed)) {
            host.input = Some(Box::new(std::io::empty()));
            host.output.get_or_insert_with(|| Box::new(std::io::sink()));
            host.folders = Host::new().sandbox(is_sandboxed).folders;
        }
    }

    /// Tells a replay of the program's buffers. If the program is the whole process, and was stopped in a
    /// calculation that makes no calls, another thread must end it.
    pub fn start(&self, buffers: &WriteBuffers, is_whole_process: bool) {
        let was_busy = self.if_replay(|replay| {
            replay.buffers = buffers.clone();
            replay.reader.rest().iter().any(|line| line.entry.text == BUSY)
        });
        let Some(session) = self.0.as_ref().filter(|_| was_busy && is_whole_process) else { return };
        let session = Arc::downgrade(session);
        std::thread::spawn(move || {
            while let Some(session) = session.upgrade() {
                Self(Some(session)).if_replay(|replay| {
                    replay.catch_up();
                    if matches!(replay.verdict, Some(Ok(()))) {
                        replay.files = Default::default();
                        std::process::exit(0)
                    }
                });
                std::thread::sleep(Duration::from_millis(20));
            }
        });
    }

    /// Stops a replay that has differed, or has come to where the recorded run was stopped.
    #[inline]
    #[track_caller]
    pub fn check(&self) {
        let has_passed = self.if_replay(|replay| {
            replay.catch_up();
            replay.verdict.as_ref().map(Result::is_ok)
        });
        match has_passed {
            Some(true) => Halt::Stop.throw(),
            Some(false) => Halt::Fatal(Code::ILLEGAL_CALL, None).throw(),
            None => {}
        }
    }

    /// The first half of [`observe`]. A replay gives the answer or stops.
    #[inline]
    #[track_caller]
    pub fn ask<T: Answer>(&self, question: impl Display) -> Option<T> {
        let answer = self.with(|session| {
            session.is_waiting = true;
            let Side::Replay(replay) = &mut session.side else { return None };
            replay.answer(&question.to_string())
        });
        if answer.is_none() {
            self.check();
        }
        answer
    }

    /// The second half of [`observe`].
    #[inline]
    pub fn answered<T: Answer>(&self, question: impl Display, answer: T) -> T {
        self.peek(|session| session.is_waiting = false);
        self.if_record(|record| {
            let text = answer.write();
            record.line(format!("{question}{}{text}", if text.is_empty() { "" } else { format::ARROW }));
            record.slow_down();
        });
        answer
    }

    /// Records or compares something that the program does.
    #[inline]
    pub fn output(&self, line: impl Display) {
        self.with(|session| match &mut session.side {
            Side::Record(record) => record.line(line.to_string()),
            Side::Replay(replay) => replay.output(&line.to_string()),
        })
    }

    pub fn is_waiting(&self) -> bool {
        self.peek(|session| session.is_waiting)
    }

    /// As `output`, for text on the screen.
    pub fn print(&self, text: &[u8]) {
        self.with(|session| match &mut session.side {
            Side::Record(record) => record.print(text),
            Side::Replay(replay) => replay.print(text),
        })
    }

    /// Writes to standard error, unless this is a replay.
    #[track_caller]
    pub fn print_error(&self, bytes: &[u8]) {
        self.output(format_args!("stderr {}", Quoted(bytes)));
        self.check();
        if !self.is_replay() {
            _ = std::io::stderr().write_all(bytes);
        }
    }

    /// Whether this is a replay, and its next line starts with `word`.
    #[inline]
    pub fn is_next(&self, word: &str) -> bool {
        self.if_replay(|replay| replay.reader.next().word() == word)
    }

    /// Whether the recording takes a look at the picture here, where the program only polls.
    pub fn is_picture_due(&self) -> bool {
        self.is_next("picture") || self.if_record(Record::is_picture_due)
    }

    /// Records which event is `due` at one check. A replay gives the one that was.
    #[inline]
    pub fn event(&self, due: Option<usize>) -> Option<usize> {
        if !self.is_on() {
            return due;
        }
        self.with(|Session { side, checks, .. }| {
            *checks += 1;
            let event = match side {
                Side::Replay(replay) => replay.event(*checks),
                Side::Record(record) => {
                    if checks.is_multiple_of(20) {
                        record.slow_down();
                    }
                    due.inspect(|event| record.line(format!("event {event} at check {checks}")))
                }
            };
            event.inspect(|_| *checks = 0)
        })
    }

    /// Says that the program has done something that no replay can do.
    pub fn give_up(&self, reason: &str) {
        self.with(|session| match &mut session.side {
            Side::Record(record) => record.give_up(reason.into()),
            Side::Replay(replay) => replay.refuse(reason),
        })
    }

    /// Says that the program was stopped from outside. Its files are written out, but not yet closed.
    pub fn interrupt(&self) {
        self.with(|session| match &mut session.side {
            Side::Record(record) => record.interrupt(session.is_waiting),
            Side::Replay(replay) => replay.refuse("an interruption of the replay itself"),
        })
    }

    /// Called by the thread that ends the process of a program which has not stopped when asked to.
    pub fn abandon(&self) {
        self.with(|session| match &mut session.side {
            Side::Record(record) => record
                .abandon(session.is_waiting)
                .unwrap_or_else(|why| _ = writeln!(std::io::stderr(), "{why}")),
            Side::Replay(replay) => {
                replay.refuse("an interruption of the replay itself");
                replay.files = Default::default();
            }
        })
    }

    /// Records or compares how the program has ended, with its files closed. The `result` of a replay is its verdict.
    pub fn end(&self, ending: String, result: Result<(), Error>) -> Result<(), Error> {
        let failure = |message, place| Error { code: Code::ILLEGAL_CALL.0, message, line: None, place };
        let verdict = self.peek(|session| {
            session.is_waiting = false;
            match &mut session.side {
                _ if session.is_dormant => None,
                Side::Record(record) => record.end(ending).err().map(|why| Err(failure(why, String::new()))),
                Side::Replay(replay) => Some(replay.end(&ending).map_err(|difference| {
                    let (heading, details) = replay.describe(&difference);
                    let error = result.as_ref().err();
                    let place = error.map_or(" at its end", |error| &error.place).to_owned() + &details;
                    Error { line: error.and_then(|error| error.line), ..failure(heading, place) }
                })),
            }
        });
        verdict.unwrap_or(result)
    }

    /// Fails if a replay has not come to the end of its recording.
    pub fn require_played(&self) -> Result<(), Error> {
        if !self.if_replay(|replay| replay.reader.rest().len() > 1) {
            return Ok(());
        }
        self.if_replay(|replay| replay.refuse("nothing more"));
        self.end(String::new(), Ok(()))
    }
}
