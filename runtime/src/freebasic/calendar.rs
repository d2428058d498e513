//! Dates as serial numbers: days since 30 December 1899, with the time of day as the fraction.

use crate::values::text::Str;

pub(super) const SECONDS_IN_DAY: f64 = 86_400.0;

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

fn days_to(year: i64, month: i64, day: i64) -> i64 {
    // Years are counted from March, so that the leap day comes last.
    let months = year * 12 + month - 3;
    let (year, month) = (months.div_euclid(12), months.rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + (153 * month + 2) / 5 + day - 693_900
}

fn whole_days(serial: f64) -> i64 {
    (serial.floor() as i32).into()
}

fn date_of(serial: f64) -> (i64, i64, i64) {
    let days = whole_days(serial);
    let estimate = 1900 + (days as f64 / 365.2425).floor() as i64;
    let year = (estimate - 2..=estimate + 1).rfind(|&year| days_to(year, 1, 1) <= days).unwrap_or(estimate);
    let month = (1..=12).rfind(|&month| days_to(year, month, 1) <= days).unwrap_or(1);
    (year, month, days - days_to(year, month, 0))
}

fn month_length(year: i64, month: i64) -> i64 {
    days_to(year, month + 1, 1) - days_to(year, month, 1)
}

fn seconds_of(serial: f64) -> i32 {
    (((serial - serial.floor()) * SECONDS_IN_DAY + 1e-4) as i32).min(86_399)
}

/// `DateSerial`. A month or day out of range carries into the next.
pub fn date_serial(year: i32, month: i32, day: i32) -> i32 {
    days_to(year.into(), month.into(), day.into()) as i32
}

/// `TimeSerial`.
pub fn time_serial(hour: i32, minute: i32, second: i32) -> f64 {
    f64::from(hour) / 24.0 + f64::from(minute) / 1440.0 + f64::from(second) / SECONDS_IN_DAY
}

/// `Year`.
pub fn year_of(serial: f64) -> i32 {
    date_of(serial).0 as i32
}

/// `Month`.
pub fn month_of(serial: f64) -> i32 {
    date_of(serial).1 as i32
}

/// `Day`.
pub fn day_of(serial: f64) -> i32 {
    date_of(serial).2 as i32
}

/// `Hour`.
pub fn hour_of(serial: f64) -> i32 {
    seconds_of(serial) / 3600
}

/// `Minute`.
pub fn minute_of(serial: f64) -> i32 {
    seconds_of(serial) / 60 % 60
}

/// `Second`.
pub fn second_of(serial: f64) -> i32 {
    seconds_of(serial) % 60
}

/// `Weekday`, counted from `first_day`, for which 0 and 1 are Sunday.
pub fn weekday_of(serial: f64, first_day: i32) -> i32 {
    (whole_days(serial) - i64::from(first_day.max(1))).rem_euclid(7) as i32 + 1
}

fn name(name: Option<&&str>, is_short: i32) -> Str {
    name.map(|name| Str::from(if is_short == 0 { name } else { &name[..3] })).unwrap_or_default()
}

/// `MonthName`.
pub fn month_name(month: i32, is_short: i32) -> Str {
    name(MONTHS.get(month.wrapping_sub(1) as usize), is_short)
}

/// `WeekdayName`.
pub fn weekday_name(weekday: i32, is_short: i32, first_day: i32) -> Str {
    let is_valid = (1..=7).contains(&weekday) && (0..=7).contains(&first_day);
    name(is_valid.then(|| &WEEKDAYS[(weekday + first_day.max(1) - 2) as usize % 7]), is_short)
}

/// The week that holds `serial`, counted from the first of `year` by the rule `first_week`.
fn week_of(year: i32, serial: f64, first_day: i32, first_week: i32) -> i64 {
    let new_year = f64::from(date_serial(year, 1, 1));
    let before = weekday_of(new_year, first_day) - 1;
    let is_too_short = first_week == 2 && before > 3 || first_week == 3 && before > 0;
    let days = whole_days(serial - new_year) + i64::from(before) - 7 * i64::from(is_too_short);
    days.div_euclid(7) + 1
}

/// `DateAdd`.
pub fn date_add(interval: impl AsRef<[u8]>, count: f64, serial: f64) -> f64 {
    let ((year, month, day), count) = (date_of(serial), i64::from(count as i32));
    let (months, days, seconds) = match interval.as_ref() {
        b"yyyy" => (12 * count, 0, 0),
        b"q" => (3 * count, 0, 0),
        b"m" => (count, 0, 0),
        b"ww" => (0, 7 * count, 0),
        b"y" | b"d" | b"w" => (0, count, 0),
        b"h" => (0, 0, 3600 * count),
        b"n" => (0, 0, 60 * count),
        b"s" => (0, 0, count),
        _ => (0, 0, 0),
    };
    let date = days_to(year, month + months, day.min(month_length(year, month + months))) + days;
    date as f64 + (i64::from(seconds_of(serial)) + seconds) as f64 / SECONDS_IN_DAY
}

/// `DateDiff`.
pub fn date_diff(interval: impl AsRef<[u8]>, from: f64, to: f64, first_day: i32, first_week: i32) -> i64 {
    let (start, end) = (date_of(from), date_of(to));
    let (months, days) = ((end.0 - start.0) * 12 + end.1 - start.1, whole_days(to) - whole_days(from));
    let seconds = whole_days(to - from) * 86_400 + i64::from(seconds_of(to - from));
    let week = |serial| week_of(year_of(from), serial, first_day, first_week);
    match interval.as_ref() {
        b"yyyy" => end.0 - start.0,
        b"q" => months / 3,
        b"m" => months,
        b"ww" => week(to) - week(from),
        b"w" => days / 7,
        b"y" | b"d" => days,
        b"h" => seconds.div_euclid(3600),
        b"n" => seconds.div_euclid(60),
        b"s" => seconds,
        _ => 0,
    }
}

/// `DatePart`.
pub fn date_part(interval: impl AsRef<[u8]>, serial: f64, first_day: i32, first_week: i32) -> i32 {
    let year = year_of(serial);
    match interval.as_ref() {
        b"yyyy" => year,
        b"q" => (month_of(serial) + 2) / 3,
        b"m" => month_of(serial),
        b"y" => (whole_days(serial) - days_to(year.into(), 1, 0)) as i32,
        b"d" => day_of(serial),
        b"w" => weekday_of(serial, first_day),
        b"ww" => match week_of(year, serial, first_day, first_week) {
            0 => week_of(year - 1, serial, first_day, first_week) as i32,
            week => week as i32,
        },
        b"h" => hour_of(serial),
        b"n" => minute_of(serial),
        b"s" => second_of(serial),
        _ => 0,
    }
}

/// The date in `text`: month, day and year, or with the month's name before or after the day.
fn parse_date(text: &[u8]) -> Option<i32> {
    let text = String::from_utf8_lossy(text).to_lowercase();
    let parts: Vec<_> = text
        .split([' ', '/', '-', ',', '.'])
        .filter(|part| !matches!(*part, "" | "am" | "pm") && !part.contains(':'))
        .take(3)
        .collect();
    let number = |part: &str| part.parse::<u16>().ok().map(i64::from);
    let named = |part: &str| {
        let is_named =
            |month: &str| month.eq_ignore_ascii_case(part) || month[..3].eq_ignore_ascii_case(part);
        MONTHS.into_iter().position(is_named).map(|index| index as i64 + 1)
    };
    let [first, second, third] = parts[..] else { return None };
    let (year, month, day) = match named(second) {
        Some(month) => (third, month, first),
        None if first.len() == 4 && number(first).is_some() => (first, number(second)?, third),
        None => (third, named(first).or(number(first))?, second),
    };
    let (year, day) = (number(year)? + if year.len() <= 2 { 1900 } else { 0 }, number(day)?);
    ((1..=12).contains(&month) && (1..=month_length(year, month)).contains(&day))
        .then(|| days_to(year, month, day) as i32)
}

/// `DateValue`: 0 if `text` holds no date.
pub fn date_value(text: impl AsRef<[u8]>) -> i32 {
    parse_date(text.as_ref()).unwrap_or(0)
}

/// `IsDate`: -1 or 0.
pub fn is_date(text: impl AsRef<[u8]>) -> i32 {
    -i32::from(parse_date(text.as_ref()).is_some())
}

/// `TimeValue`: 0 if `text` holds no time.
pub fn time_value(text: impl AsRef<[u8]>) -> f64 {
    let text = String::from_utf8_lossy(text.as_ref()).to_lowercase();
    let mut words =
        text.split([' ', ',']).filter(|word| !word.is_empty()).skip_while(|word| !word.contains(':'));
    let word = words.next().unwrap_or_default();
    let clock = word.trim_end_matches(['a', 'p', 'm']);
    let parts: Option<Vec<i32>> = clock.split(':').map(|part| part.parse().ok()).collect();
    let (hour, minute, second) = match parts.as_deref() {
        Some(&[hour @ 0..24, minute @ 0..60]) => (hour, minute, 0),
        Some(&[hour @ 0..24, minute @ 0..60, second @ 0..60]) => (hour, minute, second),
        _ => return 0.0,
    };
    let hour = match if word == clock { words.next().unwrap_or_default() } else { &word[clock.len()..] } {
        "a" | "am" => hour % 12,
        "p" | "pm" => hour % 12 + 12,
        _ => hour,
    };
    time_serial(hour, minute, second)
}
