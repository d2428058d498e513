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
        let mut console = self.console.borrow_mut();
        console.print_message(message(Dialect::Gw, code.0));
        console.after_output();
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

    /// In GW-BASIC, `left \ right`. It is a SINGLE if it is 32,768, or the largest number after a division by zero.
    #[inline]
    #[track_caller]
    pub fn idiv_single(&self, left: i16, right: i16) -> f32 {
        if right == 0 {
            return self.soft_error(Code::DIVISION_BY_ZERO, left.into()) as f32;
        }
        (i32::from(left) / i32::from(right)) as f32
    }

    /// In GW-BASIC, `left MOD right`. Equal operands give 0, even if both are 0.
    #[inline]
    #[track_caller]
    pub fn modulo_single(&self, left: i16, right: i16) -> f32 {
        match right {
            0 if left == 0 => 0.0,
            0 => self.soft_error(Code::DIVISION_BY_ZERO, left.into()) as f32,
            _ => left.wrapping_rem(right).into(),
        }
    }

    /// In GW-BASIC, `left \ right` where an INTEGER is wanted. The largest number is none, so it overflows.
    #[inline]
    #[track_caller]
    pub fn idiv(&self, left: i16, right: i16) -> i16 {
        if right == 0 {
            self.soft_error(Code::DIVISION_BY_ZERO, left.into());
        }
        or_overflow(left.checked_div(right))
    }

    /// In GW-BASIC, `left MOD right` where an INTEGER is wanted.
    #[inline]
    #[track_caller]
    pub fn modulo(&self, left: i16, right: i16) -> i16 {
        if right == 0 {
            return super::cint(self.modulo_single(left, right));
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
