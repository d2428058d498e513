//! The digits of a number, and the way PRINT and STR$ lay them out.

use std::io::Write;

use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible};
use crate::values::number::Numeric;
use crate::values::text::Str;

/// The value `0.d1d2… × 10^point`. Zero has no digits.
#[derive(Clone, Copy)]
pub(super) struct Decimal {
    digits: [u8; 40],
    length: usize,
    pub(super) point: i32,
    pub(super) negative: bool,
    /// How many digits the number's type shows.
    pub(super) precision: usize,
    pub(super) exponent_letter: u8,
}

impl Decimal {
    /// The number's digits, not yet rounded to its type's precision.
    pub(super) fn new(number: Numeric, dialect: Dialect) -> Fallible<Self> {
        let (value, precision, exponent_letter) = match number {
            Numeric::Whole(whole) => {
                let (magnitude, negative) = (whole.unsigned_abs() as u64, whole < 0);
                return Ok(Self { negative, ..Self::scaled(magnitude, 0, 20, b'E') });
            }
            Numeric::Single(value) => (f64::from(value), 7, b'E'),
            Numeric::Double(value) => (value, 16, b'D'),
        };
        if !value.is_finite() {
            return Err(Code::OVERFLOW);
        }
        let (magnitude, negative) = (value.abs(), value < 0.0);
        // Whole numbers, halves, quarters and so on are exact with a few decimals.
        let sixteenths = magnitude * 16.0;
        if sixteenths < 1e15 && sixteenths as u64 as f64 == sixteenths {
            return Ok(Self {
                negative,
                ..Self::scaled(sixteenths as u64 * 625, 4, precision, exponent_letter)
            });
        }
        let mut buffer = [0; 40];
        let mut rest = &mut buffer[..];
        // GW-BASIC's DOUBLE has three more bits than ours, so it shows 9.3 where QBasic shows
        // 9.300000000000001. The shortest digits that identify our number come closest to that.
        _ = match (dialect, precision) {
            (Dialect::Qb | Dialect::Qb64, 16) => write!(rest, "{magnitude:.15e}"),
            // GW-BASIC keeps its full precision down to 3E-39, where our SINGLE has lost some.
            (Dialect::Gw, 7) if (magnitude as f32).is_subnormal() => write!(rest, "{:e}", magnitude as f32),
            _ => write!(rest, "{magnitude:e}"),
        };
        let written = 40 - rest.len();
        let text = std::str::from_utf8(&buffer[..written]).unwrap_or_default();
        let (fraction, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let digits = fraction.bytes().filter(u8::is_ascii_digit);
        let whole = digits.clone().fold(0, |whole, digit| whole * 10 + u64::from(digit - b'0'));
        let decimals = digits.count() as i32 - 1 - exponent.parse::<i32>().unwrap_or(0);
        Ok(Self { negative, ..Self::scaled(whole, decimals, precision, exponent_letter) })
    }

    /// `whole / 10^decimals`.
    fn scaled(mut whole: u64, decimals: i32, precision: usize, exponent_letter: u8) -> Self {
        let length = whole.checked_ilog10().map_or(0, |log| log as usize + 1);
        let mut digits = [b'0'; 40];
        for digit in digits[..length].iter_mut().rev() {
            *digit += (whole % 10) as u8;
            whole /= 10;
        }
        let point = length as i32 - decimals;
        Self { digits, length, point, negative: false, precision, exponent_letter }.trimmed()
    }

    fn trimmed(mut self) -> Self {
        self.length = self.digits().iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1);
        if self.length == 0 {
            self.point = 0;
        }
        self
    }

    pub(super) fn digits(&self) -> &[u8] {
        &self.digits[..self.length]
    }

    /// The digit at `index`, counted from the first; zeros lie on both sides.
    pub(super) fn digit(&self, index: i32) -> u8 {
        usize::try_from(index).ok().and_then(|index| self.digits().get(index).copied()).unwrap_or(b'0')
    }

    /// Keeps `count` digits. A half rounds up.
    pub(super) fn rounded(mut self, count: i32) -> Self {
        let carries = self.digit(count) >= b'5';
        self.length = self.length.min(count.max(0) as usize);
        if carries {
            match self.digits().iter().rposition(|&digit| digit != b'9') {
                Some(last) => (self.digits[last], self.length) = (self.digits[last] + 1, last + 1),
                None => (self.digits[0], self.length, self.point) = (b'1', 1, self.point + 1),
            }
        }
        self.trimmed()
    }
}

pub(super) fn write_exponent(out: &mut Vec<u8>, letter: u8, exponent: i32, width: usize) {
    out.extend([letter, if exponent < 0 { b'-' } else { b'+' }]);
    _ = write!(out, "{:0width$}", exponent.abs());
}

/// Appends the number as STR$ gives it: a space or a minus, then the digits.
pub(crate) fn write_number(out: &mut Vec<u8>, number: Numeric, dialect: Dialect) -> Fallible {
    let number = Decimal::new(number, dialect)?;
    let precision = number.precision as i32;
    let number = number.rounded(precision);
    let (digits, point) = (number.digits(), number.point);
    out.push(if number.negative { b'-' } else { b' ' });
    if digits.is_empty() {
        out.push(b'0');
    } else if point > precision || digits.len() as i32 - point > precision {
        out.push(digits[0]);
        if digits.len() > 1 {
            out.push(b'.');
            out.extend(&digits[1..]);
        }
        write_exponent(out, number.exponent_letter, point - 1, 2);
    } else {
        out.extend((0..point).map(|index| number.digit(index)));
        if digits.len() as i32 > point {
            out.push(b'.');
            out.extend((point..digits.len() as i32).map(|index| number.digit(index)));
        }
    }
    Ok(())
}

#[inline]
fn whole_to_str(value: i32) -> Str {
    let (mut bits, mut count, mut rest) = (0u128, 0, value.unsigned_abs());
    while rest > 0 || count == 0 {
        (bits, count, rest) = (bits << 8 | u128::from(b'0' + (rest % 10) as u8), count + 1, rest / 10);
    }
    Str::packed(bits << 8 | u128::from(if value < 0 { b'-' } else { b' ' }), count + 1)
}

#[inline]
pub(crate) fn to_str(number: Numeric, dialect: Dialect) -> Fallible<Str> {
    if let Numeric::Whole(value) = number
        && let Ok(short) = i32::try_from(value)
    {
        return Ok(whole_to_str(short));
    }
    let mut bytes = Vec::with_capacity(24);
    write_number(&mut bytes, number, dialect)?;
    Ok(Str::of(bytes))
}
