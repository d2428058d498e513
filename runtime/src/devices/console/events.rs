//! The events of ON KEY, ON TIMER and ON PLAY.
//!
//! The program numbers its handlers from 1. It asks between statements whether an event is due,
//! and then runs the handler as a GOSUB. The event waits until that GOSUB has returned.

use super::Console;
use super::key::{ALT, CONTROL, Key, SHIFT};
use crate::devices::sound::TONE_VOICES;

/// Keys have their own numbers.
pub(crate) const TIMER: usize = 32;
pub(crate) const MUSIC: usize = 33;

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
pub(crate) struct Events {
    /// Empty until the program names one.
    all: Vec<Event>,
    /// How many GOSUBs are pending; and each event being handled, with that count inside its handler.
    depth: usize,
    running: Vec<(usize, usize)>,
    period: f64,
    next_tick: f64,
    /// The music event happens when fewer notes than this are left.
    pub fewest_notes: usize,
    had_enough_notes: bool,
    last_notes: usize,
}

impl Events {
    fn event(&mut self, index: usize) -> &mut Event {
        self.all.resize(MUSIC + 1, Event::default());
        &mut self.all[index]
    }

    pub fn define_key(&mut self, number: usize, key: Option<[u8; 2]>) {
        self.event(number).key = key;
    }

    /// Whether the program has named any event.
    pub fn is_used(&self) -> bool {
        !self.all.is_empty()
    }

    pub fn set_handler(&mut self, index: usize, handler: i16) {
        self.event(index).handler = handler;
    }

    pub fn set_timer(&mut self, period: f64, now: f64) {
        (self.period, self.next_tick) = (period, now + period);
    }

    pub fn set_trap(&mut self, index: usize, trap: EventTrap, now: f64) {
        if index == TIMER && self.event(TIMER).trap == EventTrap::Off {
            self.next_tick = now + self.period;
        }
        let event = self.event(index);
        (event.trap, event.has_happened) = (trap, event.has_happened && trap != EventTrap::Off);
    }

    /// Starts on the event that is due, and gives its handler.
    pub fn start_handler(&mut self) -> Option<i16> {
        let index = self.due()?;
        self.enter_subroutine();
        self.running.push((index, self.depth));
        self.all[index].has_happened = false;
        Some(self.all[index].handler)
    }

    pub fn enter_subroutine(&mut self) {
        self.depth += 1;
    }

    pub fn leave_subroutine(&mut self) {
        self.running.pop_if(|running| running.1 >= self.depth);
        self.depth = self.depth.saturating_sub(1);
    }

    fn happen(&mut self, index: usize) -> bool {
        let Some(event) = self.all.get_mut(index).filter(|event| event.trap != EventTrap::Off) else {
            return false;
        };
        event.has_happened = true;
        true
    }

    /// Whether `key` is taken as an event. Lock keys and the two Shift keys are not told apart.
    pub(super) fn traps(&mut self, key: Key) -> bool {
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
        if !self.events.is_used() {
            return false;
        }
        self.gather_keys();
        let voices = if self.events.fewest_notes > 0 { TONE_VOICES } else { 0 };
        let notes = (0..voices).map(|voice| self.notes_left(voice)).fold(0, usize::max);
        let (now, events) = (self.time.now(), &mut self.events);
        if events.period > 0.0 && now >= events.next_tick {
            events.next_tick = now + events.period - (now - events.next_tick) % events.period;
            events.happen(TIMER);
        }
        let has_enough = notes >= events.fewest_notes;
        let had_enough = std::mem::replace(&mut events.had_enough_notes, has_enough);
        // On a PCjr or Tandy, the event happens again with each note that starts.
        let has_fewer = std::mem::replace(&mut events.last_notes, notes) > notes;
        if !has_enough && if self.mode.computer.is_pc() { had_enough } else { has_fewer } {
            events.happen(MUSIC);
        }
        events.due().is_some()
    }

    /// A check between two statements. In a replay, an event is due just where it was.
    #[track_caller]
    pub(crate) fn check_events(&mut self) -> bool {
        if !self.tape.is_replay() {
            self.pass_statement();
            let due = if self.has_event() { self.events.due() } else { None };
            return self.tape.event(due).is_some();
        }
        let event = self.tape.event(None);
        if event.is_some_and(|index| !self.events.happen(index) || self.events.due() != event) {
            self.tape.give_up("a program that does not trap the event before this line");
        }
        self.tape.check();
        event.is_some()
    }

    /// Whether something other than a key can end a wait.
    pub(super) fn expects_events(&self) -> bool {
        self.events.all.get(TIMER).is_some_and(|timer| timer.trap == EventTrap::On && timer.handler != 0)
    }

    pub(crate) fn forget_events(&mut self) {
        self.events = Events::default();
    }
}
