//! Elapsed time, and the date and time of day. Setting those moves only the program's own clock.

use std::cell::Cell;
use std::rc::Rc;
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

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

    /// The time of day, as `hh:mm:ss`.
    pub(crate) fn time(&self) -> String {
        let seconds = self.now().1 as u32;
        format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
    }

    /// The year, month and day.
    pub(crate) fn date(&self) -> (i64, i64, i64) {
        let mut days = self.now().0;
        let found = months().find(|&(.., length)| {
            days -= length;
            days < 0
        });
        let (year, month, length) = found.unwrap_or_default();
        (year, month, days + length + 1)
    }

    pub(crate) fn set_time(&self, seconds: i64) {
        // The margin keeps rounding from showing the second before.
        self.shift(seconds as f64 + 0.001 - self.now().1);
    }

    pub(crate) fn set_date(&self, year: i64, month: i64, day: i64) {
        let earlier: i64 =
            months().take_while(|past| (past.0, past.1) < (year, month)).map(|past| past.2).sum();
        self.shift((earlier + day - 1 - self.now().0) as f64 * DAY);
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

pub(crate) fn month_lengths(year: i64) -> [i64; 12] {
    let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    [31, 28 + i64::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
}

/// Each month since 1970: its year, number and length.
fn months() -> impl Iterator<Item = (i64, i64, i64)> {
    (1970..).flat_map(|year| (1..).zip(month_lengths(year)).map(move |(month, length)| (year, month, length)))
}
