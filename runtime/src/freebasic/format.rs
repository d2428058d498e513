//! The function `Format`, in the C locale.

use super::calendar::{
    day_of, hour_of, minute_of, month_name, month_of, second_of, weekday_name, weekday_of, year_of,
};
use crate::values::text::Str;

/// A byte of a mask, and whether quotes or a backslash took away its meaning.
type Symbol = (u8, bool);

fn symbols(mask: &[u8]) -> Vec<Symbol> {
    let (mut symbols, mut is_quoted, mut bytes) = (Vec::new(), false, mask.iter().copied());
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'\\' if !is_quoted => symbols.extend(bytes.next().map(|escaped| (escaped, true))),
            _ => symbols.push((byte, is_quoted)),
        }
    }
    symbols
}

/// `Format`: a number or a date, by whichever the first meaningful character of `mask` is for.
pub fn format(value: f64, mask: impl AsRef<[u8]>) -> Str {
    let mask = symbols(mask.as_ref());
    let is_for = |set: &'static [u8]| move |&(byte, is_literal): &Symbol| !is_literal && set.contains(&byte);
    let first = |set| mask.iter().position(is_for(set)).unwrap_or(usize::MAX);
    Str::of(match () {
        () if !value.is_finite() => return super::convert::str_of(value),
        () if mask.is_empty() => {
            let digits = format!("{:.11}", value.abs());
            let digits = digits.trim_end_matches('0').trim_end_matches('.');
            let digits = if value == 0.0 { digits } else { digits.trim_start_matches('0') };
            format!("{}{digits}", if value < 0.0 { "-" } else { "" }).into()
        }
        () if first(b"dnmMyhHst:/") < first(b"%,#0+Ee-.") => date(value, &mask),
        () => number(value, &mask),
    })
}

/// To `places` after the point. An exact half goes down.
fn rounded(size: f64, places: usize) -> f64 {
    let scale = 10f64.powi(places.min(300) as i32);
    let scaled = size.fract() * scale;
    let units = scaled.trunc()
        + f64::from(u8::from((scaled.fract() * (1e15 / scale)).trunc() > (5e14 / scale).trunc()));
    size.trunc() + units / scale
}

/// `size` rounded, and the power of ten that it is still to be multiplied by. `wholes` is how many
/// digits must come before the point, if the mask has an exponent.
fn scaled(size: f64, wholes: Option<usize>, places: usize) -> (f64, i32) {
    /// FreeBASIC holds what is before the point in 64 bits.
    const MOST_WHOLES: i32 = 19;
    if size == 0.0 || !size.is_finite() {
        return (size, 0);
    }
    let length = size.log10().floor() as i32 + 1;
    let shifted = |exponent: i32| match f64::from(-exponent) {
        power @ ..=308.0 => size * 10f64.powf(power),
        power => size * 5f64.powf(power) * 2f64.powf(power),
    };
    let Some(wholes) = wholes else {
        let (exponent, is_lost) = ((length - MOST_WHOLES).max(0), length < 0 && -length as usize >= places);
        return (if is_lost { 0.0 } else { rounded(shifted(exponent), places) }, exponent);
    };
    let mut exponent = length - wholes.min(300) as i32;
    let mut size = shifted(exponent);
    while size >= 2f64.powi(64) && size.is_finite() {
        (size, exponent) = (size / 10.0, exponent + 1);
    }
    match rounded(size, places) {
        size if size >= 10f64.powf(wholes as f64) => (size / 10.0, exponent + 1),
        size => (size, exponent),
    }
}

fn number(value: f64, mask: &[Symbol]) -> Vec<u8> {
    let find = |set: &[u8]| mask.iter().position(|&(byte, is_literal)| !is_literal && set.contains(&byte));
    let is_digit = |symbol: &&Symbol| matches!(symbol, (b'0' | b'#', false));
    let exponent_at = find(b"eE").filter(|&at| matches!(mask.get(at + 1), Some((b'+' | b'-', false))));
    let end = exponent_at.unwrap_or(mask.len());
    let point = find(b".").filter(|&at| at < end).unwrap_or(end);
    let [wholes, places, powers] =
        [0..point, point..end, end..mask.len()].map(|part| mask[part].iter().filter(is_digit).count());
    let last_digit = mask[..point].iter().rposition(|symbol| is_digit(&symbol)).unwrap_or(0);
    // One comma between digits groups them. Any others each divide by a thousand.
    let is_comma = |symbol: &Symbol| *symbol == (b',', false);
    let runs =
        || mask[..last_digit].chunk_by(Symbol::eq).filter(|run| is_comma(&run[0])).map(<[Symbol]>::len);
    let groups = runs().any(|length| length == 1);
    let thousands = runs().filter(|&length| length > 1).sum::<usize>()
        + mask[last_digit..point].iter().filter(|symbol| is_comma(symbol)).count();
    let percent = if find(b"%").is_some() { 100.0 } else { 1.0 };
    let size = value.abs() * percent / 1000f64.powi(thousands as i32);
    let (size, exponent) = scaled(size, exponent_at.map(|_| wholes), places);
    // A double has no more digits than this after its point.
    let digits = format!("{size:.*}", places.min(1074));
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let zeros = "0".repeat(if exponent_at.is_none() { exponent as usize } else { 0 });
    let (whole, fraction) =
        (whole.trim_start_matches('0').to_owned() + &zeros, fraction.trim_end_matches('0'));
    let is_zero = whole.is_empty() && fraction.is_empty();
    let (whole, is_negative) = (if is_zero { "0".into() } else { whole }, value < 0.0 && !is_zero);
    let sign_at = (0..mask.len()).find(|&at| at != end + 1 && matches!(mask[at], (b'+' | b'-', false)));
    let first_digit = find(b"#0.");

    let (mut out, mut fraction, mut wholes_left) = (Vec::new(), fraction.bytes(), wholes);
    // Writes the digit for the given power of ten.
    let write_whole = |out: &mut Vec<u8>, place: usize| {
        out.push(whole.as_bytes()[whole.len() - 1 - place]);
        out.extend((groups && place > 0 && place.is_multiple_of(3)).then_some(b','));
    };
    for (index, &(byte, is_literal)) in mask.iter().enumerate() {
        if Some(index) == first_digit {
            out.extend((is_negative && sign_at.is_none()).then_some(b'-'));
            (wholes..whole.len()).rev().for_each(|place| write_whole(&mut out, place));
        }
        match byte {
            _ if is_literal => out.push(byte),
            b'+' | b'-' if index == end + 1 => {
                out.extend(if exponent < 0 { Some(b'-') } else { (byte == b'+').then_some(byte) });
                out.extend(format!("{:0powers$}", exponent.abs()).bytes());
            }
            b'+' | b'-' if Some(index) == sign_at => {
                out.extend(if is_negative { Some(b'-') } else { (byte == b'+').then_some(byte) })
            }
            b'0' | b'#' if index < point => {
                wholes_left -= 1;
                if wholes_left < whole.len() {
                    write_whole(&mut out, wholes_left);
                } else if byte == b'0' {
                    out.push(byte);
                }
            }
            b'0' | b'#' if index < end => out.extend(fraction.next().or((byte == b'0').then_some(byte))),
            b'0' | b'#' | b',' => {}
            _ => out.push(byte),
        }
    }
    out
}

fn date(serial: f64, mask: &[Symbol]) -> Vec<u8> {
    let spelled: Vec<u8> =
        mask.iter().map(|&(byte, is_literal)| if is_literal { b' ' } else { byte }).collect();
    let half_day_at = |index: usize| {
        let is_there = |form: &&[u8]| {
            spelled.get(index..index + form.len()).is_some_and(|text| text.eq_ignore_ascii_case(form))
        };
        [&b"am/pm"[..], b"a/p"].into_iter().find(is_there).map(<[u8]>::len)
    };
    let has_marker = spelled.chunk_by(u8::eq).any(|run| run[0] == b't' && run.len() <= 2);
    let is_twelve_hour = has_marker || (0..spelled.len()).any(|index| half_day_at(index).is_some());
    let (hour, mut out, mut index, mut follows_hour) = (hour_of(serial), Vec::new(), 0, false);
    while let Some(&letter) = spelled.get(index) {
        if let Some(length) = half_day_at(index) {
            out.extend(&spelled[index + if hour < 12 { 0 } else { length / 2 + 1 }..][..length / 2]);
            index += length;
            continue;
        }
        let mut count = spelled[index..].iter().take_while(|&&byte| byte == letter).count();
        let padded = |value: i32, width: usize| Str::from(&format!("{value:0width$}"));
        let part = match (letter, count) {
            (b'd', 1 | 2) => padded(day_of(serial), count),
            (b'd', 3 | 4) => weekday_name(weekday_of(serial, 1), (count == 3).into(), 1),
            (b'd', 5) => format(serial, "MM/dd/yyyy"),
            (b'm', 1 | 2) if follows_hour => padded(minute_of(serial), count),
            (b'n', 1 | 2) => padded(minute_of(serial), count),
            (b'm' | b'M', 1 | 2) => padded(month_of(serial), count),
            (b'm' | b'M', 3 | 4) => month_name(month_of(serial), (count == 3).into()),
            (b'y', 1 | 2) => padded(year_of(serial) % 100, 2),
            (b'y', 4) => padded(year_of(serial), 4),
            (b'h', 1 | 2) if is_twelve_hour => padded((hour + 11) % 12 + 1, count),
            (b'h' | b'H', 1 | 2) => padded(hour, count),
            (b's', 1 | 2) => padded(second_of(serial), count),
            (b't', 1 | 2) => Str::from(&if hour < 12 { "AM" } else { "PM" }[..count]),
            (b't', 5) => format(serial, "HH:mm:ss"),
            _ => {
                count = 1;
                Str::of(vec![mask[index].0])
            }
        };
        if letter.is_ascii_alphabetic() {
            follows_hour = letter.eq_ignore_ascii_case(&b'h');
        }
        out.extend_from_slice(&part.0);
        index += count;
    }
    out
}
