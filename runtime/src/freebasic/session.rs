//! The rest of a running program's state: random numbers, DATA, `Err` and the clock.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::calendar::{SECONDS_IN_DAY, date_serial};
use super::channel::whole_of;
use super::convert::val;
use super::{ILLEGAL_CALL, State, abort};
use crate::devices::tape::observe;
use crate::program::Basic;
use crate::values::text::Str;

/// The parts of FreeBASIC's library that remember something between calls.
#[derive(Clone, Copy)]
pub struct Session<'b, 'a>(&'b Basic<'a>);

/// Seconds since 1970.
fn system_time() -> f64 {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_micros() as f64 / 1e6
}

impl<'a> Basic<'a> {
    /// FreeBASIC's random numbers, DATA, `Err` and clock.
    #[inline]
    pub fn session(&self) -> Session<'_, 'a> {
        Session(self)
    }
}

impl<'b> Session<'b, '_> {
    #[inline]
    fn state(self) -> &'b State {
        self.0.dialect_state()
    }

    /// `Rnd`.
    #[inline]
    pub fn rnd(self) -> f64 {
        self.rnd_with(1.0)
    }

    /// `Rnd(argument)`. 0 repeats the last number.
    #[inline]
    pub fn rnd_with(self, argument: f32) -> f64 {
        self.state().random.borrow_mut().rnd(argument)
    }

    /// Makes `Rnd` start as it does in the dialect whose algorithm this is.
    pub fn start_random(self, algorithm: i64) {
        self.state().random.borrow_mut().start(algorithm);
    }

    /// `Randomize`. A seed of -1, or algorithm 5, takes one from the clock.
    #[track_caller]
    pub fn randomize(self, mut seed: f64, algorithm: i64) {
        if seed == -1.0 || algorithm == 5 {
            let bits = self.timer().to_bits();
            seed = f64::from((bits ^ bits >> 32) as u32);
        }
        self.state().random.borrow_mut().seed(seed, algorithm);
    }

    /// `Read` into a string. Past the last item it is empty, and sets `Err`.
    pub fn read_text(self) -> Str {
        let index = self.state().next_datum.get();
        self.state().next_datum.set(index + 1);
        let item = self.0.program.data.get(index);
        self.state().note(item.map(drop).ok_or(ILLEGAL_CALL));
        self.0.encode(item.map_or("", |item| item.1))
    }

    /// `Read` into a float.
    pub fn read_number(self) -> f64 {
        val(self.read_text())
    }

    /// `Read` into an integer.
    pub fn read_whole(self) -> i64 {
        whole_of(&self.read_text().0)
    }

    /// `Restore`, to the item at `index`.
    pub fn restore(self, index: i64) {
        self.state().next_datum.set(index as usize);
    }

    /// `Err`.
    pub fn err(self) -> i32 {
        self.state().err.get()
    }

    /// `Err = code`.
    pub fn set_err(self, code: i32) {
        self.state().err.set(code);
    }

    /// `Error code`, with no handler.
    #[track_caller]
    pub fn fail(self, code: i32) -> ! {
        abort(code as u8, format!("runtime error {code}"))
    }

    /// `Timer`: seconds since 1970.
    #[track_caller]
    pub fn timer(self) -> f64 {
        self.0.console.borrow_mut().count_clock_reading();
        // To the microsecond, no two readings of a waiting loop would be alike, and each would take a line.
        let timer = if self.0.tape.is_on() { (system_time() * 1e3).floor() / 1e3 } else { system_time() };
        observe!(self.0.tape, "timer", timer)
    }

    /// `Now`.
    #[track_caller]
    pub fn now(self) -> f64 {
        self.0.console.borrow_mut().count_clock_reading();
        observe!(self.0.tape, "now", self.serial_at(system_time()))
    }

    /// The local date and time, to the second, at a value of `Timer`.
    pub(super) fn serial_at(self, timer: f64) -> f64 {
        let (days, seconds) = self.0.clock.now();
        let offset = (days as f64 * SECONDS_IN_DAY + seconds - system_time()).round();
        (timer + offset).floor() / SECONDS_IN_DAY + f64::from(date_serial(1970, 1, 1))
    }

    /// `Sleep`. Without a time, which is -1, it waits for a key; a key ends a timed wait unless `ignores_keys` is 1.
    #[track_caller]
    pub fn sleep(self, milliseconds: i64, ignores_keys: i64) {
        let time = Duration::from_millis(milliseconds.max(0) as u64);
        if milliseconds == 0 || ignores_keys == 1 {
            self.0.console.borrow_mut().sleep(time);
        } else {
            self.0.console.borrow_mut().pause(time);
        }
    }

    /// `GetKey`: -1 once input has ended.
    #[track_caller]
    pub fn get_key(self) -> i32 {
        self.0.wait_for_key();
        match self.inkey().0[..] {
            [code] => code.into(),
            [prefix, code] => u16::from_le_bytes([prefix, code]).into(),
            _ => -1,
        }
    }

    /// `Inkey`. A key without a character starts with byte 255, where QBasic has 0.
    #[track_caller]
    pub fn inkey(self) -> Str {
        let mut key = self.0.inkey();
        if let [prefix @ 0, _] = &mut key.0[..] {
            *prefix = 255;
        }
        key
    }

    /// `Command`: all arguments for a negative `index`, and the program for 0.
    #[track_caller]
    pub fn command(self, index: i64) -> Str {
        match index {
            ..0 => self.0.command(),
            0 => self.0.encode_name(&self.0.own_name()),
            _ => self.0.command_word(index),
        }
    }

    /// `Locate`. A 0, or a place off the screen, leaves that coordinate as it is.
    /// Gives the column in the low byte, and the row in the next.
    #[track_caller]
    pub fn locate(self, row: i64, column: i64) -> i32 {
        let within = |value: i64, last| (1..=last).contains(&value).then_some(value as i16);
        self.0.locate(within(row.min(25), 25), within(column, i16::MAX.into()));
        1 << 16 | (i32::from(self.0.csrlin()) & 255) << 8 | i32::from(self.0.pos()) & 255
    }

    /// `Color`. A negative colour stays as it is. Gives the old foreground in the low word, and the background in the high.
    #[track_caller]
    pub fn color(self, foreground: i64, background: i64) -> u32 {
        let colour = |value: i64| (value >= 0).then_some(value as i16 & 15);
        let (foreground, background) = (colour(foreground), colour(background));
        if foreground.or(background).is_some() {
            self.0.color(foreground, background, None);
        }
        let old = self.state().colours.get().unwrap_or((7, 0));
        self.state().colours.set(Some((foreground.unwrap_or(old.0), background.unwrap_or(old.1))));
        (old.1 as u32) << 16 | old.0 as u32
    }

    /// `Width`: the columns in the low word and the rows in the high. As on Linux, a new size is only a wish.
    pub fn width(self, _columns: i64, _rows: i64) -> i32 {
        25 << 16 | 80
    }
}
