//! String functions. An argument out of range gives an empty string or 0, never an error.

use super::{OUT_OF_BOUNDS, OUT_OF_MEMORY};
use crate::values::text::{Fixed, Overwrite, Pieces, Str, Text};

/// Joins strings.
#[inline]
pub fn concat(pieces: impl Pieces) -> Str {
    let mut whole = Str::new();
    _ = whole.0.try_reserve(pieces.size());
    pieces.append_to(&mut whole);
    whole
}

/// `target &= pieces`.
#[inline]
pub fn append(target: &mut Str, pieces: impl Pieces) {
    pieces.append_to(target);
}

/// `Len`.
#[inline]
pub fn len(text: impl AsRef<[u8]>) -> i64 {
    text.as_ref().len() as i64
}

/// `text[index]`. The byte just past the end is 0.
#[inline]
#[track_caller]
pub fn byte(text: impl AsRef<[u8]>, index: i64) -> u8 {
    match text.as_ref().get(index as usize) {
        Some(&byte) => byte,
        None if index == len(&text) => 0,
        None => OUT_OF_BOUNDS.raise(),
    }
}

/// `text[index] = value`.
#[inline]
#[track_caller]
pub fn set_byte(text: &mut impl Overwrite, index: i64, value: u8) {
    let is_inside = text.overwrite(|bytes| match bytes.get_mut(index as usize) {
        Some(byte) => {
            *byte = value;
            true
        }
        None => index as usize == bytes.len() && value == 0,
    });
    if !is_inside {
        OUT_OF_BOUNDS.raise()
    }
}

/// The text of a `ZString`: all before its first zero byte.
#[inline]
pub fn terminated<'a>(text: impl Into<Text<'a>>) -> Text<'a> {
    Text(text.into().0.split(|&byte| byte == 0).next().unwrap_or_default())
}

/// Assigns to a `ZString`, as much as leaves room for a zero byte.
pub fn set_terminated<const N: usize>(target: &mut Fixed<N>, value: impl AsRef<[u8]>) {
    let kept = left(value.as_ref(), N as i64 - 1).0;
    target.0.iter_mut().zip(kept.iter().chain(&[0])).for_each(|(slot, byte)| *slot = *byte);
}

/// Makes a `ZString` all zeros, as a new one is.
pub fn clear_terminated<const N: usize>(target: &mut Fixed<N>) {
    target.0.fill(0);
}

/// `Left`.
#[inline]
pub fn left<'a>(text: impl Into<Text<'a>>, count: i64) -> Text<'a> {
    let text = text.into().0;
    Text(&text[..count.clamp(0, len(text)) as usize])
}

/// `Right`.
#[inline]
pub fn right<'a>(text: impl Into<Text<'a>>, count: i64) -> Text<'a> {
    let text = text.into().0;
    Text(&text[text.len() - count.clamp(0, len(text)) as usize..])
}

/// `Mid` without a length.
#[inline]
pub fn mid_from<'a>(text: impl Into<Text<'a>>, start: i64) -> Text<'a> {
    Text(text.into().0.get(start.wrapping_sub(1) as usize..).unwrap_or_default())
}

/// `Mid`. A negative count takes all the rest.
#[inline]
pub fn mid<'a>(text: impl Into<Text<'a>>, start: i64, count: i64) -> Text<'a> {
    let rest = mid_from(text, start);
    if count < 0 { rest } else { left(rest, count) }
}

/// `Mid(target, start, count) = value`.
#[inline]
pub fn set_mid(target: &mut impl Overwrite, start: i64, count: i64, value: impl AsRef<[u8]>) {
    target.overwrite(|bytes| {
        let slots = bytes.iter_mut().skip(start.wrapping_sub(1) as usize);
        slots.zip(mid(value.as_ref(), 1, count).0).for_each(|(slot, byte)| *slot = *byte);
    });
}

/// `Asc`.
#[inline]
pub fn asc(text: impl AsRef<[u8]>, position: i64) -> u32 {
    text.as_ref().get(position.wrapping_sub(1) as usize).map_or(0, |&byte| byte.into())
}

/// `Chr` of one code.
#[inline]
pub fn chr(code: i64) -> Text<'static> {
    const EVERY_BYTE: [u8; 256] = {
        let (mut bytes, mut code) = ([0; 256], 0);
        while code < 256 {
            bytes[code] = code as u8;
            code += 1;
        }
        bytes
    };
    Text(std::slice::from_ref(&EVERY_BYTE[usize::from(code as u8)]))
}

/// `Chr` of several codes.
pub fn chars<const COUNT: usize>(codes: [u8; COUNT]) -> Str {
    Str::of(codes.into())
}

/// `String(count, code)`.
#[track_caller]
pub fn string(count: i64, code: i64) -> Str {
    let (mut bytes, count) = (Vec::new(), count.max(0) as usize);
    if bytes.try_reserve_exact(count).is_err() {
        OUT_OF_MEMORY.raise()
    }
    bytes.resize(count, code as u8);
    Str::of(bytes)
}

/// `String(count, text)`.
#[track_caller]
pub fn string_of(count: i64, text: impl AsRef<[u8]>) -> Str {
    let Some(&first) = text.as_ref().first() else { return Str::new() };
    string(count, first.into())
}

/// `Space`.
#[track_caller]
pub fn space(count: i64) -> Str {
    string(count, b' '.into())
}

/// `UCase`.
pub fn ucase(text: impl AsRef<[u8]>) -> Str {
    Str::mapped(text.as_ref(), |byte| byte.to_ascii_uppercase())
}

/// `LCase`.
pub fn lcase(text: impl AsRef<[u8]>) -> Str {
    Str::mapped(text.as_ref(), |byte| byte.to_ascii_lowercase())
}

/// `InStr`.
#[inline]
pub fn instr(start: i64, text: impl AsRef<[u8]>, wanted: impl AsRef<[u8]>) -> i64 {
    let (rest, wanted) = (mid_from(text.as_ref(), start).0, wanted.as_ref());
    let Some(first) = wanted.first() else { return 0 };
    let found = rest.windows(wanted.len()).position(|window| window[0] == *first && window == wanted);
    found.map_or(0, |index| start + index as i64)
}

/// `InStr` with `Any`.
pub fn instr_any(start: i64, text: impl AsRef<[u8]>, set: impl AsRef<[u8]>) -> i64 {
    let found = mid_from(text.as_ref(), start).0.iter().position(|byte| set.as_ref().contains(byte));
    found.map_or(0, |index| start + index as i64)
}

/// The last position, at or before `start` unless that is negative, where `matches` holds for the rest.
fn search_back(text: &[u8], start: i64, matches: impl Fn(&[u8]) -> bool) -> i64 {
    let last = match start {
        ..0 => len(text),
        _ if start > len(text) => 0,
        _ => start,
    };
    (1..=last).rfind(|&position| matches(&text[position as usize - 1..])).unwrap_or(0)
}

/// `InStrRev`.
pub fn instr_rev(text: impl AsRef<[u8]>, wanted: impl AsRef<[u8]>, start: i64) -> i64 {
    let wanted = wanted.as_ref();
    search_back(text.as_ref(), start, |rest| !wanted.is_empty() && rest.starts_with(wanted))
}

/// `InStrRev` with `Any`.
pub fn instr_rev_any(text: impl AsRef<[u8]>, set: impl AsRef<[u8]>, start: i64) -> i64 {
    search_back(text.as_ref(), start, |rest| set.as_ref().contains(&rest[0]))
}

/// `LTrim`.
pub fn ltrim<'a>(text: impl Into<Text<'a>>) -> Text<'a> {
    ltrim_any(text, " ")
}

/// `RTrim`, which also removes zero bytes.
pub fn rtrim<'a>(text: impl Into<Text<'a>>) -> Text<'a> {
    rtrim_any(text, " \0")
}

/// `Trim`.
pub fn trim<'a>(text: impl Into<Text<'a>>) -> Text<'a> {
    rtrim(ltrim(text))
}

/// `LTrim` of a pattern: removes each repeat of `unwanted` at the start.
pub fn ltrim_each<'a>(text: impl Into<Text<'a>>, unwanted: impl AsRef<[u8]>) -> Text<'a> {
    let (mut text, unwanted) = (text.into().0, unwanted.as_ref());
    while let Some(rest) = text.strip_prefix(unwanted).filter(|_| !unwanted.is_empty()) {
        text = rest;
    }
    Text(text)
}

/// `RTrim` of a pattern: removes each repeat of `unwanted` at the end.
pub fn rtrim_each<'a>(text: impl Into<Text<'a>>, unwanted: impl AsRef<[u8]>) -> Text<'a> {
    let (mut text, unwanted) = (text.into().0, unwanted.as_ref());
    while let Some(rest) = text.strip_suffix(unwanted).filter(|_| !unwanted.is_empty()) {
        text = rest;
    }
    Text(text)
}

/// `Trim` of a pattern.
pub fn trim_each<'a>(text: impl Into<Text<'a>>, unwanted: impl AsRef<[u8]>) -> Text<'a> {
    rtrim_each(ltrim_each(text, &unwanted), &unwanted)
}

/// `LTrim` with `Any`.
pub fn ltrim_any<'a>(text: impl Into<Text<'a>>, set: impl AsRef<[u8]>) -> Text<'a> {
    let text = text.into().0;
    Text(&text[text.iter().take_while(|byte| set.as_ref().contains(byte)).count()..])
}

/// `RTrim` with `Any`.
pub fn rtrim_any<'a>(text: impl Into<Text<'a>>, set: impl AsRef<[u8]>) -> Text<'a> {
    let text = text.into().0;
    Text(&text[..text.iter().rposition(|byte| !set.as_ref().contains(byte)).map_or(0, |last| last + 1)])
}

/// `Trim` with `Any`.
pub fn trim_any<'a>(text: impl Into<Text<'a>>, set: impl AsRef<[u8]>) -> Text<'a> {
    rtrim_any(ltrim_any(text, &set), &set)
}
