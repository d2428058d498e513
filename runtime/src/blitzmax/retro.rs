//! BASIC's traditional string functions, which count from 1.

use super::{Str, Text};

/// `Chr`.
pub fn chr(code: i32) -> Str {
    Str::from_units([code as u16])
}

/// `Left`.
pub fn left(text: impl Text, count: i32) -> Str {
    let text = text.into_str();
    text.slice(0, count.min(text.length()))
}

/// `Right`.
pub fn right(text: impl Text, count: i32) -> Str {
    let text = text.into_str();
    text.slice_from(text.length() - count.clamp(0, text.length()))
}

/// `Mid`. A negative `count` takes all the rest.
pub fn mid(text: impl Text, position: i32, count: i32) -> Str {
    let (text, start) = (text.into_str(), position.saturating_sub(1));
    if count < 0 {
        return text.slice_from(start);
    }
    text.slice(start.max(0), start.saturating_add(count).min(text.length()))
}

/// `Instr`.
pub fn instr(text: impl Text, wanted: impl Text, position: i32) -> i32 {
    text.into_str().find(wanted, position.saturating_sub(1)) + 1
}

/// `LSet`: the start of `text`, with spaces after it up to `width`.
pub fn lset(text: impl Text, width: i32) -> Str {
    text.into_str().slice(0, width)
}

/// `RSet`: the end of `text`, with spaces before it up to `width`.
pub fn rset(text: impl Text, width: i32) -> Str {
    let text = text.into_str();
    text.slice_from(text.length() - width.max(0))
}

/// `Hex`: 8 digits.
pub fn hex(value: i32) -> Str {
    Str::from(&*format!("{value:08X}"))
}

/// `Bin`: 32 digits.
pub fn bin(value: i32) -> Str {
    Str::from(&*format!("{value:032b}"))
}

/// `LongHex`: 16 digits.
pub fn long_hex(value: i64) -> Str {
    Str::from(&*format!("{value:016X}"))
}

/// `LongBin`: 64 digits.
pub fn long_bin(value: i64) -> Str {
    Str::from(&*format!("{value:064b}"))
}
