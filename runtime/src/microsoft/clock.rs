//! TIMER, DATE$ and TIME$.

use crate::core::error::{Code, require};
use crate::devices::clock::month_lengths;
use crate::devices::tape::observe;
use crate::program::Basic;
use crate::values::text::Str;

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
        observe!(self.tape, "timer", ((self.clock.now().1 * 100.0).floor() / 100.0) as f32)
    }

    /// `TIME$`, as `hh:mm:ss`.
    #[track_caller]
    pub fn time(&self) -> Str {
        self.console.borrow_mut().read_clock();
        Str::from(&observe!(self.tape, "time", self.clock.time()))
    }

    /// `DATE$`, as `mm-dd-yyyy`.
    #[track_caller]
    pub fn date(&self) -> Str {
        let (year, month, day) = observe!(self.tape, "date", self.clock.date());
        Str::from(&format!("{month:02}-{day:02}-{year}"))
    }

    /// `TIME$ = "hh[:mm[:ss]]"`.
    #[track_caller]
    pub fn set_time(&self, time: impl AsRef<[u8]>) {
        let parts = numbers(&self.decode(time), &[':', '.']);
        require(parts.len() <= 3 && parts.iter().zip([24, 60, 60]).all(|(&part, limit)| part < limit));
        let seconds: i64 = parts.iter().zip([3600, 60, 1]).map(|(part, unit)| part * unit).sum();
        self.tape.output(format_args!("set time {seconds}"));
        self.clock.set_time(seconds);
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
        self.tape.output(format_args!("set date {year} {month} {day}"));
        self.clock.set_date(year, month, day);
    }
}
