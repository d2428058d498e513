//! ON KEY, ON TIMER and ON PLAY.
//!
//! The program numbers its handlers from 1. It asks between statements whether an event is due,
//! and then runs the handler as a GOSUB. The event waits until that GOSUB has returned.

use super::Console;
use super::key::{ALT, CONTROL, Key, SHIFT};
use crate::basic::Basic;
use crate::error::require;
use crate::strings::ranged;

/// Keys have their own numbers.
const TIMER: usize = 32;
const MUSIC: usize = 33;

/// What `KEY(n)`, `TIMER` or `PLAY` is followed by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EventTrap {
    /// The event runs its handler.
    On,
    /// The event is ignored.
    #[default]
    Off,
    /// The event is remembered until it is turned on.
    Stop,
}

#[derive(Clone, Copy, Default)]
struct Event {
    trap: EventTrap,
    handler: i16,
    has_happened: bool,
    /// For a key that the program has defined, its shift flags and scan code.
    key: Option<[u8; 2]>,
}

#[derive(Default)]
pub(super) struct Events {
    /// Empty until the program names one.
    all: Vec<Event>,
    /// How many GOSUBs are pending; and each event being handled, with that count inside its handler.
    depth: usize,
    running: Vec<(usize, usize)>,
    period: f64,
    next_tick: f64,
    fewest_notes: usize,
    had_enough_notes: bool,
}

impl Events {
    fn event(&mut self, index: usize) -> &mut Event {
        self.all.resize(MUSIC + 1, Event::default());
        &mut self.all[index]
    }

    pub fn define_key(&mut self, number: usize, key: Option<[u8; 2]>) {
        self.event(number).key = key;
    }

    fn happen(&mut self, index: usize) -> bool {
        let Some(event) = self.all.get_mut(index).filter(|event| event.trap != EventTrap::Off) else {
            return false;
        };
        event.has_happened = true;
        true
    }

    /// Whether `key` is taken as an event. Lock keys and the two Shift keys are not told apart.
    pub fn traps(&mut self, key: Key) -> bool {
        let is_defined_as = |[flags, scan]: [u8; 2]| {
            scan == key.scan && flags & (CONTROL | ALT) | if flags & 3 == 0 { 0 } else { SHIFT } == key.shifts
        };
        key.number().is_some_and(|number| self.happen(number))
            || (0..self.all.len())
                .any(|index| self.all[index].key.is_some_and(is_defined_as) && self.happen(index))
    }

    fn due(&self) -> Option<usize> {
        let is_ready =
            |event: &Event| event.has_happened && event.trap == EventTrap::On && event.handler != 0;
        (0..self.all.len())
            .find(|&index| is_ready(&self.all[index]) && self.running.iter().all(|own| own.0 != index))
    }
}

impl Console<'_> {
    pub(super) fn has_event(&mut self) -> bool {
        if self.events.all.is_empty() {
            return false;
        }
        self.gather_keys();
        let (now, events) = (self.time.now(), &mut self.events);
        if events.period > 0.0 && now >= events.next_tick {
            events.next_tick = now + events.period - (now - events.next_tick) % events.period;
            events.happen(TIMER);
        }
        let has_enough = self.sound.notes_left(now) >= events.fewest_notes;
        if std::mem::replace(&mut events.had_enough_notes, has_enough) && !has_enough {
            events.happen(MUSIC);
        }
        events.due().is_some()
    }

    /// Whether something other than a key can end a wait.
    pub(super) fn expects_events(&self) -> bool {
        self.events.all.get(TIMER).is_some_and(|timer| timer.trap == EventTrap::On && timer.handler != 0)
    }

    pub(crate) fn forget_events(&mut self) {
        self.events = Events::default();
    }
}

impl Basic<'_> {
    /// `ON KEY(number) GOSUB`. A `handler` of 0 is none.
    #[track_caller]
    pub fn on_key(&self, number: impl Into<i64>, handler: i16) {
        self.console.borrow_mut().events.event(ranged(number, 1, 31)).handler = handler;
    }

    /// `ON TIMER(seconds) GOSUB`.
    #[track_caller]
    pub fn on_timer(&self, seconds: f32, handler: i16) {
        require(seconds > 0.0 && seconds <= 86_400.0);
        let console = &mut *self.console.borrow_mut();
        console.events.event(TIMER).handler = handler;
        (console.events.period, console.events.next_tick) =
            (seconds.into(), console.time.now() + f64::from(seconds));
    }

    /// `ON PLAY(notes) GOSUB`: for when fewer than `notes` are left.
    #[track_caller]
    pub fn on_play(&self, notes: impl Into<i64>, handler: i16) {
        let events = &mut self.console.borrow_mut().events;
        (events.fewest_notes, events.event(MUSIC).handler) = (ranged(notes, 1, 32), handler);
    }

    fn set_trap(&self, index: usize, trap: EventTrap) {
        let mut console = self.console.borrow_mut();
        console.take_keyboard();
        let event = console.events.event(index);
        (event.trap, event.has_happened) = (trap, event.has_happened && trap != EventTrap::Off);
    }

    /// `KEY(number) ON`, `OFF` or `STOP`. Number 0 stands for every key.
    #[track_caller]
    pub fn trap_key(&self, number: impl Into<i64>, trap: EventTrap) {
        match ranged(number, 0, 31) {
            0 => (1..=31).for_each(|number| self.set_trap(number, trap)),
            number => self.set_trap(number, trap),
        }
    }

    /// `TIMER ON`, `OFF` or `STOP`.
    pub fn trap_timer(&self, trap: EventTrap) {
        {
            let console = &mut *self.console.borrow_mut();
            if console.events.event(TIMER).trap == EventTrap::Off {
                console.events.next_tick = console.time.now() + console.events.period;
            }
        }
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
        if console.events.all.is_empty() {
            return false;
        }
        console.pass_statement();
        console.has_event()
    }

    /// Starts on the event that is due, and gives its handler.
    pub fn take_event(&self) -> i16 {
        let events = &mut self.console.borrow_mut().events;
        let Some(index) = events.due() else { return 0 };
        events.depth += 1;
        events.running.push((index, events.depth));
        events.all[index].has_happened = false;
        events.all[index].handler
    }

    /// A GOSUB, in a program that has events.
    pub fn note_gosub(&self) {
        self.console.borrow_mut().events.depth += 1;
    }

    /// A RETURN, in a program that has events.
    pub fn note_return(&self) {
        let events = &mut self.console.borrow_mut().events;
        events.running.pop_if(|running| running.1 >= events.depth);
        events.depth = events.depth.saturating_sub(1);
    }
}
