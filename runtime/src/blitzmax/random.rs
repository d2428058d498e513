//! Random numbers, in BlitzMax 1.50's sequence: Park and Miller's generator with multiplier 48271.

use std::cell::Cell;

use super::{State, int};
use crate::program::Basic;

const FIRST_SEED: i32 = 0x1234;

pub(super) struct Seed(Cell<i32>);

impl Default for Seed {
    fn default() -> Self {
        Self(Cell::new(FIRST_SEED))
    }
}

impl Seed {
    fn next(&self) -> i32 {
        self.0.set((i64::from(self.0.get()) * 48271 % i64::from(i32::MAX)) as i32);
        self.0.get()
    }
}

/// `RndFloat`: at least 0 and below 1, from 24 bits.
pub fn rnd_float(basic: &Basic<'_>) -> f32 {
    (basic.dialect_state::<State>().seed.next() >> 4 & 0xff_ffff) as f32 / (1 << 24) as f32
}

/// `RndDouble`: at least 0 and below 1, from 27 bits of one step and 26 of the next.
pub fn rnd_double(basic: &Basic<'_>) -> f64 {
    let seed = &basic.dialect_state::<State>().seed;
    let (high, low) = (seed.next() >> 2 & 0x7ff_ffff, seed.next() >> 3 & 0x3ff_ffff);
    (i64::from(high) << 26 | i64::from(low)) as f64 / (1_i64 << 53) as f64
}

/// `Rnd`: between the two limits, which may come in either order.
pub fn rnd(basic: &Basic<'_>, first: f64, second: f64) -> f64 {
    rnd_double(basic) * (first - second).abs() + first.min(second)
}

/// `Rand`: an integer from one limit to the other, both included.
pub fn rand(basic: &Basic<'_>, first: i32, second: i32) -> i32 {
    let range = second.wrapping_sub(first);
    let count = range.wrapping_abs().wrapping_add(1);
    int(rnd_double(basic) * f64::from(count)).wrapping_add(if range > 0 { first } else { second })
}

/// `SeedRnd`.
pub fn seed_rnd(basic: &Basic<'_>, seed: i32) {
    let seed = seed & i32::MAX;
    basic.dialect_state::<State>().seed.0.set(if seed % i32::MAX == 0 { FIRST_SEED } else { seed });
}

/// `RndSeed`.
pub fn rnd_seed(basic: &Basic<'_>) -> i32 {
    basic.dialect_state::<State>().seed.0.get()
}
