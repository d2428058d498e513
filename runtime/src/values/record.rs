//! Variables as the bytes that GET and PUT move: packed and little-endian.

use std::ops::Range;

use super::array::{Array, Rules, Subscripts, raise_subscript_error};
use super::text::{Fixed, Str};

/// A value with a layout in files. A TYPE's is that of its fields, in order.
pub trait Record {
    /// Whether a random file holds the length before the bytes.
    const VARIABLE_LENGTH: bool = false;

    /// Appends the value's bytes.
    fn store(&self, bytes: &mut Vec<u8>);

    /// Takes the value from the front of `bytes`, which holds as many as `store` gives.
    fn load(&mut self, bytes: &mut &[u8]);

    /// For an array, how many elements it has.
    #[doc(hidden)]
    fn element_count(&self) -> Option<usize> {
        None
    }

    /// As `store`, for some of an array's elements.
    #[doc(hidden)]
    fn store_elements(&self, _elements: Range<usize>, bytes: &mut Vec<u8>) {
        self.store(bytes);
    }

    /// As `load`, for some of an array's elements.
    #[doc(hidden)]
    fn load_elements(&mut self, _elements: Range<usize>, bytes: &mut &[u8]) {
        self.load(bytes);
    }
}

/// A variable as a run of bytes, which images and the emulated memory reach into.
pub trait Bytes {
    fn is_array(&self) -> bool;
    fn size(&self) -> usize;
    /// What lies beyond the end is zero.
    fn read(&self, start: usize, count: usize) -> Vec<u8>;
    /// What would lie beyond the end is dropped.
    fn write(&mut self, start: usize, bytes: &[u8]);
}

fn element_size(value: &impl Record) -> usize {
    let mut bytes = Vec::new();
    value.store_elements(0..value.element_count().unwrap_or(1).min(1), &mut bytes);
    bytes.len()
}

/// The elements that hold `count` bytes from `start`, their bytes, and where `start` is among those.
fn covering(value: &impl Record, start: usize, count: usize) -> (Range<usize>, Vec<u8>, usize) {
    let (size, last, mut bytes) =
        (element_size(value).max(1), value.element_count().unwrap_or(1), Vec::new());
    let elements = (start / size).min(last)..(start + count).div_ceil(size).min(last);
    if !elements.is_empty() {
        value.store_elements(elements.clone(), &mut bytes);
    }
    let skipped = (start % size).min(bytes.len());
    (elements, bytes, skipped)
}

impl<T: Record> Bytes for T {
    fn is_array(&self) -> bool {
        self.element_count().is_some()
    }

    fn size(&self) -> usize {
        element_size(self) * self.element_count().unwrap_or(1)
    }

    fn read(&self, start: usize, count: usize) -> Vec<u8> {
        let (_, mut bytes, skipped) = covering(self, start, count);
        bytes.drain(..skipped);
        bytes.resize(count, 0);
        bytes
    }

    fn write(&mut self, start: usize, mut new: &[u8]) {
        let (elements, mut bytes, skipped) = covering(self, start, new.len());
        take_into(&mut bytes[skipped..], &mut new);
        if !elements.is_empty() {
            self.load_elements(elements, &mut &bytes[..]);
        }
    }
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
        bytes.extend_from_slice(&self.0);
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

    fn element_count(&self) -> Option<usize> {
        Some(self.as_slice().len())
    }

    fn store_elements(&self, elements: Range<usize>, bytes: &mut Vec<u8>) {
        self.as_slice()[elements].iter().for_each(|item| item.store(bytes));
    }

    fn load_elements(&mut self, elements: Range<usize>, bytes: &mut &[u8]) {
        self.as_mut_slice()[elements].iter_mut().for_each(|item| item.load(bytes));
    }
}

impl<T: Record, R: Rules> Array<T, R> {
    /// How many bytes lie before an element.
    #[track_caller]
    pub fn byte_offset(&self, subscripts: impl Subscripts) -> i32 {
        let Some(index) = self.offset(subscripts) else { raise_subscript_error::<R>(subscripts) };
        (index * element_size(self)) as i32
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
