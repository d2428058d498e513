//! Arithmetic that the dialects share. Integer overflow is an error under every Cargo profile.

use std::ops::{Div, Neg, Sub};

use crate::error::{Code, require};
use crate::print::Item;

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
    fn item(self) -> Item<'static>;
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
            #[inline] fn item(self) -> Item<'static> { Item::Whole(self.into()) }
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
const ROUNDER: f64 = (3u64 << 51) as f64;

macro_rules! floats {
    ($($type:ty: $item:ident, $nudge:expr;)*) => {$(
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
            #[inline] fn item(self) -> Item<'static> { Item::$item(self) }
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

/// `left + right`, with "Overflow" if the sum does not fit.
#[inline]
#[track_caller]
pub fn add<T: Integer>(left: T, right: T) -> T {
    or_overflow(left.plus(right))
}

/// `left - right`, with "Overflow" if the difference does not fit.
#[inline]
#[track_caller]
pub fn sub<T: Integer>(left: T, right: T) -> T {
    or_overflow(left.minus(right))
}

/// `left * right`, with "Overflow" if the product does not fit.
#[inline]
#[track_caller]
pub fn mul<T: Integer>(left: T, right: T) -> T {
    or_overflow(left.times(right))
}

/// `-value`, with "Overflow" for the lowest integer.
#[inline]
#[track_caller]
pub fn neg<T: Integer>(value: T) -> T {
    or_overflow(value.negated())
}

/// `ABS`.
#[inline]
#[track_caller]
pub fn abs<T: Number>(value: T) -> T {
    if value < T::default() { or_overflow(value.negated()) } else { value }
}

/// `SGN`.
#[inline]
pub fn sgn<T: Number>(value: T) -> i16 {
    i16::from(value > T::default()) - i16::from(value < T::default())
}

/// A condition as a number: -1 or 0.
#[inline]
pub fn truth(condition: bool) -> i16 {
    -i16::from(condition)
}

/// `INT`: the whole number at or below `value`.
#[inline]
pub fn int<T: Float>(value: T) -> T {
    let value = value.to_f64();
    if value.abs() >= (1u64 << 51) as f64 {
        return T::from_f64(value.floor());
    }
    let nearest = value + ROUNDER - ROUNDER;
    T::from_f64(if nearest > value { nearest - 1.0 } else { nearest })
}

/// `FIX`: `value` without its fraction.
#[inline]
pub fn fix<T: Float>(value: T) -> T {
    if value < T::default() { T::default() - int(-value) } else { int(value) }
}

/// `SQR`.
#[inline]
#[track_caller]
pub fn sqr<T: Float>(value: T) -> T {
    require(value >= T::default());
    value.root()
}

/// `LOG`, the natural logarithm.
#[inline]
#[track_caller]
pub fn log<T: Float>(value: T) -> T {
    require(value > T::default());
    T::from_f64(value.to_f64().ln())
}

/// `SIN`. Working in DOUBLE gives the same SINGLE on every platform.
#[inline]
pub fn sin<T: Float>(angle: T) -> T {
    T::from_f64(angle.to_f64().sin())
}

/// `COS`.
#[inline]
pub fn cos<T: Float>(angle: T) -> T {
    T::from_f64(angle.to_f64().cos())
}

/// `TAN`.
#[inline]
pub fn tan<T: Float>(angle: T) -> T {
    T::from_f64(angle.to_f64().tan())
}

/// `ATN`.
#[inline]
pub fn atn<T: Float>(ratio: T) -> T {
    T::from_f64(ratio.to_f64().atan())
}

/// `base ^ exponent`, which may be infinite.
#[inline]
#[track_caller]
pub(crate) fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 {
        return base * base;
    }
    let result = base.powf(exponent);
    require(!result.is_nan());
    result
}
