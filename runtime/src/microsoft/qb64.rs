//! Everything that a converted QBasic program uses, if it relies on QB64's additions.
//!
//! Strings may then pass 32,767 bytes, so their lengths and positions are `i32`.
//!
//! ```
//! use basic2rs_runtime::qb64::*;
//!
//! assert_eq!(len(space(40_000)), 40_000);
//! ```

pub use super::qb::{
    Array, Basic, Charset, Error, EventTrap, FieldStr, FileAccess, FileLock, Fixed, FixedArray, FixedGrid,
    Host, Lines, Loops, Mode, Program, ProgramPart, PutAction, QbRules, Record, Resume, Returns, Spc, Step,
    Str, Tab, Text, Trapped, Zone, abs, add, asc, atn, chr, cint, clng, cos, csng, cvd, cvdmbf, cvi, cvl,
    cvs, cvsmbf, div, exp, finite, fix, hex, idiv, int, lcase, log, lset, lset_record, ltrim, mkd, mkdmbf,
    mki, mkl, mks, mksmbf, modulo, mul, neg, oct, on_index, pow, raise, rset, rtrim, sgn, sin, sqr, str, sub,
    tan, text, truth, ucase, unsupported, within,
};

use super::format;
use crate::core::dialect::Dialect;
use crate::core::error::{Code, OrRaise, ranged, require};
use crate::values::number::{Float, Number, or_overflow};
use crate::values::text::{Overwrite, Pieces};

/// QB64's rules for the console, files and errors, which are nearly QBasic's.
pub const QBASIC: Dialect = Dialect::Qb64;

crate::microsoft::strings::limited_strings!(i32::MAX as usize, Code::OUT_OF_STRING_SPACE, i32);

/// Rounds to `_INTEGER64`. What only an unsigned one can hold keeps its bits.
#[inline]
#[track_caller]
pub fn cint64(value: impl Float) -> i64 {
    let value = value.to_f64();
    if value.abs() < 1e15 {
        return value.nearest_even();
    }
    or_overflow(
        (i64::MIN as f64..u64::MAX as f64).contains(&value).then(|| value.round_ties_even() as i128 as i64),
    )
}

/// `VAL`, which stops at any suffix.
#[inline]
#[track_caller]
pub fn val(text: impl AsRef<[u8]>) -> f64 {
    finite(format::scan(text.as_ref(), QBASIC).or_raise().value)
}

/// What `HEX$` and `OCT$` show of a 64-bit result: a negative one in the fewest of 16, 32 or 64 bits that hold it.
pub fn fewest_bits(value: i64) -> i64 {
    match value {
        -0x8000..0 => value & 0xffff,
        -0x8000_0000..0 => value & 0xffff_ffff,
        _ => value,
    }
}

/// `_TRIM$`.
#[inline]
pub fn trim<'a>(text: impl Into<Text<'a>>) -> Text<'a> {
    ltrim(rtrim(text))
}

/// `ASC(text, position)`.
#[inline]
#[track_caller]
pub fn asc_at(text: impl AsRef<[u8]>, position: impl Into<i64>) -> i16 {
    asc(mid_from(&text, position))
}

/// `_INSTRREV`: where `wanted` last occurs, or 0.
pub fn instrrev(text: impl AsRef<[u8]>, wanted: impl AsRef<[u8]>) -> i32 {
    let (text, wanted) = (text.as_ref(), wanted.as_ref());
    (0..text.len()).rfind(|&start| text[start..].starts_with(wanted)).map_or(0, |start| start as i32 + 1)
}

/// `_SHL`.
#[inline]
pub fn shl(value: i64, bits: i64) -> i64 {
    value.wrapping_shl(bits as u32)
}

/// `_SHR`, which brings in zeros.
#[inline]
pub fn shr(value: i64, bits: i64) -> i64 {
    (value as u64).wrapping_shr(bits as u32) as i64
}
