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
pub use exception::*;
pub use file_system::*;
pub use handles::*;
pub use list::{TLink, TList, TListEnum};
pub use map::{TKeyValue, TMap, TMapEnumerator, TNode, TNodeEnumerator};
pub use maths::*;
pub use object::{Class, ClassId, Field, Links, Object, Ref, Root, compare_objects};
pub use random::*;
pub use retro::*;
pub use stream::*;
pub use string::Str;
pub use system::*;
pub use text::Text;

pub use crate::basic::Basic;
pub use crate::charset::Charset;
use crate::dialect::Dialect;
use crate::error::Code;
pub use crate::error::Error;
pub use crate::host::Host;
pub use crate::lines::Lines;
pub use crate::program::Program;

/// BlitzMax's rules for the console, files and errors.
pub const BLITZMAX: Dialect = Dialect::BlitzMax;

// BlitzMax does not number its errors. These take numbers that the other dialects leave free.
const THROWN: Code = Code(100);
const NULL_OBJECT: Code = Code(101);
const NULL_METHOD: Code = Code(102);
const NULL_FUNCTION: Code = Code(103);
const STREAM_READ: Code = Code(104);
const STREAM_WRITE: Code = Code(105);

/// The original's wording of error `code`.
pub(crate) fn message(code: u8) -> &'static str {
    match Code(code) {
        NULL_OBJECT => "Attempt to access field or method of Null object",
        NULL_METHOD => "Attempt to call abstract method",
        NULL_FUNCTION => "Attempt to call uninitialized function pointer",
        STREAM_READ => "Error reading from stream",
        STREAM_WRITE => "Error writing to stream",
        Code::SUBSCRIPT => "Attempt to index array element beyond array length",
        Code::OUT_OF_DATA => "Attempt to read beyond end of data",
        Code::DIVISION_BY_ZERO => "Integer division by zero",
        _ => crate::dialect::message(Dialect::Qb, code),
    }
}

/// What a BlitzMax program keeps beside the console.
#[derive(Default)]
struct State {
    seed: random::Seed,
    next_datum: std::cell::Cell<usize>,
    exception: exception::InFlight,
    handles: handles::Handles,
    listings: file_system::Listings,
}

impl crate::basic::OwnState for State {
    fn finish(&self) -> crate::error::Fallible {
        Ok(())
    }
}
