//! Arithmetic, in which integers wrap, and the functions of BRL.Math, whose angles are in degrees.

use crate::core::error::{Code, Halt};

/// A `Byte`, `Short`, `Int` or `Long`. Generated code uses it through the functions beside it.
pub trait Integer: Copy + PartialOrd + Default + From<u8> + Into<i64> {
    /// The low bits of `value`.
    #[doc(hidden)]
    fn wrap(value: i64) -> Self;
    #[doc(hidden)]
    fn divide(self, divisor: Self) -> (Self, Self);
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Integer for $integer {
            #[inline]
            fn wrap(value: i64) -> Self {
                value as Self
            }

            #[inline]
            fn divide(self, divisor: Self) -> (Self, Self) {
                (self.wrapping_div(divisor), self.wrapping_rem(divisor))
            }
        }
    )*};
}
integers!(u8, u16, i32, i64);

/// `first + second`.
#[inline]
pub fn add<T: Integer>(first: T, second: T) -> T {
    T::wrap(first.into().wrapping_add(second.into()))
}

/// `first - second`.
#[inline]
pub fn sub<T: Integer>(first: T, second: T) -> T {
    T::wrap(first.into().wrapping_sub(second.into()))
}

/// `first * second`.
#[inline]
pub fn mul<T: Integer>(first: T, second: T) -> T {
    T::wrap(first.into().wrapping_mul(second.into()))
}

/// `-value`.
#[inline]
pub fn neg<T: Integer>(value: T) -> T {
    T::wrap(value.into().wrapping_neg())
}

#[inline]
#[track_caller]
fn divide<T: Integer>(dividend: T, divisor: T) -> (T, T) {
    if divisor == T::default() {
        Halt::Fatal(Code::DIVISION_BY_ZERO, None).throw()
    }
    dividend.divide(divisor)
}

/// `dividend / divisor`. A divisor of 0 ends the program.
#[inline]
#[track_caller]
pub fn div<T: Integer>(dividend: T, divisor: T) -> T {
    divide(dividend, divisor).0
}

/// `dividend Mod divisor`. A divisor of 0 ends the program.
#[inline]
#[track_caller]
pub fn modulo<T: Integer>(dividend: T, divisor: T) -> T {
    divide(dividend, divisor).1
}

/// The processor uses only the low bits of a shift's count.
#[inline]
fn places<T: Integer>(count: T) -> i64 {
    count.into() & (size_of::<T>() as i64 * 8 - 1)
}

/// `value Shl count`.
#[inline]
pub fn shl<T: Integer>(value: T, count: T) -> T {
    T::wrap(value.into() << places(count))
}

/// `value Shr count`, which brings in zeros.
#[inline]
pub fn shr<T: Integer>(value: T, count: T) -> T {
    let own_bits = u64::MAX >> (64 - size_of::<T>() * 8);
    T::wrap(((value.into() as u64 & own_bits) >> places(count)) as i64)
}

/// `value Sar count`, which keeps the sign.
#[inline]
pub fn sar<T: Integer>(value: T, count: T) -> T {
    T::wrap(value.into() >> places(count))
}

/// `Abs` of an integer.
#[inline]
pub fn abs<T: Integer>(value: T) -> T {
    T::wrap(value.into().wrapping_abs())
}

/// `Sgn`.
#[inline]
pub fn sgn<T: PartialOrd + From<i8>>(value: T) -> T {
    T::from(i8::from(value > T::from(0)) - i8::from(value < T::from(0)))
}

/// `Min`.
#[inline]
pub fn min<T: PartialOrd>(first: T, second: T) -> T {
    if first < second { first } else { second }
}

/// `Max`.
#[inline]
pub fn max<T: PartialOrd>(first: T, second: T) -> T {
    if first > second { first } else { second }
}

/// `Int(value)`, towards zero. What does not fit gives the lowest `Int`.
#[inline]
pub fn int(value: impl Into<f64>) -> i32 {
    let value = value.into();
    if value < -f64::from(i32::MIN) { value as i32 } else { i32::MIN }
}

/// `Long(value)`, towards zero. What does not fit gives the lowest `Long`.
#[inline]
pub fn long(value: impl Into<f64>) -> i64 {
    let value = value.into();
    if value < -(i64::MIN as f64) { value as i64 } else { i64::MIN }
}

/// `Sin`.
pub fn sin(degrees: f64) -> f64 {
    degrees.to_radians().sin()
}

/// `Cos`.
pub fn cos(degrees: f64) -> f64 {
    degrees.to_radians().cos()
}

/// `Tan`.
pub fn tan(degrees: f64) -> f64 {
    degrees.to_radians().tan()
}

/// `ASin`.
pub fn asin(sine: f64) -> f64 {
    sine.asin().to_degrees()
}

/// `ACos`.
pub fn acos(cosine: f64) -> f64 {
    cosine.acos().to_degrees()
}

/// `ATan`.
pub fn atan(tangent: f64) -> f64 {
    tangent.atan().to_degrees()
}

/// `ATan2`.
pub fn atan2(y: f64, x: f64) -> f64 {
    y.atan2(x).to_degrees()
}
