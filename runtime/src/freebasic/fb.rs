//! Everything that a converted FreeBASIC program uses.
//!
//! Integers wrap, and the library reports failure through `Err` or a result instead of stopping.
//! Only a bad subscript, an integer division by zero and the `Error` statement raise an error.
//!
//! ```
//! use basic2rs_runtime::fb::*;
//!
//! let mut screen = Vec::new();
//! Program::new(FREEBASIC).run(Host::new().output(&mut screen), |basic| {
//!     basic.console().println(("Wrapped:", add(i64::MAX, 1), Comma, 0.5));
//! })?;
//! assert_eq!(screen, b"Wrapped:-9223372036854775808               0.5\n");
//! # Ok::<(), Error>(())
//! ```

pub use super::array::{Array, Nth};
pub use super::calendar::{
    date_add, date_diff, date_part, date_serial, date_value, day_of, hour_of, is_date, minute_of, month_name,
    month_of, second_of, time_serial, time_value, weekday_name, weekday_of, year_of,
};
pub use super::channel::Channel;
pub use super::convert::{bin, hex, oct, pack, str_of, str_padded, unpack, val, val_bool, val_whole};
pub use super::disk::Disk;
pub use super::file::Mode;
pub use super::format::format;
pub use super::number::{
    Integer, abs, add, cint, cuint, idiv, modulo, mul, neg, pow, rgba, sgn, shl, shr, sub, truth, within,
};
pub use super::print::{Comma, Printer, Spc, Tab};
pub use super::session::Session;
pub use super::strings::{
    append, asc, byte, chars, chr, clear_terminated, concat, instr, instr_any, instr_rev, instr_rev_any,
    lcase, left, len, ltrim, ltrim_any, ltrim_each, mid, mid_from, right, rtrim, rtrim_any, rtrim_each,
    set_byte, set_mid, set_terminated, space, string, string_of, terminated, trim, trim_any, trim_each,
    ucase,
};
pub use crate::core::charset::Charset;
use crate::core::dialect::Dialect;
pub use crate::core::error::{Error, raise};
pub use crate::core::host::Host;
pub use crate::core::lines::Lines;
pub use crate::devices::open_file::FileLock;
pub use crate::program::control::Returns;
pub use crate::program::{Basic, Program};
pub use crate::values::record::{Record, lset_record};
pub use crate::values::text::{Fixed, Str, Text, lset, rset, text};

/// The dialect, for [`Program::new`].
pub const FREEBASIC: Dialect = Dialect::Fb;
