//! The storage of a string. Most of BASIC's are a few bytes long, and those need no allocation.

use std::collections::TryReserveError;
use std::ops::{Deref, DerefMut};

/// As many as fit beside their count in the size of a `Vec`.
const SHORT: usize = 15;

#[derive(Clone)]
pub(crate) enum Bytes {
    Short([u8; SHORT], u8),
    Long(Vec<u8>),
}

impl Bytes {
    pub const EMPTY: Self = Self::Short([0; SHORT], 0);

    #[inline(always)]
    pub fn copy_of(bytes: &[u8]) -> Self {
        Self::mapped(bytes, |byte| byte)
    }

    #[inline(always)]
    pub fn mapped(bytes: &[u8], map: impl Fn(u8) -> u8) -> Self {
        let mut short = [0; SHORT];
        match *bytes {
            [only] => short[0] = map(only),
            _ if bytes.len() <= SHORT => {
                short.iter_mut().zip(bytes).for_each(|(slot, &byte)| *slot = map(byte))
            }
            _ => return Self::Long(bytes.iter().copied().map(map).collect()),
        }
        Self::Short(short, bytes.len() as u8)
    }

    /// Keeps the allocation, if there is one.
    #[inline]
    pub fn clear(&mut self) {
        match self {
            Self::Short(_, count) => *count = 0,
            Self::Long(bytes) => bytes.clear(),
        }
    }

    #[inline]
    pub fn try_reserve(&mut self, more: usize) -> Result<(), TryReserveError> {
        match self {
            Self::Short(_, count) if usize::from(*count) + more <= SHORT => Ok(()),
            Self::Long(bytes) if more <= bytes.capacity() - bytes.len() => Ok(()),
            _ => self.as_vec().try_reserve(more),
        }
    }

    #[inline(always)]
    pub fn extend_from_slice(&mut self, more: &[u8]) {
        match (&mut *self, more) {
            // One character at a time is the common case, and too short for a call of memcpy.
            (Self::Long(bytes), &[only]) => bytes.push(only),
            (Self::Short(bytes, count), _) if usize::from(*count) + more.len() <= SHORT => {
                bytes[usize::from(*count)..][..more.len()].copy_from_slice(more);
                *count += more.len() as u8;
            }
            _ => self.as_vec().extend_from_slice(more),
        }
    }

    /// Moves the bytes to the heap, if they are not there yet.
    pub fn as_vec(&mut self) -> &mut Vec<u8> {
        match self {
            Self::Long(bytes) => bytes,
            Self::Short(..) => {
                let mut bytes = Vec::with_capacity(4 * SHORT);
                bytes.extend_from_slice(self);
                *self = Self::Long(bytes);
                self.as_vec()
            }
        }
    }
}

impl Default for Bytes {
    #[inline]
    fn default() -> Self {
        Self::EMPTY
    }
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Short(bytes, count) => &bytes[..usize::from(*count) & SHORT],
            Self::Long(bytes) => bytes,
        }
    }
}

impl DerefMut for Bytes {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        match self {
            Self::Short(bytes, count) => &mut bytes[..usize::from(*count) & SHORT],
            Self::Long(bytes) => bytes,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_survive_the_move_to_the_heap() {
        let all = Vec::from_iter(0..40);
        for (first, second) in (0..20).flat_map(|first| (0..20).map(move |second| (first, second))) {
            let mut bytes = Bytes::copy_of(&all[..first]);
            bytes.extend_from_slice(&all[first..first + second]);
            assert_eq!(*bytes, all[..first + second]);
        }
    }
}
