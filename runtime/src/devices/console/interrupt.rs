//! Stopping a program from outside: by Ctrl-C, a signal, closing its window, or a time limit.
//!
//! The program is asked first, and stops with `Break` when it next waits or ends a line of output. One that is
//! busy or blocked does not see that. Another thread then writes out its buffers and ends the process.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU32, Ordering::Relaxed};
use std::sync::mpsc::Sender;
use std::thread::{sleep, spawn};
use std::time::{Duration, Instant};

use super::keyboard::Input;
use super::{Console, Settings};
use crate::core::error::Halt;
use crate::devices::signals;
use crate::devices::tape::Tape;
use crate::devices::video::SharedVideo;
use crate::devices::write_buffer::WriteBuffers;

/// How long a program is given to stop by itself.
const GRACE_PERIOD: Duration = Duration::from_millis(250);
/// How long a program must make no calls to count as stuck.
const STUCK_TIME: Duration = Duration::from_secs(1);
/// How long the last output may wait for a reader, or a disk, that takes none.
const LAST_FLUSH_TIME: Duration = Duration::from_secs(5);
const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// Why a program is to stop. A signal has its own number.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Interruption(u8);

impl Interruption {
    #[cfg(any(feature = "terminal", feature = "window"))]
    pub(super) const CONTROL_C: Self = Self(2);
    /// The window or the terminal has gone.
    pub(super) const CLOSED: Self = Self(u8::MAX);

    pub(crate) fn exit_status(self) -> u8 {
        if self == Self::CLOSED { 0 } else { 128 + self.0 }
    }
}

#[derive(Default)]
struct Flags {
    interruption: AtomicU8,
    /// Set by the program whenever it looks at `interruption`.
    is_alive: AtomicBool,
    has_ended: AtomicBool,
    /// Counts the program's ends, since an embedded one may run again.
    runs: AtomicU32,
    /// Tells the terminal's threads to give it back.
    is_abandoned: AtomicBool,
}

/// What other threads share with the program.
#[derive(Clone)]
#[cfg_attr(not(feature = "window"), allow(dead_code))]
pub(super) struct Link {
    pub video: SharedVideo,
    pub keys: Sender<Input>,
    pub buffers: WriteBuffers,
    pub is_whole_process: bool,
    tape: Tape,
    flags: Arc<Flags>,
}

impl Link {
    pub fn new(video: SharedVideo, keys: Sender<Input>, is_whole_process: bool, settings: &Settings) -> Self {
        let link = Self {
            video,
            keys,
            buffers: Default::default(),
            is_whole_process,
            tape: settings.tape.clone(),
            flags: Arc::default(),
        };
        if is_whole_process && cfg!(feature = "signals") {
            let link = link.clone();
            spawn(move || link.watch_signals());
        }
        if let Some(limit) = settings.stop_after.filter(|_| is_whole_process).map(Duration::from_secs_f64) {
            let (link, screenshot) = (link.clone(), settings.screenshot.clone());
            let wait = if settings.virtual_start.is_some() { Duration::ZERO } else { limit };
            spawn(move || link.stop_if_stuck(wait, limit, screenshot));
        }
        link
    }

    pub fn has_ended(&self) -> bool {
        self.flags.has_ended.load(Relaxed)
    }

    pub fn set_ended(&self) {
        self.flags.runs.fetch_add(1, Relaxed);
        self.flags.has_ended.store(true, Relaxed);
    }

    #[cfg(feature = "terminal")]
    pub fn is_abandoned(&self) -> bool {
        self.flags.is_abandoned.load(Relaxed)
    }

    pub fn interruption(&self) -> Option<Interruption> {
        let signal = signals::received().filter(|_| self.is_whole_process);
        signal.or(Some(self.flags.interruption.load(Relaxed)).filter(|&code| code != 0)).map(Interruption)
    }

    /// Lets an embedded program be called again.
    pub fn forget_interruption(&self) {
        if !self.is_whole_process {
            self.flags.interruption.store(0, Relaxed);
            self.flags.is_abandoned.store(false, Relaxed);
            self.flags.has_ended.store(false, Relaxed);
        }
    }

    /// Asks the program to stop, and sees to it if it does not.
    pub fn interrupt(&self, interruption: Interruption) {
        if self.flags.interruption.swap(interruption.0, Relaxed) != 0 || self.has_ended() {
            return;
        }
        let (link, runs) = (self.clone(), self.flags.runs.load(Relaxed));
        spawn(move || {
            sleep(GRACE_PERIOD);
            if link.flags.runs.load(Relaxed) != runs {
                return;
            }
            if link.is_whole_process {
                link.exit("Break", interruption.exit_status())
            }
            // The process is the host's. With the terminal given back, another Ctrl-C is a signal to the host.
            link.flags.is_abandoned.store(true, Relaxed);
            link.buffers.flush();
        });
    }

    fn watch_signals(&self) {
        while !self.has_ended() {
            if let Some(signal) = signals::received() {
                return self.interrupt(Interruption(signal));
            }
            sleep(POLL_INTERVAL);
        }
    }

    /// Ends a program that makes no calls, such as `10 GOTO 10`, once it has made none for all of `limit`
    /// or, after `wait`, for a moment.
    fn stop_if_stuck(&self, wait: Duration, limit: Duration, screenshot: Option<PathBuf>) {
        sleep(wait);
        loop {
            self.flags.is_alive.store(false, Relaxed);
            sleep(if wait.is_zero() { limit.max(STUCK_TIME) } else { STUCK_TIME });
            if self.has_ended() {
                return;
            }
            if !self.flags.is_alive.load(Relaxed) {
                match screenshot.map_or(Ok(()), |path| super::display::save(&self.video, &path)) {
                    Ok(()) => self.exit("", 0),
                    Err(message) => self.exit(&message, 1),
                }
            }
        }
    }

    /// Writes out the program's buffers, gives the terminal back, and ends the process.
    fn exit(&self, message: &str, status: u8) -> ! {
        self.flags.is_abandoned.store(true, Relaxed);
        let (flushes, start) = (Vec::from_iter(self.buffers.flush_for_exit()), Instant::now());
        while !flushes.iter().all(|flush| flush.is_finished()) && start.elapsed() < LAST_FLUSH_TIME {
            sleep(POLL_INTERVAL);
        }
        #[cfg(feature = "terminal")]
        super::terminal::wait_until_restored();
        self.tape.abandon();
        if !message.is_empty() {
            _ = writeln!(std::io::stderr(), "{message}");
        }
        if !flushes.into_iter().all(|flush| flush.is_finished() && matches!(flush.join(), Ok(Ok(())))) {
            _ = writeln!(std::io::stderr(), "Some output could not be written");
        }
        signals::resume_default();
        std::process::exit(status.into())
    }
}

impl Console<'_> {
    pub(crate) fn interruption(&self) -> Option<Interruption> {
        self.displays.link.interruption()
    }

    /// Stops the program if the user has asked for that. Called where no line or record is half written.
    #[inline]
    #[track_caller]
    pub(crate) fn check_for_break(&self) {
        self.tape.check();
        if self.interruption().is_some() {
            Halt::Stop.throw()
        }
    }

    /// Ends the program if the user or the time limit says so.
    #[inline]
    #[track_caller]
    pub(super) fn check_for_stop(&mut self) {
        self.displays.link.flags.is_alive.store(true, Relaxed);
        self.check_for_break();
        if self.settings.stop_after.is_some_and(|limit| self.time.now() >= limit) {
            Halt::End.throw()
        }
    }
}
