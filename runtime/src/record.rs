//! Variables as the bytes that GET and PUT move: packed and little-endian.

use crate::array::{Array, Rules};
use crate::text::{Fixed, Str};

/// A value with a layout in files. A TYPE's is that of its fields, in order.
pub trait Record {
    /// Whether a random file holds the length before the bytes.
    const VARIABLE_LENGTH: bool = false;

    /// Appends the value's bytes.
    fn store(&self, bytes: &mut Vec<u8>);

    /// Takes the value from the front of `bytes`, which holds as many as `store` gives.
    fn load(&mut self, bytes: &mut &[u8]);
}

fn take_into(target: &mut [u8], bytes: &mut &[u8]) {
    let (taken, rest) = bytes.split_at(target.len().min(bytes.len()));
    target[..taken.len()].copy_from_slice(taken);
    *bytes = rest;
}

macro_rules! number_records {
    ($($type:ty),*) => {$(
        impl Record for $type {
            fn store(&self, bytes: &mut Vec<u8>) {
                bytes.extend(self.to_le_bytes());
            }

            fn load(&mut self, bytes: &mut &[u8]) {
                let mut own = self.to_le_bytes();
                take_into(&mut own, bytes);
                *self = Self::from_le_bytes(own);
            }
        }
    )*};
}
number_records!(i8, u8, i16, u16, i32, u32, i64, u64, f32, f64);

impl<const N: usize> Record for Fixed<N> {
    fn store(&self, bytes: &mut Vec<u8>) {
        bytes.extend(self.0);
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        take_into(&mut self.0, bytes);
    }
}

impl Record for Str {
    const VARIABLE_LENGTH: bool = true;

    fn store(&self, bytes: &mut Vec<u8>) {
        bytes.extend(&self.0);
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        self.set(std::mem::take(bytes));
    }
}

impl<T: Record, R: Rules> Record for Array<T, R> {
    fn store(&self, bytes: &mut Vec<u8>) {
        self.as_slice().iter().for_each(|item| item.store(bytes));
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        self.as_mut_slice().iter_mut().for_each(|item| item.load(bytes));
    }
}

pub(crate) fn bytes_of(value: &impl Record) -> Vec<u8> {
    let mut bytes = Vec::new();
    value.store(&mut bytes);
    bytes
}

/// `LSET target = source` between TYPEs: copies as many bytes as both have.
pub fn lset_record(target: &mut impl Record, source: &impl Record) {
    let mut bytes = bytes_of(target);
    take_into(&mut bytes, &mut &bytes_of(source)[..]);
    target.load(&mut &bytes[..]);
}
