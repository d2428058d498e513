//! Reading numbers, as VAL, INPUT and READ do.

use crate::core::dialect::Dialect;
use crate::core::error::{Code, Fallible};

/// The number at the start of some text.
pub(crate) struct Scanned {
    /// Infinite if it is too large.
    pub(crate) value: f64,
    /// The exact value, if it was written as a whole number.
    pub(crate) whole: Option<i128>,
    /// Whether nothing follows it.
    complete: bool,
}

/// Blanks count for nothing, even between digits.
struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    fn peek(&mut self) -> Option<u8> {
        while let [b' ' | b'\t' | b'\n', rest @ ..] = self.0 {
            self.0 = rest;
        }
        self.0.first().map(u8::to_ascii_uppercase)
    }

    fn take(&mut self, wanted: impl Fn(u8) -> bool) -> Option<u8> {
        let byte = self.peek().filter(|&byte| wanted(byte))?;
        self.0 = &self.0[1..];
        Some(byte)
    }

    fn digit(&mut self, radix: u32) -> Option<u32> {
        self.take(|byte| char::from(byte).is_digit(radix)).and_then(|byte| char::from(byte).to_digit(radix))
    }

    /// Takes a sign, if there is one, and says whether it was a minus.
    fn minus(&mut self) -> bool {
        self.take(|byte| matches!(byte, b'+' | b'-')) == Some(b'-')
    }
}

/// Reads as much of `text` as is a number. No digits at all make 0.
#[inline]
pub(crate) fn scan(text: &[u8], dialect: Dialect) -> Fallible<Scanned> {
    // A few digits and nothing else are the common case.
    let add_digit = |sum: u32, byte: &u8| byte.is_ascii_digit().then(|| sum * 10 + u32::from(byte - b'0'));
    match (text.len() < 10).then(|| text.iter().try_fold(0, add_digit)).flatten() {
        Some(whole) => Ok(Scanned { value: whole.into(), whole: Some(whole.into()), complete: true }),
        None => scan_any(text, dialect),
    }
}

fn scan_any(text: &[u8], dialect: Dialect) -> Fallible<Scanned> {
    let mut cursor = Cursor(text);
    if cursor.take(|byte| byte == b'&').is_some() {
        return scan_radix(cursor, dialect);
    }
    let has_sign = matches!(cursor.peek(), Some(b'+' | b'-'));
    let negative = cursor.minus();
    let has_digits = cursor.peek().is_some_and(|byte| byte.is_ascii_digit());
    let (mut digits, mut significant, mut exponent, mut has_point) = (0u128, 0, 0i32, false);
    loop {
        if let Some(digit) = cursor.digit(10) {
            if significant < 36 {
                digits = digits * 10 + u128::from(digit);
                significant += i32::from(digits > 0);
                exponent -= i32::from(has_point);
            } else {
                exponent += i32::from(!has_point);
            }
        } else if !has_point && cursor.take(|byte| byte == b'.').is_some() {
            has_point = true;
        } else {
            break;
        }
    }
    // GW-BASIC takes these for the tokens of numbers, and gives up.
    if dialect == Dialect::Gw && matches!(cursor.peek(), Some(0x1c | 0x1d | 0x1f)) {
        digits = 0;
    }
    let has_exponent = cursor.take(|byte| matches!(byte, b'E' | b'D')).is_some();
    if has_exponent {
        let sign = if cursor.minus() { -1 } else { 1 };
        let mut power = 0;
        while let Some(digit) = cursor.digit(10) {
            power = (power * 10 + digit as i32).min(9999);
        }
        exponent += sign * power;
    }
    let magnitude = match exponent {
        0 if digits < 1 << 53 => digits as u64 as f64,
        -22..0 if digits < 1 << 53 => digits as u64 as f64 / 10f64.powi(-exponent),
        _ => format!("{digits}e{exponent}").parse().unwrap_or(0.0),
    };
    // QBasic refuses the suffix of a type that the number is not of, even after spaces.
    let is_float = has_point || has_exponent || has_sign && !has_digits;
    let is_mismatch = match cursor.peek() {
        Some(b'%') => is_float || magnitude > f64::from(i16::MAX) + f64::from(negative),
        Some(b'&') => is_float || magnitude > f64::from(i32::MAX) + f64::from(negative),
        Some(b'@') => has_exponent,
        _ => false,
    };
    if is_mismatch && dialect == Dialect::Qb {
        return Err(Code::TYPE_MISMATCH);
    }
    cursor.take(|byte| !has_exponent && matches!(byte, b'!' | b'#' | b'%' | b'&'));
    Ok(Scanned {
        value: if negative { 0.0 - magnitude } else { magnitude },
        whole: (exponent == 0).then_some(if negative { -(digits as i128) } else { digits as i128 }),
        complete: cursor.peek().is_none(),
    })
}

fn scan_radix(mut cursor: Cursor<'_>, dialect: Dialect) -> Fallible<Scanned> {
    let radix =
        match cursor.take(|byte| matches!(byte, b'H' | b'O') || byte == b'B' && dialect != Dialect::Gw) {
            Some(b'H') => 16,
            Some(b'B') => 2,
            _ => 8,
        };
    let mut bits = 0u32;
    while let Some(digit) = cursor.digit(radix) {
        bits = bits.checked_mul(radix).ok_or(Code::OVERFLOW)? + digit;
    }
    let long = cursor.take(|byte| matches!(byte, b'&' | b'%')) == Some(b'&');
    let value = match u16::try_from(bits) {
        Ok(bits) if !long => i32::from(bits as i16),
        _ if dialect == Dialect::Gw => return Err(Code::OVERFLOW),
        _ => bits as i32,
    };
    Ok(Scanned { value: value.into(), whole: Some(value.into()), complete: cursor.peek().is_none() })
}

/// Reads `text`, all of which must be a number.
pub(crate) fn parse(text: &[u8], dialect: Dialect) -> Fallible<Scanned> {
    scan(text, dialect).and_then(|number| if number.complete { Ok(number) } else { Err(Code::SYNTAX) })
}
