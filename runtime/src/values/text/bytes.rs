//! The storage of a string. Most of BASIC's are a few bytes long, and those need no allocation.

use std::collections::TryReserveError;
use std::ops::{Deref, DerefMut};

/// As many as fit beside their count in the size of a `Vec`.
const SHORT: usize = 15;

#[derive(Clone)]
pub(crate) enum Bytes {
    /// The last byte is the count.
    Short([u8; SHORT + 1]),
    Long(Vec<u8>),
}

impl Bytes {
    pub const EMPTY: Self = Self::Short([0; SHORT + 1]);

    #[inline(always)]
    pub fn copy_of(bytes: &[u8]) -> Self {
        Self::mapped(bytes, |byte| byte)
    }

    #[inline(always)]
    pub fn mapped(bytes: &[u8], map: impl Fn(u8) -> u8) -> Self {
        match *bytes {
            [only] => Self::packed(map(only).into(), 1),
            _ if bytes.len() <= SHORT => Self::packed(
                bytes.iter().rfold(0, |all, &byte| all << 8 | u128::from(map(byte))),
                bytes.len(),
            ),
            _ => Self::Long(bytes.iter().copied().map(map).collect()),
        }
    }

    /// The lowest `count` bytes of `bits`, at most 15. Stored one by one, they would stall the next copy of the string.
    #[inline(always)]
    pub fn packed(bits: u128, count: usize) -> Self {
        Self::Short((bits | (count as u128) << (8 * SHORT)).to_le_bytes())
    }

    /// Keeps the allocation, if there is one.
    #[inline]
    pub fn clear(&mut self) {
        match self {
            Self::Short(bytes) => bytes[SHORT] = 0,
            Self::Long(bytes) => bytes.clear(),
        }
    }

    #[inline]
    pub fn try_reserve(&mut self, more: usize) -> Result<(), TryReserveError> {
        match self {
            Self::Short(bytes) if usize::from(bytes[SHORT]) + more <= SHORT => Ok(()),
            Self::Long(bytes) if more <= bytes.capacity() - bytes.len() => Ok(()),
            _ => self.as_vec().try_reserve(more),
        }
    }

    #[inline(always)]
    pub fn extend_from_slice(&mut self, more: &[u8]) {
        match (&mut *self, more) {
            // One character at a time is the common case, and too short for a call of memcpy.
            (Self::Long(bytes), &[only]) => bytes.push(only),
            (Self::Long(bytes), _) => bytes.extend_from_slice(more),
            (Self::Short(bytes), _) if usize::from(bytes[SHORT]) + more.len() <= SHORT => {
                let count = usize::from(bytes[SHORT]);
                bytes[count..][..more.len()].copy_from_slice(more);
                bytes[SHORT] += more.len() as u8;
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
            Self::Short(bytes) => &bytes[..usize::from(bytes[SHORT]) & SHORT],
            Self::Long(bytes) => bytes,
        }
    }
}

impl DerefMut for Bytes {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        match self {
            Self::Short(bytes) => {
                let count = usize::from(bytes[SHORT]) & SHORT;
                &mut bytes[..count]
            }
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
