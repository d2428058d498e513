//! Between numbers and strings.

use std::io::Write;

use super::print::{Item, Scalar};
use crate::values::record::{Record, bytes_of};
use crate::values::text::Str;

/// The first `count` significant digits of a finite `value`, and the power of ten of the first.
pub(super) fn significant_digits(value: f64, count: usize) -> (Vec<u8>, i32) {
    let text = format!("{:.*e}", count - 1, value.abs());
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.bytes().filter(u8::is_ascii_digit).collect(), exponent.parse().unwrap_or(0))
}

/// As C's `%.*g` writes it.
fn write_float(out: &mut Vec<u8>, value: f64, precision: usize) {
    // Rust leaves a NaN's sign to the optimiser, and the one that x86 makes is negative.
    out.extend((value.is_sign_negative() || value.is_nan()).then_some(b'-'));
    if !value.is_finite() {
        return out.extend(if value.is_nan() { b"nan" } else { b"inf" });
    }
    let (mut digits, exponent) = significant_digits(value, precision);
    let is_scientific = exponent < -4 || exponent >= precision as i32;
    if exponent < 0 && !is_scientific {
        digits.splice(..0, std::iter::repeat_n(b'0', -exponent as usize));
    }
    let (whole, fraction) = digits.split_at(if is_scientific { 1 } else { exponent.max(0) as usize + 1 });
    out.extend(whole);
    if let Some(last) = fraction.iter().rposition(|&digit| digit != b'0') {
        out.push(b'.');
        out.extend(&fraction[..=last]);
    }
    if is_scientific {
        _ = write!(out, "e{exponent:+03}");
    }
}

/// Writes a value as `Str` does. If `is_padded`, a signed number without a minus gets a space.
pub(super) fn write_value(out: &mut Vec<u8>, item: Item<'_>, is_padded: bool) {
    let has_gap = match item {
        Item::Signed(value) => value >= 0,
        Item::Float(value, _) => value.is_sign_positive() && !value.is_nan(),
        _ => false,
    };
    out.extend((has_gap && is_padded).then_some(b' '));
    match item {
        Item::Signed(value) => _ = write!(out, "{value}"),
        Item::Unsigned(value) => _ = write!(out, "{value}"),
        Item::Bool(value) => _ = write!(out, "{value}"),
        Item::Float(value, precision) => write_float(out, value, precision),
        Item::Text(bytes) => out.extend(bytes),
        Item::Comma | Item::Tab(_) | Item::Spc(_) => {}
    }
}

/// `Str`.
pub fn str_of(value: impl Scalar) -> Str {
    let mut out = Vec::new();
    write_value(&mut out, value.item(), false);
    Str::of(out)
}

/// `Str` in the `qb` dialect, which leaves room for a sign.
pub fn str_padded(value: impl Scalar) -> Str {
    let mut out = Vec::new();
    write_value(&mut out, value.item(), true);
    Str::of(out)
}

fn in_radix(value: u64, count: i64, bits: u32) -> Str {
    let needed = (u64::BITS - value.leading_zeros()).div_ceil(bits).max(1);
    let digit = |place: i64| {
        let shift = u32::try_from(place).unwrap_or(u32::MAX).saturating_mul(bits);
        b"0123456789ABCDEF"[(value.checked_shr(shift).unwrap_or(0) & ((1 << bits) - 1)) as usize]
    };
    Str::of((0..if count > 0 { count } else { needed.into() }).rev().map(digit).collect())
}

/// `Hex`: the last `count` digits, or for 0 as many as it takes.
pub fn hex(value: u64, count: i64) -> Str {
    in_radix(value, count, 4)
}

/// `Oct`.
pub fn oct(value: u64, count: i64) -> Str {
    in_radix(value, count, 3)
}

/// `Bin`.
pub fn bin(value: u64, count: i64) -> Str {
    in_radix(value, count, 1)
}

fn digits(text: &[u8], radix: u32) -> impl Iterator<Item = u64> {
    text.iter().map_while(move |&byte| char::from(byte).to_digit(radix)).map(u64::from)
}

/// The value of `&H…`, `&O…` or `&B…`.
fn prefixed(text: &[u8]) -> Option<u64> {
    let (radix, rest) = match text {
        [b'&', b'h' | b'H', rest @ ..] => (16, rest),
        [b'&', b'b' | b'B', rest @ ..] => (2, rest),
        [b'&', b'o' | b'O', rest @ ..] | [b'&', rest @ ..] => (8, rest),
        _ => return None,
    };
    Some(digits(rest, radix).fold(0, |value, digit| value.wrapping_mul(radix.into()).wrapping_add(digit)))
}

/// `ValULng`, whose low bits are also `ValLng`, `ValInt` and `ValUInt`.
pub fn val_whole(text: impl AsRef<[u8]>) -> i64 {
    let text = text.as_ref().trim_ascii_start();
    let decimal = || {
        let unsigned = text.strip_prefix(b"-").or(text.strip_prefix(b"+")).unwrap_or(text);
        let size =
            digits(unsigned, 10).try_fold(0u64, |size, digit| size.checked_mul(10)?.checked_add(digit));
        size.map_or(u64::MAX, |size| if text.starts_with(b"-") { size.wrapping_neg() } else { size })
    };
    prefixed(text).unwrap_or_else(decimal) as i64
}

/// `Val`.
pub fn val(text: impl AsRef<[u8]>) -> f64 {
    let text = text.as_ref().trim_ascii_start();
    if let Some(value) = prefixed(text) {
        return value as i64 as f64;
    }
    let past =
        |at: usize, wanted: &[u8]| at + usize::from(text.get(at).is_some_and(|byte| wanted.contains(byte)));
    let past_digits = |at: usize| at + digits(&text[at..], 10).count();
    let start = past(0, b"+-");
    let mut end = past_digits(past(past_digits(start), b"."));
    let exponent = past(past(end, b"eEdD"), b"+-");
    if past(end, b"eEdD") > end && past_digits(exponent) > exponent {
        end = past_digits(exponent);
    }
    let is_named =
        |name: &[u8]| text.get(start..start + 3).is_some_and(|word| word.eq_ignore_ascii_case(name));
    if is_named(b"inf") || is_named(b"nan") {
        end = start + 3;
    }
    String::from_utf8_lossy(&text[..end]).replace(['d', 'D'], "e").parse().unwrap_or(0.0)
}

/// `CBool` of a string.
pub fn val_bool(text: impl AsRef<[u8]>) -> bool {
    text.as_ref().eq_ignore_ascii_case(b"true") || val(text) != 0.0
}

/// `MKI`, `MKD` and the like.
pub fn pack(value: impl Record) -> Str {
    Str::of(bytes_of(&value))
}

/// `CVI`, `CVD` and the like. A string that is too short gives 0.
pub fn unpack<T: Record + Default>(text: impl AsRef<[u8]>) -> T {
    let mut value = T::default();
    if text.as_ref().len() >= size_of::<T>() {
        value.load(&mut text.as_ref());
    }
    value
}
