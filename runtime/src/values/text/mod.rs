//! The types of strings. BASIC's strings are bytes, not UTF-8.

mod bytes;

use std::cmp::Ordering;
use std::fmt;

use bytes::Bytes;

/// A string variable.
#[derive(Clone, Default)]
pub struct Str(pub(crate) Bytes);

/// A borrowed string, or part of one.
#[derive(Clone, Copy, Default)]
pub struct Text<'a>(pub(crate) &'a [u8]);

/// `STRING * N`. It starts as zero bytes.
#[derive(Clone, Copy)]
pub struct Fixed<const N: usize>(pub(crate) [u8; N]);

/// Borrows a literal or a variable as [`Text`].
#[inline]
pub fn text<'a>(text: impl Into<Text<'a>>) -> Text<'a> {
    text.into()
}

impl Str {
    /// The empty string.
    pub const fn new() -> Self {
        Self(Bytes::EMPTY)
    }

    #[inline]
    pub(crate) fn of(bytes: Vec<u8>) -> Self {
        Self(Bytes::Long(bytes))
    }

    #[inline]
    pub(crate) fn mapped(bytes: &[u8], map: impl Fn(u8) -> u8) -> Self {
        Self(Bytes::mapped(bytes, map))
    }

    #[inline]
    pub(crate) fn packed(bits: u128, count: usize) -> Self {
        Self(Bytes::packed(bits, count))
    }

    /// Assigns `value`, keeping the allocation.
    #[inline]
    pub fn set(&mut self, value: impl AsRef<[u8]>) {
        self.0.clear();
        self.push(value.as_ref());
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }
}

impl<const N: usize> Fixed<N> {
    /// Assigns `value`, cut or padded with spaces.
    pub fn set(&mut self, value: impl AsRef<[u8]>) {
        lset(self, value);
    }
}

impl<const N: usize> Default for Fixed<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl From<Vec<u8>> for Str {
    #[inline]
    fn from(bytes: Vec<u8>) -> Self {
        Self::of(bytes)
    }
}

impl From<Text<'_>> for Str {
    #[inline]
    fn from(text: Text<'_>) -> Self {
        Self(Bytes::copy_of(text.0))
    }
}

impl<T: AsRef<[u8]> + ?Sized> From<&T> for Str {
    #[inline]
    fn from(text: &T) -> Self {
        Self(Bytes::copy_of(text.as_ref()))
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized> From<&'a T> for Text<'a> {
    #[inline]
    fn from(text: &'a T) -> Self {
        Self(text.as_ref())
    }
}

macro_rules! byte_strings {
    ($([$($parameter:tt)*] $type:ty;)*) => {$(
        impl<$($parameter)*> AsRef<[u8]> for $type {
            #[inline]
            fn as_ref(&self) -> &[u8] {
                &self.0[..]
            }
        }

        impl<Other: AsRef<[u8]> + ?Sized, $($parameter)*> PartialEq<Other> for $type {
            #[inline]
            fn eq(&self, other: &Other) -> bool {
                self.0[..] == *other.as_ref()
            }
        }

        impl<Other: AsRef<[u8]> + ?Sized, $($parameter)*> PartialOrd<Other> for $type {
            #[inline]
            fn partial_cmp(&self, other: &Other) -> Option<Ordering> {
                Some(compare(&self.0[..], other.as_ref()))
            }
        }

        impl<$($parameter)*> fmt::Debug for $type {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(out, "\"{}\"", self.0.escape_ascii())
            }
        }
    )*};
}
byte_strings! {
    [] Str;
    [] Text<'_>;
    [const N: usize] Fixed<N>;
}

#[inline]
fn compare(left: &[u8], right: &[u8]) -> Ordering {
    match (left, right) {
        ([left], [right]) => left.cmp(right),
        ([first, ..], [other, ..]) if first != other => first.cmp(other),
        _ => left.cmp(right),
    }
}

/// A string variable whose bytes LSET, RSET and the MID$ statement can overwrite.
pub trait Overwrite {
    fn overwrite<R>(&mut self, change: impl FnOnce(&mut [u8]) -> R) -> R;
}

impl Overwrite for Str {
    #[inline]
    fn overwrite<R>(&mut self, change: impl FnOnce(&mut [u8]) -> R) -> R {
        change(&mut self.0)
    }
}

impl<const N: usize> Overwrite for Fixed<N> {
    #[inline]
    fn overwrite<R>(&mut self, change: impl FnOnce(&mut [u8]) -> R) -> R {
        change(&mut self.0)
    }
}

/// `LSET target = value`: fills `target` from the left, without changing its length.
pub fn lset(target: &mut impl Overwrite, value: impl AsRef<[u8]>) {
    target.overwrite(|bytes| justify(bytes, value.as_ref(), false));
}

/// `RSET target = value`: fills `target` from the right, without changing its length.
pub fn rset(target: &mut impl Overwrite, value: impl AsRef<[u8]>) {
    target.overwrite(|bytes| justify(bytes, value.as_ref(), true));
}

fn justify(target: &mut [u8], value: &[u8], to_right: bool) {
    let length = value.len().min(target.len());
    let start = if to_right { target.len() - length } else { 0 };
    target.fill(b' ');
    target[start..][..length].copy_from_slice(&value[..length]);
}

/// A string, or a tuple of them, to be joined.
pub trait Pieces {
    fn size(&self) -> usize;
    fn append_to(&self, whole: &mut Str);
}

macro_rules! single_pieces {
    ($([$($parameter:tt)*] $type:ty;)*) => {$(
        impl<$($parameter)*> Pieces for $type {
            #[inline]
            fn size(&self) -> usize {
                AsRef::<[u8]>::as_ref(self).len()
            }

            #[inline]
            fn append_to(&self, whole: &mut Str) {
                whole.push(self.as_ref());
            }
        }
    )*};
}
single_pieces! {
    [] Str;
    [] Text<'_>;
    [T: AsRef<[u8]> + ?Sized] &T;
}

/// Calls `$implement!` for tuples of 2 to 12 members. Longer lists nest.
macro_rules! for_tuples {
    ($implement:ident) => {
        $implement!(A 0, B 1);
        $implement!(A 0, B 1, C 2);
        $implement!(A 0, B 1, C 2, D 3);
        $implement!(A 0, B 1, C 2, D 3, E 4);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10);
        $implement!(A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10, L 11);
    };
}
pub(crate) use for_tuples;

macro_rules! tuple_pieces {
    ($($member:ident $index:tt),*) => {
        impl<$($member: Pieces),*> Pieces for ($($member,)*) {
            #[inline]
            fn size(&self) -> usize {
                0 $(+ self.$index.size())*
            }

            #[inline]
            fn append_to(&self, whole: &mut Str) {
                $(self.$index.append_to(whole);)*
            }
        }
    };
}
for_tuples!(tuple_pieces);
