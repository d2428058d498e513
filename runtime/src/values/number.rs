//! What the types of numbers have in common, so that one function serves them all.

use std::ops::{Div, Neg, Sub};

use crate::core::error::Code;

/// A number of any type, with the precision that it prints with.
#[derive(Clone, Copy, Debug)]
pub enum Numeric {
    Whole(i128),
    Single(f32),
    Double(f64),
}

/// A type that a BASIC number can have.
pub trait Number: Copy + PartialOrd + Default {
    /// Whether the type holds only whole numbers.
    const WHOLE: bool;
    fn to_f64(self) -> f64;
    /// The nearest whole number, halves to even. Beyond ±2^51, some value that is as far out.
    fn nearest_even(self) -> i64;
    /// As `nearest_even`, but halves go away from zero.
    fn nearest_away(self) -> i64;
    /// `None` if the whole number `value` does not fit.
    fn from_whole(value: i128) -> Option<Self>;
    /// For the floating-point types.
    fn from_f64(value: f64) -> Self;
    fn negated(self) -> Option<Self>;
    fn overflowing_plus(self, other: Self) -> (Self, bool);
    fn numeric(self) -> Numeric;
}

/// A whole-number type.
pub trait Integer: Number {
    fn plus(self, other: Self) -> Option<Self>;
    fn minus(self, other: Self) -> Option<Self>;
    fn times(self, other: Self) -> Option<Self>;
    fn quotient(self, other: Self) -> Option<Self>;
    fn remainder(self, other: Self) -> Option<Self>;
}

/// SINGLE or DOUBLE.
pub trait Float: Number + Neg<Output = Self> + Sub<Output = Self> + Div<Output = Self> {
    fn magnitude(self) -> Self;
    fn root(self) -> Self;
    fn finite(self) -> bool;
    /// Whether its magnitude is at most `limit`, which is positive.
    fn is_within(self, limit: Self) -> bool;
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Number for $type {
            const WHOLE: bool = true;
            #[inline] fn to_f64(self) -> f64 { self as f64 }
            #[inline] fn nearest_even(self) -> i64 { i64::try_from(i128::from(self)).unwrap_or(i64::MAX) }
            #[inline] fn nearest_away(self) -> i64 { self.nearest_even() }
            #[inline] fn from_whole(value: i128) -> Option<Self> { value.try_into().ok() }
            #[inline] fn from_f64(value: f64) -> Self { value as Self }
            #[inline] fn negated(self) -> Option<Self> { self.checked_neg() }
            #[inline] fn overflowing_plus(self, other: Self) -> (Self, bool) { self.overflowing_add(other) }
            #[inline] fn numeric(self) -> Numeric { Numeric::Whole(self.into()) }
        }

        impl Integer for $type {
            #[inline] fn plus(self, other: Self) -> Option<Self> { self.checked_add(other) }
            #[inline] fn minus(self, other: Self) -> Option<Self> { self.checked_sub(other) }
            #[inline] fn times(self, other: Self) -> Option<Self> { self.checked_mul(other) }
            #[inline] fn quotient(self, other: Self) -> Option<Self> { self.checked_div(other) }
            #[inline] fn remainder(self, other: Self) -> Option<Self> { self.checked_rem(other) }
        }
    )*};
}
integers!(i8, u8, i16, u16, i32, u32, i64, u64);

/// Adding this leaves no bits for a fraction, so the processor rounds. Baseline x86-64 has no
/// instruction for that, and a library call would slow every subscript.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

macro_rules! floats {
    ($($type:ty: $variant:ident, $nudge:expr;)*) => {$(
        impl Number for $type {
            const WHOLE: bool = false;
            #[inline] fn to_f64(self) -> f64 { self.into() }
            #[inline] fn nearest_even(self) -> i64 {
                (self.to_f64() + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
            }
            // Moved outward by less than the type's precision, a half is no longer a tie.
            #[inline] fn nearest_away(self) -> i64 { (self.to_f64() * $nudge).nearest_even() }
            #[inline] fn from_whole(value: i128) -> Option<Self> { Some(value as Self) }
            #[inline] fn from_f64(value: f64) -> Self { value as Self }
            #[inline] fn negated(self) -> Option<Self> { Some(-self) }
            #[inline] fn overflowing_plus(self, other: Self) -> (Self, bool) { (self + other, false) }
            #[inline] fn numeric(self) -> Numeric { Numeric::$variant(self) }
        }

        impl Float for $type {
            #[inline] fn magnitude(self) -> Self { self.abs() }
            // Comparing bits leaves the floating-point units to the sums.
            #[inline] fn is_within(self, limit: Self) -> bool { self.to_bits() << 1 <= limit.to_bits() << 1 }
            #[inline] fn root(self) -> Self { self.sqrt() }

            #[inline] fn finite(self) -> bool { self.is_within(Self::MAX) }
        }
    )*};
}
floats! {
    f32: Single, 1.0 + 1e-12;
    f64: Double, 1.0 + f64::EPSILON;
}

#[inline]
#[track_caller]
pub(crate) fn or_overflow<T>(value: Option<T>) -> T {
    let Some(value) = value else { Code::OVERFLOW.raise() };
    value
}

/// Whether a FOR loop runs with its counter at `value`.
#[inline]
pub fn within<T: Number>(value: T, limit: T, step: T) -> bool {
    if step < T::default() { value >= limit } else { value <= limit }
}

/// Whether GW-BASIC's FOR loop runs with its counter at `value`. With a step of 0, it runs unless at its limit.
#[inline]
pub fn within_gw<T: Number>(value: T, limit: T, step: T) -> bool {
    value.partial_cmp(&limit) != step.partial_cmp(&T::default())
}
