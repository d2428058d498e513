//! Everything that a converted BlitzMax program uses.
//!
//! ```
//! use basic2rs_runtime::blitzmax::*;
//!
//! let mut screen = Vec::new();
//! Program::new(BLITZMAX).run(Host::new().output(&mut screen), |basic| {
//!     let words = Str::from("one two").split(" ");
//!     print(basic, (words.get(1), " ", 0.5_f32));
//! })?;
//! assert_eq!(screen, b"two 0.500000000\n");
//! # Ok::<(), Error>(())
//! ```

mod array;
mod data;
mod exception;
mod file_system;
mod handles;
mod list;
mod map;
mod maths;
mod numerals;
mod object;
mod random;
mod retro;
mod sort;
mod stream;
mod string;
mod system;
mod text;

pub use array::{Array, Element, Subscripts};
pub use data::{Datum, read_data, restore_data};
pub use exception::{
    TArrayBoundsException, TBlitzException, TNullFunctionException, TNullMethodException,
    TNullObjectException, TOutOfDataException, TRuntimeException, TStreamException, TStreamReadException,
    TStreamWriteException, array_bounds_error, attempt, callable, null_function_error, null_method_error,
    null_object_error, out_of_data_error, report_unhandled, rethrow, run_until_end, runtime_error, throw,
};
pub use file_system::{
    change_dir, close_dir, copy_file, create_dir, create_file, current_dir, delete_dir, delete_file,
    extract_dir, extract_ext, file_size, file_time, file_type, load_dir, next_file, read_dir, real_path,
    rename_file, strip_all, strip_dir, strip_ext, strip_slash,
};
pub use handles::{handle_from_object, handle_to_object, release};
pub use list::{TLink, TList, TListEnum};
pub use map::{TKeyValue, TMap, TMapEnumerator, TNode, TNodeEnumerator};
pub use maths::{
    Integer, abs, acos, add, asin, atan, atan2, cos, div, int, long, max, min, modulo, mul, neg, sar, sgn,
    shl, shr, sin, sub, tan,
};
pub use object::{Class, ClassId, Field, Links, Object, Ref, Root, compare_objects};
pub use random::{rand, rnd, rnd_double, rnd_float, rnd_seed, seed_rnd};
pub use retro::{bin, chr, hex, instr, left, long_bin, long_hex, lset, mid, right, rset};
pub use stream::{
    TStream, load_byte_array, load_string, load_text, open_stream, read_stream, save_byte_array, save_string,
    save_text, standard_io_stream, write_stream,
};
pub use string::Str;
pub use system::{
    app_args, current_date, current_time, debug_log, delay, input, milli_secs, milliseconds, print,
    read_stdin, write_stderr, write_stdout,
};
pub use text::Text;

pub use crate::core::charset::Charset;
use crate::core::dialect::Dialect;
use crate::core::error::Code;
pub use crate::core::error::Error;
pub use crate::core::host::Host;
pub use crate::core::lines::Lines;
use crate::program::DialectState;
pub use crate::program::{Basic, Program};

/// BlitzMax's rules for the console, files and errors.
pub const BLITZMAX: Dialect = Dialect::BlitzMax;

// BlitzMax does not number its errors. These take numbers that the other dialects leave free.
const THROWN: Code = Code(100);
const NULL_OBJECT: Code = Code(101);
const NULL_METHOD: Code = Code(102);
const NULL_FUNCTION: Code = Code(103);
const STREAM_READ: Code = Code(104);
const STREAM_WRITE: Code = Code(105);

/// What a BlitzMax program keeps beside the console.
#[derive(Default)]
struct State {
    seed: random::Seed,
    next_datum: std::cell::Cell<usize>,
    exception: exception::InFlight,
    handles: handles::Handles,
    listings: file_system::Listings,
}

impl DialectState for State {
    fn new(_: &Basic<'_>) -> Self {
        Self::default()
    }
}
