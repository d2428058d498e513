//! GW-BASIC's overflow and division by zero. Without ON ERROR they only print their message, and
//! the program goes on with the largest number; hence these are methods of [`Basic`].

use crate::core::dialect::Dialect;
use crate::core::error::Code;
use crate::core::messages::message;
use crate::microsoft::arithmetic::power;
use crate::microsoft::mbf::LARGEST;
use crate::program::Basic;
use crate::values::number::{Float, or_overflow};

impl Basic<'_> {
    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(crate) fn soft_error(&self, code: Code, sign: f64) -> f64 {
        if self.trap.is_armed() {
            code.raise()
        }
        self.console.borrow_mut().print_message(message(Dialect::Gw, code.0));
        if sign < 0.0 { -f64::from(LARGEST) } else { LARGEST.into() }
    }

    /// In GW-BASIC, `value` if it is within the range of numbers.
    #[inline]
    #[track_caller]
    pub fn finite<T: Float>(&self, value: T) -> T {
        if value.is_within(T::from_f64(LARGEST.into())) {
            return value;
        }
        T::from_f64(self.soft_error(Code::OVERFLOW, value.to_f64()))
    }

    /// In GW-BASIC, `left / right`.
    #[inline]
    #[track_caller]
    pub fn div<T: Float>(&self, left: T, right: T) -> T {
        if right == T::default() {
            return T::from_f64(self.soft_error(Code::DIVISION_BY_ZERO, left.to_f64()));
        }
        self.finite(left / right)
    }

    /// In GW-BASIC, `left \ right`. The largest number is no INTEGER, so a divisor of 0 is fatal.
    #[inline]
    #[track_caller]
    pub fn idiv(&self, left: i16, right: i16) -> i16 {
        if right == 0 {
            Code::DIVISION_BY_ZERO.raise()
        }
        or_overflow(left.checked_div(right))
    }

    /// In GW-BASIC, `left MOD right`.
    #[inline]
    #[track_caller]
    pub fn modulo(&self, left: i16, right: i16) -> i16 {
        if right == 0 {
            Code::DIVISION_BY_ZERO.raise()
        }
        left.wrapping_rem(right)
    }

    /// In GW-BASIC, `base ^ exponent`.
    #[inline]
    #[track_caller]
    pub fn pow(&self, base: f32, exponent: f32) -> f32 {
        if base == 0.0 && exponent < 0.0 {
            return self.soft_error(Code::DIVISION_BY_ZERO, 1.0) as f32;
        }
        self.finite(power(base.into(), exponent.into()) as f32)
    }

    /// In GW-BASIC, `EXP`.
    #[inline]
    #[track_caller]
    pub fn exp(&self, exponent: f32) -> f32 {
        self.finite(f64::from(exponent).exp() as f32)
    }
}
