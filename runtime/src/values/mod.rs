//! The types of variables: numbers, strings, arrays and records.

pub(crate) mod array;
pub(crate) mod fixed_array;
pub(crate) mod number;
pub(crate) mod record;
pub(crate) mod text;
