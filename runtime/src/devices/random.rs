//! The generator behind RND in GW-BASIC and QBasic.

use crate::core::dialect::Dialect;

const PERIOD: u32 = 1 << 24;

/// A linear congruential generator of 24 bits.
#[derive(Clone, Copy)]
pub(crate) struct Random {
    pub(crate) state: u32,
    multiplier: u32,
    increment: u32,
}

impl Random {
    pub(crate) fn new(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Gw => Self { state: 0x4f_c752, multiplier: 214_013, increment: 2_531_011 },
            _ => Self { state: 0x5_0000, multiplier: 0xfd_43fd, increment: 0xc3_9ec3 },
        }
    }

    #[inline]
    pub(crate) fn after(self, state: u32) -> Self {
        Self { state: state.wrapping_mul(self.multiplier).wrapping_add(self.increment) % PERIOD, ..self }
    }

    #[inline]
    pub(crate) fn fraction(self) -> f32 {
        self.state as f32 / PERIOD as f32
    }
}
