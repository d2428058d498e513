//! TIMER, DATE$ and TIME$. Setting the date or time moves only the program's own clock.

use std::cell::Cell;
use std::rc::Rc;
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

use crate::basic::Basic;
use crate::error::{Code, require};
use crate::text::Str;

const DAY: f64 = 86_400.0;

/// Seconds since the program started. On a virtual clock, waits take no real time.
pub(crate) struct Timeline {
    start: Instant,
    /// When a virtual clock started, in seconds since 1970.
    virtual_start: Option<f64>,
    virtual_time: Cell<f64>,
}

impl Timeline {
    pub(crate) fn new(virtual_start: Option<f64>) -> Self {
        Self { start: Instant::now(), virtual_start, virtual_time: Cell::new(0.0) }
    }

    pub(crate) fn is_virtual(&self) -> bool {
        self.virtual_start.is_some()
    }

    pub(crate) fn now(&self) -> f64 {
        if self.is_virtual() { self.virtual_time.get() } else { self.start.elapsed().as_secs_f64() }
    }

    /// Moves a virtual clock on, for work that takes its own time on a real one.
    #[inline]
    pub(crate) fn spend(&self, seconds: f64) {
        self.virtual_time.set(self.virtual_time.get() + seconds);
    }

    pub(crate) fn sleep_until(&self, time: f64) {
        if self.is_virtual() {
            self.virtual_time.set(time.max(self.now()));
        } else {
            std::thread::sleep(Duration::try_from_secs_f64(time - self.now()).unwrap_or_default());
        }
    }
}

pub(crate) struct Clock {
    timeline: Rc<Timeline>,
    /// Seconds from the time of the system or the timeline to the program's, found on first use.
    offset: Cell<Option<f64>>,
}

impl Clock {
    pub(crate) fn new(timeline: Rc<Timeline>) -> Self {
        Self { offset: Cell::new(timeline.virtual_start), timeline }
    }

    /// Days since 1970, and seconds since midnight.
    pub(crate) fn now(&self) -> (i64, f64) {
        let offset = self.offset.get().unwrap_or_else(|| local_offset().unwrap_or(0.0));
        self.offset.set(Some(offset));
        let of_system = || SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs_f64();
        let now = offset + if self.timeline.is_virtual() { self.timeline.now() } else { of_system() };
        (now.div_euclid(DAY) as i64, now.rem_euclid(DAY))
    }

    fn shift(&self, seconds: f64) {
        self.offset.set(self.offset.get().map(|offset| offset + seconds));
    }
}

/// The standard library knows no time zones, so the system is asked.
fn local_offset() -> Option<f64> {
    let (program, arguments): (_, &[_]) = if cfg!(windows) {
        ("powershell", &["-NoProfile", "Get-Date -Format zzz"])
    } else {
        ("date", &["+%z"])
    };
    let reply = std::process::Command::new(program).args(arguments).output().ok()?.stdout;
    let hours_and_minutes: i32 = String::from_utf8(reply).ok()?.trim().replace(':', "").parse().ok()?;
    Some(f64::from(hours_and_minutes / 100 * 3600 + hours_and_minutes % 100 * 60))
}

fn month_lengths(year: i64) -> [i64; 12] {
    let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    [31, 28 + i64::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
}

/// Each month since 1970: its year, number and length.
fn months() -> impl Iterator<Item = (i64, i64, i64)> {
    (1970..).flat_map(|year| (1..).zip(month_lengths(year)).map(move |(month, length)| (year, month, length)))
}

#[track_caller]
fn numbers(text: &str, separators: &[char]) -> Vec<i64> {
    let parts = text.split(separators).map(|part| part.trim().parse::<u16>().map(i64::from));
    let Ok(numbers) = parts.collect() else { Code::ILLEGAL_CALL.raise() };
    numbers
}

impl Basic<'_> {
    /// `TIMER`: seconds since midnight.
    #[track_caller]
    pub fn timer(&self) -> f32 {
        self.console.borrow_mut().read_clock();
        ((self.clock.now().1 * 100.0).floor() / 100.0) as f32
    }

    /// `TIME$`, as `hh:mm:ss`.
    #[track_caller]
    pub fn time(&self) -> Str {
        self.console.borrow_mut().read_clock();
        let seconds = self.clock.now().1 as u32;
        Str::from(&format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60))
    }

    /// `DATE$`, as `mm-dd-yyyy`.
    pub fn date(&self) -> Str {
        let mut days = self.clock.now().0;
        let found = months().find(|&(.., length)| {
            days -= length;
            days < 0
        });
        let (year, month, length) = found.unwrap_or_default();
        Str::from(&format!("{month:02}-{:02}-{year}", days + length + 1))
    }

    /// `TIME$ = "hh[:mm[:ss]]"`.
    #[track_caller]
    pub fn set_time(&self, time: impl AsRef<[u8]>) {
        let parts = numbers(&self.decode(time), &[':', '.']);
        require(parts.len() <= 3 && parts.iter().zip([24, 60, 60]).all(|(&part, limit)| part < limit));
        let seconds: i64 = parts.iter().zip([3600, 60, 1]).map(|(part, unit)| part * unit).sum();
        // The margin keeps rounding from showing the second before.
        self.clock.shift(seconds as f64 + 0.001 - self.clock.now().1);
    }

    /// `DATE$ = "mm-dd-yyyy"`, from 1980 to 2099.
    #[track_caller]
    pub fn set_date(&self, date: impl AsRef<[u8]>) {
        let [month, day, year] = numbers(&self.decode(date), &['-', '/'])[..] else {
            Code::ILLEGAL_CALL.raise()
        };
        let year = match year {
            0..78 => year + 2000,
            80..100 => year + 1900,
            _ => year,
        };
        require((1980..2100).contains(&year) && (1..=12).contains(&month));
        require((1..=month_lengths(year)[month as usize - 1]).contains(&day));
        let earlier: i64 =
            months().take_while(|past| (past.0, past.1) < (year, month)).map(|past| past.2).sum();
        self.clock.shift((earlier + day - 1 - self.clock.now().0) as f64 * DAY);
    }
}
