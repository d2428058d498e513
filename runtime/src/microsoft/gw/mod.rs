//! Everything that a converted GW-BASIC program uses.
//!
//! ```
//! use basic2rs_runtime::gw::*;
//!
//! assert_eq!(cint(2.5), 3);
//! assert_eq!(concat((left("BASIC", 3), str(0.5_f32))), "BAS .5");
//! ```

mod auto_array;
mod soft_errors;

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
pub use crate::values::number::within_gw as within;
pub use crate::values::text::{Str, Text, lset, rset, text};
pub use auto_array::AutoArray;

use super::strings::leading;
use super::{format, mbf};
use crate::core::dialect::Dialect;
use crate::core::error::{Code, OrRaise, ranged, require};
use crate::values::number::{Number, or_overflow};
use crate::values::text::{Overwrite, Pieces};

/// GW-BASIC's rules for the console, files and errors.
pub const GW_BASIC: Dialect = Dialect::Gw;

/// An array, indexed as `a[i]` or `a[(i, j)]` by any kind of number.
pub type Array<T> = crate::values::array::Array<T, GwRules>;
/// A small array of `COUNT` numbers, with subscripts from `LOWER`.
pub type FixedArray<T, const COUNT: usize, const LOWER: i64 = 0> =
    crate::values::fixed_array::FixedArray<T, GwRules, COUNT, 1, LOWER>;
/// A small array of `ROWS` by `COLUMNS` numbers, with subscripts from `LOWER`.
pub type FixedGrid<T, const ROWS: usize, const COLUMNS: usize, const LOWER: i64 = 0> =
    crate::values::fixed_array::FixedArray<T, GwRules, ROWS, COLUMNS, LOWER>;

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct GwRules;

impl crate::values::array::Rules for GwRules {
    #[inline(always)]
    fn round(subscript: impl Number) -> i64 {
        subscript.nearest_away()
    }

    fn error(subscripts: &[i64]) -> Code {
        match subscripts.iter().find(|subscript| !(0..=32767).contains(*subscript)) {
            Some(-32768..0) => Code::ILLEGAL_CALL,
            Some(_) => Code::OVERFLOW,
            None => Code::SUBSCRIPT,
        }
    }
}

crate::microsoft::strings::limited_strings!(255, Code::STRING_TOO_LONG, i16);

/// `CINT`: halves round away from zero.
#[inline]
#[track_caller]
pub fn cint(value: impl Number) -> i16 {
    or_overflow(value.nearest_away().try_into().ok())
}

/// Rounds a record number or another count that may pass 32,767.
#[inline]
#[track_caller]
pub fn clng(value: impl Number) -> i32 {
    or_overflow(value.nearest_away().try_into().ok())
}

/// `STR$`.
#[track_caller]
pub fn str(value: impl Number) -> Str {
    format::to_str(value.numeric(), GW_BASIC).or_raise()
}

/// `VAL`.
#[track_caller]
pub fn val(text: impl AsRef<[u8]>) -> f64 {
    let value = format::scan(text.as_ref(), GW_BASIC).or_raise().value;
    or_overflow((value.abs() <= mbf::LARGEST.into()).then_some(value))
}

#[track_caller]
fn sixteen_bits(value: impl Number) -> u16 {
    let value = value.nearest_away();
    or_overflow((-32768..=65535).contains(&value).then_some(value as u16))
}

/// `HEX$`.
#[track_caller]
pub fn hex(value: impl Number) -> Str {
    Str::from(&format!("{:X}", sixteen_bits(value)))
}

/// `OCT$`.
#[track_caller]
pub fn oct(value: impl Number) -> Str {
    Str::from(&format!("{:o}", sixteen_bits(value)))
}

/// `MID$(target$, start, count) = target$`, where GW-BASIC reads the bytes that it has just written.
#[track_caller]
pub fn set_mid_from_itself(target: &mut impl Overwrite, start: impl Into<i64>, count: impl Into<i64>) {
    let (shift, count) = (ranged(start, 1, 255) - 1, ranged(count, 0, 255));
    let fits = target.overwrite(|bytes| {
        (shift..bytes.len()).take(count).for_each(|index| bytes[index] = bytes[index - shift]);
        shift < bytes.len() || count == 0
    });
    require(fits);
}

/// `MKS$`, in Microsoft Binary Format.
#[track_caller]
pub fn mks(value: f32) -> Str {
    Str::from(&mbf::from_single(value).or_raise())
}

/// `MKD$`, in Microsoft Binary Format.
#[track_caller]
pub fn mkd(value: f64) -> Str {
    Str::from(&mbf::from_double(value).or_raise())
}

/// `CVS`, from Microsoft Binary Format.
#[track_caller]
pub fn cvs(text: impl AsRef<[u8]>) -> f32 {
    mbf::to_single(leading(text.as_ref()))
}

/// `CVD`, from Microsoft Binary Format.
#[track_caller]
pub fn cvd(text: impl AsRef<[u8]>) -> f64 {
    mbf::to_double(leading(text.as_ref()))
}
