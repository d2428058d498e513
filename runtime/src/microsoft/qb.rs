//! Everything that a converted QBasic program uses.
//!
//! ```
//! use basic2rs_runtime::qb::*;
//!
//! assert_eq!(cint(2.5), 2);
//! assert_eq!(ucase(ltrim("  basic")), "BASIC");
//! ```

pub use crate::core::charset::Charset;
pub use crate::core::error::{Error, raise, unsupported};
pub use crate::core::host::Host;
pub use crate::core::lines::Lines;
pub use crate::devices::console::EventTrap;
pub use crate::devices::open_file::{FileAccess, FileLock};
pub use crate::microsoft::arithmetic::{
    abs, add, atn, cos, fix, int, log, mul, neg, sgn, sin, sqr, sub, tan, truth,
};
pub use crate::microsoft::field::FieldStr;
pub use crate::microsoft::files::Mode;
pub use crate::microsoft::graphics::{PutAction, Step};
pub use crate::microsoft::print::{Spc, Tab, Zone};
pub use crate::microsoft::strings::{asc, chr, cvi, mki, on_index};
pub use crate::program::control::{Loops, Returns};
pub use crate::program::parts::ProgramPart;
pub use crate::program::trap::{Resume, Trapped};
pub use crate::program::{Basic, Program};
pub use crate::values::number::within;
pub use crate::values::record::{Record, lset_record};
pub use crate::values::text::{Fixed, Str, Text, lset, rset, text};

use super::arithmetic::power;
use super::strings::leading;
use super::{format, mbf};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, OrRaise, ranged, require};
use crate::values::number::{Float, Integer, Number, or_overflow};
use crate::values::text::{Overwrite, Pieces};

/// QBasic's rules for the console, files and errors.
pub const QBASIC: Dialect = Dialect::Qb;

/// An array, indexed as `a[i]` or `a[(i, j)]` by any kind of number.
pub type Array<T> = crate::values::array::Array<T, QbRules>;
/// A small array of `COUNT` numbers, with subscripts from `LOWER`.
pub type FixedArray<T, const COUNT: usize, const LOWER: i64 = 0> =
    crate::values::fixed_array::FixedArray<T, QbRules, COUNT, 1, LOWER>;
/// A small array of `ROWS` by `COLUMNS` numbers, with subscripts from `LOWER`.
pub type FixedGrid<T, const ROWS: usize, const COLUMNS: usize, const LOWER: i64 = 0> =
    crate::values::fixed_array::FixedArray<T, QbRules, ROWS, COLUMNS, LOWER>;

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct QbRules;

impl crate::values::array::Rules for QbRules {
    #[inline(always)]
    fn round(subscript: impl Number) -> i64 {
        subscript.nearest_even()
    }

    fn error(_: &[i64]) -> Code {
        Code::SUBSCRIPT
    }
}

crate::microsoft::strings::limited_strings!(32767, Code::OUT_OF_STRING_SPACE, i16);

/// `CINT`: halves round to even.
#[inline]
#[track_caller]
pub fn cint(value: impl Number) -> i16 {
    or_overflow(value.nearest_even().try_into().ok())
}

/// `CLNG`: halves round to even.
#[inline]
#[track_caller]
pub fn clng(value: impl Number) -> i32 {
    or_overflow(value.nearest_even().try_into().ok())
}

/// `CSNG`.
#[inline]
#[track_caller]
pub fn csng(value: f64) -> f32 {
    finite(value as f32)
}

/// `value`, with "Overflow" if the arithmetic that gave it left the range of numbers.
#[inline]
#[track_caller]
pub fn finite<T: Float>(value: T) -> T {
    or_overflow(value.finite().then_some(value))
}

/// `left / right`.
#[inline]
#[track_caller]
pub fn div<T: Float>(left: T, right: T) -> T {
    let quotient = left / right;
    if !quotient.finite() {
        if right == T::default() { Code::DIVISION_BY_ZERO } else { Code::OVERFLOW }.raise()
    }
    quotient
}

/// `left \ right`. As on the 8086, a quotient that does not fit is a division by zero.
#[inline]
#[track_caller]
pub fn idiv<T: Integer>(left: T, right: T) -> T {
    left.quotient(right).ok_or(Code::DIVISION_BY_ZERO).or_raise()
}

/// `left MOD right`.
#[inline]
#[track_caller]
pub fn modulo<T: Integer>(left: T, right: T) -> T {
    left.remainder(right).ok_or(Code::DIVISION_BY_ZERO).or_raise()
}

/// `base ^ exponent`.
#[inline]
#[track_caller]
pub fn pow<T: Float>(base: T, exponent: T) -> T {
    require(base != T::default() || exponent >= T::default());
    finite(T::from_f64(power(base.to_f64(), exponent.to_f64())))
}

/// `EXP`.
#[inline]
#[track_caller]
pub fn exp<T: Float>(exponent: T) -> T {
    finite(T::from_f64(exponent.to_f64().exp()))
}

/// `STR$`.
#[inline]
#[track_caller]
pub fn str(value: impl Number) -> Str {
    format::to_str(value.numeric(), QBASIC).or_raise()
}

/// `VAL`.
#[inline]
#[track_caller]
pub fn val(text: impl AsRef<[u8]>) -> f64 {
    finite(format::scan(text.as_ref(), QBASIC).or_raise().value)
}

/// `HEX$`. A negative number shows every bit of its type.
pub fn hex(value: impl Integer + std::fmt::UpperHex) -> Str {
    Str::from(&format!("{value:X}"))
}

/// `OCT$`.
pub fn oct(value: impl Integer + std::fmt::Octal) -> Str {
    Str::from(&format!("{value:o}"))
}

/// `UCASE$`.
#[inline]
pub fn ucase(text: impl AsRef<[u8]>) -> Str {
    Str::mapped(text.as_ref(), |byte| byte.to_ascii_uppercase())
}

/// `LCASE$`.
#[inline]
pub fn lcase(text: impl AsRef<[u8]>) -> Str {
    Str::mapped(text.as_ref(), |byte| byte.to_ascii_lowercase())
}

/// `LTRIM$`.
#[inline]
pub fn ltrim<'a>(text: impl Into<Text<'a>>) -> Text<'a> {
    let bytes = text.into().0;
    Text(&bytes[bytes.iter().take_while(|&&byte| byte == b' ').count()..])
}

/// `RTRIM$`.
#[inline]
pub fn rtrim<'a>(text: impl Into<Text<'a>>) -> Text<'a> {
    let bytes = text.into().0;
    Text(&bytes[..bytes.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1)])
}

/// `MKL$`.
pub fn mkl(value: i32) -> Str {
    Str::from(&value.to_le_bytes())
}

/// `MKS$`.
pub fn mks(value: f32) -> Str {
    Str::from(&value.to_le_bytes())
}

/// `MKD$`.
pub fn mkd(value: f64) -> Str {
    Str::from(&value.to_le_bytes())
}

/// `CVL`.
#[track_caller]
pub fn cvl(text: impl AsRef<[u8]>) -> i32 {
    i32::from_le_bytes(leading(text.as_ref()))
}

/// `CVS`.
#[track_caller]
pub fn cvs(text: impl AsRef<[u8]>) -> f32 {
    f32::from_le_bytes(leading(text.as_ref()))
}

/// `CVD`.
#[track_caller]
pub fn cvd(text: impl AsRef<[u8]>) -> f64 {
    f64::from_le_bytes(leading(text.as_ref()))
}

/// `MKSMBF$`.
#[track_caller]
pub fn mksmbf(value: f32) -> Str {
    crate::microsoft::gw::mks(value)
}

/// `MKDMBF$`.
#[track_caller]
pub fn mkdmbf(value: f64) -> Str {
    crate::microsoft::gw::mkd(value)
}

/// `CVSMBF`.
#[track_caller]
pub fn cvsmbf(text: impl AsRef<[u8]>) -> f32 {
    mbf::to_single(leading(text.as_ref()))
}

/// `CVDMBF`.
#[track_caller]
pub fn cvdmbf(text: impl AsRef<[u8]>) -> f64 {
    mbf::to_double(leading(text.as_ref()))
}
