//! RND and RANDOMIZE, with the originals' sequences.

use super::mbf;
use crate::core::dialect::Dialect;
use crate::core::error::OrRaise;
use crate::program::Basic;
use crate::values::number::{Number, Numeric};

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
        let mut random = self.random.get();
        let fold = |high_bytes: u32| (high_bytes ^ high_bytes >> 16) & 0xffff;
        random.state = match (self.dialect(), seed.numeric()) {
            (Dialect::Gw, Numeric::Whole(whole)) => {
                random.after(random.state & 0xff | (whole as u32) << 8).state
            }
            (Dialect::Gw, _) => {
                let bytes = u64::from_le_bytes(mbf::from_double(seed.to_f64()).or_raise());
                random.after(random.state & 0xff | fold((bytes >> 32) as u32) << 8).state
            }
            _ => random.state & 0xff | fold((seed.to_f64().to_bits() >> 32) as u32) << 8,
        };
        self.random.set(random);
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
