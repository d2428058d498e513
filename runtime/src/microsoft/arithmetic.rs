//! The arithmetic that GW-BASIC and QBasic share. Integer overflow is an error under every Cargo profile.

use crate::core::error::require;
use crate::values::number::{Float, Integer, Number, ROUNDER, or_overflow};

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
