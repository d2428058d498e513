//! Waiting, and keeping a program that only waits from taking the whole processor.

use std::time::Duration;

use super::Console;
use crate::basic::Basic;
use crate::dialect::Dialect;

/// The step in which a wait looks for keys.
const DOZE: f64 = 0.005;
/// The shortest sleep worth asking the system for.
const NAP: f64 = 0.001;
/// What a statement that prints or draws takes on the virtual clock.
const WORK_TIME: f64 = 0.000_05;
/// A program that polls this often, and draws nothing in between, is only waiting.
const IDLE_POLLS: u32 = 50;
/// Unless a speed is set, empty loops that go on for longer than this many seconds were meant for a faster machine.
const LONGEST_DELAY: f64 = 5.0;

#[derive(Default)]
pub(super) struct Pace {
    /// Looks at the keyboard or the clock since anything was drawn.
    polls: u32,
    /// Statements that have looked for events since then.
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
            self.heed();
            self.time.sleep_until(time.min(self.time.now() + 4.0 * DOZE));
        }
    }

    #[track_caller]
    pub(crate) fn doze(&mut self) {
        self.wait_until(self.time.now() + DOZE);
    }

    /// Called by each statement that draws. Printing does not count, since waiting loops often print.
    #[track_caller]
    pub(crate) fn note_work(&mut self) {
        (self.pace.polls, self.pace.statements) = (0, 0);
        self.take_time();
    }

    /// Called by each statement that changes the screen.
    #[track_caller]
    pub(super) fn take_time(&mut self) {
        self.pace.passes = 0.0;
        match self.settings.speed {
            Some(speed) if speed.is_finite() => self.slow_down(speed),
            _ => self.time.spend(WORK_TIME),
        }
        self.heed();
    }

    /// Called before each statement that draws.
    #[track_caller]
    pub(crate) fn begin_drawing(&mut self) {
        self.require_display();
        self.note_work();
    }

    /// Called by each look at the keyboard. A calculation that looks now and then loses little.
    #[track_caller]
    pub(crate) fn idle(&mut self) {
        self.pace.polls = self.pace.polls.wrapping_add(1);
        self.time.spend(NAP / 10.0);
        self.heed();
        if self.pace.polls.is_multiple_of(IDLE_POLLS) && (self.is_watched() || self.keyboard.is_terminal()) {
            self.time.sleep_until(self.time.now() + 2.0 * NAP);
        }
    }

    /// Called by each look at the clock. Games count these to measure the machine, and would go wrong on a fast one.
    #[track_caller]
    pub(crate) fn read_clock(&mut self) {
        if self.is_full_screen()
            && self.pace.polls >= IDLE_POLLS
            && self.settings.speed != Some(f64::INFINITY)
        {
            self.wait_until(self.time.now() + NAP);
        } else if self.is_full_screen() || self.settings.is_rehearsal {
            self.idle();
        }
    }

    fn is_full_screen(&self) -> bool {
        self.has_single_keys() || self.settings.screenshot.is_some()
    }

    /// Called by each look for events.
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
        self.pace.due = if now - self.pace.due > NAP { now } else { self.pace.due } + speed.recip();
        if self.pace.due - now >= NAP {
            self.wait_until(self.pace.due);
        }
    }
}

impl Basic<'_> {
    /// One pass of an empty loop, which takes as long as it once did if anybody is watching.
    #[track_caller]
    pub fn delay(&self) {
        let mut console = self.console.borrow_mut();
        let usual = if self.dialect() == Dialect::Gw { 2_000.0 } else { 50_000.0 };
        console.pace.passes += 1.0;
        console.pace.polls = 0;
        let is_paced = console.is_watched() && console.pace.passes < usual * LONGEST_DELAY;
        if let Some(speed) = console.settings.speed.or(is_paced.then_some(usual)) {
            console.slow_down(speed);
        }
    }

    /// `SLEEP` alone.
    #[track_caller]
    pub fn wait_for_key(&self) {
        self.sleep(0);
    }

    /// `SLEEP seconds`: until then, a key or an event. With 0, there is no limit. The key stays in the buffer.
    #[track_caller]
    pub fn sleep(&self, seconds: i32) {
        self.pause(Duration::from_secs(seconds.max(0) as u64));
    }

    #[track_caller]
    pub(crate) fn pause(&self, time: Duration) {
        let mut console = self.console.borrow_mut();
        console.listen();
        console.place_cursor(false);
        let end = if time.is_zero() { f64::INFINITY } else { console.time.now() + time.as_secs_f64() };
        let is_live = console.has_single_keys() || console.keyboard.is_terminal();
        // Only a new key ends the wait, and a file's keys are never new.
        let earlier = if is_live { console.keyboard.strokes.len() } else { 0 };
        while console.time.now() < end && !console.has_event() {
            let has_key =
                (is_live || time.is_zero()) && console.has_key() && console.keyboard.strokes.len() > earlier;
            if has_key || time.is_zero() && !console.expects_keys() && !console.expects_events() {
                break;
            }
            let next = end.min(console.time.now() + DOZE);
            console.wait_until(next);
        }
    }
}
