//! ON KEY, ON TIMER and ON PLAY.

use crate::core::error::{ranged, require};
use crate::devices::console::{EventTrap, MUSIC, TIMER};
use crate::program::Basic;

impl Basic<'_> {
    /// `ON KEY(number) GOSUB`. A `handler` of 0 is none.
    #[track_caller]
    pub fn on_key(&self, number: impl Into<i64>, handler: i16) {
        let number = self.key_number(number);
        self.console.borrow_mut().events.set_handler(number, handler);
    }

    /// `ON TIMER(seconds) GOSUB`.
    #[track_caller]
    pub fn on_timer(&self, seconds: f32, handler: i16) {
        require(seconds > 0.0 && seconds <= 86_400.0);
        self.tape.output(format_args!("on timer {seconds}"));
        let console = &mut *self.console.borrow_mut();
        console.events.set_handler(TIMER, handler);
        console.events.set_timer(seconds.into(), console.time.now());
    }

    /// `ON PLAY(notes) GOSUB`: for when fewer than `notes` are left.
    #[track_caller]
    pub fn on_play(&self, notes: impl Into<i64>, handler: i16) {
        let events = &mut self.console.borrow_mut().events;
        events.fewest_notes = ranged(notes, 1, 32);
        events.set_handler(MUSIC, handler);
    }

    fn set_trap(&self, index: usize, trap: EventTrap) {
        let console = &mut *self.console.borrow_mut();
        console.take_keyboard();
        console.events.set_trap(index, trap, console.time.now());
    }

    /// `KEY(number) ON`, `OFF` or `STOP`. Number 0 stands for every key.
    #[track_caller]
    pub fn trap_key(&self, number: impl Into<i64>, trap: EventTrap) {
        match number.into() {
            0 => (1..=31).for_each(|number| self.set_trap(number, trap)),
            number => self.set_trap(self.key_number(number), trap),
        }
    }

    /// `TIMER ON`, `OFF` or `STOP`.
    pub fn trap_timer(&self, trap: EventTrap) {
        self.set_trap(TIMER, trap);
    }

    /// `PLAY ON`, `OFF` or `STOP`.
    pub fn trap_play(&self, trap: EventTrap) {
        self.set_trap(MUSIC, trap);
    }

    /// Whether an event's handler must run now.
    #[track_caller]
    pub fn has_event(&self) -> bool {
        let mut console = self.console.borrow_mut();
        console.events.is_used() && console.check_events()
    }

    /// Starts on the event that is due, and gives its handler.
    pub fn take_event(&self) -> i16 {
        self.console.borrow_mut().events.start_handler().unwrap_or(0)
    }

    /// A GOSUB, in a program that has events.
    pub fn note_gosub(&self) {
        self.console.borrow_mut().events.enter_subroutine();
    }

    /// A RETURN, in a program that has events.
    pub fn note_return(&self) {
        self.console.borrow_mut().events.leave_subroutine();
    }
}
