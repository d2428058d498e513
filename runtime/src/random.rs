//! RND and RANDOMIZE, with the originals' sequences.

use crate::basic::Basic;
use crate::dialect::Dialect;
use crate::error::OrRaise;
use crate::mbf;
use crate::number::Number;
use crate::print::Item;

const PERIOD: u32 = 1 << 24;

/// A linear congruential generator of 24 bits.
#[derive(Clone, Copy)]
pub(crate) struct Random {
    state: u32,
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
    fn after(self, state: u32) -> Self {
        Self { state: state.wrapping_mul(self.multiplier).wrapping_add(self.increment) % PERIOD, ..self }
    }

    #[inline]
    fn fraction(self) -> f32 {
        self.state as f32 / PERIOD as f32
    }
}

impl Basic<'_> {
    /// `RND`: the next number from 0 up to 1.
    #[inline]
    pub fn rnd(&self) -> f32 {
        self.rnd_with(1.0)
    }

    /// `RND(mode)`: 0 repeats the last number, and a negative mode starts a sequence of its own.
    #[inline]
    pub fn rnd_with(&self, mode: f32) -> f32 {
        let mut random = self.random.get();
        let bits = mode.to_bits();
        if mode > 0.0 {
            random = random.after(random.state);
        } else if mode < 0.0 {
            random = random.after(match self.dialect() {
                Dialect::Gw => bits | 1 << 23,
                _ => bits.wrapping_add(bits >> 24),
            });
        }
        self.random.set(random);
        random.fraction()
    }

    /// `RANDOMIZE seed`. Part of the old state stays, so a seed alone does not fix the sequence.
    #[track_caller]
    pub fn randomize(&self, seed: impl Number) {
        let random = self.random.get();
        let fold = |high_bytes: u32| (high_bytes ^ high_bytes >> 16) & 0xffff;
        let state = match (self.dialect(), seed.item()) {
            (Dialect::Gw, Item::Whole(whole)) => {
                random.after(random.state & 0xff | (whole as u32) << 8).state
            }
            (Dialect::Gw, _) => {
                let bytes = u64::from_le_bytes(mbf::from_double(seed.to_f64()).or_raise());
                random.after(random.state & 0xff | fold((bytes >> 32) as u32) << 8).state
            }
            _ => random.state & 0xff | fold((seed.to_f64().to_bits() >> 32) as u32) << 8,
        };
        self.random.set(Random { state, ..random });
    }

    /// `RANDOMIZE` without a seed, which asks for one.
    #[track_caller]
    pub fn randomize_from_input(&self) {
        match self.dialect() {
            Dialect::Gw => self.randomize(self.input::<i16>("Random number seed (-32768 to 32767)? ")),
            _ => self.randomize(self.input::<f64>("Random-number seed (-32768 to 32767)? ")),
        }
    }
}
