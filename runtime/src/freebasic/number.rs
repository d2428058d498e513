//! Arithmetic. Integers wrap, and floats follow IEEE 754.

use super::DIVISION_BY_ZERO;

/// Any of the integer types.
pub trait Integer: Copy + PartialOrd + Default + sealed::Wrapping {}

mod sealed {
    pub trait Wrapping: Sized {
        fn plus(self, other: Self) -> Self;
        fn minus(self, other: Self) -> Self;
        fn times(self, other: Self) -> Self;
        fn over(self, other: Self) -> Self;
        fn remainder(self, other: Self) -> Self;
        fn left(self, count: u32) -> Self;
        fn right(self, count: u32) -> Self;
    }
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Integer for $type {}

        impl sealed::Wrapping for $type {

            integers!(@ plus wrapping_add Self, minus wrapping_sub Self, times wrapping_mul Self,
                over wrapping_div Self, remainder wrapping_rem Self, left wrapping_shl u32, right wrapping_shr u32);
        }
    )*};
    (@ $($name:ident $method:ident $other:ty),*) => {$(
        #[inline(always)]
        fn $name(self, other: $other) -> Self {
            self.$method(other)
        }
    )*};
}
integers!(i8, u8, i16, u16, i32, u32, i64, u64);

/// `left + right`.
#[inline(always)]
pub fn add<T: Integer>(left: T, right: T) -> T {
    left.plus(right)
}

/// `left - right`.
#[inline(always)]
pub fn sub<T: Integer>(left: T, right: T) -> T {
    left.minus(right)
}

/// `left * right`.
#[inline(always)]
pub fn mul<T: Integer>(left: T, right: T) -> T {
    left.times(right)
}

/// `-value`.
#[inline(always)]
pub fn neg<T: Integer>(value: T) -> T {
    T::default().minus(value)
}

#[inline(always)]
#[track_caller]
fn divisor<T: Integer>(value: T) -> T {
    if value == T::default() { DIVISION_BY_ZERO.raise() } else { value }
}

/// `left \ right`.
#[inline(always)]
#[track_caller]
pub fn idiv<T: Integer>(left: T, right: T) -> T {
    left.over(divisor(right))
}

/// `left Mod right`.
#[inline(always)]
#[track_caller]
pub fn modulo<T: Integer>(left: T, right: T) -> T {
    left.remainder(divisor(right))
}

/// `value Shl count`. Only the low bits of the count matter, as on x86.
#[inline(always)]
pub fn shl<T: Integer>(value: T, count: i64) -> T {
    value.left(count as u32)
}

/// `value Shr count`, which keeps the sign of a signed value.
#[inline(always)]
pub fn shr<T: Integer>(value: T, count: i64) -> T {
    value.right(count as u32)
}

/// `Abs` of an integer.
#[inline]
pub fn abs<T: Integer>(value: T) -> T {
    if value < T::default() { neg(value) } else { value }
}

/// `Sgn`.
#[inline]
pub fn sgn<T: PartialOrd + Default + From<i8>>(value: T) -> T {
    T::from(i8::from(value > T::default()) - i8::from(value < T::default()))
}

/// A condition as a number: -1 or 0.
#[inline(always)]
pub fn truth(condition: bool) -> i64 {
    -i64::from(condition)
}

/// Whether a `For` loop goes on, when the sign of its step is known only as it runs.
#[inline(always)]
pub fn within<T: PartialOrd, Step: PartialOrd + Default>(counter: T, limit: T, step: Step) -> bool {
    if step >= Step::default() { counter <= limit } else { counter >= limit }
}

/// The nearest integer, and of two the even one. Out of range it is `i64::MIN`, as on x86.
#[inline]
pub fn cint(value: impl Into<f64>) -> i64 {
    // Adding this leaves no bits for a fraction, which is quicker than a call of `rint`.
    const SHIFTER: f64 = (3u64 << 51) as f64;
    let value = value.into();
    if value.abs() < (1u64 << 51) as f64 {
        ((value + SHIFTER).to_bits() as i64).wrapping_sub(SHIFTER.to_bits() as i64)
    } else if value.abs() < -(i64::MIN as f64) {
        value.round_ties_even() as i64
    } else {
        i64::MIN
    }
}

/// As [`cint`], for the range of `UInteger`.
#[inline]
pub fn cuint(value: impl Into<f64>) -> u64 {
    let (value, half) = (value.into(), -(i64::MIN as f64));
    if value >= half { cint(value - half) as u64 ^ 1 << 63 } else { cint(value) as u64 }
}

/// `base ^ exponent`.
#[inline]
pub fn pow(base: f64, exponent: f64) -> f64 {
    base.powf(exponent)
}

/// `Rgba`.
#[inline]
pub fn rgba(red: i64, green: i64, blue: i64, alpha: i64) -> u32 {
    u32::from_be_bytes([alpha, red, green, blue].map(|part| part as u8))
}
