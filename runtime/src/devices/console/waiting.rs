//! Waiting, and keeping a program that only waits from taking the whole processor.

use std::time::Duration;

use super::Console;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, Halt};
use crate::devices::tape::observe;

/// The step in which a wait looks for keys.
const POLL_INTERVAL: f64 = 0.005;
/// The shortest sleep worth asking the system for.
const SHORTEST_SLEEP: f64 = 0.001;
/// What a statement that prints or draws takes on the virtual clock.
const WORK_TIME: f64 = 0.000_05;
/// A program that polls this often, and draws nothing in between, is only waiting.
const IDLE_POLLS: u32 = 50;
/// A program that reads the clock this often may be waiting for it.
const WAITING_READINGS: u32 = 1024;
/// Unless a speed is set, empty loops that go on for longer than this many seconds were meant for a faster machine.
const LONGEST_DELAY: f64 = 5.0;

#[derive(Default)]
pub(super) struct Pace {
    /// How often the program has read the keyboard or the clock since it last drew.
    polls: u32,
    /// How often it has read the clock in all.
    readings: u32,
    /// How often it has checked for events since then.
    statements: u32,
    /// Passes of empty loops since the screen changed.
    passes: f64,
    /// When the passes of empty loops so far would have ended on a slow machine.
    due: f64,
}

impl Console<'_> {
    #[track_caller]
    pub(crate) fn wait_until(&mut self, time: f64) {
        self.flush();
        while self.time.now() < time {
            self.check_for_stop();
            self.time.sleep_until(time.min(self.time.now() + 4.0 * POLL_INTERVAL));
        }
    }

    #[track_caller]
    pub(crate) fn wait_briefly(&mut self) {
        self.wait_until(self.time.now() + POLL_INTERVAL);
    }

    /// Called by each statement that draws. Printing does not count, since waiting loops often print.
    #[track_caller]
    pub(crate) fn note_drawing(&mut self) {
        (self.pace.polls, self.pace.statements) = (0, 0);
        self.record_drawing();
        self.spend_time();
    }

    /// Called by each statement that changes the screen.
    #[track_caller]
    pub(super) fn spend_time(&mut self) {
        self.pace.passes = 0.0;
        if self.settings.awaits_output {
            if let Some(mistake) = &self.settings.mistake {
                Halt::Fatal(Code::ILLEGAL_CALL, Some(mistake.clone())).throw()
            }
            self.settings.awaits_output = false;
        }
        match self.settings.speed {
            Some(speed) if speed.is_finite() => self.slow_down(speed),
            _ => self.time.spend(WORK_TIME),
        }
        self.check_for_stop();
    }

    /// Called before each statement that draws.
    #[track_caller]
    pub(crate) fn begin_drawing(&mut self) {
        self.require_display();
        self.note_drawing();
    }

    /// Called by each poll of the keyboard. It sleeps only after many, so a calculation that polls loses little.
    #[track_caller]
    pub(crate) fn idle(&mut self) {
        self.pace.polls = self.pace.polls.wrapping_add(1);
        self.time.spend(SHORTEST_SLEEP / 10.0);
        self.check_for_stop();
        if self.pace.polls.is_multiple_of(IDLE_POLLS) && (self.is_timed() || self.keyboard.is_terminal()) {
            self.time.sleep_until(self.time.now() + 2.0 * SHORTEST_SLEEP);
        }
    }

    /// Called by each reading of the clock. Games count these to measure the machine, and would go wrong on a fast one.
    #[track_caller]
    pub(crate) fn read_clock(&mut self) {
        self.record_picture(false);
        self.count_clock_reading();
        if self.is_full_screen()
            && self.pace.polls >= IDLE_POLLS
            && self.settings.speed != Some(f64::INFINITY)
        {
            self.wait_until(self.time.now() + SHORTEST_SLEEP);
        } else if self.is_full_screen() || self.settings.is_scripted {
            self.idle();
        }
    }

    /// A loop that reads the clock may be a wait, before which nothing must be left unwritten.
    #[track_caller]
    pub(crate) fn count_clock_reading(&mut self) {
        self.pace.readings = self.pace.readings.wrapping_add(1);
        if self.pace.readings.is_multiple_of(WAITING_READINGS) {
            self.flush();
        }
    }

    fn is_full_screen(&self) -> bool {
        self.has_single_keys() || self.settings.screenshot.is_some()
    }

    /// Called by each check for events.
    #[track_caller]
    pub(super) fn pass_statement(&mut self) {
        self.pace.statements = self.pace.statements.wrapping_add(1);
        if self.pace.statements.is_multiple_of(20) {
            self.idle();
        }
    }

    #[track_caller]
    fn slow_down(&mut self, speed: f64) {
        let now = self.time.now();
        // Time that a sleep overran is made up for, but not time spent on other things.
        self.pace.due =
            if now - self.pace.due > SHORTEST_SLEEP { now } else { self.pace.due } + speed.recip();
        if self.pace.due - now >= SHORTEST_SLEEP {
            self.wait_until(self.pace.due);
        }
    }

    /// One pass of an empty loop, which takes as long as it once did if anybody is watching.
    #[track_caller]
    pub(crate) fn delay(&mut self) {
        if self.settings.awaits_output && !self.is_terminal {
            return;
        }
        let usual = if self.dialect == Dialect::Gw { 2_000.0 } else { 50_000.0 };
        self.pace.passes += 1.0;
        self.pace.polls = 0;
        let is_paced = self.is_timed() && self.pace.passes < usual * LONGEST_DELAY;
        if let Some(speed) = self.settings.speed.or(is_paced.then_some(usual)) {
            self.slow_down(speed);
        }
    }

    /// Waits for `time`, a key or an event. A time of zero is no limit.
    #[track_caller]
    pub(crate) fn pause(&mut self, time: Duration) {
        self.prepare_keyboard();
        self.record_picture(true);
        observe!(self.tape, format_args!("sleep {}", time.as_secs_f64()), self.wait_for_user(time))
    }

    /// Waits for `time`, whatever keys are pressed.
    #[track_caller]
    pub(crate) fn sleep(&mut self, time: Duration) {
        self.flush();
        observe!(self.tape, format_args!("delay {}", time.as_secs_f64()), std::thread::sleep(time))
    }

    #[track_caller]
    fn wait_for_user(&mut self, time: Duration) {
        self.place_cursor(false);
        let end = if time.is_zero() { f64::INFINITY } else { self.time.now() + time.as_secs_f64() };
        let is_live = self.has_single_keys() || self.keyboard.is_terminal();
        // Only a new key ends the wait, and a file's keys are never new.
        let earlier = if is_live { self.keyboard.strokes.len() } else { 0 };
        while self.time.now() < end && !self.has_event() {
            let has_key =
                (is_live || time.is_zero()) && self.has_key() && self.keyboard.strokes.len() > earlier;
            if has_key || time.is_zero() && !self.expects_keys() && !self.expects_events() {
                break;
            }
            let next = end.min(self.time.now() + POLL_INTERVAL);
            self.wait_until(next);
        }
    }
}
