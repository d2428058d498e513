//! `DefData`, `ReadData` and `RestoreData`.

use super::{State, Str, int};
use crate::core::error::Code;
use crate::program::Basic;

/// One item of `DefData`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Datum {
    /// Any integer, cut to 32 bits.
    Int(i32),
    /// A `Float`.
    Float(f32),
    /// A `Double`.
    Double(f64),
    /// A `String`.
    Text(&'static str),
}

impl Datum {
    /// For an integer variable.
    pub fn to_int(self) -> i32 {
        if let Self::Text(text) = self { Str::from(text).to_int() } else { int(self.to_double()) }
    }

    /// For a `Float` or `Double` variable.
    pub fn to_double(self) -> f64 {
        match self {
            Self::Int(value) => value.into(),
            Self::Float(value) => value.into(),
            Self::Double(value) => value,
            Self::Text(text) => Str::from(text).to_double(),
        }
    }

    /// For a `String` variable.
    pub fn to_text(self) -> Str {
        match self {
            Self::Int(value) => Str::concat(value),
            Self::Float(value) => Str::concat(value),
            Self::Double(value) => Str::concat(value),
            Self::Text(text) => text.into(),
        }
    }
}

/// `ReadData`: the next of the program's `items`.
#[track_caller]
pub fn read_data(basic: &Basic<'_>, items: &[Datum]) -> Datum {
    let next = &basic.dialect_state::<State>().next_datum;
    let Some(&item) = items.get(next.get()) else { Code::OUT_OF_DATA.raise() };
    next.set(next.get() + 1);
    item
}

/// `RestoreData`, to a label that has `index` items before it.
pub fn restore_data(basic: &Basic<'_>, index: i32) {
    basic.dialect_state::<State>().next_datum.set(index as usize);
}
